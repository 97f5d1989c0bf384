"""Limits, interrupted runs, outputs that name inputs, and names that look like code."""
import json
import os
import resource
import shutil
import signal
import sqlite3
import subprocess
import time
import zipfile
from contextlib import closing
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from support import CATCHMENTS, COLORADO, GAUGES, NO_SIGTERM, PROGRAM, RAIN, flags, isohyet, read_rows, refusal, write

QUICK = {**COLORADO, "catchments": CATCHMENTS, "method": "idw", "power": 2, "cell_size": 20000}
LONG_SURFACE = {**COLORADO, "method": "idw", "power": 2, "cell_size": 250}
EARLIER = "an earlier result"


def run_limited(command, limit, size, **options):
    """A limit on the size of files fails a write as a full disk does."""
    def set_limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(limit, (size, size))

    return subprocess.run([PROGRAM, command, *flags(**options)], preexec_fn=set_limit, capture_output=True, text=True)


def refusal_without_work(command, **options):
    """The run is stopped if it uses ten seconds of processor time, which any of these would if it went ahead."""
    done = run_limited(command, resource.RLIMIT_CPU, 10, **options)
    assert done.returncode == 2, done.stderr
    assert not list(Path().glob("out*")) + list(Path().glob(".isohyet*"))
    return done.stderr


def layers_of(path):
    dataset = ogr.Open(str(path))
    return {layer.GetName(): layer.GetFeatureCount() for layer in dataset}


@pytest.fixture
def package():
    gdal.VectorTranslate("project.gpkg", str(CATCHMENTS), layerName="basins")
    source = gdal.OpenEx(str(GAUGES), open_options=["X_POSSIBLE_NAMES=lon", "Y_POSSIBLE_NAMES=lat"])
    gdal.VectorTranslate("project.gpkg", source, layerName="gauges", accessMode="update", dstSRS="EPSG:4326",
                         reproject=False)
    return Path("project.gpkg")


@pytest.mark.parametrize("command, output", [("areal", "out.csv"), ("surface", "out.tif"), ("mask", "out.tif")])
def test_a_cell_size_in_degrees_is_named(command, output):
    options = {"catchments": CATCHMENTS} if command == "mask" else {**COLORADO, "catchments": CATCHMENTS}
    assert "degrees" in refusal_without_work(command, **options, cell_size=0.01, output=output)


def test_limits_on_tables():
    def message(**options):
        return refusal_without_work("areal", **{**QUICK, **options}, output="out.csv")

    with open("huge.csv", "wb") as file:
        file.truncate(9_000_000_000)
    assert "larger than 8 GB" in message(rain="huge.csv")
    assert "line longer than 64 MB" in message(rain=write("line.csv", "1," * 33_000_000))
    many = "id,lon,lat\n" + "".join(f"G{number},-105,39\n" for number in range(100_001))
    assert "more than 100000 different ids" in message(gauges=write("many.csv", many))
    header = RAIN.read_text().partition("\n")[0]
    minutes = "".join(f"\n{year}-01-01 00:0{minute},1" for year in range(1961, 1991) for minute in range(4))
    assert "limit is 1000000000 readings" in message(rain=write("minutes.csv", header + minutes), step="1min",
                                                     readings="depth")
    assert "mistyped" in message(rain=write("typo.csv", RAIN.read_text().replace("1975-06-01", "2275-06-01")))


def start_writing(output):
    """A long run, once it has begun its file."""
    process = subprocess.Popen([PROGRAM, "surface", *flags(**LONG_SURFACE, output=output)], stderr=subprocess.DEVNULL)
    while not any(path.stat().st_size for path in Path().glob(f".isohyet-partial-*/{output}")):
        assert process.poll() is None
        time.sleep(0.02)
    return process


@pytest.mark.parametrize("stop", [pytest.param(signal.SIGTERM, marks=NO_SIGTERM), signal.SIGINT])
def test_a_cancelled_run_leaves_the_earlier_output(stop):
    write("out.tif", EARLIER)
    process = start_writing("out.tif")
    process.send_signal(stop)
    assert process.wait() == 1
    assert os.listdir() == ["out.tif"] and Path("out.tif").read_text() == EARLIER


