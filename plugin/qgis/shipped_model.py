"""A Processing model from resources/models, as an entry in the toolbox."""
import html
from pathlib import Path

from qgis.core import QgsProcessingModelAlgorithm

from .resources import tr


class ShippedModel(QgsProcessingModelAlgorithm):
    """A plain model's id would be its title. This one's is its file's name, which scripts can rely on."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path
        self.fromFile(str(path))
        for definition in self.parameterDefinitions():
            definition.setDescription(tr(definition.description()))
            definition.setHelp(tr(definition.help()))

    def createInstance(self) -> "ShippedModel":
        return ShippedModel(self._path)

    def name(self) -> str:
        return self._path.stem

    def displayName(self) -> str:
        return tr(super().displayName())

    def group(self) -> str:
        return tr("Ready-made models")

    def groupId(self) -> str:
        return "models"

    def shortHelpString(self) -> str:
        where = tr("To change it, open this file in the model designer and save a copy:")
        return "\n".join(map(html.escape, [tr(self.helpContent()["ALG_DESC"]), where, str(self._path)]))
