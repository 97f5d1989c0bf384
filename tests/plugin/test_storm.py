"""The storm report, against pandas, a closed form and the depths of `design`."""
from pathlib import Path
from xml.etree import ElementTree

import hill_network as hill
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal
from support import SAMPLE, isohyet, refusal

STORMS = {name: SAMPLE / "storms" / file for name, file in
          [("gauges", "gauges.csv"), ("rain", "rain.csv"), ("catchments", "catchments.geojson")]}
STORM = {"from_": "2001-01-03", "to": "2001-01-07"}


def storm(**options):
    log = isohyet("storm", **options, output="peaks.csv").stderr
    return pd.read_csv("peaks.csv").set_index(["series", "duration"]), log


def page_text(path="storm.html"):
    return " ".join(ElementTree.fromstring(Path(path).read_text(encoding="utf-8")).itertext())


class Record:
    """Days at eight gauges up to 10 January 2001. That last year is too short to be in any fit."""

    def __init__(self, first_year=1971):
        dates, random = pd.date_range(f"{first_year}-01-01", "2001-01-10"), np.random.default_rng(4)
        common = random.gamma(0.7, 9, (len(dates), 1)) * (random.random((len(dates), 1)) < 0.3)
        self.rain = pd.DataFrame((common * random.gamma(8, 1 / 8, (len(dates), 8))).round(1), dates)
        self.rain["2001":] = 0.0
        self.places = hill.HillNetwork(gauges=8).places

    def flags(self):
        return {**hill.write_days(self.rain.index.strftime("%Y-%m-%d"), self.rain.values, self.places),
                "catchments": hill.write_square()}


def test_peaks_and_ranks_are_those_of_rolling_sums():
    record = Record()
    record.rain["2001-01-02":"2001-01-08"] = np.random.default_rng(1).gamma(2, 12, (7, 8)).round(1)
    record.rain.loc["2001-01-05", 2] = np.nan
    peaks, _ = storm(**record.flags(), **STORM, durations="1d,2d,3d")
    isohyet("areal", **record.flags(), output="series.csv")
    rain = record.rain.add_prefix("G").assign(square=pd.read_csv("series.csv").square.values)
    assert set(peaks.index.get_level_values("duration")) == {"1d", "2d", "3d"}
    for days in (1, 2, 3):
        sums = rain["2001-01-03":"2001-01-07"].rolling(days).sum()
        found = peaks.xs(f"{days}d", level="duration").loc[rain.columns]
        assert_allclose(found.depth_mm, sums.max(), atol=1e-3)
        starts = sums.dropna(axis=1, how="all").idxmax() - pd.Timedelta(days=days - 1)
        assert list(pd.to_datetime(found.start.dropna())) == list(starts)
    found = peaks.xs("1d", level="duration").loc[rain.columns]
    assert list(found["rank"]) == list(1 + (rain.resample("AS").max() > found.depth_mm + 1e-3).sum())
    assert list(found.missing_steps) == [0, 0, 1, 0, 0, 0, 0, 0, 0]


@pytest.mark.parametrize("options", [{}, {"durations": "1d"}, {"months": "11-3", "year_start": 1, "pooling": "none"}])
def test_a_design_depth_comes_back_with_its_return_period(options):
    record = Record()
    isohyet("design", **record.flags(), **options, return_periods="50", output="design.csv")
    design = pd.read_csv("design.csv").iloc[0]
    record.rain.loc["2001-01-04"] = design.depth_mm
    found = storm(**record.flags(), **options, **STORM, method="idw")[0].loc["square", "1d"]
    assert found.return_period == pytest.approx(50, rel=0.01)
    assert found.return_period_lower < 50 < found.return_period_fixed_steps < found.return_period_upper
    record.rain.loc["2001-01-04"] = design.depth_mm / design.step_factor
    found = storm(**record.flags(), **options, **STORM, method="idw")[0].loc["square", "1d"]
    assert found.return_period_fixed_steps == pytest.approx(50, rel=0.01)


