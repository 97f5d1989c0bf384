"""Adds a calendar button to each date box, and shows the chosen record's period as the box's placeholder text."""
from typing import Any, Dict, List, Optional

from qgis.core import QgsApplication, QgsProcessingException, QgsProject
from qgis.PyQt.QtCore import QDate, QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QToolButton, QWidgetAction

from ..panel.workspace import Workspace
from ..resources import tr

ISO = Qt.DateFormat.ISODate


class DatePicker(QToolButton):
    """A calendar button beside a date box. The box stays a text box, so that it can take "1961" or "1961-06"."""
    came_into_view = pyqtSignal()

    def __init__(self, line: QLineEdit, is_last: bool) -> None:
        super().__init__(objectName="calendar", toolTip=tr("Choose a day"))
        self.setIcon(QgsApplication.getThemeIcon("/mIconFieldDate.svg"))
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setMenu(QMenu(self, aboutToShow=self._open))
        self.calendar: Optional[QCalendarWidget] = None
        self._line, self._is_last = line, is_last
        self.show_span([])

    def show_span(self, dates: List[str]) -> None:
        self._span = [_first_day(date) for date in dates]
        self._line.setPlaceholderText(tr("The record runs from {0} to {1}").format(*dates) if dates
                                      else tr("Such as 1990, 1990-06 or 1990-06-15"))

    def showEvent(self, event: Any) -> None:
        self.came_into_view.emit()

    def _open(self) -> None:
        if self.calendar is None:
            self.calendar = QCalendarWidget(clicked=self._choose, activated=self._choose)
            holder = QWidgetAction(self)
            holder.setDefaultWidget(self.calendar)
            self.menu().addAction(holder)
        typed = _first_day(self._line.text().strip())
        if typed.isValid() or self._span:
            self.calendar.setSelectedDate(typed if typed.isValid() else self._span[self._is_last])

    def _choose(self, date: QDate) -> None:
        self._line.setText(date.toString(ISO))
        self.menu().close()


class RecordSpan(QObject):
    """Finds the record's first and last dates, by running the engine in the background once a date box is visible."""

    def __init__(self, pickers: List[DatePicker], parent: QObject) -> None:
        super().__init__(parent)
        self._pickers = pickers
        self._layers: Dict[str, Any] = {}
        self._is_read = False
        # The background read of the rain record, if one is running. It is held in a list, so that the `destroyed`
        # handler can stop it without referring to self.
        self._reading: List[Workspace] = []
        self.destroyed.connect(lambda *gone, reading=self._reading: _stop(reading))
        for picker in pickers:
            picker.came_into_view.connect(self._read)

    def follow(self, layer_ids: Dict[str, str]) -> None:
        """Track the chosen input layers, given as layer ids by flag, and read the record again if they changed."""
        if layer_ids != self._layers:
            self._layers, self._is_read = layer_ids, False
            _stop(self._reading)
            for picker in self._pickers:
                picker.show_span([])
            self._read()

    def _read(self) -> None:
        project, engine = QgsProject.instance(), QgsApplication.processingRegistry().providerById("isohyet").engine
        layers = {flag: layer for flag, key in self._layers.items() if (layer := project.mapLayer(key)) is not None}
        if self._is_read or "rain" not in layers or not any(picker.isVisible() for picker in self._pickers):
            return
        self._is_read = True
        try:
            self._reading.append(workspace := Workspace(engine, layers, project))
        except QgsProcessingException:  # running the algorithm will report the problem
            return
        workspace.jobs.finished.connect(self._show)
        workspace.record()

    def _show(self) -> None:
        if self._reading and (record := self._reading[0].record()) is not None:
            table = record.readings.table
            for picker in self._pickers:
                picker.show_span([table.step_name(0), table.step_name(len(table.dates) - 1)])
        _stop(self._reading)


def _first_day(date: str) -> QDate:
    return QDate.fromString(date[:10] + "0000-01-01"[len(date):], ISO)


def _stop(reading: List[Workspace]) -> None:
    while reading:
        reading.pop().close()
