"""Programs written against every release still build. See tests/released/README.md."""
import re
import subprocess
from pathlib import Path

import pytest
from support import RELEASED, ROOT, write

RELEASES = sorted(path.parent for path in RELEASED.glob("*/headers.txt"))
COMPAT = ROOT / "core" / "compat"


def headers_of(release):
    return (release / "headers.txt").read_text().split()


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_header_declaration_and_the_example_build(release, prefix):
    includes = "".join(f"#include <{header}>\n" for header in headers_of(release))
    write("declarations.cpp", f'{includes}#include "{release.as_posix()}/declarations.inc"\n')
    write("CMakeLists.txt", f"""
        cmake_minimum_required(VERSION 3.25)
        project(Released LANGUAGES C CXX)
        find_package(Isohyet 0.1 CONFIG REQUIRED)
        add_executable(example declarations.cpp "{release.as_posix()}/example.cpp")
        target_link_libraries(example PRIVATE Isohyet::core)
        target_compile_options(example PRIVATE -w)""")
    for command in (["-S", ".", "-B", "out", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}"], ["--build", "out"]):
        done = subprocess.run(["cmake", *command], capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr
    # At a gauge, inverse distance gives its reading.
    gauges = write("gauges.csv", "id,lon,lat\nA,-105,39\nB,-106,40\n")
    rain = write("rain.csv", "date,A,B\n2020-01-01,7.5,1\n2020-01-02,0,2\n")
    assert float(subprocess.check_output(["out/example", gauges, rain, "-105", "39"])) == pytest.approx(7.5)


def test_internal_headers_are_not_installed(prefix):
    assert (ROOT / "core/isohyet/methods/descriptor.h").is_file()
    assert not (prefix / "include/isohyet/methods/descriptor.h").exists()


def test_the_project_uses_no_forwarder_or_alias():
    forwarders = [path.relative_to(COMPAT).as_posix() for path in COMPAT.rglob("*.h") if path.parent.name != "compat"]
    aliases = re.findall(r"^using (\w+) =", (COMPAT / "isohyet/compat/released_names.h").read_text(), re.MULTILINE)
    assert forwarders and aliases
    old = re.compile("|".join([*map(re.escape, forwarders), *(rf"\b{alias}\b" for alias in aliases)]))
    for folder in ("core/isohyet", "plugin", "tests/core"):
        for path in Path(ROOT, folder).rglob("*"):
            if path.suffix in (".h", ".cpp"):
                code = re.sub(r"//.*", "", path.read_text(encoding="utf-8"))
                assert not old.findall(code), path
