#!/usr/bin/python3
"""Scores every method on the folds of each network, and prints a Markdown table for each.

Each fold is estimated from the others, with all parameters fitted on those alone. baseline_scores.csv has the RMSE of
plain NumPy versions on known networks; for auto, that of kriging with height. The exit status is 1 if a method is
more than 1% worse than its baseline.
"""
import argparse
import sys
import tempfile
from pathlib import Path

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
    # With a DEM, auto takes every height from it, as a map must. Without, it knows the held-out gauges' own.
    without_dem = [flag for flag in flags if not flag.startswith("--dem")]
    runs = [(method, method, flags) for method in methods]
    if "auto" in methods and without_dem != flags:
        runs.append(("auto, surveyed heights", "auto", without_dem))
    for name, method, own_flags in runs:
        with tempfile.TemporaryDirectory() as scratch:
            ranking = Path(scratch) / "ranking.csv"
            seconds = run_isohyet("compare", *own_flags, f"--methods={method}", f"--output={ranking}")
            [row] = read_rows(ranking)
        rmse, baseline, verdict = float(row["rmse"]), baselines.get(method, ""), ""
        if baseline:
            ratio = rmse / float(baseline)
            verdict = f"{ratio:.3f}" + ("" if ratio <= TOLERANCE else " MISSED")
            kept_up &= ratio <= TOLERANCE
        print(f"| {name} | {four_digits(row['rmse'])} | {baseline} | {verdict} | {four_digits(row['mae'])} "
              f"| {percent(row['relative_bias'], '+')} | {percent(row['coverage_90'])} | {seconds:.1f} |", flush=True)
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
