"""Passes each input layer to the engine: as its own file if that matches what QGIS shows, or else as a copy."""
import os
from pathlib import Path
from typing import Any, Dict, Iterable, Optional, Type, Union

from osgeo import gdal
from qgis.core import (
    QgsProcessingContext, QgsProcessingException, QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition, QgsProcessingParameterDefinition, QgsProcessingParameters, QgsProcessingUtils,
    QgsProviderRegistry, QgsRasterLayer, QgsVectorLayer,
)

from .catalogue import Formats, Parameter
from .no_data import user_no_data, write_no_data_vrt
from .raster_copy import RasterCopy, engine_reads
from .resources import tr
from .snapshot import Snapshot, query_of
from .values import crs_text, evaluated

# GDAL open options that only affect how QGIS shows a CSV file. A layer with no other options can be passed to the
# engine as its own file, since the engine detects headers and types itself.
DISPLAY_OPTIONS = ("HEADERS=YES", "AUTODETECT_")
PLAIN_TEXT_OPTIONS = {"type", "maxFields", "detectTypes", "geomType", "subsetIndex", "watchFile", "crs", "field"}


class VectorInput:
    """A vector layer input. Create it on the main thread, which owns the layer; argument() may run on any thread."""

    def __init__(self, definition: QgsProcessingParameterDefinition, value: Any, context: QgsProcessingContext,
                 formats: Formats) -> None:
        self._label = definition.description()
        self._snapshot: Optional[Snapshot] = None
        if _only_the_engine_reads(value, context):
            self.origin: str = value
            self.name: str = value
            return
        layer = _vector_layer(definition, value, context)
        self.origin = _origin_of(layer)
        self.name = layer.name()
        if _is_subset(value) or not self.origin or not _is_as_stored(layer) or not _has_driver(layer, formats):
            source = QgsProcessingParameters.parameterAsSource(definition, {definition.name(): value}, context)
            self._snapshot = Snapshot(layer, source, definition.name().lower(), context.transformContext())

    def argument(self, folder: Path, feedback: QgsProcessingFeedback) -> str:
        if self._snapshot is None:
            return self.origin
        if self._snapshot.is_empty:
            raise QgsProcessingException(
                tr("{0}: the layer has no features. Check its selection and its filter.").format(self._label))
        return str(self._snapshot.write(folder, feedback))


class RasterInput:
    def __init__(self, definition: QgsProcessingParameterDefinition, value: Any, context: QgsProcessingContext,
                 formats: Formats) -> None:
        layer = QgsProcessingParameters.parameterAsRasterLayer(definition, {definition.name(): value}, context)
        if not isinstance(layer, QgsRasterLayer) or not layer.isValid():
            raise QgsProcessingException(tr("{0}: QGIS cannot open {1}.").format(definition.description(), value))
        self._stem = definition.name().lower()
        self.name: str = layer.name()
        self.origin: str = layer.source()
        self._assigned_crs = "" if layer.crs() == layer.dataProvider().crs() else crs_text(layer.crs())
        readable = layer.providerType() == "gdal" and engine_reads(self.origin, formats)
        self._copy = None if readable else RasterCopy(layer, definition.description(), context.transformContext())
        self._no_data = user_no_data(layer)

    def argument(self, folder: Path, feedback: QgsProcessingFeedback) -> str:
        if self._copy is not None:
            return str(self._copy.write(folder / f"{self._stem}.tif", feedback))
        source = self.origin
        if self._no_data:
            source = str(folder / f"{self._stem}_voided.vrt")
            write_no_data_vrt(source, self.origin, self._no_data)
        if not self._assigned_crs:
            return source
        path = str(folder / f"{self._stem}.vrt")
        gdal.Translate(path, source, format="VRT", outputSRS=self._assigned_crs)
        return path


