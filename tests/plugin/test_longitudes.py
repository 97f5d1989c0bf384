"""The 180th meridian, longitudes from 0 to 360, the poles, and grids in degrees."""
import numpy as np
import pytest
from globe import (
    box_area_km2, box_ring, field_of, mean_over_box, wrapped, write_catchment, write_gauges, write_raster,
)
from osgeo import gdal
from support import isohyet, read_columns, read_rows, refusal

FIJI = [(179.3, -17.1, 5), (179.6, -16.7, 15), (179.9, -16.9, 35), (-179.8, -16.4, 25), (-179.7, -17.0, 55),
        (-179.5, -16.6, 45)]
BOX = (179.4, 180.3, -17.1, -16.5)
FORMS = {
    "past 180": ([box_ring(*BOX)], "EPSG:4326"),
    "jumping": ([box_ring(179.4, -179.7, *BOX[2:])], "EPSG:4326"),
    "split": ([box_ring(179.4, 180, *BOX[2:]), box_ring(-180, -179.7, *BOX[2:])], "EPSG:4326"),
    "Fiji grid": ([box_ring(*BOX)], "EPSG:3460"),
    "Pacific Mercator": ([box_ring(*BOX)], "EPSG:3832"),
    "Web Mercator": ([box_ring(*BOX)], "EPSG:3857"),
}


def mean_rain(**options):
    isohyet("areal", **options, output="series.csv")
    return read_columns("series.csv")["C"][0]


def cells_of(path):
    return np.ma.masked_equal(gdal.Open(path).ReadAsArray(), -9999)


@pytest.mark.parametrize("method", ["thiessen", "idw"])
@pytest.mark.parametrize("form", FORMS)
def test_a_catchment_across_180_degrees(form, method):
    rain = mean_rain(**write_gauges(FIJI), catchments=write_catchment(*FORMS[form]), method=method, summary="s.gpkg")
    assert rain == pytest.approx(mean_over_box(FIJI, BOX, method), rel=2e-3)
    assert field_of("s.gpkg", "area_km2") == [pytest.approx(box_area_km2(BOX), rel=5e-3)]


@pytest.mark.parametrize("form", ["Fiji grid", "split"])
def test_thiessen_polygons_across_180_degrees(form):
    gauges = write_gauges(FIJI)["gauges"]
    isohyet("thiessen", gauges=gauges, catchments=write_catchment(*FORMS[form]), output="polygons.gpkg")
    rain = [FIJI[int(name[1:])][2] for name in field_of("polygons.gpkg", "gauge")]
    assert np.dot(rain, field_of("polygons.gpkg", "weight")) == pytest.approx(
        mean_over_box(FIJI, BOX, "thiessen"), rel=2e-3)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3857"])
@pytest.mark.parametrize("form", [None, "split"])
def test_a_map_across_180_degrees_does_not_span_the_globe(form, crs):
    done = isohyet("surface", **write_gauges(FIJI), method="idw", crs=crs, cell_size=20_000, output="map.tif",
                   catchments=form and write_catchment(*FORMS[form]))
    cells = cells_of("map.tif")
    assert 5 <= cells.shape[1] <= 9 and cells.count() == cells.size
    assert "warning" not in done.stderr


@pytest.mark.parametrize("west", [-180, 0, -360])
def test_a_world_grid_shows_the_catchment_wherever_it_is_cut(west):
    like = write_raster("like.tif", west, -16.5, 0.1, np.zeros((6, 3600)))
    catchments = write_catchment(*FORMS["past 180"])
    isohyet("mask", catchments=catchments, like=like, output="mask.tif")
    columns = np.flatnonzero(cells_of("mask.tif").sum(axis=0) > 1e-3)
    assert sorted((west + 0.1 * columns + 0.05) % 360) == pytest.approx(179.45 + 0.1 * np.arange(9))
    isohyet("surface", **write_gauges(FIJI), method="idw", catchments=catchments, like=like, output="map.tif")
    assert cells_of("map.tif")[:, columns].mean() == pytest.approx(mean_over_box(FIJI, BOX, "idw"), rel=0.01)


def test_an_empty_map_is_warned_of():
    done = isohyet("surface", **write_gauges(FIJI), method="idw", catchments=write_catchment(*FORMS["split"]),
                   like=write_raster("like.tif", 170, -16, 0.1, np.zeros((10, 10))), output="map.tif")
    assert "No catchment lies on the grid" in done.stderr


