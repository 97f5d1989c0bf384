"""The networks that speed is measured on: Trentino and Ebro, or made-up ones of the same shape."""
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
from calibration import generate_network
from gauge_records import Array, Record, made_up
from network_folder import SHARED
from osgeo import gdal, osr

# 2160 x 1256 cells of 250 m.
BASIN = (385_000, 925_000, 4_468_000, 4_782_000)
CRS = "EPSG:32630"


def write_polygons(path: Path, rings: list[Array]) -> Path:
    features = [{"type": "Feature", "properties": {"name": f"c{index}"},
                 "geometry": {"type": "Polygon", "coordinates": [[*ring.tolist(), ring[0].tolist()]]}}
                for index, ring in enumerate(rings)]
    crs = {"type": "name", "properties": {"name": CRS}}
    path.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": features}))
    return path


def daily_network(scratch: Path) -> Record:
    """Projected, so that every peer measures the same distances."""
    record = Record.read(SHARED / "trentino" if (SHARED / "trentino").is_dir() else generate_network(scratch))
    degrees, utm = osr.SpatialReference(), osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    utm.SetFromUserInput("EPSG:32632")
    places = np.array(osr.CoordinateTransformation(degrees, utm).TransformPoints(record.places.tolist()))
    return replace(record, places=places.round(3), geographic=False)


def monthly_network() -> Record:
    if (SHARED / "ebro").is_dir():
        return Record.read(SHARED / "ebro")
    record = made_up(331, 120, "M", wet_share=0.97, mean_mm=55, missing=0)
    west, east, south, north = BASIN
    shares = (record.places[:, :2] - record.places[:, :2].min(axis=0)) / np.ptp(record.places[:, :2], axis=0)
    record.places[:, :2] = (shares * [east - west, north - south] + [west, south]).round(1)
    return record


def basin_catchments(path: Path) -> Path:
    """Those of the monthly network. Like its gauges, they are taken to be in `CRS`."""
    if not (SHARED / "ebro").is_dir():
        west, east, south, north = BASIN
        square = 40_000 * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
        return write_polygons(path, [square + [x, y] for x in range(west, east, 60_000)
                                     for y in range(south, north - 50_000, 50_000)])
    source = gdal.OpenEx(str(SHARED / "ebro" / "catchments.gpkg"))
    layer = source.GetLayer(0)
    query = f"""SELECT "{layer.GetGeometryColumn()}", 'c' || rowid AS name FROM "{layer.GetName()}" """
    gdal.VectorTranslate(str(path), source, format="GeoJSON", SQLStatement=query, dstSRS=CRS, reproject=False)
    return path


def write_national_network(folder: Path, gauges: int, days: int) -> dict[str, object]:
    """On a 500 km square, with a tenth of the readings missing in runs that average five days."""
    random = np.random.default_rng(1)
    places = random.uniform(0, 500_000, (gauges, 2))
    shapes = np.cos(places @ random.normal(0, 1 / 40_000, (2, 60)) + random.uniform(0, 7, 60)) / np.sqrt(30)
    ids = [f"G{index}" for index in range(gauges)]
    rows = (f"{name},{250_000 + x:.1f},{4_000_000 + y:.1f}\n" for name, (x, y) in zip(ids, places))
    (folder / "gauges.csv").write_text("id,x,y\n" + "".join(rows))
    cells = np.array([f"{tenths / 10:g}" for tenths in range(3000)] + [""], dtype=object)
    missing = random.random(gauges) < 0.1
    with open(folder / "rain.csv", "w") as file:
        file.write(",".join(["date", *ids]) + "\n")
        for day in np.datetime64("1990-01-01") + np.arange(days):
            missing ^= random.random(gauges) < np.where(missing, 1 / 5, 1 / 45)
            field = shapes @ random.normal(size=60) + random.normal(0, 0.2, gauges)
            tenths = np.minimum(80 * np.maximum(field - 0.3, 0) ** 1.5, 2999).astype(int)
            file.write(f"{day}," + ",".join(cells[np.where(missing, -1, tenths)]) + "\n")
    return {"gauges": folder / "gauges.csv", "gauges_crs": CRS, "rain": folder / "rain.csv"}


def national_catchments(count: int) -> list[Array]:
    """Uneven quadrilaterals, of which 1,000 fill the square."""
    corners = np.stack(np.meshgrid(np.linspace(0, 500_000, 41), np.linspace(0, 500_000, 26)), axis=2)
    corners[1:-1, 1:-1] += np.random.default_rng(1).uniform(-4000, 4000, (24, 39, 2))
    corners += [250_000, 4_000_000]
    return [corners[[row, row, row + 1, row + 1], [column, column + 1, column + 1, column]]
            for row in range(25) for column in range(40)][:count]
