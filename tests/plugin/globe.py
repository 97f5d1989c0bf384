"""Layers in longitude and latitude, and rain over them worked out on a sphere with NumPy."""
import json
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr, osr

RADIUS_KM = 6371.0088


def reference(name):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(name)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def wrapped(longitudes):
    return (np.asarray(longitudes, float) + 180) % 360 - 180


def unit_vectors(lon, lat):
    lon, lat = np.radians(lon), np.radians(lat)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def box_ring(west, east, south, north):
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


def write_gauges(gauges, path="gauges.csv"):
    """Rows of longitude, latitude and rain."""
    rows = [f"G{number},{lon!r},{lat!r},{mm!r}" for number, (lon, lat, mm) in enumerate(np.array(gauges).tolist())]
    Path(path).write_text("\n".join(["id,lon,lat,mm", *rows]) + "\n")
    return {"gauges": path, "rain_field": "mm"}


def write_catchment(rings, crs="EPSG:4326", path="catchment.gpkg"):
    """One catchment with a part for each ring. The rings are in degrees, and are projected to `crs`."""
    shape = ogr.CreateGeometryFromJson(json.dumps(
        {"type": "MultiPolygon", "coordinates": [[np.array(ring, float).tolist()] for ring in rings]}))
    if crs != "EPSG:4326":
        shape.Segmentize(0.05)
        to_crs = osr.CoordinateTransformation(reference("EPSG:4326"), reference(crs))
        for polygon in shape:
            ring = polygon.GetGeometryRef(0)
            for number, (x, y, _) in enumerate(to_crs.TransformPoints(ring.GetPoints())):
                ring.SetPoint_2D(number, x, y)
            ring.CloseRings()
    Path(path).unlink(missing_ok=True)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(path)
    layer = file.CreateLayer("catchment", reference(crs), ogr.wkbMultiPolygon)
    layer.CreateField(ogr.FieldDefn("name"))
    feature = ogr.Feature(layer.GetLayerDefn())
    feature["name"] = "C"
    feature.SetGeometry(shape)
    layer.CreateFeature(feature)
    return path


def write_raster(path, west, north, cell, values):
    raster = gdal.GetDriverByName("GTiff").Create(path, values.shape[1], values.shape[0], 1, gdal.GDT_Float32)
    raster.SetGeoTransform([west, cell, 0, north, 0, -cell])
    raster.SetSpatialRef(reference("EPSG:4326"))
    raster.GetRasterBand(1).WriteArray(values)
    raster.FlushCache()
    return path


def mean_over_box(gauges, box, method):
    """Thiessen or IDW with power 2, over 400 x 400 places."""
    west, east, south, north = box
    shares = (np.arange(400) + 0.5) / 400
    lon, lat = (grid.ravel() for grid in np.meshgrid(west + shares * (east - west), south + shares * (north - south)))
    gauges = np.array(gauges)
    arcs = np.arccos(np.clip(unit_vectors(lon, lat) @ unit_vectors(gauges[:, 0], gauges[:, 1]).T, -1, 1))
    weights = arcs ** -2 if method == "idw" else arcs == arcs.min(axis=1, keepdims=True)
    return np.average(weights @ gauges[:, 2] / weights.sum(axis=1), weights=np.cos(np.radians(lat)))


def box_area_km2(box):
    west, east, south, north = np.radians(box)
    return RADIUS_KM ** 2 * (east - west) * (np.sin(north) - np.sin(south))


def field_of(path, name):
    file = ogr.Open(path)
    return [feature[name] for feature in file.GetLayer()]
