"""The import dialog's controls for those settings of a table's layout that cannot be chosen by clicking on cells."""
import re
from functools import partial
from typing import Any, Callable, Dict, List, Optional

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox, QComboBox, QFormLayout, QHBoxLayout, QLabel, QLineEdit, QSpinBox, QTabWidget, QWidget,
)

from ..catalogue import Parameter
from ..resources import tr
from .draft import PLACED_FIELDS, Draft
from .grid import colour_of, role_names


def _sources() -> Dict[str, List[str]]:
    """For each place that a gauge id or date can come from, its display name and its text box's placeholder."""
    return {
        "": [tr("None"), ""], "column": [tr("Column"), tr("its number")],
        "heading": [tr("Headings of the rain"), tr("another row")],
        "constant": [tr("Typed"), tr("the value")], "cell": [tr("One cell"), tr("row, column")],
        "above": [tr("Last label in a column"), tr("its number")], "title": [tr("Title or name"), ""],
        "file": [tr("File's name"), tr("word number")], "sheet": [tr("Sheet's name"), tr("word number")],
    }


def _narrow(box: QComboBox) -> QComboBox:
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(14)
    box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
    return box


class SourceEditor(QWidget):
    """An editor for where one field, such as the gauge or the date, comes from: a column, a cell, the file name..."""
    edited = pyqtSignal(str, object)

    def __init__(self, field: str) -> None:
        super().__init__(objectName=field)
        self._kind = QComboBox()
        for kind, (name, _) in _sources().items():
            self._kind.addItem(name, kind)
        self._detail = QLineEdit()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(_narrow(self._kind), 3)
        row.addWidget(self._detail, 2)
        self._kind.activated.connect(self._choose_kind)
        self._detail.textEdited.connect(self._emit_source)

    def show_source(self, kind: str, detail: Any) -> None:
        if self._detail.hasFocus() or self._kind.hasFocus():
            return  # do not overwrite what the user is typing
        self._kind.setCurrentIndex(self._kind.findData(kind))
        self._detail.setText(", ".join(map(str, detail)) if isinstance(detail, list) else str(detail or ""))
        self._hint()

    def _choose_kind(self) -> None:
        self._detail.clear()
        self._hint()
        self._detail.setFocus()
        self._emit_source()

    def _hint(self) -> None:
        hint = _sources()[self._kind.currentData()][1]
        self._detail.setPlaceholderText(hint)
        self._detail.setEnabled(bool(hint))

    def _emit_source(self) -> None:
        """Emit where this field, such as the date, is read from. Emit "" while a required number or value is blank."""
        kind, text = self._kind.currentData(), self._detail.text().strip()
        numbers = [int(number) for number in re.findall(r"[1-9]\d{0,6}", text)]
        detail: Any = (text or None) if kind == "constant" else next(iter(numbers), None)
        if kind == "cell":
            detail = numbers if len(numbers) == 2 else None
        self.edited.emit("" if detail is None and kind in ("column", "above", "cell", "constant") else kind, detail)


