"""The "Import rain table" dialog: a table's raw cells, the settings for its layout, and a preview of the result."""
import itertools
import json
import shutil
import tempfile
from pathlib import Path
from typing import Any, Dict, List, Optional, Tuple

from qgis.core import QgsMapLayer, QgsProcessingContext, QgsProcessingUtils, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QApplication, QComboBox, QDialog, QDialogButtonBox, QFileDialog, QHBoxLayout, QLabel, QLineEdit, QMessageBox,
    QSplitter, QTextBrowser, QToolButton, QVBoxLayout, QWidget,
)

from .. import compat, remembered
from ..definitions import definition_of
from ..engine import Engine
from ..guess import guessed
from ..inputs import VectorInput
from ..manual import show_page
from ..panel.jobs import Jobs, Messages
from ..resources import tr
from ..values import detail_words
from .controls import Controls
from .draft import Draft
from .grid import CellGrid
from .reading import CLEAN_TABLE, SAVED_RECIPE, Reading, read
from .summary import summary_html

SIZE = (1100, 660)
PAUSE_AFTER_EDIT_MS = 250
Button = QDialogButtonBox.StandardButton


class ImportDialog(QDialog):
    added = pyqtSignal(QgsMapLayer)

    def __init__(self, engine: Engine, parent: Optional[QWidget]) -> None:
        super().__init__(parent, objectName="IsohyetImport", windowTitle=tr("Import rain table"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._engine = engine
        self._parameters = {parameter.flag: parameter for command in engine.commands if command.name == "read"
                            for parameter in command.parameters}
        self._folder = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()))
        self._numbers = itertools.count()
        self._jobs = Jobs()
        self._source = ""
        self._recipe = ""  # empty until the user edits, so the engine detects each table's layout separately
        self.draft: Optional[Draft] = None
        self.reading: Optional[Reading] = None  # None while the engine has yet to answer
        self._pause = QTimer(self, singleShot=True, interval=PAUSE_AFTER_EDIT_MS, timeout=self._ask)
        self._jobs.finished.connect(self._ask)
        self._lay_out()
        self.finished.connect(self._clear_up)
        self._show_reading(None)

    def open_table(self, source: str, recipe: str = "") -> None:
        self._source, self._recipe, self.draft = source, recipe, None
        self._path.setText(source)
        self._sheet.clear()
        self._sheet.addItem(tr("All sheets"), "")
        if sheet := recipe and json.loads(recipe).get("sheet"):
            self._sheet.addItem(sheet, sheet)
            self._sheet.setCurrentIndex(1)
        self._ask()

    def accept(self) -> None:
        if self.reading is None or not self.reading.succeeded:
            return
        name = Path(self._source.partition("|")[0]).stem
        path = Path(QgsProcessingUtils.generateTempFilename("rain.csv"))
        shutil.copyfile(self.reading.folder / CLEAN_TABLE, path)
        # Force the first row to be the header, or GDAL would take a header of numeric gauge ids for readings.
        layer = QgsVectorLayer(f"{path}|option:HEADERS=YES", tr("{0} (clean rain table)").format(name))
        layer.setCustomProperty(remembered.RESULT, "rain")
        remembered.keep_import(layer, self._source, (self.reading.folder / SAVED_RECIPE).read_text(encoding="utf-8"))
        QgsProject.instance().addMapLayer(layer)
        remembered.remember(QgsProject.instance(), "rain", layer.id())
        self.added.emit(layer)
        super().accept()

    def _lay_out(self) -> None:
        self._path = QLineEdit(objectName="source", placeholderText=tr("A table, a workbook, a zip file or a folder"))
        self._path.editingFinished.connect(lambda: self._choose(self._path.text().strip().strip('"')))
        self._sheet = QComboBox(objectName="sheet", activated=self._choose_sheet)
        self._gauges = QgsMapLayerComboBox(objectName="gauges",
                                           toolTip=tr("Optional. Their ids help to read the table."))
        self._gauges.setFilters(compat.POINTS_AND_TABLES)
        self._gauges.setAllowEmptyLayer(True)
        likely = guessed(QgsProject.instance(), "gauges")
        self._gauges.setLayer(likely if isinstance(likely, QgsMapLayer) else None)
        self._gauges.layerChanged.connect(self._choose_gauges)
        top = QHBoxLayout()
        top.addWidget(self._path, 3)
        top.addWidget(QToolButton(text=tr("File…"), clicked=lambda: self._choose(QFileDialog.getOpenFileName(self)[0])))
        top.addWidget(QToolButton(text=tr("Folder…"),
                                  clicked=lambda: self._choose(QFileDialog.getExistingDirectory(self))))
        top.addWidget(self._sheet)
        top.addWidget(QLabel(tr("Gauges")))
        top.addWidget(self._gauges, 1)

        self.grid = CellGrid()
        self.controls = Controls(self._parameters)
        self.pane = QTextBrowser(objectName="summary")
        self.grid.edited.connect(self._edited)
        self.controls.edited.connect(self._edited)
        side = QSplitter(Qt.Orientation.Vertical)
        side.addWidget(self.controls)
        side.addWidget(self.pane)
        side.setStretchFactor(1, 1)
        middle = QSplitter()
        middle.addWidget(self.grid)
        middle.addWidget(side)
        middle.setStretchFactor(0, 1)
        middle.setSizes([SIZE[0] - 450, 450])

        self.buttons = QDialogButtonBox(Button.Ok | Button.Cancel | Button.Help,
                                        accepted=self.accept, rejected=self.reject)
        self.buttons.helpRequested.connect(lambda: show_page("recipes.md"))
        self._save = self.buttons.addButton(tr("Save recipe…"), QDialogButtonBox.ButtonRole.ActionRole)
        self._save.clicked.connect(self._save_recipe)
        load = self.buttons.addButton(tr("Load recipe…"), QDialogButtonBox.ButtonRole.ActionRole)
        load.clicked.connect(self._load_recipe)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addWidget(QLabel(tr("Drag over the readings of rain. Click the top of a column to say what it holds.")))
        column.addWidget(middle, 1)
        column.addWidget(self.buttons)
        screen = QApplication.primaryScreen().availableGeometry()
        self.resize(min(SIZE[0], screen.width()), min(SIZE[1], screen.height() - 40))

    def keyPressEvent(self, event: Any) -> None:
        """Ignore Enter, which ends the typing of a path or number, so that it does not close the dialog."""
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def _choose(self, source: str) -> None:
        if source and source != self._source:
            self.open_table(source)

    def _choose_sheet(self) -> None:
        """Show the chosen sheet, keeping any edited layout, since the sheets of a workbook are usually alike."""
        if self.draft is not None and self._recipe:
            self.draft.set("sheet", self._sheet.currentData())
            self._recipe = self.draft.text()
        self.draft = None
        self._ask()

    def _choose_gauges(self) -> None:
        self.draft = self.draft if self._recipe else None
        self._ask()

    def _edited(self) -> None:
        assert self.draft is not None
        self._recipe = self.draft.text()
        self.grid.refresh()
        self.controls.show_draft(self.draft)
        self._show_reading(None)
        self._pause.start()

    def _ask(self) -> None:
        """Show what the engine read from the chosen table with the current settings, or start it if it has not yet."""
        if not self._source or self._pause.isActive():
            return
        layer, sheet = self._gauges.currentLayer(), self._sheet.currentData()
        key = (self._source, sheet, self._recipe, layer.id() if layer is not None else "")
        if any(job.key != key for job in self._jobs.running.values()):
            self._jobs.abandon(["read"])
        gauges, details = self._gauge_input(layer)
        words = [f"--rain={self._source}", *([f"--rain-sheet={sheet}"] if sheet else []), *details]
        program, recipe, folder = self._engine.program, self._recipe, self._folder / str(next(self._numbers))

        def work(messages: Messages) -> Reading:
            placed = [f"--gauges={gauges.argument(folder.parent, messages)}"] if gauges is not None else []
            return read(program, [*words, *placed], recipe, folder, messages)

        reading = self._jobs.ask(key, "read", "", work)
        if reading is None and key in self._jobs.done:
            reading = Reading({"error": self._jobs.done[key].error}, folder)
        self._show_reading(reading)

    def _gauge_input(self, layer: Optional[QgsMapLayer]) -> Tuple[Optional[VectorInput], List[str]]:
        if layer is None:
            return None, []
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        return (VectorInput(definition_of(self._parameters["gauges"]), layer, context, self._engine.formats),
                detail_words(layer, "gauges", self._parameters, context))

    def _show_reading(self, reading: Optional[Reading]) -> None:
        self.reading = reading
        for button in (self.buttons.button(Button.Ok), self._save):
            button.setEnabled(reading is not None and reading.succeeded)
        self.pane.setEnabled(reading is not None)
        if reading is None:
            if self.draft is None:
                self.pane.setPlainText(tr("Reading…") if self._source else "")
        else:
            if self.draft is None:
                self._start_draft(reading.preview)
            self.pane.setHtml(summary_html(reading.preview, reading.preview.get("recipe", {}).get("guessed", [])))
        self._sheet.setVisible(self._sheet.count() > 1)
        self.controls.setEnabled(self.draft is not None)

    def _start_draft(self, preview: Dict[str, Any]) -> None:
        for sheet in preview.get("sheets", []):
            if self._sheet.findData(sheet) < 0:
                self._sheet.addItem(sheet, sheet)
        self.draft = Draft(preview.get("recipe", {}), {row[0]: row[1:] for row in preview.get("rows", [])})
        self.grid.show_draft(self.draft)
        self.controls.show_draft(self.draft)

    def _save_recipe(self) -> None:
        path = QFileDialog.getSaveFileName(self, filter=tr("Recipes") + " (*.json)")[0]
        try:
            if path and self.reading is not None:
                shutil.copyfile(self.reading.folder / SAVED_RECIPE, path)
        except OSError as error:
            QMessageBox.warning(self, self.windowTitle(), tr("The recipe could not be saved: {0}").format(error))

    def _load_recipe(self) -> None:
        path = QFileDialog.getOpenFileName(self, filter=tr("Recipes") + " (*.json)")[0]
        try:
            if path:
                self.open_table(self._source, json.dumps(dict(json.loads(Path(path).read_text(encoding="utf-8-sig")))))
        except (OSError, ValueError, TypeError) as error:
            QMessageBox.warning(self, self.windowTitle(), tr("This is not a recipe: {0}").format(error))

    def _clear_up(self) -> None:
        self._pause.stop()
        for thread in self._jobs.cancel():
            thread.join()
        shutil.rmtree(self._folder, ignore_errors=True)
