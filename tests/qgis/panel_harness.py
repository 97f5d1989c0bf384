"""The Rainfall panel beside a map in a window, worked with the mouse, and a record to show in it."""
import json

import numpy as np
import pandas as pd
from in_qgis import wait_until
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject, QgsRectangle,
    QgsTemporalNavigationObject, QgsVectorLayer,
)
from qgis.gui import QgsLayerTreeMapCanvasBridge, QgsMapCanvas
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt
from qgis.PyQt.QtGui import QMouseEvent, QWheelEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QMainWindow, QWidget
from support import write

LEFT, PLAIN, CTRL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier
PLACES = {"007": (10.0, 45.0), "=B": (10.1, 45.0), "C": (10.2, 45.02), "D": (10.0, 45.1), "E": (10.11, 45.1),
          "F": (10.2, 45.11), "G": (10.05, 45.16), "H": (10.16, 45.17)}
STORM, SPIKE, SILENCE = "2002-06-10", "2001-03-05", "2002-06-13"


def write_network():
    """Three years of days. C misses June 2002, E has a wild reading, and on one day nobody reported."""
    random = np.random.default_rng(4)
    days = pd.date_range("2001-01-01", "2003-12-31", name="date")
    shared = random.gamma(0.8, 8, len(days)) * (random.random(len(days)) < 0.4)
    rain = pd.DataFrame(shared[:, None] * random.uniform(0.7, 1.3, (len(days), len(PLACES))), days, list(PLACES))
    rain.loc[STORM] = [30, 55, 0, 45, 90, 70, 60, 80]
    rain.loc[SPIKE] = [2, 3, 2, 3, 250, 2, 3, 2]
    rain.loc["2002-06", "C"] = rain.loc[SILENCE] = np.nan
    rain = rain.round(1)
    rain.to_csv("rain.csv")
    write("gauges.csv", "id,name,lon,lat\n" + "".join(f"{key},<i>Farm {number}</i>,{x},{y}\n"
                                                      for number, (key, (x, y)) in enumerate(PLACES.items())))
    boxes = {"Whole": (10.02, 10.18, 45.02, 45.15), "Head": (10.03, 10.07, 45.03, 45.07)}
    write("basins.geojson", json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"name": name},
         "geometry": {"type": "Polygon", "coordinates": [[[w, s], [e, s], [e, n], [w, n], [w, s]]]}}
        for name, (w, e, s, n) in boxes.items()]}))
    return rain


def add_network(folder):
    as_points = "?type=csv&xField=lon&yField=lat&crs=EPSG:4326&detectTypes=no"
    layers = [QgsVectorLayer(str(folder / "rain.csv"), "Daily rain"),
              QgsVectorLayer(str(folder / "basins.geojson"), "Basins"),
              QgsVectorLayer((folder / "gauges.csv").as_uri() + as_points, "Gauges", "delimitedtext")]
    for layer in layers:
        QgsProject.instance().addMapLayer(layer)
    return layers


def seconds(date):
    return pd.Timestamp(date).timestamp()


class Desk:
    def __init__(self):
        from isohyet.panel.dock import Panel
        from isohyet.panel.saved_state import SavedState

        self.project = QgsProject.instance()
        self.window, self.canvas = QMainWindow(), QgsMapCanvas()
        self.bridge = QgsLayerTreeMapCanvasBridge(self.project.layerTreeRoot(), self.canvas)
        self.bridge.setAutoSetupOnFirstLayer(False)
        self.controller = QgsTemporalNavigationObject()
        self.canvas.setTemporalController(self.controller)
        self.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:32632"))
        self.panel = Panel(self.canvas, self.project, self.window)
        self.saved_state = SavedState(self.panel, self.project)
        self.chart = self.panel.chart
        self.window.setCentralWidget(self.canvas)
        self.window.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.panel)
        self.window.resize(1000, 700)
        self.window.show()
        self.canvas.setExtent(QgsRectangle(575_000, 4_980_000, 598_000, 5_006_000))
        self.panel.arm()

    def close(self):
        self.saved_state.stop()
        self.panel.shut_down()
        self.canvas.stopRendering()
        self.bridge.deleteLater()
        self.window.deleteLater()
        wait_until(lambda: True)

    def settle(self):
        wait_until(lambda: not self.panel.is_busy())
        wait_until(lambda: not self.panel.is_busy())
        self.chart.repaint()

    def widget(self, name):
        return self.panel.findChild(QWidget, name)

    def press(self, name):
        widget = self.widget(name)
        QTest.mouseClick(widget, LEFT, PLAIN, QPoint(8, widget.height() // 2))
        self.settle()

    def choose(self, name, text):
        box = self.widget(name)
        box.showPopup()
        box.view().setCurrentIndex(box.model().index(box.findText(text, Qt.MatchFlag.MatchStartsWith), 0))
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        self.settle()

    def click_map(self, lon, lat, keys=PLAIN, settle=True):
        to_map = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"),
                                        self.canvas.mapSettings().destinationCrs(), self.project)
        pixel = self.canvas.getCoordinateTransform().transform(to_map.transform(QgsPointXY(lon, lat)))
        QTest.mouseClick(self.canvas.viewport(), LEFT, keys, QPoint(round(pixel.x()) + 2, round(pixel.y())))
        if settle:
            self.settle()

    def noon(self, date):
        return QPoint(round(self.chart.x_of(seconds(date) + 43_200)), round(self.chart.box().center().y()))

    def zoom_to_days(self, date, days):
        while self.chart.view[1] - self.chart.view[0] > days * 86_400:
            at = QPointF(self.noon(date))
            QApplication.sendEvent(self.chart, QWheelEvent(at, at, QPoint(), QPoint(0, 120), Qt.MouseButton.NoButton,
                                                           PLAIN, Qt.ScrollPhase.NoScrollPhase, False))
        self.settle()

    def click_chart(self, date):
        QTest.mouseClick(self.chart, LEFT, PLAIN, self.noon(date))
        self.settle()

    def drag_chart(self, first, last):
        QTest.mousePress(self.chart, LEFT, PLAIN, self.noon(first))
        # QTest.mouseMove would not say that the button is down.
        QApplication.sendEvent(self.chart, QMouseEvent(QEvent.Type.MouseMove, QPointF(self.noon(last)),
                                                       Qt.MouseButton.NoButton, LEFT, PLAIN))
        QTest.mouseRelease(self.chart, LEFT, PLAIN, self.noon(last))
        self.settle()

    def layer(self, name):
        (found,) = [layer for layer in self.project.mapLayers().values() if layer.name().startswith(name)]
        return found

    def names(self):
        return sorted(layer.name() for layer in self.project.mapLayers().values())
