"""The dialog's form: common rows are visible, the rest are in collapsible sections, and irrelevant rows are hidden."""
from typing import Any, Dict, List, Set, Tuple

from qgis.core import QgsMapLayer, QgsProcessingContext, QgsProject, QgsRasterLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtWidgets import QComboBox, QFrame, QVBoxLayout, QWidget

from .. import remembered
from ..catalogue import Parameter
from ..guess import guessed
from ..raster_looks import shown_band
from ..resources import tr
from .dates import RecordSpan
from .row import Row

SPACING = 4


class Section(QgsCollapsibleGroupBoxBasic):
    def __init__(self, name: str, rows: List[Row]) -> None:
        super().__init__(tr(name))
        self._name = name
        self._rows = rows
        # Collapsing and expanding a group box hides and shows its direct children. Put the rows in an inner widget, so
        # that a row which was hidden on purpose stays hidden.
        content = QWidget()
        self.column = _column(content, rows)
        QVBoxLayout(self).addWidget(content)
        self.setCollapsed(True)

    def refresh(self) -> None:
        rows = [row for row in self._rows if self.column.indexOf(row) >= 0 and not row.isHidden()]
        self.setVisible(bool(rows))
        # Count the changed settings in the title, so that a collapsed section cannot affect the run unnoticed.
        changed = sum(row.is_changed() for row in rows)
        self.setTitle(tr(self._name) + (" " + tr("({0} set)").format(changed) if changed else ""))


