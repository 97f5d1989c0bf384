"""The three map layers that show the slider's current step: the rainfall map, its isohyets and the gauges' readings."""
import math
from pathlib import Path
from typing import Any, List, Optional

from qgis import core

from .. import colours, compat
from ..layer_order import place_in_group
from ..raster_looks import draw_band
from ..remembered import RESULT
from ..resources import tr
from ..vector_looks import style_vector
from .scale import classes_of
from .tables import Place
from .workspace import Maps, Readings

ROLE = "isohyet/panel"
# The key of a property of the Rainfall panel's layer group. It lists the ids of the layers that were hidden to keep
# their labels off the panel's map, so that they can be shown again.
COVERED = "isohyet/covered"
# An empty raster that a saved project holds in place of the temporary map, so that it opens with no missing layer.
EMPTY_RASTER = ("<VRTDataset rasterXSize='1' rasterYSize='1'><GeoTransform>0,1,0,0,0,-1</GeoTransform>"
                "<VRTRasterBand dataType='Float32' band='1'><NoDataValue>0</NoDataValue></VRTRasterBand></VRTDataset>")
OPACITY = 0.85


def is_step_layer(layer: core.QgsMapLayer) -> bool:
    return bool(layer.customProperty(ROLE))


def remove_step_layers(project: core.QgsProject) -> None:
    if ids := [layer.id() for layer in project.mapLayers().values() if is_step_layer(layer)]:
        project.removeMapLayers(ids)
    root = project.layerTreeRoot()
    for group in root.findGroups():
        if group.customProperty(ROLE) and not group.children():
            for node in root.findLayers():
                if node.layerId() in str(group.customProperty(COVERED, "")).split():
                    node.setItemVisibilityChecked(True)
            root.removeChildNode(group)


def leave_file_out(layer: core.QgsMapLayer, element: Any, document: Any) -> None:
    """When a project is saved, write an empty raster as the source of the panel's map, whose file is temporary."""
    if layer.customProperty(ROLE) == "map":
        source = element.firstChildElement("datasource")
        source.replaceChild(document.createTextNode(EMPTY_RASTER), source.firstChild())
        element.firstChildElement("pipe").firstChildElement("rasterrenderer").setAttribute("band", "1")


