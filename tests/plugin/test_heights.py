"""Units of height, ground beyond the gauges, and a given rise of rain with height."""
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from osgeo import gdal
from support import isohyet, refusal, write

FOOT = 0.3048


@pytest.fixture
def network():
    network = hill.HillNetwork(months=12)
    network.places[:, 2] = hill.hillside(*network.places[:, :2].T)
    return network


def inputs_of(network):
    return {**network.write(), "dem": hill.write_dem(), "catchments": hill.write_square(), "cell_size": hill.CELL}


def series(**options):
    isohyet("areal", **options, output="series.csv")
    return hill.read_series("series.csv")


def in_feet(unit="", crs=None):
    raster = gdal.Translate("feet.tif", "dem.tif", scaleParams=[[0, FOOT, 0, 1]], outputSRS=crs)
    if unit:
        raster.GetRasterBand(1).SetUnitType(unit)
    raster.FlushCache()
    return "feet.tif"


def test_gauges_in_feet_stop_the_run_until_their_unit_is_given(network):
    expected = series(**inputs_of(network))
    network.places[:, 2] /= FOOT
    inputs = inputs_of(network)
    assert "Pass --height-unit ft" in refusal("areal", **inputs, output="series.csv")
    assert series(**inputs, height_unit="ft") == pytest.approx(expected, abs=2e-3)
    assert "as if they were in feet" in isohyet("areal", **inputs, height_unit="m", output="series.csv").stderr
    table = Path("gauges.csv").read_text()
    for heading in ["elevation (ft)", "elev_ft", "Elevation [US survey foot]", "elevation (ft amsl)", "altitud (pies)"]:
        write("gauges.csv", table.replace("elevation", heading))
        assert series(**inputs) == pytest.approx(expected, abs=2e-3), heading
    assert series(**inputs, height_unit="ft") == pytest.approx(expected, abs=2e-3)


def test_a_dem_in_feet(network):
    inputs = inputs_of(network)
    expected = series(**inputs)
    assert "Pass --dem-unit ft" in refusal("areal", **{**inputs, "dem": in_feet()}, output="series.csv")
    assert series(**{**inputs, "dem": in_feet()}, dem_unit="ft") == pytest.approx(expected, abs=2e-3)
    for stated in [{"unit": "ftUS"}, {"unit": "Foot_US"}, {"unit": "Feet"}, {"crs": hill.CRS + "+6360"}]:
        assert series(**{**inputs, "dem": in_feet(**stated)}) == pytest.approx(expected, abs=2e-3), stated


def test_the_z_of_points_is_in_the_unit_of_their_vertical_crs(network):
    inputs = inputs_of(network)
    expected = series(**inputs)
    network.places[:, 2] /= FOOT
    network.write()
    gdal.VectorTranslate("gauges.gpkg", gdal.OpenEx("gauges.csv", gdal.OF_VECTOR, open_options=[
        "X_POSSIBLE_NAMES=x", "Y_POSSIBLE_NAMES=y", "Z_POSSIBLE_NAMES=elevation", "KEEP_GEOM_COLUMNS=NO"]),
        dstSRS=hill.CRS + "+6360", reproject=False)
    assert series(**{**inputs, "gauges": "gauges.gpkg", "gauges_crs": None}) == pytest.approx(expected, abs=2e-3)


def test_heights_that_differ_from_the_dem_are_warned_of(network):
    assert "DEM's" not in isohyet("areal", **inputs_of(network), output="series.csv").stderr
    network.places[3, 2] += 1500
    assert "far from the DEM's height: 003" in isohyet("areal", **inputs_of(network), output="series.csv").stderr
    network.places[:, 2] += 400
    assert "differ from the DEM's by 400 m" in isohyet("areal", **inputs_of(network), output="series.csv").stderr


@pytest.mark.parametrize("height, side", [(4000, "above the highest"), (-100, "below the lowest")])
@pytest.mark.parametrize("options, effect", [({}, "estimated as at"), ({"drift": True}, "drift is extrapolated")])
def test_ground_beyond_the_gauges_is_warned_of(network, options, effect, height, side):
    points = hill.write_sites("points.csv", ["far", "near"], [[*network.places[0, :2] + 50, height], network.places[1]])
    log = isohyet("points", **network.write(), **options, points=points, output="series.csv").stderr
    assert f"50% of the points is far {side} gauge" in log and effect in log


def test_points_with_no_crs_take_that_of_the_gauges(network):
    done = isohyet("points", **network.write(), points="gauges.csv", method="thiessen", output="series.csv")
    assert f"is taken to be in the gauges' CRS, {hill.CRS}" in done.stderr
    reported = np.isfinite(network.rain)
    assert hill.read_series("series.csv")[reported] == pytest.approx(network.rain[reported])
    degrees = write("degrees.csv", "id,x,y\nA,9.1,45.2\n")
    assert "--points-crs" in refusal("points", **network.write(), points=degrees, output="series.csv")


@pytest.mark.parametrize("method", ["mean", "thiessen", "idw", "kriging", "auto"])
def test_the_gradient_of_one_gauge_is_a_straight_line(method):
    gauges = write("one.csv", f"id,x,y,elevation,mm\nA,{hill.WEST},{hill.SOUTH},300,20\n")
    rain = series(gauges=gauges, gauges_crs=hill.CRS, rain_field="mm", dem=hill.write_dem(), method=method, gradient=5,
                  catchments=hill.write_square())
    assert rain == pytest.approx(20 * (1 + 0.05 * (900 - 300) / 100), abs=2e-3)


def test_the_gradient_equals_idw_of_reduced_readings(network):
    def profile(heights):
        return 1 + 0.06 * (heights - network.places[:, 2].mean()) / 100

    cells = hill.cell_centres()
    weights = hill.grades(cells, network.places, {"power": 2})
    expected = hill.weighted_means(network.rain / profile(network.places[:, 2]), weights) * profile(cells[:, 2])
    options = {**inputs_of(network), "method": "idw", "gradient": 6}
    assert series(**options).ravel() == pytest.approx(expected.mean(axis=1), abs=2e-3)
    isohyet("surface", **options, output="map.tif")
    assert hill.read_cells("map.tif") == pytest.approx(expected, abs=2e-3)


def test_the_standard_error_follows_the_gradient(network):
    options = {**inputs_of(network), "gradient": 6, "range": 8000, "sill": 50, "standard_error": "error.csv"}
    centre = (hill.WEST + hill.SIDE / 2, hill.SOUTH + hill.SIDE / 2)
    series(**options, estimate="centroid")
    raised = hill.read_series("error.csv")
    series(**{**options, "gradient": None}, estimate="centroid")
    factor = 1 + 0.06 * (hill.hillside(*centre) - network.places[:, 2].mean()) / 100
    assert raised == pytest.approx(factor * hill.read_series("error.csv"), abs=2e-3)


def test_a_gradient_that_cannot_apply_is_refused(network):
    inputs = {**inputs_of(network), "gradient": 5, "output": "series.csv"}
    assert "Pass --dem" in refusal("areal", **{**inputs, "dem": None})
    assert "count it twice" in refusal("areal", **inputs, drift=True)
