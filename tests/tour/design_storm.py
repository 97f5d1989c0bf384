"""From the loaded storm sample to a design hyetograph, with the mouse."""
import processing
from qgis.PyQt.QtWidgets import QDialogButtonBox
from qgis.utils import plugins


def visit(desktop):
    desktop.ask(lambda: processing.run("isohyet:storm_sample", {}))
    desktop.settle()
    # Two clicks on the algorithm, one on Run and one on Close.
    desktop.click_item(desktop.ask(lambda: plugins["processing"].toolbox.algorithmTree), "Design storm", times=2)
    dialog = desktop.shown("IsohyetDialog")
    desktop.picture("design-storm", dialog)
    desktop.run(dialog)
    desktop.picture("design-storm-log", dialog)
    desktop.click(desktop.ask(lambda: dialog.buttonBox().button(QDialogButtonBox.StandardButton.Close)))
    storms, = (layer for name, layer in desktop.layers().items() if name.startswith("Design hyetographs"))
    hours = desktop.ask(lambda: [float(row["Mill Creek T100"]) for row in storms.getFeatures()])
    assert len(hours) == 25 and hours.index(max(hours)) == 11, hours
    desktop.picture("design-storm-map")
