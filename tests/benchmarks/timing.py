"""Times whole processes, and prints rows of a Markdown table."""
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from network_folder import PROGRAM


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: str = ""

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def timed(command: list[Any], runs: int = 5) -> Timing:
    """The median time and the peak memory. A child of Python would inherit its peak, so GNU time measures that."""
    found = []
    with tempfile.TemporaryDirectory() as scratch:
        peak = Path(scratch) / "peak"
        for _ in range(runs):
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%M", "-o", peak, *map(str, command)], capture_output=True, text=True)
            if done.returncode != 0:
                sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
            found.append((time.perf_counter() - start, int(peak.read_text()) / 1024))
    seconds, megabytes = zip(*found)
    return Timing(statistics.median(seconds), max(megabytes), done.stdout)


def in_turns(first: list[Any], second: list[Any], runs: int) -> list[Timing]:
    """Alternates two commands, so that a change in the machine's speed meets both alike."""
    rounds = [(timed(first, 1), timed(second, 1)) for _ in range(runs)]
    return [Timing(statistics.median(run.seconds for run in own), max(run.megabytes for run in own))
            for own in zip(*rounds)]


def isohyet(command: str, **flags: Any) -> list[Any]:
    return [PROGRAM, command, *(f"--{flag.rstrip('_').replace('_', '-')}={value}" for flag, value in flags.items())]


class Verdicts:
    def __init__(self, *header: str) -> None:
        self.missed = False
        print("\n| " + " | ".join([*header, "Target"]) + " |\n|---" + "|--:" * len(header) + "|")

    def add(self, *cells: object, target: str, met: bool) -> None:
        self.missed |= not met
        print("| " + " | ".join([*map(str, cells), target + ("" if met else ", MISSED")]) + " |", flush=True)
