"""Styles vector outputs, by the kind of style that each declares (Look, in plugin/framework/parameter.h)."""
import math
import re
from typing import Any, Callable, Dict, List, Sequence, Tuple

from qgis import core
from qgis.PyQt.QtGui import QColor

from . import colours, compat
from .resources import tr
from .wording import unit_per

quoted = core.QgsExpression.quotedColumnRef
ZONE_OPACITY = 0.3
SHORTEST_LABELLED_LINE_MM = 40
MOST_LABELLED_POINTS = 40
LABEL_ROOM_M = 0.025
UNITS = ("mm", "inch", "percent", "spi")
# Matches design-depth fields such as T100_6h (100 years, 6 hours). Their names depend on the user's return periods and
# durations, so the engine cannot declare in advance which field to style by.
DESIGN_DEPTH = re.compile(r"T\d+_\w+")


def style_vector(layer: core.QgsVectorLayer, look: str, field: str, per: str = "") -> None:
    """Style a vector output by the values of `field`, as `look` says, such as "rainfall" or "isohyets".

    `per` is the time that a depth covers, such as "month".
    """
    if not layer.isSpatial():
        return
    if look == "plain":
        if depths := list(filter(DESIGN_DEPTH.fullmatch, layer.fields().names())):
            _rainfall(layer, depths[-1])  # the longest duration and return period
        return
    # The declared field name ends in _mm, but the layer may be in inches or hold a drought index, so try each unit's
    # suffix in turn.
    for name in (re.sub("_mm$", f"_{unit}", field) for unit in UNITS):
        if layer.fields().lookupField(name) >= 0:
            if look == "rainfall":
                _rainfall(layer, name, per)
            elif look == "isohyets":
                _isohyets(layer, name, per)
            else:
                _LOOKS[look](layer, name)
            return


def style_gauges(layer: core.QgsVectorLayer) -> None:
    dot = {"color": colours.OUTLINE, "outline_color": "white", "size": "1.5"}
    layer.setRenderer(core.QgsSingleSymbolRenderer(core.QgsMarkerSymbol.createSimple(dot)))


def show_design_depth(layer: core.QgsVectorLayer, field: str) -> None:
    """Restyle a point layer of design depths by `field`, so that it agrees with the map made from that field."""
    if DESIGN_DEPTH.fullmatch(field) and field in layer.fields().names():
        _rainfall(layer, field)
        layer.triggerRepaint()


def _rainfall(layer: core.QgsVectorLayer, field: str, per: str = "") -> None:
    values = _numbers(layer, field)
    breaks = colours.round_breaks(values[0], values[-1])
    _graduate(layer, field, list(zip(breaks, breaks[1:])), colours.RAIN, per=per)
    # Draw the largest polygons first, so that a nested catchment is not hidden by the one around it.
    layer.renderer().setOrderBy(core.QgsFeatureRequest.OrderBy([core.QgsFeatureRequest.OrderByClause("$area", False)]))
    layer.renderer().setOrderByEnabled(True)
    decimals = (1 if values[-1] < 100 else 0) if _unit(field) == "mm" else 2
    depth = f"format_number({quoted(field)}, {decimals}) || ' {_unit(field)}'"
    placing: Dict[str, Any] = {}
    if layer.geometryType() == compat.POINT_GEOMETRY:
        placing["placement"] = compat.AROUND_POINT
        if layer.featureCount() > MOST_LABELLED_POINTS:
            placing.update(scaleVisibility=True, minimumScale=_scale_for_labels(layer), maximumScale=0)
    _label(layer, f"{quoted(_name_field(layer))} || '\\n' || {depth}", colours.OUTLINE, **placing)
    _draw_null_features(layer, field)


def _scale_for_labels(points: core.QgsVectorLayer) -> float:
    """The map scale at which the points' mean spacing leaves enough room to label them."""
    ruler = core.QgsDistanceArea()
    ruler.setSourceCrs(points.crs(), points.transformContext())
    ruler.setEllipsoid("EPSG:7030")
    area_m2 = ruler.measureArea(core.QgsGeometry.fromRect(points.extent()))
    return math.sqrt(area_m2 / points.featureCount()) / LABEL_ROOM_M


def _draw_null_features(layer: core.QgsVectorLayer, field: str) -> None:
    """Add a grey class for features whose field is NULL, which a graduated style would not draw."""
    if not any(map(compat.is_null, layer.uniqueValues(layer.fields().lookupField(field)))):
        return
    renderer = core.QgsRuleBasedRenderer.convertFromRenderer(layer.renderer())
    renderer.rootRule().appendChild(core.QgsRuleBasedRenderer.Rule(
        _symbol(layer, colours.NO_VALUE), filterExp=f"{quoted(field)} IS NULL", label=tr("No value")))
    layer.setRenderer(renderer)


