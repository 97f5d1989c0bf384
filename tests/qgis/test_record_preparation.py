"""Check gauges and Fill gaps in QGIS, and their records as the input of the next algorithm."""
from pathlib import Path

import pytest
from benchmarks.gauge_records import made_up
from in_qgis import Log, run, run_and_load
from support import CATCHMENTS, COLORADO, DEM, GAUGES, isohyet

NEW = "TEMPORARY_OUTPUT"


def test_check_loads_its_flags_and_colours_gauges_by_status(tmp_path):
    record = made_up(gauges=12, steps=500, storm_gaps=20)
    record.rain[:, 3] *= 10
    inputs = {name.replace("-", "_"): value for name, value in record.write(tmp_path).items()}
    layers = run_and_load("check", **inputs, output=NEW, summary=NEW)
    assert [flag["gauge"] for flag in layers["Flags"].getFeatures() if flag["check"] == "unit"] == ["G3"]
    gauges = layers["Checked gauges"]
    assert gauges.featureCount() == 12 and gauges.crs().authid() == "EPSG:32630"
    colours = {category.value(): category.symbol().color().name() for category in gauges.renderer().categories()}
    assert colours == {"faulty": "#e41a1c", "ok": "#377eb8"}


@pytest.mark.parametrize("extension", ["csv", "gpkg", "xlsx"])
def test_check_feeds_fill_and_fill_feeds_catchment_rainfall(extension, tmp_path):
    years = {"from_": "1985", "to": "1990"}
    areal = {"gauges": GAUGES, "catchments": CATCHMENTS, "power": 2, "cell_size": 10_000}
    isohyet("check", **COLORADO, **years, dem=DEM, output="flags.csv", cleaned="cleaned.csv")
    isohyet("fill", gauges=GAUGES, rain="cleaned.csv", output="filled.csv")
    isohyet("areal", **areal, rain="filled.csv", output="shell.csv")

    checked = run("check", **COLORADO, **years, dem=DEM, output=NEW, report=NEW, cleaned=tmp_path / f"one.{extension}")
    assert checked["FLAGGED_READINGS"] > 0 and "Double-mass curves" in Path(checked["REPORT"]).read_text()
    log = Log()
    filled = run("fill", log, gauges=GAUGES, rain=checked["CLEANED"], output=tmp_path / f"two.{extension}")
    assert filled["UNFILLED"] == 0 and filled["RMSE"] < filled["IDW_RMSE"]
    assert any("known readings" in note for note in log.notes)
    series = run("areal", **areal, rain=filled["OUTPUT"], output=NEW)["OUTPUT"]
    assert Path(series).read_text() == Path("shell.csv").read_text()


def test_fill_loads_a_record_that_serves_as_a_layer():
    layers = run_and_load("fill", **COLORADO, from_="1989", output=NEW, estimates=NEW)
    assert "050114" in {estimate["gauge"] for estimate in layers["Estimates"].getFeatures()}
    assert run("fill", gauges=GAUGES, rain=layers["Filled record"], output=NEW)["FILLED"] == 0
