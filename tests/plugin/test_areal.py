"""Catchment series, their weights and their elevation zones."""
import subprocess

import hill_network as hill
import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import ogr
from shapes import box, ring, write_catchments
from support import CATCHMENTS, COLORADO, DEM, GAUGES, RAIN, isohyet, read_columns, read_rows, refusal, shared_data

TRIANGLE = ("triangle", [ring((1.3, 2.1), (18.7, 5.5), (7.2, 17.9))])


@pytest.mark.parametrize("limit", [{}, {"max_gauges": 4}, {"radius": 16_000}], ids=str)
@pytest.mark.parametrize("method", [
    {"method": "mean"}, {"power": 2}, {"power": 0.7}, {"power": 20}, {"method": "kriging"}, {"method": "auto"},
    {"method": "irbfn", "mean_centred": True}], ids=str)
def test_the_series_is_the_mean_of_the_surfaces(method, limit):
    network = hill.HillNetwork(months=14, gap_share=0.25)
    network.rain += 60  # so that no cell is clipped at 0
    area = {"catchments": write_catchments(TRIANGLE), "cell_size": 700}
    flags = {**network.write(), "dem": hill.write_dem(), **area, **method, **limit}
    isohyet("areal", **flags, output="series.csv")
    isohyet("surface", **flags, output="rain.tif")
    isohyet("mask", **area, output="mask.tif")
    rain = hill.read_cells("rain.tif").astype(float)
    shares = hill.read_cells("mask.tif") * (rain != hill.NO_DATA)
    assert_allclose(hill.read_series("series.csv")[:, 0], (rain * shares).sum(axis=1) / shares.sum(axis=1), atol=1e-3,
                    rtol=0)


def test_nested_holed_multi_part_and_tiny_catchments():
    network = hill.HillNetwork()
    outer, inner, island = box(2, 2, 12, 12), box(4, 4, 9, 8), box(15, 15, 20, 19)
    catchments = write_catchments(("outer", [outer]), ("inner", [inner]), ("holed", [outer, inner]),
                                  ("island", [island]),
                                  ("both", [outer], [island]), ("tiny", [box(0.4, 19.4, 0.41, 19.41)]))
    isohyet("areal", **network.write(), catchments=catchments, power=2, cell_size=1000, output="series.csv")
    rain = {name: np.array(values) for name, values in read_columns("series.csv").items()}
    assert_allclose(100 * rain["outer"], 20 * rain["inner"] + 80 * rain["holed"], atol=0.01)
    assert_allclose(120 * rain["both"], 100 * rain["outer"] + 20 * rain["island"], atol=0.01)
    assert_allclose(rain["tiny"], network.estimates(hill.cell_centres()[:1], {"power": 2})[:, 0], atol=1e-3)


def test_the_centroid_is_a_point():
    network = hill.HillNetwork()
    isohyet("areal", **network.write(), catchments=write_catchments(TRIANGLE), power=3, estimate="centroid",
            output="a.csv")
    centroid = np.mean(TRIANGLE[1][0][:3], axis=0)
    assert_allclose(hill.read_series("a.csv"), network.estimates(centroid[None], {"power": 3}), atol=1e-3)


@pytest.mark.parametrize("method", [{"power": 2}, {"power": 8, "max_gauges": 5}, {"method": "auto", "dem": DEM}],
                         ids=str)
def test_the_default_cells_are_fine_enough(method):
    flags = {**COLORADO, "catchments": CATCHMENTS, "from_": "1990", **method}
    isohyet("areal", **flags, output="default.csv")
    isohyet("areal", **flags, cell_size=400, output="fine.csv")
    assert_allclose(hill.read_series("default.csv"), hill.read_series("fine.csv"), rtol=1e-3, atol=2e-3)


