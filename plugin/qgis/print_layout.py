"""An A4 print layout of the map in view, with its title, legend, scale bar and gauges."""
import itertools
import textwrap
from typing import Any, List, Optional

from qgis import core
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

from . import compat
from .guess import guessed
from .remembered import RESULT
from .resources import tr

# In mm, on A4 in landscape.
TITLE = QRectF(12, 9, 273, 16)
MAP = QRectF(12, 27, 208, 163)
LEGEND = QRectF(224, 25, 61, 140)
SCALE_BAR = QRectF(224, 177, 61, 13)
NORTH_ARROW = QRectF(207, 30, 10, 12)
FOOTNOTE = QRectF(12, 192, 273, 8)
LEGEND_LETTERS = 30
WEB_MERCATOR = "EPSG:3857"


class NothingToPrint(Exception):
    """Its text says what the user should do."""


def add_layout(canvas: QgsMapCanvas, project: core.QgsProject) -> core.QgsPrintLayout:
    layers = [layer for layer in canvas.layers() if layer.isSpatial()]
    subject = _subject_of(layers)
    if subject is None:
        raise NothingToPrint(tr("There is no map to print. Make a rainfall map, or tick its layer."))
    layers = _with_gauges(layers, project)
    layout = core.QgsPrintLayout(project)
    layout.initializeDefaults()
    names = {each.name() for each in project.layoutManager().layouts()}
    layout.setName(next(name for number in itertools.count(1)
                        if (name := subject.name() + (f" ({number})" if number > 1 else "")) not in names))
    frame = _add_map(layout, canvas, layers, subject)
    _add_label(layout, "title", TITLE, subject.name(), 18)
    _add_label(layout, "footnote", FOOTNOTE, tr("Made with Isohyet. CRS: {0}.").format(
        frame.crs().description() or frame.crs().toProj()), 8)
    # Other rasters are the ground that the rain lies on.
    _add_legend(layout, frame, [layer for layer in layers
                                if layer is subject or isinstance(layer, core.QgsVectorLayer)])
    _add_scale_bar(layout, frame)
    arrow = _place(layout, core.QgsLayoutItemPicture(layout), "north", NORTH_ARROW)
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(frame)
    project.layoutManager().addLayout(layout)
    return layout


def _subject_of(layers: List[Any]) -> Optional[core.QgsMapLayer]:
    """The top result that fills the map; or else the top result; or else the top raster or layer."""
    def fills(layer: Any) -> bool:
        return not isinstance(layer, core.QgsVectorLayer) or layer.geometryType() == compat.POLYGON_GEOMETRY

    results = [layer for layer in layers if layer.customProperty(RESULT)]
    rasters = [layer for layer in layers if isinstance(layer, core.QgsRasterLayer)]
    return next(iter([*filter(fills, results), *results, *rasters, *layers]), None)


def _with_gauges(layers: List[Any], project: core.QgsProject) -> List[Any]:
    """They show what the map rests on, so they are printed even if their layer is not ticked."""
    def is_points(layer: Any) -> bool:
        return isinstance(layer, core.QgsVectorLayer) and layer.geometryType() == compat.POINT_GEOMETRY

    gauges = guessed(project, "gauges")
    if not is_points(gauges) or any(is_points(layer) and layer.customProperty(RESULT) for layer in layers):
        return layers
    return [gauges, *(layer for layer in layers if layer is not gauges)]


def _add_map(layout: core.QgsPrintLayout, canvas: QgsMapCanvas, layers: List[Any], subject: Any) -> Any:
    settings = canvas.mapSettings()
    crs = _true_scale_crs(settings, subject)

    def placed(box: core.QgsRectangle, source: Any) -> core.QgsRectangle:
        try:
            return core.QgsCoordinateTransform(source, crs, layout.project()).transformBoundingBox(box)
        except core.QgsCsException:  # a view of half the world has no place in a local CRS
            return core.QgsRectangle()

    whole, view = placed(subject.extent(), subject.crs()), placed(canvas.extent(), settings.destinationCrs())
    extent = next((box for box in (whole.intersect(view), whole) if not box.isEmpty()), view)
    extent.scale(1.04)
    frame = _place(layout, core.QgsLayoutItemMap(layout), "map", MAP)
    frame.setCrs(crs)
    frame.setLayers(layers)
    frame.setKeepLayerSet(True)
    frame.zoomToExtent(extent)
    frame.setFrameEnabled(True)
    if settings.isTemporal():
        frame.setIsTemporal(True)
        frame.setTemporalRange(settings.temporalRange())
    layout.setReferenceMap(frame)
    return frame


