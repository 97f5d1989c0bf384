"""What a catchment's series rests on, and the false steps that a changing network puts in it."""
import re
from xml.etree import ElementTree

import hill_network as hill
import numpy as np
import pandas as pd
import pytest
from showers import read_members
from support import CATCHMENTS, COLORADO, DEM, RAIN, isohyet


def areal(record, **flags):
    return isohyet("areal", **record, catchments=hill.write_square(), output="out.csv", **flags).stderr


@pytest.mark.parametrize("method", ["thiessen", "idw"])
def test_the_table_equals_the_weights_and_the_distances_from_every_cell(method):
    network = hill.HillNetwork(gap_share=0.4)
    network.rain[7] = np.nan
    areal(network.write(), method=method, support="support.csv", step_weights="weights.csv")
    found = pd.read_csv("support.csv")
    assert list(found) == ["date", "catchment", "gauges", "nearest_km"]
    distances = np.linalg.norm(hill.cell_centres()[:, None, :2] - network.places[:, :2], axis=2) / 1000
    expected = [distances[:, np.isfinite(row)].min(axis=1).mean() if np.isfinite(row).any() else np.nan
                for row in network.rain]
    assert list(found.nearest_km) == pytest.approx(expected, rel=0.1, nan_ok=True) and found.gauges[7] == 0
    weights = pd.read_csv("weights.csv")
    counts = (weights.weight >= 0.01).groupby(weights["from"]).sum()
    assert list(found.set_index("date").gauges[counts.index]) == list(counts)


def test_a_false_step_has_its_date_and_size_and_a_true_one_is_no_warning():
    network = hill.HillNetwork(gauges=4, months=240, gap_share=0)
    weather = np.random.default_rng(1).gamma(4, 20, (240, 1))
    weather[120:] *= 1.5
    network.rain = weather * [1, 1, 1, 2]
    assert "warning" not in areal(network.write(), method="mean")
    network.rain[:120, 3] = np.nan
    size, = re.findall(r"square \(\+(\d+)% from 2000-01-01\)", areal(network.write(), method="mean", report="r.html"))
    assert int(size) == pytest.approx(25, abs=1)
    assert "Effect of the changing gauges" in [title.text for title in ElementTree.parse("r.html").iter("h3")]


def test_the_sample_is_warned_of_but_not_its_long_running_gauges():
    run = {**COLORADO, "catchments": CATCHMENTS, "method": "thiessen", "output": "out.csv"}
    assert re.search(r"opened or closed.*Upper Colorado \(\+\d\d% from 19[78]", isohyet("areal", **run).stderr)
    rain = pd.read_csv(RAIN, index_col="date")
    rain[rain.count().nlargest(150).index].to_csv("long.csv")
    assert "opened or closed" not in isohyet("areal", **{**run, "rain": "long.csv"}).stderr


def test_a_morning_with_one_far_gauge_is_warned_of():
    network = hill.HillNetwork(gauges=50, gap_share=0.1)
    assert "as far as usual" not in areal(network.write(), method="idw")
    network.rain[-1] = np.where(np.arange(50) == network.places[:, :2].sum(axis=1).argmax(), 3, np.nan)
    assert "as far as usual: 1992-12-01." in areal(network.write(), method="idw", from_="1992-12")


