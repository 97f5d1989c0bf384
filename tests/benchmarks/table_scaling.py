#!/usr/bin/python3
"""Checks that a rain table ten times the size takes at most twelve times the time and memory to read.

The base table has the size of the Trentino network: 59 gauges, 18,262 days, a quarter missing. Time is processor time,
the best of several runs, without the program's start. Memory is the peak of what the reader allocates.
"""
import datetime
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

BUILD = Path(os.environ.get("ISOHYET_BUILD_DIR", Path(__file__).resolve().parents[2] / "build"))
GAUGES, DAYS, RUNS, MOST_RATIO = 59, 18262, 5, 12


def write_tables(folder, gauges, days, long):
    chance = random.Random(1)
    ids = [f"T{number:04}" for number in range(gauges)]
    (folder / "gauges.csv").write_text("id,lon,lat\n" + "".join(f"{id},11,46\n" for id in ids))
    cells = ["" if i % 4 == 0 else "0" if i % 3 else f"{chance.expovariate(0.1):.1f}" for i in range(1, 1000)]
    with open(folder / "rain.csv", "w") as file:
        file.write("id,date,rain\n" if long else ",".join(["date", *ids]) + "\n")
        for day in range(days):
            date = str(datetime.date(1700, 1, 1) + datetime.timedelta(day))
            row = chance.choices(cells, k=gauges)
            lines = [f"{id},{date},{cell}" for id, cell in zip(ids, row) if cell] if long else [",".join([date, *row])]
            file.write("\n".join(lines) + "\n")


def measure(gauges, days, long):
    """Seconds, and megabytes."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_tables(folder, gauges, days, long)
        command = [BUILD / "bin" / "read_table", folder / "gauges.csv", folder / "rain.csv"]
        seconds, peak, readings = min(list(map(float, subprocess.check_output(command).split())) for _ in range(RUNS))
    assert readings == gauges * days
    return seconds, peak / 1e6


def main():
    subprocess.run(["cmake", "--build", BUILD, "--target", "read_table"], check=True, stdout=subprocess.DEVNULL)
    worst = 0
    for long in (False, True):
        base = None
        for gauges, days in ((GAUGES, DAYS), (10 * GAUGES, DAYS), (GAUGES, 10 * DAYS)):
            seconds, mb = measure(gauges, days, long)
            base = base or (seconds, mb)
            ratios = (seconds / base[0], mb / base[1])
            worst = max(worst, *ratios)
            print(f"{'long' if long else 'wide'} {gauges:4} gauges {days:7} days: "
                  f"{seconds:6.3f} s ({ratios[0]:4.1f}x) {mb:5.0f} MB ({ratios[1]:4.1f}x)", flush=True)
    return 0 if worst <= MOST_RATIO else 1


if __name__ == "__main__":
    sys.exit(main())
