#!/usr/bin/python3
"""Scores intervals and ensembles on rain that the program was not shown, and prints Markdown tables.

Points are scored on the folds of each network. Catchments are scored against the mean of a dense network, with a tenth
of its gauges as input. The exit status is 1 if a figure is outside its range.
"""
import argparse
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from network_folder import SHARED, crs_of_layers, run_isohyet
from numpy.typing import NDArray

Array = NDArray[Any]
NETWORKS = ["colorado", "ebro", "trentino", "germany_daily", "emilia_15min"]
MEMBERS = 9
WET_MM = 0.1
LONG_RECORD = 5000  # steps, of which the catchments take the last five years
missed: list[str] = []


def cell(value: float, least: float, most: float, style: str = ".1%") -> str:
    if not least <= value <= most:
        missed.append(f"{value:{style}}")
    return f"{value:{style}}" + ("" if least <= value <= most else " MISSED")


def read_network(folder: Path) -> tuple[pd.DataFrame, pd.DataFrame, list[str]]:
    rain = pd.read_csv(folder / "rain.csv", index_col=0)
    gauges = pd.read_csv(folder / "gauges.csv", dtype={"id": str})
    crs = [] if "lon" in gauges else [f"--gauges-crs={crs_of_layers(folder)}"]
    return gauges[gauges.id.isin(rain.columns)], rain, [f"--rain={folder / 'rain.csv'}", *crs]


def run(command: str, scratch: Path, outputs: list[str], *flags: str) -> list[pd.DataFrame]:
    files = [f"--{name}={scratch}/{name}.csv" for name in ["gauges", *outputs]]
    run_isohyet(command, *files, *flags)
    return [pd.read_csv(scratch / f"{name}.csv", index_col=0) for name in outputs]


def held_out(folder: Path, scratch: Path) -> Array:
    """Rows of truth, estimate, lower, upper and each member, for every reading that has an estimate."""
    gauges, rain, flags = read_network(folder)
    folds = pd.read_csv(folder / "folds.csv", dtype=str)
    parts = []
    for _, fold in folds.groupby("fold"):
        gauges[~gauges.id.isin(fold.id)].to_csv(scratch / "gauges.csv", index=False)
        gauges[gauges.id.isin(fold.id)].to_csv(scratch / "points.csv", index=False)
        *tables, ensemble = run("points", scratch, ["output", "lower", "upper", "ensemble"], *flags,
                                f"--points={scratch}/points.csv", f"--members={MEMBERS}")
        members = [ensemble[ensemble.member == member + 1] for member in range(MEMBERS)]
        parts.append([table[tables[0].columns].to_numpy().ravel() for table in [rain, *tables, *members]])
    rows = np.concatenate(parts, axis=1)
    return np.array(rows[:, np.isfinite(rows).all(axis=0)])


def score_points(folder: Path, scratch: Path) -> tuple[str, str]:
    truth, estimate, lower, upper, *members = held_out(folder, scratch)
    wet = estimate >= WET_MM
    holds = (lower <= truth) & (truth <= upper)
    edges = np.quantile(estimate[wet], [0, 0.25, 0.5, 0.75, 1, 0.95])
    classes = [*zip(edges[:4], edges[1:5]), (edges[5], edges[4])]
    covers = [cell(holds[(low <= estimate) & (estimate <= high)].mean(), 0.85, 0.95) for low, high in classes]
    scores = upper - lower + 20 * np.maximum(0, np.maximum(lower - truth, truth - upper))

    ensemble = np.array(members)
    ties = np.random.default_rng(1).integers(0, (ensemble == truth).sum(axis=0) + 1)
    ranks = np.bincount(((ensemble < truth).sum(axis=0) + ties)[wet]) / wet.sum() * (MEMBERS + 1)
    ratios = [cell((ensemble >= WET_MM).mean() / (truth >= WET_MM).mean(), 0.9, 1.1, ".3f"),
              cell(np.quantile(ensemble, 0.999) / np.quantile(truth, 0.999), 0.88, 1.12, ".3f"),
              cell(ensemble.mean() / truth.mean(), 0.95, 1.05, ".3f"), f"{ranks.min():.2f} to {ranks.max():.2f}"]
    return (f"| {folder.name} | {' | '.join(covers)} | {scores[wet].mean():.4g} | {scores.mean():.4g} |",
            f"| {folder.name} | {' | '.join(ratios)} |")


