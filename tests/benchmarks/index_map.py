#!/usr/bin/python3
"""Times one month's SPI map beside plain maps of the months that it needs. The exit status is 1 on a miss."""
import os
import sys
import tempfile
from typing import Any

from mean_annual import SAMPLE
from timing import Verdicts, in_turns, isohyet

CASES: dict[str, dict[str, Any]] = {"default method, with the DEM": {"dem": SAMPLE / "dem.tif"},
                                    "IDW": {"method": "idw"}}


def main() -> int:
    table = Verdicts("The sample, July 1990", "Plain maps", "SPI map", "Ratio")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name, method in CASES.items():
            flags = {"gauges": SAMPLE / "gauges.csv", "rain": SAMPLE / "rain.csv", **method, "output": "map.tif"}
            for running, months in ((1, "7"), (3, "5-7")):
                plain, index = in_turns(
                    isohyet("surface", **flags, months=months),
                    isohyet("surface", **flags, index="spi", index_months=running, from_="1990-07", to="1990-07"), 3)
                ratio = index.seconds / plain.seconds
                table.add(f"SPI-{running}, {name}", plain, index, f"{ratio:.2f}", target="1.5 and 500 MB",
                          met=ratio <= 1.5 and index.megabytes < 500)
    return int(table.missed)


if __name__ == "__main__":
    sys.exit(main())
