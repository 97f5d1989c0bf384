#!/usr/bin/python3
"""Times runs with default settings and a DEM, beside an earlier engine. The exit status is 1 on a miss."""
import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from network_folder import ROOT, SHARED
from osgeo import gdal
from timing import Verdicts, in_turns, isohyet, timed

SAMPLE = ROOT / "resources" / "sample"
READ_DEM = """
import sys
from osgeo import gdal
gdal.SetCacheMax(2**26)
raster = gdal.Open(sys.argv[1])
for row in range(0, raster.RasterYSize, 256):
    raster.ReadRaster(0, row, raster.RasterXSize, min(256, raster.RasterYSize - row))
"""


def rough_dem(path: str, cells_in_degree: int) -> str:
    """The sample's DEM in finer cells, with ridges and gullies of about 60 m."""
    coarse = gdal.Open(str(SAMPLE / "dem.tif"))
    smooth = gdal.Warp("", coarse, format="VRT", xRes=1 / cells_in_degree, yRes=1 / cells_in_degree,
                       resampleAlg="bilinear")
    columns, rows = smooth.RasterXSize, smooth.RasterYSize
    fine = gdal.GetDriverByName("GTiff").Create(path, columns, rows, 1, gdal.GDT_Int16,
                                                ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=2"])
    fine.SetGeoTransform(smooth.GetGeoTransform())
    fine.SetSpatialRef(smooth.GetSpatialRef())
    random = np.random.default_rng(1)
    across, down = (np.cos(np.arange(count)[:, None] * random.uniform(10, 600, 16) / cells_in_degree).astype("f4")
                    for count in (columns, rows))
    for row in range(0, rows, 256):
        heights = smooth.ReadAsArray(0, row, columns, min(256, rows - row))
        fine.GetRasterBand(1).WriteArray(heights + 30 * down[row:row + 256] @ across.T, 0, row)
        fine.FlushCache()
    return path


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("earlier", type=Path, help="the program of the release to compare with")
    parser.add_argument("--cases", default="ebro,90m,30m,compare")
    options = parser.parse_args()
    earlier, cases = options.earlier.resolve(), options.cases.split(",")
    record: dict[str, Any] = {"gauges": SAMPLE / "gauges.csv", "rain": SAMPLE / "rain.csv", "output": "out.csv"}
    areal = {**record, "catchments": SAMPLE / "catchments.geojson"}
    table = Verdicts("Work", "Beside", "Isohyet", "Times as fast")

    def add(work: str, command: list[Any], times: float, megabytes: float = 1024) -> None:
        before, now = in_turns([earlier, *command[1:]], command, 1)
        table.add(work, before, now, f"{before.seconds / now.seconds:.1f}", target=f"{times}, {megabytes} MB",
                  met=before.seconds >= times * now.seconds and now.megabytes < megabytes)

    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        if "ebro" in cases and (ebro := SHARED / "ebro").is_dir():
            add("`areal`, Ebro, 57 catchments, 1 km DEM",
                isohyet("areal", gauges=ebro / "gauges.csv", gauges_crs="EPSG:23030", rain=ebro / "rain.csv",
                        dem=ebro / "dem.tif", catchments=ebro / "catchments.gpkg", output="out.csv"), 8)
        if "90m" in cases:
            add("`areal`, the sample, 90 m DEM", isohyet("areal", **areal, dem=rough_dem("dem.tif", 1200)), 8, 300)
        if "30m" in cases:
            dem = rough_dem("dem.tif", 3600)
            reading, own = timed([sys.executable, "-c", READ_DEM, dem], 1), timed(isohyet("areal", **areal, dem=dem), 1)
            table.add("The same with a 30 m DEM, beside reading it", reading, own,
                      f"{reading.seconds / own.seconds:.2f}", target="0.5, 500 MB",
                      met=own.seconds <= 2 * reading.seconds and own.megabytes < 500)
        if "compare" in cases:
            add("`compare`, the sample", isohyet("compare", **record), 5)
    return int(table.missed)


if __name__ == "__main__":
    sys.exit(main())