class Form(QWidget):
    def __init__(self, parameters: List[Tuple[Parameter, Any]]) -> None:
        super().__init__()
        self.setObjectName("IsohyetForm")
        self._project = QgsProject.instance()
        self._context = QgsProcessingContext()
        self._context.setProject(self._project)
        self._all = [Row(parameter, wrapper, self._context) for parameter, wrapper in parameters]
        self._inputs = {row.parameter.flag: row for row in self._all if not row.parameter.is_output}
        self._layer_rows = [row for row in self._all if row.parameter.is_layer]
        self._applied: Set[Row] = set(self._all)
        self._hidden_values: Dict[Row, Any] = {}  # values of hidden rows, restored when they reappear
        # For each input layer's row, the layer that was chosen when its settings (fields, CRS) were last filled in.
        self._described: Dict[Row, Any] = {}
        self._filled_in: Dict[Row, Any] = {}
        self._is_refreshing = False
        self._span = RecordSpan([row.date_picker for row in self._all if row.date_picker is not None], self)
        self._arrange()
        self._offered = {row for row in self._layer_rows if self._offer_layer(row)}
        for row in self._all:
            row.wrapper.widgetValueHasChanged.connect(self._refresh)
        self._refresh()

    def remember(self, succeeded: bool) -> None:
        """After a successful run, save the chosen layers and their settings to pre-fill later dialogs."""
        if not succeeded:
            return
        for row in self._layer_rows:
            if row.parameter.role and (row.value() or row in self._offered):
                remembered.remember(self._project, row.parameter.role, row.value() or "")
            if (layer := self._project.mapLayer(row.value() or "")) is not None:
                remembered.keep_details(layer, {
                    detail.parameter.flag: detail.value() if detail.is_changed() else None
                    for detail in self._details_of(row) if detail.parameter.advanced})

    def focus_on_first_row(self) -> None:
        """Focus the form's first row. Otherwise the focus stays on whichever widget took it on being created."""
        first = self._column.itemAt(0).widget()
        (first.findChild(QComboBox) or first).setFocus()

    def _arrange(self) -> None:
        in_view = [row for row in self._all if not row.parameter.section]
        outputs = [row for row in in_view if row.parameter.is_output]
        # Put the field and folder inputs with the layers, because they can replace one: the rain may come from a field
        # of the gauges or a folder of files, in place of a table.
        layers = [row for row in in_view if row.parameter.is_layer or row.parameter.kind in ("field", "folder")]
        settings = [row for row in in_view if row not in outputs + layers]
        self._column = _column(self, layers)
        self._column.setContentsMargins(6, 6, 6, 6)
        for rows in (settings, outputs):
            if rows:
                self._column.addWidget(QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken))
            for row in rows:
                self._column.addWidget(row)
        folded: Dict[str, List[Row]] = {}
        for row in sorted(self._all, key=lambda row: row.parameter.section_number):
            if row.parameter.section:
                folded.setdefault(row.parameter.section, []).append(row)
        self._sections = {name: Section(name, rows) for name, rows in folded.items()}
        self._column.addSpacing(SPACING)
        for section in self._sections.values():
            self._column.addWidget(section)
        self._column.addStretch(1)

    def _offer_layer(self, row: Row) -> bool:
        guess = guessed(self._project, row.parameter.role) if row.parameter.role else None
        if guess is not None:
            row.set_value(guess.id() if isinstance(guess, QgsMapLayer) else guess)
        return guess is not None

    def _refresh(self) -> None:
        if self._is_refreshing:
            return
        self._is_refreshing = True
        try:
            for row in self._layer_rows:
                if self._described.get(row) != row.value():
                    self._described[row] = row.value()
                    self._fill_in_details(row)
            for row in self._all:
                self._show_or_hide(row)
            for section in self._sections.values():
                section.refresh()
            self._span.follow({flag: self._inputs[flag].value() or "" for flag in ("gauges", "rain")
                               if flag in self._inputs})
        finally:
            self._is_refreshing = False

    def _details_of(self, layer_row: Row) -> List[Row]:
        return [row for row in self._all if row.parameter.parent == layer_row.parameter.flag]

    def _fill_in_details(self, layer_row: Row) -> None:
        """Fill in the layer's remembered settings, such as fields and CRS.

        Values that were filled in for the previous layer are cleared, and values that the user typed are kept.
        """
        layer = layer_row.layer()
        known = remembered.details_of(layer) if layer is not None else {}
        for row in self._details_of(layer_row):
            if row in self._filled_in and self._filled_in.pop(row) == row.value():
                row.reset()
            value = known.get(row.parameter.flag)
            if row.parameter.role == "band" and isinstance(layer, QgsRasterLayer):
                value = shown_band(layer)
            if value is not None and not row.is_changed():
                row.set_value(value)
                self._filled_in[row] = row.value()
            if row.parameter.kind == "crs" and row.parameter.section:
                self._place_crs(row, layer_row, layer is not None and not (layer.isSpatial() and layer.crs().isValid()))

    def _place_crs(self, row: Row, layer_row: Row, is_lacking: bool) -> None:
        """Move a CRS row directly under its layer if the layer has no CRS, and otherwise into its collapsed section."""
        section = self._sections[row.parameter.section].column
        for column in (self._column, section):
            column.removeWidget(row)
        if is_lacking and not layer_row.parameter.section:
            self._column.insertWidget(self._column.indexOf(layer_row) + 1, row)
        else:
            section.insertWidget(0, row)

    def _show_or_hide(self, row: Row) -> None:
        """Show a parameter's row only if the other settings make it relevant.

        A row is reset to its default when it is hidden, so that no unseen value is passed to the engine, and gets its
        value back when it is shown again.
        """
        applies = self._applies(row)
        if applies and row not in self._applied:
            self._applied.add(row)
            if row in self._hidden_values and not row.is_changed():
                row.set_value(self._hidden_values[row])
            self._hidden_values.pop(row, None)
        elif not applies and row in self._applied:
            self._applied.remove(row)
            if row.is_changed():
                self._hidden_values[row] = row.value()
                row.reset()
        # A run reopened from Processing's history may set a parameter that the other settings make irrelevant. Keep its
        # row visible and its value, so that the run is repeated unchanged.
        row.setVisible(applies or row.is_changed())

    def _applies(self, row: Row) -> bool:
        for condition in row.parameter.applies_if:
            other = self._inputs.get(condition["flag"])
            if other is None or not self._applies(other):
                continue
            names = other.names()
            if not (set(names) & set(condition["values"]) if condition["values"] else names != [""]):
                return False
        return True


def _column(widget: QWidget, rows: List[Row]) -> QVBoxLayout:
    column = QVBoxLayout(widget)
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(SPACING)
    for row in rows:
        column.addWidget(row)
    return column
