"""The last release's program, which the benchmarks time beside this one."""
import os
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from network_folder import ROOT

RELEASE = "9b89c81"


def released_program() -> Path:
    """The one that $ISOHYET_YARDSTICK names. Without that it is built, once, outside the checkout."""
    if "ISOHYET_YARDSTICK" in os.environ:
        return Path(os.environ["ISOHYET_YARDSTICK"]).resolve()
    folder = Path(tempfile.gettempdir()) / f"isohyet-{RELEASE}"
    program = folder / "build" / "bin" / "isohyet"
    if not program.exists():
        folder.mkdir(exist_ok=True)
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        subprocess.run([folder / "scripts" / "install-packages", "build"], check=True)
        subprocess.run([folder / "scripts" / "build"], check=True, stdout=subprocess.DEVNULL)
    return program


def as_released(command: list[Any]) -> list[Any]:
    return [released_program(), *command[1:]]
