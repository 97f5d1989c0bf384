"""`isohyets`, on surfaces whose contours are known."""
import numpy as np
import pytest
from osgeo import gdal, ogr, osr
from support import CATCHMENTS, COLORADO, isohyet, refusal

CELL = 100
EAST, NORTH = np.meshgrid(*[(np.arange(101) - 50.0) * CELL] * 2)
CONE = 100 - np.hypot(EAST, NORTH) / 100  # 100 mm at the origin, and 10 mm less for each km


def raster(*bands, no_data=None, kind=gdal.GDT_Float32, scale=1):
    dataset = gdal.GetDriverByName("GTiff").Create("surface.tif", 101, 101, len(bands), kind)
    dataset.SetGeoTransform([-5_050, CELL, 0, 5_050, 0, -CELL])
    dataset.SetProjection(osr.GetUserInputAsWKT("EPSG:32630"))
    for number, values in enumerate(bands, 1):
        band = dataset.GetRasterBand(number)
        band.WriteArray(values)
        band.SetScale(scale)
        if no_data is not None:
            band.SetNoDataValue(no_data)
    return "surface.tif"


def features(path):
    dataset = ogr.Open(path)
    return [{**feature.items(), "shape": feature.GetGeometryRef().Clone()} for feature in dataset.GetLayer(0)]


def contour(surface, **options):
    isohyet("isohyets", surface=surface, output="lines.gpkg", polygons="bands.gpkg", **options)
    return features("lines.gpkg"), features("bands.gpkg")


def levels(lines):
    return sorted({line["rain_mm"] for line in lines})


@pytest.mark.parametrize("packed", [False, True])
def test_a_cone_gives_circles_and_rings(packed):
    lines, bands = contour(raster(CONE * 100, kind=gdal.GDT_Int16, scale=0.01) if packed else raster(CONE))
    assert levels(lines) == [30, 40, 50, 60, 70, 80, 90]
    for line in lines[-4:]:
        radii = np.hypot(*np.array(line["shape"].GetGeometryRef(0).GetPoints()).T[:2])
        np.testing.assert_allclose(radii, (100 - line["rain_mm"]) * 100, atol=3)
    assert [(band["min_mm"], band["max_mm"]) for band in bands] == [(low, low + 10) for low in range(20, 100, 10)]
    areas_km2 = [band["shape"].Area() / 1e6 for band in bands[-4:]]
    assert areas_km2 == pytest.approx(np.pi * np.array([7, 5, 3, 1]), rel=0.005)
    assert lines[0]["shape"].GetSpatialReference().GetAuthorityCode(None) == "32630"


@pytest.mark.parametrize("no_data", [-9999, np.nan, -3.4e38, 0.1])
def test_bands_are_valid_and_cover_just_the_data(no_data):
    # Whole numbers lie exactly on the levels, and zeros make a plateau.
    values = np.maximum(np.round(np.random.default_rng(1).normal(3, 4, CONE.shape)), 0)
    has_data = (CONE > 55) & (CONE < 90)
    lines, bands = contour(raster(np.where(has_data, values, no_data), no_data=no_data), interval=2)
    assert min(levels(lines)) == 2 and bands[0]["min_mm"] == 0
    assert all(band["shape"].IsValid() for band in bands)
    assert sum(band["shape"].Area() for band in bands) == pytest.approx(has_data.sum() * CELL**2, rel=1e-4)


def test_given_levels_and_intervals():
    lines, bands = contour(raster(CONE), levels="95, 50,10,500")
    assert levels(lines) == [50, 95]
    assert [(band["min_mm"], band["max_mm"]) for band in bands] == [(10, 50), (50, 95), (95, 500)]
    assert levels(contour(raster(CONE / 100), interval=0.1)[0]) == [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]


@pytest.mark.parametrize("depth", [0, 7.5, 10])
@pytest.mark.parametrize("options", [{}, {"levels": "10"}, {"interval": 5}])
def test_a_flat_surface_has_one_band_and_no_lines(depth, options):
    lines, [band] = contour(raster(np.full(CONE.shape, depth)), **options)
    assert not lines and band["min_mm"] <= depth <= band["max_mm"]
    assert band["shape"].Area() == pytest.approx(10_100**2)


@pytest.mark.parametrize("name", ["rain.tif", "rain.nc"])
def test_bands_are_chosen_by_date_or_number(name):
    isohyet("surface", **COLORADO, catchments=CATCHMENTS, method="idw", from_="1989-11", to="1990-02", cell_size=5_000,
            output=name)

    def dates(band):
        return sorted({polygon["date"] for polygon in contour(name, band=band)[1]})

    assert dates("1989-12-01") == dates("2") == dates("1989-12") == ["1989-12-01"]
    assert dates("1990") == ["1990-01-01", "1990-02-01"]
    assert len(dates("all")) == 4
    assert "Only the first" in isohyet("isohyets", surface=name, output="lines.shp").stderr
    assert "from 1989-11-01 to 1990-02-01" in refusal("isohyets", surface=name, band="5", output="lines.gpkg")


def test_both_layers_go_into_one_geopackage():
    isohyet("isohyets", surface=raster(CONE), output="map.gpkg|layername=lines", polygons="map.gpkg|layername=bands")
    dataset = ogr.Open("map.gpkg")
    assert {layer.GetName(): len(layer) > 0 for layer in dataset} == {"lines": True, "bands": True}


@pytest.mark.parametrize("values, options, words", [
    (CONE, {"interval": 1e-4}, "too fine"),
    (CONE, {"levels": "10;20"}, '"10;20" is not a number'),
    (CONE, {"levels": "10", "interval": 5}, "not both"),
    (CONE * 0 - 1, {}, "no data at 1"),
    (np.where(CONE > 50, CONE, -9999), {}, "declare it"),
])
def test_refusals(values, options, words, tmp_path):
    assert words in refusal("isohyets", surface=raster(values, no_data=-1), output="lines.gpkg", **options)
    assert [path.name for path in tmp_path.iterdir()] == ["surface.tif"]
