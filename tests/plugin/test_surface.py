"""Rainfall maps, masks and Thiessen polygons."""
import subprocess

import hill_network as hill
import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from shapes import box, ring, write_catchments
from support import CATCHMENTS, COLORADO, DEM, GAUGES, isohyet, read_rows, refusal, write

DOUBLE_PRECISION = ["--config", "GDAL_USE_AVX", "NO", "--config", "GDAL_USE_SSE", "NO"]


@pytest.mark.parametrize("algorithm, flags", [
    ("invdist:power=2", {"power": 2}),
    ("invdist:power=2.7", {"power": 2.7}),
    ("invdist:power=20", {"power": 20}),
    ("invdistnn:power=2:max_points=5:radius=1e6", {"power": 2, "max_gauges": 5}),
    ("invdistnn:power=1.5:max_points=99:radius=3000:nodata=-9999", {"power": 1.5, "radius": 3000}),
    ("nearest", {"method": "thiessen"})])
def test_idw_equals_gdal_grids(algorithm, flags):
    network = hill.HillNetwork(gauges=25, months=1)
    reported = np.isfinite(network.rain[0])
    hill.write_sites("reported.csv", np.array(network.ids)[reported],
                     np.c_[network.places[:, :2], network.rain[0]][reported])
    subprocess.run(["ogr2ogr", "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-oo",
                    "Z_POSSIBLE_NAMES=elevation",
                    "reported.gpkg", "reported.csv"], check=True)
    west, east, south, north = hill.EXTENT.split(",")
    subprocess.run(["gdal_grid", "-q", *DOUBLE_PRECISION, "-a", algorithm, "-txe", west, east, "-tye", north, south,
                    "-outsize", "400", "400", "reported.gpkg", "gdal.tif"], check=True)
    isohyet("surface", **network.write(), **flags, extent=hill.EXTENT, cell_size=50, output="rain.tif")
    assert gdal.Open("rain.tif").GetGeoTransform() == gdal.Open("gdal.tif").GetGeoTransform()
    assert_allclose(hill.read_cells("rain.tif"), hill.read_cells("gdal.tif"), rtol=1e-4, atol=1e-6)


def test_it_is_a_true_geotiff_in_the_local_utm_zone():
    isohyet("surface", **COLORADO, method="idw", from_="1989", aggregate="year", cell_size=1234.5, output="rain.tif")
    info = gdal.Info("rain.tif", format="json")
    assert info["driverShortName"] == "GTiff" and info["files"] == ["rain.tif"]
    assert info["geoTransform"][1::4] == [1234.5, -1234.5] and "UTM zone 13N" in info["coordinateSystem"]["wkt"]
    assert info["metadata"]["IMAGE_STRUCTURE"]["COMPRESSION"] == "DEFLATE"
    for band, date in zip(info["bands"], ["1989-01-01", "1990-01-01"], strict=True):
        facts = [band[name] for name in ("description", "type", "block", "noDataValue", "unit")]
        assert facts == [date, "Float32", [256, 256], -9999, "mm"]


def test_it_takes_another_rasters_grid_and_a_mask():
    flags = {**COLORADO, "method": "idw", "from_": "1990-12", "like": DEM}
    isohyet("surface", **flags, output="whole.tif")
    isohyet("surface", **flags, catchments=CATCHMENTS, co=["COMPRESS=LZW", "TILED=NO"], output="masked.tif")
    isohyet("mask", catchments=CATCHMENTS, like=DEM, output="mask.tif")
    dem, masked = gdal.Open(str(DEM)), gdal.Open("masked.tif")
    assert masked.GetGeoTransform() == dem.GetGeoTransform() and masked.GetSpatialRef().IsSame(dem.GetSpatialRef())
    inside = hill.read_cells("mask.tif") > 0
    assert 0.1 < inside.mean() < 0.9
    assert np.array_equal(hill.read_cells("masked.tif"), np.where(inside, hill.read_cells("whole.tif"), hill.NO_DATA))


def test_more_bands_than_are_worked_at_once():
    network = hill.HillNetwork(months=300)
    isohyet("surface", **network.write(), power=2, extent=hill.EXTENT, cell_size=hill.CELL, output="rain.tif")
    assert_allclose(hill.read_cells("rain.tif"), network.estimates(hill.cell_centres(), {"power": 2}), rtol=1e-5)


def test_refusals_name_the_remedy():
    flags = {**COLORADO, "method": "idw", "to": "1961-01"}
    assert "degrees" in refusal("surface", **flags, cell_size=0.01, output="rain.tif")
    assert "--like" in refusal("surface", **flags, like=DEM, cell_size=100, output="rain.tif")
    assert "NAME=VALUE" in refusal("surface", **flags, co="LZW", output="rain.tif")
    assert ".tif" in refusal("surface", **flags, output="rain.png")


