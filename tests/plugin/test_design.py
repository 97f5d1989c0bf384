"""Regional pooling and design storms, against NumPy versions and records whose truth is known."""
import runpy
import sys
import types
from pathlib import Path
from xml.etree import ElementTree

import hill_network as hill
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal
from scipy import optimize, special, stats
from support import SAMPLE, isohyet, refusal

STORMS = {"gauges": SAMPLE / "storms" / "gauges.csv", "rain": SAMPLE / "storms" / "rain.csv",
          "catchments": SAMPLE / "storms" / "catchments.geojson", "output": "design.csv"}
GROWTH = stats.genextreme(-0.1, 1, 0.3)


def l_ratios(values):
    """Mean, L-CV, L-skewness and L-kurtosis of each column."""
    x, n = np.sort(values, axis=0), len(values)
    b = [special.comb(np.arange(n), r) @ x / special.comb(n - 1, r) / n for r in range(4)]
    l2 = 2 * b[1] - b[0]
    return b[0], l2 / b[0], (6 * b[2] - 6 * b[1] + b[0]) / l2, (20 * b[3] - 30 * b[2] + 12 * b[1] - b[0]) / l2


def pooled(maxima, **options):
    """`maxima` are years x gauges. Returns the depths, the pools and the log."""
    places = hill.HillNetwork(gauges=maxima.shape[1]).places
    record = hill.write_days([f"{1950 + year}-01-01" for year in range(len(maxima))], maxima.round(2), places)
    log = isohyet("extremes", series=record.pop("rain"), **record, pooling="regional", output="design.csv",
                  summary="pools.csv", **options).stderr
    return pd.read_csv("design.csv"), pd.read_csv("pools.csv"), log


def test_pooling_is_the_index_flood_method_without_the_discordant_gauge():
    maxima = (GROWTH.rvs((25, 16), random_state=3) * np.linspace(30, 60, 16)).round(2)
    maxima[4, 5] = 300
    design, pools, log = pooled(maxima, return_periods="100")
    mean, *ratios = l_ratios(maxima)
    off = np.transpose(ratios) - np.mean(ratios, axis=1)
    assert_allclose(pools.pool_d, 16 / 3 * np.einsum("ij,jk,ik->i", off, np.linalg.inv(off.T @ off), off), atol=1e-3)
    assert "discordant" in log and "G5 (D" in log and pools.pool_h.max() < 2
    cv, skewness, _ = (each[pools.pool_d <= 3].mean() for each in ratios)
    k = optimize.brentq(lambda k: 2 * (1 - 3 ** -k) / (1 - 2 ** -k) - 3 - skewness, -0.9, 0.9)
    scale = cv * k / (1 - 2 ** -k) / special.gamma(1 + k)
    growth = stats.genextreme(k, 1 - scale * (1 - special.gamma(1 + k)) / k, scale)
    assert_allclose(design.depth_mm, mean * growth.isf(0.01), rtol=1e-5)


def test_a_mixed_region_is_heterogeneous():
    maxima = 50 + (GROWTH.rvs((30, 16), random_state=1) - 1) * np.tile([25, 65], 8)
    assert "heterogeneous" in pooled(maxima)[2]


def test_pooled_intervals_hold_the_truth_where_gauges_share_storms():
    random, held = np.random.default_rng(1), []
    for _ in range(25):
        scores = np.sqrt(0.5) * (random.normal(size=(15, 1)) + random.normal(size=(15, 40)))
        design = pooled(50 * GROWTH.ppf(stats.norm.cdf(scores)), return_periods="10,100")[0]
        truth = 50 * GROWTH.isf(1 / design.return_period)
        held += list((design.lower_mm <= truth) & (truth <= design.upper_mm))
    assert 0.85 < np.mean(held) < 0.97


def design(**options):
    isohyet("design", **{**STORMS, **options})
    return pd.read_csv("design.csv")


def test_the_table_the_map_the_storms_and_the_report_agree():
    table = design(durations="1h,2h,6h,1d,2d", return_periods="5,100", hyetographs="storms.csv", map="map.tif",
                   report="report.html")
    assert list(table) == ["catchment", "duration", "return_period", "point_mm", "step_factor", "areal_factor",
                           "depth_mm", "lower_mm", "upper_mm"]
    assert_allclose(table.depth_mm, table.point_mm * table.step_factor * table.areal_factor, rtol=1e-4)
    assert ((table.lower_mm < table.depth_mm) & (table.depth_mm < table.upper_mm)).all()
    storms = pd.read_csv("storms.csv", index_col="date")
    for (name, period), rows in table.groupby(["catchment", "return_period"]):
        assert_allclose(rows.step_factor, [1, 1, 1, 8 / 7, 16 / 15], rtol=1e-5)
        assert rows.areal_factor.is_monotonic_increasing
        wettest = [storms[f"{name} T{period}"].rolling(hours).sum().max() for hours in (1, 2, 6, 24, 48)]
        assert_allclose(wettest, rows.depth_mm, rtol=1e-4)
    small, large = (table[table.catchment == name] for name in ("Mill Creek", "Long River"))
    assert (small.areal_factor.values > large.areal_factor.values).all()
    gdal.Warp("cut.tif", "map.tif", cutlineDSName=str(STORMS["catchments"]), cutlineWhere="name = 'Long River'",
              dstNodata=np.nan)
    assert_allclose(np.nanmean(hill.read_cells("cut.tif"), axis=1), large.point_mm, rtol=0.005)
    assert gdal.Info("map.tif", format="json")["bands"][7]["description"] == "T100_1d"
    text = " ".join(ElementTree.parse("report.html").getroot().itertext())
    assert "Made-up daily gauge" in text and "Weiss" in text and "6 years at 3 gauges" in text


