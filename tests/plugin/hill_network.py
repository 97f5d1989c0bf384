"""A small gappy network on a hillside, and IDW and fuzzy IDW over it written straight from their definitions."""
import json
from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from support import read_columns

CRS = "EPSG:32632"
WEST, SOUTH, SIDE = 500_000, 5_000_000, 20_000
EXTENT = f"{WEST},{WEST + SIDE},{SOUTH},{SOUTH + SIDE}"
CELL = 1000
NO_DATA = -9999
OPERATORS = {"root-squares": np.hypot, "sum": np.add, "product": np.multiply, "max": np.maximum, "min": np.minimum}


def hillside(x, y):
    """A plane, which any resampling of a DEM reproduces."""
    return 300 + 0.04 * (x - WEST) + 0.02 * (y - SOUTH)


def cell_centres():
    """x, y and height of each cell of the square, in a raster's order."""
    steps = np.arange(CELL / 2, SIDE, CELL)
    x, y = (values.ravel() for values in np.meshgrid(WEST + steps, SOUTH + steps[::-1]))
    return np.column_stack([x, y, hillside(x, y)])


def grades(targets, gauges, parameters, others=None):
    """Targets x gauges. `others` is the count of gauges that the means of distance and height are over."""
    d = np.linalg.norm(targets[:, None, :2] - gauges[None, :, :2], axis=2)
    if "power" in parameters:
        return np.maximum(d, 1e-6) ** -parameters["power"]
    h = np.abs(targets[:, None, 2] - gauges[None, :, 2])
    count = others or len(gauges)
    by_d = (np.maximum(d, parameters["d_close"]) * count / d.sum(axis=1, keepdims=True)) ** -parameters["m"]
    by_h = (np.maximum(h, parameters["h_close"]) * count / h.sum(axis=1, keepdims=True)) ** -parameters["n"]
    return OPERATORS[parameters["operator"]](by_d, by_h)


def weighted_means(rain, weights):
    """Steps x targets, from the gauges that reported."""
    return (np.nan_to_num(rain) @ weights.T) / (np.isfinite(rain) @ weights.T)


def write_sites(path, ids, places, with_heights=True):
    lines = [",".join([name, *map(repr, map(float, place[:3 if with_heights else 2]))])
             for name, place in zip(ids, places)]
    Path(path).write_text("\n".join(["id,x,y" + (",elevation" if with_heights else ""), *lines]) + "\n")
    return path


def write_days(dates, rain, places):
    """Writes gauges G0, G1... and their rain, which is days x gauges. Returns the flags that read them."""
    ids = [f"G{gauge}" for gauge in range(len(places))]
    rows = [f"{date}," + ",".join("" if np.isnan(mm) else str(mm) for mm in row) for date, row in zip(dates, rain)]
    Path("rain.csv").write_text("\n".join(["date," + ",".join(ids), *rows]) + "\n")
    return {"gauges": write_sites("gauges.csv", ids, places, with_heights=False), "gauges_crs": CRS, "rain": "rain.csv"}


def write_square(path="square.geojson"):
    ring = [[WEST + SIDE * i, SOUTH + SIDE * j] for i, j in [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]]
    Path(path).write_text(json.dumps({
        "type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": CRS}},
        "features": [{"type": "Feature", "properties": {"name": "square"},
                      "geometry": {"type": "Polygon", "coordinates": [ring]}}]}))
    return path


