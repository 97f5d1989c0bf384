"""Kriging and the semivariogram against R's gstat, whose figures gstat/make_figures.R wrote, and on awkward records."""
import json
from itertools import groupby
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import COLORADO, isohyet, read_columns, read_rows, refusal

GSTAT = Path(__file__).with_name("gstat")
STORM = {"gauges": GSTAT / "gauges.csv", "gauges_crs": hill.CRS, "rain_field": "rain"}
FIGURES = {flags: list(rows) for flags, rows in groupby(read_rows(GSTAT / "kriging.csv"), lambda row: row["flags"])}
OUTPUTS = {"output": "rain_out.csv", "standard_error": "error.csv"}
GRID = {"extent": hill.EXTENT, "cell_size": hill.CELL}


def column(rows, name):
    return np.array([float(row[name]) for row in rows])


def at_cells(**flags):
    cells = hill.cell_centres()
    points = hill.write_sites("cells.csv", [f"c{i}" for i in range(len(cells))], cells)
    log = isohyet("points", **flags, points=points, points_crs=hill.CRS, **OUTPUTS).stderr
    return hill.read_series("rain_out.csv"), hill.read_series("error.csv"), log


@pytest.mark.parametrize("flags", FIGURES)
def test_points_and_blocks_equal_gstats(flags):
    def assert_figures(tolerance):
        rain, error = read_columns("rain_out.csv"), read_columns("error.csv")
        rows = [row for row in FIGURES[flags] if row["id"] in rain]
        assert len(rows) == len(rain) - 1
        assert_allclose([rain[row["id"]][0] for row in rows], column(rows, "rain"), rtol=tolerance)
        assert_allclose([error[row["id"]][0] ** 2 for row in rows], column(rows, "variance"), rtol=tolerance, atol=1e-7)

    isohyet("points", *flags.split(), **STORM, points=GSTAT / "points.csv", points_crs=hill.CRS, **OUTPUTS)
    assert_figures(1e-6)
    if FIGURES[flags][-1]["id"] == "square":
        dem = hill.write_dem() if "drift" in flags else None
        isohyet("areal", *flags.split(), **STORM, catchments=hill.write_square(), dem=dem, cell_size=500, **OUTPUTS)
        assert_figures(1e-3)


def test_merging_cells_for_a_block_hardly_moves_its_error():
    errors = []
    for cell_size in (270, 50):
        isohyet("areal", **STORM, range=6000, sill=90, catchments=hill.write_square(), cell_size=cell_size, **OUTPUTS)
        errors.append(read_columns("error.csv")["square"][0] ** 2)
    assert errors[1] == pytest.approx(errors[0], rel=0.005)


@pytest.mark.parametrize("method", [{"method": "auto"}, {"range": 7000, "nugget": 0.1, "drift": True, "max_gauges": 6}])
def test_the_standard_error_raster_is_that_of_the_cells_as_points(method):
    flags = {**hill.HillNetwork(months=14).write(), "dem": hill.write_dem(), **method}
    if "drift" not in method:
        # The points have heights of their own, to which a fresh fit would keep.
        isohyet("calibrate", **flags, output="model.json")
        flags["model"] = "model.json"
    rain, error, _ = at_cells(**flags)
    isohyet("surface", **flags, **GRID, output="rain.tif", standard_error="error.tif")
    assert_allclose(hill.read_cells("rain.tif"), rain, rtol=1e-5, atol=1e-5)
    assert_allclose(hill.read_cells("error.tif"), error, rtol=1e-5, atol=1e-5)
    assert rain.min() == 0 and error.max() > 1


@pytest.mark.parametrize("case, flags", [("plain", {}), ("drift", {"drift": True}), ("directional", {"directions": 4})])
def test_the_classes_equal_gstats(case, flags):
    isohyet("variogram", **STORM, cutoff=12000, lags=12, **flags, output="classes.csv")
    expected = [row for row in read_rows(GSTAT / "classes.csv") if row["case"] == case]
    for name in ("pairs", "distance_m", "semivariance"):
        assert_allclose(column(read_rows("classes.csv"), name), column(expected, name), rtol=1e-6)


@pytest.mark.parametrize("gstat", read_rows(GSTAT / "fits.csv"), ids=lambda row: row["variogram"])
def test_the_fit_is_as_close_as_gstats(gstat):
    isohyet("variogram", **STORM, cutoff=12000, lags=12, variogram=gstat["variogram"], output="classes.csv")
    pairs, distance, measured, fitted = (column(read_rows("classes.csv"), name)
                                         for name in ("pairs", "distance_m", "semivariance", "fitted"))
    assert np.sum(pairs / distance**2 * (fitted - measured) ** 2) <= 1.001 * float(gstat["weighted_squares"])


