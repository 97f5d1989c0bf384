"""The bridge as it is on Windows. It is told that it is there, and its calls to start a program go through Wine."""
import contextlib
import os
import platform
import shutil
import subprocess
from pathlib import Path

import pytest
from in_qgis import Log, add_layer, finish_tasks, provider, run
from qgis.core import (
    QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProcessingException, QgsRasterLayer,
)
from qgis.PyQt.QtCore import QTimer
from support import CATCHMENTS, COLORADO, isohyet, read_columns, write

IDW = {**COLORADO, "method": 2, "power": 2, "cell_size": 20000}
QUICK = {**IDW, "catchments": CATCHMENTS, "to": "1961-03"}
CREATE_NO_WINDOW = 0x08000000


@pytest.fixture
def on_system(monkeypatch):
    def move_to(system, machine):
        monkeypatch.setattr(platform, "system", lambda: system)
        monkeypatch.setattr(platform, "machine", lambda: machine)
        provider().refreshAlgorithms()

    yield move_to
    monkeypatch.undo()
    provider().refreshAlgorithms()


@pytest.fixture
def windows(plugin_folder, on_system, monkeypatch):
    """The functions in this list are called as each Windows program starts."""
    if not (plugin_folder / "bin" / "windows-x86_64").is_dir() or not shutil.which("wine"):
        pytest.skip("needs Wine, and the zip of scripts/package")
    watchers = []

    class Popen(subprocess.Popen):
        def __init__(self, words, creationflags=0, **options):
            if str(words[0]).endswith(".exe"):
                assert creationflags == CREATE_NO_WINDOW
                for watch in watchers:
                    watch(words)
                words = ["wine", *words]
            super().__init__(words, **options)

    monkeypatch.setattr(subprocess, "Popen", Popen)
    on_system("Windows", "AMD64")
    return watchers


def open_files():
    found = set()
    for descriptor in Path("/proc/self/fd").iterdir():
        with contextlib.suppress(OSError):
            found.add(descriptor.readlink())
    return found


def test_the_windows_engine_is_picked_and_its_command_is_quoted_for_cmd(windows, tmp_path):
    started, commands, log = [], [], Log()
    windows.append(started.append)
    log.pushCommandInfo = commands.append
    output = tmp_path / "Río & 100%OS% ^(2).csv"
    run("areal", log, **QUICK, output=output)
    isohyet("areal", **{**QUICK, "method": "idw"}, output="linux.csv")
    assert read_columns(output) == read_columns("linux.csv")
    assert Path(started[0][0]).parts[-2:] == ("windows-x86_64", "isohyet.exe")
    assert commands[0].count('"--output=') == 1 and '100"^%"OS"^%" ^(2).csv"' in commands[0]


def test_cancel(windows, tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: QTimer.singleShot(0, log.cancel) if percent >= 20 else None)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("surface", log, **{**IDW, "cell_size": 1000}, output=tmp_path / "out.tif")
    assert os.listdir() == []


@pytest.mark.parametrize("command, name", [
    ("surface", "out.tif"), ("surface", "out.nc"), ("areal", "out.csv"), ("areal", "out.xlsx")])
def test_a_layer_lets_go_of_its_file_and_then_shows_the_new_one(command, name, windows, project, tmp_path):
    output = tmp_path / name
    run(command, **QUICK, output=output)
    layer = project.addMapLayer(QgsRasterLayer(str(output))) if command == "surface" else add_layer(output)
    layer.setOpacity(0.5)
    layer.setCustomProperty("kept", "yes")
    held = []
    windows.append(lambda words: held.append(output in open_files()))

    context, log = QgsProcessingContext(), Log()
    context.setProject(project)
    values = {key.upper(): value if isinstance(value, int) else str(value)
              for key, value in {**QUICK, "to": "1961-05", "output": output}.items()}
    # As the dialog runs it, on another thread.
    task = QgsProcessingAlgRunnerTask(provider().algorithm(command), values, context, log)
    QgsApplication.taskManager().addTask(task)
    finish_tasks()
    assert held == [False] and layer.isValid() and layer.customProperty("kept") == "yes"
    assert (layer.bandCount() if command == "surface" else layer.featureCount()) == 5
    assert not layer.isSpatial() or layer.opacity() == 0.5


def test_a_layer_comes_back_after_a_failed_run(windows, tmp_path):
    output = tmp_path / "out.shp"
    run("thiessen", gauges=COLORADO["gauges"], catchments=CATCHMENTS, output=output)
    layer = add_layer(output)
    layer.setSubsetString("weight > 0.1")
    layer.renderer().symbol().setOpacity(0.25)
    count = layer.featureCount()
    assert output in open_files()
    held = []
    windows.append(lambda words: held.append(output in open_files()))
    with pytest.raises(QgsProcessingException, match="gauges.csv"):
        run("thiessen", gauges=write(tmp_path / "gauges.csv", "a,b\nc,d\n"), catchments=CATCHMENTS, output=output)
    assert held == [False] and layer.featureCount() == count and layer.renderer().symbol().opacity() == 0.25


@pytest.mark.parametrize("number", [225, 1260], ids=["virus scanner", "group policy"])
def test_a_blocked_engine_says_what_to_do(number, windows):
    def block(words):
        error = OSError(22, "This program is blocked")
        error.winerror = number
        raise error

    windows.append(block)
    with pytest.raises(QgsProcessingException, match="Allow it in Windows Security"):
        run("areal", **QUICK)
    provider().refreshAlgorithms()
    assert "Allow it in Windows Security" in provider().warningMessage()


def test_an_engine_in_quarantine_says_what_to_do(windows, plugin_folder, tmp_path):
    engine = plugin_folder / "bin" / "windows-x86_64" / "isohyet.exe"
    shutil.move(engine, tmp_path / "quarantine")
    provider().refreshAlgorithms()
    shutil.move(tmp_path / "quarantine", engine)
    assert "quarantine" in provider().warningMessage()


def test_a_system_with_no_engine_is_told_how_to_build_one(on_system, plugin_folder, monkeypatch, tmp_path):
    shutil.move(plugin_folder / "bin", tmp_path / "aside")
    monkeypatch.setenv("PATH", "")
    on_system("Darwin", "arm64")
    shutil.move(tmp_path / "aside", plugin_folder / "bin")
    assert "(macos-arm64)" in provider().warningMessage() and "scripts/build" in provider().warningMessage()
