"""The algorithm dialog: Processing's own dialog and widgets, rearranged into a compact form with sections."""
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
    """Build the rearranged dialog, or return None if that fails, so that QGIS shows its standard form.

    `declared` holds the algorithm's parameters by Processing name.
    """
    dialog = None
    try:
        # Pass a copy: the dialog deletes its algorithm, and QGIS needs the original if it falls back to its own form.
        dialog = _dialog_class()(algorithm.create(), parent=utils.iface.mainWindow() if utils.iface else parent)
        _lay_out(dialog, declared)
        return dialog
    except Exception:  # the dialog's internals are not a stable QGIS API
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
    standard.setParent(panel)  # keep the standard form alive, because QGIS still holds pointers into it
    standard.hide()
    area.setWidget(form)
    dialog.isohyet_form = form  # Qt does not keep the Python wrapper alive, so hold a reference
    form.focus_on_first_row()
    dialog.algorithmFinished.connect(form.remember)

    # QGIS saves a window's size under its object name, so use a name that other plugins' dialogs do not share.
    dialog.setObjectName("IsohyetDialog")
    size_window(dialog)
    splitter = dialog.findChild(QSplitter)
    if splitter is not None and splitter.count() == 2:
        splitter.setSizes([SIZE[0] - HELP_WIDTH, HELP_WIDTH])


def size_window(dialog: QWidget) -> None:
    """Resize the dialog's window to suit the form and the screen.

    From QGIS 4.2, `dialog` is a widget inside a dock, or inside a window that already has its saved size.
    """
    window = dialog.window()
    if not isinstance(window, QDialog):  # the dialog is docked, so this is QGIS's main window
        return
    scale = max(1, dialog.fontMetrics().height() / 17)
    screen = QApplication.primaryScreen().availableGeometry()
    wanted = QSize(min(round(SIZE[0] * scale), screen.width()), min(round(SIZE[1] * scale), screen.height() - 40))
    window.resize(wanted if window is dialog else wanted.expandedTo(window.size()))