def score_catchments(folder: Path, scratch: Path, samples: int) -> str:
    """Each catchment is made of small squares round the gauges of a quarter of the network."""
    gauges, rain, flags = read_network(folder)
    if (folder / "dem.tif").exists():
        flags.append(f"--dem={folder / 'dem.tif'}")
    if len(rain) > LONG_RECORD:
        rain = rain[rain.index.str[:4] > str(int(rain.index[-1][:4]) - 5)]
        flags.append(f"--from={rain.index[0]}")
    places = gauges[["lon", "lat"] if "lon" in gauges else ["x", "y"]].to_numpy()
    half = 1e-4 * np.ptp(places[:, 0])
    quarter = (places > np.median(places, axis=0)) @ [1, 2]
    complete = rain[gauges.id].notna().mean().to_numpy() > 0.95
    corners = half * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])
    features = [{"type": "Feature", "properties": {"name": f"Q{part}"}, "geometry": {
        "type": "MultiPolygon",
        "coordinates": [[(at + corners).tolist()] for at in places[complete & (quarter == part)]]}}
        for part in range(4)]
    (scratch / "quarters.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    flags += [f"--catchments={scratch}/quarters.geojson", "--cell-size=200",
              *(flag.replace("--gauges-crs", "--catchments-crs") for flag in flags if flag.startswith("--gauges-crs"))]
    truth = pd.DataFrame({part: rain[gauges.id[complete & (quarter == part)]].mean(axis=1) for part in range(4)})
    monthly = truth.index[1][8:10] == "01" and len(truth.index[1]) == 10
    period, letters = ("year", 4) if monthly else ("month", 7) if len(truth.index[1]) == 10 else ("day", 10)
    covers, dry = [], []
    for sums, true in [("none", truth), (period, truth.groupby(truth.index.str[:letters]).sum())]:
        held = []
        for seed in range(samples):
            gauges.sample(frac=0.1, random_state=seed).to_csv(scratch / "gauges.csv", index=False)
            estimate, lower, upper = (table.to_numpy() for table in run(
                "areal", scratch, ["output", "lower", "upper"], *flags, f"--aggregate={sums}"))
            held += list(((lower <= true.to_numpy()) & (true.to_numpy() <= upper))[estimate >= WET_MM])
            if sums == "none":
                dry += list((np.maximum(lower - true.to_numpy(), true.to_numpy() - upper) <= 0.05)[estimate < WET_MM])
        covers.append(cell(float(np.mean(held)), 0.85, 0.97))
    of_dry = cell(float(np.mean(dry)), 0.79, 1) if len(dry) > 500 else ""
    return f"| {folder.name} | {covers[0]} | {of_dry} | {covers[1]} ({period}) |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, default=[SHARED / name for name in NETWORKS],
                        help="each with gauges.csv, rain.csv and folds.csv")
    parser.add_argument("--samples", type=int, default=10, help="tenths of the gauges to try for the catchments")
    parser.add_argument("--only", choices=["points", "catchments"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if options.only != "catchments":
            intervals, ensembles = zip(*(score_points(folder, Path(scratch)) for folder in options.folders))
            print("| Inside the 90% interval | Lightest quarter | Second | Third | Heaviest | Top twentieth "
                  "| Score, wet estimates (mm) | Score, all |", "|---" + "|--:" * 7 + "|", *intervals, "", sep="\n")
            print("| Members over the truth | Wet steps | 99.9th percentile | Water | Rank histogram over flat |",
                  "|---" + "|--:" * 4 + "|", *ensembles, "", sep="\n", flush=True)
        if options.only != "points":
            print("| Catchment means inside | Wet steps | Dry steps | Sums |", "|---|--:|--:|--:|", sep="\n")
            for folder in options.folders:
                print(score_catchments(folder, Path(scratch), options.samples), flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
