"""Where each output goes, and how it is shown when QGIS loads it."""
import re
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import (
    QgsDataProvider, QgsMapLayer, QgsProcessingContext, QgsProcessingDestinationParameter, QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface, QgsProcessingParameters, QgsRasterLayer,
)

from .catalogue import Parameter
from .layer_order import sink_below_points_and_lines
from .raster_looks import style_raster
from .vector_looks import style_vector

LARGEST_TYPED_TABLE_BYTES = 20_000_000
# Cells such as 007, 1.10 or 1E5 are ids, which would change if they were read as numbers.
NUMBER_LIKE_ID = re.compile(rb'(?:^|,)"?(?:0\d+|\+\d+|\d+\.\d*0|\d+[eEdD]\d+|\d{16,})"?(?=,|\r?$)', re.MULTILINE)


class Presenter(QgsProcessingLayerPostProcessorInterface):
    # QGIS holds only a bare pointer to a post-processor.
    waiting: List["Presenter"] = []

    def __init__(self, parameter: Parameter) -> None:
        super().__init__()
        self._parameter = parameter
        self._done = False
        Presenter.waiting = [presenter for presenter in Presenter.waiting if not presenter._done] + [self]

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> None:
        if layer.source().lower().endswith(".csv"):
            reopen_csv(layer)
        if isinstance(layer, QgsRasterLayer):
            style_raster(layer, self._parameter.look)
        elif self._parameter.look != "plain":
            style_vector(layer, self._parameter.look, self._parameter.look_field)
        if context.project() is not None:
            sink_below_points_and_lines(layer, context.project())
        layer.triggerRepaint()
        self._done = True


def reopen_csv(layer: QgsMapLayer) -> None:
    """Left alone, GDAL takes a header of numeric ids for data, and shows every number as text."""
    path = Path(layer.source())
    options = ["HEADERS=YES"]
    if path.stat().st_size <= LARGEST_TYPED_TABLE_BYTES:
        if not NUMBER_LIKE_ID.search(path.read_bytes().partition(b"\n")[2]):
            options += ["AUTODETECT_TYPE=YES", "AUTODETECT_SIZE_LIMIT=0"]
    source = layer.source() + "".join(f"|option:{option}" for option in options)
    layer.setDataSource(source, layer.name(), "ogr", QgsDataProvider.ProviderOptions())


def destination_of(parameter: Parameter, definition: QgsProcessingDestinationParameter, values: Dict[str, Any],
                   context: QgsProcessingContext) -> str:
    """`PATH` or `PATH|layername=NAME`, or nothing for an output that is skipped."""
    if parameter.kind not in ("table_out", "vector_out", "raster_out"):
        return str(QgsProcessingParameters.parameterAsFileOutput(definition, values, context))
    asked: str = QgsProcessingParameters.parameterAsOutputLayer(definition, values, context)
    destination = asked
    if asked.startswith("memory:"):
        destination = definition.generateTemporaryDestination()
    elif in_geopackage := re.match(r"ogr:dbname='(.+)' table=\"(.+?)\"", asked):
        destination = re.sub(r"\\(.)", r"\1", in_geopackage[1]) + "|layername=" + in_geopackage[2]
    if context.willLoadLayerOnCompletion(asked):
        to_load = context.layersToLoadOnCompletion()
        to_load[destination] = to_load.pop(asked)
        context.setLayersToLoadOnCompletion(to_load)
    return destination


def present_on_load(parameter: Parameter, destination: str, context: QgsProcessingContext) -> None:
    if context.willLoadLayerOnCompletion(destination):
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(Presenter(parameter))


def file_of(argument: str) -> Path:
    return Path(argument.partition("|layername=")[0]).resolve()


def replaces(destination: str, origin: str) -> bool:
    """Whether writing `destination` would lose the input `origin`."""
    written, read = (argument.partition("|layername=")[2].lower() for argument in (destination, origin))
    return file_of(destination) == file_of(origin) and (not written or written == (read or file_of(origin).stem))
