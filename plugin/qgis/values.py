"""Turns the value of a Processing parameter that is neither a layer nor an output into command-line words."""
import re
from typing import Any, Dict, List

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsMapLayer, QgsProcessingContext, QgsProcessingException,
    QgsProcessingOutputLayerDefinition, QgsProcessingParameterDefinition, QgsProcessingParameters, QgsProperty,
    QgsRectangle, QgsReferencedRectangle,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt

from .catalogue import Parameter
from .compat import PREFERRED_WKT, is_null
from .definitions import default_of, definition_of
from .remembered import details_of
from .resources import tr


def is_unset(value: Any) -> bool:
    if isinstance(value, QgsProcessingOutputLayerDefinition):  # a batch gives one for a blank cell too
        return bool(value.sink.staticValue() == "" or not value.sink.isActive())
    return is_null(value) or (isinstance(value, (str, list)) and not value)


def evaluated(value: Any, context: QgsProcessingContext) -> Any:
    return value.value(context.expressionContext())[0] if isinstance(value, QgsProperty) else value


def words_for(parameter: Parameter, definition: QgsProcessingParameterDefinition, value: Any,
              context: QgsProcessingContext) -> List[str]:
    """The command-line arguments for one parameter. A default value gives none, as if the flag had been omitted."""
    value = evaluated(value, context)
    if is_unset(value):
        return []
    if parameter.kind == "texts":
        lines = value if isinstance(value, list) else str(value).splitlines()
        return [f"--{parameter.flag}={line}" for line in lines if not is_unset(line)]
    if parameter.repeats and parameter.kind == "field":
        fields = value if isinstance(value, list) else str(value).split(";")
        # A saved model gives an empty list of fields back as a list of one NULL.
        names = [evaluated(field, context) for field in fields]
        return [f"--{parameter.flag}={name}" for name in names if not is_unset(name)]
    value = _read(parameter.kind, definition, value, context)
    if value == default_of(parameter) or value == "":
        return []
    if parameter.kind == "boolean":
        return [f"--{parameter.flag}" if value else f"--no-{parameter.flag}"]
    if parameter.kind in ("choice", "choices"):
        value = ",".join(parameter.choice_names[index] for index in (value if isinstance(value, list) else [value]))
    return [f"--{parameter.flag}={value}"]


def detail_words(layer: QgsMapLayer, flag: str, parameters: Dict[str, Parameter],
                 context: QgsProcessingContext) -> List[str]:
    """The command-line arguments that describe the layer given as `flag` (fields, CRS), as last set in a dialog."""
    return [word for name, value in details_of(layer).items() if name in parameters and parameters[name].parent == flag
            for word in words_for(parameters[name], definition_of(parameters[name]), value, context)]


def _read(kind: str, definition: QgsProcessingParameterDefinition, value: Any, context: QgsProcessingContext) -> Any:
    if kind == "extent":
        return _extent_text(definition, value, context)
    if isinstance(value, (QDate, QDateTime)):
        return value.toString(Qt.DateFormat.ISODate)
    if kind == "crs":
        crs = QgsProcessingParameters.parameterAsCrs(definition, value, context)
        if not crs.isValid() and isinstance(value, str):
            raise QgsProcessingException(tr("QGIS does not know the CRS {0}.").format(value))
        return crs_text(crs)
    reader = {
        "number": QgsProcessingParameters.parameterAsDouble,
        "integer": QgsProcessingParameters.parameterAsInt,
        "boolean": QgsProcessingParameters.parameterAsBoolean,
        "choice": QgsProcessingParameters.parameterAsEnum,
        "choices": QgsProcessingParameters.parameterAsEnums,
    }.get(kind, QgsProcessingParameters.parameterAsString)
    return reader(definition, {definition.name(): value}, context)


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """A CRS as an EPSG code, or else as WKT, since codes such as USER:100001 are local to one QGIS profile."""
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt(PREFERRED_WKT))


def _extent_text(definition: QgsProcessingParameterDefinition, value: Any, context: QgsProcessingContext) -> str:
    # Pass an extent typed as four numbers with no CRS to the engine unchanged, as on the command line. QGIS would
    # otherwise assign it the project's CRS.
    if isinstance(value, str) and re.fullmatch(r"[-+.\deE ]+(,[-+.\deE ]+){3}", value):
        return value
    values = {definition.name(): value}
    box = QgsProcessingParameters.parameterAsExtent(definition, values, context)
    if box.isNull():
        return ""
    numbers = f"{box.xMinimum()},{box.xMaximum()},{box.yMinimum()},{box.yMaximum()}"
    crs = QgsProcessingParameters.parameterAsExtentCrs(definition, values, context)
    is_bare = isinstance(value, QgsRectangle) and not isinstance(value, QgsReferencedRectangle)
    return f"{numbers} [{crs_text(crs)}]" if crs.isValid() and not is_bare else numbers