def _isohyets(layer: core.QgsVectorLayer, field: str, per: str) -> None:
    symbol = _symbol(layer, colours.LINE)
    if isinstance(symbol, core.QgsLineSymbol):
        symbol.setWidth(0.15)
        layer.setRenderer(core.QgsSingleSymbolRenderer(symbol))
        _label(layer, f"round({quoted(field)}, 3)", colours.LINE, placement=compat.ALONG_LINE,
               minFeatureSize=SHORTEST_LABELLED_LINE_MM)
        return
    low, high = f"min_{_unit(field)}", f"max_{_unit(field)}"
    request = core.QgsFeatureRequest().setSubsetOfAttributes([low, high], layer.fields())
    ranges = sorted({(area[low], area[high]) for area in layer.getFeatures(request)})
    _graduate(layer, field, ranges, colours.RAIN, colours.LINE, per if _unit(field) in ("mm", "inch") else "")


def _zones(layer: core.QgsVectorLayer, field: str) -> None:
    _categories(layer, _name_field(layer), ZONE_OPACITY)
    _label(layer, f"format_number(100 * {quoted(field)}, 1) || '%'", colours.OUTLINE, fitInPolygonOnly=True)


def _errors(layer: core.QgsVectorLayer, field: str) -> None:
    sizes = sorted(abs(value) for value in _numbers(layer, field))
    # Base the colour classes on the upper quartile of the absolute errors, and stretch the outer classes to include the
    # outliers.
    inner = colours.round_breaks(0, sizes[len(sizes) * 3 // 4], 1)[1] / 2
    side = [inner / 2, inner, 2 * inner, max(colours.round_breaks(0, sizes[-1])[-1], 4 * inner)]
    breaks = [-value for value in reversed(side)] + side
    _graduate(layer, field, list(zip(breaks, breaks[1:])), colours.ERRORS)


def _categories(layer: core.QgsVectorLayer, field: str, opacity: float = 1) -> None:
    categories = []
    for index, value in enumerate(sorted(layer.uniqueValues(layer.fields().lookupField(field)), key=str)):
        colour = QColor(colours.STATUSES.get(str(value), colours.CATEGORIES[index % len(colours.CATEGORIES)]))
        colour.setAlphaF(opacity)
        label = "" if compat.is_null(value) else str(value)
        categories.append(core.QgsRendererCategory(value, _symbol(layer, colour), label))
    layer.setRenderer(core.QgsCategorizedSymbolRenderer(field, categories))


_LOOKS: Dict[str, Callable[[core.QgsVectorLayer, str], None]] = {
    "zones": _zones, "errors": _errors, "categories": _categories,
}


def _unit(field: str) -> str:
    return next((unit for unit in UNITS if field.endswith(f"_{unit}")), "mm")


def _name_field(layer: core.QgsVectorLayer) -> str:
    """The layer's name field: its first non-numeric field, which skips any feature id that the format adds."""
    return str(next(field.name() for field in layer.fields() if not field.isNumeric()))


def _numbers(layer: core.QgsVectorLayer, field: str) -> List[float]:
    values = layer.uniqueValues(layer.fields().lookupField(field))
    return sorted(value for value in values if isinstance(value, (int, float)) and math.isfinite(value)) or [0]


def _symbol(layer: core.QgsVectorLayer, colour: Any, outline: str = colours.OUTLINE) -> core.QgsSymbol:
    symbol = core.QgsSymbol.defaultSymbol(layer.geometryType())
    symbol.setColor(QColor(colour))
    if isinstance(symbol, core.QgsMarkerSymbol):
        symbol.setSize(2.6)
    if not isinstance(symbol, core.QgsLineSymbol):
        symbol.symbolLayer(0).setStrokeColor(QColor(outline))
    return symbol


def _graduate(layer: core.QgsVectorLayer, field: str, classes: List[Tuple[float, float]], shades: Sequence[str],
              outline: str = colours.OUTLINE, per: str = "") -> None:
    ramp = colours.ramp_of(shades)
    unit = unit_per(_unit(field), per) + (f" ({field})" if DESIGN_DEPTH.fullmatch(field) else "")
    ranges = [
        core.QgsRendererRange(low, high, _symbol(layer, ramp.color((index + 0.5) / len(classes)), outline),
                              f"{low:g} to {high:g} {unit}")
        for index, (low, high) in enumerate(classes)]
    renderer = core.QgsGraduatedSymbolRenderer(field, ranges)
    renderer.setSourceColorRamp(ramp)
    layer.setRenderer(renderer)


def _label(layer: core.QgsVectorLayer, expression: str, colour: str, **placing: Any) -> None:
    halo = core.QgsTextBufferSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text = core.QgsTextFormat()
    text.setSize(8)
    text.setColor(QColor(colour))
    text.setBuffer(halo)
    settings = core.QgsPalLayerSettings()
    settings.fieldName = expression
    settings.isExpression = True
    settings.setFormat(text)
    for name, value in {"placement": compat.HORIZONTAL, **placing}.items():
        setattr(settings, name, value)
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)
