"""Map layers for the gauges behind a result, and for hatching the areas that are far from every gauge."""
import json
from dataclasses import dataclass
from typing import Any, Dict, List, Optional

from osgeo import gdal, ogr
from qgis import core
from qgis.PyQt.QtGui import QColor

from . import colours
from .remembered import RESULT
from .resources import tr
from .vector_looks import style_gauges

# Keys of custom layer properties: the positions of the gauges that an output was computed from, and, on a layer that
# hatches the areas far from any gauge, the id of the rainfall map that it covers.
GAUGES = "isohyet/gauges"
HATCHED_MAP = "isohyet/hatched_map"
# A place on a map is hatched if every gauge is farther away than this many times the typical gauge spacing. With
# randomly placed gauges, that is about one place in a thousand.
FAR_IN_SPACINGS = 2
LEAST_HATCHED_SHARE = 0.01
OUTLINE_CELLS = 400


@dataclass(frozen=True)
class GaugeNetwork:
    places: str  # comma-separated "longitude latitude" pairs
    spacing_m: float

    @staticmethod
    def taken_from(results: Dict[str, Any]) -> "GaugeNetwork":
        return GaugeNetwork(results.pop("gauge_places", ""), results.pop("gauge_spacing", 0))


def gauge_layer(result: core.QgsMapLayer) -> Optional[core.QgsVectorLayer]:
    """A point layer of the gauge positions stored in an output layer's properties, or None if it has none."""
    if not (places := result.customProperty(GAUGES)):
        return None
    layer = _layer_of(_points(places), _degrees(), tr("Rain gauges"))
    style_gauges(layer)
    return layer


def hatch_far_areas(raster: core.QgsRasterLayer, network: GaugeNetwork,
                    project: core.QgsProject) -> Optional[core.QgsVectorLayer]:
    """Add a layer that hatches the parts of the map far from any gauge, replacing any from an earlier run.

    Returns None if those parts are negligible or cannot be computed.
    """
    project.removeMapLayers([key for key, layer in project.mapLayers().items()
                             if layer.customProperty(HATCHED_MAP) == raster.id()])
    if not network.places or not network.spacing_m or not raster.crs().isValid():
        return None
    reach_m = float(f"{FAR_IN_SPACINGS * network.spacing_m:.2g}")
    near, mapped = _points(network.places), _area_with_data(raster.source())
    first = near.asMultiPoint()[0]
    plane = core.QgsCoordinateReferenceSystem.fromProj(f"+proj=aeqd +lon_0={first.x()} +lat_0={first.y()} +datum=WGS84")
    try:
        near.transform(core.QgsCoordinateTransform(_degrees(), plane, project))
        near = near.buffer(reach_m, 8)
        near.transform(core.QgsCoordinateTransform(plane, raster.crs(), project))
    except core.QgsCsException:
        return None
    far = mapped.difference(near)
    # Hatch nothing if the area far from gauges is negligible, or if the buffers around the gauges miss the map or are
    # invalid, as they become when they cross the 180th meridian.
    if not near.isGeosValid() or not near.intersects(mapped) or far.area() <= LEAST_HATCHED_SHARE * mapped.area():
        return None
    layer = _layer_of(far, raster.crs(), tr("Over {0:g} km from any gauge").format(reach_m / 1000))
    hatching, symbol = core.QgsLinePatternFillSymbolLayer(), core.QgsFillSymbol()
    hatching.setLineAngle(45)
    hatching.setDistance(1.8)
    hatching.setLineWidth(0.15)
    hatching.setColor(QColor(colours.OUTLINE))
    symbol.changeSymbolLayer(0, hatching)
    layer.setRenderer(core.QgsSingleSymbolRenderer(symbol))
    layer.setCustomProperty(RESULT, "hatching")
    layer.setCustomProperty(HATCHED_MAP, raster.id())
    project.addMapLayer(layer, False)
    project.layerTreeRoot().insertLayer(0, layer)
    return layer


def _degrees() -> core.QgsCoordinateReferenceSystem:
    return core.QgsCoordinateReferenceSystem("EPSG:4326")


def _points(places: str) -> core.QgsGeometry:
    return core.QgsGeometry.fromMultiPointXY(
        [core.QgsPointXY(*map(float, place.split())) for place in places.split(",")])


def _area_with_data(path: str) -> core.QgsGeometry:
    source = gdal.Open(path)
    scale = min(1, OUTLINE_CELLS / max(source.RasterXSize, source.RasterYSize))
    size = {"width": max(1, round(scale * source.RasterXSize)), "height": max(1, round(scale * source.RasterYSize))}
    # A band is empty if no gauge reported at its step, so look for the first band that has data.
    for band in range(1, min(source.RasterCount, 25) + 1):
        coarse = gdal.Translate("", source, format="MEM", bandList=[f"mask,{band}"], **size)
        store = gdal.GetDriverByName("MEM" if gdal.VersionInfo() >= "3110000" else "Memory").Create("", 0, 0, 0)
        outlines, mask = store.CreateLayer("data", geom_type=ogr.wkbPolygon), coarse.GetRasterBand(1)
        gdal.Polygonize(mask, mask, outlines, -1)
        parts: List[Any] = [core.QgsGeometry.fromWkt(each.GetGeometryRef().ExportToWkt()) for each in outlines]
        if parts:
            return core.QgsGeometry.unaryUnion(parts).simplify(coarse.GetGeoTransform()[1])
    return core.QgsGeometry()


def _layer_of(geometry: core.QgsGeometry, crs: core.QgsCoordinateReferenceSystem, name: str) -> core.QgsVectorLayer:
    """A read-only layer whose data source is inline GeoJSON, so it is saved in the project and needs no file."""
    shape = json.loads(geometry.asJson(5 if crs.isGeographic() else 0))
    source = json.dumps({"type": "Feature", "properties": {}, "geometry": shape}, separators=(",", ":"))
    options = core.QgsVectorLayer.LayerOptions()
    options.forceReadOnly = True
    layer = core.QgsVectorLayer(source, name, "ogr", options)
    layer.setCrs(crs)
    layer.setReadOnly(True)
    return layer
