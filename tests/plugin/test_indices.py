"""Percent of normal against pandas, and the SPI against SciPy's gamma fit."""
import hill_network as hill
import numpy as np
import pandas as pd
import pytest
import rain_grids
import xarray
from numpy.testing import assert_allclose
from osgeo import gdal
from scipy import stats
from support import CATCHMENTS, COLORADO, isohyet, read_rows, refusal

BASINS = {**COLORADO, "catchments": CATCHMENTS, "method": "idw"}


def series(command, **options):
    isohyet(command, **options, output="series.csv")
    return pd.read_csv("series.csv", index_col="date", parse_dates=True)


def percent(sums, base=slice(None)):
    normals = sums[base].groupby(sums[base].index.month).mean()
    return 100 * sums / normals.loc[sums.index.month].values


def spi(sums, base=slice(None)):
    result = sums * np.nan
    for month in range(1, 13):
        for column in sums:
            values = sums[column][sums.index.month == month].dropna()
            sample = values[base]
            dry = (sample == 0).mean()
            wet = stats.gamma(*stats.gamma.fit(sample[sample > 0], floc=0))
            result.loc[values.index, column] = stats.norm.ppf(dry + (1 - dry) * wet.cdf(values)).clip(-3.09, 3.09)
    return result


def made_up(dates, wet_share, gauges=3, seed=1):
    """Returns the flags of a run at the gauges themselves, and their rain."""
    random = np.random.default_rng(seed)
    shape = (len(dates), gauges)
    rain = ((0.1 + random.gamma(0.6, 20, shape)) * (random.random(shape) < wet_share)).round(1)
    flags = hill.write_days(dates.strftime("%Y-%m-%d"), rain, hill.HillNetwork(gauges=gauges).places)
    return {**flags, "points": flags["gauges"], "points_crs": hill.CRS, "method": "thiessen"}, pd.DataFrame(rain, dates)


@pytest.fixture
def daily():
    return made_up(pd.date_range("1990-01-01", "2005-06-17"), 0.4)


@pytest.mark.parametrize("months", [1, 3, 12])
def test_both_indices_of_the_sample(months):
    sums = series("areal", **BASINS).rolling(months).sum()
    found = series("areal", **BASINS, index="spi", index_months=months)
    assert found.columns[0] == f"Upper Colorado_spi_{months}"
    assert_allclose(found, spi(sums), atol=1e-4)
    found = series("areal", **BASINS, index="percent", index_months=months, base_period="1966-1985")
    assert_allclose(found, percent(sums, slice("1966", "1985")), atol=1e-4)


def test_the_spi_of_an_arid_series_counts_its_zeros():
    flags, rain = made_up(pd.date_range("1950-01-01", periods=600, freq="MS"), 0.4)
    log = isohyet("points", **flags, index="spi", base_period="1961-1990", output="spi.csv").stderr
    assert_allclose(pd.read_csv("spi.csv", index_col=0), spi(rain, slice("1961", "1990")), atol=1e-4)
    assert f"{(rain == 0).sum().sum()} of 1800 values had no rain, yet their SPI is above -1" in log


@pytest.mark.parametrize("command", ["areal", "points"])
def test_dates_select_only_the_output(command):
    flags = {**BASINS, "index": "spi", "index_months": 6, "base_period": "1961-1980"}
    if command == "points":
        flags.update(points=COLORADO["gauges"], catchments=None)
    assert_allclose(series(command, **flags, from_="1988-03", to="1988-04"),
                    series(command, **flags)["1988-03":"1988-04"], atol=2e-3)


def test_days_are_summed_by_month_and_a_part_of_one_meets_the_same_part(daily):
    flags, rain = daily
    found = series("points", **flags, index="percent")
    assert_allclose(found[:-1], percent(rain[:"2005-05"].resample("MS").sum()), atol=1e-4)
    part = rain[(rain.index.month == 6) & (rain.index.day <= 17)].resample("AS").sum()
    assert_allclose(found.iloc[-1], 100 * part.iloc[-1] / part.mean(), atol=1e-4)


def test_other_sums_meet_the_same_dates(daily):
    flags, rain = daily
    flags["index"] = "percent"
    winters = rain[rain.index.month.isin([12, 1, 2])]["1990-12":].resample("AS-DEC").sum()
    assert_allclose(series("points", **flags, aggregate="year", months="12-2", from_="1990-12"), percent(winters),
                    atol=1e-4)
    summers = rain[rain.index.month.isin([7, 8])].resample("AS").sum()
    assert_allclose(series("points", **flags, aggregate="period", from_="2003-07", to="2003-08").iloc[0],
                    100 * summers.loc["2003-01-01"] / summers.mean(), atol=1e-4)
    years = rain[:"2004"].resample("AS").sum()
    assert_allclose(series("points", **flags, aggregate="mean-year", from_="2001", base_period="1990-2000").iloc[0],
                    100 * years["2001":].mean() / years[:"2000"].mean(), atol=1e-4)
    days = series("points", **flags, aggregate="day", from_="2004-02-28", to="2004-03-01")
    normals = [rain[rain.index.strftime("%m-%d") == day].mean() for day in ("02-28", "02-28", "03-01")]
    assert_allclose(days, 100 * rain["2004-02-28":"2004-03-01"] / np.array(normals), atol=1e-4)


