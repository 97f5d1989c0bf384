"""What the Python tests share: `from support import COLORADO, isohyet, read_columns`."""
import csv
import json
import math
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("ISOHYET_BUILD_DIR", ROOT / "build")).resolve()
PROGRAM = BUILD / "bin" / "isohyet"
PROBE = BUILD / "bin" / "probe_engine"
ZIP = BUILD / "isohyet.zip"
# scripts/package --test lays out a folder in which PROGRAM and PROBE start the Windows engine under Wine.
ON_WINDOWS = PROGRAM.with_suffix(".exe").exists()

RELEASED = ROOT / "tests" / "released"
SAMPLE = ROOT / "resources" / "sample"
GAUGES = SAMPLE / "gauges.csv"
RAIN = SAMPLE / "rain.csv"
CATCHMENTS = SAMPLE / "catchments.geojson"
DEM = SAMPLE / "dem.tif"
COLORADO = {"gauges": GAUGES, "rain": RAIN}


def not_on_windows(reason):
    return pytest.mark.skipif(ON_WINDOWS, reason=reason)


NO_SIGTERM = not_on_windows("Windows has no SIGTERM: it ends a process without telling it")


def shared_data(name):
    """The folder of a data set that may not be redistributed. Skips the test where it is absent."""
    folder = ROOT.parent / "shared" / "data" / name
    if not folder.is_dir():
        pytest.skip(f"the {name} data set is not here")
    return folder


def flags(**options):
    """cell_size=5 is --cell-size=5; True is a bare flag, False its --no- form, None nothing; a list repeats it."""
    words = []
    for name, value in options.items():
        flag = name.rstrip("_").replace("_", "-")
        if isinstance(value, bool):
            words.append(f"--{flag}" if value else f"--no-{flag}")
        elif value is not None:
            words += [f"--{flag}={item}" for item in (value if isinstance(value, list) else [value])]
    return words


def isohyet(*words, status=0, program=PROGRAM, **options):
    """Runs isohyet("areal", **COLORADO, from_="1970", output="a.csv"), and checks its exit status."""
    command = [str(program), *map(str, words), *flags(**options)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", timeout=600)
    assert done.returncode == status, f"{' '.join(command)}\nexit status {done.returncode}\n{done.stderr}"
    return done


def refusal(*words, **options):
    """The message of a run that must exit with status 2."""
    return isohyet(*words, status=2, **options).stderr


def write(path, text):
    Path(path).write_text(text, encoding="utf-8")
    return Path(path)


def read_rows(path):
    """A CSV file as one dictionary of text for each row."""
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def read_columns(path):
    """A wide series by column: `date` as text, and the rest as numbers, with NaN for an empty cell."""
    rows = read_rows(path)
    return {
        name: [row[name] if name == "date" else float(row[name] or math.nan) for row in rows] for name in rows[0]
    }


def catalogue():
    """Each command's declaration, by its name."""
    return {entry["name"]: entry for entry in json.loads(isohyet("--catalogue").stdout)["algorithms"]}


def example_options(declaration):
    """The options of a command's example, by flag, for isohyet()."""
    switches = {parameter["flag"] for parameter in declaration["parameters"] if parameter["kind"] == "boolean"}
    program, command, *rest = shlex.split(declaration["example"])
    assert (program, command) == ("isohyet", declaration["name"])
    words = iter(rest)
    options = {}
    for word in words:
        flag, equals, value = word[2:].partition("=")
        options[flag] = True if flag in switches else value if equals else next(words)
    return options


def sample_copy(command):
    """Copies the sample into the working folder, with what the example of `command` takes from an earlier one's."""
    shutil.copytree(SAMPLE, ".", dirs_exist_ok=True)
    examples = {name: example_options(declaration) for name, declaration in catalogue().items()}
    taken = [value for flag, value in examples[command].items() if flag != "output"]
    for name, options in examples.items():
        if name != command and options.get("output") in taken:
            isohyet(name, **options)


def code_blocks(page, language):
    """The fenced blocks of a page of the manual."""
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
