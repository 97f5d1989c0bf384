"""A placeholder algorithm that appears in the toolbox when the engine cannot run, and explains why."""
import html
from typing import Any, NoReturn

from qgis.core import QgsProcessingException

from .algorithm import IsohyetAlgorithm
from .resources import tr


class EngineProblem(IsohyetAlgorithm):
    def __init__(self, message: str) -> None:
        super().__init__()
        self._message = message

    def createInstance(self) -> "EngineProblem":
        return EngineProblem(self._message)

    def name(self) -> str:
        return "engine_problem"

    def displayName(self) -> str:
        return tr("The engine cannot run: open this for help")

    def shortHelpString(self) -> str:
        return html.escape(self._message)

    def initAlgorithm(self, configuration: Any = None) -> None:
        """Declare no parameters, since this algorithm only explains why the engine cannot run."""

    def processAlgorithm(self, *arguments: Any) -> NoReturn:
        raise QgsProcessingException(self._message)
