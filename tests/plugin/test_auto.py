"""The default method, and runs that are cut into slices of time or tiles."""
import re
import subprocess
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from support import CATCHMENTS, COLORADO, DEM, PROGRAM, SAMPLE, flags, isohyet, read_rows


def test_it_is_the_default_and_logs_its_error_beside_that_of_idw():
    network = hill.HillNetwork(gauges=30)
    log = isohyet("areal", **network.write(), dem=hill.write_dem(), catchments=hill.write_square(),
                  output="a.csv").stderr
    own, idw = map(float, re.search(r"with heights.*: ([\d.]+) mm, against ([\d.]+) mm for IDW", log).groups())
    assert idw == pytest.approx(network.objective("rmse", {"power": 2}), rel=1e-3) and own < idw


def test_it_says_when_a_dem_would_help_and_when_the_ground_is_too_high():
    network = hill.HillNetwork()
    network.places[:, 2] /= 2
    square = {**network.write(), "catchments": hill.write_square(), "output": "a.csv"}
    log = isohyet("areal", **square).stderr
    assert "without heights" in log and "pass --dem" in log
    isohyet("calibrate", **network.write(), output="surveyed.json")
    log = isohyet("areal", **square, model="surveyed.json", dem=hill.write_dem()).stderr
    assert "far above the highest gauge" in log


def test_it_beats_idw_and_kriging_on_gauges_it_has_not_seen():
    isohyet("compare", **COLORADO, from_="1987", fold_table=SAMPLE / "folds.csv", methods="idw,kriging,auto",
            output="r.csv")
    best, second, _ = read_rows("r.csv")
    assert best["method"] == "auto" and float(best["rmse"]) < 0.9 * float(second["rmse"])
    assert abs(float(best["relative_bias"])) < 0.02 and 0.85 < float(best["coverage_90"]) < 0.95


def test_a_large_network_is_fitted_on_samples_and_uses_its_nearest_gauges():
    network = hill.HillNetwork(gauges=1600, months=6)
    log = isohyet("areal", **network.write(), catchments=hill.write_square(), cell_size=1000, output="a.csv").stderr
    own, idw = map(float, re.search(r"([\d.]+) mm, against ([\d.]+) mm", log).groups())
    assert "32 nearest gauges" in log and own < idw
    assert np.allclose(hill.read_series("a.csv")[:, 0], np.nanmean(network.rain, axis=1), rtol=0.03)


def in_parallel(command, options, *jobs):
    subprocess.run(["parallel", "--will-cite", "--halt=now,fail=1", "--quote", "--link", PROGRAM, command,
                    *flags(**options), *jobs], check=True)


@pytest.mark.parametrize("method", [{"method": "auto"}, {"method": "idw"}, {"method": "kriging", "max_gauges": 12}],
                         ids=str)
def test_slices_and_tiles_of_a_saved_model_give_exactly_the_whole(method):
    isohyet("calibrate", **COLORADO, from_="1988", **method, output="model.json")
    saved = {**COLORADO, "dem": DEM, "model": "model.json"}

    series = {**saved, "catchments": CATCHMENTS, "cell_size": 5000}
    isohyet("areal", **series, from_="1989", output="whole.csv")
    in_parallel("areal", series, "--from={}", "--to={}", "--output={}.csv", ":::", "1989", "1990")
    first, second = (Path(f"{year}.csv").read_text().splitlines() for year in (1989, 1990))
    assert first + second[1:] == Path("whole.csv").read_text().splitlines()

    maps = {**saved, "from_": "1990-10", "cell_size": 700}
    isohyet("surface", **maps, extent="300000,510000,4300000,4370000", output="whole.tif")
    in_parallel("surface", maps, "--extent={}", "--output=tile{#}.tif", ":::", "300000,370700,4300000,4370000",
                "370700,510000,4300000,4309100", "370700,510000,4309100,4370000")
    subprocess.run(["gdalbuildvrt", "-q", "joined.vrt", "tile1.tif", "tile2.tif", "tile3.tif"], check=True)
    assert np.array_equal(hill.read_cells("joined.vrt"), hill.read_cells("whole.tif"))
