"""Two tables through the import dialog, with the mouse: the sheet of one month, and blocks side by side."""
import json
import shutil
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QPoint
from qgis.PyQt.QtWidgets import QDialogButtonBox, QLineEdit, QSpinBox, QToolButton, QWidget

CASES = Path(__file__).resolve().parents[1] / "plugin" / "cases" / "tables"
MONTH_SHEET = CASES / "month_sheet_days_by_gauge" / "april.xlsx"
OK = QDialogButtonBox.StandardButton.Ok


def pane_says(desktop, dialog, *words):
    desktop.wait_for(lambda: dialog.reading is not None and all(word in dialog.pane.toPlainText() for word in words))


def drag_over(desktop, dialog, first, last):
    """Each cell is a row and a column, counted from 1."""
    def place(cell):
        return lambda: dialog.grid.visualRect(dialog.grid.model().index(cell[0] - 1, cell[1] - 1)).center()

    desktop.drag(desktop.ask(dialog.grid.viewport), place(first), place(last))


def choose_role(desktop, dialog, column, role):
    header = desktop.ask(dialog.grid.horizontalHeader)
    desktop.click(desktop.ask(header.viewport), lambda: QPoint(header.sectionViewportPosition(column - 1) + 20, 10))
    menu = desktop.wait_for(lambda: dialog.grid.menu is not None and dialog.grid.menu.isVisible() and dialog.grid.menu)
    action = desktop.ask(lambda: next(each for each in menu.actions() if each.text() == role))
    desktop.click(menu, lambda: menu.actionGeometry(action).center())


def type_source(desktop, dialog, field, kind, text):
    editor = desktop.ask(lambda: dialog.findChild(QWidget, field))
    desktop.choose(editor, kind)
    if text:
        desktop.type(desktop.ask(lambda: editor.findChild(QLineEdit)), text)


def accept(desktop, dialog, name):
    desktop.click(desktop.ask(lambda: dialog.buttons.button(OK)))
    (layer,) = desktop.wait_for(lambda: QgsProject.instance().mapLayersByName(f"{name} (clean rain table)"))
    return layer, desktop.ask(lambda: {row["date"]: row.attributes()[1:] for row in layer.getFeatures()})


def read_the_month_sheet_from_the_menu(desktop):
    desktop.click_menu("Plugins", "Isohyet", "Import rain table…")
    dialog = desktop.shown("IsohyetImport")
    desktop.type(desktop.shown("source"), shutil.copy(MONTH_SHEET, "april.xlsx"))
    desktop.keys("Return")
    desktop.wait_for(lambda: dialog.reading is not None)
    drag_over(desktop, dialog, (5, 2), (14, 3))
    choose_role(desktop, dialog, 1, "Day")
    type_source(desktop, dialog, "year", "One cell", "2, 2")
    type_source(desktop, dialog, "month", "Typed", "April")
    pane_says(desktop, dialog, "Ash, Elm", "2019-04-01 to 2019-04-10", "20 dated rows outside")
    desktop.click(desktop.ask(dialog.controls.tabBar), lambda: dialog.controls.tabBar().tabRect(1).center())
    desktop.click(desktop.shown("last_row"), lambda: QPoint(10, 10))
    desktop.keys("ctrl+a", "3", "4", "Return")
    desktop.click(desktop.ask(dialog.controls.tabBar), lambda: dialog.controls.tabBar().tabRect(0).center())
    pane_says(desktop, dialog, "2019-04-01 to 2019-04-30", "18.0")
    desktop.picture("import", dialog)
    layer, rows = accept(desktop, dialog, "april")
    assert len(rows) == 30 and rows["2019-04-03"] == ["4.5", "0"], rows
    kept = json.loads(desktop.ask(lambda: layer.customProperty("isohyet/import")))
    assert json.loads(kept["recipe"])["year"] == {"cell": [2, 2]}


def read_the_blocks_after_a_refusal(desktop):
    """With no year, the table is refused, and the algorithm's dialog offers the way out."""
    def add_layers():
        QgsProject.instance().clear()
        QgsProject.instance().addMapLayers([QgsVectorLayer(str(CASES / "blocks_side_by_side" / name), title)
                                            for name, title in (("gauges.csv", "gauges"), ("Ash.csv", "rain"))])

    desktop.ask(add_layers)
    desktop.click_action("isohyetMap")
    form = desktop.shown("IsohyetDialog")
    desktop.click(desktop.ask(form.runButton))
    offer = desktop.shown("offerImport")
    desktop.picture("import-offer", form)
    desktop.click(offer)
    dialog = desktop.shown("IsohyetImport")
    pane_says(desktop, dialog, "Not read.")
    for column, role in enumerate(("Month", "Day", "Time of day"), 1):
        choose_role(desktop, dialog, column, role)
    drag_over(desktop, dialog, (2, 4), (4, 4))
    type_source(desktop, dialog, "gauge", "File's name", "")
    type_source(desktop, dialog, "year", "Typed", "2019")
    desktop.click(desktop.ask(lambda: dialog.findChild(QSpinBox, "block")), lambda: QPoint(10, 10))
    desktop.keys("ctrl+a", "4", "Return")
    desktop.click(desktop.ask(dialog.controls.tabBar), lambda: dialog.controls.tabBar().tabRect(2).center())
    desktop.choose(desktop.shown("readings"), "Tips or events; an absent row is dry")
    pane_says(desktop, dialog, "Ash", "Unread numbers: 0", "15.0")
    desktop.picture("import-blocks", dialog)
    layer, rows = accept(desktop, dialog, "Ash")
    assert rows["2019-05-04T11:00:00"] == ["7.5"] and rows["2019-05-03T00:00:00"] == ["0"], rows
    row = desktop.ask(lambda: form.findChild(QToolButton, "import").parent())
    assert desktop.ask(row.value) == desktop.ask(layer.id)


def visit(desktop):
    read_the_month_sheet_from_the_menu(desktop)
    read_the_blocks_after_a_refusal(desktop)
