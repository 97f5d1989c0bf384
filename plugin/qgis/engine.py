"""Finds the isohyet program, and checks that it starts and that its version matches this plugin's."""
import configparser
import contextlib
import json
import os
import shutil
import stat
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import List

from qgis.core import QgsProjUtils

from . import engine_advice
from .catalogue import Command, Formats, commands_in
from .resources import PLUGIN_FOLDER, tr
from .systems import creation_flags, program_name, system_name

START_TIMEOUT_S = 30


class EngineError(Exception):
    """A failure to start or run the engine, with a message for the user."""


@dataclass(frozen=True)
class Engine:
    program: Path
    commands: List[Command]
    formats: Formats


def load_engine(setting: str) -> Engine:
    program = _program_at(setting) if setting.strip() else _default_program()
    if not program.is_file():
        raise EngineError(engine_advice.absent(program))
    if PLUGIN_FOLDER / "bin" in program.parents:
        _restore_run_bit(program)
    printed = _catalogue_text(program)
    try:
        catalogue = json.loads(printed)
        if catalogue["version"] == _plugin_version():
            return Engine(program, commands_in(catalogue), Formats(**catalogue["formats"]))
        problem = tr("The engine at {path} is version {found}, but this plugin needs version {wanted}.").format(
            path=program, found=catalogue["version"], wanted=_plugin_version())
    except (ValueError, KeyError, TypeError):
        problem = tr("{path} is not this plugin's engine.").format(path=program)
    raise EngineError(problem + " " + engine_advice.remedy())


def start(program: Path, words: List[str]) -> "subprocess.Popen[str]":
    # Tell the engine where QGIS's PROJ folders are. A packaged engine has its own proj.db, but may use the datum-shift
    # grid files in those folders.
    environment = {**os.environ, "ISOHYET_DATUM_GRIDS": os.pathsep.join(QgsProjUtils.searchPaths())}
    try:
        return subprocess.Popen(
            [str(program), *words], env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, encoding="utf-8", errors="replace", creationflags=creation_flags())
    except OSError as error:
        raise EngineError(engine_advice.cannot_start(program, str(error), error)) from None


def _program_at(setting: str) -> Path:
    """The engine path from the user's setting, which may be in quotes (as Explorer copies it) or name a folder."""
    path = Path(setting.strip().strip("\"'"))
    inside = (folder / program_name() for folder in (path, path / "bin"))
    return next((program for program in inside if program.is_file()), path)


def _default_program() -> Path:
    """The default engine: the one in the plugin's bin folder, or else in the install prefix's bin, or else on PATH."""
    packaged = PLUGIN_FOLDER / "bin" / system_name() / program_name()
    if packaged.parent.is_dir():
        return packaged
    built = PLUGIN_FOLDER / "bin" / program_name()
    installed = [prefix / "bin" / program_name() for prefix in list(PLUGIN_FOLDER.parents)[4:5]]
    on_path = Path(shutil.which(program_name()) or built)
    return next((path for path in [built, *installed, on_path] if path.is_file()), packaged)


def _restore_run_bit(program: Path) -> None:
    """Make the engine executable, because QGIS drops permissions when it unpacks a zip.

    A failure is ignored here, and reported when the engine does not start.
    """
    if not os.access(program, os.X_OK):
        with contextlib.suppress(OSError):
            program.chmod(program.stat().st_mode | stat.S_IXUSR | stat.S_IXGRP | stat.S_IXOTH)


def _catalogue_text(program: Path) -> str:
    with start(program, ["--catalogue"]) as process:
        try:
            printed = process.communicate(timeout=START_TIMEOUT_S)[0]
        except subprocess.TimeoutExpired:
            process.kill()
            raise EngineError(engine_advice.cannot_start(program, tr(
                "it did not answer in time. A virus scanner may still be checking it: restart QGIS."))) from None
    if process.returncode != 0:
        raise EngineError(engine_advice.cannot_start(program, printed, status=process.returncode))
    return printed


def _plugin_version() -> str:
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(PLUGIN_FOLDER / "metadata.txt", encoding="utf-8")
    return metadata["general"]["version"]
