"""Bounds and standard errors, against rain that the program was not shown."""
import hill_network as hill
import numpy as np
import pytest
from hill_network import read_series
from showers import Showers, read_members
from support import isohyet, read_rows, refusal, write

BOUNDS = {"output": "rain_mm.csv", "lower": "lower.csv", "upper": "upper.csv"}


def bounded(command, **options):
    isohyet(command, **options, **BOUNDS)
    return [read_series(path) for path in BOUNDS.values()]


def interval_score(truth, lower, upper):
    return np.mean(upper - lower + 20 * np.maximum(0, np.maximum(lower - truth, truth - upper)))


@pytest.mark.parametrize("method", ["auto", "kriging"])
def test_the_interval_holds_in_light_and_heavy_rain(method):
    showers = Showers()
    rain, lower, upper = bounded("points", **showers.write(), points="points.csv", method=method)
    assert (lower >= 0).all() and (lower <= rain + 1e-4).all() and (rain <= upper + 1e-4).all()
    held = (lower <= showers.truth) & (showers.truth <= upper)
    edges = np.quantile(rain[rain >= 0.1], [0, 0.25, 0.5, 0.75, 0.95, 1])
    for low, high in zip(edges, edges[1:]):
        assert 0.85 < held[(low <= rain) & (rain <= high)].mean() < 0.96, (low, high)
    assert np.mean((upper - rain)[rain >= 0.1]) > 1.3 * np.mean((rain - lower)[rain >= 0.1])


def test_another_confidence():
    showers = Showers()
    rain, lower, upper = bounded("points", **showers.write(), points="points.csv", confidence=60)
    assert ((lower <= showers.truth) & (showers.truth <= upper))[rain > 5].mean() == pytest.approx(0.6, abs=0.05)


def test_the_standard_error_follows_the_local_rain():
    showers = Showers()
    isohyet("points", **showers.write(), points="points.csv", output="rain_mm.csv", standard_error="error.csv")
    rain, error = read_series("rain_mm.csv"), read_series("error.csv")
    # The dry and the wet end of the same steps, which one scale for each step cannot tell apart.
    wet_steps = rain.mean(axis=1, keepdims=True) > 2
    for part in (rain < rain.mean(axis=1, keepdims=True) / 2, rain > 1.5 * rain.mean(axis=1, keepdims=True)):
        chosen = part & wet_steps
        assert np.mean(error[chosen] ** 2) == pytest.approx(np.mean((rain - showers.truth)[chosen] ** 2), rel=0.4)


def test_sums_and_catchments_have_intervals():
    showers = Showers(gauges=15, others=900, days=730)
    inputs = showers.write()
    rain, lower, upper = bounded("areal", **inputs, catchments=hill.write_square())
    truth = showers.truth.mean(axis=1, keepdims=True)
    assert 0.83 < ((lower <= truth) & (truth <= upper))[rain >= 0.1].mean() < 0.97

    lines = open("points.csv").read().splitlines(keepends=True)
    _, lower, upper = bounded("points", **inputs, points=write("few.csv", "".join(lines[:41])), aggregate="month")
    months = showers.dates.astype("datetime64[M]")
    sums = np.array([showers.truth[months == month, :40].sum(axis=0) for month in np.unique(months)])
    assert 0.83 < ((lower <= sums) & (sums <= upper)).mean() < 0.97


@pytest.mark.parametrize("options", [{"to": "2001-01-03"}, {"to": "2001-01-09", "aggregate": "period"}])
def test_a_map_has_the_bounds_of_points_at_its_cells(options):
    inputs = {**Showers(days=60).write(), **options, "range": 7000, "nugget": 0.1}
    isohyet("surface", **inputs, extent=hill.EXTENT, cell_size=hill.CELL, output="rain.tif", lower="lower.tif",
            upper="upper.nc")
    cells = hill.write_sites("cells.csv", map(str, range(400)), hill.cell_centres(), with_heights=False)
    _, lower, upper = bounded("points", **inputs, points=cells)
    assert hill.read_cells("lower.tif") == pytest.approx(lower, abs=1e-3)
    assert hill.read_cells("upper.nc") == pytest.approx(upper, abs=1e-3)


@pytest.mark.parametrize("command, options", [
    ("areal", {"to": "2001-02-28"}),
    ("areal", {"to": "2001-03-31", "aggregate": "month"}),
    ("areal", {"to": "2001-03-31", "aggregate": "dekad", "max_gauges": 8, "method": "kriging"}),
    ("points", {"to": "2001-03-31", "aggregate": "month"}),
    ("points", {"aggregate": "mean-month", "months": "6"}),
])
def test_bounds_from_moments_are_near_the_quantiles_of_members(command, options):
    inputs = Showers(gauges=20, others=6, days=730).write()
    targets = {"catchments": hill.write_square()} if command == "areal" else {"points": "points.csv"}
    rain, lower, upper = bounded(command, **inputs, **targets, **options, ensemble="members.csv", members=400)
    ensemble = read_members("members.csv")
    low, high = np.quantile(ensemble, [0.05, 0.95], axis=1)
    wet = rain >= 1
    assert np.mean((upper - lower)[wet] / (high - low)[wet]) == pytest.approx(1, abs=0.1)
    assert (ensemble < lower[:, None]).mean(axis=1)[wet].mean() == pytest.approx(0.05, abs=0.03)
    assert (ensemble > upper[:, None]).mean(axis=1)[wet].mean() == pytest.approx(0.05, abs=0.03)


