"""Resolves Processing's output destinations to the file paths that the engine writes."""
import re
from pathlib import Path
from typing import Any, Dict

from qgis.core import QgsProcessingContext, QgsProcessingDestinationParameter, QgsProcessingParameters

from .catalogue import Parameter


def destination_of(parameter: Parameter, definition: QgsProcessingDestinationParameter, values: Dict[str, Any],
                   context: QgsProcessingContext) -> str:
    """The output's destination as `PATH` or `PATH|layername=NAME`, or "" if the output is skipped."""
    if parameter.kind not in ("table_out", "vector_out", "raster_out"):
        return str(QgsProcessingParameters.parameterAsFileOutput(definition, values, context))
    asked: str = QgsProcessingParameters.parameterAsOutputLayer(definition, values, context)
    destination = asked
    if asked.startswith("memory:"):
        destination = definition.generateTemporaryDestination()
    elif in_geopackage := re.match(r"ogr:dbname='(.+)' table=\"(.+?)\"", asked):
        destination = re.sub(r"\\(.)", r"\1", in_geopackage[1]) + "|layername=" + in_geopackage[2]
    load_instead(asked, destination, context)
    return destination


def load_instead(asked: str, source: str, context: QgsProcessingContext) -> None:
    if context.willLoadLayerOnCompletion(asked):
        to_load = context.layersToLoadOnCompletion()
        to_load[source] = to_load.pop(asked)
        context.setLayersToLoadOnCompletion(to_load)


def file_of(argument: str) -> Path:
    return Path(argument.partition("|layername=")[0]).resolve()


def covers(destination: str, path: Path, layer_name: str) -> bool:
    """Whether writing `destination` replaces the layer `layer_name` in the file `path`.

    An empty `layer_name` is taken to be the file's name without its extension.
    """
    written = destination.partition("|layername=")[2].lower()
    return file_of(destination) == path.resolve() and written in ("", (layer_name or path.stem).lower())


def replaces(destination: str, origin: str) -> bool:
    """Whether writing `destination` would overwrite the input `origin`."""
    return covers(destination, file_of(origin), origin.partition("|layername=")[2])
