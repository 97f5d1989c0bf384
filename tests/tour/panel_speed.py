"""Times the Rainfall panel against QGIS's own redrawing. NETWORK in the environment is a folder with gauges.csv (in
lon and lat), rain.csv and a GeoPackage of catchments."""
import os
import statistics
import time
from functools import partial
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QObject, QTimer
from qgis.utils import iface

FOLDER = Path(os.environ["NETWORK"])


class Stopwatch(QObject):
    """From the release of a button to the end of the chart's painting, and from a refresh to the drawn map."""

    def __init__(self, chart):
        super().__init__()
        self.chart, self.start, self.beat = chart, None, time.perf_counter()
        self.clicks, self.maps, self.stalls = [], [], []
        for widget in (chart, iface.mapCanvas().viewport()):
            widget.installEventFilter(self)
        self.timer = QTimer(interval=5, timeout=self.tick)
        self.timer.start()

    def eventFilter(self, widget, event):
        if event.type() == QEvent.Type.MouseButtonRelease:
            self.start = time.perf_counter()
        elif widget is self.chart and event.type() == QEvent.Type.Paint and self.start:
            self.chart.paintEvent(event)
            self.clicks.append(time.perf_counter() - self.start)
            self.start = None
            return True
        return False

    def tick(self):
        self.stalls.append(time.perf_counter() - self.beat)
        self.beat = time.perf_counter()

    def redraw(self):
        def drawn():
            iface.mapCanvas().mapCanvasRefreshed.disconnect(drawn)
            self.maps.append(time.perf_counter() - start)

        start = time.perf_counter()
        iface.mapCanvas().mapCanvasRefreshed.connect(drawn)
        iface.mapCanvas().redrawAllLayers()


def load():
    as_points = "?type=csv&xField=lon&yField=lat&crs=EPSG:4326&detectTypes=no"
    gauges = QgsVectorLayer((FOLDER / "gauges.csv").as_uri() + as_points, "Gauges", "delimitedtext")
    for layer in (gauges, QgsVectorLayer(str(FOLDER / "rain.csv"), "Rain"),
                  QgsVectorLayer(str(next(FOLDER.glob("*.gpkg"))), "Catchments")):
        QgsProject.instance().addMapLayer(layer)
    return [gauge.geometry().asPoint() for gauge in gauges.getFeatures()]


def say(what, seconds):
    print(f"{what}: median {1000 * statistics.median(seconds):.0f} ms, most {1000 * max(seconds):.0f} ms", flush=True)


def visit(desktop):
    def rest():
        desktop.wait_for(lambda: not panel.is_busy(), 300)
        desktop.settle()

    def redraws():
        watch.maps.clear()
        for _ in range(7):
            desktop.ask(watch.redraw)
            desktop.settle()
        return watch.maps

    gauges = desktop.ask(load)
    desktop.settle()
    desktop.click_action("isohyetPanel")
    start, panel = time.perf_counter(), desktop.shown("IsohyetPanel")
    watch = desktop.ask(lambda: Stopwatch(panel.chart))
    desktop.wait_for(lambda: panel.chart.table is not None)
    say("Opening, to the coverage", [time.perf_counter() - start])
    rest()
    desktop.ask(lambda: QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:4326")))
    desktop.ask(iface.mapCanvas().zoomToFullExtent)
    say("QGIS redraws the gauges and catchments", redraws())
    watch.clicks.clear()
    for gauge in gauges[:15]:
        desktop.click_map(gauge)
    say("A click on a gauge, whole record", watch.clicks)
    desktop.picture("speed")
    desktop.click(desktop.shown("onMap"))
    rest()
    desktop.ask(partial(panel.steps.slider.setValue, desktop.ask(lambda: max(
        range(len(panel.chart.table.dates)), key=panel.chart.traces[0].heights_mm.__getitem__))))
    rest()
    say("QGIS redraws them with a step's layers", redraws())
    say("The window waits", watch.stalls)