def _true_scale_crs(settings: core.QgsMapSettings, subject: Any) -> core.QgsCoordinateReferenceSystem:
    """In degrees or Web Mercator, one scale bar would not hold for the whole map."""
    for crs in (settings.destinationCrs(), subject.crs()):
        if crs.isValid() and not crs.isGeographic() and crs.authid() != WEB_MERCATOR:
            return crs
    degrees = core.QgsCoordinateReferenceSystem("EPSG:4326")
    centre = core.QgsCoordinateTransform(subject.crs(), degrees, settings.transformContext()).transform(
        subject.extent().center())
    zone = int((centre.x() + 180) % 360 // 6) + 1
    return core.QgsCoordinateReferenceSystem(f"EPSG:{(32_600 if centre.y() >= 0 else 32_700) + zone}")


def _add_label(layout: core.QgsPrintLayout, name: str, box: QRectF, text: str, points: int) -> None:
    label = _place(layout, core.QgsLayoutItemLabel(layout), name, box)
    # Between [% and %], a layer's name would be run as an expression.
    label.setText(text.replace("[%", "[% '[' %]%"))
    _set_font(label, points, compat.VERSION >= 32400)


def _add_legend(layout: core.QgsPrintLayout, frame: Any, layers: List[Any]) -> None:
    legend = _place(layout, core.QgsLayoutItemLegend(layout), "legend", LEGEND)
    legend.setLinkedMap(frame)
    compat.stop_following_project(legend)
    legend.setWrapString("\n")
    legend.setSymbolHeight(3.5)
    for part in compat.LEGEND_TEXTS:
        _set_font(legend.rstyle(part), 9, compat.VERSION >= 33000)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in layers:
        if layer.customProperty(RESULT):
            _list_ramp(layer)
        node = root.addLayer(layer)
        # The title has the period and the method.
        name = layer.name().partition(" (")[0] if layer.customProperty(RESULT) else layer.name()
        node.setUseLayerName(False)
        node.setName(textwrap.fill(name, LEGEND_LETTERS).replace("[%", "[ %"))
        entries = legend.model().layerLegendNodes(node)
        if isinstance(layer, core.QgsRasterLayer) and len(entries) > 1 and isinstance(
                entries[0], core.QgsSimpleLegendNode):  # "Band 1"
            core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(range(1, len(entries))))
        legend.model().refreshLayerLegend(node)


def _list_ramp(layer: Any) -> None:
    """A continuous ramp is labelled only at its ends, and on paper nobody can click a cell."""
    if not isinstance(layer.renderer(), core.QgsSingleBandPseudoColorRenderer):
        return
    renderer = layer.renderer().clone()
    ramp = renderer.shader().rasterShaderFunction()
    settings = core.QgsColorRampLegendNodeSettings(ramp.legendSettings())
    settings.setUseContinuousLegend(False)
    ramp.setLegendSettings(settings)
    layer.setRenderer(renderer)


def _add_scale_bar(layout: core.QgsPrintLayout, frame: Any) -> None:
    bar = core.QgsLayoutItemScaleBar(layout)
    bar.setLinkedMap(frame)
    bar.applyDefaultSettings()
    bar.applyDefaultSize(compat.KILOMETRES)
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setSegmentSizeMode(compat.FIT_WIDTH)
    bar.setMinimumBarWidth(20)
    bar.setMaximumBarWidth(48)
    bar.setHeight(2)
    _set_font(bar, 9, True)
    _place(layout, bar, "scale bar", SCALE_BAR)


def _place(layout: core.QgsPrintLayout, item: Any, name: str, box: QRectF) -> Any:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(box)
    return item


def _set_font(target: Any, points: int, takes_formats: bool) -> None:
    font = QFont()
    font.setPointSize(points)
    if takes_formats:
        target.setTextFormat(core.QgsTextFormat.fromQFont(font))
    else:
        target.setFont(font)
