"""Actions for a storm that the user has selected in the chart: adding its map, or opening its report dialog."""
from typing import Any, Dict, Tuple

from qgis.core import QgsApplication, QgsMapLayer, QgsProject, QgsRasterLayer, QgsVectorLayer

from ..catalogue import processing_name
from ..gauge_network import GAUGES, hatch_far_areas
from ..layer_order import place_in_group
from ..raster_looks import style_raster
from ..remembered import RESULT, remember
from ..resources import tr
from ..vector_looks import style_vector
from .workspace import Storm, is_model_file


def add_storm(storm: Storm, caption: str, project: QgsProject) -> None:
    """Add the storm's map and isohyets to the project, styled and grouped like the results of a toolbox run."""
    raster = QgsRasterLayer(str(storm.raster), tr("Storm rainfall ({0})").format(caption))
    style_raster(raster, "rainfall")
    lines = QgsVectorLayer(str(storm.isohyets), tr("Isohyets ({0})").format(caption), "ogr")
    style_vector(lines, "isohyets", "rain_mm")
    for layer, role in ((lines, "result"), (raster, "map")):
        layer.setCustomProperty(RESULT, role)
        project.layerTreeRoot().insertLayer(0, project.addMapLayer(layer, False))
        place_in_group(layer, project, str(storm.raster), tr("Storm"), 0)
    raster.setCustomProperty(GAUGES, storm.network.places)
    if (hatching := hatch_far_areas(raster, storm.network, project)) is not None:
        place_in_group(hatching, project, str(storm.raster), tr("Storm"), 0)
    remember(project, "map", raster.id())


def open_storm_report(layers: Dict[str, QgsMapLayer], method: str, dates: Tuple[str, str]) -> None:
    """Open the Storm report dialog, pre-filled with `layers` (by flag), the method and the storm's dates."""
    from ..shortcuts import open_dialog  # imported late, as Processing may load after the panel

    values: Dict[str, Any] = {processing_name(flag): layer for flag, layer in layers.items()}
    values["FROM"], values["TO"] = dates
    if is_model_file(method):
        values["MODEL"] = method
    else:
        engine = QgsApplication.processingRegistry().providerById("isohyet").engine
        choices = next(parameter.choices for command in engine.commands if command.name == "storm"
                       for parameter in command.parameters if parameter.flag == "method")
        values["METHOD"] = [choice["name"] for choice in choices].index(method)
    open_dialog("storm", values)
