"""The Rainfall panel and the print layout in QGIS's own window. It makes the manual's pictures of them.

With QUICK in the environment it takes a method that needs no fit, and so has no intervals.
"""
import os
from functools import partial

import processing
from qgis import utils
from qgis.core import QgsLayoutExporter, QgsPointXY, QgsProject, QgsRectangle
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QDockWidget, QToolBar
from qgis.utils import iface

COLLBRAN, GUNNISON = QgsPointXY(-107.97, 39.25), QgsPointXY(-107.87, 38.47)
QUICK = "QUICK" in os.environ
JUNE_1984, AUGUST_1984 = 456e6, 461.5e6


def visit(desktop):
    def rest():
        desktop.wait_for(lambda: not panel.is_busy(), 300)
        desktop.settle()

    def traces():
        rest()
        return desktop.ask(lambda: [trace.name for trace in panel.chart.traces])

    def at(time):
        return QPoint(round(panel.chart.x_of(time)), round(panel.chart.box().center().y()))

    desktop.ask(lambda: processing.run("isohyet:sample", {}))
    desktop.settle()
    desktop.click_action("isohyetPanel")
    panel = desktop.shown("IsohyetPanel")
    if QUICK:
        desktop.click(box := desktop.shown("method"))
        desktop.wait_for(lambda: box.view().isVisible())
        desktop.settle()
        desktop.click_item(desktop.ask(box.view), "Inverse distance (IDW)")
    rest()
    desktop.ask(lambda: iface.mapCanvas().zoomToFeatureExtent(QgsRectangle(-109, 37.5, -104, 40.6)))
    desktop.picture("panel-coverage")
    desktop.click_map(COLLBRAN)
    assert traces() == ["COLLBRAN (051741)"]
    with desktop.holding("ctrl"):
        desktop.click_map(GUNNISON)
    assert traces() == ["COLLBRAN (051741)", "Gunnison"]

    desktop.scroll(panel.chart, partial(at, JUNE_1984), 5)
    desktop.click(panel.chart, partial(at, JUNE_1984))
    desktop.click(desktop.shown("onMap"))
    rest()
    assert {"Rainfall (1984-06)", "Isohyets (1984-06)", "Readings (1984-06)"} < set(desktop.layers())
    # The quick tour uses IDW, which gives no intervals.
    assert bool(desktop.ask(lambda: panel.chart.traces[1].intervals)) != bool(QUICK)
    desktop.picture("panel")

    desktop.click_action("mActionTemporalController")
    for button in ("mNavigationAnimated", "mNextButton"):
        desktop.click(desktop.shown(button))
    rest()
    assert "Readings (1961-02)" in desktop.layers()
    desktop.click(desktop.shown("mNavigationOff"))
    desktop.click_action("mActionTemporalController")

    saved = os.path.abspath("saved.qgz")
    assert desktop.ask(lambda: QgsProject.instance().write(saved))
    desktop.ask(iface.newProject)
    assert traces() == []
    assert desktop.ask(lambda: iface.addProject(saved))
    assert traces() == ["COLLBRAN (051741)", "Gunnison"]
    assert desktop.ask(desktop.layers()["Readings (1961-02)"].featureCount) == 339

    desktop.click(desktop.shown("whole"))
    desktop.scroll(panel.chart, partial(at, JUNE_1984), 5)
    desktop.drag(panel.chart, partial(at, JUNE_1984), partial(at, AUGUST_1984))
    desktop.click(desktop.shown("storm"))
    rest()
    assert [name for name in desktop.layers() if "1984" in name] == [
        f"{kind} (1984-06 to 1984-08, {'Inverse distance' if QUICK else 'Automatic'})"
        for kind in ("Isohyets", "Storm rainfall")]

    desktop.click_action("isohyetLayout")
    designer = desktop.wait_for(iface.openLayoutDesigners)[0]
    desktop.settle()
    layout = desktop.ask(lambda: QgsProject.instance().layoutManager().printLayouts()[0])
    assert desktop.ask(lambda: layout.itemById("title").text()).startswith("Storm rainfall (1984-06")
    desktop.ask(lambda: QgsLayoutExporter(layout).renderPageToImage(0, dpi=90).save(desktop.picture_path("layout")))
    desktop.ask(designer.close)

    desktop.ask(lambda: utils.unloadPlugin("isohyet"))
    desktop.settle()
    assert not desktop.ask(lambda: [
        widget for kind in (QDockWidget, QToolBar) for widget in desktop.window.findChildren(kind)
        if widget.objectName().startswith("Isohyet")])
