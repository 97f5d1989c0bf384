"""One name for each API constant that moved between QGIS 3.22 and 4, bound to the newest spelling available."""
import functools
from typing import Any

from qgis import core
from qgis.core import (
    Qgis, QgsColorRampShader, QgsCoordinateReferenceSystem, QgsField, QgsPalLayerSettings, QgsProcessing,
    QgsProcessingFeatureSource, QgsProcessingParameterDefinition, QgsProcessingParameterFile,
    QgsProcessingParameterNumber, QgsRasterFileWriter, QgsWkbTypes,
)
from qgis.PyQt import QtCore, QtGui, QtWidgets

VERSION: int = Qgis.QGIS_VERSION_INT

if VERSION >= 33600:
    POLYGONS = Qgis.ProcessingSourceType.VectorPolygon
    TABLE = Qgis.ProcessingSourceType.Vector
    ADVANCED = Qgis.ProcessingParameterFlag.Advanced
    DOUBLE = Qgis.ProcessingNumberParameterType.Double
    INTEGER = Qgis.ProcessingNumberParameterType.Integer
    FOLDER = Qgis.ProcessingFileParameterBehavior.Folder
    SKIP_VALIDITY_CHECKS = Qgis.ProcessingFeatureSourceFlag.SkipGeometryValidityChecks
    ALONG_LINE = Qgis.LabelPlacement.Line
    AROUND_POINT = Qgis.LabelPlacement.AroundPoint
    HORIZONTAL = Qgis.LabelPlacement.Horizontal
    PREFERRED_WKT = Qgis.CrsWktVariant.Preferred
    POINT_GEOMETRY = Qgis.GeometryType.Point
    LINE_GEOMETRY = Qgis.GeometryType.Line
    NO_GEOMETRY = Qgis.GeometryType.Null
    POLYGON_GEOMETRY = Qgis.GeometryType.Polygon
    RASTER_WRITTEN = Qgis.RasterFileWriterResult.Success
else:
    POLYGONS = QgsProcessing.TypeVectorPolygon
    TABLE = QgsProcessing.TypeVector
    ADVANCED = QgsProcessingParameterDefinition.FlagAdvanced
    DOUBLE = QgsProcessingParameterNumber.Double
    INTEGER = QgsProcessingParameterNumber.Integer
    FOLDER = QgsProcessingParameterFile.Folder
    SKIP_VALIDITY_CHECKS = QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks
    ALONG_LINE = QgsPalLayerSettings.Line
    AROUND_POINT = QgsPalLayerSettings.AroundPoint
    HORIZONTAL = QgsPalLayerSettings.Horizontal
    PREFERRED_WKT = QgsCoordinateReferenceSystem.WKT_PREFERRED
    POINT_GEOMETRY = QgsWkbTypes.PointGeometry
    LINE_GEOMETRY = QgsWkbTypes.LineGeometry
    NO_GEOMETRY = QgsWkbTypes.NullGeometry
    POLYGON_GEOMETRY = QgsWkbTypes.PolygonGeometry
    RASTER_WRITTEN = QgsRasterFileWriter.NoError

if VERSION >= 33400:
    POINTS_AND_TABLES = Qgis.LayerFilters(Qgis.LayerFilter.PointLayer | Qgis.LayerFilter.NoGeometry)
else:
    POINTS_AND_TABLES = core.QgsMapLayerProxyModel.PointLayer | core.QgsMapLayerProxyModel.NoGeometry

HAS_BAND_TIMES = VERSION >= 33800
LINEAR_RAMP = Qgis.ShaderInterpolationMethod.Linear if VERSION >= 33800 else QgsColorRampShader.Interpolated


def _first_available(*names: str) -> Any:
    """The value of the first of these dotted names that exists in qgis.core, or None, so that importing never fails."""
    found = (functools.reduce(lambda owner, part: getattr(owner, part, None), name.split("."), core) for name in names)
    return next((value for value in found if value is not None), None)


QAction = getattr(QtGui, "QAction", None) or QtWidgets.QAction
DISCRETE_RAMP = _first_available("Qgis.ShaderInterpolationMethod.Discrete", "QgsColorRampShader.Discrete")
BILINEAR = _first_available("Qgis.RasterResamplingMethod.Bilinear", "QgsRasterDataProvider.ResamplingMethod.Bilinear")
ANIMATED = _first_available("Qgis.TemporalNavigationMode.Animated", "QgsTemporalNavigationObject.Animated")
TIME_UNITS = {unit.lower(): _first_available(f"Qgis.TemporalUnit.{unit}", f"QgsUnitTypes.Temporal{unit}")
              for unit in ("Seconds", "Minutes", "Hours", "Days", "Months")}
KILOMETRES = _first_available("Qgis.DistanceUnit.Kilometers", "QgsUnitTypes.DistanceKilometers")
FIT_WIDTH = _first_available("Qgis.ScaleBarSegmentSizeMode.FitWidth", "QgsScaleBarSettings.SegmentSizeFitWidth")
LEGEND_TEXTS = [_first_available(f"Qgis.LegendComponent.{part}", f"QgsLegendStyle.{part}")
                for part in ("Subgroup", "SymbolLabel")]
LEGEND_SYMBOL = _first_available("Qgis.LegendComponent.Symbol", "QgsLegendStyle.Symbol")
TOP_MARGIN = _first_available("QgsLegendStyle.Side.Top", "QgsLegendStyle.Top")
RULE_KEY = _first_available("QgsLayerTreeModelLegendNode.CustomRole.RuleKey", "QgsLayerTreeModelLegendNode.RuleKeyRole")
DRAW_LABELS = _first_available("Qgis.MapSettingsFlag.DrawLabeling", "QgsMapSettings.DrawLabeling")


def of_map_grid(kind: str, name: str) -> Any:
    return _first_available(f"Qgis.MapGrid{kind}.{name}", f"QgsLayoutItemMapGrid.{name}")


def text_field(name: str) -> Any:
    return QgsField(name, QtCore.QMetaType.Type.QString if VERSION >= 33800 else QtCore.QVariant.String)


def format_and_extension(driver: str, extension: str) -> Any:
    """A (driver, extension) pair for QGIS 4, whose versions expect either a plain tuple or a dedicated class."""
    pair = getattr(core, "QgsProcessingFormatExtensionPair", None)
    return pair(driver, extension) if pair else (driver, extension)


def is_null(value: Any) -> bool:
    """Whether an attribute value is NULL, which Qt 5 gives as a QVariant and Qt 6 as None."""
    return value is None or (isinstance(value, QtCore.QVariant) and value.isNull())


def position_of(event: Any) -> Any:
    """The position of a mouse event in whole pixels, on both Qt 5 and Qt 6."""
    return event.position().toPoint() if hasattr(event, "position") else event.pos()


def stop_following_project(legend: Any) -> None:
    if hasattr(legend, "setSyncMode"):
        legend.setSyncMode(_first_available("Qgis.LegendSyncMode.Manual"))
    else:
        legend.setAutoUpdateModel(False)
