"""scripts/isohyet-array, with its slices run here. With ISOHYET_TEST_SLURM set, they are submitted to Slurm."""
import os
import sys
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from osgeo import gdal
from rain_grids import RadarDays
from support import PROGRAM, ROOT, flags, isohyet, not_on_windows

pytestmark = not_on_windows("Slurm does not run on Windows")


def array(*words, status=0):
    return isohyet(ROOT / "scripts" / "isohyet-array", *words, program=sys.executable, status=status).stderr


def run_slices(numbers):
    if "ISOHYET_TEST_SLURM" in os.environ:
        array("submit", "work")
        return
    for number in numbers:
        array("run", "work", number)
    array("join", "work")


@pytest.fixture
def saved():
    days = RadarDays(days=30)
    days.dates += 350
    record = {**days.write(), "grid": days.grid()}
    isohyet("calibrate", **record, output="model.json")
    return {**record, "model": "model.json", "members": 3}


def test_years_join_to_the_whole_and_a_failed_one_is_named(saved):
    job = {**saved, "catchments": hill.write_square()}
    isohyet("areal", **job, output="whole.csv", ensemble="whole_members.csv")
    array("split", "work", "--years=2001-2002", "--", PROGRAM, "areal", *flags(**job), "--output", "joined.csv",
          "--ensemble=joined_members.csv")
    array("run", "work", 1)
    Path("radar.tif").rename("away.tif")
    array("run", "work", 2, status=2)
    message = array("submit" if "ISOHYET_TEST_SLURM" in os.environ else "join", "work", status=1)
    assert "Slice 2 (--from=2002 --to=2002) is not done" in message and "Slice 1" not in message
    Path("away.tif").rename("radar.tif")
    run_slices([2])
    for name in ("{}.csv", "{}_members.csv"):
        assert Path(name.format("joined")).read_text() == Path(name.format("whole")).read_text()


def test_tiles_join_to_the_whole_with_their_dates(saved):
    job = {**saved, "extent": hill.EXTENT, "cell_size": 800, "to": "2001-12-20"}
    isohyet("surface", **job, output="whole.tif", ensemble="whole_members.tif")
    array("split", "work", "--tiles=2x2", "--", PROGRAM, "surface",
          *flags(**job, output="joined.tif", ensemble="joined_members.tif"))
    run_slices([1, 2, 3, 4])
    for name in ("{}.tif", "{}_members.tif"):
        joined, whole = (gdal.Open(name.format(which)) for which in ("joined", "whole"))
        assert np.array_equal(joined.ReadAsArray(), whole.ReadAsArray())
        assert joined.GetGeoTransform() == whole.GetGeoTransform()
        for read in (gdal.Band.GetDescription, lambda band: band.GetMetadataItem("DATE")):
            assert read(joined.GetRasterBand(4)) == read(whole.GetRasterBand(4)) and read(joined.GetRasterBand(4))


def test_weeks_join_to_the_whole_with_no_saved_model_and_years_beyond_the_record():
    days = RadarDays(days=800, gauges=8, gap_share=0)
    job = {**days.write(), "catchments": hill.write_square(), "step": "1week", "aggregate": "year", "max_missing": 100}
    isohyet("areal", **job, output="whole.csv")
    array("split", "work", "--years=2000-2004", "--", PROGRAM, "areal", *flags(**job, output="joined.csv"))
    run_slices([1, 2, 3, 4, 5])
    assert Path("joined.csv").read_text() == Path("whole.csv").read_text()


@pytest.mark.parametrize("word, advice", [("--keep-dry", "--keep-dry"), ("--aggregate=mean-year", "across years"),
                                          ("--summary=s.csv", "--summary is of the whole run")])
def test_what_would_not_join_is_refused(word, advice):
    assert advice in array("split", "work", "--years=1-2", "--", PROGRAM, "areal", "--output=a.csv", word, status=1)


@pytest.mark.parametrize("slices, words, advice", [
    ("--years=1990-1961", ["areal", "--output=a.csv"], "like 1961-1990"),
    ("--years=1990", ["areal", "--output=a.csv"], "like 1961-1990"),
    ("--tiles=0x2", ["surface", "--output=a.tif", "--extent=0,4,0,4", "--cell-size=1"], "like 4x3"),
    ("--tiles=2x2", ["surface", "--output=a.tif", "--extent=0,4,0,4 [EPSG:32613]", "--cell-size=1"], "plain numbers")])
def test_slices_that_make_no_sense_are_refused(slices, words, advice):
    assert advice in array("split", "work", slices, "--", PROGRAM, *words, status=1)
    assert not Path("work").exists()
