"""Runs calls on the main thread, the only one that may touch the project and its layers, for worker threads."""
import threading
from typing import Callable, Tuple

from qgis.core import QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

# The longest that a worker thread waits for the main thread to run a call. After that the worker continues, and the
# call runs later.
LONGEST_WAIT_S = 5


class _Receiver(QObject):
    asked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.asked.connect(self._do)

    @pyqtSlot(object)  # type: ignore[misc]
    def _do(self, asked: Tuple[Callable[[], None], threading.Event]) -> None:
        job, done = asked
        try:
            job()
        finally:
            done.set()


_RECEIVER = _Receiver()


def on_main_thread(job: Callable[[], None]) -> None:
    """Run `job` on the main thread, and wait for it. Jobs run in order, and immediately if called on that thread."""
    done = threading.Event()
    _RECEIVER.asked.emit((job, done))
    done.wait(LONGEST_WAIT_S)


def cache_crs_on_main_thread(source: str, is_raster: bool) -> None:
    """Open a new output once on the main thread. Call this before any other thread can open the file.

    QGIS caches a CRS on the thread that first reads it, and all layers share that object. It stops transforming when
    that thread ends, and a model opens its outputs on a worker thread that ends after 30 idle seconds.
    """
    def open_once() -> None:
        layer = QgsRasterLayer(source) if is_raster else QgsVectorLayer(source)
        layer.crs().toWkt()

    if threading.current_thread() is not threading.main_thread():
        on_main_thread(open_once)
