"""Every example of the reference gives the same on both engines."""
import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from engines import LINUX, WINDOWS
from osgeo import gdal, ogr
from support import catalogue, example_options, isohyet, sample_copy

COMMANDS = catalogue()
# 0.001 mm, which is also the last digit that a table keeps.
TOLERANCE = 0.001 + 1e-9
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")


def words_and_numbers(path):
    if path.suffix in (".tif", ".nc"):
        raster = gdal.Open(str(path))
        return raster.GetProjection(), np.append(raster.ReadAsArray(), raster.GetGeoTransform())
    if path.suffix == ".gpkg":
        dataset = ogr.Open(str(path))
        text = "\n".join(feature.ExportToJson() for layer in dataset for feature in layer)
    else:
        text = path.read_text(encoding="utf-8")
    return NUMBER.sub("#", text), np.array(NUMBER.findall(text), dtype=float)


def outputs_of(program, name):
    before = set(Path().rglob("*"))
    isohyet(name, program=program, **example_options(COMMANDS[name]))
    # A report repeats the tables' numbers, rounded, beside the time that the run took.
    return {path: words_and_numbers(path) for path in set(Path().rglob("*")) - before
            if path.is_file() and path.suffix != ".html"}


@pytest.mark.parametrize("name", COMMANDS)
def test_the_example(name, tmp_path):
    os.mkdir("linux")
    os.chdir("linux")
    sample_copy(name)
    shutil.copytree(".", tmp_path / "windows")
    on_linux = outputs_of(LINUX, name)
    os.chdir(tmp_path / "windows")
    on_windows = outputs_of(WINDOWS, name)
    assert on_linux and on_windows.keys() == on_linux.keys()
    for path, (words, numbers) in on_linux.items():
        assert on_windows[path][0] == words, path
        np.testing.assert_allclose(on_windows[path][1], numbers, rtol=0, atol=TOLERANCE, err_msg=str(path))
