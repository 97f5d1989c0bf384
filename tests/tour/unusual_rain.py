"""From a storm in the Rainfall panel to its report, and then a drought map, with the mouse."""
import processing
from qgis.core import QgsProject
from qgis.PyQt.QtWidgets import QDialogButtonBox
from qgis.utils import iface


def close(desktop, dialog):
    desktop.click(desktop.ask(lambda: dialog.buttonBox().button(QDialogButtonBox.StandardButton.Close)))


def legend_of(desktop, name):
    layer, = (layer for title, layer in desktop.layers().items() if title.startswith(name))
    return desktop.ask(lambda: [label for label, _ in layer.renderer().legendSymbologyItems()])


def open_with(desktop, algorithm, values):
    desktop.ask(lambda: setattr(desktop, "dialog", processing.createAlgorithmDialog(algorithm, values)))
    desktop.ask(desktop.dialog.show)
    return desktop.shown("IsohyetDialog")


def visit(desktop):
    desktop.ask(lambda: processing.run("isohyet:storm_sample", {}))
    desktop.settle()
    desktop.click_action("isohyetPanel")
    panel = desktop.shown("IsohyetPanel")
    desktop.wait_for(lambda: panel.chart.table is not None and not panel.is_busy())
    desktop.click(desktop.shown("storms"))
    desktop.keys("Down", "Return")
    desktop.wait_for(lambda: panel.steps.report.isEnabled())
    desktop.picture("storm-panel")
    desktop.click(desktop.shown("report"))
    dialog = desktop.shown("IsohyetDialog")
    desktop.ask(lambda: dialog.setParameters({"RARITY_MAP": "TEMPORARY_OUTPUT"}))
    desktop.picture("storm-dialog", dialog)
    desktop.run(dialog)
    close(desktop, dialog)
    desktop.ask(panel.hide)
    # The Results Viewer would put the report's temporary path into the manual's pictures.
    desktop.ask(desktop.shown("ResultsViewer").hide)
    assert any(name.startswith("Storm total (2013-02-0") for name in desktop.layers()), desktop.layers()
    assert legend_of(desktop, "Return period")[-1] == "Over 200 years"
    desktop.picture("storm")
    total, = (layer for name, layer in desktop.layers().items() if name.startswith("Storm total"))
    desktop.ask(lambda: QgsProject.instance().removeMapLayer(total.id()))
    desktop.ask(iface.mapCanvas().refresh)
    desktop.picture("storm-rarity")

    desktop.ask(lambda: QgsProject.instance().clear())
    desktop.ask(lambda: processing.run("isohyet:sample", {}))
    desktop.settle()
    desktop.ask(iface.mapCanvas().zoomToFullExtent)
    dialog = open_with(desktop, "isohyet:surface", {
        "FROM": "1977-02", "TO": "1977-02", "CELL_SIZE": 3000, "INDEX": 2, "INDEX_MONTHS": 3})
    desktop.run(dialog)
    close(desktop, dialog)
    assert legend_of(desktop, "Rainfall map (SPI-3")[0].startswith("Extremely dry")
    desktop.picture("drought")
