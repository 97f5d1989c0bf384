"""The commands and labels that the README and the task pages show, and the manual's links."""
import os
import re
import shutil
import statistics
import subprocess
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import pytest
from osgeo import gdal, ogr
from support import BUILD, ROOT, catalogue, code_blocks, read_columns, read_rows

README = ROOT / "README.md"
DOCS = ROOT / "docs"
PAGES = sorted(DOCS.glob("*.md"))
TASKS = ["catchment-series.md", "mean-annual-map.md", "storm.md", "design-storm.md", "design-rainfall.md", "grids.md",
         "export.md", "drought.md"]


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


def run(blocks):
    done = subprocess.run(["bash", "-ec", "\n".join(blocks)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def follow(page):
    """Each page starts from the tutorial's first block, which makes a copy of the sample."""
    start = code_blocks(DOCS / "tutorial.md", "sh")[0]
    run([start, *(block for block in code_blocks(DOCS / page, "sh") if block != start)])
    os.chdir("build/tutorial")


def range_of(path):
    raster = gdal.Open(path)
    assert raster.RasterCount == 1
    return raster.GetRasterBand(1).ComputeRasterMinMax(False)


def levels_of(path):
    lines = ogr.Open(path)
    return {line["rain_mm"] for line in lines.GetLayer()}


def assert_is_the_sample_series(path):
    series = read_columns(path)
    assert len(series.pop("date")) == 360 and len(series) == 8
    assert all(300 < sum(months) / 30 < 900 for months in series.values())  # mm a year


def test_the_readme(built_checkout):
    series, surface, plugin = re.findall(r": +(/.+)$", run(code_blocks(README, "sh")), re.MULTILINE)[:3]
    assert_is_the_sample_series(series)
    assert gdal.Open(surface).RasterCount == 30 and Path(plugin).is_file()


def test_the_tutorial(built_checkout):
    follow("tutorial.md")
    assert len(read_rows("clean.csv")) == len(read_rows("cleaned.csv")) == 360 and read_rows("flags.csv")


def test_a_catchment_series(built_checkout):
    follow("catchment-series.md")
    assert_is_the_sample_series("series.csv")


def test_a_mean_annual_map(built_checkout):
    follow("mean-annual-map.md")
    driest, wettest = range_of("mean_annual.tif")
    assert 100 < driest < 300 and 1000 < wettest < 2000
    assert levels_of("isohyets.gpkg") >= set(range(300, 1000, 100))


def test_a_storm(built_checkout):
    follow("storm.md")
    os.chdir("storms")
    days = [row for row in read_rows("rain.csv") if "2013-02-01" <= row.pop("date") < "2013-02-04"]
    wettest = max(sum(float(day[gauge] or 0) for day in days) for gauge in days[0])
    # The map passes through the wettest gauge, and may rise a little beyond it.
    assert wettest - 0.01 < range_of("storm.tif")[1] < 1.03 * wettest
    assert len(levels_of("storm.gpkg")) >= 4


def test_a_drought(built_checkout):
    follow("drought.md")
    assert range_of("spi.tif")[0] < -2  # Colorado's winter of 1976/77
    assert statistics.mean(read_columns("percent.csv")["Gunnison_percent_of_normal"]) == pytest.approx(100)


def test_a_design_storm(built_checkout):
    follow("design-storm.md")
    assert len(Path("storms/swmm/mill_creek_t100.dat").read_text().splitlines()) == 25


def test_design_depths(built_checkout):
    follow("design-rainfall.md")
    os.chdir("storms")
    depths = [float(row["depth_mm"]) for row in read_rows("design.csv")
              if row["duration"] == "1d" and float(row["return_period"]) == 50]
    driest, wettest = range_of("T50.tif")
    assert driest < statistics.median(depths) < wettest


def test_radar_or_satellite(built_checkout):
    follow("grids.md")
    merged, alone = read_columns("merged.csv"), read_columns("grid_alone.csv")
    assert len(merged["date"]) == 12 and merged.pop("date") == alone.pop("date")
    assert sum(map(sum, merged.values())) > 1.1 * sum(map(sum, alone.values()))  # the grid is a fifth too dry


def test_a_run_every_morning(built_checkout):
    follow("daily-runs.md")
    assert read_columns("latest.csv")["date"] == ["1990-12-01"] and len(read_rows("support.csv")) == 8


def test_a_model_run(built_checkout):
    follow("export.md")
    assert len(list(Path("weather").glob("*.pcp"))) == Path("raven/rain.rvt").read_text().count(":Gauge ") == 8


def test_calibrating_and_comparing(built_checkout):
    follow("calibration.md")
    assert read_rows("ranking.csv")[-1]["method"] == "thiessen"
    assert_is_the_sample_series("series.csv")


@cache
def labels():
    """All that the dialogs, the ready-made models, the toolbar and the panel can show, and QGIS's own buttons."""
    found = {"Run", "Close"}
    for command in catalogue().values():
        found.add(command["title"])
        for parameter in command["parameters"]:
            found |= {parameter["label"], parameter["section"], *(choice["label"] for choice in parameter["choices"])}
    for path in (ROOT / "plugin" / "qgis").rglob("*.py"):
        found.update(re.findall(r'tr\("([^"]+)"', path.read_text(encoding="utf-8")))
    for path in (ROOT / "resources" / "models").glob("*.model3"):
        found.add(ElementTree.parse(path).find("Option[@name='model_name']").get("value"))
    return found


@pytest.mark.parametrize("page", TASKS)
def test_the_steps_name_real_labels(page):
    text = (DOCS / page).read_text(encoding="utf-8")
    steps = "".join(re.findall(r"^## (?:In QGIS|Variations)\n(.*?)^## ", text, re.MULTILINE | re.DOTALL))
    named = {label for path in re.findall(r"\*+([^*]+)\*+", steps) for label in " ".join(path.split()).split(" > ")}
    assert named and not named - labels()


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


def test_the_pages_that_the_plugin_names_exist():
    sources = [path for path in (ROOT / "plugin").rglob("*") if path.suffix in (".py", ".cpp", ".h")]
    named = {name for path in [ROOT / "metadata.txt", *sources]
             for name in re.findall(r"[a-z-]+\.md\b", path.read_text(encoding="utf-8"))}
    assert named and named <= {page.name for page in PAGES}