def test_an_output_that_ends_in_json_is_the_model():
    isohyet("variogram", **STORM, output="first.json", output_model="second.json")
    assert json.loads(Path("first.json").read_text())["parameters"]["sill"] > 0
    assert Path("first.json").read_text() == Path("second.json").read_text()


def test_pooling_recovers_a_planted_anisotropic_variogram():
    network, random = hill.HillNetwork(gauges=150, months=400), np.random.default_rng(2)
    east, north = (network.places[:, None, :2] - network.places[None, :, :2]).T
    sine, cosine = np.sin(np.radians(60)), np.cos(np.radians(60))
    lags = np.hypot(east * sine + north * cosine, (east * cosine - north * sine) / 0.5)
    field = random.multivariate_normal(np.zeros(150), np.exp(-lags / 3000) + 0.25 * np.eye(150), 400)
    network.rain = np.where(np.isnan(network.rain), np.nan, (10 + field) * random.uniform(1, 20, (400, 1)))
    flags = network.write()
    isohyet("variogram", **flags, anisotropy=True, output="classes.csv", output_model="model.json", report="plot.html")
    fitted = json.loads(Path("model.json").read_text())["parameters"]
    assert fitted["variogram"] == "exponential" and "<svg" in Path("plot.html").read_text(encoding="utf-8")
    assert fitted["range"] == pytest.approx(3000, rel=0.15)
    assert fitted["anisotropy_angle"] == pytest.approx(60, abs=6)
    assert fitted["anisotropy_ratio"] == pytest.approx(0.5, abs=0.08)
    assert fitted["nugget"] / fitted["relative_sill"] == pytest.approx(0.25, abs=0.08)

    total = fitted.pop("relative_sill") + fitted["nugget"]
    from_model = at_cells(**flags, to="1990", model="model.json")[0]
    assert_allclose(from_model, at_cells(**flags, to="1990", **{**fitted, "nugget": fitted["nugget"] / total})[0],
                    atol=1e-5)


@pytest.mark.parametrize("max_gauges", [None, 5])
@pytest.mark.parametrize("method", [
    {"method": "auto"}, {"method": "kriging"}, {"method": "kriging", "drift": True, "anisotropy": True},
    {"variogram": "gaussian", "range": 1e6, "sill": 50}], ids=str)
def test_nothing_stops_it(method, max_gauges):
    network = hill.HillNetwork(months=14, gap_share=0)
    network.places[1] = network.places[0]
    network.rain[0], network.rain[1] = 0, 7.5
    network.rain[2:5] = np.nan
    network.rain[3, 5], network.rain[4, 5:7] = 12, [10, 20]
    rain, error, log = at_cells(**network.write(), **method, max_gauges=max_gauges)
    assert (rain[0] == 0).all() and (rain[1] == 7.5).all() and np.isnan(rain[2]).all() and (rain[3] == 12).all()
    assert (rain[3:] >= 0).all() and (error[4:] >= 0).all() and np.median(rain[4]) == pytest.approx(15, abs=5)
    assert "only one gauge" in log and "all gauges were dry or read the same" in log
    assert ("singular" in log or "range" not in method) and ("ordinary kriging was used" in log) == ("drift" in method)


@pytest.mark.parametrize("method", ["auto", "kriging", "rbf", "irbfn"])
@pytest.mark.parametrize("gauges, rain", [(1, 4), (2, 4), (3, 4), (6, 0)])
def test_records_with_nothing_to_fit_to(method, gauges, rain):
    network = hill.HillNetwork(gauges=gauges, months=3)
    network.rain[:] = rain
    isohyet("areal", **network.write(), method=method, mean_centred="rbf" in method or None, dem=hill.write_dem(),
            catchments=hill.write_square(), output="series.csv")
    assert read_columns("series.csv")["square"] == [rain] * 3


def test_the_published_rbf_warns_where_it_runs_wild():
    assert "rbf swings widely" in isohyet("surface", **COLORADO, from_="1990", method="rbf", cell_size=50_000,
                                          output="a.tif").stderr


def test_refusals_name_the_remedy():
    square = {**STORM, "catchments": hill.write_square()}
    assert "pass --sill" in refusal("areal", **square, range=5000, nugget=8, output="a.csv")
    assert "Pass --dem" in refusal("areal", **square, drift=True, output="a.csv")
    assert "kriging or auto" in refusal("areal", **square, method="idw", **OUTPUTS)
    assert "--cutoff" in refusal("variogram", **STORM, cutoff=0.1, output="a.csv")
    assert not list(Path().glob("*.csv"))