@pytest.mark.parametrize("west, columns", [(179, 200), (-181, 200), (-180, 36000)])
def test_a_dem_across_180_degrees(west, columns):
    heights = 1000 * np.minimum((west + 0.01 * np.arange(columns) + 0.005 - 179) % 360, 2)
    dem = write_raster("dem.tif", west, -16, 0.01, np.tile(heights, (150, 1)))
    done = isohyet("areal", **write_gauges(FIJI), catchments=write_catchment(*FORMS["jumping"]), dem=dem, method="idw",
                   zone_count=1, zone_table="zones.csv", output="series.csv")
    assert "warning" not in done.stderr
    assert float(read_rows("zones.csv")[0]["mean_elevation_m"]) == pytest.approx(850, abs=1)


@pytest.mark.parametrize("method", ["thiessen", "idw"])
@pytest.mark.parametrize("form", ["ring", "cap", "projected"])
def test_a_catchment_round_a_pole(form, method):
    gauges = [(0, -88.5, 10), (100, -89, 20), (-170, -88.2, 40), (-80, -89.6, 5), (170, -87.5, 30)]
    circle = [(lon, -88) for lon in range(-180, 181, 2)]
    rings, crs = {"ring": ([circle[:-1] + circle[:1]], "EPSG:4326"),
                  "cap": ([box_ring(-180, 180, -90, -88)], "EPSG:4326"),
                  "projected": ([circle], "EPSG:3031")}[form]
    rain = mean_rain(**write_gauges(gauges), catchments=write_catchment(rings, crs), method=method, summary="s.gpkg")
    cap = (-180, 180, -90, -88)
    assert rain == pytest.approx(mean_over_box(gauges, cap, method), rel=3e-3)
    # A degree at the pole is 0.45% longer than on the sphere.
    assert field_of("s.gpkg", "area_km2") == [pytest.approx(1.009 * box_area_km2(cap), rel=2e-3)]


@pytest.mark.parametrize("seed", range(4))
def test_turning_everything_about_the_axis_changes_no_result(seed):
    random = np.random.default_rng(seed)
    middle = [-60, 5, 45, 80][seed]
    lon, lat = random.uniform(-0.8, 0.8, 12), middle + random.uniform(-0.4, 0.4, 12)
    rain = random.gamma(4, 8, 12).round(1)
    angles = np.linspace(0, 2 * np.pi, 9)[:-1]
    outline = np.column_stack([np.cos(angles), np.sin(angles) / 2]) * random.uniform(0.3, 0.6, (8, 1)) + [0, middle]
    ground = 800 + 500 * np.sin(np.arange(100) / 9) * np.cos(np.arange(100) / 14)[:, None]

    def results(turn, into_range):
        gauges = write_gauges(np.column_stack([into_range(lon + turn), lat, rain]))
        ring = np.column_stack([into_range(outline[:, 0] + turn), outline[:, 1]]).tolist()
        inputs = {**gauges, "catchments": write_catchment([ring + ring[:1]]),
                  "dem": write_raster("dem.tif", turn - 1, middle + 1, 0.02, ground)}
        means = [mean_rain(**inputs, method=method) for method in ("thiessen", "idw", "auto")]
        isohyet("surface", **inputs, cell_degrees=0.05, output="map.tif")
        return means, cells_of("map.tif").filled(-1)

    means, cells = results(0, wrapped)
    for turn, into_range in [(180 + random.integers(-5, 5) / 20, wrapped), (random.integers(200, 7000) / 20, np.array)]:
        turned_means, turned_cells = results(float(turn), into_range)
        # The cells of a catchment are laid out in the local UTM zone, which does not turn with it.
        assert turned_means == pytest.approx(means, rel=1e-3)
        assert turned_cells == pytest.approx(cells, abs=1e-3)


def test_a_grid_in_degrees():
    gauges = write_gauges(FIJI)
    assert "--cell-degrees 0.01" in refusal("surface", **gauges, crs="EPSG:4326", cell_size=0.01, output="map.tif")
    isohyet("surface", **gauges, method="idw", cell_degrees=0.01, extent="179.5,180.25,-17,-16.5", output="map.tif")
    raster = gdal.Open("map.tif")
    assert raster.GetGeoTransform() == (179.5, 0.01, 0, -16.5, 0, -0.01)
    assert (raster.RasterXSize, raster.RasterYSize) == (75, 50)
    assert "Leave out" in refusal("surface", **gauges, cell_degrees=0.01, crs="EPSG:3460", output="map.tif")


@pytest.mark.parametrize("strays", [[(0, 0, 20)], [(0, 0, 20), (0, 0, 30)], [(179.5, 16.8, 20)]])
def test_a_gauge_that_stretches_the_map_is_warned_of(strays):
    near = [(lon - 150 if lon > 0 else lon + 210, lat, mm) for lon, lat, mm in FIJI]
    gauges = write_gauges((near if strays[0][0] == 0 else FIJI) + strays)
    log = isohyet("surface", **gauges, method="idw", output="map.tif").stderr
    assert "far from all the others, and stretch the map: G6" in log and "unknown" not in log