def test_a_killed_run_leaves_the_earlier_output_and_is_cleared_up_later():
    write("out.tif", EARLIER)
    process = start_writing("out.tif")
    process.kill()
    process.wait()
    assert Path("out.tif").read_text() == EARLIER
    [partial] = Path().glob(".isohyet-partial-*/out.tif")
    isohyet("surface", **QUICK, to="1961-01", output="out.tif")
    assert partial.exists(), "it might have belonged to a run that is still at work"
    os.utime(partial, (0, time.time() - 2 * 86400))
    isohyet("surface", **QUICK, to="1961-01", output="out.tif")
    assert os.listdir() == ["out.tif"]


@pytest.mark.parametrize("command, output", [
    ("areal", "out.csv"), ("areal", "out.xlsx"), ("areal", "out.ods"), ("surface", "out.tif"),
    ("surface", "out.nc"), ("thiessen", "out.geojson"), ("thiessen", "out.shp"),
])
def test_a_full_disk_leaves_the_earlier_output(command, output):
    write(output, EARLIER)
    options = {"gauges": GAUGES, "catchments": CATCHMENTS} if command == "thiessen" else QUICK
    done = run_limited(command, resource.RLIMIT_FSIZE, 8000, **options, output=output)
    assert done.returncode == 1 and "could not be written" in done.stderr, done.stderr
    assert os.listdir() == [output] and Path(output).read_text() == EARLIER


def test_a_full_disk_leaves_no_new_geopackage_or_folder():
    isohyet("areal", **QUICK, output="series.csv")
    assert run_limited("areal", resource.RLIMIT_FSIZE, 8000, **QUICK, output="out.gpkg").returncode == 1
    done = run_limited("export", resource.RLIMIT_FSIZE, 8000, series="series.csv", format="swmm", spread=True,
                       output="out")
    assert done.returncode == 1 and os.listdir() == ["series.csv"]


def test_a_full_disk_leaves_a_geopackage_and_the_other_outputs(package):
    isohyet("areal", **QUICK, to="1961-02", output="project.gpkg|layername=series")
    before = layers_of(package)
    write("weights.csv", EARLIER)
    # There is room for the new layer alone, but not for the GeoPackage to grow.
    done = run_limited("areal", resource.RLIMIT_FSIZE, package.stat().st_size, **QUICK, weights="weights.csv",
                       output="project.gpkg|layername=series")
    assert done.returncode == 1 and "project.gpkg could not be written" in done.stderr, done.stderr
    assert layers_of(package) == before and Path("weights.csv").read_text() == EARLIER


def test_an_output_that_cannot_be_replaced_leaves_the_others():
    earlier = [write(name, EARLIER) for name in ("series.csv", "zones.shp", "zones.dbf")]
    os.mkdir("zones.shx")
    assert "zones.shx cannot be replaced" in refusal("areal", **QUICK, to="1961", output="series.csv",
                                                     summary="zones.shp")
    assert len(os.listdir()) == 4 and [path.read_text() for path in earlier] == [EARLIER] * 3


def test_an_output_never_replaces_an_input(package):
    shutil.copy(RAIN, "rain.csv")
    Path("link.csv").symlink_to("rain.csv")
    os.link("rain.csv", "twin.csv")
    Path("folder").mkdir()
    shutil.copy(RAIN, "folder/all.csv")
    before = {path: path.read_bytes() for path in Path().rglob("*.*")}
    for inputs, output in [
        *(({"rain": "rain.csv"}, name) for name in ("rain.csv", "folder/../rain.csv", "link.csv", "twin.csv")),
        ({"rain": "folder"}, "folder/all.csv"),
        ({"gauges": "project.gpkg|layername=gauges"}, "project.gpkg"),
        ({"gauges": "project.gpkg"}, "project.gpkg|layername=GAUGES"),
    ]:
        assert "would overwrite the input" in refusal("areal", **{**QUICK, **inputs}, output=output)
    assert {path: path.read_bytes() for path in Path().rglob("*.*")} == before


