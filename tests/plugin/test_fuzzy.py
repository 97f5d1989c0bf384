"""Fuzzy IDW, and models with local parameters, in `points`, `surface` and `areal` against NumPy."""
import json
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import isohyet, read_columns, refusal, write

FUZZY = {"m": 2.3, "n": 1.4, "d_close": 1500, "h_close": 40, "operator": "min"}
CELLS = hill.cell_centres()
GRID = {"extent": hill.EXTENT, "crs": hill.CRS, "cell_size": hill.CELL}


def assert_all_three_give(expected, **flags):
    """`expected` is steps x cells. The points are the cells' centres, and take their heights from the DEM too."""
    points = hill.write_sites("cells.csv", [f"c{i}" for i in range(len(CELLS))], CELLS, with_heights=False)
    isohyet("points", **flags, points=points, points_crs=hill.CRS, output="points.csv")
    isohyet("surface", **flags, **GRID, output="surface.tif")
    isohyet("areal", **flags, catchments=hill.write_square(), cell_size=hill.CELL, output="areal.csv")
    assert_allclose(hill.read_series("points.csv"), expected, atol=2e-3)
    assert_allclose(hill.read_cells("surface.tif"), expected, rtol=1e-4, atol=2e-3)
    assert_allclose(hill.read_series("areal.csv")[:, 0], expected.mean(axis=1), atol=1e-3)


@pytest.mark.parametrize("operator", hill.OPERATORS)
def test_each_operator(operator):
    network, settings = hill.HillNetwork(), {**FUZZY, "operator": operator}
    assert_all_three_give(network.estimates(CELLS, settings), **network.write(), dem=hill.write_dem(), method="fuzzy",
                          **settings)


def test_the_steepest_orders_stay_in_range():
    network, settings = hill.HillNetwork(), {"m": 20, "n": 20, "d_close": 1, "h_close": 1, "operator": "product"}
    assert_all_three_give(network.estimates(CELLS, settings), **network.write(), dem=hill.write_dem(), method="fuzzy",
                          **settings)


@pytest.mark.parametrize("limit", [{"max_gauges": 4}, {"radius": 14_000}])
def test_limits_count_only_gauges_that_reported(limit):
    network = hill.HillNetwork()
    distances = np.linalg.norm(CELLS[:, None, :2] - network.places[None, :, :2], axis=2)
    weights = hill.grades(CELLS, network.places, FUZZY)
    expected = []
    for readings in network.rain:
        reported = np.where(np.isnan(readings), np.inf, distances)
        reach = limit.get("radius") or np.sort(reported, axis=1)[:, [limit["max_gauges"] - 1]]
        expected.append(hill.weighted_means(readings, weights * (reported <= reach)))
    assert_all_three_give(np.array(expected), **network.write(), dem=hill.write_dem(), method="fuzzy", **FUZZY, **limit)


@pytest.mark.parametrize("crs", ["EPSG:4326", "EPSG:3035"])
def test_a_dem_in_another_crs_gives_heights_to_cells_and_gauges(crs):
    network = hill.HillNetwork()
    network.places[:, 2] = hill.hillside(network.places[:, 0], network.places[:, 1])
    assert_all_three_give(network.estimates(CELLS, FUZZY), **network.write(with_heights=False),
                          dem=hill.write_dem(crs=crs), method="fuzzy", **FUZZY)


