"""Equally likely fields."""
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from osgeo import gdal
from showers import Showers, read_members
from support import isohyet, refusal

GIVEN = {"range": 7000, "nugget": 0.1}


def members_of(command, count, **options):
    isohyet(command, **options, members=count, ensemble="members.csv", output="rain_mm.csv")
    return read_members("members.csv")


def test_members_look_like_the_rain_that_was_hidden():
    showers = Showers()
    members = members_of("points", 9, **showers.write(), points="points.csv")
    truth = showers.truth
    assert (members >= 0.1).mean() == pytest.approx((truth >= 0.1).mean(), rel=0.08)
    assert np.quantile(members, 0.999) == pytest.approx(np.quantile(truth, 0.999), rel=0.12)
    assert members.mean() == pytest.approx(truth.mean(), rel=0.04)
    ranks = (members < truth[:, None]).sum(axis=1)[hill.read_series("rain_mm.csv") > 3]
    assert np.bincount(ranks) / len(ranks) == pytest.approx([0.1] * 10, abs=0.03)


def test_members_pass_through_the_gauges_that_reported():
    showers = Showers(days=30)
    showers.rain[::2, 0] = np.nan
    members = members_of("points", 5, **showers.write(), points="gauges.csv")
    assert np.nanmax(np.abs(members - showers.rain[:, None])) < 1e-3
    assert members[::2, :, 0].std(axis=1).max() > 0.5


@pytest.mark.parametrize("variogram", ["exponential", "gaussian", "matern"])
def test_members_are_correlated_as_the_errors_of_kriging_are(variogram):
    showers = Showers(gauges=8, others=30, days=1)
    showers.rain = showers.rain / 20 + 100  # so that members are nearly normal
    members = members_of("points", 1000, **showers.write(), points="points.csv", variogram=variogram, range=6000,
                         sill=10, nugget=0.1 if variogram == "gaussian" else 0)[0]
    r = np.linalg.norm(showers.places[:, None] - showers.places, axis=2) / 6000
    full = {"exponential": np.exp(-r), "gaussian": np.exp(-r * r) + 0.01 * (r == 0), "matern": (1 + r) * np.exp(-r)}
    covariance = full[variogram]
    system = np.block([[covariance[:8, :8], np.ones((8, 1))], [np.ones(8), 0]])
    weights = np.linalg.solve(system, np.vstack([covariance[:8, 8:], np.ones(30)]))[:8]
    errors = np.hstack([-weights.T, np.eye(30)])
    expected = errors @ covariance @ errors.T
    expected /= np.sqrt(np.outer(np.diag(expected), np.diag(expected)))
    pairs = np.triu_indices(30, 1)
    found = np.corrcoef(members.T)[pairs]
    # A finite set of waves misses each correlation by 0.05 to 0.08.
    assert np.abs(found - expected[pairs]).mean() < 0.1
    assert np.polyfit(expected[pairs], found, 1)[0] == pytest.approx(1, abs=0.15)


@pytest.mark.parametrize("memory, least, most", [(0, -0.08, 0.08), (0.8, 0.4, 0.85)])
def test_members_remember_the_last_step_if_the_record_does(memory, least, most):
    members = members_of("points", 20, **Showers(others=10, days=400, memory=memory).write(), points="points.csv")
    heavy = hill.read_series("rain_mm.csv")[:, None] > 3
    scores = np.argsort(np.argsort(members, axis=1), axis=1)
    pairs = np.broadcast_to(heavy[1:] & heavy[:-1], scores[1:].shape)
    assert least < np.corrcoef(scores[1:][pairs], scores[:-1][pairs])[0, 1] < most


@pytest.mark.parametrize("command", ["points", "areal"])
def test_members_depend_on_the_seed_alone(command):
    showers = Showers(others=5, days=90, memory=0.6)
    showers.rain[np.random.default_rng(2).uniform(size=showers.rain.shape) < 0.02] = np.nan
    targets = {"points": "points.csv"} if command == "points" else {"catchments": hill.write_square()}
    inputs = {**showers.write(), **targets, **GIVEN}
    whole = members_of(command, 4, **inputs, threads=1)
    assert np.array_equal(members_of(command, 4, **inputs, threads=3), whole)
    assert np.array_equal(members_of(command, 2, **inputs, from_="2001-02", to="2001-02"), whole[31:59, :2])
    assert members_of(command, 4, **inputs, aggregate="month")[1] == pytest.approx(whole[31:59].sum(axis=0), abs=0.01)
    assert not np.allclose(members_of(command, 4, **inputs, seed=2), whole)


def test_a_gradient_raises_the_members_too():
    network = hill.HillNetwork()
    inputs = {**network.write(), **GIVEN, "catchments": hill.write_square(), "dem": hill.write_dem(), "gradient": 10}
    members = members_of("areal", 50, **inputs)
    assert members.mean() == pytest.approx(hill.read_series("rain_mm.csv").mean(), rel=0.03)


@pytest.mark.parametrize("name", ["members.tif", "members.nc"])
def test_maps_of_members(name):
    showers = Showers(gauges=12, days=40)
    wettest = np.argmax(showers.rain[:-1].mean(axis=1))
    inputs = {**showers.write(), **GIVEN, "from_": showers.dates[wettest], "to": showers.dates[wettest + 1]}
    isohyet("surface", **inputs, extent=hill.EXTENT, cell_size=200, members=3, ensemble=name, output="rain.tif")
    maps = gdal.Open(name).ReadAsArray().reshape(2, 3, 100, 100)
    columns, rows = ((showers.places[:12] - [hill.WEST, hill.SOUTH]) // 200).astype(int).T
    for member in range(3):
        assert maps[:, member, 99 - rows, columns] == pytest.approx(showers.rain[wettest:wettest + 2], abs=1e-3)
    assert maps.min() >= 0 and not np.allclose(maps[0, 0], maps[0, 1], atol=0.5)

    west = f"{hill.WEST},{hill.WEST + 6000},{hill.SOUTH},{hill.SOUTH + hill.SIDE}"
    isohyet("surface", **inputs, extent=west, cell_size=200, members=3, ensemble="west.tif", output="rain.tif")
    part = gdal.Open("west.tif")
    assert part.ReadAsArray().reshape(2, 3, 100, 30) == pytest.approx(maps[..., :30], abs=1e-3)
    assert part.GetRasterBand(5).GetDescription() == f"{showers.dates[wettest + 1]}, member 2"


def test_export_writes_one_member():
    members = members_of("areal", 3, **Showers(days=30).write(), **GIVEN, catchments=hill.write_square())
    export = {"series": "members.csv", "format": "swmm", "output": "swmm"}
    assert "--member 1" in refusal("export", **export)
    assert "no member 4" in refusal("export", **export, member=4)
    isohyet("export", **export, member=2)
    lines = [line for path in Path("swmm").glob("*.dat") for line in path.read_text().splitlines() if line[:1] != ";"]
    assert sum(float(line.split()[-1]) for line in lines) == pytest.approx(members[:, 1].sum(), abs=0.02)
