#!/usr/bin/python3
"""Times the sample's mean annual map beside its map of the whole period's sum.

The exit status is 1 if the mean takes longer, by more than the 5% that equal work differs by.
"""
import sys
import tempfile
from typing import Any

from network_folder import ROOT
from timing import Verdicts, in_turns, isohyet

SAMPLE = ROOT / "resources" / "sample"
METHODS: dict[str, dict[str, Any]] = {
    "Default, with the DEM": {"dem": SAMPLE / "dem.tif"},
    "IDW": {"method": "idw"},
    "IDW within 100 km": {"method": "idw", "radius": 100_000},
}


def main() -> int:
    table = Verdicts("Method", "`period`", "`mean-year`", "Ratio")
    with tempfile.TemporaryDirectory() as scratch:
        for name, flags in METHODS.items():
            first, second = (
                isohyet("surface", gauges=SAMPLE / "gauges.csv", rain=SAMPLE / "rain.csv", **flags, aggregate=aggregate,
                        output=f"{scratch}/map.tif") for aggregate in ("period", "mean-year"))
            total, mean = in_turns(first, second, runs=5)
            ratio = mean.seconds / total.seconds
            table.add(name, total, mean, f"{ratio:.2f}", target="1.05 at most", met=ratio <= 1.05)
    return int(table.missed)


if __name__ == "__main__":
    sys.exit(main())
