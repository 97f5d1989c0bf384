#!/usr/bin/python3
"""Sets auto against IDW with power 2 where there is little to fit to: few gauges, one step, or both.

Each figure is the mean over random samples of auto's RMSE, over the same mean for IDW, at gauges that neither method
has seen. The exit status is 1 if one is above 1.
"""
import argparse
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

from gauge_records import Array, Record
from network_folder import ROOT, SHARED, read_rows, run_isohyet

# Gauges to fit to (0 for five folds of the whole network), and whether only one step is used.
CASES = {"12 gauges": (12, False), "6 gauges": (6, False), "30 gauges": (30, False), "one step": (0, True),
         "12 gauges, one step": (12, True)}


def wet_steps(record: Record) -> Array:
    reported = np.isfinite(record.rain).sum(axis=1)
    return np.flatnonzero((np.nan_to_num(record.rain) >= 1).sum(axis=1) >= np.maximum(reported / 2, 15))


def one_step(record: Record, step: int) -> Record:
    kept = np.flatnonzero(np.isfinite(record.rain[step]))
    return replace(record, dates=[record.dates[step]], ids=[record.ids[gauge] for gauge in kept],
                   rain=record.rain[[step]][:, kept], places=record.places[kept])


def errors(record: Record, gauges: int, single: bool, samples: int, extra: list[str]) -> Array:
    """Samples x (auto, IDW)."""
    random = np.random.default_rng(1)
    found = []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        flags = record.write(folder)
        for _ in range(samples):
            sample = one_step(record, random.choice(wet_steps(record))) if single else record
            if single:
                flags = sample.write(folder)
            held_out = random.permutation(sample.ids)[gauges:]
            plan = f"--test-ids={','.join(held_out)}" if gauges else "--folds=5"
            run_isohyet("compare", *(f"--{flag}={value}" for flag, value in flags.items()), plan, *extra,
                        "--methods=auto,idw2", f"--output={folder / 'ranking.csv'}")
            rmse = {row["method"]: float(row["rmse"]) for row in read_rows(folder / "ranking.csv")}
            found.append([rmse["auto"], rmse["idw2"]])
    return np.array(found)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, help="by default three real networks, or else the sample")
    parser.add_argument("--samples", type=int, default=20)
    parser.add_argument("--no-heights", action="store_true")
    options = parser.parse_args()
    networks = [SHARED / name for name in ("colorado", "ebro", "trentino") if (SHARED / name).is_dir()]
    folders = options.folders or networks or [ROOT / "resources" / "sample"]
    print("| Network | " + " | ".join(CASES) + " |\n|---" + "|--:" * len(CASES) + "|")
    worst = 0.0
    for rain in sorted(rain for folder in folders for rain in folder.rglob("rain.csv")):
        record = Record.read(rain.parent)
        means = [errors(record, *case, options.samples, ["--no-heights"] * options.no_heights).mean(axis=0)
                 for case in CASES.values()]
        ratios = [auto / idw for auto, idw in means]
        print(f"| {rain.parent.name} | " + " | ".join(f"{ratio:.3f}" for ratio in ratios) + " |", flush=True)
        worst = max(worst, *ratios)
    return 0 if worst <= 1 else 1


if __name__ == "__main__":
    sys.exit(main())