def test_a_catchments_error_is_the_same_in_a_network_too_large_to_tabulate():
    random = np.random.default_rng(1)
    near = [f"N{i},{hill.WEST + x:.0f},{hill.SOUTH + y:.0f},{10 + x / 900:.1f}\n"
            for i, (x, y) in enumerate(random.uniform(0, 20_000, (100, 2)))]
    far = [f"F{i},{hill.WEST + 900 * (i % 80)},{hill.SOUTH + 100_000 + 900 * (i // 80)},5\n" for i in range(6000)]
    errors = []
    for lines in (near, near + far):
        isohyet("areal", gauges=write("gauges.csv", "id,x,y,mm\n" + "".join(lines)), gauges_crs=hill.CRS,
                rain_field="mm", catchments=hill.write_square(), cell_size=500, max_gauges=12, range=5000, sill=9,
                nugget=2, output="rain_mm.csv", standard_error="error.csv")
        errors.append(read_series("error.csv").item())
    assert errors[1] == pytest.approx(errors[0], rel=1e-4)


def test_compare_scores_the_intervals_that_points_gives():
    showers = Showers(gauges=40, others=0, days=200)
    inputs = showers.write()
    isohyet("compare", **inputs, methods="auto,idw2", test_ids=",".join(f"G{gauge}" for gauge in range(10)),
            output="ranking.csv", report="report.html")
    ranking = {row["method"]: row for row in read_rows("ranking.csv")}
    header, *lines = open("gauges.csv").read().splitlines(keepends=True)
    rain, lower, upper = bounded("points", **{**inputs, "gauges": write("rest.csv", header + "".join(lines[10:]))},
                                 points=write("test.csv", header + "".join(lines[:10])))
    wet = rain >= 0.1
    truth = showers.rain[:, :10]
    assert float(ranking["auto"]["interval_score"]) == pytest.approx(
        interval_score(truth[wet], lower[wet], upper[wet]), rel=0.01)
    heavy = rain >= np.quantile(rain[wet], 0.75)
    assert float(ranking["auto"]["coverage_q4"]) == pytest.approx(
        ((lower <= truth) & (truth <= upper))[heavy].mean(), abs=0.01)
    assert ranking["idw2"]["interval_score"] == "" and "Heaviest twentieth" in open("report.html").read()


@pytest.mark.parametrize("readings", ["7,,", "7,7,", "7,0,", "0,0,0", "7,7,7"])
def test_the_smallest_records(readings):
    gauges = "".join(f"G{i},{hill.WEST + 3000 * i},{hill.SOUTH},{mm}\n" for i, mm in enumerate(readings.split(",")))
    rain, lower, upper = (one.item() for one in bounded(
        "areal", gauges=write("gauges.csv", "id,x,y,mm\n" + gauges), gauges_crs=hill.CRS, rain_field="mm",
        catchments=hill.write_square()))
    assert 0 <= lower <= rain <= upper + 1e-4 < 100
    assert (upper - lower < 1e-3) == (readings in ("0,0,0", "7,7,7"))


def test_what_cannot_be_given_is_refused():
    inputs = {**Showers(days=10).write(), "points": "points.csv", "output": "rain_mm.csv"}
    assert "Use kriging or auto" in refusal("points", **inputs, method="idw", upper="upper.csv")
    assert "--lower and --upper" in refusal("points", **inputs, aggregate="period", standard_error="error.csv")
    assert "Pass --ensemble" in refusal("points", **inputs, members=5)
    assert "--confidence has no effect" in isohyet("points", **inputs, confidence=80).stderr


@pytest.mark.parametrize("options", [{"range": 4000, "sill": 1000, "nugget": 500}, {}])
def test_twin_gauges_give_their_own_reading(options):
    gauges = write("gauges.csv", "id,x,y,mm\na,500000,5000000,100\nb,500000,5000000,100\nc,505000,5000000,0\n"
                                 "d,500000,5005000,0\ne,495000,4996000,0\n")
    rain, lower, upper = bounded("points", gauges=gauges, gauges_crs=hill.CRS, rain_field="mm", **options,
                                 points=write("points.csv", "id,x,y\nat,500000,5000000\nbeside,500001,5000000\n"))
    assert [rain[0, 0], lower[0, 0], upper[0, 0]] == pytest.approx([100] * 3, abs=1e-3)
    assert lower[0, 1] < rain[0, 1] < 100 < upper[0, 1]
