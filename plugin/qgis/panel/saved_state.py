"""Keeps the panel's state in the project's file."""
import json
from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject

from .dock import Panel
from .step_layers import leave_file_out

TAG = "isohyet-panel"


class SavedState(QObject):
    """Saves the panel's state in the project's XML. QgsProject.writeEntry would mark the project dirty at each zoom."""

    def __init__(self, panel: Panel, project: QgsProject) -> None:
        super().__init__(panel)
        self._panel = panel
        self._links = [(project.writeProject, self._write), (project.writeMapLayer, leave_file_out),
                       (project.readProject, self._read), (project.cleared, self._clear)]
        for signal, slot in self._links:
            signal.connect(slot)

    def stop(self) -> None:
        for signal, slot in self._links:
            signal.disconnect(slot)

    def _write(self, document: Any) -> None:
        if state := self._panel.state():
            element = document.createElement(TAG)
            element.setAttribute("state", json.dumps(state))
            document.documentElement().appendChild(element)

    def _read(self, document: Any) -> None:
        try:
            self._panel.restore(json.loads(document.documentElement().firstChildElement(TAG).attribute("state")))
        except (AttributeError, TypeError, ValueError):  # the project has no saved state, or an unreadable one
            self._clear()

    def _clear(self) -> None:
        self._panel.restore({})