def test_short_durations_come_from_the_hourly_gauges_alone():
    hours = pd.read_csv(STORMS["rain"], index_col="date", parse_dates=True).filter(like="H").dropna()
    one, day = (hours.rolling(n, min_periods=1).sum().groupby(hours.index.year).max().values.sum() * n / (n - 0.125)
                for n in (1, 24))
    table = design(durations="1h,1d", return_periods="10")
    assert table.point_mm[0] == pytest.approx(one / day * table.point_mm[1] * 8 / 7, rel=1e-4)


def test_prescribed_factors_ratios_and_pattern():
    table = design(durations="30min,1d", ratios="30min=0.25", step_factor=1.1, areal_factor=0.9, return_periods="10",
                   pattern="0,0.1,0.7,1", hyetographs="storms.csv")
    assert list(table.areal_factor) == [0.9] * 4 and list(table.step_factor) == [1, 1.1] * 2
    assert table.depth_mm[0] == pytest.approx(0.25 * table.depth_mm[1], rel=1e-4)
    storms = pd.read_csv("storms.csv")
    assert_allclose(storms["Mill Creek T10"] / table.depth_mm[1], [0.1, 0.6, 0.3, 0], atol=1e-4)
    assert storms.date[1].startswith("2000-01-01T08:00")


def test_the_areal_factor_is_that_of_a_field_that_is_known_everywhere():
    random = np.random.default_rng(1)
    places = np.vstack([hill.HillNetwork(gauges=14).places, hill.cell_centres()[::7]])
    distances = np.linalg.norm(places[:, None, :2] - places[:, :2], axis=2)
    field = random.normal(size=(365 * 40, len(places))) @ np.linalg.cholesky(np.exp(-distances / 40_000)).T
    rain = pd.DataFrame(8 * np.maximum(field - 0.3, 0) ** 2, pd.date_range("1961", periods=len(field))).round(1)
    record = hill.write_days(rain.index.date, rain.values[:, :14], places[:14])
    table = design(**record, catchments=hill.write_square(), durations="1d", return_periods="10")
    cells, years = rain.iloc[:, 14:], rain.index.year
    expected = cells.mean(axis=1).groupby(years).max().mean() / cells.groupby(years).max().values.mean()
    assert table.areal_factor[0] == pytest.approx(expected, abs=0.03)
    assert table.point_mm[0] == pytest.approx(np.quantile(cells.groupby(years).max(), 0.9), rel=0.06)
    # The chart of TP-29 gives 0.92 for 24 hours over 150 square miles.
    formula = design(**record, catchments="square.geojson", durations="1d", areal_factor="leclerc-schaake")
    assert formula.areal_factor[0] == pytest.approx(0.92, abs=0.015)


@pytest.mark.parametrize("options, words", [
    ({"durations": "10min"}, "shorter than any gauge's step"), ({"durations": "1h", "to": "2019"}, "--ratios"),
    ({"ratios": "1h"}, "1h=0.4"), ({"ratios": "1h=0.5,2h=0.4"}, "smaller share"), ({"areal_factor": "2"}, "0.05 to 1"),
    ({"step_factor": "x"}, "weiss"), ({"pattern": "1,1,1,1,1,1,1"}, "whole minutes"), ({"pattern": "0,0"}, "above 0"),
    ({"durations": "40d", "months": "6"}, "longer than the season"), ({"from_": "2015"}, "at least 10 years"),
    ({"step": "1h"}, "never measured")])
def test_refusals(options, words):
    assert words in refusal("design", **{**STORMS, **options})


def test_an_estimated_series_is_warned_of():
    isohyet("areal", **{**STORMS, "output": "series.csv"}, method="idw")
    assert "look like estimates" in isohyet("extremes", series="series.csv", output="design.csv").stderr
    assert "look like estimates" not in isohyet("extremes", series=STORMS["rain"], output="design.csv").stderr


def test_the_hms_script_loads_the_storm_at_the_paths_of_the_gages(monkeypatch):
    design(durations="1h,6h", return_periods="100", hyetographs="storms.csv")
    isohyet("export", series="storms.csv", format="hms", output="hms")
    storm, loaded = pd.read_csv("storms.csv")["Mill Creek T100"], []
    dss = types.SimpleNamespace(put=loaded.append, done=lambda: None)
    hec = types.SimpleNamespace(HecDss=types.SimpleNamespace(open=lambda path: dss),
                                TimeSeriesContainer=types.SimpleNamespace)
    for module in ("hec.heclib.dss", "hec.io"):
        monkeypatch.setitem(sys.modules, module, hec)
    monkeypatch.chdir("hms")
    runpy.run_path("load_dss.py")
    first = loaded[0]
    assert first.values == list(storm) and (first.interval, first.type, first.units) == (60, "PER-CUM", "MM")
    # 1 January 2000 is HEC's day 36,525.
    assert first.times == [36_525 * 1440 + 60 * hour for hour in range(1, 8)]
    assert first.fullName == "//MILL_CREEK_T100/PRECIP-INC//1HOUR/ISOHYET/"
    assert f"{first.fullName}\n       Start Time: 1 January 2000, 00:00\n" in Path("isohyet.gage").read_text()
    assert "Subbasin: mill_creek_t100\n     Gage: mill_creek_t100\n" in Path("Isohyet.met").read_text()
