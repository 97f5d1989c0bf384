"""The map tool for choosing gauges and catchments by clicking, and the marks that highlight the chosen ones."""
from typing import Any, List, Optional, Sequence

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsGeometry, QgsPointXY, QgsReferencedPointXY
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QApplication

from .. import colours
from .tables import Place
from .trace import Trace

REACH_PX = 8
ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class Click:
    """A click on the map, stored in map coordinates because the map may move before the engine's data are ready."""

    def __init__(self, canvas: QgsMapCanvas, point: QgsPointXY, adds: bool) -> None:
        self.adds = adds
        self._point = QgsReferencedPointXY(point, canvas.mapSettings().destinationCrs())
        self._reach = REACH_PX * canvas.mapUnitsPerPixel()
        self._transforms = canvas.mapSettings().transformContext()

    def gauge_among(self, gauges: Sequence[Place]) -> Optional[Place]:
        if not gauges:
            return None
        to_map = QgsCoordinateTransform(gauges[0].crs, self._point.crs(), self._transforms)
        nearest, least = None, self._reach
        for gauge in gauges:
            point = _moved(gauge.geometry.asPoint(), to_map)
            if point is not None and point.distance(self._point) < least:
                nearest, least = gauge, point.distance(self._point)
        return nearest

    def catchment_among(self, catchments: Sequence[Place]) -> Optional[Place]:
        """The catchment that contains the click, or the smallest one if they are nested."""
        if not catchments:
            return None
        point = _moved(self._point, QgsCoordinateTransform(self._point.crs(), catchments[0].crs, self._transforms))
        around = [each for each in catchments if point is not None and each.geometry.contains(point)]
        return min(around, key=lambda each: each.geometry.area()) if around else None


def _moved(point: QgsPointXY, transform: QgsCoordinateTransform) -> Optional[QgsPointXY]:
    try:
        return transform.transform(QgsPointXY(point.x(), point.y()))
    except QgsCsException:
        return None


class Picker(QgsMapTool):
    """The map tool for picking gauges and catchments. Dragging pans the map, so the user need not switch tools."""
    clicked = pyqtSignal(object)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._press: Optional[QPoint] = None
        self._is_panning = False

    def canvasPressEvent(self, event: Any) -> None:
        self._press = event.pixelPoint() if event.button() == Qt.MouseButton.LeftButton else None

    def canvasMoveEvent(self, event: Any) -> None:
        if self._press is not None:
            moved = (event.pixelPoint() - self._press).manhattanLength()
            self._is_panning |= moved >= QApplication.startDragDistance()
            if self._is_panning:
                self.canvas().panAction(event)

    def canvasReleaseEvent(self, event: Any) -> None:
        if self._is_panning:
            self.canvas().panActionEnd(event.pixelPoint())
        elif self._press is not None:
            self.clicked.emit(Click(self.canvas(), event.mapPoint(), bool(event.modifiers() & ADDING)))
        self._press, self._is_panning = None, False


class Marks:
    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self._bands: List[QgsRubberBand] = []

    def show(self, traces: Sequence[Trace], gauges: Sequence[Place] = ()) -> None:
        for band in self._bands:
            self._canvas.scene().removeItem(band)
        self._bands = [self._band(trace.place.geometry, trace.place, trace.colour, 16) for trace in traces]
        if gauges:
            dots = QgsGeometry.collectGeometry([gauge.geometry for gauge in gauges])
            self._bands.append(self._band(dots, gauges[0], QColor(colours.OUTLINE), 3))

    def _band(self, geometry: QgsGeometry, place: Place, colour: QColor, size_px: int) -> QgsRubberBand:
        band = QgsRubberBand(self._canvas, geometry.type())
        band.setStrokeColor(colour)
        band.setSecondaryStrokeColor(QColor(Qt.GlobalColor.white))
        band.setFillColor(QColor(Qt.GlobalColor.transparent))
        band.setWidth(3)
        band.setIconSize(size_px)
        try:
            band.setToGeometry(geometry, place.crs)
        except QgsCsException:  # the geometry cannot be transformed to the map's CRS
            band.hide()
        return band
