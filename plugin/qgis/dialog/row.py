"""One parameter's row in an algorithm's dialog: its label, and beside it Processing's own widget."""
import re
from typing import Any, List, Optional

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsMapLayer, QgsProcessingContext, QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition, QgsProcessingUtils,
)
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtWidgets import (
    QAbstractSpinBox, QCheckBox, QComboBox, QFileDialog, QHBoxLayout, QLabel, QLineEdit, QPlainTextEdit, QSizePolicy,
    QToolButton, QWidget,
)

from .. import compat
from ..catalogue import Parameter
from ..importer.offer import open_import
from ..resources import tr
from ..values import crs_text, is_unset
from .dates import DatePicker
from .model_list import ModelList

LABEL_CHARACTERS = 32


class Row(QWidget):
    def __init__(self, parameter: Parameter, wrapper: Any, context: QgsProcessingContext) -> None:
        super().__init__()
        self.setObjectName(parameter.name)
        self.parameter = parameter
        self.wrapper = wrapper
        self._context = context
        self.date_picker: Optional[DatePicker] = None
        self._layout = QHBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        definition, editor = wrapper.parameterDefinition(), wrapper.wrappedWidget()
        self.label = QLabel(definition.description(), wordWrap=True, toolTip=definition.toolTip())
        self.label.setTextFormat(Qt.TextFormat.PlainText)
        self.label.setFixedWidth(LABEL_CHARACTERS * self.fontMetrics().averageCharWidth())
        self._layout.addWidget(self.label)
        self._layout.addWidget(editor, 1)
        editor.show()
        self._trim(editor)
        self._initial_value = self.value()

    def value(self) -> Any:
        """The widget's value as plain data that `set_value` accepts, or None if it is unset."""
        value = self.wrapper.parameterValue()
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source.staticValue()
        elif isinstance(value, QgsProcessingOutputLayerDefinition):
            value = value.sink.staticValue()
        elif isinstance(value, QgsCoordinateReferenceSystem):
            value = crs_text(value) if value.isValid() else None
        elif isinstance(value, QgsMapLayer):
            value = value.id()
        return None if is_unset(value) else value

    def set_value(self, value: Any) -> None:
        self.wrapper.setParameterValue(value, self._context)

    def is_changed(self) -> bool:
        return bool(self.value() != self._initial_value)

    def reset(self) -> None:
        self.set_value(self._initial_value)

    def names(self) -> List[str]:
        """The row's value as texts, to test the conditions for showing other rows: choices by name, [""] if unset."""
        value = self.value()
        if value is None or value is False:
            return [""]
        if not self.parameter.choices:
            return [str(value)]
        return [self.parameter.choice_names[index] for index in (value if isinstance(value, list) else [value])]

    def layer(self) -> Optional[QgsMapLayer]:
        value = self.value()
        return QgsProcessingUtils.mapLayerFromString(value, self._context) if isinstance(value, str) else None

    def _trim(self, editor: QWidget) -> None:
        kind = self.parameter.kind
        for combo in _within(editor, QComboBox):
            # Size each combo box by a fixed number of characters, or its longest choice would set the form's width.
            combo.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            combo.setMinimumContentsLength(8)
        for text in _within(editor, QPlainTextEdit):
            text.setFixedHeight(4 * self.fontMetrics().height())
        if kind == "boolean":
            editor.setText("")
        elif kind == "choice" and self.parameter.default and compat.is_null(editor.itemData(0)):
            editor.removeItem(0)  # remove "[Not selected]", which would only duplicate the default
        elif kind == "date":
            self.date_picker = DatePicker(_within(editor, QLineEdit)[0], self.parameter.flag.endswith("to"))
            self._layout.addWidget(self.date_picker)
        elif kind in ("number", "integer", "choice") and not self.parameter.default:
            self._show_default(editor)
        elif self.parameter.is_output:
            for box in editor.findChildren(QCheckBox):
                box.setToolTip(box.text())
                box.setText(tr("Open"))
                self._layout.addWidget(box)
        elif self.parameter.role == "model":
            editor.hide()
            self._layout.addWidget(ModelList(self.wrapper, self._context), 1)
        elif self.parameter.is_layer:
            self._adapt_layer_list(editor)

    def _show_default(self, editor: QWidget) -> None:
        """Replace "Not set" with the help's "By default ..." sentence, for a parameter with no fixed default."""
        sentences = zip(*(re.split(r"(?<=\.) ", text) for text in (self.parameter.help, tr(self.parameter.help))))
        if not (hint := next((own for english, own in sentences if english.startswith("By default")), "")):
            return
        for box in _within(editor, QAbstractSpinBox):
            box.setSpecialValueText(hint.rstrip("."))
            box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        if isinstance(editor, QComboBox) and compat.is_null(editor.itemData(0)):
            editor.setItemText(0, hint.rstrip("."))

    def _adapt_layer_list(self, editor: QWidget) -> None:
        # PyQt wraps the layer list as a plain QComboBox, so find it by its Qt class name and cast it.
        (combo,) = [combo for combo in editor.findChildren(QComboBox) if combo.inherits("QgsMapLayerComboBox")]
        layers = sip.cast(combo, QgsMapLayerComboBox)
        # Start with no layer selected. Otherwise QGIS selects the project's first layer for a required input, however
        # unsuitable.
        layers.setAllowEmptyLayer(True)
        layers.setLayer(None)
        if self.parameter.kind == "points":
            layers.setFilters(compat.POINTS_AND_TABLES)
        for box in editor.findChildren(QCheckBox):
            box.setVisible(box.isEnabled())
            box.installEventFilter(_ShownWhileUsable(self))
        if self.parameter.kind == "grid":
            self._layout.addWidget(QToolButton(text=tr("Folder…"), clicked=self._choose_folder))
        if self.parameter.role == "rain":
            self._layout.addWidget(QToolButton(objectName="import", text=tr("Import…"), clicked=self._import))

    def _import(self) -> None:
        layer = self.layer()
        open_import(layer if layer is not None else self.value() or "", self.window(),
                    lambda clean: self.set_value(clean.id()))

    def _choose_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, self.label.text()):
            self.set_value(folder)


class _ShownWhileUsable(QObject):
    """Shows the "Selected features only" checkbox only while it is enabled, to save a line in the form."""

    def eventFilter(self, box: QWidget, event: QEvent) -> bool:
        if event.type() == QEvent.Type.EnabledChange:
            box.setVisible(box.isEnabledTo(box.parentWidget()))
        return False


def _within(widget: QWidget, kind: Any) -> List[Any]:
    return [widget] if isinstance(widget, kind) else list(widget.findChildren(kind))
