#!/usr/bin/python3
"""Checks that 10 million tips are read in under 1 GB, and in at most twelve times the time of one million.

Time is the reader's processor time, the best of three runs. Memory is the peak of the whole process.
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from network_folder import PROGRAM
from timing import Verdicts, timed

TIPS_A_STORM, MOST_RATIO, MOST_MB = 50, 12, 1000


def write_tips(folder: Path, gauges: int, tips: int, by_time: bool) -> None:
    """Each gauge has a storm every four days or so, with a tip a minute."""
    random = np.random.default_rng(1)
    (folder / "gauges.csv").write_text("id,lon,lat\n" + "".join(f"G{i:03},11,{46 + i / 1000}\n" for i in range(gauges)))
    gaps = random.exponential(60, (gauges, tips // gauges))
    gaps[:, ::TIPS_A_STORM] = random.uniform(0, 8 * 86400 * min(1, gauges / 100), gaps[:, ::TIPS_A_STORM].shape)
    seconds = gaps.cumsum(axis=1).astype(np.int64).ravel()
    order = np.argsort(seconds, kind="stable") if by_time else np.arange(tips)
    with open(folder / "rain.csv", "w") as file:
        file.write("id,date,rain\n")
        for part in np.array_split(order, 100):
            times = (np.datetime64("1990-01-01T00:00:00") + seconds[part]).astype(str).tolist()
            file.writelines(f"G{i:03},{time},0.2\n" for i, time in zip((part // (tips // gauges)).tolist(), times))


def measure(gauges: int, tips: int, by_time: bool) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_tips(folder, gauges, tips, by_time)
        command = [PROGRAM.with_name("read_table"), folder / "gauges.csv", folder / "rain.csv"]
        runs = [timed(command, 1) for _ in range(3)]
    return min(float(run.output.split()[0]) for run in runs), max(run.megabytes for run in runs)


def main() -> int:
    subprocess.run(["cmake", "--build", PROGRAM.parents[1], "--target", "read_table"],
                   check=True, stdout=subprocess.DEVNULL)
    verdicts = Verdicts("Gauges", "Sorted by", "1 million tips", "10 million", "Ratio of times")
    for gauges, by_time in ((100, False), (100, True), (1, True)):
        (small_s, small_mb), (large_s, large_mb) = (measure(gauges, tips, by_time) for tips in (10**6, 10**7))
        verdicts.add(gauges, "time" if by_time else "gauge", f"{small_s:.2f} s, {small_mb:.0f} MB",
                     f"{large_s:.2f} s, {large_mb:.0f} MB", f"{large_s / small_s:.1f}",
                     target=f"{MOST_RATIO}; {MOST_MB} MB", met=large_s <= MOST_RATIO * small_s and large_mb < MOST_MB)
    return int(verdicts.missed)


if __name__ == "__main__":
    sys.exit(main())
