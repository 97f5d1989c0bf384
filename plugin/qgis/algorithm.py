"""The QGIS Processing algorithm that runs a command of the engine (the isohyet program), as it declares it."""
import html
import json
import re
import tempfile
import time
from functools import partial
from pathlib import Path
from typing import Any, Dict, List, Tuple

from qgis.core import (
    QgsProcessing, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingOutputNumber, QgsProcessingOutputString, QgsProject,
)
from qgis.PyQt.QtGui import QIcon

from . import manual
from .catalogue import Command, processing_name
from .definitions import definition_of
from .dialog import laid_out_dialog
from .engine import Engine, EngineError
from .gauge_network import GaugeNetwork
from .importer import offer  # imported through its package, so that QGIS unloads the package with the plugin
from .inputs import LAYER_INPUTS, LayerInput, with_placeholder_layers
from .keep_results import is_temporary
from .main_thread import cache_crs_on_main_thread, on_main_thread
from .open_layers import released
from .outputs import destination_of, file_of, load_instead, replaces
from .presenter import Presenter, Provenance, drop_caption
from .remembered import add_fitted_model, add_report
from .resources import ICON_PATH, icon, tr
from .run import LayoutRefused, run_engine
from .systems import command_text
from .values import evaluated, is_unset, words_for
from .wording import Parts, in_dialog_terms

Values = Dict[str, Any]
# The caption, gauges and other details of the run that wrote each output file, by path. A later run that reads the file
# can then reuse the caption in its own layers' names.
PROVENANCES: Dict[str, Provenance] = {}


class IsohyetAlgorithm(QgsProcessingAlgorithm):
    def icon(self) -> QIcon:
        return icon()

    def svgIconPath(self) -> str:
        return ICON_PATH


