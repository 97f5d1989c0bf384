"""Every widget that needs only qgis.PyQt, with mouse and keys. tests/qgis tests what they do in depth."""
import json
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
import support
from isohyet import manual
from isohyet.catalogue import Parameter
from isohyet.dialog import SIZE, size_window
from isohyet.dialog.row import Row
from isohyet.importer.controls import Controls, SourceEditor
from isohyet.importer.draft import Draft
from isohyet.importer.grid import RAIN_COLOUR, CellGrid
from isohyet.panel import clock
from isohyet.panel.chart import Chart
from isohyet.panel.overview import Overview
from isohyet.panel.save_chart import save_chart
from isohyet.panel.steps_bar import StepsBar
from isohyet.panel.tables import Place, SeriesTable
from isohyet.panel.trace import Trace
from PyQt6 import QtWidgets
from PyQt6.QtCore import QDate, QPoint, QPointF, Qt, QUrl
from PyQt6.QtGui import QColor, QDesktopServices, QImage, QWheelEvent
from PyQt6.QtTest import QTest

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
INK = QColor("#d55e00")


def shown(widget, width=800, height=300):
    widget.resize(width, height)
    widget.show()
    QTest.qWaitForWindowExposed(widget)
    return widget


def drag(widget, start, end):
    QTest.mousePress(widget, LEFT, PLAIN, start)
    QTest.mouseMove(widget, (start + end) / 2)
    QTest.mouseMove(widget, end)
    QTest.mouseRelease(widget, LEFT, PLAIN, end)


def has_colour(image, colour):
    return any(image.pixelColor(x, y) == QColor(colour)
               for x in range(0, image.width(), 3) for y in range(0, image.height(), 3))


def parameters_of(command):
    return {each["flag"]: Parameter(**each) for each in support.catalogue()[command]["parameters"]}


@pytest.fixture
def chart():
    support.write("rain.csv", "date,A\n" + "".join(f"2020-01-{day:02},{day % 7 or ''}\n" for day in range(1, 31)))
    table, place = SeriesTable(Path("rain.csv")), Place(True, "A", "Gauge A", None, "")
    chart = shown(Chart())
    chart.show_table(table, [place])
    chart.grab()  # with no trace, it draws when each gauge reported
    chart.show_traces([Trace(place, table, INK)])
    return chart


def noon(chart, day):
    return QPoint(round(chart.x_of(clock.parse(f"2020-01-{day:02}T12:00"))), round(chart.box().center().y()))


def test_the_chart_is_drawn_dragged_and_zoomed(chart):
    assert has_colour(chart.grab().toImage(), INK)
    drag(chart, noon(chart, 3), noon(chart, 5))
    assert chart.selection == (clock.parse("2020-01-03"), clock.parse("2020-01-06"))
    assert "4 mm" in chart.tip_at(noon(chart, 4))
    at = QPointF(noon(chart, 4))
    wheel = QWheelEvent(at, at, QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase,
                        False)
    QtWidgets.QApplication.sendEvent(chart, wheel)
    start, end = chart.view
    assert end - start < 25 * clock.DAY
    QTest.keyClick(chart, Qt.Key.Key_Right)
    assert chart.view[0] > start


def test_the_overview_and_the_slider_move_through_the_record(chart):
    chart.set_view((clock.parse("2020-01-01"), clock.parse("2020-01-06")))
    overview = shown(Overview(chart))
    overview.grab()
    QTest.mouseClick(overview, LEFT, PLAIN, QPoint(round(chart.box().right()), 4))
    assert chart.view[1] == clock.parse("2020-01-31")
    bar, steps = shown(StepsBar()), []
    bar.stepped.connect(steps.append)
    bar.show_step(chart.table, chart.view, 26)
    QTest.mouseClick(bar.findChild(QtWidgets.QToolButton, "next"), LEFT)
    assert (bar.date.text(), steps) == ("2020-01-27", [27])


def test_the_chart_is_saved_as_a_picture(chart):
    for name in ("chart.png", "chart.svg"):
        save_chart(chart, Path(name))
    assert has_colour(QImage("chart.png"), INK)
    assert "Gauge A" in "".join(ElementTree.parse("chart.svg").getroot().itertext())


def row_of(flag, editor):
    """In place of Processing's wrapper around the editor."""
    parameter = parameters_of("areal")[flag]
    definition = SimpleNamespace(description=lambda: parameter.label, toolTip=lambda: parameter.help)
    wrapper = SimpleNamespace(parameterDefinition=lambda: definition, wrappedWidget=lambda: editor,
                              parameterValue=lambda: None)
    return shown(Row(parameter, wrapper, None), 800, 40)


def test_the_rows_of_a_dialog_trim_their_editors():
    box, number, choice = QtWidgets.QCheckBox("Keep dry"), QtWidgets.QDoubleSpinBox(), QtWidgets.QComboBox()
    choice.addItem("[Not selected]")
    choice.addItem("Wide", 0)
    output = QtWidgets.QWidget()
    opens = QtWidgets.QCheckBox("Open output file after running algorithm", output)
    rows = [row_of(*pair) for pair in [("keep-dry", box), ("radius", number), ("layout", choice), ("output", output)]]
    assert (box.text(), number.specialValueText(), choice.count(), opens.text()) == (
        "", "By default no limit", 1, "Open")
    assert rows[0].label.text() == "Keep dry steps dry"


