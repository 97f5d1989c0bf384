"""The Rainfall panel's top row, where the user chooses the input layers and the interpolation method."""
from pathlib import Path
from typing import Any, Callable, Dict, List, Set

from qgis.core import QgsApplication, QgsIconUtils, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QHBoxLayout, QLabel, QToolButton, QWidget

from .. import compat
from ..catalogue import Parameter
from ..guess import guessed
from ..remembered import fitted_models, remember
from ..resources import tr
from .step_layers import is_step_layer
from .workspace import is_model_file


def _has_rows(layer: Any) -> bool:
    return isinstance(layer, QgsVectorLayer) and (
        not layer.isSpatial() or layer.geometryType() == compat.POINT_GEOMETRY)


FITS: Dict[str, Callable[[Any], bool]] = {
    "gauges": _has_rows,
    "rain": _has_rows,
    "catchments": lambda layer: isinstance(layer, QgsVectorLayer) and layer.geometryType() == compat.POLYGON_GEOMETRY,
    "dem": lambda layer: isinstance(layer, QgsRasterLayer),
    "grid": lambda layer: isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal",
}


def narrow_box(name: str) -> QComboBox:
    """A combo box that stays narrow, so that long item names do not widen the panel."""
    box = QComboBox()
    box.setObjectName(name)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(3)
    box.view().setMinimumWidth(30 * box.fontMetrics().averageCharWidth())
    return box


def labelled(row: QHBoxLayout, text: str, box: QComboBox, stretch: int = 1) -> None:
    label = QLabel(text)
    label.setBuddy(box)
    box.setAccessibleName(text)
    row.addWidget(label)
    row.addWidget(box, stretch)


class InputsBar(QWidget):
    """The row of input layers and the method. Each input is guessed until the user chooses it.

    If an input's layer is removed, the input stays empty, and is guessed again only when layers are added.
    """
    layers_changed = pyqtSignal()
    method_changed = pyqtSignal()

    def __init__(self, project: QgsProject) -> None:
        super().__init__()
        self._project = project
        self._ids: Dict[str, str] = {}
        self._chosen: Set[str] = set()
        self._watched: List[str] = []
        self.boxes = {flag: narrow_box(flag) for flag in FITS}
        self.method = narrow_box("method")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for flag, text in zip(FITS, (tr("Gauges"), tr("Rain"), tr("Catchments"), tr("DEM"), tr("Grid"))):
            labelled(row, text, self.boxes[flag])
            self.boxes[flag].activated.connect(lambda index, flag=flag: self._choose(flag))
        labelled(row, tr("Method"), self.method)
        self.method.activated.connect(self._method_chosen)
        again = QToolButton(objectName="again", autoRaise=True, toolTip=tr("Read the layers again"))
        again.setIcon(QgsApplication.getThemeIcon("/mActionRefresh.svg"))
        again.clicked.connect(self.layers_changed)
        row.addWidget(again)

    def offer_methods(self, parameter: Parameter) -> None:
        if self.method.count() == 0:
            for choice in parameter.choices:
                self.method.addItem(tr(choice["label"]), choice["name"])
            self.method.addItem(tr("A saved model…"), "")
            self.method.setCurrentIndex(self.method.findData(parameter.default))
        for path, name in fitted_models(self._project).items():
            self._offer_model(path, name)

    def choose_method(self, method: str) -> None:
        """Select a method by its name, or a saved model by its path. An unknown value selects the default."""
        if is_model_file(method) and Path(method).is_file():
            self._offer_model(method, Path(method).name)
        self.method.setCurrentIndex(max(self.method.findData(method or "auto"), 0))

    def _offer_model(self, path: str, name: str) -> None:
        if self.method.findData(path) < 0:
            self.method.insertItem(self.method.count() - 1, name, path)

    def _method_chosen(self) -> None:
        if not self.method.currentData():
            self.choose_method("")  # hold a valid method, as the panel may refresh during the file dialog
            self.choose_method(QFileDialog.getOpenFileName(self, tr("A saved model"), "", "*.json")[0])
        self.method_changed.emit()

    def layers(self) -> Dict[str, QgsMapLayer]:
        return {flag: layer for flag, key in self._ids.items() if (layer := self._project.mapLayer(key)) is not None}

    def state(self) -> Dict[str, str]:
        return {flag: self._ids.get(flag, "") for flag in FITS if flag in self._chosen or self._ids.get(flag)}

    def restore(self, ids: Dict[str, str]) -> None:
        self._ids, self._chosen = dict(ids), set(ids)
        self._watch()

    def follow_project(self, may_guess: bool) -> None:
        usable = {key: layer for key, layer in self._project.mapLayers().items()
                  if layer.isValid() and not is_step_layer(layer)}
        before = dict(self._ids)
        for flag, key in before.items():
            if key and key not in usable:
                del self._ids[flag]
                self._chosen.discard(flag)
        for flag in FITS:
            # Guess a layer for each input that is still unset, except the rain grid (radar or satellite). A grid
            # changes every estimate, so the user must choose it.
            if may_guess and flag != "grid" and flag not in self._chosen and flag not in self._ids:
                if isinstance(guess := guessed(self._project, flag), QgsMapLayer) and guess.id() in usable:
                    self._ids[flag] = guess.id()
        for flag, box in self.boxes.items():
            box.clear()
            box.addItem("", "")
            for layer in sorted(filter(FITS[flag], usable.values()), key=lambda each: str(each.name()).lower()):
                box.addItem(QgsIconUtils.iconForLayer(layer), layer.name(), layer.id())
            box.setCurrentIndex(max(box.findData(self._ids.get(flag, "")), 0))
        self._watch()
        if self._ids != before:
            self.layers_changed.emit()

    def _choose(self, flag: str) -> None:
        self._chosen.add(flag)
        self._ids[flag] = self.boxes[flag].currentData()
        remember(self._project, flag, self._ids[flag])
        self._watch()
        self.layers_changed.emit()

    def _watch(self) -> None:
        for key in self._project.mapLayers().keys() & self._watched:
            for signal in _changes_of(self._project.mapLayer(key)):
                signal.disconnect(self.layers_changed)
        self._watched = sorted({layer.id() for layer in self.layers().values()})
        for key in self._watched:
            for signal in _changes_of(self._project.mapLayer(key)):
                signal.connect(self.layers_changed)


def _changes_of(layer: QgsMapLayer) -> List[Any]:
    of_vectors = [layer.subsetStringChanged, layer.editingStopped] if isinstance(layer, QgsVectorLayer) else []
    return [layer.crsChanged, layer.dataSourceChanged, *of_vectors]
