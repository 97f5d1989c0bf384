"""An A4 print layout of the map in view, with its title, legend, coordinate grid, scale bar and gauges."""
import itertools
from typing import Any, List, Optional

from qgis import core
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QColor

from . import colours, compat
from .gauge_network import HATCHED_MAP, gauge_layer
from .guess import guessed
from .layer_order import fills
from .layout_legend import fill_legend, set_font
from .remembered import is_result
from .resources import tr
from .seen_layers import seen_among

# Page sizes and margins in mm. Strips to the left of the map and below it are kept for the graticule's labels.
LANDSCAPE, PORTRAIT = QSizeF(297, 210), QSizeF(210, 297)
MARGIN = 12
MAP_LEFT, MAP_TOP, BELOW_MAP = 17, 27, 30
LEGEND_WIDTH = 61
WEB_MERCATOR = "EPSG:3857"
GRID_DEGREES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30]
MOST_GRID_LINES = 8


class NothingToPrint(Exception):
    """Raised when there is no map to print. Its message tells the user what to do."""


def add_layout(canvas: QgsMapCanvas, project: core.QgsProject) -> core.QgsPrintLayout:
    ticked = [layer for layer in canvas.layers() if layer.isSpatial()]
    subject = _subject_of(ticked)
    if subject is None:
        raise NothingToPrint(tr("There is no map to print. Make a rainfall map, or tick its layer."))
    view = _view_of(canvas, subject, project)
    seen = _with_gauges(_seen(ticked, subject, view), project)
    layout = core.QgsPrintLayout(project)
    layout.initializeDefaults()
    names = {each.name() for each in project.layoutManager().layouts()}
    layout.setName(next(name for number in itertools.count(1)
                        if (name := subject.name() + (f" ({number})" if number > 1 else "")) not in names))
    page = max((LANDSCAPE, PORTRAIT), key=lambda each: _map_box(view.extent(), each).width())
    layout.pageCollection().page(0).setPageSize(core.QgsLayoutSize(page.width(), page.height()))
    box, across = _map_box(view.extent(), page), page.width() - 2 * MARGIN
    # Leave Isohyet's output layers off the printed map if other layers cover them, because their labels would still be
    # drawn on top.
    frame = _add_map(layout, box, view, [*(layer for layer in seen if layer not in ticked),
                                         *(layer for layer in ticked if layer in seen or not is_result(layer))])
    _add_label(layout, "title", QRectF(MARGIN, 9, across, 16), subject.name(), 18 if page is LANDSCAPE else 15)
    _add_label(layout, "footnote", QRectF(MARGIN, box.bottom() + 18, across, 6),
               tr("Made with Isohyet. CRS: {0}.").format(frame.crs().description() or frame.crs().toProj()), 8)
    room = QRectF(box.right() + 3, MAP_TOP - 2, LEGEND_WIDTH, box.bottom() + 16 - MAP_TOP)
    legend = _place(layout, core.QgsLayoutItemLegend(layout), "legend", room)
    legend.setLinkedMap(frame)
    # Rasters that Isohyet did not make, such as a DEM, are left out of the legend, unless one is the main layer.
    fill_legend(legend, [layer for layer in seen if layer is subject or is_result(layer)
                         or isinstance(layer, core.QgsVectorLayer)], room.height())
    _add_scale_bar(layout, frame, QRectF(box.left(), box.bottom() + 7, LEGEND_WIDTH, 10))
    arrow = _place(layout, core.QgsLayoutItemPicture(layout), "north", QRectF(box.right() - 13, box.top() + 3, 10, 12))
    arrow.setPicturePath(":/images/north_arrows/layout_default_north_arrow.svg")
    arrow.setLinkedMap(frame)
    project.layoutManager().addLayout(layout)
    return layout


def _subject_of(layers: List[Any]) -> Optional[core.QgsMapLayer]:
    """The print layout's main layer, which gives it its title and extent.

    In order of preference, it is the topmost Isohyet raster or filled polygon layer, Isohyet output of any other kind,
    raster, or layer of any kind. It is None if there are no layers.
    """
    results = [layer for layer in layers if is_result(layer) and not layer.customProperty(HATCHED_MAP)]
    rasters = [layer for layer in layers if isinstance(layer, core.QgsRasterLayer)]
    return next(iter([*filter(fills, results), *results, *rasters, *layers]), None)


def _seen(layers: List[Any], subject: Any, view: core.QgsMapSettings) -> List[Any]:
    visible = seen_among(layers, view)
    seen = [layer for layer in layers if layer is subject or layer in visible]
    ids = ["", *(layer.id() for layer in seen)]
    return [layer for layer in seen if layer.customProperty(HATCHED_MAP, "") in ids]


