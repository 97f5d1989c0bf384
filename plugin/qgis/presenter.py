"""Names, styles and groups a result when QGIS loads it."""
import re
from dataclasses import dataclass
from pathlib import Path
from typing import List

from qgis.core import (
    QgsDataProvider, QgsMapLayer, QgsProcessingContext, QgsProcessingFeedback, QgsProcessingLayerPostProcessorInterface,
    QgsProject, QgsRasterLayer, QgsVectorLayer,
)

from . import remembered
from .catalogue import Parameter
from .dated_looks import dates_in, show_one_date
from .gauge_network import GAUGES, GaugeNetwork, hatch_far_areas
from .layer_order import place_in_group
from .raster_looks import band_count, opening_date, style_raster
from .resources import tr
from .vector_looks import show_design_depth, style_vector

CAPTION = "isohyet/caption"
LARGEST_TYPED_TABLE_BYTES = 20_000_000
# Cells such as 007, 1.10 or 1E5 are ids, which would change if they were read as numbers.
NUMBER_LIKE_ID = re.compile(rb'(?:^|,)"?(?:0\d+|\+\d+|\d+\.\d*0|\d+[eEdD]\d+|\d{16,})"?(?=,|\r?$)', re.MULTILINE)


@dataclass
class Provenance:
    """Details of one run of an algorithm, which are used to name and style each of its output layers."""
    title: str
    caption: str
    source_map: str  # the raster that the results were drawn from, if any
    per: str  # the time that a depth covers, such as "month"
    network: GaugeNetwork
    gauges: str  # the path of the gauges' file
    rain_field: str  # the field of the gauges that held the rain, if any
    index_name: str = ""  # the drought index, such as "SPI-3", if the outputs hold one in place of depths


class Presenter(QgsProcessingLayerPostProcessorInterface):
    # QGIS holds only a raw pointer to a post-processor, so keep a reference to each until it has run.
    waiting: List["Presenter"] = []

    def __init__(self, parameter: Parameter, place: int, provenance: Provenance, peers: List[str]) -> None:
        super().__init__()
        self.provenance = provenance
        self._parameter = parameter
        self._place = place
        self._peers = peers
        self._done = False
        Presenter.waiting = [presenter for presenter in Presenter.waiting if not presenter._done] + [self]

    def postProcessLayer(self, layer: QgsMapLayer, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> None:
        self._done = True
        try:
            self._present(layer, context)
        except Exception as error:  # in newer QGIS, an exception here stops the layer list from repainting
            feedback.reportError(f"{layer.name()}: {error!r}")

    def _present(self, layer: QgsMapLayer, context: QgsProcessingContext) -> None:
        parameter, provenance = self._parameter, self.provenance
        layer.setCustomProperty(remembered.RESULT, parameter.role or "result")
        _drop_caption(layer)
        caption, look = _caption_of(layer, provenance), parameter.look
        if provenance.index_name and (parameter.per_period or provenance.source_map):
            caption = f"{provenance.index_name}, {caption}"
        if provenance.index_name and parameter.per_period:
            look = "spi" if provenance.index_name.startswith("SPI") else "percent"
        if caption:
            layer.setName(f"{layer.name()} ({caption})")
        layer.setCustomProperty(CAPTION, caption)
        if layer.isSpatial():
            layer.setCustomProperty(GAUGES, provenance.network.places)
        if (path := Path(layer.source().partition("|option:")[0])).suffix.lower() == ".csv":
            reopen_csv(layer, path)
        if isinstance(layer, QgsRasterLayer):
            style_raster(layer, look, self._peers, provenance.per)
        else:
            style_vector(layer, parameter.look, parameter.look_field, provenance.per)
            if parameter.look == "isohyets":
                show_one_date(layer, lambda: opening_date(provenance.source_map))
        if (project := context.project()) is not None:
            if parameter.role:
                remembered.remember(project, parameter.role, layer.id())
            run = "\n".join(sorted(context.layersToLoadOnCompletion()))
            place_in_group(layer, project, run, provenance.title, self._place)
            if parameter.role == "map":
                if (hatching := hatch_far_areas(layer, provenance.network, project)) is not None:
                    place_in_group(hatching, project, run, provenance.title, self._place)
                _restyle_mapped_points(project, provenance)
        layer.triggerRepaint()


def _restyle_mapped_points(project: QgsProject, provenance: Provenance) -> None:
    gauges_file = provenance.gauges.partition("|")[0]
    for layer in filter(remembered.is_result, project.mapLayers().values()):
        if isinstance(layer, QgsVectorLayer) and layer.source().partition("|")[0] == gauges_file:
            show_design_depth(layer, provenance.rain_field)


def _caption_of(layer: QgsMapLayer, provenance: Provenance) -> str:
    """The caption, such as "1961 to 1990, Kriging", that is added in brackets to an output layer's name.

    Isohyets drawn from only some of a raster's bands get their own dates in place of the raster's period.
    """
    bands = band_count(provenance.source_map)
    dates = dates_in(layer) if bands > 1 and isinstance(layer, QgsVectorLayer) else []
    if not 0 < len(dates) < bands:
        return provenance.caption
    parts = provenance.caption.split(", ") if provenance.caption else []
    period = dates[0] if len(dates) == 1 else tr("{0} to {1}").format(dates[0], dates[-1])
    return ", ".join([*parts[:-2], period, *parts[-1:]])


def reopen_csv(layer: QgsMapLayer, path: Path) -> None:
    """Reopen a CSV layer with explicit options, or GDAL takes a header of numeric ids for data and numbers for text."""
    options = ["HEADERS=YES"]
    if path.stat().st_size <= LARGEST_TYPED_TABLE_BYTES:
        if not NUMBER_LIKE_ID.search(path.read_bytes().partition(b"\n")[2]):
            options += ["AUTODETECT_TYPE=YES", "AUTODETECT_SIZE_LIMIT=0"]
    source = layer.source().partition("|option:")[0] + "".join(f"|option:{option}" for option in options)
    layer.setDataSource(source, layer.name(), "ogr", QgsDataProvider.ProviderOptions())


def drop_caption(project: QgsProject, layer_id: str) -> None:
    """Remove the bracketed dates and method from a layer's name, since a run has overwritten the layer's file."""
    if (layer := project.mapLayer(layer_id)) is not None:
        _drop_caption(layer)


def _drop_caption(layer: QgsMapLayer) -> None:
    if caption := layer.customProperty(CAPTION):
        layer.setName(layer.name().replace(f" ({caption})", ""))


def retitle_results(context: QgsProcessingContext, title: str) -> None:
    """Set `title` as the name of the layer tree group that will hold all the outputs of a Processing model."""
    for details in context.layersToLoadOnCompletion().values():
        if isinstance(details.postProcessor(), Presenter):
            details.postProcessor().provenance.title = title