@pytest.mark.parametrize("crs, tolerance", [("EPSG:32613", 2e-3), ("EPSG:3857", 1e-5)])
@pytest.mark.parametrize("method", ["thiessen", "idw"])
def test_degrees_agree_with_the_same_data_projected(method, crs, tolerance):
    subprocess.run(["ogr2ogr", "-s_srs", "EPSG:4326", "-t_srs", crs, "-oo", "X_POSSIBLE_NAMES=lon", "-oo",
                    "Y_POSSIBLE_NAMES=lat", "-select", "id", "gauges.gpkg", GAUGES], check=True)
    flags = {"rain": RAIN, "catchments": CATCHMENTS, "from_": "1989", "method": method, "cell_size": 2000}
    isohyet("areal", gauges=GAUGES, **flags, output="degrees.csv")
    isohyet("areal", gauges="gauges.gpkg", **flags, output="projected.csv")
    assert_allclose(hill.read_series("projected.csv"), hill.read_series("degrees.csv"), rtol=tolerance, atol=1e-3)


@pytest.mark.parametrize("method", ["mean", "thiessen", "idw", "fuzzy", "kriging", "auto"])
def test_a_constant_field_comes_back_constant(method):
    network = hill.HillNetwork()
    network.rain[7] = np.where(np.isnan(network.rain[7]), np.nan, 123.4)
    flags = {**network.write(), "dem": hill.write_dem(), "method": method}
    isohyet("areal", **flags, catchments=write_catchments(TRIANGLE), output="series.csv")
    isohyet("surface", **flags, cell_size=1000, output="rain.tif")
    assert read_columns("series.csv")["triangle"][7] == 123.4
    assert_allclose(hill.read_cells("rain.tif")[7], 123.4, rtol=1e-6)


def test_gaps_sums_layouts_and_the_summary():
    network = hill.HillNetwork(months=24)
    network.rain[14] = np.nan
    flags = {**network.write(), "catchments": hill.write_square(), "method": "mean"}
    months = np.ma.masked_invalid(network.rain).mean(axis=1).filled(np.nan)
    isohyet("areal", **flags, layout="long", output="long.csv", summary="summary.gpkg")
    rows = read_rows("long.csv")
    assert rows[14] == {"date": "1991-03-01", "catchment": "square", "rain_mm": ""}
    assert_allclose([float(row["rain_mm"] or "nan") for row in rows], months, atol=1e-5)
    summary = ogr.Open("summary.gpkg")
    assert summary.GetLayer().GetNextFeature().items() == pytest.approx(
        {"catchment": "square", "area_km2": 400, "mean_mm": np.nanmean(months), "total_mm": None, "coverage": 23 / 24,
         "mean_annual_mm": months[:12].sum()})

    for options, expected in [({"aggregate": "year"}, [months[:12].sum(), np.nan]),
                              ({"aggregate": "year", "max_missing": 10}, [months[:12].sum(), np.nansum(months[12:])]),
                              ({"aggregate": "period", "max_missing": 4}, [np.nan]),
                              ({"aggregate": "period", "max_missing": 5}, [np.nansum(months)])]:
        isohyet("areal", **flags, **options, output="sums.csv")
        isohyet("surface", **flags, **options, cell_size=5000, output="sums.tif")
        assert_allclose(read_columns("sums.csv")["square"], expected, atol=1e-4)
        assert_allclose(hill.read_cells("sums.tif")[:, 0], np.nan_to_num(expected, nan=hill.NO_DATA), rtol=1e-6)


@pytest.mark.parametrize("method", ["thiessen", "idw", "auto"])
def test_the_weights_give_the_series(method):
    network = hill.HillNetwork()
    isohyet("areal", **network.write(), catchments=hill.write_square(), method=method, output="series.csv",
            weights="means.csv", step_weights="steps.csv")
    series = read_columns("series.csv")
    weights = np.zeros(network.rain.shape)
    for row in read_rows("steps.csv"):
        steps = slice(series["date"].index(row["from"]), series["date"].index(row["to"]) + 1)
        weights[steps, network.ids.index(row["gauge"])] = float(row["weight"])
    assert_allclose((weights * np.nan_to_num(network.rain)).sum(axis=1), series["square"], atol=1e-5)
    assert_allclose(weights.sum(axis=1), 1)
    assert_allclose([float(row["weight"]) for row in read_rows("means.csv")], weights.mean(axis=0), atol=1e-9)


