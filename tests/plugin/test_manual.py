"""The commands that the README and the tutorial show, and the manual's links."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from osgeo import gdal
from support import BUILD, ROOT, code_blocks, read_columns, read_rows

README = ROOT / "README.md"
PAGES = sorted((ROOT / "docs").glob("*.md"))


@pytest.fixture
def built_checkout():
    """The real demo script, among stand-ins for the scripts that have already run to get this far."""
    for folder in ("scripts", "build"):
        os.mkdir(folder)
    shutil.copy(ROOT / "scripts" / "demo", "scripts")
    for name in ("install-packages", "build", "test"):
        Path("scripts", name).symlink_to(shutil.which("true"))
    Path("resources").symlink_to(ROOT / "resources")
    for name in ("bin", "isohyet.zip"):
        Path("build", name).symlink_to(BUILD / name)


def follow(page):
    done = subprocess.run(["bash", "-ec", "\n".join(code_blocks(page, "sh"))], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def assert_is_the_sample_series(path):
    series = read_columns(path)
    assert len(series.pop("date")) == 360 and len(series) == 8
    assert all(300 < sum(months) / 30 < 900 for months in series.values())  # mm a year


def test_the_readme(built_checkout):
    series, surface, plugin = re.findall(r": +(/.+)$", follow(README), re.MULTILINE)[:3]
    assert_is_the_sample_series(series)
    assert gdal.Open(surface).RasterCount == 30 and Path(plugin).is_file()


def test_the_tutorial(built_checkout):
    follow(ROOT / "docs" / "tutorial.md")
    os.chdir("build/tutorial")
    assert_is_the_sample_series("series.csv")
    assert len(read_rows("merged.csv")) == 12
    assert read_rows("ranking.csv")[-1]["method"] == "thiessen"
    assert Path("isohyets.gpkg").is_file() and list(Path("raven").glob("*.rvt"))


def links_in(page):
    return re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8"))


def test_the_readme_lists_every_page():
    assert {ROOT / path for path, _ in links_in(README)} >= set(PAGES)


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in links_in(page):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]
