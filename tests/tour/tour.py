"""The tutorial, with the mouse, in the window of QGIS. Its pictures are the manual's."""
from qgis.core import QgsProject
from qgis.utils import plugins


def visit(desktop):
    desktop.click_item(desktop.ask(lambda: plugins["processing"].toolbox.algorithmTree), "Load sample data", times=2)
    desktop.wait_for(lambda: QgsProject.instance().count() == 4)
