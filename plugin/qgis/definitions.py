"""Turns a parameter that the engine declares into a standard Processing parameter definition."""
from typing import Any, Callable, Dict, List

from qgis import core
from qgis.core import QgsProcessingParameterDefinition as Definition

from . import compat
from .catalogue import Parameter, processing_name
from .resources import tr

LARGEST_INTEGER = 2**31 - 1


def definition_of(parameter: Parameter) -> Definition:
    # QGIS's model designer marks a saved model invalid if it lacks a non-optional parameter, even one with a default. A
    # parameter with a default that a later release adds is always advanced, so advanced ones are made optional.
    optional = parameter.need != "required" and (parameter.advanced or not parameter.default)
    options: Dict[str, Any] = {"optional": optional}
    if parameter.is_output:
        options["createByDefault"] = parameter.need != "optional"
    definition = _BUILDERS[parameter.kind](parameter, parameter.name, tr(parameter.label), **options)
    definition.setHelp(tr(parameter.help) + (" " + tr("One on each line.") if parameter.kind == "texts" else ""))
    if parameter.advanced:
        definition.setFlags(definition.flags() | compat.ADVANCED)
    return definition


def default_of(parameter: Parameter) -> Any:
    """The parameter's declared default, converted to the type that Processing uses for it."""
    if parameter.kind == "boolean":
        return parameter.default == "true"
    if not parameter.default:
        return None
    if parameter.kind == "choices":
        return [parameter.choice_names.index(name) for name in parameter.default.split(",")]
    readers: Dict[str, Callable[[str], Any]] = {"number": float, "integer": int, "choice": parameter.choice_names.index}
    return readers.get(parameter.kind, str)(parameter.default)


def _plain(kind: Any, **fixed: Any) -> Callable[..., Definition]:
    return lambda parameter, *names, **options: kind(*names, defaultValue=default_of(parameter), **fixed, **options)


def _field(parameter: Parameter, *names: str, **options: Any) -> Definition:
    return core.QgsProcessingParameterField(
        *names, default_of(parameter), parentLayerParameterName=processing_name(parameter.parent),
        allowMultiple=parameter.repeats, **options)


def _number(parameter: Parameter, *names: str, **options: Any) -> Definition:
    whole = parameter.kind == "integer"
    definition = core.QgsProcessingParameterNumber(
        *names, compat.INTEGER if whole else compat.DOUBLE, default_of(parameter), **options)
    if parameter.minimum is not None or parameter.positive:
        definition.setMinimum(parameter.minimum or int(whole and parameter.positive))
    if parameter.maximum is not None:
        definition.setMaximum(min(parameter.maximum, LARGEST_INTEGER) if whole else parameter.maximum)
    if parameter.label.endswith(("(m)", "(mm)", "(%)")):
        definition.setMetadata({"widget_wrapper": {"decimals": 3}})
    return definition


def _boolean(parameter: Parameter, *names: str, **options: Any) -> Definition:
    return core.QgsProcessingParameterBoolean(*names, default_of(parameter), optional=parameter.advanced)


def _enum(parameter: Parameter, *names: str, **options: Any) -> Definition:
    labels = [tr(choice["label"]) for choice in parameter.choices]
    return core.QgsProcessingParameterEnum(
        *names, labels, allowMultiple=parameter.kind == "choices", defaultValue=default_of(parameter), **options)


def _file_filter(extensions: List[str]) -> str:
    known = [tr("{0} files").format(extension.upper()) + f" (*.{extension})" for extension in extensions]
    return ";;".join(known + [tr("All files") + " (*.*)"])


def _file(parameter: Parameter, *names: str, **options: Any) -> Definition:
    return core.QgsProcessingParameterFile(*names, fileFilter=_file_filter(parameter.extensions), **options)


def _file_out(parameter: Parameter, *names: str, **options: Any) -> Definition:
    extensions = ["html"] if parameter.kind == "html_out" else parameter.extensions
    return core.QgsProcessingParameterFileDestination(*names, _file_filter(extensions), **options)


_BUILDERS: Dict[str, Callable[..., Definition]] = {
    # An input of points accepts any vector layer. If it were limited to point layers, QGIS would not offer tables that
    # hold coordinates but have no geometry.
    "points": _plain(core.QgsProcessingParameterFeatureSource, types=[compat.TABLE]),
    "table": _plain(core.QgsProcessingParameterFeatureSource, types=[compat.TABLE]),
    "polygons": _plain(core.QgsProcessingParameterFeatureSource, types=[compat.POLYGONS]),
    "raster": _plain(core.QgsProcessingParameterRasterLayer),
    "grid": _plain(core.QgsProcessingParameterRasterLayer),
    "file": _file,
    "folder": _plain(core.QgsProcessingParameterFile, behavior=compat.FOLDER),
    "field": _field,
    "number": _number,
    "integer": _number,
    "boolean": _boolean,
    "choice": _enum,
    "choices": _enum,
    "text": _plain(core.QgsProcessingParameterString),
    "texts": _plain(core.QgsProcessingParameterString, multiLine=True),
    # Dates are entered as text, because a calendar widget cannot express "1961" or "1961-06", and is slow to page back.
    "date": _plain(core.QgsProcessingParameterString),
    "crs": _plain(core.QgsProcessingParameterCrs),
    "extent": _plain(core.QgsProcessingParameterExtent),
    "table_out": _plain(core.QgsProcessingParameterVectorDestination, type=compat.TABLE),
    "vector_out": _plain(core.QgsProcessingParameterVectorDestination),
    "raster_out": _plain(core.QgsProcessingParameterRasterDestination),
    "html_out": _file_out,
    "file_out": _file_out,
    "folder_out": _plain(core.QgsProcessingParameterFolderDestination),
}
