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
from planted_faults import KINDS, TIMES_TEN, flagged_by_check, is_found, plant

SIZES = {"under 0.25": 0.25, "0.25 to 1": 1, "1 or more": np.inf}  # in mean wet readings


def flags_of(record: Record, **options: object) -> tuple[list[dict[str, str]], float]:
    with tempfile.TemporaryDirectory() as scratch:
        flags: dict[str, object] = {**record.write(Path(scratch)), **options, "output": Path(scratch) / "flags.csv"}
        seconds = run_isohyet("check", *(f"--{name}={value}" for name, value in flags.items()))
        return read_rows(Path(scratch) / "flags.csv"), seconds


def run_check(record: Record, sensitivity: str) -> tuple[dict[str, Array], float]:
    flags, seconds = flags_of(record, sensitivity=sensitivity)
    return flagged_by_check(flags, record.dates, record.ids), seconds


def score_places(record: Record, dem: Path) -> None:
    """Spoils the place of every other gauge, in each way in turn. Heights need a DEM."""
    random = np.random.default_rng(1)
    places = record.places[:len(record.ids) // 2 * 2]
    moved = places[::2, :2] + random.uniform(-20, 20, places[::2, :2].shape) / (111_000 if record.geographic else 1)
    faults: list[tuple[str, str, slice | int, Array]] = [("within 30 m of another", "coincident", np.s_[:2], moved)]
    if dem.exists():
        heights = places[1::2, 2]
        faults += [("height in feet", "height", np.s_[2], heights / 0.3048),
                   ("height 500 m out", "height", np.s_[2], heights + random.choice([-500, 500], len(heights)))]
    for name, check, columns, values in faults:
        spoilt = replace(record, places=record.places.copy())
        spoilt.places[1::2, columns] = values
        flags, _ = flags_of(spoilt, checks=check, **({"dem": dem} if dem.exists() else {}))
        share = np.isin(record.ids[1::2], [flag["gauge"] for flag in flags]).mean()
        print(f"| {name} | {len(values)} | {share:.1%} | {share:.1%} |")


def score(record: Record, seeds: int, sensitivity: str) -> None:
    known = np.isfinite(record.rain)
    untouched, seconds = run_check(record, sensitivity)
    shares = {check: covered[known].mean() for check, covered in sorted(untouched.items()) if check != "any"}
    doubted = sum(share for check, share in shares.items() if check != "shift")
    print(f"Untouched: {doubted:.3%} of {known.sum():,} readings in doubt, in {seconds:.1f} s. By check:",
          ", ".join(f"{check} {share:.3%}" for check, share in shares.items()))
    outcomes, by_size = defaultdict(list), defaultdict(list)
    span = 36 if record.steps_per_year() < 300 else 360
    for seed in range(1, seeds + 1):
        spoilt = replace(record, rain=record.rain.copy())
        faults = plant(spoilt.rain, record.distances_m(), untouched["any"], span, seed)
        covered, _ = run_check(spoilt, sensitivity)
        for fault in faults:
            outcomes[fault.kind].append([is_found(fault, covered[check]) for check in ("any", fault.check)])
            if fault.kind == TIMES_TEN:
                size = next(name for name, limit in SIZES.items() if fault.size < limit)
                by_size[f"{TIMES_TEN}, of {size}"].append(outcomes[fault.kind][-1])
    print("\n| Fault | Planted | Found | Named |\n|---|--:|--:|--:|")
    outcomes["all of these"] = [row for rows in outcomes.values() for row in rows]
    outcomes.update(by_size)
    for name in [*(kind.name for kind in KINDS), "all of these", *(f"{TIMES_TEN}, of {size}" for size in SIZES)]:
        if rows := outcomes[name]:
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
        record = named(name)
        score(record, options.seeds, options.sensitivity)
        score_places(record, Path(name) / "dem.tif")


if __name__ == "__main__":
    main()