def test_a_date_is_picked_from_the_calendar():
    line = QtWidgets.QLineEdit("1990-06")
    row = row_of("from", line)
    picker = row.date_picker
    picker.menu().popup(QPoint())
    assert picker.calendar.selectedDate() == QDate(1990, 6, 1)
    days = picker.calendar.findChild(QtWidgets.QTableView)
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Return):
        QTest.keyClick(days, key)
    assert line.text() == "1990-06-02"


def test_only_a_window_of_the_dialogs_own_is_resized():
    """From QGIS 4.2 the form is a widget, in a dialog or else in a dock of the main window."""
    floating, main = QtWidgets.QDialog(), QtWidgets.QMainWindow()
    for window in (floating, main):
        window.resize(300, 200)
        size_window(QtWidgets.QWidget(window))
    assert floating.width() >= min(SIZE[0], floating.screen().availableGeometry().width()) and main.width() == 300


def test_help_opens_the_manual_and_every_page_is_shown():
    manual.answer_help_buttons()
    assert QDesktopServices.openUrl(QUrl(manual.address_of("reference.md#storm")))
    window, = (each for each in QtWidgets.QApplication.topLevelWidgets() if each.objectName() == "IsohyetManual")
    assert window.page.textCursor().block().text() == "storm"
    for page in manual.PAGES.glob("*.md"):
        window.visit(QUrl(page.name))
        window.grab()
        assert window.page.toPlainText().startswith(page.read_text(encoding="utf-8").partition("\n")[0][2:])
    manual.stop_answering()


@pytest.fixture
def draft():
    support.write("rain.csv", "date,A,B\n" + "".join(f"2020-01-{day:02},{day % 3},1.5\n" for day in range(1, 9)))
    support.isohyet("read", rain="rain.csv", output="clean.csv", preview="preview.json")
    preview = json.loads(Path("preview.json").read_text())
    return Draft(preview["recipe"], {line: cells for line, *cells in preview["rows"]})


@pytest.mark.parametrize("notes", ["", "Station notes\n"])
@pytest.mark.parametrize("heading", ["Rain", "RAIN"])
def test_the_draft_of_a_loaded_recipe_reads_the_same_columns(notes, heading):
    support.write("rain.csv", notes + "Height,Day,Rain\n5,2001-01-01,0\n5,2001-01-02,3\n")
    recipe = {"format": "isohyet-recipe/1", "gauge": "file", "date": {"column": "day"}, "rain": heading}
    support.isohyet("read", rain="rain.csv", recipe=support.write("loaded.json", json.dumps(recipe)),
                    output="loaded.csv", preview="preview.json")
    preview = json.loads(Path("preview.json").read_text())
    draft = Draft(preview["recipe"], {line: cells for line, *cells in preview["rows"]})
    assert [draft.role(column) for column in (1, 2, 3)] == ["", "date", "rain"]
    support.isohyet("read", rain="rain.csv", recipe=support.write("draft.json", draft.text()), output="draft.csv")
    assert support.read_rows("draft.csv") == support.read_rows("loaded.csv")


def test_a_recipes_own_headings_name_the_columns():
    draft = Draft({"header_row": 0, "headings": "date,A,B", "rain": ["B"]}, {1: ["2001-01-01", "0", "3"]})
    assert (draft.rain, draft.items["header_row"]) == ({3}, 0)


def test_a_heading_that_the_table_lacks_is_given_no_column():
    draft = Draft({"date": {"column": "When"}, "rain": ["Depth"]}, {1: ["Height", "Day", "Rain"]})
    assert (draft.rain, draft.source("date")) == (set(), ("", None))


def test_the_import_grid_is_coloured_and_takes_a_drag_and_a_role(draft):
    grid = shown(CellGrid())
    grid.show_draft(draft)
    assert has_colour(grid.grab().toImage(), RAIN_COLOUR)
    drag(grid.viewport(), *(grid.visualRect(grid.model().index(row, 2)).center() for row in (2, 5)))
    assert (draft.rain, draft.items["first_row"], draft.items["last_row"]) == ({3}, 3, 6)
    header = grid.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, QPoint(header.sectionViewportPosition(1) + 12, 8))
    next(action for action in grid.menu.actions() if action.text() == "Gauge").trigger()
    grid.menu.close()
    grid.refresh()
    assert draft.source("gauge") == ("column", 2)


def test_the_import_controls_edit_the_draft(draft):
    controls = shown(Controls(parameters_of("read")))
    controls.show_draft(draft)
    detail = controls.findChild(SourceEditor, "date").findChild(QtWidgets.QLineEdit)
    detail.selectAll()
    QTest.keyClicks(detail, "3")
    assert draft.source("date") == ("column", 3)
