"""`fill`: its accuracy on hidden years, and that it touches nothing but the gaps."""
import math
import re
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from benchmarks.gauge_records import MADE_UP, Record, hidden_years, idw, made_up, read_rain
from support import COLORADO, GAUGES, RAIN, SAMPLE, isohyet, read_rows, shared_data


def fill(record, **options):
    isohyet("fill", **record.write(Path()), output="filled.csv", **options)
    return read_rain("filled.csv")[2]


def hide(record, hidden):
    return replace(record, rain=np.where(hidden, np.nan, record.rain))


def rmse(errors):
    return np.sqrt(np.mean(errors**2))


@pytest.fixture
def daily():
    return made_up(gauges=12, steps=2_920, missing=0)


@pytest.mark.parametrize("name, gain", [("colorado", 0.2), ("trentino", 0.1)])
def test_hidden_years_are_filled_better_than_by_idw(name, gain):
    record = Record.read(SAMPLE if name == "colorado" else shared_data(name))
    hidden = hidden_years(record, seed=21)
    truth, filled, baseline = record.rain[hidden], fill(hide(record, hidden))[hidden], idw(hide(record, hidden))[hidden]
    assert rmse(filled - truth) < (1 - gain) * rmse(baseline - truth)
    assert filled.sum() == pytest.approx(truth.sum(), rel=0.02)
    assert (filled > 0).mean() == pytest.approx((truth > 0).mean(), abs=0.03)
    assert filled.min() == 0


@pytest.mark.parametrize("name", ["hourly", "arid", "small"])
def test_other_climates_are_filled_no_worse_than_by_idw(name):
    record = made_up(**{**MADE_UP[name], "steps": 5_000, "missing": 0})
    hidden = np.isnan(made_up(**{**MADE_UP[name], "steps": 5_000}).rain)
    hidden &= ~hidden.all(axis=1, keepdims=True)
    gappy = hide(record, hidden)
    assert rmse((fill(gappy) - record.rain)[hidden]) < rmse((idw(gappy) - record.rain)[hidden])


@pytest.mark.parametrize("relation", [
    lambda rain: 1.7 * rain[:, 7],
    lambda rain: (rain[:, 1:].mean(axis=1) + np.roll(rain[:, 1:].mean(axis=1), 1)) / 2,
], ids=["follows one gauge", "read at another hour"])
def test_a_gauges_own_record_teaches_how_it_relates(daily, relation):
    daily.rain[:, 0] = relation(daily.rain)
    truth = daily.rain[1_000:1_365, 0].copy()
    daily.rain[1_000:1_365, 0] = math.nan
    assert rmse(fill(daily)[1_000:1_365, 0] - truth) < 0.3 * rmse(idw(daily)[1_000:1_365, 0] - truth)


def test_a_moved_gauge_is_filled_as_it_stood_at_the_time():
    record = made_up(gauges=12, steps=7_300, storm_gaps=20, missing=0)
    record.rain[3_650:, 0] *= 1.6
    truth = record.rain[:, 0].copy()
    record.rain[730:1_095, 0] = record.rain[6_205:6_570, 0] = math.nan
    filled = fill(record)[:, 0]
    for gap in (slice(730, 1_095), slice(6_205, 6_570)):
        assert filled[gap].sum() == pytest.approx(truth[gap].sum(), rel=0.08)


def test_measured_values_keep_their_digits_and_estimates_are_listed():
    isohyet("fill", **COLORADO, output="filled.csv", estimates="estimates.csv")
    before, after = ({(name, row["date"]): cell for row in read_rows(path) for name, cell in row.items()}
                     for path in (RAIN, "filled.csv"))
    estimates = {(row["gauge"], row["date"]): row for row in read_rows("estimates.csv")}
    assert {key: row["rain_mm"] for key, row in estimates.items()} == {
        key: cell for key, cell in after.items() if cell != before[key]}
    assert set(estimates) == {key for key, cell in before.items() if not cell}
    assert all(before[row["nearest"], row["date"]] for row in estimates.values())
    assert "0.0% missing" in isohyet("thiessen", gauges=GAUGES, rain="filled.csv", output="zones.gpkg",
                                     catchments=SAMPLE / "catchments.geojson").stderr


@pytest.mark.parametrize("unit, factor", [("mm", "1"), ("inch", "25.4"), ("cm", "10"), ("tenths", "0.1")])
def test_a_change_of_unit_leaves_no_noise_in_the_digits(unit, factor):
    record = made_up(gauges=2, steps=500, missing=0)
    record.rain[:, 0] = np.arange(500) / 100
    fill(record, unit=unit)
    assert [Decimal(row["G0"]) for row in read_rows("filled.csv")] == [
        Decimal(step) / 100 * Decimal(factor) for step in range(500)]


def test_which_gaps_are_filled(daily):
    daily.rain[:3, 0] = daily.rain[10:13, 0] = daily.rain[20:24, 0] = daily.rain[-2:, 0] = daily.rain[50] = math.nan

    def left_empty(**options):
        return np.flatnonzero(np.isnan(fill(daily, **options)[:, 0])).tolist()

    assert left_empty() == [50]
    assert left_empty(max_gap=3) == [20, 21, 22, 23, 50]
    assert left_empty(extend=False) == [0, 1, 2, 50, 2_918, 2_919]
    assert len(left_empty(radius=1)) == 13


def test_a_gauge_with_no_readings_and_a_network_with_no_rain(daily):
    daily.rain[:, 0] = math.nan
    assert fill(daily)[:, 0].sum() == pytest.approx(idw(daily)[:, 0].sum(), rel=0.1)
    daily.rain[:, 1:] = 0
    assert not fill(daily).any()


def test_a_lone_gauge_is_returned_as_it_is():
    record = made_up(gauges=1, steps=300)
    log = isohyet("fill", **record.write(Path()), output="filled.csv").stderr
    np.testing.assert_array_equal(read_rain("filled.csv")[2], record.rain)
    assert "could not be measured" in log and "Left empty: 30 readings" in log


def test_the_logged_error_is_what_an_outside_trial_finds():
    log = isohyet("fill", **COLORADO, output="all.csv").stderr
    own, baseline = map(float, re.findall(r"RMSE ([\d.]+) mm", log))
    record = Record.read(SAMPLE)
    hidden = hidden_years(record, seed=22)
    assert own == pytest.approx(rmse((fill(hide(record, hidden)) - record.rain)[hidden]), rel=0.08)
    assert baseline == pytest.approx(rmse((idw(hide(record, hidden)) - record.rain)[hidden]), rel=0.08)

    isohyet("fill", **COLORADO, output="other.csv", seed=2, threads=1)
    assert Path("other.csv").read_bytes() == Path("all.csv").read_bytes()
