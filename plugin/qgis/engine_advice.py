"""Messages and advice for when the engine (the isohyet program) is absent, blocked or broken."""
import re
from pathlib import Path
from typing import Optional

from .resources import PLUGIN_FOLDER, tr
from .systems import is_windows, system_name

# Windows error codes that mean the program was blocked: access denied, antivirus, group policy or application control.
BLOCKING_ERRORS = {5, 225, 226, 786, 1260, 4551}
# The Windows exit status of a process that was denied access while it was loading.
STATUS_ACCESS_DENIED = 0xC0000022


def absent(program: Path) -> str:
    problem = tr("The Isohyet engine is not at {path}.").format(path=program)
    if program.parent == PLUGIN_FOLDER / "bin" / system_name():
        if not program.parent.is_dir():
            problem = tr("This plugin has no engine for your system ({system}). Build one from Isohyet's source: "
                         "install a C++20 compiler, CMake, Ninja and the libraries that docs/installing.md lists, "
                         "run scripts/build, and install the build/isohyet.zip that it makes.").format(
                             system=system_name())
        elif is_windows():
            problem += " " + tr("A virus scanner may have put it in quarantine: restore it there, and allow it.")
    return problem + "\n" + remedy()


def cannot_start(program: Path, reason: str, error: Optional[BaseException] = None, status: int = 0) -> str:
    """The message for an engine that does not start, with advice.

    `reason` is the text of `error`, or what the engine printed before it exited with `status`.
    """
    reason = reason.strip()[:500] or tr("it ended with status {0}.").format(status_text(status))
    problem = tr("The engine at {path} does not start: {reason}").format(path=program, reason=reason)
    return "\n".join(filter(None, [problem, _advice_for_cause(program, reason, error, status), remedy()]))


def status_text(status: int) -> str:
    """An exit status as text. Windows NTSTATUS codes are shown in hexadecimal, as they are documented."""
    return f"0x{status:08X}" if status > 0xFFFF else str(status)


def remedy() -> str:
    return tr("Install the plugin's zip again, or give the path of a matching isohyet program in "
              "Settings > Options > Processing > Providers > Isohyet. Leave that empty to use the plugin's own.")


def _advice_for_cause(program: Path, reason: str, error: Optional[BaseException], status: int) -> str:
    if getattr(error, "winerror", 0) in BLOCKING_ERRORS or status == STATUS_ACCESS_DENIED:
        return tr("Windows or a virus scanner has blocked the engine. Allow it in Windows Security, or ask your "
                  "administrator to, or copy the whole folder {folder} to a place where programs may run.").format(
                      folder=program.parent)
    if isinstance(error, PermissionError):
        return tr("Programs may not be run from the engine's folder. Copy the whole folder {folder} to a place where "
                  "they may, and make the program executable.").format(folder=program.parent)
    if "GLIBC_" in reason:
        return tr("This system is older than the engine needs. Build the plugin here: see docs/installing.md in "
                  "Isohyet's source.")
    packages = PLUGIN_FOLDER / "bin" / "packages.txt"
    if re.search(r"\.so\b", reason) and packages.is_file():
        return (tr("The engine needs system libraries. Install them, and restart QGIS:") + "\n"
                + packages.read_text(encoding="utf-8") + tr("On another system, build the plugin there."))
    return ""
