"""The plugin object, which QGIS's plugin manager creates to add and remove Isohyet's provider, toolbar and panel."""
from typing import Any, Optional

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator

from .provider import Provider
from .resources import RESOURCES


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.window: Any = None
        self._provider: Optional[Provider] = None
        self._translator = QTranslator()

    def initProcessing(self) -> None:
        if self._provider is not None:
            return
        if self._translator.load(f"isohyet_{QgsApplication.locale()}", str(RESOURCES / "i18n")):
            QCoreApplication.installTranslator(self._translator)
        self._provider = Provider()
        QgsApplication.processingRegistry().addProvider(self._provider)
        # Load the algorithms here and not in Provider.load(). The bundled Processing models look up the algorithms that
        # they call in the registry, which only now contains the provider.
        self._provider.refreshAlgorithms()

    def initGui(self) -> None:
        self.initProcessing()
        if self._iface is not None:
            # Imported late, because qgis_process has no GUI.
            from .window import Window

            self.window = Window(self._iface)

    def unload(self) -> None:
        if self.window is not None:
            self.window.remove()
        self.window = None
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
        self._provider = None
        QCoreApplication.removeTranslator(self._translator)