class EngineAlgorithm(IsohyetAlgorithm):
    def __init__(self, engine: Engine, command: Command) -> None:
        super().__init__()
        self._engine = engine
        self._command = command
        self._layers: Dict[str, LayerInput] = {}

    def createInstance(self) -> "EngineAlgorithm":
        return EngineAlgorithm(self._engine, self._command)

    def name(self) -> str:
        return self._command.name

    def displayName(self) -> str:
        return tr(self._command.title)

    def group(self) -> str:
        # The toolbox sorts groups by name, so a leading number keeps them in workflow order.
        return f"{self._command.group_number}. {tr(self._command.group)}"

    def groupId(self) -> str:
        return self._command.group.lower()

    def tags(self) -> List[str]:
        return [self._command.name, *map(tr, self._command.tags)]

    def shortDescription(self) -> str:
        return re.split(r"(?<=\.)\s", tr(self._command.description))[0]

    def shortHelpString(self) -> str:
        # The dialog's help panel turns each line into a paragraph.
        lines = [html.escape(text) for text in tr(self._command.description).split("\n") if text]
        lines += [f"<small>{html.escape(paper)}</small>" for paper in self._command.paper.splitlines()]
        lines += [f"<b>{html.escape(tr(parameter.label))}</b><br>{html.escape(tr(parameter.help))}"
                  for parameter in self._command.parameters if not parameter.advanced]
        return "\n".join(lines)

    def helpUrl(self) -> str:
        return manual.address_of(self._command.manual or f"reference.md#{self.name()}")

    def createCustomParametersWidget(self, parent: Any = None) -> Any:
        return laid_out_dialog(self, {parameter.name: parameter for parameter in self._command.parameters}, parent)

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in self._command.parameters:
            self.addParameter(definition_of(parameter))
        for result in self._command.results:
            output = QgsProcessingOutputNumber if result["kind"] == "number" else QgsProcessingOutputString
            self.addOutput(output(processing_name(result["name"]), tr(result["label"])))

    def checkParameterValues(self, parameters: Values, context: QgsProcessingContext) -> Tuple[bool, str]:
        values = with_placeholder_layers(self._with_defaults(parameters), self._command.parameters, context)
        return super().checkParameterValues(values, context)

    def prepareAlgorithm(self, parameters: Values, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> bool:
        self._layers = {
            parameter.flag: LAYER_INPUTS[parameter.kind](
                self.parameterDefinition(parameter.name), parameters[parameter.name], context, self._engine.formats)
            for parameter in self._command.parameters
            if parameter.is_layer and not is_unset(evaluated(parameters.get(parameter.name), context))}
        return True

    def processAlgorithm(self, parameters: Values, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> Values:
        feedback = feedback or QgsProcessingFeedback()
        values = self._with_defaults(parameters)
        outputs = self._destinations(values, context)
        words = [self.name(), *self._options(values, context)]
        words += [f"--{flag}={destination}" for flag, destination in outputs.items()]
        with tempfile.TemporaryDirectory(prefix="isohyet-") as folder:
            paths = {flag: layer.argument(Path(folder), feedback) for flag, layer in self._layers.items()}
            copies = {paths[flag]: layer.name for flag, layer in self._layers.items() if paths[flag] != layer.origin}
            origins = {flag: layer.origin for flag, layer in self._layers.items()}
            self._layers = {}
            words += [f"--{flag}={path}" for flag, path in paths.items()]
            feedback.pushCommandInfo(command_text(["isohyet", *words]))
            is_in_model = context.expressionContext().indexOfScope("algorithm_inputs") >= 0
            files = [file_of(path) for path in outputs.values()]
            try:
                with released(list(outputs.values()), context.project()) as shown:
                    results = run_engine(self._engine.program, words, files, feedback,
                                         lambda message: self._in_dialog_terms(message, copies, is_in_model))
            except EngineError as error:
                if isinstance(error, LayoutRefused):
                    folder = str(values.get("RAIN_FOLDER") or "")
                    offer.offer_import(origins.get("rain") or origins.get("series") or folder)
                raise QgsProcessingException(str(error)) from None
        self._present(outputs, shown, self._provenance(results, origins, values, context), context)
        return {processing_name(name): value for name, value in {**results, **outputs}.items()}

    def _provenance(self, results: Values, origins: Dict[str, str], values: Values,
                    context: QgsProcessingContext) -> Provenance:
        """Build the run's Provenance, removing from `results` the entries that are only used to present the outputs.

        If the engine gives no caption, use the chosen dates, or else the caption of the earlier result that was this
        run's input.
        """
        caption, per = results.pop("caption", ""), results.pop("per", "")
        index_name = results.pop("index_name", "")
        parameters = self._command.parameters
        taken = {each.role: origins[each.flag] for each in parameters if origins.get(each.flag)}
        first, last = (evaluated(values.get(name), context) for name in ("FROM", "TO"))
        earlier = PROVENANCES.get(taken.get("map") or taken.get("series") or "")
        if not caption and all(isinstance(date, str) and date for date in (first, last)):
            caption = first if first == last else tr("{0} to {1}").format(first, last)
        elif not caption and is_unset(first) and is_unset(last) and earlier is not None:
            # A result derived from a map keeps its whole caption. One derived from a time series, such as design
            # depths, has no time step, so drop a leading "per month, " or the like.
            keeps_steps = "map" in taken or not earlier.caption.startswith("per ")
            caption = earlier.caption if keeps_steps else earlier.caption.partition(", ")[2]
        if earlier is not None and "map" in taken:
            per, index_name = earlier.per, earlier.index_name
        fields = evaluated(values.get("RAIN_FIELD"), context)
        field = fields[0] if isinstance(fields, list) and fields else fields
        return Provenance(self.displayName(), caption, taken.get("map", ""), per, GaugeNetwork.taken_from(results),
                          origins.get("gauges", ""), field if isinstance(field, str) else "", index_name)

    def _present(self, outputs: Dict[str, str], shown: Dict[str, str], provenance: Provenance,
                 context: QgsProcessingContext) -> None:
        for place, parameter in enumerate(self._command.parameters):
            if (destination := outputs.get(parameter.flag)) is None:
                continue
            PROVENANCES[destination] = provenance
            if parameter.kind in ("raster_out", "vector_out"):
                cache_crs_on_main_thread(destination, parameter.kind == "raster_out")
            if parameter.kind == "html_out" and context.project() is not None and is_temporary(Path(destination)):
                name = tr(parameter.label) + (f" ({provenance.caption})" if provenance.caption else "")
                on_main_thread(partial(add_report, context.project(), destination, name))
            if parameter.role == "model" and context.project() is not None:
                _list_model(context.project(), destination, tr(parameter.label))
            # If a project layer already shows this file, reuse that layer and do not add a second one.
            source = shown.get(destination, destination)
            load_instead(destination, source, context)
            if context.willLoadLayerOnCompletion(source):
                peers = [outputs[each.flag] for each in self._command.parameters if each.flag in outputs
                         and each.kind == "raster_out" and each.look_field == parameter.look_field]
                presenter = Presenter(parameter, place, provenance, peers)
                context.layerToLoadOnCompletionDetails(source).setPostProcessor(presenter)
            elif destination in shown:
                on_main_thread(partial(drop_caption, context.project(), source))

    def _with_defaults(self, parameters: Values) -> Values:
        values = dict(parameters)
        for parameter in self._command.parameters:
            if is_unset(values.get(parameter.name)):
                temporary = parameter.is_output and parameter.need == "required"
                values[parameter.name] = (QgsProcessing.TEMPORARY_OUTPUT if temporary
                                          else self.parameterDefinition(parameter.name).defaultValue())
        return values

    def _options(self, values: Values, context: QgsProcessingContext) -> List[str]:
        return [
            word for parameter in self._command.parameters
            if not parameter.is_output and not parameter.is_layer
            for word in words_for(parameter, self.parameterDefinition(parameter.name), values[parameter.name], context)]

    def _destinations(self, values: Values, context: QgsProcessingContext) -> Dict[str, str]:
        outputs = {}
        for parameter in self._command.parameters:
            if not parameter.is_output or is_unset(values[parameter.name]):
                continue
            destination = destination_of(parameter, self.parameterDefinition(parameter.name), values, context)
            if not destination:
                continue
            # Refuse an output that would overwrite an input layer's file. The engine checks this too, but cannot tell
            # when it is given a temporary copy of the layer.
            if any(layer.origin and replaces(destination, layer.origin) for layer in self._layers.values()):
                raise QgsProcessingException(
                    tr("{0} would overwrite an input. Choose another name for it.").format(destination))
            outputs[parameter.flag] = destination
        return outputs

    def _in_dialog_terms(self, parts: Parts, copies: Dict[str, str], is_in_model: bool) -> str:
        """Reword an engine message for the dialog: flags become labels, and temporary copies become layer names."""
        message = in_dialog_terms(parts, self._command.parameters, self.displayName() if is_in_model else "")
        for path, layer_name in copies.items():
            message = message.replace(path, tr('the layer "{0}"').format(layer_name))
        return message


def _list_model(project: QgsProject, path: str, label: str) -> None:
    method = json.loads(Path(path).read_text(encoding="utf-8"))["method"]
    name = f"{label if is_temporary(Path(path)) else Path(path).name} ({method}, {time.strftime('%Y-%m-%d %H:%M')})"
    on_main_thread(partial(add_fitted_model, project, path, name))
