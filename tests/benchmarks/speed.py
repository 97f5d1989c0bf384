#!/usr/bin/python3
"""Times Isohyet beside NumPy, gdal_grid, QGIS and gstat on the same work, after checking that the results agree.

The exit status is 1 if a target is missed.
"""
import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path
from typing import Any

import numpy as np
from gauge_records import Array, read_rain
from network_folder import PROGRAM, read_rows
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from packaged import packaged_engine
from speed_inputs import BASIN, CRS, basin_catchments, daily_network, monthly_network, write_polygons
from timing import Timing, Verdicts, in_turns, isohyet, timed

HERE = Path(__file__).resolve().parent
VARIOGRAM: dict[str, Any] = {"range": 60_000, "sill": 1000, "nugget": 100}


def raster(path: str) -> Array:
    return gdal.Open(path).ReadAsArray()


def write_cells(catchments: Path, path: Path, cell_size: int) -> int:
    """The centres of the cells in each catchment, or else one point of it. Returns the number of catchments."""
    west, east, south, north = BASIN
    layer = ogr.Open(str(catchments))
    rows = []
    for index, feature in enumerate(layer.GetLayer(0)):
        inside = gdal.Rasterize("", str(catchments), format="MEM", outputBounds=[west, south, east, north],
                                xRes=cell_size, yRes=cell_size, burnValues=[1], where=f"name = '{feature['name']}'")
        down, across = np.nonzero(inside.ReadAsArray())
        centres = np.c_[west + (across + 0.5) * cell_size, north - (down + 0.5) * cell_size].tolist()
        rows += [(index, *point) for point in centres or [feature.geometry().PointOnSurface().GetPoint_2D()]]
    np.savetxt(path, rows, "%.10g", ",", header="catchment,x,y", comments="")
    return int(layer.GetLayer(0).GetFeatureCount())


def blas_gigaflops(precision: Any) -> float:
    matrix = np.ones((3000, 3000), precision)
    return 54 / min(timeit.repeat(lambda: matrix @ matrix[::-1].copy(), number=1, repeat=5))


class Basin:
    """The monthly network, in the working folder, as each tool wants it."""

    def __init__(self) -> None:
        self.record = record = monthly_network()
        self.flags = record.write(Path())
        self.maps: dict[str, Any] = {**self.flags, "extent": ",".join(map(str, BASIN)), "co": "COMPRESS=NONE",
                                     "output": "own.tif"}
        self.month = {**self.maps, "to": record.dates[0]}
        header = ",".join(["x", "y", *(f"m{step}" for step in range(len(record.dates)))])
        np.savetxt("steps.csv", np.c_[record.places[:, :2], record.rain.T], "%.10g", ",", header=header, comments="")
        subprocess.run(["ogr2ogr", "-a_srs", CRS, "-oo", "X_POSSIBLE_NAMES=x", "-oo", "Y_POSSIBLE_NAMES=y", "-oo",
                        "AUTODETECT_TYPE=YES", "steps.gpkg", "steps.csv"], check=True)

    @staticmethod
    def gdal_grid(algorithm: str, cell_size: int = 250, step: int = 0) -> list[Any]:
        west, east, south, north = BASIN
        return ["gdal_grid", "-q", "-a", algorithm, "-zfield", f"m{step}", "-txe", west, east, "-tye", north, south,
                "-outsize", (east - west) // cell_size, (north - south) // cell_size, "-ot", "Float32", "steps.gpkg",
                "peer.tif"]

    def assert_exact_idw(self, found: Array, cell_size: int, step: int = 0) -> None:
        """gdal_grid's power 2 is itself approximate, so every 50th row is also held to doubles."""
        x = np.arange(BASIN[0] + cell_size / 2, BASIN[1], cell_size)[None, :, None]
        y = np.arange(BASIN[3] - cell_size / 2, BASIN[2], -cell_size)[::50, None, None]
        weights = 1 / ((x - self.record.places[:, 0]) ** 2 + (y - self.record.places[:, 1]) ** 2)
        assert_allclose(found[::50], weights @ self.record.rain[step] / weights.sum(axis=2), rtol=1e-4)


