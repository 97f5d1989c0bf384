"""What differs between operating systems in locating and starting the engine, and in quoting its command line."""
import platform
import re
import shlex
from typing import List

WINDOWS = "windows-x86_64"
CREATE_NO_WINDOW = 0x08000000


def system_name() -> str:
    """The name of this system's folder in the zip's bin/. Windows on ARM counts as x86-64, which it emulates."""
    system = platform.system().lower()
    return WINDOWS if system == "windows" else f"{system.replace('darwin', 'macos')}-{platform.machine().lower()}"


def is_windows() -> bool:
    return system_name() == WINDOWS


def program_name() -> str:
    return "isohyet.exe" if is_windows() else "isohyet"


def creation_flags() -> int:
    return CREATE_NO_WINDOW if is_windows() else 0


def command_text(words: List[str]) -> str:
    """The command line, quoted as it would be typed into this system's shell."""
    return " ".join(map(_quoted_for_cmd, words)) if is_windows() else shlex.join(words)


def _quoted_for_cmd(word: str) -> str:
    if re.fullmatch(r"[\w.:=/\\+-]+", word):
        return word
    # Inside double quotes, cmd.exe would still expand %NAME%, and end the quotes at \". So write each % and " outside
    # the quotes, escaped by a caret.
    escapes = {"%": "^%", '"': '\\^"'}
    # Backslashes just before a closing quote must be doubled, or they would escape it.
    return "".join(escapes.get(part) or '"' + re.sub(r"(\\+)\Z", r"\1\1", part) + '"'
                   for part in re.split('([%"])', word) if part)
