"""Windows cannot replace a file that is open, so the project's layers let go of an output while the engine runs."""
import contextlib
import threading
from pathlib import Path
from typing import Callable, Iterator, List, Optional, Tuple

from qgis.core import QgsDataProvider, QgsMapLayer, QgsMapLayerStyle, QgsProject, QgsProviderRegistry
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from .systems import is_windows

# If the window is busy for longer, the engine starts anyway, and says which file is open.
LONGEST_WAIT_S = 5


class _MainThread(QObject):
    """Layers may be touched only there. Jobs run in the order of asking, and at once if asked from there."""
    _asked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._asked.connect(self._do)

    def run(self, job: Callable[[], None]) -> None:
        done = threading.Event()
        self._asked.emit((job, done))
        done.wait(LONGEST_WAIT_S)

    @pyqtSlot(object)  # type: ignore[misc]
    def _do(self, asked: Tuple[Callable[[], None], threading.Event]) -> None:
        job, done = asked
        try:
            job()
        finally:
            done.set()


_MAIN_THREAD = _MainThread()


@contextlib.contextmanager
def released(outputs: List[Path], project: Optional[QgsProject]) -> Iterator[None]:
    """Afterwards the layers show whatever is in the files then, in the style that they had."""
    # A GeoPackage is added to, which SQLite allows while it is open.
    files = [path for path in outputs if path.is_file() and path.suffix.lower() != ".gpkg"]
    if project is None or not files or not is_windows():
        yield
        return
    closed: List[Tuple[str, str, QgsMapLayerStyle]] = []

    def close() -> None:
        assert project is not None
        for layer in project.mapLayers().values():
            if _file_of(layer) in files and not layer.isEditable():
                style = QgsMapLayerStyle()
                style.readFromLayer(layer)
                closed.append((layer.id(), layer.source(), style))
                _point_at(layer, "")

    def reopen() -> None:
        assert project is not None
        for layer_id, source, style in closed:
            if (layer := project.mapLayer(layer_id)) is not None:
                _point_at(layer, source)
                style.writeToLayer(layer)
                layer.triggerRepaint()

    _MAIN_THREAD.run(close)
    try:
        yield
    finally:
        _MAIN_THREAD.run(reopen)


def _file_of(layer: QgsMapLayer) -> Optional[Path]:
    if layer.providerType() not in ("ogr", "gdal", "mdal", "delimitedtext"):
        return None
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return Path(path).resolve() if path else None


def _point_at(layer: QgsMapLayer, source: str) -> None:
    layer.setDataSource(source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())
