"""A run that will take over a minute says so, with an estimate and a remedy."""
import json
import re
import subprocess

import hill_network as hill
from showers import Showers
from support import PROBE, PROGRAM, flags, isohyet


def notes_before_the_fit(**options):
    """Stops the run as soon as its method is fitted."""
    command = [PROGRAM, "surface", "--json", "--cancel-on-eof", "--threads=1", *flags(**options)]
    notes = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as process:
        for line in process.stdout:
            notes.append(json.loads(line).get("note", ""))
            if notes[-1].startswith("Method"):
                break
        process.communicate()
    assert notes[-1].startswith("Method")
    return " ".join(notes)


def test_a_long_map_is_announced_before_it_starts():
    inputs = {**Showers().write(), "extent": hill.EXTENT, "aggregate": "period", "output": "rain.tif"}
    assert "will take" not in notes_before_the_fit(**inputs, cell_size=1000, upper="upper.tif")
    assert re.search(r"will take about \d+ minutes. For a quicker run, choose a larger --cell-size, or a shorter",
                     notes_before_the_fit(**inputs, cell_size=10, upper="upper.tif"))
    assert re.search(r"about \d+ hours.* fewer --members",
                     notes_before_the_fit(**inputs, cell_size=20, ensemble="members.tif", members=400))


def test_a_slow_pace_is_announced_once_but_a_slow_start_is_not():
    said = isohyet("misbehave", how="crawl", output="out.txt", program=PROBE).stderr
    assert said == "At the pace so far, the rest of this run takes about 15 minutes. Try less.\n"
    assert isohyet("misbehave", how="stumble", output="out.txt", program=PROBE).stderr == ""
