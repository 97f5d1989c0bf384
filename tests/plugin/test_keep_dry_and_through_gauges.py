"""--keep-dry and --through-gauges."""
import hill_network as hill
import numpy as np
import pytest
from osgeo import gdal
from showers import Showers
from support import isohyet, write


def test_keep_dry_gives_the_share_of_the_gauges_and_keeps_the_water():
    showers = Showers(gauges=15)
    inputs = {**showers.write(), "points": "points.csv"}
    isohyet("points", **inputs, output="smooth.csv")
    isohyet("points", **inputs, keep_dry=True, output="dry.csv")
    smooth, dry = hill.read_series("smooth.csv"), hill.read_series("dry.csv")
    assert (smooth > 0).mean() > 1.3 * (showers.truth > 0).mean()
    assert (dry > 0).mean() == pytest.approx((showers.truth > 0).mean(), rel=0.03)
    assert dry.sum(axis=0) == pytest.approx(smooth.sum(axis=0), abs=0.01)


def test_keep_dry_is_the_same_on_a_map_and_keeps_a_catchment_whole():
    showers = Showers(gauges=15, days=150)
    inputs = {**showers.write(), "method": "idw", "keep_dry": True}
    cells = hill.write_sites("cells.csv", map(str, range(400)), hill.cell_centres(), with_heights=False)
    isohyet("points", **inputs, points=cells, aggregate="month", output="points.csv")
    isohyet("surface", **inputs, extent=hill.EXTENT, cell_size=hill.CELL, aggregate="month", output="map.tif")
    assert hill.read_cells("map.tif") == pytest.approx(hill.read_series("points.csv"), abs=0.01)

    isohyet("areal", **inputs, catchments=hill.write_square(), dem=hill.write_dem(), zone_count=2, output="areal.csv")
    series = hill.read_series("areal.csv")
    assert (series[:, 0] > 0).mean() == pytest.approx((showers.rain > 0).mean(), abs=0.02)
    assert series[:, 1:].mean(axis=1) == pytest.approx(series[:, 0], rel=0.01)


def storm():
    random = np.random.default_rng(3)
    places = random.uniform(0, hill.SIDE, (40, 2)).round()
    rain = np.append(120, random.gamma(4, 5, 39).round(1))
    rows = [f"G{i},{hill.WEST + x},{hill.SOUTH + y},{mm}\n" for i, ((x, y), mm) in enumerate(zip(places, rain))]
    gauges = write("gauges.csv", "id,x,y,mm\n" + "".join(rows))
    return places, rain, {"gauges": gauges, "gauges_crs": hill.CRS, "rain_field": "mm", "extent": hill.EXTENT,
                          "cell_size": 50, "output": "map.tif"}


def test_a_flattened_peak_is_told_of():
    *_, inputs = storm()
    log = isohyet("surface", **inputs).stderr
    assert "though the gauge G0 has 120 mm" in log and "--through-gauges" in log


def test_a_map_through_the_gauges():
    places, rain, inputs = storm()
    assert "peak" not in isohyet("surface", **inputs, through_gauges=True).stderr
    cells = gdal.Open("map.tif").ReadAsArray()
    columns, rows = (places[:, 0] // 50).astype(int), ((hill.SIDE - places[:, 1]) // 50).astype(int)
    assert cells[rows, columns] == pytest.approx(rain, abs=1e-3)
    # It rises to the gauge, and is not one spike.
    assert (cells > 100).sum() > 20 and cells.max() < 121
