"""A Processing model from resources/models, as an entry in the toolbox."""
import html
from dataclasses import replace
from pathlib import Path
from typing import Any, Dict, List, Tuple

from qgis.core import (
    QgsProcessingContext, QgsProcessingFeedback, QgsProcessingModelAlgorithm, QgsProcessingModelChildParameterSource,
    QgsProcessingModelParameter,
)

from . import manual
from .catalogue import Command, Parameter, processing_name
from .definitions import definition_of
from .dialog import laid_out_dialog
from .inputs import with_placeholder_layers
from .presenter import retitle_results
from .resources import tr

PAGES = {"checked_areal": "catchment-series.md", "isohyet_map": "mean-annual-map.md", "merged_areal": "grids.md"}


class ShippedModel(QgsProcessingModelAlgorithm):
    """A bundled Processing model. Its algorithm id is its file's name, not its title, so scripts can rely on it."""

    def __init__(self, path: Path, commands: List[Command]) -> None:
        super().__init__()
        self._path = path
        self._commands = commands
        self.fromFile(str(path))
        for definition in self.parameterDefinitions():
            definition.setDescription(tr(definition.description()))
            definition.setHelp(tr(definition.help()))
        self._expose_layer_settings()

    def createInstance(self) -> "ShippedModel":
        return ShippedModel(self._path, self._commands)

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

    def helpUrl(self) -> str:
        return manual.address_of(PAGES.get(self.name(), "tutorial.md"))

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return laid_out_dialog(self, self._declarations(), parent)

    def checkParameterValues(self, parameters: Dict[str, Any], context: QgsProcessingContext) -> Tuple[bool, str]:
        values = with_placeholder_layers(parameters, self._declarations().values(), context)
        return super().checkParameterValues(values, context)

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Dict[str, Any]:
        retitle_results(context, self.displayName())
        return {}

    def _parameters_of(self, step: Any) -> List[Parameter]:
        name = step.algorithmId().partition(":")[2]
        return next((command.parameters for command in self._commands if command.name == name), [])

    def _expose_layer_settings(self) -> None:
        """Add each input layer's settings (CRS, fields, unit) to the model, and pass them to its child algorithms."""
        known = set(self.parameterComponents())
        for step_id, step in self.childAlgorithms().items():
            read = {name for name in known if _is_given(step, name)}
            for parameter in self._parameters_of(step):
                if not parameter.advanced or processing_name(parameter.parent) not in read:
                    continue
                if parameter.name not in self.parameterComponents():
                    self.addModelParameter(definition_of(parameter), QgsProcessingModelParameter(parameter.name))
                source = QgsProcessingModelChildParameterSource.fromModelParameter(parameter.name)
                self.childAlgorithm(step_id).addParameterSources(parameter.name, [source])

    def _declarations(self) -> Dict[str, Parameter]:
        """For each of the model's inputs and outputs, the engine's declaration of the matching child parameter."""
        declared: Dict[str, Parameter] = {}
        for step_id, step in self.childAlgorithms().items():
            outputs = {output.childOutputName(): f"{step_id}:{name}" for name, output in step.modelOutputs().items()}
            for parameter in self._parameters_of(step):
                if parameter.name in outputs:
                    declared[outputs[parameter.name]] = replace(parameter, section="")
                elif _is_given(step, parameter.name):
                    # Show a model input in the dialog's main section, even if the child algorithm has it in a collapsed
                    # one. Only a layer's settings, such as its CRS, stay collapsed.
                    section = parameter.section if parameter.parent else ""
                    declared.setdefault(parameter.name, replace(parameter, section=section, applies_if=[]))
        asked = [component.parameterName() for component in self.orderedParameters()]
        first = [name for name in asked if name in declared and not declared[name].section]
        return {name: declared[name] for name in [*first, *declared]}


def _is_given(step: Any, name: str) -> bool:
    """Whether a child algorithm's parameter `name` is fed by the model input `name`, directly or in an expression."""
    return any(source.parameterName() == name or f"@{name}" in source.expression()
               for source in step.parameterSources().get(name, []))
