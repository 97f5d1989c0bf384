#!/usr/bin/python3
"""Times the runs that users wait for, beside the last release. The exit status is 1 if one is below its floor."""
import argparse
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from network_folder import ROOT, SHARED
from osgeo import gdal
from speed_inputs import national_catchments, write_national_network, write_polygons
from timing import Verdicts, in_turns, isohyet
from last_release import as_released

FLOOR = 0.8  # as fast as the last release, less the noise
EBRO = SHARED / "ebro"
SAMPLE = ROOT / "resources" / "sample"
RECORD: dict[str, Any] = {"gauges": SAMPLE / "gauges.csv", "rain": SAMPLE / "rain.csv", "output": "out.csv"}
AREAL = {**RECORD, "catchments": SAMPLE / "catchments.geojson"}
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


class Benchmark:
    def __init__(self) -> None:
        self.table = Verdicts("Work", "Beside", "Isohyet", "Times as fast")

    def add(self, work: str, command: list[Any], megabytes: float = 2048, runs: int = 1) -> None:
        before, now = in_turns(as_released(command), command, runs)
        self.table.add(work, before, now, f"{before.seconds / now.seconds:.1f}", target=f"{FLOOR}, {megabytes} MB",
                       met=before.seconds >= FLOOR * now.seconds and now.megabytes < megabytes)

    def ebro(self) -> None:
        if not EBRO.is_dir():
            print("The Ebro record is absent.")
            return
        self.add("`areal`, Ebro, 57 catchments, 1 km DEM",
                 isohyet("areal", gauges=EBRO / "gauges.csv", gauges_crs="EPSG:23030", rain=EBRO / "rain.csv",
                         dem=EBRO / "dem.tif", catchments=EBRO / "catchments.gpkg", output="out.csv"), runs=3)

    def dem_90m(self) -> None:
        self.add("`areal`, the sample, 90 m DEM", isohyet("areal", **AREAL, dem=rough_dem("dem.tif", 1200)), 300, 3)

    def dem_30m(self) -> None:
        dem = rough_dem("dem.tif", 3600)
        reading, own = in_turns([sys.executable, "-c", READ_DEM, dem], isohyet("areal", **AREAL, dem=dem), 3)
        self.table.add("The same with a 30 m DEM, beside reading it", reading, own,
                       f"{reading.seconds / own.seconds:.2f}", target="0.5, 500 MB",
                       met=own.seconds <= 2 * reading.seconds and own.megabytes < 500)

    def compare(self) -> None:
        self.add("`compare`, the sample", isohyet("compare", **RECORD))

    def national(self) -> None:
        network = write_national_network(Path(), 5000, 10_958)
        areal = {**network, "catchments": write_polygons(Path("all.geojson"), national_catchments(1000)),
                 "cell_size": 500, "max_gauges": 16, "output": "series.csv"}
        self.add("5,000 gauges, 30 years: `areal`, IDW", isohyet("areal", **areal, method="idw"))
        self.add("The same, kriging with its fit", isohyet("areal", **areal, method="kriging"))
        self.add("The same, `calibrate`", isohyet("calibrate", **network, method="auto", output="model.json"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", default="ebro,dem_90m,dem_30m,compare,national")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        benchmark = Benchmark()
        for case in options.cases.split(","):
            getattr(benchmark, case)()
    return int(benchmark.table.missed)


if __name__ == "__main__":
    sys.exit(main())