def test_weeks_are_compared_by_their_share_of_the_same_dates():
    dates = pd.date_range("1990-01-01", periods=700, freq="7D")
    flags, rain = made_up(dates, 1)
    days = (rain.reindex(pd.date_range(dates[0], periods=4900), method="ffill") / 7)
    first = dates[300]
    normal = np.mean([days[first.replace(year=year):][:7].sum() for year in range(1990, 2003)], axis=0)
    found = series("points", **flags, index="percent", base_period="1990-2002")
    assert_allclose(found.loc[first], 100 * rain.loc[first] / normal, atol=1e-4)


def test_percent_is_empty_where_it_hardly_ever_rains():
    dates = pd.date_range("1980-01-01", periods=144, freq="MS")
    rain = np.where(dates.month == 7, 0.0, 40)[:, None] + np.arange(144)[:, None] % 5 / 10
    flags = hill.write_days(dates.strftime("%Y-%m-%d"), rain, hill.HillNetwork(gauges=1).places)
    log = isohyet("points", **flags, points="gauges.csv", points_crs=hill.CRS, index="percent", layout="long",
                  readings="depth", output="a.csv").stderr
    assert [row["date"][5:7] for row in read_rows("a.csv") if not row["percent_of_normal"]] == ["07"] * 12
    assert "12 of 144 values are empty, because the normal is nearly zero" in log
    assert "The base period is the whole record, 1980-1991" in log


@pytest.mark.parametrize("method", [{"method": "idw"}, {"method": "kriging"}, {"method": "idw", "keep_dry": True}])
def test_a_map_is_the_index_of_the_plain_maps(method):
    flags = {**made_up(pd.date_range("1960-01-01", periods=360, freq="MS"), 1, gauges=8)[0], **method,
             "points": None, "points_crs": None, "cell_size": 10_000}
    isohyet("surface", **flags, output="rain.tif")
    isohyet("surface", **flags, index="spi", index_months=2, from_="1988", output="spi.tif")
    plain, found = gdal.Open("rain.tif"), gdal.Open("spi.tif")
    sums = pd.DataFrame(plain.ReadAsArray().reshape(360, -1)[:, ::9].astype(float),
                        pd.date_range("1960", periods=360, freq="MS")).rolling(2).sum()
    assert_allclose(found.ReadAsArray().reshape(24, -1)[:, ::9], spi(sums)[-24:], atol=1e-3)
    band = found.GetRasterBand(2)
    assert (band.GetDescription(), band.GetUnitType()) == ("1988-02-01, SPI-2", "SPI")


def test_a_map_of_several_blocks_and_its_isohyets_say_what_they_hold():
    flags = {**COLORADO, "method": "idw", "cell_size": 2000}
    isohyet("surface", **flags, aggregate="mean-month", months="5", output="normal.tif")
    isohyet("surface", **flags, from_="1983-05", to="1983-05", output="may.tif")
    isohyet("surface", **flags, from_="1983-05", to="1983-05", index="percent", output="percent.nc")
    found = xarray.open_dataset("percent.nc").percent_of_normal
    assert found.units == "percent" and found.shape[-1] > 256
    expected = 100 * gdal.Open("may.tif").ReadAsArray() / gdal.Open("normal.tif").ReadAsArray()
    assert_allclose(gdal.Open("percent.nc").ReadAsArray(), expected, rtol=1e-4)
    isohyet("isohyets", surface="percent.nc", output="lines.csv")
    assert "rain_percent" in read_rows("lines.csv")[0]


@pytest.mark.parametrize("with_gauges", [True, False])
def test_the_index_of_a_slice_of_a_grid(with_gauges):
    dates = pd.date_range("1990-01-01", periods=144, freq="MS")
    flags = {**made_up(dates, 1, gauges=8)[0], "points": None, "points_crs": None, "method": "idw", "merge": "additive"}
    fields = np.random.default_rng(5).gamma(4, 5, (144, 1, 1)) + np.zeros((rain_grids.CELLS,) * 2)
    flags = {**(flags if with_gauges else {}), "catchments": hill.write_square(),
             "grid": rain_grids.write_raster("grid.tif", fields, names=dates.strftime("%Y-%m-%d"))}
    expected = percent(series("areal", **flags).rolling(2).sum())["1999-05":"1999-07"]
    found = series("areal", **flags, index="percent", index_months=2, from_="1999-05", to="1999-07", summary="mm.csv")
    assert_allclose(found, expected, atol=1e-2)
    months = series("areal", **flags, from_="1999-05", to="1999-07")
    assert float(read_rows("mm.csv")[0]["total_mm"]) == pytest.approx(months.square.sum(), abs=0.01)


@pytest.mark.parametrize("layout", ["wide", "long"])
def test_an_index_is_not_read_back_as_rain(layout):
    isohyet("areal", **BASINS, index="percent", layout=layout, output="index.csv")
    assert "holds an index" in refusal("extremes", series="index.csv", output="design.csv")


@pytest.mark.parametrize("options, words", [
    ({"base_period": "1982-1990"}, "at least 10 years"),
    ({"base_period": "1991-2020"}, "has 0 in 1991-2020"),
    ({"base_period": "1990"}, "Write it like 1961-1990"),
    ({"aggregate": "mean-year"}, "a mean over years has none"),
    ({"aggregate": "year", "index_months": 3}, "shorter than the year"),
    ({"aggregate": "period"}, "the base period has only 1"),
    ({"lower": "lower.csv"}, "only for depths"),
])
def test_refusals(options, words):
    assert words in refusal("areal", **BASINS, index="spi", **options, output="a.csv")


def test_a_short_or_changing_record_is_warned_of():
    log = isohyet("areal", **BASINS, index="spi", base_period="1971-2000", output="a.csv").stderr
    assert "covers only 20 whole years" in log and "the WMO asks for 30" in log and "--method auto" in log
