"""A drop-down list of the models fitted in this project, which replaces the text box for a model file's path."""
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingContext
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog

from ..remembered import fitted_models
from ..resources import tr


class ModelList(QComboBox):
    def __init__(self, wrapper: Any, context: QgsProcessingContext) -> None:
        super().__init__(toolTip=wrapper.parameterDefinition().toolTip())
        self._wrapper = wrapper
        self._context = context
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.activated.connect(self._choose)
        wrapper.widgetValueHasChanged.connect(self._refill)
        self._refill()

    def showPopup(self) -> None:
        self._refill()  # a model may have been fitted since the dialog opened
        super().showPopup()

    def _refill(self) -> None:
        chosen = self._wrapper.parameterValue() or ""
        names = {"": "", **fitted_models(self._context.project())}
        names.setdefault(chosen, Path(chosen).name)
        self.clear()
        for path, name in names.items():
            self.addItem(name, path)
        self.addItem(tr("Another file…"))
        self.setCurrentIndex(list(names).index(chosen))

    def _choose(self, index: int) -> None:
        path = self.itemData(index)
        if index == self.count() - 1:
            definition = self._wrapper.parameterDefinition()
            path = QFileDialog.getOpenFileName(self, definition.description(), "", definition.fileFilter())[0]
            path = path or self._wrapper.parameterValue()
        self._wrapper.setParameterValue(path, self._context)
        self._refill()
