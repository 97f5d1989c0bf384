#!/usr/bin/python3
"""Hides a seeded tenth of each network's gauge-years, and compares `fill` with IDW on them, as Markdown.

IDW has power 2, uses every gauge that reported, and is worked out here in NumPy.
"""
import argparse
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from gauge_records import MADE_UP, Array, Record, hidden_years, idw, named, read_rain
from network_folder import SHARED, run_isohyet


def run_fill(record: Record) -> tuple[Array, float]:
    with tempfile.TemporaryDirectory() as scratch:
        flags = {**record.write(Path(scratch)), "output": Path(scratch) / "filled.csv"}
        seconds = run_isohyet("fill", *(f"--{name}={value}" for name, value in flags.items()))
        return read_rain(flags["output"])[2], seconds


def score(record: Record, seeds: int) -> str:
    trials, seconds = [], 0.0
    for seed in range(1, seeds + 1):
        hidden = hidden_years(record, seed)
        gappy = replace(record, rain=np.where(hidden, np.nan, record.rain))
        filled, seconds = run_fill(gappy)
        hidden &= np.isfinite(gappy.rain).any(axis=1, keepdims=True)
        trials.append(np.array([record.rain[hidden], filled[hidden], idw(gappy)[hidden]]))

    def figures(truth: Array, filled: Array, baseline: Array) -> tuple[float, float, float]:
        rmse, idw_rmse = (np.sqrt(np.mean((estimate - truth) ** 2)) for estimate in (filled, baseline))
        return rmse, idw_rmse, filled.sum() / truth.sum() - 1

    pooled, each = np.hstack(trials), [figures(*trial) for trial in trials]
    rmse, idw_rmse, bias = figures(*pooled)
    worst_gain, worst_bias = min(1 - own / other for own, other, _ in each), max((row[2] for row in each), key=abs)
    wet = " / ".join(f"{share:.0%}" for share in (pooled >= 0.1).mean(axis=1))
    return (f"{rmse:#.3g} | {idw_rmse:#.3g} | {1 - rmse / idw_rmse:.1%} ({worst_gain:.1%}) "
            f"| {bias:+.1%} ({worst_bias:+.1%}) | {wet} | {seconds:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("networks", nargs="*", default=[str(SHARED / name) for name in ("colorado", "trentino")],
                        help=f"folders with gauges.csv and rain.csv, or the made-up {', '.join(MADE_UP)}")
    parser.add_argument("--seeds", type=int, default=20)
    options = parser.parse_args()
    print("| Network | RMSE (mm) | IDW's | Below IDW (worst) | Bias (worst) | Wet: true / fill / IDW | Seconds |")
    print("|---" + "|--:" * 6 + "|")
    for name in options.networks:
        print(f"| {Path(name).name} | {score(named(name), options.seeds)} |", flush=True)


if __name__ == "__main__":
    main()
