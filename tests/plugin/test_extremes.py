"""Design rainfall, against pandas' sliding sums and SciPy's quantiles."""
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from scipy import optimize, special, stats
from support import isohyet, refusal, write


def showers(start="1981-01-01", end="2010-12-31", freq="D", names="AB", seed=1):
    """Dry about New Year, where pandas would not give a window to the same year."""
    dates = pd.date_range(start, end, freq=freq, name="date")
    random = np.random.default_rng(seed)
    size = len(dates), len(names)
    rain = pd.DataFrame((random.gamma(0.7, 9, size) * (random.random(size) < 0.3)).round(2), dates, list(names))
    rain[(dates.month == 1) & (dates.day < 6)] = 0
    return rain


def extremes(rain, **options):
    """The design depths, the maxima and the log."""
    rain.to_csv("series.csv")
    log = isohyet("extremes", series="series.csv", output="design.csv", maxima="maxima.csv", **options).stderr
    return pd.read_csv("design.csv"), pd.read_csv("maxima.csv", dtype={"year": str}), log


def refused(rain, **options):
    rain.to_csv("series.csv")
    return refusal("extremes", series="series.csv", output="design.csv", **options)


def fitted(maxima, distribution):
    """From the definition of L-moments, as means over all pairs and triples."""
    x = np.sort(maxima)
    i, j, k = np.indices((len(x),) * 3)
    l2 = np.mean((x[None, :] - x[:, None])[np.triu_indices(len(x), 1)]) / 2
    l3 = np.mean((x[k] - 2 * x[j] + x[i])[(i < j) & (j < k)]) / 3
    if distribution == "gumbel":
        return stats.gumbel_r(x.mean() - np.euler_gamma * l2 / np.log(2), l2 / np.log(2))
    c = optimize.brentq(lambda c: 2 * (1 - 3 ** -c) / (1 - 2 ** -c) - 3 - l3 / l2, -0.99, 9)
    scale = l2 * c / (1 - 2 ** -c) / special.gamma(1 + c)
    return stats.genextreme(c, x.mean() - scale * (1 - special.gamma(1 + c)) / c, scale)


def yearly(values):
    """A table of maxima, a row for each year."""
    return pd.DataFrame(values, pd.Index(range(1901, 1901 + len(values)), name="year")).add_prefix("S").round(3)


@pytest.mark.parametrize("distribution", ["gev", "gumbel"])
@pytest.mark.parametrize("freq, durations", [("D", {"1d": 1, "4d": 4}), ("3H", {"3h": 1, "1d": 8})])
def test_maxima_equal_pandas_and_depths_equal_scipy(distribution, freq, durations):
    rain = showers(freq=freq, end="2000-12-31 23:00")
    design, maxima, _ = extremes(rain, durations=",".join(durations), distribution=distribution,
                                 return_periods="2.33,10,40")
    assert list(design) == ["series", "duration", "return_period", "depth_mm", "lower_mm", "upper_mm"]
    assert len(design) == 12
    for (name, duration), rows in design.groupby(["series", "duration"]):
        sums = rain[name].rolling(durations[duration]).sum()
        expected = sums.groupby(sums.index.year).max()
        found = maxima[(maxima.series == name) & (maxima.duration == duration)]
        assert_allclose(found.depth_mm, expected, atol=1e-6)
        assert_allclose([rain[name][first:last].sum() for first, last in zip(found.date, found.last_date)], expected)
        assert_allclose(rows.depth_mm, fitted(expected, distribution).isf(1 / rows.return_period), atol=1e-4)


@pytest.mark.parametrize("shape", [-0.6, -0.001, 0.9, 2])
def test_any_shape_is_fitted(shape):
    table = yearly(stats.genextreme(shape, 200, 8).ppf((np.arange(40) + 0.5) / 40))
    design, _, log = extremes(table)
    assert_allclose(design.depth_mm, fitted(table.S0, "gev").isf(1 / design.return_period), atol=1e-3)
    assert ("shape that rain seldom has" in log) == (abs(shape) > 0.5)


