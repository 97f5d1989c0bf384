"""The errors that the log and the report give, and the heights that they are of."""
import json
import re
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from osgeo import gdal
from showers import Showers
from support import isohyet, read_rows


def logged_errors(log):
    return [float(mm) for mm in re.search(r"RMSE .*?: ([\d.]+) mm, against ([\d.]+) mm", log).groups()]


@pytest.mark.parametrize("gauges", [3, 6])
def test_a_small_network_logs_what_compare_finds(gauges):
    showers = Showers(gauges=gauges, others=1, days=200)
    showers.rain[:120, 0] = np.nan
    inputs = showers.write()
    log = isohyet("points", **inputs, points="points.csv", output="series.csv").stderr
    isohyet("compare", **inputs, methods="auto,idw2", output="ranking.csv")
    rmse = {row["method"]: float(row["rmse"]) for row in read_rows("ranking.csv")}
    assert "refitted without the gauges scored" in log
    assert logged_errors(log) == pytest.approx([rmse["auto"], rmse["idw2"]], rel=0.005)


def test_a_large_network_does_not_call_its_error_cross_validated():
    log = isohyet("points", **Showers(days=20).write(), points="points.csv", output="series.csv").stderr
    assert "with the fit to all gauges" in log and "Cross-validated" not in log


def test_a_report_says_whose_error_it_quotes():
    inputs = Showers(days=20).write()
    isohyet("calibrate", **inputs, output="model.json")
    for model in ("model.json", None):
        isohyet("areal", **inputs, catchments=hill.write_square(), model=model, output="series.csv", report="r.html")
        assert ("the record that it was fitted to" in Path("r.html").read_text(encoding="utf-8")) == bool(model)


@pytest.fixture
def gullied():
    """Rain follows a plane, and the DEM is that plane cut by narrow gullies, in which every gauge stands."""
    network = hill.HillNetwork(gauges=25, gap_share=0)
    random = np.random.default_rng(5)
    network.rain = np.round(random.uniform(20, 60, (36, 1)) * hill.hillside(*network.places[:, :2].T) / 900
                            * random.normal(1, 0.05, network.rain.shape), 1)
    raster = gdal.Warp("rough.tif", hill.write_dem(), xRes=25, yRes=25, resampleAlg="bilinear")
    heights = raster.ReadAsArray() + 150 * np.sin(np.arange(raster.RasterXSize) * 2 * np.pi / 10)
    raster.GetRasterBand(1).WriteArray(heights)
    raster.FlushCache()
    network.places[:, 2] = hill.hillside(*network.places[:, :2].T) - 150
    return network


def test_gauges_in_gullies_neither_raise_the_rain_nor_paint_the_gullies(gullied):
    inputs = {**gullied.write(), "dem": "rough.tif"}
    isohyet("calibrate", **inputs, output="model.json")
    assert json.loads(Path("model.json").read_text())["parameters"]["dem_scale"] >= 250
    inputs.update(model="model.json", aggregate="period")
    isohyet("areal", **inputs, catchments=hill.write_square(), zone_breaks="400", zone_table="zones.csv",
            output="series.csv")
    truth = (gullied.rain / hill.hillside(*gullied.places[:, :2].T)).mean(axis=1).sum() * 900
    assert hill.read_series("series.csv")[0, 0] == pytest.approx(truth, rel=0.02)
    # Elevation zones are still of the true ground, which is 300 m at the lowest before the gullies.
    assert float(read_rows("zones.csv")[0]["lowest_m"]) < 220

    strip = f"{hill.WEST + 9000},{hill.WEST + 10000},{hill.SOUTH + 9000},{hill.SOUTH + 9100}"
    isohyet("surface", **inputs, extent=strip, cell_size=25, output="map.tif")
    row = gdal.Open("map.tif").ReadAsArray()[0]
    assert np.ptp(row - np.linspace(row[0], row[-1], len(row))) < 0.01 * row.mean()