def test_a_geopackage_keeps_its_other_layers(package):
    options = {**QUICK, "gauges": package, "catchments": f"{package}|layername=basins",
               "summary": "project.gpkg|layername=summary"}
    for last, steps in (("1961", 12), ("1962", 24)):
        isohyet("areal", **options, to=last, output="project.gpkg|layername=series")
        assert layers_of(package) == {"basins": 8, "gauges": 339, "series": steps, "summary": 8}
    dataset = ogr.Open(str(package))
    summary = dataset.GetLayer("summary")
    assert summary.GetSpatialRef() and summary.TestCapability(ogr.OLCFastSpatialFilter)
    summary.SetSpatialFilterRect(*(summary.GetExtent()[i] for i in (0, 2, 1, 3)))
    assert len([feature for feature in summary if feature["mean_mm"] > 0]) == 8


def test_a_geopackage_that_is_open_keeps_the_edits_in_its_log(package):
    with closing(sqlite3.connect(package, isolation_level=None)) as qgis:
        qgis.executescript("PRAGMA journal_mode=WAL; CREATE TABLE notes (text); INSERT INTO notes VALUES ('before')")
        assert Path("project.gpkg-wal").stat().st_size > 0
        isohyet("areal", **QUICK, to="1961", output="project.gpkg|layername=series")
        assert qgis.execute("SELECT count(*) FROM series").fetchone() == (12,)
        qgis.execute("INSERT INTO notes VALUES ('after')")
    with closing(sqlite3.connect(package)) as later:
        assert later.execute("SELECT * FROM notes").fetchall() == [("before",), ("after",)]
        assert later.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    assert layers_of(package)["series"] == 12


def test_a_file_that_is_not_a_geopackage_is_left_alone():
    write("out.gpkg", EARLIER)
    assert "not a GeoPackage" in refusal("areal", **QUICK, output="out.gpkg")
    assert Path("out.gpkg").read_text() == EARLIER


NAMES = ["=1+1", "@SUM(A1)", "-2+3", "<script>alert(1)</script>", "../../up", "$(touch ran)",
         'a";DROP TABLE x;--', "of:=1"]


@pytest.fixture
def odd_names():
    layer = json.loads(CATCHMENTS.read_text())
    for feature, name in zip(layer["features"], NAMES):
        feature["properties"] = {"name": name}
    return {**QUICK, "catchments": write("odd.geojson", json.dumps(layer)), "to": "1961-03"}


def test_names_stay_text_in_csv_and_html(odd_names):
    isohyet("areal", **odd_names, output="out.csv", weights="weights.csv", summary="summary.csv", report="out.html")
    guarded = ["'" + name if name[0] in "=@-" else name for name in NAMES]
    assert list(read_rows("out.csv")[0]) == ["date", *guarded]
    for table in ("weights.csv", "summary.csv"):
        assert set(guarded) <= {cell for row in read_rows(table) for cell in row.values()}
    report = Path("out.html").read_text()
    assert "<script>alert" not in report and "&lt;script&gt;alert" in report


@pytest.mark.parametrize("extension, formula", [("xlsx", b"<f>"), ("ods", b"table:formula")])
def test_names_stay_text_in_workbooks(odd_names, extension, formula):
    isohyet("areal", **odd_names, layout="long", output=f"out.{extension}")
    with zipfile.ZipFile(f"out.{extension}") as file:
        content = b"".join(file.read(name) for name in file.namelist())
    assert b"=1+1" in content and formula not in content


def test_names_stay_text_in_a_geopackage(odd_names, package):
    isohyet("areal", **odd_names, output="project.gpkg|layername=" + NAMES[6][:3] + "x")
    dataset = ogr.Open(str(package))
    assert [field.name for field in dataset.GetLayer(2).schema] == ["date", *NAMES]


def test_names_are_never_paths(odd_names):
    isohyet("areal", **odd_names, output="series.csv")
    isohyet("export", series="series.csv", catchments="odd.geojson", spread=True, output="deep/model")
    assert sorted(str(path.relative_to("deep/model")) for path in Path().rglob("*.pcp")) == [
        "1_1.pcp", "2_3.pcp", "a_drop_table_x.pcp", "of_1.pcp", "script_alert_1_script.pcp", "sum_a1.pcp",
        "touch_ran.pcp", "up.pcp"]