def test_no_data_is_counted_and_never_taken_as_a_height():
    network = hill.HillNetwork()
    flags = {**network.write(), "dem": hill.write_dem(no_data_west_of=hill.WEST + 5000), "method": "fuzzy", **FUZZY}
    assert "25" in isohyet("surface", **flags, **GRID, output="surface.tif").stderr.split("arning")[1]
    log = isohyet("areal", **flags, catchments=hill.write_square(), cell_size=hill.CELL, output="areal.csv").stderr
    assert "25" in log.split("arning")[1]

    found, expected = hill.read_cells("surface.tif"), network.estimates(CELLS, FUZZY)
    hole = CELLS[:, 0] < hill.WEST + 5000
    assert_allclose(found[:, ~hole], expected[:, ~hole], rtol=1e-4, atol=1e-4)
    assert_allclose(hill.read_series("areal.csv")[:, 0], found.mean(axis=1), atol=1e-3)
    # Each cell of the hole is estimated as if at some height within the gauges' range.
    heights = np.linspace(network.places[:, 2].min(), network.places[:, 2].max(), 2000)
    for cell in np.flatnonzero(hole)[::10]:
        column = np.column_stack([np.tile(CELLS[cell, :2], (len(heights), 1)), heights])
        assert abs(network.estimates(column, FUZZY) - found[:, [cell]]).max(axis=0).min() < 0.1


def test_missing_heights_are_refused_with_the_remedy():
    network = hill.HillNetwork()
    flags = {"method": "fuzzy", **GRID, "output": "surface.tif"}
    assert "--dem" in refusal("surface", **network.write(), **flags)
    assert "--elevation-field" in refusal("surface", **network.write(with_heights=False), **flags,
                                          dem=hill.write_dem(no_data_west_of=hill.WEST + 10_000))
    assert not Path("surface.tif").exists()


def test_grades_are_scaled_by_the_averages_in_table_1_of_chang_2005():
    """Pinglin, from the five other Feitsui gauges. Under the sum, the result depends on Ave-d and Ave-h."""
    distances, differences = np.array([6729, 14_011, 7654, 6468, 12_377]), np.array([320, 8, 168, 176, 250])
    rain = np.array([10, 50, 20, 70, 30])
    rows = [f"g{i},{hill.WEST + d * np.cos(i)},{hill.SOUTH + d * np.sin(i)},{200 + h},{mm}"
            for i, (d, h, mm) in enumerate(zip(distances, differences, rain))]
    isohyet("points", gauges=write("gauges.csv", "\n".join(["id,x,y,elevation,mm", *rows])), rain_field="mm",
            points=hill.write_sites("points.csv", ["Pinglin"], [[hill.WEST, hill.SOUTH, 200]]), gauges_crs=hill.CRS,
            points_crs=hill.CRS, method="fuzzy", operator="sum", m=2, n=1, h_close=0, output="out.csv")
    weights = (distances / 9448) ** -2 + (differences / 184) ** -1.0
    assert read_columns("out.csv")["Pinglin"] == [pytest.approx(np.average(rain, weights=weights), abs=0.01)]


@pytest.mark.parametrize("method, scope, periods", [
    ("idw", "gauge", "record"), ("idw", "network", "year"), ("idw", "network", "month"), ("idw", "gauge", "year"),
    ("fuzzy", "gauge", "record"), ("fuzzy", "network", "month"),
])
def test_a_place_takes_the_set_of_its_nearest_gauge_and_its_period(method, scope, periods):
    network = hill.HillNetwork()
    flags = {**network.write(), "dem": hill.write_dem()}
    isohyet("calibrate", **flags, method=method, scope=scope, periods=periods, to="1991", output="model.json")
    model = json.loads(Path("model.json").read_text())
    sets = {(local.get("gauge"), local.get("period")): local["parameters"] for local in model["local"]}
    assert len({json.dumps(parameters) for parameters in sets.values()}) > 1

    nearest = np.linalg.norm(CELLS[:, None, :2] - network.places[None, :, :2], axis=2).argmin(axis=1)
    expected = np.empty((len(network.rain), len(CELLS)))
    for step, period in enumerate(network.years if periods == "year" else network.months):
        for index, gauge in enumerate(network.ids):
            parameters = (sets.get((gauge, period)) or sets.get((gauge, None)) or sets.get((None, period))
                          or model["parameters"])
            expected[step, nearest == index] = network.estimates(CELLS[nearest == index], parameters)[step]
    assert_all_three_give(expected, **flags, model="model.json")
