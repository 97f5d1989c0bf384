"""Guesses which of the project's layers the user means for an input, from the layers' names, types and fields."""
import os
import re
from typing import Any, Callable, Dict, List, Optional, Set

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer

from . import compat
from .remembered import RESULT, is_result, recalled

GAUGE_NAME = re.compile(r"gau?ge|station|pluvi|estaci|stazion")
RAIN_NAME = re.compile(r"rain|precip|prcp|pluie|lluvia|pioggia|chuva|niederschlag")
CATCHMENT_NAME = re.compile(r"catchment|basin|watershed|bassin|cuenca|bacin|bacia|einzugs")
DEM_NAME = re.compile(r"(?<![a-z])(dem|dtm|dsm|dgm|mnt|mde|mdt)(?![a-z])|elev|altitud|height|terrain|srtm")
X_FIELD = re.compile(r"(x|lon|long|longitude|lng|east|easting)(?![a-z])|.*[_ ]x$")
Y_FIELD = re.compile(r"(y|lat|latitude|north|northing)(?![a-z])|.*[_ ]y$")
TIME_FIELD = re.compile(r"(date|datetime|time|timestamp|year|day|datum|fecha|data)$")


def guessed(project: QgsProject, role: str) -> Any:
    """The default for an input with this role, such as "gauges": the last one used, or else the likeliest layer.

    Returns a layer, a path or None. Names and fields are used to guess only among layers that are not Isohyet results.
    """
    last = recalled(project, role)
    if last == "":
        return None
    if last is not None and (found := project.mapLayer(last) or (last if os.path.exists(last) else None)):
        return found
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()]
    layers = [layer for layer in layers if layer is not None and layer.isValid()]
    if made := [layer for layer in layers if layer.customProperty(RESULT) == role]:
        return made[0]
    if role == "series":
        return guessed(project, "rain")
    score = _SCORES.get(role, lambda layer: None)
    scored = [(points, layer) for layer in layers if not is_result(layer) and (points := score(layer)) is not None]
    # Return the layer with the highest score. On a tie, max() keeps the first, which is the topmost in the layer tree.
    return max(scored, key=lambda pair: pair[0])[1] if scored else None


def _fields(layer: QgsVectorLayer) -> List[str]:
    return [name.lower() for name in layer.fields().names()]


def _has(layer: QgsVectorLayer, pattern: "re.Pattern[str]") -> bool:
    return any(pattern.match(name) for name in _fields(layer))


def _is_named(layer: QgsMapLayer, pattern: "re.Pattern[str]") -> int:
    return int(bool(pattern.search(layer.name().lower())))


def _lists_places(table: QgsVectorLayer) -> bool:
    return _has(table, X_FIELD) and _has(table, Y_FIELD) and not _has(table, TIME_FIELD)


def _is_vector(layer: QgsMapLayer, geometries: Set[Any]) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() in geometries


def _as_gauges(layer: QgsMapLayer) -> Optional[int]:
    if _is_vector(layer, {compat.POINT_GEOMETRY}):
        return 1 + 4 * _is_named(layer, GAUGE_NAME) + 2 * _is_named(layer, RAIN_NAME)
    if _is_vector(layer, {compat.NO_GEOMETRY}) and _lists_places(layer):
        return 4 * _is_named(layer, GAUGE_NAME) + 2 * _is_named(layer, RAIN_NAME)
    return None


def _as_rain(layer: QgsMapLayer) -> Optional[int]:
    if not _is_vector(layer, {compat.NO_GEOMETRY}) or _lists_places(layer):
        return None
    # Score a table as rain by its name, and by having a date field or one called field_1. GDAL names the fields
    # field_1, field_2 and so on if the header holds numeric gauge ids.
    return 2 * _is_named(layer, RAIN_NAME) + (_has(layer, TIME_FIELD) or "field_1" in _fields(layer)) or None


def _as_catchments(layer: QgsMapLayer) -> Optional[int]:
    return _is_named(layer, CATCHMENT_NAME) if _is_vector(layer, {compat.POLYGON_GEOMETRY}) else None


def _as_dem(layer: QgsMapLayer) -> Optional[int]:
    """Score a raster as a DEM only if its name suggests one: a wrong raster would silently spoil the result."""
    is_grid = isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal" and layer.bandCount() == 1
    is_derived = re.search(r"shade|slope|aspect|flow", layer.name().lower())
    return 1 if is_grid and _is_named(layer, DEM_NAME) and not is_derived else None


_SCORES: Dict[str, Callable[[QgsMapLayer], Optional[int]]] = {
    "gauges": _as_gauges, "rain": _as_rain, "catchments": _as_catchments, "dem": _as_dem,
}