class Controls(QTabWidget):
    edited = pyqtSignal()

    def __init__(self, parameters: Dict[str, Parameter]) -> None:
        """`parameters` are those of the engine's `read` command, by flag. They supply the labels and choices."""
        super().__init__()
        self._draft: Optional[Draft] = None
        self._widget_updaters: List[Callable[[Draft], None]] = []
        page = self._add_page(tr("Gauge and time"))
        for field in PLACED_FIELDS:
            self._add_source(page, field)
        self._add_number(page, "block", tr("Columns repeat every"), tr("Never"))
        page = self._add_page(tr("Rows"))
        self._add_number(page, "header_row", tr("Header row"), tr("None"))
        self._add_number(page, "first_row", tr("First row"), tr("After the header"))
        self._add_number(page, "last_row", tr("Last row"), tr("The table's last"))
        self._add_words(page, "skip", tr("Skip rows that start with"))
        self._add_switch(page, "normals", tr("Months are normals, of no year"))
        self._add_number(page, "first_month", tr("First month of a water year"), tr("January"), 12)
        self._add_switch(page, "year_is_its_end", tr("A water year is named by its end"))
        page = self._add_page(tr("Readings"))
        for key, label in (("unit", tr("Unit")), ("stamps", tr("Times mark")), ("readings", tr("Kind")),
                           ("date_order", tr("Dates")), ("repeats", tr("Repeats")), ("decimal", tr("Decimal mark"))):
            self._add_choice(page, key, label, parameters[key.replace("_", "-")])
        page = self._add_page(tr("Codes"))
        for key in ("missing", "trace", "accumulated"):
            self._add_words(page, key, tr(parameters[key].label))
        self._add_words(page, "variable", tr(parameters["variable"].label), is_list=False)
        self._add_number(page, "first_year", tr(parameters["first-year"].label), tr("None"), 2900)

    def show_draft(self, draft: Draft) -> None:
        self._draft = None  # so that the widgets' change signals are not taken for user edits
        for show in self._widget_updaters:
            show(draft)
        self._draft = draft

    def _add_page(self, title: str) -> QFormLayout:
        page = QWidget()
        self.addTab(page, title)
        form = QFormLayout(page)
        form.setVerticalSpacing(3)
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        return form

    def _edit(self, change: Callable[[Draft], None]) -> None:
        if self._draft is not None:
            change(self._draft)
            self.edited.emit()

    def _set(self, key: str, value: Any) -> None:
        self._edit(lambda draft: draft.set_block_width(value) if key == "block" else draft.set(key, value))

    def _add_source(self, page: QFormLayout, field: str) -> None:
        editor = SourceEditor(field)
        editor.edited.connect(lambda kind, detail: self._edit(lambda draft: draft.set_source(field, kind, detail)))
        self._widget_updaters.append(lambda draft: editor.show_source(*draft.source(field)))
        label = QLabel(role_names()[field], margin=2)
        label.setStyleSheet(f"background: {colour_of(field)}; color: black")
        page.addRow(label, editor)

    def _add_number(self, page: QFormLayout, key: str, label: str, for_zero: str, most: int = 9_999_999) -> None:
        box = QSpinBox(objectName=key, maximum=most, specialValueText=for_zero, keyboardTracking=False)
        box.valueChanged.connect(partial(self._set, key))
        self._widget_updaters.append(lambda draft: box.setValue(
            draft.block_width() if key == "block" else draft.items.get(key, int(key == "header_row"))))
        page.addRow(label, box)

    def _add_switch(self, page: QFormLayout, key: str, label: str) -> None:
        box = QCheckBox(label, objectName=key)
        box.toggled.connect(partial(self._set, key))
        self._widget_updaters.append(lambda draft: box.setChecked(draft.items.get(key, False)))
        page.addRow(box)

    def _add_choice(self, page: QFormLayout, key: str, label: str, parameter: Parameter) -> None:
        box = QComboBox(objectName=key, toolTip=tr(parameter.label))
        for choice in parameter.choices:
            box.addItem(tr(choice["label"]), "" if choice["name"] == "auto" else choice["name"])
        box.activated.connect(lambda: self._set(key, box.currentData()))
        self._widget_updaters.append(lambda draft: box.setCurrentIndex(max(box.findData(draft.items.get(key, "")), 0)))
        page.addRow(label, _narrow(box))

    def _add_words(self, page: QFormLayout, key: str, label: str, is_list: bool = True) -> None:
        edit = QLineEdit(objectName=key, placeholderText=tr("With ; between them") if is_list else "")
        edit.textEdited.connect(lambda text: self._set(
            key, [word.strip() for word in text.split(";") if word.strip()] if is_list else text.strip()))

        def show(draft: Draft) -> None:
            value = draft.items.get(key, "")
            if not edit.hasFocus():
                edit.setText("; ".join(map(str, value)) if isinstance(value, list) else str(value))

        self._widget_updaters.append(show)
        page.addRow(label, edit)