def write_dem(path="dem.tif", crs=CRS, no_data_west_of=None):
    """The hillside in 300 x 300 cells of `crs`, reaching well beyond the square."""
    own, utm = osr.SpatialReference(), osr.SpatialReference()
    for reference, name in [(own, crs), (utm, CRS)]:
        reference.SetFromUserInput(name)
        reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    corners = [(WEST - 5000, SOUTH - 5000), (WEST + SIDE + 5000, SOUTH + SIDE + 5000)]
    (west, south, _), (east, north, _) = osr.CoordinateTransformation(utm, own).TransformPoints(corners)
    shares = (np.arange(300) + 0.5) / 300
    centres = np.stack(np.meshgrid(west + shares * (east - west), north - shares * (north - south)), axis=2)
    x, y, _ = np.array(osr.CoordinateTransformation(own, utm).TransformPoints(centres.reshape(-1, 2).tolist())).T
    heights = np.where(x < (no_data_west_of or -np.inf), NO_DATA, hillside(x, y))
    raster = gdal.GetDriverByName("GTiff").Create(str(path), 300, 300, 1, gdal.GDT_Float64)
    raster.SetGeoTransform([west, (east - west) / 300, 0, north, 0, (south - north) / 300])
    raster.SetSpatialRef(own)
    raster.GetRasterBand(1).SetNoDataValue(NO_DATA)
    raster.GetRasterBand(1).WriteArray(heights.reshape(300, 300))
    raster.FlushCache()
    return path


def read_series(path):
    """Steps x columns."""
    return np.array([values for name, values in read_columns(path).items() if name != "date"]).T


def read_cells(path):
    """Steps x cells."""
    bands = gdal.Open(str(path)).ReadAsArray()
    return bands.reshape(-1, bands.shape[-2] * bands.shape[-1])


class HillNetwork:
    """Monthly rain from 1990: a storm with noise at each step, heavier on high ground."""

    def __init__(self, gauges=12, months=36, gap_share=0.15, seed=1):
        random = np.random.default_rng(seed)
        x, y = random.uniform(0, SIDE, (2, gauges)) + [[WEST], [SOUTH]]
        self.places = np.column_stack([x, y, hillside(x, y) + random.uniform(-200, 200, gauges)])
        self.ids = [f"{gauge:03}" for gauge in range(gauges)]
        self.years, self.months = 1990 + np.arange(months) // 12, 1 + np.arange(months) % 12
        storms = random.uniform(0, SIDE, (months, 1, 2)) + [WEST, SOUTH]
        shape = np.exp(-np.linalg.norm(self.places[:, :2] - storms, axis=2) / 9000) * (1 + self.places[:, 2] / 1000)
        depth = random.uniform(5, 80, (months, 1)) * (random.uniform(size=(months, 1)) > 0.1)
        self.rain = np.round(depth * np.maximum(0, shape + random.normal(0, 0.2, shape.shape)), 1)
        self.rain[random.uniform(size=shape.shape) < gap_share] = np.nan

    def write(self, with_heights=True):
        """Writes the network as it now is, and returns the flags that read it."""
        rows = [f"{year}-{month:02}-01," + ",".join("" if np.isnan(value) else repr(float(value)) for value in row)
                for year, month, row in zip(self.years, self.months, self.rain)]
        Path("rain.csv").write_text("\n".join(["date," + ",".join(self.ids), *rows]) + "\n")
        write_sites("gauges.csv", self.ids, self.places, with_heights)
        return {"gauges": "gauges.csv", "gauges_crs": CRS, "rain": "rain.csv"}

    def estimates(self, targets, parameters):
        return weighted_means(self.rain, grades(targets, self.places, parameters))

    def left_out(self, parameters):
        """Each reading as the other gauges estimate it; NaN where there is none."""
        weights = grades(self.places, self.places, parameters, others=len(self.places) - 1)
        np.fill_diagonal(weights, 0)
        return np.where(np.isnan(self.rain), np.nan, weighted_means(self.rain, weights))

    def objective(self, name, parameters, steps=slice(None), gauges=slice(None)):
        observed, estimated = self.rain[steps, gauges], self.left_out(parameters)[steps, gauges]
        error, wet = estimated - observed, observed > 0
        return {
            "rmse": lambda: np.sqrt(np.nanmean(error ** 2)),
            "mae": lambda: np.nanmean(abs(error)),
            "sum-abs": lambda: np.nansum(abs(error)),
            "mean-gauge-rmse": lambda: np.mean(np.sqrt(np.nanmean(error ** 2, axis=0))),
            "relative-error": lambda: np.nansum(abs(error)) / np.nansum(estimated),
            "relative-rmse": lambda: np.sqrt(np.mean((error[wet] / observed[wet]) ** 2)),
        }[name]()
