"""Closes and reopens the project's layers whose files a run overwrites.

A layer caches the fields or bands that it found on opening, so it must reopen the new file. On Windows it must also
close the file first, because an open file cannot be replaced there.
"""
import contextlib
from pathlib import Path
from typing import Dict, Iterator, List, Optional

from qgis.core import (
    QgsDataProvider, QgsMapLayer, QgsMapLayerStyle, QgsProcessingException, QgsProject, QgsProviderRegistry,
)

from .main_thread import on_main_thread
from .outputs import covers, file_of
from .resources import tr
from .systems import is_windows


class _OpenLayer:
    def __init__(self, layer: QgsMapLayer, destination: str) -> None:
        self.destination = destination
        self.id: str = layer.id()
        self.name: str = layer.name()
        self.is_edited: bool = layer.isEditable()
        # Whether the layer was opened through GDAL or OGR. False for another provider, such as delimited text.
        self.is_plain: bool = layer.providerType() in ("ogr", "gdal")
        self._source = layer.source()
        self._style = QgsMapLayerStyle()
        self._style.readFromLayer(layer)

    def close(self, project: QgsProject) -> None:
        if (layer := project.mapLayer(self.id)) is not None:
            _point_at(layer, "")

    def reopen(self, project: QgsProject) -> None:
        if (layer := project.mapLayer(self.id)) is None or layer.isEditable():
            return
        _point_at(layer, "")  # otherwise QGIS would reuse the old, cached dataset
        _point_at(layer, self._source)
        layer.reload()
        self._style.writeToLayer(layer)
        layer.triggerRepaint()


@contextlib.contextmanager
def released(destinations: List[str], project: Optional[QgsProject]) -> Iterator[Dict[str, str]]:
    """Let a run overwrite files that project layers show, and afterwards reload those layers with their styles.

    Yields the id of a layer for each destination that the project already shows.
    """
    existing = [destination for destination in destinations if file_of(destination).is_file()]
    if project is None or not existing:
        yield {}
        return
    layers: List[_OpenLayer] = []

    def find_and_close() -> None:
        assert project is not None
        layers.extend(_OpenLayer(layer, destination) for layer in project.mapLayers().values()
                      for destination in existing if _shows(layer, destination))
        if is_windows() and not any(layer.is_edited for layer in layers):
            for layer in layers:
                # A GeoPackage is updated in place, which SQLite allows while it is open, so it need not be closed.
                if file_of(layer.destination).suffix.lower() != ".gpkg":
                    layer.close(project)

    def reopen() -> None:
        for layer in layers:
            layer.reopen(project)

    on_main_thread(find_and_close)
    for layer in layers:
        if layer.is_edited:
            problem = tr('The layer "{0}" is being edited, and this run would replace its file. Stop editing it, or '
                         "choose another name for the output.")
            raise QgsProcessingException(problem.format(layer.name))
    try:
        yield {layer.destination: layer.id for layer in layers if layer.is_plain}
    finally:
        on_main_thread(reopen)


def repoint(layer: QgsMapLayer, source: str) -> None:
    """Switch the layer to a copy of its file at `source`, keeping its style."""
    style = QgsMapLayerStyle()
    style.readFromLayer(layer)
    _point_at(layer, source)
    style.writeToLayer(layer)


def _shows(layer: QgsMapLayer, destination: str) -> bool:
    if layer.providerType() not in ("ogr", "gdal", "mdal", "delimitedtext"):
        return False
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return bool(parts.get("path")) and covers(destination, Path(parts["path"]), parts.get("layerName") or "")


def _point_at(layer: QgsMapLayer, source: str) -> None:
    layer.setDataSource(source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
