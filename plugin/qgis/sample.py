"""The algorithms "Load sample data" and "Load storm sample", which add bundled example layers to the project."""
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import (
    QgsFillSymbol, QgsMapLayer, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingOutputRasterLayer, QgsProcessingOutputVectorLayer, QgsRasterLayer, QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from .algorithm import IsohyetAlgorithm, Values
from .resources import RESOURCES, tr
from .vector_looks import style_gauges

SAMPLE = RESOURCES / "sample"
FILES = {"GAUGES": "gauges.csv", "RAIN": "rain.csv", "CATCHMENTS": "catchments.geojson", "DEM": "dem.tif"}


class LoadSample(IsohyetAlgorithm):
    folder = SAMPLE

    def createInstance(self) -> "LoadSample":
        return type(self)()

    def layer_names(self) -> Dict[str, str]:
        return {"GAUGES": tr("Rain gauges"), "RAIN": tr("Monthly rain"), "CATCHMENTS": tr("Catchments"),
                "DEM": tr("Elevation")}

    def name(self) -> str:
        return "sample"

    def displayName(self) -> str:
        return tr("Load sample data")

    def tags(self) -> List[str]:
        return tr("example,demo,tutorial,Colorado").split(",")

    def shortHelpString(self) -> str:
        return tr("Adds 339 Colorado rain gauges to the project, with their monthly rain from 1961 to 1990, eight "
                  "catchments and an elevation grid. Try Catchment rainfall on them next.\n"
                  "The records were compiled by NCAR's Geophysical Statistics Project, and come from the R package "
                  "fields.")

    def initAlgorithm(self, configuration: Any = None) -> None:
        for output, name in self.layer_names().items():
            kind = QgsProcessingOutputRasterLayer if output == "DEM" else QgsProcessingOutputVectorLayer
            self.addOutput(kind(output, name))

    def processAlgorithm(self, parameters: Values, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> Values:
        return {output: str(self.folder / FILES[output]) for output in self.layer_names()}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        """Add the sample's layers. This stage runs on the main thread, the only one that may change the project."""
        project = context.project()
        if project is not None:
            for place, layer in enumerate(_sample_layers(self.folder, self.layer_names())):
                project.layerTreeRoot().insertLayer(place, project.addMapLayer(layer, False))
        if feedback is not None:
            # Older QGIS on Python 3.10+ raises an error when the progress of an algorithm with no dialog changes. Set
            # 100 silently now, so that QGIS's own final setProgress(100) is not a change.
            feedback.blockSignals(True)
            feedback.setProgress(100)
            feedback.blockSignals(False)
        return {}


class LoadStormSample(LoadSample):
    folder = SAMPLE / "storms"

    def layer_names(self) -> Dict[str, str]:
        return {"GAUGES": tr("Made-up gauges"), "RAIN": tr("Made-up rain"), "CATCHMENTS": tr("Made-up catchments")}

    def name(self) -> str:
        return "storm_sample"

    def displayName(self) -> str:
        return tr("Load storm sample (made up)")

    def tags(self) -> List[str]:
        return tr("example,demo,tutorial,daily,hourly").split(",")

    def shortHelpString(self) -> str:
        return tr("Adds a made-up record to the project: twelve daily gauges over 20 years, three hourly ones over "
                  "two, and two catchments. No gauge measured this rain. Try Design storm on it next.")


def _sample_layers(folder: Path, names: Dict[str, str]) -> List[QgsMapLayer]:
    as_points = "?type=csv&xField=lon&yField=lat&crs=EPSG:4326&detectTypes=no"
    gauges = QgsVectorLayer((folder / FILES["GAUGES"]).as_uri() + as_points, names["GAUGES"], "delimitedtext")
    rain = QgsVectorLayer(str(folder / FILES["RAIN"]), names["RAIN"], "ogr")
    catchments = QgsVectorLayer(str(folder / FILES["CATCHMENTS"]), names["CATCHMENTS"], "ogr")
    layers = [gauges, rain, catchments]
    if "DEM" in names:
        layers.append(QgsRasterLayer(str(folder / FILES["DEM"]), names["DEM"]))
        layers[-1].setOpacity(0.4)
    if not all(layer.isValid() for layer in layers):
        raise QgsProcessingException(tr("The sample in {0} cannot be read. Install the plugin again.").format(folder))
    style_gauges(gauges)
    outline = {"style": "no", "outline_color": "#d95f02", "outline_width": "0.5"}
    catchments.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(outline)))
    for layer in (rain, catchments):
        layer.setReadOnly(True)
    return layers
