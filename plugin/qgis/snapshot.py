"""Copies a vector layer, with its filter, selection and unsaved edits applied, into a file for the engine."""
import csv
import re
from pathlib import Path
from typing import Any, Dict, Iterator, List, Set, Tuple

from qgis.core import (
    QgsCoordinateTransformContext, QgsFeature, QgsFeatureRequest, QgsFields, QgsProcessingException,
    QgsProcessingFeatureSource, QgsProcessingFeedback, QgsVectorFileWriter, QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QUrl, QUrlQuery

from . import compat
from .resources import tr

LEADING_ZERO = re.compile(r"\s*0\d+\s*")


class Snapshot:
    def __init__(self, layer: QgsVectorLayer, source: QgsProcessingFeatureSource, name: str,
                 transforms: QgsCoordinateTransformContext) -> None:
        self._source = source
        self._name = name
        self._transforms = transforms
        self._is_spatial = layer.isSpatial()
        self._text = _TextAsWritten(layer) if layer.providerType() == "delimitedtext" else None
        self.is_empty = source.featureCount() == 0
        # Create the feature iterator now: unlike its layer, it can be used on another thread. Skip geometry validity
        # checks, as the engine repairs polygons itself.
        self._features = source.getFeatures(QgsFeatureRequest(), compat.SKIP_VALIDITY_CHECKS)
        self._fields = source.fields()
        self._shape = (source.wkbType(), source.sourceCrs())

    def write(self, folder: Path, feedback: QgsProcessingFeedback) -> Path:
        # Write a table with no geometry as CSV, because a wide table can have more columns than a GeoPackage allows.
        path = folder / (self._name + (".gpkg" if self._is_spatial else ".csv"))
        as_text, spellings = self._text.zero_padded() if self._text else (set(), {})
        features = self._with_original_text(spellings, feedback)
        if self._is_spatial:
            self._write_geopackage(path, features, as_text)
        else:
            self._write_csv(path, features)
        return path

    def _with_original_text(self, spellings: Dict[int, Dict[int, str]],
                            feedback: QgsProcessingFeedback) -> Iterator[QgsFeature]:
        for feature in self._features:
            if feedback.isCanceled():
                raise QgsProcessingException(tr("Cancelled."))
            for column, text in spellings.get(feature.id(), {}).items():
                feature.setAttribute(column, text)
            yield feature

    def _write_csv(self, path: Path, features: Iterator[QgsFeature]) -> None:
        names: List[str] = self._fields.names()
        with open(path, "w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file)
            # If GDAL took a header of numeric ids for data, it invented field_1, field_2... Do not write those names.
            if self._text or names != [f"field_{number + 1}" for number in range(len(names))]:
                writer.writerow(names)
            writer.writerows([_cell_text(value) for value in feature.attributes()] for feature in features)

    def _write_geopackage(self, path: Path, features: Iterator[QgsFeature], as_text: Set[int]) -> None:
        fields = QgsFields()
        for column, field in enumerate(self._fields):
            fields.append(compat.text_field(field.name()) if column in as_text else field)
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        # Give the GeoPackage's key column another name than "fid". A field of that name in the layer need not be
        # unique, and is then kept as an ordinary field.
        options.layerOptions = ["FID=isohyet_row", "GEOMETRY_NAME=isohyet_shape", "SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(str(path), fields, *self._shape, self._transforms, options)
        written = all(writer.addFeature(feature) for feature in features) if not writer.errorMessage() else False
        problem = writer.errorMessage()
        del writer  # closes the file
        if not written:
            raise QgsProcessingException(tr("The layer could not be copied for the engine: {0}").format(problem))


def query_of(layer: QgsVectorLayer) -> Dict[str, str]:
    return dict(QUrlQuery(QUrl.fromEncoded(layer.source().encode())).queryItems())


class _TextAsWritten:
    """Reads a delimited-text layer with every field as text, to recover the leading zeros of ids.

    Create it on the main thread: opening the layer's features reads the project, which is not thread-safe.
    """

    def __init__(self, layer: QgsVectorLayer) -> None:
        path, _, query = layer.source().partition("?")
        kept = [item for item in query.split("&") if item.partition("=")[0] not in ("detectTypes", "field", "subset")]
        untyped = QgsVectorLayer(path + "?" + "&".join(kept + ["detectTypes=no"]), "", "delimitedtext")
        self._passes = untyped.getFeatures(), untyped.getFeatures()

    def zero_padded(self) -> Tuple[Set[int], Dict[int, Dict[int, str]]]:
        """The columns with zero-padded ids (QGIS reads 050109 as 50109), and their original text by feature id."""
        first, second = self._passes
        columns = {column for feature in first for column, value in enumerate(feature.attributes())
                   if isinstance(value, str) and LEADING_ZERO.fullmatch(value)}
        if not columns:
            second.close()
        return columns, {feature.id(): {column: feature[column] for column in columns} for feature in second}


def _cell_text(value: Any) -> str:
    if compat.is_null(value):
        return ""
    if isinstance(value, (QDate, QDateTime, QTime)):
        return str(value.toString(Qt.DateFormat.ISODate))
    if isinstance(value, float) and value.is_integer():
        return str(int(value))  # write an id or a year as 1990, not 1990.0
    return str(value)
