"""A folder of gauges.csv, rain.csv and folds.csv, perhaps with dem.tif and catchments, and the program to run on it."""
import csv
import os
import subprocess
import sys
import time
from pathlib import Path

from osgeo import gdal

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("ISOHYET_BUILD_DIR", ROOT / "build")) / "bin" / "isohyet"
SHARED = ROOT.parent / "shared" / "data"


def read_rows(path: Path) -> list[dict[str, str]]:
    with open(path, newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def crs_of_layers(folder: Path) -> str:
    """A table with x and y does not say what they mean, so they are taken to be in the CRS of its neighbours."""
    for path in [*folder.glob("*.gpkg"), *folder.glob("*.tif"), *folder.glob("*.geojson")]:
        dataset = gdal.OpenEx(str(path))
        crs = dataset.GetLayer(0).GetSpatialRef() if dataset.GetLayerCount() else dataset.GetSpatialRef()
        if crs is not None:
            return str(crs.ExportToWkt())
    sys.exit(f"{folder}: the gauges have no lon and lat, and no layer beside them has a CRS. Pass --gauges-crs.")


def record_flags(folder: Path, crs: str | None = None) -> list[str]:
    flags = [f"--gauges={folder / 'gauges.csv'}", f"--rain={folder / 'rain.csv'}"]
    if crs or "lon" not in read_rows(folder / "gauges.csv")[0]:
        flags.append(f"--gauges-crs={crs or crs_of_layers(folder)}")
    if (folder / "dem.tif").exists():
        flags.append(f"--dem={folder / 'dem.tif'}")
    return flags


def run_isohyet(*words: str) -> float:
    """Returns the seconds that the whole process took."""
    start = time.perf_counter()
    done = subprocess.run([str(PROGRAM), *words], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return time.perf_counter() - start
