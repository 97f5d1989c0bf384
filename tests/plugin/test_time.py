"""Tips, running totals, mixed steps, dekads and normals, through the commands."""
import json
from pathlib import Path

import numpy as np
import pytest
from support import catalogue, isohyet, read_columns, read_rows, refusal, write

CASES = Path(__file__).parent / "time_cases"
GAUGES = {"gauges": CASES / "gauges.csv", "gauges_crs": "EPSG:32633"}
MIXED = CASES / "hourly_and_daily"


def square():
    ring = [[502000, 5002000], [518000, 5002000], [518000, 5018000], [502000, 5018000], [502000, 5002000]]
    feature = {"type": "Feature", "properties": {"name": "C0"}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
    crs = {"type": "name", "properties": {"name": "EPSG:32633"}}
    return write("square.geojson", json.dumps({"type": "FeatureCollection", "crs": crs, "features": [feature]}))


def areal(**options):
    """The catchment's rain by date, and the log."""
    done = isohyet("areal", **GAUGES, catchments=square(), method="idw", cell_size=100, output="out.csv", **options)
    series = read_columns("out.csv")
    return dict(zip(series["date"], series["C0"])), done.stderr


def idw_weights():
    x, y = np.loadtxt(GAUGES["gauges"], delimiter=",", skiprows=1, usecols=(1, 2), unpack=True)
    cell_x, cell_y = np.meshgrid(np.arange(502050, 518000, 100), np.arange(5002050, 5018000, 100))
    weights = 1 / ((cell_x.reshape(-1, 1) - x) ** 2 + (cell_y.reshape(-1, 1) - y) ** 2)
    return (weights / weights.sum(axis=1, keepdims=True)).mean(axis=0)


def test_running_totals_give_their_last_row():
    rain, log = areal(rain=CASES / "cum.csv", aggregate="period")
    last = np.loadtxt(CASES / "cum.csv", delimiter=",", skiprows=1, usecols=range(1, 6))[-1]
    assert list(rain.values()) == pytest.approx([last @ idw_weights()], abs=0.01)
    assert "running totals" in log and "--readings depth" in log


def test_hourly_and_daily_gauges_give_days_or_hours():
    days, log = areal(rain=MIXED)
    assert days == pytest.approx({"2001-06-01": 24, "2001-06-02": 24, "2001-06-03": 24})
    assert "1 day at G4, G5" in log
    assert areal(rain=MIXED, step="1d")[0] == days
    assert list(areal(rain=MIXED, step="1h")[0].values()) == pytest.approx([1] * 72)


def test_weeks_and_dekads_make_months():
    for months in ({"step": "1month"}, {"aggregate": "month"}):
        assert list(areal(rain=CASES / "week.csv", **months)[0].values())[:4] == pytest.approx([31, 28, 31, 30])
    dekads = areal(rain=CASES / "dekad.csv")[0]
    assert list(dekads)[2:4] == ["2001-01-21", "2001-02-01"]
    assert list(dekads.values()) == pytest.approx([20] * len(dekads))
    months = areal(rain=CASES / "dekad.csv", aggregate="month")[0]
    assert list(months.values()) == pytest.approx([60] * (len(dekads) // 3))


@pytest.mark.parametrize("step", [None, "10min", "1h", "1d"])
def test_tips_add_up_at_any_step(step):
    assert sum(areal(rain=CASES / "tips.csv", step=step)[0].values()) == pytest.approx(2.4, abs=1e-4)


def test_normals_and_fields_are_a_step_each():
    normals = np.loadtxt(CASES / "normals.csv", delimiter=",", skiprows=1, usecols=range(1, 13))
    rain = areal(rain=CASES / "normals.csv")[0]
    assert list(rain)[::11] == ["Jan", "Dec"]
    assert list(rain.values()) == pytest.approx(idw_weights() @ normals, abs=0.01)
    assert areal(rain_field=["T2", "T10"])[0] == pytest.approx({"T2": 45.69, "T10": 68.62}, abs=0.01)
    assert "--rain" in refusal("points", **GAUGES, points=GAUGES["gauges"], points_crs="EPSG:32633", output="out.csv",
                               rain=CASES / "dekad.csv", rain_field=["T2", "T10"])


def test_normals_are_summed_to_means():
    normals = idw_weights() @ np.loadtxt(CASES / "normals.csv", delimiter=",", skiprows=1, usecols=range(1, 13))
    assert areal(rain=CASES / "normals.csv", aggregate="mean-year", report="report.html")[0] == pytest.approx(
        {"Mean annual": normals.sum()}, abs=0.01)
    seasons = areal(rain=CASES / "normals.csv", aggregate="season", summary="summary.csv")[0]
    assert seasons["Mean Dec-Feb"] == pytest.approx(normals[[11, 0, 1]].sum(), abs=0.01)
    assert float(read_rows("summary.csv")[0]["mean_annual_mm"]) == pytest.approx(normals.sum(), abs=0.01)


def test_water_years_and_their_mean():
    options = {"rain": CASES / "months.csv", "year_start": 10}
    assert list(areal(**options, aggregate="year")[0].values()) == pytest.approx([646.8, 754.9, 657.7], abs=0.05)
    assert list(areal(**options, aggregate="mean-year")[0].values()) == pytest.approx([686.4], abs=0.05)


def test_an_anomaly_keeps_its_sign_on_request():
    assert "--keep-negative" in areal(rain_field="anomaly")[1]
    assert areal(rain_field="anomaly", keep_negative=True)[0] == pytest.approx({"anomaly": -33.69}, abs=0.01)
    for flags in ({"rain": CASES / "dekad.csv"}, {"rain_field": "anomaly", "gradient": 5}):
        assert "--keep-negative" in refusal("surface", **GAUGES, **flags, keep_negative=True, output="out.tif")


def test_every_command_that_reads_a_record_has_the_flags():
    readers = [{parameter["flag"] for parameter in command["parameters"]} for command in catalogue().values()]
    readers = [flags for flags in readers if flags & {"rain", "series"}]
    assert len(readers) >= 10
    assert all(flags >= {"step", "day-start", "stamps", "readings", "tip-depth", "max-silence"} for flags in readers)