@pytest.mark.parametrize("distribution, shape, least", [("gev", -0.1, 0.86), ("gumbel", 0, 0.86)])
def test_the_interval_holds_the_true_depth_about_nine_times_in_ten(distribution, shape, least):
    truth = stats.genextreme(shape, 50, 12)
    design, _, _ = extremes(yearly(truth.rvs((30, 300), random_state=1)), distribution=distribution,
                            return_periods="2,100")
    depth = truth.isf(1 / design.return_period)
    held = ((design.lower_mm <= depth) & (depth <= design.upper_mm)).groupby(design.return_period).mean()
    assert held.between(least, 0.98).all(), held


def test_the_seed_alone_moves_the_bounds():
    rain = showers()
    first, _, _ = extremes(rain, threads=1)
    assert first.equals(extremes(rain, threads=3)[0])
    assert_allclose(extremes(rain[["B"]])[0].upper_mm, first[first.series == "B"].upper_mm, rtol=0)
    other, _, _ = extremes(rain, seed=2)
    assert other.depth_mm.equals(first.depth_mm) and not other.upper_mm.equals(first.upper_mm)
    assert_allclose(other.upper_mm, first.upper_mm, rtol=0.08)


def test_curves_do_not_cross():
    design, _, log = extremes(showers(end="1992-12-31", names="ABCDEFGH"), return_periods="1.01,2,100,1000")
    assert "raised" in log and list(design.duration.unique()) == ["1d", "2d", "3d", "5d"]
    depths = design[["lower_mm", "depth_mm", "upper_mm"]].to_numpy().reshape(8, 4, 4, 3)
    assert depths.min() >= 0 and all((np.diff(depths, axis=axis) >= 0).all() for axis in (1, 2, 3))


def test_a_storm_across_new_year_counts_once_and_whole():
    rain = showers(names="A") / 100
    rain.loc["1990-12-31":"1991-01-01", "A"] = [50, 60]
    rain.loc["1995-12-31":"1996-01-01", "A"] = [70, 30]
    maxima = extremes(rain, durations="2d")[1].set_index("year")
    assert_allclose(maxima.depth_mm[["1990", "1991", "1995", "1996"]], [50, 110, 100, 30], atol=1)
    assert list(maxima.loc["1991", ["date", "last_date"]]) == ["1990-12-31", "1991-01-01"]


def test_a_storm_between_gaps_is_kept_and_is_not_joined_across_them():
    rain = showers(names="A") * 0
    rain.loc["1990-06-01":"1990-06-04", "A"] = [np.nan, 90, np.nan, 80]
    assert list(extremes(rain, durations="1d,2d,3d")[1].query("year == '1990'").depth_mm) == [90, 90, 170]


def test_water_years_and_wet_seasons():
    rain = showers(names="A")
    _, maxima, log = extremes(rain, durations="1d", year_start=10)
    assert_allclose(maxima.depth_mm, rain.A.resample("AS-OCT").max()[1:-1])
    assert maxima.year[0] == "1981/82" and "A (1980/81, 2010/11)" in log

    rain[rain.index.month == 7] = np.nan
    _, maxima, _ = extremes(rain, durations="1d", months="12,1,2", max_missing=0)
    assert_allclose(maxima.depth_mm, rain.A[rain.index.month.isin([12, 1, 2])].resample("AS-DEC").max()[1:-1])


