"""Keeps the panel's slider and QGIS's Temporal Controller synchronised."""
from datetime import datetime
from typing import Any

from qgis.core import QgsDateTimeRange, QgsInterval, QgsProject, QgsTemporalNavigationObject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QDateTime, QObject, Qt, pyqtSignal

from .. import compat
from . import clock
from .tables import SeriesTable


class TemporalLink(QObject):
    """Links the panel's time slider to QGIS's Temporal Controller, whose times are taken with no regard to zone."""
    moved = pyqtSignal(float)

    def __init__(self, canvas: QgsMapCanvas, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas = canvas
        self._is_leading = False

    def follow(self) -> None:
        settings = self._canvas.mapSettings()
        start = settings.temporalRange().begin()
        if settings.isTemporal() and start.isValid() and 1 <= start.date().year() <= 9_999 and not self._is_leading:
            day, time = start.date(), start.time()
            self.moved.emit(clock.seconds_of(
                datetime(day.year(), day.month(), day.day(), time.hour(), time.minute(), time.second())))

    def lead(self, time: float) -> None:
        """Move the Temporal Controller to this time, if it is in animation mode and its range includes the time."""
        controller = self._controller()
        if controller is None or controller.navigationMode() != compat.ANIMATED:
            return
        if controller.temporalExtents().contains(_qt_time(time)):
            self._is_leading = True
            controller.setCurrentFrameNumber(controller.findBestFrameNumberForFrameStart(_qt_time(time)))
            self._is_leading = False

    def offer(self, table: SeriesTable, project: QgsProject) -> None:
        """Give the Temporal Controller the record's period and step, unless it is in use or any layer is temporal."""
        controller = self._controller()
        if controller is None or self._canvas.mapSettings().isTemporal():
            return
        if any(times and times.isActive() for times in (
                layer.temporalProperties() for layer in project.mapLayers().values())):
            return
        controller.setTemporalExtents(QgsDateTimeRange(*map(_qt_time, table.span)))
        controller.setFrameDuration(_interval(table.edges[0], table.edges[1]))

    def _controller(self) -> Any:
        controller = self._canvas.temporalController()
        return controller if isinstance(controller, QgsTemporalNavigationObject) else None


def _qt_time(time: float) -> Any:
    return QDateTime.fromString(clock.moment_of(time).isoformat() + "Z", Qt.DateFormat.ISODate)


def _interval(start: float, end: float) -> QgsInterval:
    if months := clock.whole_months(start, end):
        return QgsInterval(months, compat.TIME_UNITS["months"])
    seconds, unit = next(pair for pair in ((clock.DAY, "days"), (clock.HOUR, "hours"), (clock.MINUTE, "minutes"),
                                           (1, "seconds")) if (end - start) % pair[0] == 0)
    return QgsInterval((end - start) / seconds, compat.TIME_UNITS[unit])
