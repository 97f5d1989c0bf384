"""Catchments on the square of hill_network.py, given in kilometres from its south-west corner."""
import json
from pathlib import Path

import hill_network as hill


def ring(*corners):
    return [[hill.WEST + 1000 * x, hill.SOUTH + 1000 * y] for x, y in [*corners, corners[0]]]


def box(west, south, east, north):
    return ring((west, south), (east, south), (east, north), (west, north))


def write_catchments(*named_polygons, path="catchments.geojson"):
    """Each is (name, polygon, polygon, ...), and a polygon is a list of rings."""
    features = [{"type": "Feature", "properties": {"name": name},
                 "geometry": {"type": "MultiPolygon", "coordinates": parts}}
                for name, *parts in named_polygons]
    Path(path).write_text(json.dumps(
        {"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": hill.CRS}}, "features": features}))
    return path
