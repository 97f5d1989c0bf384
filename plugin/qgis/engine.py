"""Finds the isohyet program, and checks that it starts and belongs to this plugin."""
import configparser
import contextlib
import json
import os
import re
import shutil
import stat
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import List

from .catalogue import Command, commands_in
from .resources import PLUGIN_FOLDER, tr

PROGRAM_NAME = "isohyet.exe" if os.name == "nt" else "isohyet"
START_TIMEOUT_S = 30


class EngineError(Exception):
    """Its text says what the user should do."""


@dataclass(frozen=True)
class Engine:
    program: Path
    commands: List[Command]


def load_engine(setting: str) -> Engine:
    program = Path(setting) if setting else _default_program()
    if not program.is_file():
        raise EngineError(tr("The Isohyet engine is not at {path}.").format(path=program) + " " + _remedy())
    if program.parent == PLUGIN_FOLDER / "bin":
        _restore_run_bit(program)
    printed = _catalogue_text(program)
    try:
        catalogue = json.loads(printed)
        if catalogue["version"] == _plugin_version():
            return Engine(program, commands_in(catalogue))
        problem = tr("The engine at {path} is version {found}, but this plugin needs version {wanted}.").format(
            path=program, found=catalogue["version"], wanted=_plugin_version())
    except (ValueError, KeyError, TypeError):
        problem = tr("{path} is not this plugin's engine.").format(path=program)
    raise EngineError(problem + " " + _remedy())


def start(program: Path, words: List[str]) -> "subprocess.Popen[str]":
    # QGIS points these at its own Qt, which is not the engine's.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("QT_", "QML"))}
    return subprocess.Popen(
        [str(program), *words], env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, encoding="utf-8", errors="replace",
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))


def _default_program() -> Path:
    """The zip's own, or the one installed with PREFIX/share/qgis/python/plugins/isohyet, or one on PATH."""
    bundled = PLUGIN_FOLDER / "bin" / PROGRAM_NAME
    installed = [prefix / "bin" / PROGRAM_NAME for prefix in list(PLUGIN_FOLDER.parents)[4:5]]
    on_path = Path(shutil.which(PROGRAM_NAME) or bundled)
    return next((path for path in [bundled, *installed, on_path] if path.is_file()), bundled)


def _restore_run_bit(program: Path) -> None:
    """QGIS unpacks a zip without its permissions. If this fails, so does the start, with a message."""
    if not os.access(program, os.X_OK):
        with contextlib.suppress(OSError):
            program.chmod(program.stat().st_mode | stat.S_IXUSR | stat.S_IXGRP | stat.S_IXOTH)


def _catalogue_text(program: Path) -> str:
    try:
        with start(program, ["--catalogue"]) as process:
            try:
                printed = process.communicate(timeout=START_TIMEOUT_S)[0]
            finally:
                process.kill()
    except (OSError, subprocess.TimeoutExpired) as error:
        printed = str(error)
    else:
        if process.returncode == 0:
            return printed
    problem = tr("The engine at {path} does not start: {reason}").format(path=program, reason=printed.strip()[:500])
    packages = PLUGIN_FOLDER / "bin" / "packages.txt"
    if re.search(r"\.so\b", printed) and packages.is_file():
        problem += "\n" + tr("It needs system libraries. Install them, and restart QGIS:") + "\n"
        problem += packages.read_text(encoding="utf-8") + tr("On another system, build the plugin there.")
    raise EngineError(problem + "\n" + _remedy())


def _plugin_version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(PLUGIN_FOLDER / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]


def _remedy() -> str:
    return tr("Install the isohyet.zip that was built for this system, or give the path of a matching isohyet program "
              "in Settings > Options > Processing > Providers > Isohyet. Leave that empty to use the plugin's own.")