def _with_gauges(layers: List[Any], project: core.QgsProject) -> List[Any]:
    """Add the gauges to the layers to print, even if they are unticked or a plain table with no geometry."""
    def is_points(layer: Any) -> bool:
        return isinstance(layer, core.QgsVectorLayer) and layer.geometryType() == compat.POINT_GEOMETRY

    if any(is_points(layer) and is_result(layer) for layer in layers):
        return layers
    if not is_points(gauges := guessed(project, "gauges")):
        if (gauges := next(filter(None, map(gauge_layer, layers)), None)) is None:
            return layers
        project.addMapLayer(gauges, False)
    return [gauges, *(layer for layer in layers if layer is not gauges)]


def _view_of(canvas: QgsMapCanvas, subject: Any, project: core.QgsProject) -> core.QgsMapSettings:
    """The map settings for the print layout: the part of `subject` that the canvas shows, in a projected CRS."""
    view = core.QgsMapSettings(canvas.mapSettings())
    crs = _true_scale_crs(view, subject)

    def placed(box: core.QgsRectangle, source: Any) -> core.QgsRectangle:
        try:
            return core.QgsCoordinateTransform(source, crs, project).transformBoundingBox(box)
        except core.QgsCsException:  # a very wide view cannot be transformed to a local CRS
            return core.QgsRectangle()

    whole, shown = placed(subject.extent(), subject.crs()), placed(canvas.extent(), view.destinationCrs())
    extent = next((box for box in (whole.intersect(shown), whole) if not box.isEmpty()), shown)
    extent.scale(1.04)
    view.setDestinationCrs(crs)
    view.setExtent(extent)
    return view


def _map_box(extent: core.QgsRectangle, page: QSizeF) -> QRectF:
    """The largest map frame that fits the page with the extent's aspect ratio, limited to between 0.4 and 2."""
    room = QSizeF(page.width() - MAP_LEFT - LEGEND_WIDTH - MARGIN, page.height() - MAP_TOP - BELOW_MAP)
    shape = min(max(extent.width() / extent.height(), 0.4), 2) if extent.height() > 0 else 1
    size = QSizeF(shape, 1).scaled(room, Qt.AspectRatioMode.KeepAspectRatio)
    return QRectF(MAP_LEFT, MAP_TOP, size.width(), size.height())


def _add_map(layout: core.QgsPrintLayout, box: QRectF, view: core.QgsMapSettings, layers: List[Any]) -> Any:
    frame = _place(layout, core.QgsLayoutItemMap(layout), "map", box)
    frame.setCrs(view.destinationCrs())
    frame.setLayers(layers)
    frame.setKeepLayerSet(True)
    frame.zoomToExtent(view.extent())
    frame.setFrameEnabled(True)
    if view.isTemporal():
        frame.setIsTemporal(True)
        frame.setTemporalRange(view.temporalRange())
    layout.setReferenceMap(frame)
    _add_graticule(frame)
    return frame


def _add_graticule(frame: Any) -> None:
    degrees = core.QgsCoordinateReferenceSystem("EPSG:4326")
    box = core.QgsCoordinateTransform(frame.crs(), degrees, frame.layout().project()).transformBoundingBox(
        frame.extent())
    apart = next((each for each in GRID_DEGREES if max(box.width(), box.height()) <= MOST_GRID_LINES * each),
                 GRID_DEGREES[-1])
    grid = frame.grid()
    grid.setEnabled(True)
    grid.setCrs(degrees)
    grid.setIntervalX(apart)
    grid.setIntervalY(apart)
    faint = QColor(colours.OUTLINE)
    faint.setAlphaF(0.35)
    grid.setGridLineColor(faint)
    grid.setGridLineWidth(0.1)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationFormat(compat.of_map_grid("AnnotationFormat", "DecimalWithSuffix"))
    grid.setAnnotationPrecision(len(f"{apart:g}".partition(".")[2]))
    text = core.QgsTextFormat()
    text.setSize(7)
    grid.setAnnotationTextFormat(text)
    labels = {"Left": "LatitudeOnly", "Bottom": "LongitudeOnly", "Top": "HideAll", "Right": "HideAll"}
    for side, shown in labels.items():
        grid.setAnnotationDisplay(compat.of_map_grid("ComponentVisibility", shown),
                                  compat.of_map_grid("BorderSide", side))
    grid.setAnnotationDirection(compat.of_map_grid("AnnotationDirection", "Vertical"),
                                compat.of_map_grid("BorderSide", "Left"))
    frame.updateBoundingRect()


def _true_scale_crs(settings: core.QgsMapSettings, subject: Any) -> core.QgsCoordinateReferenceSystem:
    """A CRS in which one scale bar is valid for the whole map. Degrees and Web Mercator are replaced by a UTM zone."""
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
    # Escape "[%", or QGIS would evaluate that part of a layer's name as an expression.
    label.setText(text.replace("[%", "[% '[' %]%"))
    set_font(label, points, compat.VERSION >= 32400)


def _add_scale_bar(layout: core.QgsPrintLayout, frame: Any, box: QRectF) -> None:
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
    set_font(bar, 9, True)
    _place(layout, bar, "scale bar", box)


def _place(layout: core.QgsPrintLayout, item: Any, name: str, box: QRectF) -> Any:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(box)
    return item