def test_invalid_and_unnamed_polygons():
    bow_tie = [ring((2, 2), (10, 10), (10, 2), (2, 10))]
    halves = [ring((2, 2), (6, 6), (2, 10))], [ring((10, 2), (10, 10), (6, 6))]
    catchments = write_catchments(("a", bow_tie), ("a", *halves), (None, [box(0, 0, 5, 5)]),
                                  ("date", [box(0, 0, 5, 5)]))
    log = isohyet("areal", **hill.HillNetwork().write(), catchments=catchments, method="idw",
                  output="series.csv").stderr
    rain = read_columns("series.csv")
    assert list(rain) == ["date", "a", "a_2", "catchment_3", "date_2"] and "repaired: a" in log
    assert_allclose(rain["a"], rain["a_2"], atol=1e-4)


@pytest.mark.parametrize("method", ["thiessen", "idw", "auto"])
@pytest.mark.parametrize("rule, shares", [
    # The hillside rises 800 m to the east and 400 m to the north, from 300 m.
    ({"zone_breaks": "700,1100"}, [0.25, 0.5, 0.25]),
    ({"zone_interval": 500}, [1 / 16, 9 / 16, 6 / 16]),
    ({"zone_count": 4}, [0.25] * 4)], ids=str)
def test_elevation_zones_add_up_to_their_catchment(rule, shares, method):
    isohyet("areal", **hill.HillNetwork().write(), catchments=hill.write_square(), dem=hill.write_dem(), method=method,
            **rule, output="series.csv", zone_table="zones.csv")
    rain, zones = read_columns("series.csv"), read_rows("zones.csv")
    found, heights = (np.array([float(zone[name]) for zone in zones]) for name in ("area_km2", "mean_elevation_m"))
    assert_allclose(found / 400, shares, atol=0.006)
    assert found @ heights / 400 == pytest.approx(900, abs=0.1) and sorted(heights) == list(heights)
    by_zone = np.array([rain[zone["column"]] for zone in zones])
    assert_allclose(found @ by_zone / 400, rain["square"], atol=1e-4)
    assert by_zone[-1].sum() > 1.1 * by_zone[0].sum()


def test_the_ragged_rim_of_a_clipped_dem_takes_the_heights_beside_it():
    network = hill.HillNetwork()
    network.places[:, 2] = 5000
    log = isohyet("areal", **network.write(), catchments=hill.write_square(), method="idw", zone_count=1, cell_size=100,
                  dem=hill.write_dem(no_data_west_of=hill.WEST + 100), output="series.csv",
                  zone_table="zones.csv").stderr
    assert "no data for 0.5%" in log
    assert float(read_rows("zones.csv")[0]["mean_elevation_m"]) == pytest.approx(900, abs=0.1)


def test_refusals_name_the_remedy():
    flags = {**hill.HillNetwork().write(), "catchments": hill.write_square(), "output": "series.csv"}
    assert "degrees" in refusal("areal", **flags, cell_size=0.01)
    assert "Pass --dem" in refusal("areal", **flags, zone_count=3)
    assert '"7oo" is not a number' in refusal("areal", **flags, dem=hill.write_dem(), zone_breaks="7oo")
    assert "its fields: name" in refusal("areal", **flags, catchment_field="label")
    assert "--catchments-crs" in refusal("areal", **{**flags, "catchments": CATCHMENTS})


def test_ebro_runs_as_it_is():
    ebro = shared_data("ebro")
    log = isohyet("areal", gauges=ebro / "gauges.csv", gauges_crs="EPSG:23030", rain=ebro / "rain.csv",
                  catchments=ebro / "catchments.gpkg", dem=ebro / "dem.tif", to="1942", output="series.csv").stderr
    rain = hill.read_series("series.csv")
    assert rain.shape == (24, 57) and 40 < rain.mean() < 80 and "repaired" in log and "18 gauges" in log


def test_trentino_runs_as_it_is():
    trentino = shared_data("trentino")
    isohyet("areal", gauges=trentino / "gauges.csv", rain=trentino / "rain.csv", catchments=trentino / "square.gpkg",
            output="series.csv")
    rain = hill.read_series("series.csv")
    assert rain.shape == (18_262, 1) and 900 < rain.sum() / 50 < 1200
