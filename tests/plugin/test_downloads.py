"""Invented files in the layouts of real downloads and loggers, in downloads/, each with its right result."""
import json
import math
from pathlib import Path

import pytest

from support import isohyet, read_columns

DOWNLOADS = Path(__file__).parent / "downloads"
SERVICES = DOWNLOADS / "services"
CASES = sorted(path.parent.name for path in DOWNLOADS.glob("*/expected.json"))


def cells(path):
    """By series, then by date, without its seconds."""
    columns = read_columns(path)
    dates = [date[:16] for date in columns.pop("date")]
    return {name: dict(zip(dates, values)) for name, values in columns.items()}


@pytest.mark.parametrize("case", CASES)
def test_a_download_is_read_as_it_comes(case, tmp_path, monkeypatch):
    monkeypatch.chdir(DOWNLOADS / case)
    expected = json.loads(Path("expected.json").read_text(encoding="utf-8"))
    isohyet("points", *expected["args"], method="thiessen", output=tmp_path / "out.csv")
    found = cells(tmp_path / "out.csv")
    for name, series in expected["series"].items():
        right = {date: math.nan if value is None else value for date, value in series.items()}
        assert {date: found[name].get(date) for date in series} == pytest.approx(right, abs=1e-3, nan_ok=True)


def read_service(name, **options):
    isohyet("read", rain=SERVICES / name, output="out.csv", **options)
    (series,) = cells("out.csv").values()
    return series


def test_dwd_stamps_the_end_of_an_hour():
    assert read_service("dwd_hourly.txt", gauges=SERVICES / "dwd_list.txt")["2021-03-31T23:00"] == 25


def test_a_monthly_summary_has_its_own_order_of_flags():
    assert list(read_service("gsom.csv").values()) == pytest.approx([20.3, 0, 45.2, math.nan], nan_ok=True)


def test_gsod_days_that_are_incomplete_are_missing():
    assert list(read_service("gsod.csv").values()) == pytest.approx([12.7, math.nan, math.nan], nan_ok=True)


def test_ghcn_without_a_header():
    assert list(read_service("ghcn_by_station.csv", gauges=SERVICES / "stations.csv").values()) == [12.7, 3, 0]


@pytest.mark.parametrize("name", ["hourly_excel_m_d_yy_h_mm.xlsx", "hourly_openpyxl_default.xlsx"])
def test_a_workbook_keeps_its_times_in_any_format(name):
    series = read_service(name)
    assert (len(series), sum(series.values())) == (48, pytest.approx(93))


def test_a_workbook_may_count_from_1904():
    assert list(read_service("date1904_d-mmm.xlsx")) == [f"2021-01-0{day}" for day in range(1, 6)]


@pytest.mark.parametrize("path, names", [("year_in_title/1992Precip.csv", ["NORTE", "SUR"]),
                                         ("sheet_per_gauge/weather_data.xlsx", ["ID1", "ID2"]),
                                         ("hour_column_unknown/999990.csv", ["999990"])])
def test_series_are_told_apart_without_gauges(path, names):
    isohyet("read", rain=DOWNLOADS / path, output="out.csv")
    assert list(cells("out.csv")) == names


def test_all_sheets_are_read_when_none_is_named():
    case = DOWNLOADS / "sheet_per_gauge"
    isohyet("read", rain=case / "weather_data.xlsx", gauges=case / "gauges.csv", output="out.csv")
    found = cells("out.csv")
    assert list(found) == ["ID1", "ID2"]
    assert list(found["ID2"].values()) == [0, 6.1, 2]
