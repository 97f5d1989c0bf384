#!/usr/bin/python3
"""Plants seeded faults in each network, and prints the share of each kind that `check` finds, as Markdown.

"Found" counts a flag of any check, and "Named" only a flag of the right one.
"""
import argparse
import tempfile
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import numpy as np
from gauge_records import MADE_UP, Array, Record, named
from network_folder import SHARED, read_rows, run_isohyet
from planted_faults import KINDS, flagged_by_check, is_found, plant


def run_check(record: Record, sensitivity: str) -> tuple[dict[str, Array], float]:
    with tempfile.TemporaryDirectory() as scratch:
        flags = {**record.write(Path(scratch)), "sensitivity": sensitivity, "output": Path(scratch) / "flags.csv"}
        seconds = run_isohyet("check", *(f"--{name}={value}" for name, value in flags.items()))
        return flagged_by_check(read_rows(flags["output"]), record.dates, record.ids), seconds


def score(record: Record, seeds: int, sensitivity: str) -> None:
    known = np.isfinite(record.rain)
    untouched, seconds = run_check(record, sensitivity)
    shares = {check: covered[known].mean() for check, covered in sorted(untouched.items()) if check != "any"}
    doubted = sum(share for check, share in shares.items() if check != "shift")
    print(f"Untouched: {doubted:.3%} of {known.sum():,} readings in doubt, in {seconds:.1f} s. By check:",
          ", ".join(f"{check} {share:.3%}" for check, share in shares.items()))
    outcomes = defaultdict(list)
    span = 36 if record.steps_per_year() < 300 else 360
    for seed in range(1, seeds + 1):
        spoilt = replace(record, rain=record.rain.copy())
        faults = plant(spoilt.rain, record.distances_m(), untouched["any"], span, seed)
        covered, _ = run_check(spoilt, sensitivity)
        for fault in faults:
            outcomes[fault.kind].append([is_found(fault, covered[check]) for check in ("any", fault.check)])
    print("\n| Fault | Planted | Found | Named |\n|---|--:|--:|--:|")
    for name, rows in [*((kind.name, outcomes[kind.name]) for kind in KINDS), ("all", sum(outcomes.values(), []))]:
        if rows:
            print(f"| {name} | {len(rows)} |", " | ".join(f"{share:.1%}" for share in np.mean(rows, axis=0)), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("networks", nargs="*", default=[str(SHARED / "trentino")],
                        help=f"folders with gauges.csv and rain.csv, or the made-up {', '.join(MADE_UP)}")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--sensitivity", default="normal")
    options = parser.parse_args()
    for name in options.networks:
        print(f"\n### {Path(name).name}\n")
        score(named(name), options.seeds, options.sensitivity)


if __name__ == "__main__":
    main()