def test_a_gauge_is_rated_by_its_pooled_curve_and_a_cell_by_the_design_map():
    record = Record()
    flags = record.flags()
    isohyet("extremes", series="rain.csv", gauges="gauges.csv", gauges_crs=hill.CRS, pooling="regional",
            durations="1d", return_periods="20", output="depths.csv")
    depths = pd.read_csv("depths.csv")
    record.rain.loc["2001-01-04"] = [depths.depth_mm[0], depths.upper_mm[1], depths.lower_mm[2], 1e3, 1, 60, 60, 60]
    day = {"from_": "2001-01-04", "to": "2001-01-04", "durations": "1d", "cell_size": 2000}
    peaks, _ = storm(**record.flags(), **day, map="total.tif", rarity_map="years.tif", report="storm.html")
    gauges = peaks.xs("1d", level="duration")
    assert_allclose([gauges.return_period.G0, gauges.return_period_lower.G1, gauges.return_period_upper.G2], 20, 0.01)
    assert (gauges.return_period.G3, gauges.return_period.G4) == (10_000, 1)
    assert "over 200 years" in page_text()

    isohyet("design", **flags, durations="1d", return_periods="20", like="total.tif", map="t20.tif", output="d.csv")
    total, years, t20 = (gdal.Open(name).ReadAsArray() for name in ("total.tif", "years.tif", "t20.tif"))
    assert total.max() == pytest.approx(1000, rel=1e-4)
    is_clear = abs(total / t20 - 1) > 0.01
    assert ((years > 20) == (total > t20))[is_clear].all() and 0.05 < (years > 20).mean() < 0.95


def test_a_gaussian_storm_has_its_closed_form_depth_area_curve():
    sigma_km, side = 8, np.arange(-30, 31, 2.0)
    x, y = (each.ravel() for each in np.meshgrid(side, side))
    shape = np.exp(-(x ** 2 + y ** 2) / (2 * sigma_km ** 2))
    places = np.column_stack([hill.WEST + 1000 * x, hill.SOUTH + 1000 * y, 0 * x])
    flags = hill.write_days(["2001-01-01", "2001-01-02", "2001-01-03"], np.outer([30, 100, 50], shape).round(3), places)
    _, log = storm(**flags, depth_area="areas.csv", report="storm.html")
    table = pd.read_csv("areas.csv").query("area_km2 <= 2000")
    spread = table.area_km2.clip(lower=1e-6) / (2 * np.pi * sigma_km ** 2)
    assert_allclose(table.depth_mm, table.duration.map({"1d": 100, "2d": 150, "3d": 180}) * -np.expm1(-spread) / spread,
                    rtol=0.01)
    assert set(table[table.duration == "2d"].start) == {"2001-01-02"} and len(table) == 3 * 12
    assert "There are no return periods" in log and "at least 10 years" in page_text()


def test_a_short_record_gives_depths_and_says_why_there_is_no_more():
    record = Record(1995)
    record.rain.loc["2001-01-04"] = 200.0
    peaks, log = storm(**record.flags(), rarity_map="years.tif", report="storm.html")
    assert peaks.return_period.isna().all() and (peaks.start == "2001-01-04").all()
    assert_allclose(peaks.depth_mm, 200, rtol=1e-3)
    assert "wettest in the mean of the gauges, from 2001-01-04 to 2001-01-04" in log
    assert "There are no return periods" in page_text() and (gdal.Open("years.tif").ReadAsArray() == -9999).all()


def test_the_report_of_the_sample_has_every_part_in_inches():
    peaks, _ = storm(**STORMS, from_="2013-02-01", to="2013-02-04", output_unit="inch", report="storm.html")
    text = page_text()
    for part in ("The storm's total (inch)", "Mass curves", "Hyetograph", "Depth-area curves", "Where it ranks",
                 f"{peaks.depth_inch.max():.2f} inch in 4d"):
        assert part in text
    assert peaks.return_period.notna().sum() > len(peaks) / 2


@pytest.mark.parametrize("options, words", [
    ({"durations": "10d"}, "longer than the storm"),
    ({"from_": "1990"}, "over a year"),
    ({"from_": "2005", "to": "2005"}, "select no step"),
    ({"areal_factor": "big"}, "--areal-factor"),
    ({"step": "1h"}, "would split readings"),
])
def test_refusals(options, words):
    assert words in refusal("storm", **Record().flags(), **{**STORM, **options}, output="peaks.csv")
