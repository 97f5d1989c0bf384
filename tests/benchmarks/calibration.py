#!/usr/bin/python3
"""Times `calibrate` beside NumPy, and checks 20 seeds against a fine grid search. Prints a Markdown table.

Times are medians, and Isohyet's are of the whole process. The exit status is 1 if a target is missed.
"""
import argparse
import json
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from network_folder import SHARED, read_rows, record_flags, run_isohyet

RUNS = 5


def generate_network(folder: Path) -> Path:
    """Of Trentino's shape: 59 gauges and 50 years of days, a third of them dry, with a quarter missing in runs."""
    random = np.random.default_rng(1)
    places = random.uniform([10.5, 45.7, 100], [11.9, 46.5, 2200], (59, 3))
    days = np.arange("1958-01-01", "2008-01-01", dtype="datetime64[D]")
    covariance = np.exp(-np.linalg.norm(places[:, None, :2] - places[None, :, :2], axis=2)) + 0.1 * np.eye(59)
    field = random.multivariate_normal(np.zeros(59), covariance, len(days))
    rain = np.round(6 * np.maximum(0, field) ** 2 * (random.uniform(size=(len(days), 1)) > 0.3), 1)
    for gauge in np.repeat(np.arange(59), 9):
        start = random.integers(len(days))
        rain[start:start + int(random.exponential(620)), gauge] = np.nan
    gauges = [f"g{index},{lon},{lat},{height}" for index, (lon, lat, height) in enumerate(places)]
    (folder / "gauges.csv").write_text("\n".join(["id,lon,lat,elevation", *gauges]))
    rows = [",".join([str(day), *map(str, readings)]).replace("nan", "") for day, readings in zip(days, rain)]
    (folder / "rain.csv").write_text("\n".join([",".join(["date", *(f"g{index}" for index in range(59))]), *rows]))
    return folder


class NumpyObjective:
    """The leave-one-out RMSE of IDW, as two matrix products."""

    def __init__(self, folder: Path) -> None:
        rows = read_rows(folder / "rain.csv")
        gauges = [gauge for gauge in read_rows(folder / "gauges.csv") if gauge["id"] in rows[0]]
        rain = np.array([[float(row[gauge["id"]] or "nan") for gauge in gauges] for row in rows])
        self.reported, self.rain = np.isfinite(rain).astype(float), np.nan_to_num(rain)
        if "lon" in gauges[0]:
            lon, lat = np.radians([[float(gauge[name]) for gauge in gauges] for name in ("lon", "lat")])
            places = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
        else:
            places = np.array([[float(gauge["x"]), float(gauge["y"])] for gauge in gauges])
        distances = np.linalg.norm(places[:, None] - places[None], axis=2)
        self.distances = np.maximum(distances / distances.mean(), 1e-9)

    def __call__(self, power: float) -> float:
        weights = self.distances ** -power
        np.fill_diagonal(weights, 0)
        errors = ((self.rain @ weights) / np.maximum(self.reported @ weights, 1e-300) - self.rain) * self.reported
        return float(np.sqrt(np.vdot(errors, errors) / self.reported.sum()))

    def seconds_for(self, evaluations: int) -> float:
        start = time.perf_counter()
        for power in np.linspace(1, 4, evaluations):
            self(power)
        return time.perf_counter() - start


def measure(folder: Path, scratch: Path) -> list[tuple[str, str, float, float]]:
    """Rows of what was measured, its figures, their ratio, and the most that the ratio may be."""
    inputs, output = record_flags(folder), scratch / "model.json"

    def calibrate(*flags: str) -> tuple[float, Any]:
        return run_isohyet("calibrate", *inputs, *flags, f"--output={output}"), json.loads(output.read_text())

    objective = NumpyObjective(folder)
    grid = calibrate("--optimizer=grid", "--grid-step=0.001")[1]
    lowest = grid["objective"]["value"]
    if abs(objective(grid["parameters"]["power"]) / lowest - 1) > 1e-3:
        sys.exit("NumPy and Isohyet disagree on the objective.")
    runs = [calibrate("--method=idw", f"--seed={seed}") for seed in range(1, 21)]
    worst = max(model["objective"]["value"] for _, model in runs)
    idw = statistics.median(seconds for seconds, _ in runs)
    fuzzy = statistics.median(calibrate("--method=fuzzy", f"--seed={seed}")[0] for seed in range(1, RUNS + 1))
    peer = statistics.median(objective.seconds_for(100) for _ in range(RUNS))
    return [("IDW over 100 NumPy evaluations", f"{idw:.2f} s / {peer:.2f} s", idw / peer, 1),
            ("Fuzzy, five operators, over IDW", f"{fuzzy:.2f} s / {idw:.2f} s", fuzzy / idw, 20),
            ("Worst RMSE of 20 seeds over a 0.001 grid's", f"{worst:.6f} / {lowest:.6f}", worst / lowest, 1.0001)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="by default Trentino, or else a network of its shape")
    folder = parser.parse_args().folder
    with tempfile.TemporaryDirectory() as scratch:
        trentino = SHARED / "trentino"
        rows = measure(folder or (trentino if trentino.is_dir() else generate_network(Path(scratch))), Path(scratch))
    print("| Calibration | Measured | Ratio | Target |\n|---|--:|--:|--:|")
    for name, figures, ratio, target in rows:
        shown = f"{ratio:.6f}" if 1 < target < 2 else f"{ratio:.2f}"
        print(f"| {name} | {figures} | {shown} | at most {target}{'' if ratio <= target else ', MISSED'} |")
    return 0 if all(ratio <= target for _, _, ratio, target in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
