"""The Processing provider, which lists Isohyet's algorithms in the toolbox."""
from typing import Any, List, Optional

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import Qgis, QgsMessageLog, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import compat, manual
from .algorithm import EngineAlgorithm
from .engine import Engine, EngineError, load_engine
from .engine_problem import EngineProblem
from .resources import ICON_PATH, RESOURCES, icon, tr
from .sample import LoadSample, LoadStormSample
from .shipped_model import ShippedModel

ENGINE_SETTING = "ISOHYET_ENGINE"
RASTER_DRIVERS = {"tif": "GTiff", "tiff": "GTiff", "nc": "netCDF"}


class Provider(QgsProcessingProvider):
    def __init__(self) -> None:
        super().__init__()
        self.engine: Optional[Engine] = None
        self._problem = ""
        self._vector_outputs = ["gpkg"]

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
        manual.answer_help_buttons()
        return True

    def unload(self) -> None:
        manual.stop_answering()
        ProcessingConfig.settings.pop(ENGINE_SETTING, None)
        ProcessingConfig.settingIcons.pop(self.name(), None)

    def loadAlgorithms(self) -> None:
        self.engine, self._problem = None, ""
        self.addAlgorithm(LoadSample())
        self.addAlgorithm(LoadStormSample())
        try:
            engine = self.engine = load_engine(ProcessingConfig.getSetting(ENGINE_SETTING) or "")
        except EngineError as error:
            self._problem = str(error)
            QgsMessageLog.logMessage(self._problem, self.name(), Qgis.MessageLevel.Critical)
            self.addAlgorithm(EngineProblem(self._problem))
            return
        self._vector_outputs = engine.formats.vector_outputs
        for command in engine.commands:
            self.addAlgorithm(EngineAlgorithm(engine, command))
        for path in sorted((RESOURCES / "models").glob("*.model3")):
            self.addAlgorithm(ShippedModel(path, engine.commands))

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def supportedOutputVectorLayerExtensions(self) -> List[str]:
        return [extension for extension in super().supportedOutputVectorLayerExtensions()
                if extension.lower() in self._vector_outputs]

    def supportedOutputTableExtensions(self) -> List[str]:
        return ["csv", "xlsx", "ods", "gpkg"]

    def defaultVectorFileExtension(self, hasGeometry: bool = True) -> str:
        return "gpkg" if hasGeometry else "csv"

    # QGIS 3 identifies raster output formats by their file extensions.
    def supportedOutputRasterLayerExtensions(self) -> List[str]:
        return list(RASTER_DRIVERS)

    def defaultRasterFileExtension(self) -> str:
        return "tif"

    # QGIS 4 identifies raster output formats by their GDAL drivers, and calls these methods instead.
    def supportedOutputRasterLayerFormatAndExtensions(self) -> List[Any]:
        return [compat.format_and_extension(driver, extension) for extension, driver in RASTER_DRIVERS.items()]

    def defaultRasterFileFormat(self) -> str:
        return "GTiff"