def closing_network(months):
    """Gauges of random wetness, whole and with the wettest third closed at mid-record."""
    network = hill.HillNetwork(gauges=24, months=months, gap_share=0)
    random = np.random.default_rng(2)
    wetness = random.lognormal(0, 0.3, 24)
    network.rain = np.round(random.gamma(4, 20, (months, 1)) * wetness * random.lognormal(0, 0.15, (months, 24)), 1)
    return network, (np.arange(months)[:, None] >= months // 2) & (wetness > np.quantile(wetness, 2 / 3))


@pytest.mark.parametrize("limit", [{}, {"max_gauges": 8}])
def test_auto_keeps_the_level_when_wet_gauges_close_and_its_weights_give_the_series(limit):
    network, closed = closing_network(240)
    areal(network.write(), **limit)
    whole = hill.read_series("out.csv")[120:].sum()
    network.rain[closed] = np.nan
    assert "opened or closed" in areal(network.write(), method="kriging", **limit)
    assert hill.read_series("out.csv")[120:].sum() < 0.93 * whole
    assert "opened or closed" not in areal(network.write(), step_weights="weights.csv", **limit)
    series = hill.read_series("out.csv")
    assert series[120:].sum() == pytest.approx(whole, rel=0.03)
    weights = pd.read_csv("weights.csv")
    last = weights[weights["from"] == weights["from"].max()]
    assert last.weight @ network.rain[-1, last.gauge] == pytest.approx(series[-1, 0], rel=1e-3)


@pytest.mark.parametrize("options", [{}, {"max_gauges": 16}])
def test_bounds_agree_with_members_before_the_mountain_gauges_opened(options):
    isohyet("areal", **COLORADO, catchments=CATCHMENTS, dem=DEM, **options, to="1961-12", output="out.csv",
            lower="lower.csv", upper="upper.csv", ensemble="members.csv", members=400)
    low, high = np.quantile(read_members("members.csv"), [0.05, 0.95], axis=1)
    widths = hill.read_series("upper.csv") - hill.read_series("lower.csv")
    assert widths.sum(axis=0) / (high - low).sum(axis=0) == pytest.approx(1, abs=0.25)


def test_a_short_overlap_is_not_carried():
    network, closed = closing_network(48)
    network.rain[closed] = np.nan
    areal(network.write(), weights="weights.csv")
    assert pd.read_csv("weights.csv").weight.sum() == pytest.approx(1, abs=1e-3)


def test_ground_above_the_gauges_is_warned_of_and_widens_the_bounds():
    network = hill.HillNetwork(gauges=40, gap_share=0)
    network.places[:, 2] = hill.hillside(*network.places[:, :2].T)
    flags = {"dem": hill.write_dem(), "lower": "lower.csv", "upper": "upper.csv", "aggregate": "period"}
    assert "above nearly all" not in areal(network.write(), **flags)
    network.places[:, 0] = hill.WEST + (network.places[:, 0] - hill.WEST) / 4
    share, height = re.findall(r"square \((\d+)%, by (\d+) m", areal(network.write(), **flags))[0]
    assert 70 < int(share) < 90 and 250 < int(height) < 400
    estimate, lower, upper = (hill.read_series(f"{name}.csv").item() for name in ["out", "lower", "upper"])
    assert upper - lower > 0.3 * estimate


def test_a_catchment_may_be_wet_while_all_gauges_are_dry():
    days = 2000
    random = np.random.default_rng(1)
    rain = np.where(random.random((days, 5)) < 0.1, 8.0, 0)
    record = hill.write_days(np.datetime64("2001-01-01") + np.arange(days), rain, hill.HillNetwork(gauges=5).places)
    areal(record, upper="upper.csv", ensemble="members.csv", members=20)
    dry = rain.sum(axis=1) == 0
    members = read_members("members.csv")
    # The gauges are independent, so their mean is what falls between them.
    assert members[dry].mean() == pytest.approx(rain.mean(), rel=0.2) and (hill.read_series("upper.csv")[dry] > 0).all()
    day = str(np.datetime64("2001-01-01") + np.flatnonzero(dry)[50])
    areal(record, ensemble="members.csv", members=9, from_=day, to=day)
    assert (read_members("members.csv")[0] == members[dry][50, :9]).all()


def test_auto_keeps_the_level_of_a_record_in_hours_when_wet_gauges_close():
    random = np.random.default_rng(3)
    times = np.datetime64("2001-01-01T00:00") + np.timedelta64(6, "h") * np.arange(4 * 365 * 8)
    places = random.uniform(0, hill.SIDE, (24, 2)) + [hill.WEST, hill.SOUTH]
    wetness = random.lognormal(0, 0.3, 24)
    rain = np.round(random.gamma(0.3, 3, (len(times), 1)) * wetness * random.lognormal(0, 0.15, (len(times), 24)), 1)
    half = len(times) // 2

    def later_total(**options):
        areal(hill.write_days(times, rain, places), **options)
        return hill.read_series("out.csv")[half:].sum()

    whole = later_total()
    rain[half:, wetness > np.quantile(wetness, 2 / 3)] = np.nan
    assert later_total(method="kriging") < 0.93 * whole
    assert later_total() == pytest.approx(whole, rel=0.03)
