"""Processing's own dialog and widgets, laid out for a person."""
import importlib
import traceback
from typing import Any, Dict, Optional

from qgis import utils
from qgis.core import Qgis, QgsMessageLog, QgsProcessingAlgorithm
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QApplication, QDialog, QScrollArea, QSplitter, QWidget

from ..catalogue import Parameter
from .form import Form

SIZE = (1040, 680)
HELP_WIDTH = 270


def laid_out_dialog(algorithm: QgsProcessingAlgorithm, declared: Dict[str, Parameter],
                    parent: Optional[QWidget]) -> Optional[QWidget]:
    """`declared` is by Processing name. None, which QGIS answers with its standard form, if this cannot be built."""
    dialog = None
    try:
        # A dialog deletes its algorithm, and QGIS would still need this one for the standard form.
        dialog = _dialog_class()(algorithm.create(), parent=utils.iface.mainWindow() if utils.iface else parent)
        _lay_out(dialog, declared)
        return dialog
    except Exception:  # QGIS promises nothing about the insides of its dialog
        QgsMessageLog.logMessage("Using the standard form.\n" + traceback.format_exc(), "Isohyet",
                                 Qgis.MessageLevel.Info, False)
        if dialog is not None:
            dialog.deleteLater()
        return None


def _dialog_class() -> Any:
    try:
        return importlib.import_module("processing.gui.AlgorithmDialog").AlgorithmDialog
    except ImportError:  # renamed in QGIS 4.2
        return importlib.import_module("processing.gui.algorithm_widget").AlgorithmWidget


def _lay_out(dialog: Any, declared: Dict[str, Parameter]) -> None:
    panel = dialog.mainWidget()
    wrappers = panel.wrappers() if callable(panel.wrappers) else panel.wrappers.values()
    by_name = {wrapper.parameterDefinition().name(): wrapper for wrapper in wrappers}
    if by_name.keys() != declared.keys():
        raise LookupError(by_name.keys() ^ declared.keys())
    form = Form([(parameter, by_name[name]) for name, parameter in declared.items()])
    area = panel.findChild(QScrollArea)
    standard = area.takeWidget()
    standard.setParent(panel)  # QGIS still points into it
    standard.hide()
    area.setWidget(form)
    dialog.isohyet_form = form  # Qt keeps only the widgets alive, not their Python side
    form.focus_on_first_row()
    dialog.algorithmFinished.connect(form.remember)

    # QGIS keeps a window's size under its name.
    dialog.setObjectName("IsohyetDialog")
    size_window(dialog)
    splitter = dialog.findChild(QSplitter)
    if splitter is not None and splitter.count() == 2:
        splitter.setSizes([SIZE[0] - HELP_WIDTH, HELP_WIDTH])


def size_window(dialog: QWidget) -> None:
    """From QGIS 4.2, `dialog` is a widget in a window that has its saved size already, or else in a dock."""
    window = dialog.window()
    if not isinstance(window, QDialog):  # docked, so this is QGIS's own window
        return
    scale = max(1, dialog.fontMetrics().height() / 17)
    screen = QApplication.primaryScreen().availableGeometry()
    wanted = QSize(min(round(SIZE[0] * scale), screen.width()), min(round(SIZE[1] * scale), screen.height() - 40))
    window.resize(wanted if window is dialog else wanted.expandedTo(window.size()))
