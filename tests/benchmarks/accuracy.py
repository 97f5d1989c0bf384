#!/usr/bin/python3
"""Scores every method on the folds of each network, and prints a Markdown table for each.

Each fold is estimated from the others, with all parameters fitted on those alone. baseline_scores.csv has the RMSE of
plain NumPy versions on known networks; for auto, that of kriging with height. The exit status is 1 if a method is
more than 1% worse than its baseline.
"""
import argparse
import csv
import sys
import tempfile
from pathlib import Path

import numpy as np
from network_folder import ROOT, SHARED, read_rows, record_flags, run_isohyet

METHODS = "mean,thiessen,idw2,idw,fuzzy,kriging,rbf,irbfn,auto"
TOLERANCE = 1.01


def baselines_of(folder: Path) -> dict[str, str]:
    name = "colorado" if folder == ROOT / "resources" / "sample" else folder.name
    rows = read_rows(Path(__file__).with_name("baseline_scores.csv"))
    return next((row for row in rows if row["network"] == name), {})


def percent(share: str, sign: str = "") -> str:
    return f"{round(float(share), 3) + 0:{sign}.1%}" if share else ""


def four_digits(number: str) -> str:
    return f"{float(number):#.4g}".rstrip(".")


def write_rows(path: Path, rows: list[dict[str, str]], without: str = "") -> Path:
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, [name for name in rows[0] if name != without], extrasaction="ignore")
        writer.writeheader()
        writer.writerows(rows)
    return path


def score_as_a_map(folder: Path, crs: str | None) -> None:
    """`compare` knows the surveyed height of a held-out gauge. A map has only the DEM's."""
    gauges, rain = read_rows(folder / "gauges.csv"), read_rows(folder / "rain.csv")
    fold_of = {row["id"]: row["fold"] for row in read_rows(folder / "folds.csv")}
    pairs = []
    with tempfile.TemporaryDirectory() as scratch:
        for fold in sorted(set(fold_of.values())):
            held_out = [row for row in gauges if fold_of[row["id"]] == fold]
            others = write_rows(Path(scratch) / "others.csv", [row for row in gauges if row not in held_out])
            points = write_rows(Path(scratch) / "points.csv", held_out, without="elevation")
            run_isohyet("points", f"--gauges={others}", *record_flags(folder, crs)[1:], f"--points={points}",
                        f"--output={scratch}/series.csv")
            pairs += [(float(estimates[row["id"]]), float(readings[row["id"]]))
                      for estimates, readings in zip(read_rows(Path(scratch) / "series.csv"), rain)
                      for row in held_out if estimates[row["id"]] and readings[row["id"]]]
    estimated, observed = np.transpose(pairs)
    errors = estimated - observed
    print(f"| auto, with the DEM's heights | {np.sqrt(np.mean(errors**2)):.4g} | | | {np.abs(errors).mean():.4g} "
          f"| {errors.mean() / observed.mean():+.1%} | | |")


def score_network(folder: Path, methods: list[str], crs: str | None) -> bool:
    """Whether every method kept up with its baseline."""
    flags = record_flags(folder, crs)
    flags.append(f"--fold-table={folder / 'folds.csv'}" if (folder / "folds.csv").exists() else "--folds=5")
    if "elevation" not in read_rows(folder / "gauges.csv")[0] and not (folder / "dem.tif").exists():
        methods = [method for method in methods if method != "fuzzy"]
    baselines = baselines_of(folder)
    print(f"\n### {folder.name}\n")
    print("| Method | RMSE (mm) | Baseline | Ratio | MAE (mm) | Bias | In 90% interval | Seconds |")
    print("|---" + "|--:" * 7 + "|")
    kept_up = True
    for method in methods:
        with tempfile.TemporaryDirectory() as scratch:
            ranking = Path(scratch) / "ranking.csv"
            seconds = run_isohyet("compare", *flags, f"--methods={method}", f"--output={ranking}")
            [row] = read_rows(ranking)
        rmse, baseline, verdict = float(row["rmse"]), baselines.get(method, ""), ""
        if baseline:
            ratio = rmse / float(baseline)
            verdict = f"{ratio:.3f}" + ("" if ratio <= TOLERANCE else " MISSED")
            kept_up &= ratio <= TOLERANCE
        print(f"| {method} | {four_digits(row['rmse'])} | {baseline} | {verdict} | {four_digits(row['mae'])} "
              f"| {percent(row['relative_bias'], '+')} | {percent(row['coverage_90'])} | {seconds:.1f} |", flush=True)
    if "auto" in methods and (folder / "dem.tif").exists() and (folder / "folds.csv").exists():
        score_as_a_map(folder, crs)
    return kept_up


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER",
                        help="a network, or a folder of networks; by default ../shared/data, or else the sample")
    parser.add_argument("--methods", default=METHODS)
    parser.add_argument("--gauges-crs", help="by default WGS 84 for lon and lat, or that of the folder's layers")
    options = parser.parse_args()
    folders = options.folders or [SHARED if SHARED.is_dir() else ROOT / "resources" / "sample"]
    networks = [rain.parent.resolve() for folder in folders for rain in sorted(folder.rglob("rain.csv"))]
    if not networks:
        parser.error("there is no rain.csv in these folders")
    outcomes = [score_network(network, options.methods.split(","), options.gauges_crs) for network in networks]
    return 0 if all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main())