class StepLayers:
    """Manages the layers that show one time step's rainfall map, isohyets and readings.

    It looks them up in the project each time, because the user may remove one at any moment.
    """

    def __init__(self, project: core.QgsProject) -> None:
        self._project = project
        self._levels: List[float] = [1]

    def layer(self, role: str) -> Any:
        return next((each for each in self._project.mapLayers().values() if each.customProperty(ROLE) == role), None)

    def show(self, readings: Readings, gauges: List[Place], step: Optional[int], maps: Maps) -> None:
        """Show the map, isohyets and readings of one step. If `step` is None, all three layers are emptied."""
        start = readings.table.edges[step] if step is not None else math.nan
        name = readings.table.step_name(step) if step is not None else tr("outside the record")
        is_new_scale = readings.levels != self._levels or self.layer("readings") is None
        self._levels = readings.levels
        raster = self._show_map(maps.raster, maps.bands.get(start))
        if (lines := self.layer("isohyets")) is None:
            lines = self._add_isohyets()
        if (points := self.layer("readings")) is None:
            fields = "field=gauge:string(0)&field=rain_mm:double"
            points = self._add(core.QgsVectorLayer(f"Point?{fields}", "", "memory"), "readings")
        if is_new_scale:
            _style_readings(points, readings.levels)
            self._project.layerTreeRoot().findLayer(points.id()).setExpanded(True)
        lines.setCrs(raster.crs())
        points.setCrs(gauges[0].crs)
        _refill(lines, [(line, [level]) for level, line in maps.isohyets.get(start, [])])
        row = readings.table.row(step) if step is not None else {}
        _refill(points, [(gauge.geometry, [gauge.label, _attribute(row.get(gauge.column, math.nan))])
                         for gauge in (gauges if step is not None else [])])
        for layer, title in ((raster, tr("Rainfall ({0})")), (lines, tr("Isohyets ({0})")),
                             (points, tr("Readings ({0})"))):
            layer.setName(title.format(name))
            layer.triggerRepaint()

    def empty(self) -> None:
        """Empty the panel's map, isohyet and readings layers. Call this before the files they show are deleted."""
        if self.layer("map") is not None:
            self._show_map(None, None).triggerRepaint()
        for layer in map(self.layer, ("isohyets", "readings")):
            if layer is not None:
                _refill(layer, [])
                layer.triggerRepaint()

    def _show_map(self, path: Optional[Path], band: Optional[int]) -> core.QgsRasterLayer:
        source = str(path) if band is not None else EMPTY_RASTER
        layer = self.layer("map")
        is_new = layer is None
        opacity = OPACITY if is_new else layer.opacity()
        if is_new:
            options = core.QgsRasterLayer.LayerOptions(False)
            options.skipCrsValidation = True
            layer = core.QgsRasterLayer(source, "", "gdal", options)
        elif layer.source() != source:
            _style_map(layer, 1, self._levels)  # switch to band 1, as the next file may have fewer bands
            layer.setDataSource(source, layer.name(), "gdal", core.QgsDataProvider.ProviderOptions())
        if band is None:
            layer.setCrs(self._project.crs())
        _style_map(layer, band or 1, self._levels)
        layer.setOpacity(opacity)
        if is_new:
            self._group(self._add(layer, "map"))
        return layer

    def _add_isohyets(self) -> core.QgsVectorLayer:
        layer = core.QgsVectorLayer("MultiLineString?field=rain_mm:double", "", "memory")
        style_vector(layer, "isohyets", "rain_mm")
        return self._group(self._add(layer, "isohyets"))

    def _group(self, layer: Any) -> Any:
        """Move the map or isohyet layer into the panel's group in the layer tree.

        The layer of gauge readings is never grouped, so that it stays above the user's own gauge layer.
        """
        root = self._project.layerTreeRoot()
        ticked = [node.layerId() for node in root.findLayers() if node.itemVisibilityChecked()]
        place_in_group(layer, self._project, ROLE, tr("Rainfall panel"), 0)
        node = root.findLayer(layer.id())
        # Collapse this layer's legend, because the layer of gauge readings already shows the colour classes.
        node.setExpanded(False)
        node.parent().setCustomProperty(ROLE, "group")
        if covered := [key for key in ticked if not root.findLayer(key).itemVisibilityChecked()]:
            node.parent().setCustomProperty(COVERED, " ".join(covered))
        return layer

    def _add(self, layer: Any, role: str) -> Any:
        layer.setCustomProperty(ROLE, role)
        layer.setCustomProperty(RESULT, "panel")
        layer.setCustomProperty("skipMemoryLayersCheck", 1)
        if not layer.crs().isValid():
            layer.setCrs(self._project.crs())
        self._project.layerTreeRoot().insertLayer(0, self._project.addMapLayer(layer, False))
        return layer


def _attribute(depth_mm: float) -> Optional[float]:
    return None if math.isnan(depth_mm) else float(f"{depth_mm:.6g}")


def _refill(layer: core.QgsVectorLayer, rows: List[Any]) -> None:
    features = []
    for geometry, attributes in rows:
        features.append(core.QgsFeature(layer.fields()))
        features[-1].setGeometry(geometry)
        features[-1].setAttributes(attributes)
    layer.dataProvider().truncate()
    layer.dataProvider().addFeatures(features)
    layer.updateExtents()


def _style_map(layer: core.QgsRasterLayer, band: int, levels: List[float]) -> None:
    function = core.QgsColorRampShader(0, levels[-1], None, compat.DISCRETE_RAMP)
    function.setColorRampItemList([core.QgsColorRampShader.ColorRampItem(high, colour, label)
                                   for _, high, colour, label in classes_of(levels)])
    draw_band(layer, band, function)
    # Resample bilinearly, so that the colours change along the isohyets and not at the cells' edges.
    layer.dataProvider().setZoomedInResamplingMethod(compat.BILINEAR)
    layer.setResamplingStage(core.Qgis.RasterResamplingStage.Provider)


def _style_readings(layer: core.QgsVectorLayer, levels: List[float]) -> None:
    def add(look: Any, test: str, label: str) -> None:
        root.appendChild(core.QgsRuleBasedRenderer.Rule(core.QgsMarkerSymbol.createSimple(look), 0, 0, test, label))

    root = core.QgsRuleBasedRenderer.Rule(None)
    for low, high, colour, label in classes_of(levels):
        tests = [f"rain_mm {sign} {end}" for sign, end in ((">", low), ("<=", high)) if math.isfinite(end)]
        add({"color": colour.name(), "outline_color": "black", "size": "2.6"}, " AND ".join(tests), label)
    add({"name": "cross2", "outline_color": colours.STATUSES["faulty"], "outline_width": "0.4", "size": "2.2"},
        "rain_mm IS NULL", tr("did not report"))
    layer.setRenderer(core.QgsRuleBasedRenderer(root))
