"""Runs inside QGIS's window for scripts/screenshots, and goes through the plugin as a new user would."""
import os
import sys
import time
import traceback
from pathlib import Path
from typing import Any

import processing
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
from qgis.utils import iface, plugins

FOLDER = Path(os.environ["SCREENSHOTS"])
PROJECT = QgsProject.instance()


def settle() -> None:
    end = time.monotonic() + 0.5
    while time.monotonic() < end or iface.mapCanvas().isDrawing() or QgsApplication.taskManager().countActiveTasks():
        QgsApplication.processEvents()
        time.sleep(0.01)


def save(widget: Any, name: str) -> None:
    settle()
    widget.grab().save(str(FOLDER / f"{name}.png"))


def arrange_window() -> None:
    window = iface.mainWindow()
    window.setGeometry(0, 0, 1440, 860)
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window:
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar", "mAttributesToolBar"))
    window.findChild(QDockWidget, "Browser").hide()
    toolbox = plugins["processing"].toolbox
    toolbox.show()
    toolbox.searchBox.setText("isohyet")
    window.resizeDocks([toolbox], [330], Qt.Orientation.Horizontal)


def layer(name: str) -> Any:
    return PROJECT.mapLayersByName(name)[0]


def run_dialog(name: str, values: dict[str, Any]) -> list[Any]:
    """Presses Run with only the layers chosen, and returns the layers that arrive."""
    before = set(PROJECT.mapLayers())
    dialog = processing.createAlgorithmDialog(f"isohyet:{name}", values)
    dialog.resize(900, 720)
    dialog.show()
    save(dialog, f"{name}-dialog")
    dialog.runButton().click()
    save(dialog, f"{name}-log")
    dialog.close()
    return [added for key, added in PROJECT.mapLayers().items() if key not in before]


def show_only(layers: list[Any]) -> None:
    for node in PROJECT.layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(node.layer() in layers)
        node.setExpanded(False)
        node.setExpanded(node.layer() in layers)
    iface.messageBar().clearWidgets()
    plugins["processing"].resultsDock.hide()


def tour() -> None:
    arrange_window()
    run_dialog("sample", {})
    save(iface.mainWindow(), "sample-map")
    PROJECT.setCrs(QgsCoordinateReferenceSystem("EPSG:32613"))
    settle()
    iface.mapCanvas().zoomToFullExtent()
    names = {"GAUGES": "Rain gauges", "RAIN": "Monthly rain", "CATCHMENTS": "Catchments", "DEM": "Elevation",
             "SURFACE": "Rainfall map", "SERIES": "Catchment rainfall series"}
    listed = sorted(entry.name() for entry in QgsApplication.processingRegistry().providerById("isohyet").algorithms())
    first = ["isohyet_map", "areal"]  # later dialogs take their results
    for name in os.environ.get("ALGORITHMS", "").split() or dict.fromkeys(first + listed):
        if name == "sample":
            continue
        values: dict[str, Any] = {
            key: found[0] for key, title in names.items() if (found := PROJECT.mapLayersByName(title))}
        values["SPREAD"] = True  # export takes no months
        if name not in ("areal", "export", "extremes"):
            values.update(FROM="1990", TO="1990")
        if name == "isohyet_map":
            del values["CATCHMENTS"]
        if name == "points":
            values["POINTS"] = values["GAUGES"]
        added = run_dialog(name, values)
        show_only([*added, layer("Catchments"), *([layer("Rain gauges")] if name == "isohyet_map" else [])])
        save(iface.mainWindow(), f"{name}-map")
        if name not in first:
            PROJECT.removeMapLayers([each.id() for each in added])


def main() -> None:
    status = 0
    try:
        tour()
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        status = 1
    os._exit(status)  # a normal exit would ask whether to save the project


QTimer.singleShot(1000, main)
