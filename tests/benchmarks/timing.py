"""Times whole processes, and prints rows of a Markdown table."""
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from network_folder import PROGRAM


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: str = ""
    processor_seconds: float = 0

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def timed(command: list[Any], runs: int = 5) -> Timing:
    """The median time and the peak memory. A child of Python would inherit its peak, so GNU time measures that."""
    found = []
    with tempfile.TemporaryDirectory() as scratch:
        usage = Path(scratch) / "usage"
        for _ in range(runs):
            start = time.perf_counter()
            done = subprocess.run(["time", "-f", "%M %U %S", "-o", usage, *map(str, command)], capture_output=True,
                                  text=True)
            if done.returncode != 0:
                sys.exit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
            kilobytes, user_s, system_s = map(float, usage.read_text().split())
            found.append(Timing(time.perf_counter() - start, kilobytes / 1024, done.stdout, user_s + system_s))
    return typical(found)


def typical(runs: Sequence[Timing]) -> Timing:
    return Timing(statistics.median(run.seconds for run in runs), max(run.megabytes for run in runs), runs[-1].output,
                  statistics.median(run.processor_seconds for run in runs))


def in_turns(first: list[Any], second: list[Any], runs: int) -> list[Timing]:
    """Alternates two commands, so that a change in the machine's speed meets both alike."""
    rounds = [(timed(first, 1), timed(second, 1)) for _ in range(runs)]
    return [typical(own) for own in zip(*rounds)]


def isohyet(command: str, **flags: Any) -> list[Any]:
    return [PROGRAM, command, *(f"--{flag.rstrip('_').replace('_', '-')}={value}" for flag, value in flags.items())]


class Verdicts:
    def __init__(self, *header: str) -> None:
        self.missed = False
        print("\n| " + " | ".join([*header, "Target"]) + " |\n|---" + "|--:" * len(header) + "|")

    def add(self, *cells: object, target: str, met: bool) -> None:
        self.missed |= not met
        print("| " + " | ".join([*map(str, cells), target + ("" if met else ", MISSED")]) + " |", flush=True)
