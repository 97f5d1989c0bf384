"""Pictures of every dialog, folded and unfolded, and of its log and map: for a person to look through.

ALGORITHMS in the environment may name only some.
"""
import os
from functools import partial

import processing
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QWidget
from qgis.utils import iface, plugins

FIRST = ["surface", "areal"]  # later dialogs take their results


def values_for(name, gauges):
    year = {} if name in ("areal", "design", "export", "extremes", "storm") else {"FROM": "1990", "TO": "1990"}
    return {**year, "SPREAD": True, "POINTS": gauges if name == "points" else None}


def unfolded(dialog):
    for section in dialog.findChildren(QgsCollapsibleGroupBoxBasic):
        section.setCollapsed(False)
    return dialog.findChild(QWidget, "IsohyetForm")


def remove_all_but(groups):
    root = QgsProject.instance().layerTreeRoot()
    for group in root.findGroups():
        if group not in groups:
            root.removeChildNode(group)


def visit(desktop):
    desktop.ask(lambda: processing.run("isohyet:sample", {}))
    desktop.settle()
    desktop.ask(iface.mapCanvas().zoomToFullExtent)
    provider = QgsApplication.processingRegistry().providerById("isohyet")
    listed = sorted(entry.name() for entry in desktop.ask(provider.algorithms) if "sample" not in entry.name())
    for name in os.environ.get("ALGORITHMS", "").split() or dict.fromkeys(FIRST + listed):
        groups = desktop.ask(lambda: QgsProject.instance().layerTreeRoot().findGroups())
        values = values_for(name, desktop.layers()["Rain gauges"])
        dialog = desktop.ask(partial(processing.createAlgorithmDialog, f"isohyet:{name}", values))
        desktop.ask(dialog.show)
        desktop.picture(f"{name}-dialog", dialog)
        desktop.picture(f"{name}-form", desktop.ask(partial(unfolded, dialog)))
        desktop.run(dialog)
        desktop.picture(f"{name}-log", dialog)
        desktop.ask(dialog.close)
        desktop.ask(plugins["processing"].resultsDock.hide)
        desktop.picture(f"{name}-map")
        if name not in FIRST:
            desktop.ask(partial(remove_all_but, groups))
