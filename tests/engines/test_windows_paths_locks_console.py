"""Windows' paths, locks and console, under Wine."""
import contextlib
import json
import os
import pty
import shutil
import signal
import subprocess
from pathlib import Path

import pytest
from engines import WINDOWS, WINDOWS_PROBE
from osgeo import gdal
from support import CATCHMENTS, COLORADO, GAUGES, RAIN, flags, isohyet, read_rows, refusal, write

IDW = {"method": "idw", "power": 2, "cell_size": 20000, "to": "1961-03"}
QUICK = {**COLORADO, **IDW, "catchments": CATCHMENTS}
EARLIER = "an earlier result"


@contextlib.contextmanager
def started(program, *words):
    """A run that has got some way."""
    with subprocess.Popen([program, *words, "--json", "--cancel-on-eof"], stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as process:
        while json.loads(process.stdout.readline()).get("progress", 0) < 20:
            pass
        try:
            yield process
        finally:
            process.stdin.close()
            process.stdout.read()


def held_open(path):
    return started(WINDOWS_PROBE, "hold", f"--file={path}")


@pytest.fixture(params=["accents", "long", "share"])
def folder(request, tmp_path):
    """A folder, and its name on Windows."""
    path = tmp_path / "Río 雨 (2)"
    if request.param == "long":
        path = path.joinpath(*["a long name for a folder of rain records"] * 7)
    path.mkdir(parents=True)
    if request.param != "share":
        yield path, "Z:" + str(path).replace("/", "\\")
        return
    # Wine looks for \\server\share among its own links, and not on the network.
    share = Path(os.environ["WINEPREFIX"], "dosdevices", "unc", "server", tmp_path.name)
    share.parent.mkdir(parents=True, exist_ok=True)
    share.unlink(missing_ok=True)
    share.symlink_to(tmp_path)
    yield path, f"\\\\server\\{share.name}\\{path.name}"
    share.unlink()


def test_paths(folder):
    path, name = folder
    for source in (GAUGES, RAIN):
        shutil.copy(source, path)
    gdal.VectorTranslate(str(path / "cuencas.gpkg"), str(CATCHMENTS))
    inputs = {"gauges": name + r"\gauges.csv", "rain": name + r"\rain.csv", "catchments": name + r"\cuencas.gpkg"}
    for _ in ("new", "replaced"):
        isohyet("areal", program=WINDOWS, **inputs, **IDW, output=name + r"\año.csv", summary=name + r"\雨.gpkg",
                weights=name + r"\雨.xlsx", report=name + r"\雨.html")
        for extension in ("tif", "nc"):
            isohyet("surface", program=WINDOWS, **inputs, **IDW, output=f"{name}\\雨.{extension}")
    isohyet("isohyets", program=WINDOWS, surface=name + r"\雨.nc", output=name + r"\雨.shp")
    isohyet("export", program=WINDOWS, series=name + r"\año.csv", format="swmm", spread=True, output=name + r"\模型\1")
    assert len(read_rows(path / "año.csv")) == 3 and list((path / "模型" / "1").iterdir())
    assert all(gdal.OpenEx(str(path / f"雨.{extension}")) for extension in ("gpkg", "xlsx", "tif", "nc", "shp"))
    assert not list(path.rglob(".isohyet*"))


def test_names_that_differ_in_case_are_one_file():
    assert "overwrite the output" in refusal("areal", program=WINDOWS, **QUICK, output="Año.csv", weights="AÑO.csv")


@pytest.mark.parametrize("output, held", [("out.csv", "out.csv"), ("out.shp", "out.dbf")])
def test_an_open_output_is_reported_before_any_input_is_read(output, held):
    write(held, EARLIER)
    with held_open(held):
        message = refusal("areal", program=WINDOWS, **{**QUICK, "rain": "absent.csv"}, summary=output, output="new.csv")
    assert f"{held} is open in another program" in message
    assert os.listdir() == [held] and Path(held).read_text() == EARLIER


def test_an_output_opened_during_the_run_leaves_every_earlier_one():
    for name in ("series.csv", "weights.csv"):
        write(name, EARLIER)
    # Long enough to be caught on a busy machine.
    words = flags(**{**QUICK, "to": None, "cell_size": 1000}, output="series.csv", weights="weights.csv")
    with subprocess.Popen([WINDOWS, "areal", *words], stderr=subprocess.PIPE, encoding="utf-8") as run:
        while not list(Path().glob(".isohyet-partial-*")):
            assert run.poll() is None
        run.send_signal(signal.SIGSTOP)
        with held_open("weights.csv"):
            run.send_signal(signal.SIGCONT)
            assert "weights.csv is open" in run.stderr.read()
    assert [Path(name).read_text() for name in os.listdir()] == [EARLIER, EARLIER]


def test_a_read_only_output_is_reported():
    write("out.csv", EARLIER).chmod(0o444)
    assert "is read-only" in refusal("areal", program=WINDOWS, **QUICK, output="out.csv")


def test_cancel_ends_a_long_run_and_leaves_no_file():
    with started(WINDOWS, "surface", *flags(**COLORADO, method="idw", cell_size=1000, output="out.tif")) as process:
        process.stdin.close()
        assert json.loads(process.stdout.readlines()[-1]) == {"error": "cancelled"}
    assert (process.returncode, os.listdir()) == (1, [])


def test_a_console_shows_accents():
    screen, terminal = pty.openpty()
    subprocess.run(["setsid", "--ctty", "--wait", WINDOWS_PROBE, "echo"], stdin=terminal, stdout=terminal,
                   stderr=terminal, check=True)
    assert "Ávila" in os.read(screen, 65536).decode(errors="replace")
    os.close(screen)
    os.close(terminal)
