"""What the plugin adds to QGIS's window: a toolbar, a menu and the Rainfall panel."""
import html
from typing import Any, List

from qgis.core import Qgis, QgsApplication, QgsProject
from qgis.PyQt.QtCore import Qt

from .compat import QAction
from .importer.offer import open_import
from .keep_results import keep_results, results_folder
from .manual import show_page
from .panel.dock import Panel
from .panel.saved_state import SavedState
from .print_layout import NothingToPrint, add_layout
from .remembered import import_of
from .resources import icon, tr
from .shortcuts import load_sample, open_dialog

MENU = "&Isohyet"


class Window:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._actions: List[Any] = []
        self._was_opened = False
        self._toolbar = iface.addToolBar("Isohyet")
        self._toolbar.setObjectName("IsohyetToolBar")
        self.panel = Panel(iface.mapCanvas(), QgsProject.instance(), iface.mainWindow())
        self._saved_state = SavedState(self.panel, QgsProject.instance())
        iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.panel)
        self.panel.hide()
        self.panel.picker_deactivated.connect(iface.actionPan().trigger)
        self._add("isohyetMap", icon("map"), tr("Rainfall map with isohyets"), lambda: open_dialog("isohyet_map"))
        self._add("isohyetSeries", icon("series"), tr("Catchment rainfall"), lambda: open_dialog("areal"))
        opener = self._add("isohyetPanel", icon(), tr("Rainfall panel"), self._toggle_panel)
        opener.setCheckable(True)
        self.panel.visibilityChanged.connect(opener.setChecked)
        self._add("isohyetLayout", QgsApplication.getThemeIcon("/mActionNewLayout.svg"),
                  tr("Print layout of this map"), self._open_layout)
        self._add("isohyetKeep", QgsApplication.getThemeIcon("/mActionFileSaveAs.svg"),
                  tr("Keep the results beside the project"), self._keep_results)
        self._add("isohyetImport", QgsApplication.getThemeIcon("/mActionOpenTable.svg"), tr("Import rain table…"),
                  lambda: open_import(self._imported_layer() or "", iface.mainWindow()), has_button=False)
        self._add("isohyetSample", QgsApplication.getThemeIcon("/mActionAddLayer.svg"), tr("Load sample data"),
                  load_sample, has_button=False)
        self._add("isohyetManual", QgsApplication.getThemeIcon("/mActionHelpContents.svg"), tr("Manual"),
                  lambda: show_page("tutorial.md"), has_button=False)

    def remove(self) -> None:
        self._saved_state.stop()
        self.panel.shut_down()
        self._iface.removeDockWidget(self.panel)
        for action in self._actions:
            self._iface.removePluginMenu(MENU, action)
        self._iface.mainWindow().removeToolBar(self._toolbar)
        for widget in (self.panel, self._toolbar):
            widget.setParent(None)
            widget.deleteLater()

    def _add(self, name: str, picture: Any, text: str, slot: Any, has_button: bool = True) -> Any:
        action = QAction(picture, text, self._toolbar)
        action.setObjectName(name)
        action.triggered.connect(slot)
        if has_button:
            self._toolbar.addAction(action)
        self._iface.addPluginToMenu(MENU, action)
        self._actions.append(action)
        return action

    def _imported_layer(self) -> Any:
        """The selected layer if it came from the import dialog, so that its recipe can be edited. Otherwise None."""
        layer = self._iface.activeLayer()
        return layer if layer is not None and import_of(layer) else None

    def _toggle_panel(self, is_wanted: bool) -> None:
        self.panel.setVisible(is_wanted)
        if is_wanted:
            self.panel.raise_()
            self.panel.arm()
            if not self._was_opened:
                self._iface.mainWindow().resizeDocks([self.panel], [self.panel.first_height()], Qt.Orientation.Vertical)
            self._was_opened = True

    def _open_layout(self) -> None:
        try:
            self._iface.openLayoutDesigner(add_layout(self._iface.mapCanvas(), QgsProject.instance()))
        except NothingToPrint as reason:
            self._iface.messageBar().pushMessage("Isohyet", str(reason), Qgis.MessageLevel.Warning)

    def _keep_results(self) -> None:
        project = QgsProject.instance()
        if not project.absoluteFilePath():
            self._iface.actionSaveProject().trigger()
        text, level = tr("Save the project as a file first. The results are kept beside it."), Qgis.MessageLevel.Warning
        if project.absoluteFilePath():
            try:
                kept = keep_results(project)
                self._iface.actionSaveProject().trigger()
                text = (tr("Number of result files saved in {1}: {0}.").format(len(kept), results_folder(project))
                        if kept else tr("The project has no temporary results to keep."))
                level = Qgis.MessageLevel.Success
            except OSError as error:
                text = tr("The results could not be saved: {0}").format(error)
        self._iface.messageBar().pushMessage("Isohyet", html.escape(text), level)