def test_the_mask_holds_exact_shares():
    catchments = write_catchments(("wedge", [ring((0, 0), (2, 0), (0, 2))]), ("strip", [box(0.5, 0, 2, 0.25)]))
    isohyet("mask", catchments=catchments, cell_size=1000, separate=True, output="each.tif")
    isohyet("mask", catchments=catchments, cell_size=1000, output="both.tif")
    assert_allclose(hill.read_cells("each.tif"), [[0.5, 0, 1, 0.5], [0, 0, 0.125, 0.25]])
    assert_allclose(hill.read_cells("both.tif"), [[0.5, 0, 1, 0.5 + 0.25**2 / 2]])


def zones_in(path):
    dataset = ogr.Open(path)
    return [{**zone.items(), "drawn_area": zone.GetGeometryRef().GetArea()} for zone in dataset.GetLayer()]


@pytest.mark.parametrize("places_km, weights", [
    ([(50, 50)], {"0": 1}),
    ([(-10, 10), (20, 10)], {"0": 0.25, "1": 0.75}),
    ([(0, 3), (4, 3), (16, 3), (90, 3)], {"0": 0.1, "1": 0.4, "2": 0.5}),
    ([(5, 5), (5, 5), (15, 15)], {"0": 0.5, "2": 0.5})])
def test_thiessen_zones_of_awkward_networks(places_km, weights):
    gauges = hill.write_sites("gauges.csv", "0123", np.array(ring(*places_km)[:-1]), with_heights=False)
    isohyet("thiessen", gauges=gauges, gauges_crs=hill.CRS, catchments=hill.write_square(), output="zones.gpkg")
    zones = zones_in("zones.gpkg")
    assert {zone["gauge"]: zone["weight"] for zone in zones} == pytest.approx(weights)
    for zone in zones:
        assert [zone["area_km2"], zone["drawn_area"] / 1e6] == pytest.approx([400 * zone["weight"]] * 2)


def test_thiessen_zones_are_the_weights_of_the_series():
    ids = [gauge["id"] for gauge in read_rows(GAUGES)]
    rain = write("rain.csv", f"date,{','.join(ids)}\n2000-01-01{',1' * len(ids)}\n")
    isohyet("thiessen", gauges=GAUGES, catchments=CATCHMENTS, output="zones.gpkg")
    isohyet("areal", gauges=GAUGES, rain=rain, catchments=CATCHMENTS, method="thiessen", output="a.csv",
            weights="w.csv")
    zones = {(zone["catchment"], zone["gauge"]): zone["weight"] for zone in zones_in("zones.gpkg")}
    assert sum(zones.values()) == pytest.approx(8, abs=1e-9)
    weights = {(row["catchment"], row["gauge"]): float(row["weight"]) for row in read_rows("w.csv")}
    assert weights == pytest.approx(zones, abs=1e-6)


def test_a_map_ends_with_the_dem_unless_its_extent_is_given():
    gdal.Translate("west.tif", str(DEM), srcWin=[0, 0, 108, 119])  # up to 105.02 W
    options = {**COLORADO, "dem": "west.tif", "method": "fuzzy", "from_": "1990-12", "cell_degrees": 0.25}
    assert "ends where the DEM does" in isohyet("surface", **options, output="default.tif").stderr
    isohyet("surface", **options, extent="-109,-102,37,41", output="asked.tif")
    default = gdal.Open("default.tif")
    west, step = default.GetGeoTransform()[:2]
    longitudes = west + step * (np.arange(default.RasterXSize) + 0.5)
    has_data = default.ReadAsArray()[default.RasterYSize // 2] >= 0
    assert list(has_data) == list((longitudes > -109.52) & (longitudes < -105))
    assert gdal.Open("asked.tif").ReadAsArray().min() >= 0


def test_a_long_record_is_warned_of_its_size():
    days = np.arange("2000-01-01", "2003-01-01", dtype="datetime64[D]")
    write("days.csv", "date,050109,050114\n" + "".join(f"{day},1,{i % 7}\n" for i, day in enumerate(days)))
    options = {"gauges": GAUGES, "rain": "days.csv", "method": "idw", "cell_size": 1000, "crs": "EPSG:32613",
               "extent": "650000,660000,4440000,4460000", "output": "map.tif"}
    assert "1096 bands of 10 x 20 cells. The output comes to 0.877 MB" in isohyet("surface", **options).stderr
    assert "large map" not in isohyet("surface", **options, aggregate="month").stderr
