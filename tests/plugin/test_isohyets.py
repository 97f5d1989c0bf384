"""`isohyets`, on surfaces whose contours are known."""
import numpy as np
import pytest
from osgeo import gdal, ogr, osr
from scipy.ndimage import gaussian_filter, label
from support import CATCHMENTS, COLORADO, isohyet, refusal, write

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


def points_of(line):
    return np.vstack([part.GetPoints() for part in line["shape"]])[:, :2]


@pytest.mark.parametrize("degrees", [False, True])
def test_smoothing_is_a_gaussian_mean_of_the_cells_with_data(degrees):
    has_data = (CONE > 52) & (np.abs(EAST - 2_000) > 200)
    rough = CONE + np.random.default_rng(2).normal(0, 4, CONE.shape)

    def surface(values):
        dataset = gdal.Open(raster(np.where(has_data, values, -1), no_data=-1), gdal.GA_Update)
        if degrees:
            dataset.SetGeoTransform([10, 0.001, 0, 60.0505, 0, -0.001])
            dataset.SetProjection(osr.GetUserInputAsWKT("EPSG:4326"))
        return "surface.tif"

    # At 60 degrees north, a thousandth of a degree is 111.41 m northward and 55.80 m eastward.
    sigma = (300 / 111.41, 300 / 55.80) if degrees else 3
    expected = (gaussian_filter(rough * has_data, sigma, mode="constant", truncate=6)
                / gaussian_filter(1.0 * has_data, sigma, mode="constant", truncate=6).clip(1e-9))
    wanted = contour(surface(expected), levels="60,70,80,90")[1]
    lines, bands = contour(surface(rough), levels="60,70,80,90", smooth=300)
    assert len(lines) < 10 < 100 < len(contour(surface(rough), levels="60,70,80,90")[0])
    assert len(bands) == len(wanted) == 5
    for band, other in zip(bands, wanted):
        assert band["shape"].SymDifference(other["shape"]).Area() < 0.002 * other["shape"].Area()


def test_specks_go_from_lines_and_bands_and_the_rest_stays():
    spotted = CONE.copy()
    spotted[50, 75] += 30  # a peak of 0.01 km2 on the slope
    spotted[24:27, 49:52] -= 30  # a hollow of 0.09 km2
    spotted[50:53, 22:26] = 85  # a peak of 0.12 km2
    lines, bands = contour(raster(spotted), levels="60,70,80,90,99", min_area=0.1)
    assert [line["rain_mm"] for line in lines] == [60, 70, 80, 80, 90]
    assert [band["shape"].GetGeometryCount() for band in bands] == [1, 1, 1, 2, 1]
    assert sum(band["shape"].Area() for band in bands) == pytest.approx(10_100**2)
    untouched = contour(raster(CONE), levels="60,90")[0]
    assert all(np.array_equal(points_of(a), points_of(b)) for a, b in zip(untouched, (lines[0], lines[-1])))


def test_no_speck_is_left_on_a_rough_surface_and_no_larger_patch_is_lost():
    rough = 50 + 40 * gaussian_filter(np.random.default_rng(3).normal(0, 1, CONE.shape), 1.5)
    wet, count = label(rough > 58)
    cells = np.bincount(wet.ravel())[1:]
    assert (cells < 30).sum() > 20
    above = contour(raster(rough), levels="58", min_area=0.295)[1][-1]["shape"]
    for patch in range(1, count + 1):
        top = np.unravel_index(np.argmax(np.where(wet == patch, rough, 0)), rough.shape)
        peak = ogr.CreateGeometryFromWkt(f"POINT({EAST[top]} {-NORTH[top]})")
        assert above.Contains(peak) == (cells[patch - 1] >= 30)


def outline(*boxes):
    """As polygons in longitude and latitude."""
    corners = "{0} {2},{1} {2},{1} {3},{0} {3},{0} {2}"
    shapes = [ogr.CreateGeometryFromWkt(f"POLYGON(({corners.format(*box)}))") for box in boxes]
    write("boxes.csv", "name,WKT\n" + "".join(f'c{i},"{shape.ExportToWkt()}"\n' for i, shape in enumerate(shapes)))
    gdal.VectorTranslate("boxes.gpkg", "boxes.csv", srcSRS="EPSG:32630", dstSRS="EPSG:4326", accessMode="overwrite")
    return "boxes.gpkg"


def test_clipping_ends_at_the_joint_outline_and_sets_the_interval():
    lines, bands = contour(raster(CONE), catchments=outline((0, 700, -1_050, 1_050), (500, 1_050, -1_050, 1_050)))
    assert levels(lines) == list(range(86, 100, 2)) and len(lines) == 7
    assert sum(band["shape"].Area() for band in bands) == pytest.approx(1_050 * 2_100, rel=1e-5)
    for line in lines[2:]:
        assert line["shape"].GetGeometryCount() == 1
        assert line["shape"].Length() == pytest.approx(np.pi * (100 - line["rain_mm"]) * 100, rel=0.03)
    assert min(points_of(line)[:, 0].min() for line in lines) == pytest.approx(0, abs=0.01)


def test_settings_that_can_do_nothing_say_so():
    log = isohyet("isohyets", surface=raster(CONE), output="lines.gpkg", smooth=5, min_area=0.001,
                  catchments_crs="EPSG:4326").stderr
    assert log.count("has no effect on cells of ") == 2 and "--catchments-crs has no effect" in log
    assert "no data inside" in refusal("isohyets", surface="surface.tif", output="lines.gpkg",
                                       catchments=outline((9_000, 9_500, 0, 500)))