class Benchmark:
    def __init__(self, runs: int) -> None:
        self.runs = runs
        self.basin = Basin()
        self.table = Verdicts("Work", "Peer", "Isohyet", "Times as fast")
        self.kernels: list[tuple[str, float, Any]] = []

    def add(self, work: str, peer: Timing, own: Timing, target: float) -> None:
        ratio = peer.seconds / own.seconds
        self.table.add(work, peer, own, f"{ratio:.1f}", target=f"{target:g}", met=ratio >= target)

    def own(self, command: str, **flags: Any) -> Timing:
        return timed(isohyet(command, **flags), 2 * self.runs + 1)

    def add_kernel(self, name: str, gigaflops: float, precision: Any, whole: Timing, command: str,
                   **flags: Any) -> None:
        """A run on cells ten times as wide has the same start-up and reading, and a hundredth of the work."""
        rest = self.own(command, **{**flags, "cell_size": 10 * flags["cell_size"]})
        self.kernels.append((name, 0.99 * gigaflops / (whole.seconds - rest.seconds), precision))

    def areal(self) -> None:
        folder = Path("daily")
        folder.mkdir()
        record = daily_network(folder)
        corner = (record.places[:, :2].mean(axis=0) - 25_000).round(-2)
        square = write_polygons(folder / "square.geojson", [corner + 50_000 * np.array([[0, 0], [1, 0], [1, 1],
                                                                                        [0, 1]])])
        flags = {**record.write(folder), "catchments": square, "power": 2, "cell_size": 100, "output": "own.csv"}
        own = self.own("areal", **flags)
        patterns, pattern_of_step = np.unique(np.isfinite(record.rain), axis=0, return_inverse=True)
        cells = corner + np.stack(np.meshgrid(*[np.arange(50, 50_000, 100)] * 2), axis=2).reshape(-1, 2)
        np.savez("daily.npz", rain=record.rain, gauges=record.places, cells=cells, patterns=patterns.astype(float),
                 pattern_of_step=pattern_of_step)
        for way, work, target in [("paper", "the paper's algorithm in NumPy", 21),
                                  ("blocked", "NumPy's blocked kernel", 3.6)]:
            command = [sys.executable, HERE / "numpy_areal.py", way, "daily.npz", "peer.npy"]
            peers = [timed(command, 1) for _ in range(self.runs)]
            assert_allclose(read_rain(Path("own.csv"))[2][:, 0], np.load("peer.npy"), atol=1e-3, rtol=0)
            kernel_alone = Timing(float(np.median([float(peer.output) for peer in peers])), peers[0].megabytes)
            self.add(f"`areal`, {len(patterns)} patterns, against {work}", kernel_alone, own, target)
        self.add_kernel("IDW weights in `areal`", 4e-9 * len(cells) * patterns.size, np.float32, own, "areal", **flags)

    def surface(self) -> None:
        """With the zip's engine if scripts/package has made one: start-up is much of so short a run."""
        packaged = packaged_engine(Path("zip"))
        cases: list[tuple[str, str, dict[str, Any], float]] = [
            ("power 2", "invdist:power=2", {"power": 2}, 1.3),
            ("power 2.7", "invdist:power=2.7", {"power": 2.7}, 12),
            ("12 nearest", "invdistnn:power=2:max_points=12:radius=60000", {"power": 2, "max_gauges": 12}, 8)]
        for work, algorithm, flags, target in cases:
            # The peer needs a radius for the nearest, and is faster the smaller that is.
            command = isohyet("surface", **self.basin.month, cell_size=250, **flags)
            command[0] = packaged or command[0]
            peer, own = in_turns(Basin.gdal_grid(algorithm), command, self.runs * (15 if work == "power 2" else 1))
            is_close = np.isclose(raster("own.tif"), raster("peer.tif"), rtol=2e-3 if work == "power 2" else 1e-4)
            assert is_close[self.has_twelve_within(60_000) if "max_gauges" in flags else ...].mean() > 0.999
            if work == "power 2":
                self.basin.assert_exact_idw(raster("own.tif"), 250)
            self.add(f"`surface`, {work}, against `gdal_grid`" + (", packaged" if packaged else ""), peer, own, target)

    def has_twelve_within(self, radius_m: float) -> Array:
        x, y = np.arange(BASIN[0] + 125, BASIN[1], 250), np.arange(BASIN[3] - 125, BASIN[2], -250)[:, None]
        return sum(np.hypot(x - east, y - north) < radius_m for east, north, _ in self.basin.record.places) >= 12

    def qgis(self) -> None:
        os.environ.update(QGIS_CUSTOM_CONFIG_PATH=str(Path("profile").resolve()), QT_QPA_PLATFORM="offscreen")
        shutil.unpack_archive(PROGRAM.parents[1] / "isohyet.zip", "profile/profiles/default/python/plugins")
        process = shutil.which("qgis_process.bin") or "qgis_process"
        timed([process, "plugins", "enable", "isohyet"], 1)
        shared = [f"--EXTENT={self.basin.maps['extent']} [{CRS}]"]
        layer = Path("steps.gpkg").resolve()
        peer = timed([process, "run", "qgis:idwinterpolation", f"--INTERPOLATION_DATA={layer}::~::0::~::3::~::0",
                      "--DISTANCE_COEFFICIENT=2", "--PIXEL_SIZE=250", "--OUTPUT=qgis.tif", *shared], self.runs)
        own = timed([process, "run", "isohyet:surface", f"--GAUGES={layer}", "--RAIN_FIELD=m0", "--POWER=2",
                     "--CELL_SIZE=250", "--CO=COMPRESS=NONE", "--OUTPUT=own.tif", *shared], self.runs)
        self.basin.assert_exact_idw(raster("own.tif"), 250)
        assert np.isclose(raster("own.tif").mean(), raster("qgis.tif").mean(), rtol=1e-3)
        self.add("`surface` through `qgis_process`, against QGIS's IDW", peer, own, 7.5)

    def months(self) -> None:
        steps = len(self.basin.record.dates)
        peers = [timed(Basin.gdal_grid("invdist:power=2", 500, step), 1) for step in range(steps)]
        flags = {**self.basin.maps, "cell_size": 500, "power": 2}
        own = self.own("surface", **flags)
        bands = raster("own.tif")
        self.basin.assert_exact_idw(bands[-1], 500, steps - 1)
        assert np.isclose(bands[-1], raster("peer.tif"), rtol=2e-3).mean() > 0.999
        self.add(f"`surface`, {steps} months, against {steps} runs of `gdal_grid`",
                 Timing(sum(peer.seconds for peer in peers), peers[0].megabytes), own, 8)

    def kriging(self) -> None:
        peer = timed(["Rscript", HERE / "gstat_peer.R", "map", "steps.csv", "peer.bin"], self.runs)
        flags = {**self.basin.month, "cell_size": 1000, **VARIOGRAM, "standard_error": "error.tif"}
        own = self.own("surface", **flags)
        rain, variance = np.fromfile("peer.bin").reshape(2, *raster("own.tif").shape)
        assert_allclose(raster("own.tif"), np.maximum(rain, 0), rtol=1e-4, atol=1e-5)
        assert_allclose(raster("error.tif") ** 2, variance, rtol=1e-4, atol=1e-5)
        self.add("Kriging with standard error, against gstat", peer, own, 21)
        self.add_kernel("Kriging variance", 1e-9 * rain.size * len(self.basin.record.ids) ** 2, np.float64, own,
                        "surface", **flags)

    def block_kriging(self) -> None:
        """gstat gets the centres of 2 km cells, and Isohyet its default cells, so the series agree only so far."""
        catchments = basin_catchments(Path("basin.geojson"))
        names = write_cells(catchments, Path("cells.csv"), 2000)
        flags = {**self.basin.flags, "catchments": catchments, **VARIOGRAM, "output": "own.csv"}
        own = self.own("areal", **flags, standard_error="error.csv")
        peer = timed(["Rscript", HERE / "gstat_peer.R", "block", "steps.csv", "peer.bin", "cells.csv"], 1)
        series = read_rain(Path("own.csv"))[2]
        assert series.shape[1] == names
        difference = np.abs(series[0] - np.fromfile("peer.bin")) / series[0].mean()
        assert np.median(difference) < 0.01, difference
        self.add(f"`areal`, kriging with standard error, {names} catchments, {len(series)} months, against "
                 f"{len(series)} times one month of gstat's block kriging",
                 Timing(len(series) * float(peer.output), peer.megabytes), own, 300)

    def leave_one_out(self) -> None:
        five_steps = timed(["Rscript", HERE / "gstat_peer.R", "cv", "steps.csv", "peer.bin"], 1)
        five_steps.seconds, record = float(five_steps.output), self.basin.record
        flags = {**self.basin.flags, "methods": "kriging", **VARIOGRAM, "output": "scores.csv"}
        timed(isohyet("compare", **flags, to=record.dates[4]), 1)
        errors = np.maximum(np.fromfile("peer.bin").reshape(5, -1), 0) - record.rain[:5]
        assert_allclose(float(read_rows(Path("scores.csv"))[0]["rmse"]), np.sqrt(np.mean(errors**2)), rtol=1e-5)
        self.add("Kriging leave-one-out, 120 months, against 24 times five runs of `krige.cv`",
                 Timing(24 * five_steps.seconds, five_steps.megabytes), self.own("compare", **flags), 800)

    def print_kernels(self) -> None:
        print("\n| Kernel | GFLOP/s | BLAS peak in the same precision | Share |\n|---|--:|--:|--:|")
        for name, speed, precision in self.kernels:
            peak = blas_gigaflops(precision)
            print(f"| {name} | {speed:.0f} | {peak:.0f} | {speed / peak:.0%} |")


def main() -> int:
    cases = ["areal", "surface", "qgis", "months", "kriging", "block_kriging", "leave_one_out"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", default=",".join(cases))
    parser.add_argument("--runs", type=int, default=3, help="of each peer; short commands get more")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        benchmark = Benchmark(options.runs)
        for case in options.cases.split(","):
            getattr(benchmark, case)()
        benchmark.print_kernels()
    return int(benchmark.table.missed)


if __name__ == "__main__":
    sys.exit(main())
