#!/usr/bin/python3
"""Runs a very large map, and checks that time grows in step with the work.

The exit status is 1 if a target is missed.
"""
import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from speed import Basin
from speed_inputs import national_catchments, write_national_network, write_polygons
from timing import Verdicts, isohyet, timed


def large_map(basin: Basin) -> bool:
    flags = {**basin.flags, "to": basin.record.dates[0], "extent": "500000,800000,4470000,4770000", "cell_size": 15}
    own = timed(isohyet("surface", **flags, power=2, output="large.tif"), 1)
    table = Verdicts("Work", "Isohyet")
    table.add("20,000 x 20,000 cells, compressed", own, target="1 GB", met=own.megabytes < 1024)
    Path("large.tif").unlink()
    return table.missed


def growth(basin: Basin) -> bool:
    """Start-up and reading would hide the growth, so a run with next to no work is taken off both times."""
    Path("growth").mkdir()
    areal: dict[str, Any] = {**write_national_network(Path("growth"), 500, 3000), "to": "1990-10-27", "cell_size": 250,
                             "output": "a.csv",
                             "catchments": write_polygons(Path("few.geojson"), national_catchments(40))}
    changes: dict[str, Any] = {"cells": {"cell_size": 250 / 10**0.5}, "steps": {"to": "1998-03-19"},
                               "catchments": {"catchments": write_polygons(Path("many.geojson"),
                                                                           national_catchments(400))}}
    # Compress the maps, as is the default. Uncompressed, the larger ones are over a gigabyte, and would time the disk.
    maps = {**basin.maps, "co": "COMPRESS=DEFLATE", "to": basin.record.dates[11], "cell_size": 250, "power": 2}
    cases: list[Any] = [("`areal`, IDW", "areal", {**areal, "power": 2}, changes),
                        ("`areal`, kriging, 16 nearest", "areal", {**areal, "range": 40_000, "max_gauges": 16},
                         changes),
                        ("`surface`, IDW", "surface", maps, {"cells": changes["cells"],
                                                             "steps": {"to": basin.record.dates[119]}})]
    table = Verdicts("Work", "Its time", "Start-up", "Ten times the", "Times the time")
    for work, command, flags, larger in cases:
        first_step = "1990-01-01" if command == "areal" else basin.record.dates[0]
        idle = timed(isohyet(command, **{**flags, "to": first_step, "cell_size": 20_000}), 3).seconds
        base = timed(isohyet(command, **flags), 3).seconds - idle
        for name, change in larger.items():
            ratio = (timed(isohyet(command, **{**flags, **change}), 1).seconds - idle) / base
            table.add(work, f"{base:.2f} s", f"{idle:.2f} s", name, f"{ratio:.1f}", target="12", met=ratio <= 12)
    return table.missed


def main() -> int:
    cases = {case.__name__: case for case in (large_map, growth)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", default=",".join(cases))
    chosen = parser.parse_args().cases.split(",")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        basin = Basin()
        return int(any([cases[name](basin) for name in chosen]))


if __name__ == "__main__":
    sys.exit(main())