def test_years_with_gaps_are_left_out_and_listed():
    rain = showers()
    rain.loc["1985-03-01":"1985-04-06", "A"] = np.nan  # 37 days
    rain.loc["1986-03-01":"1986-04-05", "A"] = np.nan
    rain.loc["1990", "A"] = np.nan
    rain.loc[:"2001", "B"] = np.nan
    design, maxima, log = extremes(rain, durations="1d", report="report.html")
    assert set(range(1981, 2011)) - set(maxima[maxima.series == "A"].year.astype(int)) == {1985, 1990}
    assert set(design.series) == {"A"}
    for text in (log, Path("report.html").read_text()):
        assert "A (1985, 1990)." in text and "not fitted: B (9 years)" in text
        assert "A (100 years from 28 years)" in text
        assert "Fixed steps of 1 day understate" in text and "smooths the peaks" in text
    assert "1985 (10.1%), 1990 (100.0%)" in text
    assert "extrapolation" not in extremes(rain, return_periods="56")[2]


@pytest.mark.parametrize("options, words", [
    ({"to": "1989"}, "at least 10 years, and the longest series, A, has 9"),
    ({"from_": "1981-06", "to": "1990"}, "--max-missing"),
    ({"durations": "6h"}, "6h is not a whole number of the series' steps of 1 day"),
    ({"durations": "1month"}, "such as 1d,2d"),
    ({"durations": "1d,24h"}, "1d and 24h are the same"),
    ({"durations": "400d"}, "over a year"),
    ({"durations": "5m"}, "not a duration"),
    ({"durations": "1.5d"}, "not a duration"),
    ({"return_periods": "1,10"}, "over 1 year"),
    ({"months": "13"}, "not a month"),
    ({"summary": "points.gpkg"}, "--gauges")])
def test_refusals(options, words):
    assert words in refused(showers(), **options)
    assert not Path("design.csv").exists()


def test_a_table_of_maxima_has_no_months_to_pick():
    table = yearly(np.arange(20.0) + 30)
    assert "taken as its maximum" in extremes(table)[2]
    assert "cannot pick from steps of 1 year" in refused(table, months="6-9")


def test_a_gauge_that_never_varies_gives_numbers():
    rain = showers() * 0
    rain.loc["1990-06-01", "B"] = 40
    design, _, log = extremes(rain, durations="1d", report="report.html")
    assert design.notna().all(axis=None) and (design[design.series == "A"].upper_mm == 0).all()
    assert "same maximum in every year: A" in log and "seldom has: B" in log


def test_inches():
    in_mm, in_inches = extremes(showers()), extremes(showers(), output_unit="inch")
    assert_allclose(in_inches[0][["depth_inch", "lower_inch", "upper_inch"]] * 25.4, in_mm[0].iloc[:, 3:], atol=0.002)
    assert_allclose(in_inches[1].depth_inch * 25.4, in_mm[1].depth_mm, atol=1e-4)


@pytest.mark.parametrize("layer", ["points.gpkg", "points.shp"])
def test_surface_maps_the_point_layer(layer):
    write("gauges.csv", "id,x,y,elevation\nB,501500,5000500,20\nA,500500,5000500,10\nD,0,0,0\n")
    design, _, log = extremes(showers(names="ABC"), gauges="gauges.csv", gauges_crs="EPSG:32633", summary=layer)
    assert "no point: C" in log
    dataset = ogr.Open(layer)
    assert [(point["id"], point["elevation"], point["years"]) for point in dataset[0]] == [("A", 10, 30), ("B", 20, 30)]
    isohyet("surface", gauges=layer, rain_field="T50_2d", method="thiessen", cell_size=1000,
            extent="500000,502000,5000000,5001000", output="map.tif")
    expected = design.query("duration == '2d' and return_period == 50").depth_mm[:2]
    assert_allclose(gdal.Open("map.tif").ReadAsArray()[0], expected, rtol=1e-5)


def test_the_report_has_its_plots_and_keeps_names_as_text():
    extremes(showers(names=["<b>A", "B"]), durations="1d,3d", report="report.html")
    page = ElementTree.parse("report.html")
    assert [heading.text for heading in page.iter("h2")] == ["<b>A", "B", "Years that were used"]
    assert [title.text for title in page.iter("h3")] == ["The 100-year depths (mm)"] + 2 * [
        "Depth-duration-frequency curves", "Annual maxima of 1d", "Annual maxima of 3d"]
