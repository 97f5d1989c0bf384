#!/usr/bin/python3
"""Measures what intervals and members cost, and how the cost grows with the network and the record.

Every figure is a ratio within one run, of processor time or of peak memory. A limit is the measured figure with a
quarter for noise. The exit status is 1 if a figure is past its limit.
"""
import argparse
import os
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from storm_network import write_storm_network
from timing import Timing, Verdicts, in_turns, isohyet
from last_release import as_released


@cache
def network(gauges: int = 100, years: int = 10, minutes: int = 1440, catchments: int = 10) -> dict[str, Any]:
    return write_storm_network(Path(f"{gauges}-{years}-{minutes}"), gauges, years, minutes, catchments)


def areal(inputs: dict[str, Any], **flags: Any) -> list[Any]:
    return isohyet("areal", **inputs, **flags, output="series.csv")


def described(timing: Timing) -> str:
    return f"{timing.processor_seconds:.3g} s, {timing.megabytes:.0f} MB"


class Growth:
    def __init__(self) -> None:
        self.table = Verdicts("Work", "Beside", "Its own", "Ratio")

    def add_cost(self, work: str, plain: list[Any], command: list[Any], most: float) -> None:
        base, own = in_turns(plain, command, 3)
        ratio = own.processor_seconds / base.processor_seconds
        self.table.add(work, described(base), described(own), f"{ratio:.1f} plain runs", target=f"{most} at most",
                       met=ratio <= most)

    def add_gain(self, work: str, command: list[Any], least: float, most_memory: float = 1.25) -> None:
        before, own = in_turns(as_released(command), command, 1)
        gain, memory = before.processor_seconds / own.processor_seconds, own.megabytes / before.megabytes
        self.table.add(work, described(before), described(own), f"{gain:.1f} times as fast, {memory:.2f} of the memory",
                       target=f"{least} at least, {most_memory} at most", met=gain >= least and memory <= most_memory)

    def bounds(self) -> None:
        self.add_cost("`areal` with bounds", areal(network()), areal(network(), lower="lower.csv", upper="upper.csv"),
                      2.8)

    def map_bounds(self) -> None:
        inputs = {flag: value for flag, value in network(years=3).items() if flag != "catchments"}
        plain = isohyet("surface", **inputs, aggregate="mean-year", cell_size=1000, output="rain.tif")
        self.add_cost("A mean annual map with bounds", plain, [*plain, "--lower=lower.tif", "--upper=upper.tif"], 7)

    def members(self) -> None:
        self.add_cost("`areal` with 100 members", areal(network()), areal(network(), ensemble="members.csv"), 10.5)

    def gauges_1000(self) -> None:
        self.add_cost("1,000 gauges, against 100", areal(network()), areal(network(1000)), 5.7)

    def gauges_3000(self) -> None:
        self.add_gain("3,000 gauges, 50 catchments", areal(network(3000, catchments=50)), 1.6)

    def hours(self) -> None:
        self.add_gain("300 gauges, 20 years of hours", areal(network(300, 20, 60)), 2.3)

    def minutes(self) -> None:
        self.add_gain("100 gauges, ten years of 5 minutes", areal(network(minutes=5)), 1.2, 1)

    def extremes(self) -> None:
        self.add_gain("`extremes` on the hourly record",
                      isohyet("extremes", series=network(300, 20, 60)["rain"], output="design.csv"), 3.1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", default="bounds,map_bounds,members,gauges_1000,gauges_3000,hours,minutes,extremes")
    cases = parser.parse_args().cases.split(",")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        growth = Growth()
        for case in cases:
            getattr(growth, case)()
    return int(growth.table.missed)


if __name__ == "__main__":
    sys.exit(main())
