"""The import dialog's view of a table's raw cells, coloured by what they hold (gauge, time or rain).

Dragging over cells marks them as rain, and clicking a column's header sets what the column holds.
"""
from functools import partial
from typing import Any, Dict, List, Optional

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QMenu, QTableView

from ..resources import tr
from .draft import FIELDS, RAIN, Draft

GAUGE_COLOUR, TIME_COLOUR, RAIN_COLOUR, OTHER_COLOUR = "#fde3b8", "#d9efcf", "#cfe4f7", "#e6dcf2"
WIDEST_COLUMN_CHARACTERS = 24


def role_names() -> Dict[str, str]:
    return {
        "": tr("Not read"), RAIN: tr("Rain"), "gauge": tr("Gauge"), "date": tr("Date"), "year": tr("Year"),
        "month": tr("Month"), "day": tr("Day"), "day_of_year": tr("Day of year"), "dekad": tr("Dekad"),
        "pentad": tr("Pentad"), "time": tr("Time of day"), "minute": tr("Minute"), "gauge_end": tr("Rest of gauge id"),
        "unit_of_row": tr("Unit"), "variable_of_row": tr("What is measured"), "revision": tr("Revision"),
        "duration": tr("Days of a total"),
    }


def colour_of(role: str) -> str:
    if role.startswith("gauge") or role == RAIN:
        return RAIN_COLOUR if role == RAIN else GAUGE_COLOUR
    return OTHER_COLOUR if role in ("unit_of_row", "variable_of_row", "revision", "duration") else TIME_COLOUR


class CellModel(QAbstractTableModel):
    def __init__(self, draft: Draft, parent: Any) -> None:
        super().__init__(parent)
        self.draft = draft
        self.lines = sorted(draft.cells)

    def rowCount(self, parent: QModelIndex = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: QModelIndex = QModelIndex()) -> int:
        return 0 if parent.isValid() else self.draft.width

    def headerData(self, section: int, orientation: Any, role: int = Qt.ItemDataRole.DisplayRole) -> Optional[str]:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(self.lines[section])
        return f"{section + 1}\n{role_names()[self.draft.role(section + 1)]} ▾"

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row, column = self.lines[index.row()], index.column() + 1
        if role == Qt.ItemDataRole.DisplayRole:
            return "".join(self.draft.cells[row][column - 1:column])
        if role not in (Qt.ItemDataRole.BackgroundRole, Qt.ItemDataRole.ForegroundRole):
            return None
        use = self._role_of_cell(row, column)
        # The background colours are light, so force dark text even in a dark theme.
        return QColor(colour_of(use) if role == Qt.ItemDataRole.BackgroundRole else "black") if use else None

    def _role_of_cell(self, row: int, column: int) -> str:
        draft = self.draft
        for field in FIELDS:
            kind, detail = draft.source(field)
            is_heading = kind == "heading" and row == (detail or draft.items.get("header_row", 1))
            if (is_heading and draft.role(column) == RAIN) or (kind == "cell" and detail == [row, column]):
                return field
        return draft.role(column) if draft.holds_readings(row) else ""


class CellGrid(QTableView):
    edited = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("cells")
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 3)
        self.verticalHeader().setSectionsClickable(False)
        self.horizontalHeader().setMaximumSectionSize(WIDEST_COLUMN_CHARACTERS * self.fontMetrics().averageCharWidth())
        self.horizontalHeader().sectionClicked.connect(self._offer_roles)
        self.menu: Optional[QMenu] = None

    def show_draft(self, draft: Draft) -> None:
        old = self.model()
        self.setModel(CellModel(draft, self))
        if old is not None:
            old.deleteLater()
        self.resizeColumnsToContents()

    def refresh(self) -> None:
        self.model().headerDataChanged.emit(Qt.Orientation.Horizontal, 0, max(self.model().columnCount() - 1, 0))
        header = self.horizontalHeader()
        for section in range(header.count()):
            header.resizeSection(section, max(header.sectionSize(section), header.sectionSizeHint(section)))
        self.viewport().update()

    def mouseReleaseEvent(self, event: Any) -> None:
        super().mouseReleaseEvent(event)
        ranges: List[Any] = list(self.selectionModel().selection()) if self.model() is not None else []
        # Ignore a click on a single cell: only a dragged range selects the rain.
        if ranges and ranges[0].width() * ranges[0].height() > 1:
            lines, cells = self.model().lines, ranges[0]
            self.model().draft.take_range(lines[cells.top()], lines[cells.bottom()],
                                          cells.left() + 1, cells.right() + 1)
            self.clearSelection()
            self.edited.emit()

    def _offer_roles(self, section: int) -> None:
        self.clearSelection()
        self.menu = QMenu(self)
        for role, name in role_names().items():
            action = self.menu.addAction(name, partial(self._choose_role, section + 1, role))
            action.setCheckable(True)
            action.setChecked(role == self.model().draft.role(section + 1))
        header = self.horizontalHeader()
        self.menu.popup(header.mapToGlobal(QPoint(header.sectionViewportPosition(section), header.height())))

    def _choose_role(self, column: int, role: str) -> None:
        self.model().draft.set_role(column, role)
        self.edited.emit()