class GridInput:
    """A rain grid input. It is always passed as its own file, because a copy would lose its times and units."""

    def __init__(self, definition: QgsProcessingParameterDefinition, value: Any, context: QgsProcessingContext,
                 formats: Formats) -> None:
        value = evaluated(value.sink if isinstance(value, QgsProcessingOutputLayerDefinition) else value, context)
        layer = QgsProcessingUtils.mapLayerFromString(value, context, False) if isinstance(value, str) else value
        if isinstance(value, str) and (layer is None or os.path.exists(value)):
            self.origin: str = value
        elif isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal":
            self.origin = layer.source().partition("|")[0]
        else:
            problem = tr("{0}: this layer is not a raster file. Choose the grid's own file.")
            raise QgsProcessingException(problem.format(definition.description()))
        self.name: str = self.origin

    def argument(self, folder: Path, feedback: QgsProcessingFeedback) -> str:
        return self.origin


LayerInput = Union[VectorInput, RasterInput, GridInput]
LAYER_INPUTS: Dict[str, Type[LayerInput]] = {
    "points": VectorInput, "table": VectorInput, "polygons": VectorInput, "raster": RasterInput, "grid": GridInput,
}


def with_placeholder_layers(values: Dict[str, Any], parameters: Iterable[Parameter],
                            context: QgsProcessingContext) -> Dict[str, Any]:
    """Replace the paths that only the engine can open with placeholder layers, so that QGIS's validation passes."""
    checked = dict(values)
    for parameter in parameters:
        value = values.get(parameter.name)
        if parameter.kind in ("points", "table") and _only_the_engine_reads(value, context):
            checked[parameter.name] = QgsVectorLayer("Point", "stand-in", "memory")
        elif parameter.kind == "grid" and value and isinstance(value, str):
            checked[parameter.name] = QgsRasterLayer()
    return checked


def _only_the_engine_reads(value: Any, context: QgsProcessingContext) -> bool:
    """Whether the value is a path that QGIS cannot open as a layer, such as a folder or a weather service's format."""
    if not isinstance(value, str) or not os.path.exists(value):
        return False
    return os.path.isdir(value) or QgsProcessingUtils.mapLayerFromString(value, context) is None


def _vector_layer(definition: QgsProcessingParameterDefinition, value: Any, context: QgsProcessingContext) -> Any:
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    elif isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    value = evaluated(value, context)
    layer = QgsProcessingUtils.mapLayerFromString(value, context) if isinstance(value, str) else value
    if not isinstance(layer, QgsVectorLayer) or not layer.isValid():
        raise QgsProcessingException(tr("{0}: QGIS cannot open {1}.").format(definition.description(), value))
    return layer


def _parts_of(layer: QgsVectorLayer) -> Dict[str, Any]:
    return dict(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()))


def _origin_of(layer: QgsVectorLayer) -> str:
    """The layer's file as an engine argument (`PATH` or `PATH|layername=NAME`), or "" if the layer has no file."""
    parts = _parts_of(layer)
    if layer.providerType() not in ("ogr", "delimitedtext") or not Path(parts.get("path") or "").is_file():
        return ""
    return str(parts["path"]) + (f"|layername={parts['layerName']}" if parts.get("layerName") else "")


def _has_driver(layer: QgsVectorLayer, formats: Formats) -> bool:
    """Whether the engine can read the layer's format. A VRT never qualifies, since its sources may be anything."""
    driver = layer.dataProvider().storageType()
    return layer.providerType() != "ogr" or (driver in formats.drivers and driver != "OGR_VRT")


def _is_subset(value: Any) -> bool:
    return isinstance(value, QgsProcessingFeatureSourceDefinition) and bool(
        value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", ""))


def _is_as_stored(layer: QgsVectorLayer) -> bool:
    provider = layer.dataProvider()
    if layer.isModified() or layer.subsetString() or layer.fields().names() != provider.fields().names():
        return False
    if layer.isSpatial() and layer.crs() != provider.crs():
        return False
    if layer.providerType() == "delimitedtext":
        return not layer.isSpatial() and query_of(layer).keys() <= PLAIN_TEXT_OPTIONS
    parts = _parts_of(layer)
    if any(parts.get(key) for key in ("layerId", "geometryType", "vsiPrefix")):
        return False
    # A shapefile shown in an encoding other than UTF-8 or the system's must be copied, because the user may have chosen
    # that encoding in QGIS, and the engine would not know it.
    if provider.storageType() == "ESRI Shapefile" and provider.encoding().upper() not in ("UTF-8", "SYSTEM", ""):
        return False
    return all(option.startswith(DISPLAY_OPTIONS) for option in parts.get("openOptions") or [])
