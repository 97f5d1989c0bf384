"""Gathers the plugin and the built engines into the zip that is released, and prints its path."""
import argparse
import configparser
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from licences import write_licences

ROOT = Path(__file__).resolve().parent.parent
LARGEST_ZIP_BYTES = 40_000_000
NEWEST_GLIBC = (2, 35)
WINDOWS_DLLS = (r"(kernel32|ntdll|msvcrt|advapi32|authz|bcrypt|netapi32|ole32|oleaut32|psapi|shell32|shlwapi|user32"
                r"|userenv|version|winmm|ws2_32|api-ms-win-core-synch-l1-2-0)\.dll")
# The program's name, the prefix of its binutils, and the libraries that every such system has.
PLATFORMS = {
    "windows-x86_64": ("isohyet.exe", "x86_64-w64-mingw32-", WINDOWS_DLLS),
    "linux-x86_64": ("isohyet", "", r"(libc|libm|ld-linux-x86-64)\.so\.\d"),
}


def check_self_contained(program: Path, tools: str, allowed: str) -> None:
    headers = subprocess.check_output([tools + "objdump", "--private-headers", program], text=True)
    needed = re.findall(r"(?:NEEDED|DLL Name:) +(\S+)", headers)
    foreign = [name for name in needed if not re.fullmatch(allowed, name.lower())]
    foreign += [f"glibc {major}.{minor}" for major, minor in re.findall(r"GLIBC_(\d+)\.(\d+)", headers)
                if (int(major), int(minor)) > NEWEST_GLIBC]
    if foreign:
        sys.exit(f"{program.name} needs {', '.join(foreign)}, which a user's system may not have.")


def add_engine(platform: str, libraries: Path, builds: Path, folder: Path) -> None:
    name, tools, allowed = PLATFORMS[platform]
    for library in ("gdal", "proj"):
        shutil.copytree(libraries / platform / "share" / library, folder / "data", dirs_exist_ok=True)
    subprocess.run([tools + "strip", "-o", folder / name, builds / platform / "bin" / name], check=True)
    check_self_contained(folder / name, tools, allowed)
    write_licences(platform, libraries / "sources", folder / "licences")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("libraries", "builds", "destination"):
        parser.add_argument(name, type=Path)
    options = parser.parse_args()
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    path = options.destination / f"isohyet-{metadata['general']['version']}.zip"
    options.destination.mkdir(parents=True, exist_ok=True)

    with tempfile.TemporaryDirectory() as stage:
        plugin = Path(stage) / "isohyet"
        left_out = shutil.ignore_patterns("__pycache__", "*.aux.xml")
        shutil.copytree(ROOT / "plugin" / "qgis", plugin, ignore=left_out)
        for name in ("resources", "docs"):
            shutil.copytree(ROOT / name, plugin / name, ignore=left_out)
        for name in ("metadata.txt", "LICENSE"):
            shutil.copy(ROOT / name, plugin)
        for platform in PLATFORMS:
            add_engine(platform, options.libraries, options.builds, plugin / "bin" / platform)
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for file in sorted(plugin.rglob("*")):
                archive.write(file, file.relative_to(stage))
    if path.stat().st_size > LARGEST_ZIP_BYTES:
        sys.exit(f"{path} is larger than {LARGEST_ZIP_BYTES // 1_000_000} MB.")
    print(path)


if __name__ == "__main__":
    main()
