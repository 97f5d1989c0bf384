"""The toolbox's Isohyet branch."""
from typing import List

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import Qgis, QgsMessageLog, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithm import EngineAlgorithm
from .engine import EngineError, load_engine
from .engine_problem import EngineProblem
from .resources import ICON_PATH, RESOURCES, icon, tr
from .sample import LoadSample
from .shipped_model import ShippedModel

ENGINE_SETTING = "ISOHYET_ENGINE"


class Provider(QgsProcessingProvider):
    def __init__(self) -> None:
        super().__init__()
        self._problem = ""

    def id(self) -> str:
        return "isohyet"

    def name(self) -> str:
        return "Isohyet"

    def longName(self) -> str:
        return tr("Isohyet (rainfall from gauges)")

    def icon(self) -> QIcon:
        return icon()

    def svgIconPath(self) -> str:
        return ICON_PATH

    def warningMessage(self) -> str:
        return self._problem

    def load(self) -> bool:
        setting = Setting(self.name(), ENGINE_SETTING, tr("Engine program (empty for the plugin's own)"), "",
                          valuetype=Setting.FILE, validator=lambda path: None)
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(setting)
        setting.read()
        return True

    def unload(self) -> None:
        ProcessingConfig.settings.pop(ENGINE_SETTING, None)
        ProcessingConfig.settingIcons.pop(self.name(), None)

    def loadAlgorithms(self) -> None:
        self._problem = ""
        self.addAlgorithm(LoadSample())
        try:
            engine = load_engine(ProcessingConfig.getSetting(ENGINE_SETTING) or "")
        except EngineError as error:
            self._problem = str(error)
            QgsMessageLog.logMessage(self._problem, self.name(), Qgis.MessageLevel.Critical)
            self.addAlgorithm(EngineProblem(self._problem))
            return
        for command in engine.commands:
            self.addAlgorithm(EngineAlgorithm(engine.program, command))
        for path in sorted((RESOURCES / "models").glob("*.model3")):
            self.addAlgorithm(ShippedModel(path))

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def supportedOutputRasterLayerExtensions(self) -> List[str]:
        # QGIS 4 ignores this and offers every format, since the call that replaces it has no settled type.
        return ["tif", "tiff", "nc"]

    def supportedOutputTableExtensions(self) -> List[str]:
        return ["csv", "xlsx", "ods", "gpkg"]

    def defaultVectorFileExtension(self, hasGeometry: bool = True) -> str:
        return "gpkg" if hasGeometry else "csv"

    def defaultRasterFileExtension(self) -> str:
        return "tif"
