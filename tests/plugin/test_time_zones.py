"""--time-zone, against Python's zoneinfo."""
import os
import subprocess
from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import hill_network as hill
import numpy as np
import pandas as pd
import pytest
import xarray
from numpy.testing import assert_allclose
from support import COLORADO, PROGRAM, isohyet, read_rows, refusal, write

PLACES = hill.HillNetwork(gauges=3).places
# Clocks that change at 02:00 and 03:00, in the south, and not at all.
ZONES = ["Europe/Rome", "America/Denver", "Australia/Adelaide", "Asia/Kolkata"]


class Logged:
    """Three gauges through 2021, on the clock of a zone."""

    def __init__(self, zone="Europe/Rome", minutes=60):
        first = datetime(2021, 1, 1, tzinfo=ZoneInfo(zone)).astimezone(timezone.utc)
        self.zone, self.step = zone, timedelta(minutes=minutes)
        self.utc = [first + i * self.step for i in range(365 * 1440 // minutes)]
        self.local = [moment.astimezone(ZoneInfo(zone)) for moment in self.utc]
        random = np.random.default_rng(2)
        self.rain = (random.gamma(1, 0.3, (len(self.utc), 3)) + 0.1).round(1)
        self.dates = [f"{moment:%Y-%m-%d %H:%M}" for moment in self.local]

    def flags(self, rows=slice(None)):
        gauges = hill.write_days(np.array(self.dates)[rows], self.rain[rows], PLACES)
        return {**gauges, "time_zone": self.zone, "unit": "mm"}

    def sums(self, pattern="%Y-%m-%d", hour=0):
        days = [format(moment.replace(tzinfo=None) - timedelta(hours=hour), pattern) for moment in self.local]
        return pd.DataFrame(self.rain).groupby(days).sum()

    def assert_is_read(self, **flags):
        table = result("read", **flags)
        assert list(table.index) == [moment.isoformat() for moment in self.local]
        assert_allclose(table, self.rain, atol=1e-9)


def result(command, **flags):
    if command == "points":
        flags.update(points="gauges.csv", points_crs=hill.CRS, method="thiessen")
    isohyet(command, **flags, output="out.csv")
    return pd.read_csv("out.csv", index_col="date")


@pytest.mark.parametrize("zone", ZONES)
def test_every_hour_keeps_its_reading_and_days_follow_the_clock(zone):
    logged = Logged(zone)
    flags = logged.flags()
    logged.assert_is_read(**flags)
    for table in (result("read", **flags, step="1d"), result("points", **flags, aggregate="day")):
        assert list(table.index) == list(logged.sums().index)
        assert_allclose(table, logged.sums(), atol=1e-6)
    assert_allclose(result("points", **flags, aggregate="month"), logged.sums("%Y-%m"), atol=1e-6)


@pytest.mark.parametrize("command, summing", [("read", {"step": "1d"}), ("points", {"aggregate": "day"})])
def test_days_start_at_nine_on_the_gauges_clock_in_summer_too(command, summing):
    logged = Logged()
    table = result(command, **logged.flags(), **summing, day_start="09:00",
                   from_="2021-03-01T09:00", to="2021-11-30T08:00")
    assert table.index[0] == "2021-03-01T09:00:00"
    assert_allclose(table, logged.sums(hour=9)["2021-03-01":"2021-11-29"], atol=1e-6)


@pytest.mark.parametrize("command", ["read", "points"])
def test_dates_are_on_that_clock(command):
    flags = Logged().flags()
    assert len(result(command, **flags, from_="2021-03-28", to="2021-03-28")) == 23
    autumn = result(command, **flags, from_="2021-10-31", to="2021-10-31")
    assert len(autumn) == 25 and autumn.index[0] == "2021-10-31T00:00:00+02:00"
    assert result(command, **flags, from_="2021-07-01T10:00Z", to="2021-07-02").index[0] == "2021-07-01T12:00:00+02:00"


@pytest.mark.parametrize("command", ["read", "points"])
@pytest.mark.parametrize("hour", ["2021-10-31T02:00:00+02:00", "2021-10-31T02:00:00+01:00"])
def test_an_offset_selects_one_pass_of_the_repeated_hour(command, hour):
    assert list(result(command, **Logged().flags(), from_=hour, to=hour).index) == [hour]


def test_the_order_of_the_rows_tells_the_two_passes_apart():
    logged = Logged(minutes=20)
    logged.assert_is_read(**logged.flags())
    logged.assert_is_read(**logged.flags(slice(None, None, -1)))
    logged.assert_is_read(**logged.flags(np.argsort(logged.dates, kind="stable")))
    by_time = pd.DataFrame({"date": np.repeat(logged.dates, 3), "gauge": ["G0", "G1", "G2"] * len(logged.dates),
                            "rain": logged.rain.ravel()})
    flags = logged.flags()
    for rows in (by_time, by_time.sort_values("gauge", kind="stable")):
        rows.to_csv("rain.csv", index=False)
        logged.assert_is_read(**flags)
    hours = result("points", **flags, aggregate="hour")
    assert list(hours.index) == [moment.isoformat() for moment in logged.local[::3]]
    assert_allclose(hours, logged.rain.reshape(-1, 3, 3).sum(axis=1), atol=1e-6)


def test_end_stamps_may_give_the_spring_jump_in_the_old_time():
    logged = Logged()
    logged.dates = [*logged.dates[1:], "2022-01-01 00:00"]
    logged.dates[logged.dates.index("2021-03-28 03:00")] = "2021-03-28 02:00"
    logged.assert_is_read(**logged.flags(), stamps="end")


def test_a_logger_on_standard_time_is_refused_with_a_remedy_that_works():
    logged = Logged("Etc/GMT-1")
    flags = logged.flags()
    message = refusal("read", **{**flags, "time_zone": "Europe/Rome"}, output="out.csv")
    assert "2021-03-28 02:00" in message and "--time-zone UTC+01:00" in message
    for zone in ("UTC+01:00", "UTC+1"):
        logged.assert_is_read(**{**flags, "time_zone": zone})


def test_an_empty_row_in_spring_is_harmless_and_a_lone_one_in_autumn_is_warned_of():
    logged = Logged()
    lost = logged.dates.index("2021-10-31 02:00") + 1
    flags = logged.flags(np.delete(np.arange(len(logged.dates)), lost))
    with open("rain.csv", "a") as table:
        table.write("2021-03-28 02:00,,,\n")
    assert "do not show which occurrence" in isohyet("read", **flags, output="out.csv").stderr
    logged.rain[lost] = np.nan
    logged.assert_is_read(**flags)
    assert list(result("read", **flags, step="1d").query("G0.isna()").index) == ["2021-10-31"]


def test_daily_gauges_keep_their_hour_beside_hourly_ones():
    logged = Logged()
    flags, days = logged.flags(), logged.sums(hour=9)["2021-01-01":"2021-12-30"]
    rows = [f"{date},G0,{mm}" for date, mm in zip(logged.dates, logged.rain[:, 0])]
    rows += [f"{day} 09:00,G1,{mm:.1f}" for day, mm in days[1].items()]
    write("rain.csv", "\n".join(["date,gauge,rain", *rows]))
    table = result("read", **flags).loc[days.index + "T09:00:00"]
    assert_allclose(table, days[[0, 1]], atol=1e-6)
    hours = result("read", **flags, step="1h").G1
    summer_day = hours["2021-07-01T09:00:00+02:00":"2021-07-02T08:00:00+02:00"]
    assert len(summer_day) == 24 and summer_day.sum() == pytest.approx(days[1]["2021-07-01"], abs=1e-2)


def test_hours_in_headings_take_one_offset():
    header = "date," + ",".join(f"{hour:02}:00" for hour in range(24))
    write("rain.csv", "\n".join([header, *(f"2021-03-{day}," + ",".join(["0.2", "0"] * 12) for day in range(25, 31))]))
    assert result("read", rain="rain.csv", stamps="start", time_zone="UTC+1").index[0] == "2021-03-25T00:00:00+01:00"
    assert "UTC+01:00" in refusal("read", rain="rain.csv", time_zone="Europe/Rome", output="out.csv")


@pytest.mark.parametrize("daily", [False, True])
def test_a_grid_in_utc_is_aligned_unasked(daily):
    logged = Logged()
    times = pd.DatetimeIndex(logged.utc).tz_localize(None)
    x, y = (start + np.array([0, 1]) * hill.SIDE for start in (hill.WEST, hill.SOUTH))
    cells = np.broadcast_to(logged.rain[:, 0, None, None], (len(times), 2, 2)).astype("float32")
    xarray.Dataset({"rain": (("time", "y", "x"), cells, {"units": "mm"})},
                   {"time": times, "y": y, "x": x}).to_netcdf("grid.nc")
    expected = logged.sums()[0] if daily else logged.rain[:, 0]
    flags = logged.flags()
    if daily:
        hill.write_days(logged.sums().index, logged.sums().values.round(1), PLACES)
    found = result("points", **flags, grid="grid.nc", grid_crs=hill.CRS, grid_stamps="start", merge="none")
    assert_allclose(found.G2, expected, atol=1e-3)


def test_a_result_is_read_back_at_the_same_instants_and_exported_on_standard_time():
    logged = Logged()
    isohyet("read", **logged.flags(), output="clean.csv")
    assert result("read", rain="clean.csv").index[0] == "2020-12-31T23:00:00"
    logged.assert_is_read(rain="clean.csv", time_zone=logged.zone)
    isohyet("export", series="clean.csv", time_zone=logged.zone, from_="2021-07-01", to="2021-07-02", format="swmm",
            output="swmm")
    station = read_rows("swmm/exported_series.csv")[0]["station"]
    with open(f"swmm/{station}.dat") as file:
        assert list(map(int, file.readline().split()[1:5])) == [2021, 6, 30, 23]


def test_messages_lead_to_the_flag():
    flags = Logged().flags()
    assert "--time-zone" in refusal("read", **{**flags, "time_zone": None}, output="out.csv")
    assert "Europe/Rome?" in refusal("read", **{**flags, "time_zone": "Europe/Roma"}, output="out.csv")


def test_the_settings_of_another_qt_and_the_locale_play_no_part():
    foreign = {"QT_PLUGIN_PATH": "/nowhere", "QT_LOGGING_RULES": "*=true", "QT_FATAL_WARNINGS": "1", "LC_ALL": "de_DE",
               "QT_DEBUG_PLUGINS": "1", "TZ": "Asia/Tokyo"}
    command = [PROGRAM, "read", f"--rain={COLORADO['rain']}", "--time-zone=America/Denver", "--output=out.csv"]
    plain, other = (subprocess.run(command, env={**os.environ, **more}, capture_output=True) for more in ({}, foreign))
    assert (other.returncode, other.stdout) == (0, plain.stdout) and other.stderr.endswith(plain.stderr)
    assert b"qt." not in other.stderr.lower()
