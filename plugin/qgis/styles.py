"""The looks that an output can ask for (Look in plugin/framework/parameter.h)."""
import math
from typing import Any, Callable, Dict, List, Sequence

from qgis import core
from qgis.PyQt.QtGui import QColor

from . import compat
from .rasters import enable_playback, value_range

# ColorBrewer's YlGnBu, RdBu and Set1, which colour-blind readers can tell apart, but for the last.
RAIN_COLOURS = ["#ffffd9", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84"]
ERROR_COLOURS = ["#b2182b", "#ef8a62", "#f7f7f7", "#67a9cf", "#2166ac"]
CATEGORY_COLOURS = ["#377eb8", "#e41a1c", "#ff7f00", "#984ea3", "#4daf4a", "#a65628", "#f781bf", "#999999"]
COVERAGE_COLOURS = ["#ffffff", "#225ea8"]
LINE_COLOUR = "#0c2c84"
OUTLINE_COLOUR = "#404040"


def apply_look(layer: core.QgsMapLayer, look: str, field: str) -> None:
    if look == "plain":
        return
    if isinstance(layer, core.QgsRasterLayer):
        if look == "coverage":
            _shade_raster(layer, [0, 0.25, 0.5, 0.75, 1], COVERAGE_COLOURS, "")
        else:
            _shade_raster(layer, round_breaks(*value_range(layer)), RAIN_COLOURS, " mm")
            enable_playback(layer)
    elif layer.isSpatial() and layer.fields().lookupField(field) >= 0:
        _VECTOR_LOOKS[look](layer, field)
    layer.triggerRepaint()


def round_breaks(low: float, high: float, classes: int = 7) -> List[float]:
    """Steps of 1, 2 or 5 times a power of ten that cover the range."""
    rough = (high - low) / classes or abs(high) / classes or 1
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    first = math.floor(low / step)
    return [round(index * step, 10) for index in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _ramp(colours: Sequence[str]) -> core.QgsGradientColorRamp:
    stops = [core.QgsGradientStop(index / (len(colours) - 1), QColor(colour)) for index, colour in enumerate(colours)]
    return core.QgsGradientColorRamp(QColor(colours[0]), QColor(colours[-1]), False, stops[1:-1])


def _shade_raster(layer: core.QgsRasterLayer, breaks: List[float], colours: Sequence[str], unit: str) -> None:
    ramp = _ramp(colours)
    function = core.QgsColorRampShader(breaks[0], breaks[-1], _ramp(colours), compat.LINEAR_RAMP)
    function.setColorRampItemList([
        core.QgsColorRampShader.ColorRampItem(value, ramp.color(index / (len(breaks) - 1)), f"{value:g}{unit}")
        for index, value in enumerate(breaks)])
    legend = core.QgsColorRampLegendNodeSettings()
    legend.setSuffix(unit)
    function.setLegendSettings(legend)
    shader = core.QgsRasterShader(breaks[0], breaks[-1])
    shader.setRasterShaderFunction(function)
    renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(breaks[0])
    renderer.setClassificationMax(breaks[-1])
    layer.setRenderer(renderer)


def _symbol(layer: core.QgsVectorLayer, colour: Any) -> core.QgsSymbol:
    symbol = core.QgsSymbol.defaultSymbol(layer.geometryType())
    symbol.setColor(QColor(colour))
    if isinstance(symbol, core.QgsMarkerSymbol):
        symbol.setSize(2.6)
    return symbol


def _numbers(layer: core.QgsVectorLayer, field: str) -> List[float]:
    values = layer.uniqueValues(layer.fields().lookupField(field))
    return sorted(value for value in values if isinstance(value, (int, float)) and math.isfinite(value)) or [0]


def _graduate(layer: core.QgsVectorLayer, field: str, breaks: List[float], colours: Sequence[str]) -> None:
    ramp = _ramp(colours)
    count = len(breaks) - 1
    ranges = [
        core.QgsRendererRange(low, high, _symbol(layer, ramp.color((index + 0.5) / count)), f"{low:g} – {high:g} mm")
        for index, (low, high) in enumerate(zip(breaks, breaks[1:]))]
    renderer = core.QgsGraduatedSymbolRenderer(field, ranges)
    renderer.setSourceColorRamp(ramp)
    layer.setRenderer(renderer)


def _label(layer: core.QgsVectorLayer, expression: str, colour: str, along_line: bool = False) -> None:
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
    if along_line:
        settings.placement = compat.ALONG_LINE
    layer.setLabeling(core.QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def _rainfall(layer: core.QgsVectorLayer, field: str) -> None:
    values = _numbers(layer, field)
    _graduate(layer, field, round_breaks(values[0], values[-1]), RAIN_COLOURS)


def _isohyets(layer: core.QgsVectorLayer, field: str) -> None:
    symbol = _symbol(layer, LINE_COLOUR)
    if not isinstance(symbol, core.QgsLineSymbol):
        _rainfall(layer, field)
        return
    layer.setRenderer(core.QgsSingleSymbolRenderer(symbol))
    _label(layer, f"round({core.QgsExpression.quotedColumnRef(field)}, 3)", LINE_COLOUR, along_line=True)


def _zones(layer: core.QgsVectorLayer, field: str) -> None:
    fill = {"color": "65,182,196,50", "outline_color": OUTLINE_COLOUR, "outline_width": "0.2"}
    layer.setRenderer(core.QgsSingleSymbolRenderer(core.QgsFillSymbol.createSimple(fill)))
    _label(layer, f"format_number(100 * {core.QgsExpression.quotedColumnRef(field)}, 1) || '%'", OUTLINE_COLOUR)


def _errors(layer: core.QgsVectorLayer, field: str) -> None:
    sizes = sorted(abs(value) for value in _numbers(layer, field))
    # The scale follows the bulk of the errors; the outer classes stretch to take in the few wild ones.
    inner = round_breaks(0, sizes[len(sizes) * 3 // 4], 1)[1] / 2
    side = [inner / 2, inner, 2 * inner]
    side.append(max(round_breaks(0, sizes[-1])[-1], 4 * inner))
    _graduate(layer, field, [-value for value in reversed(side)] + side, ERROR_COLOURS)


def _categories(layer: core.QgsVectorLayer, field: str) -> None:
    values = sorted(layer.uniqueValues(layer.fields().lookupField(field)), key=str)
    categories = [
        core.QgsRendererCategory(value, _symbol(layer, CATEGORY_COLOURS[index % len(CATEGORY_COLOURS)]),
                                 "" if compat.is_null(value) else str(value))
        for index, value in enumerate(values)]
    layer.setRenderer(core.QgsCategorizedSymbolRenderer(field, categories))


_VECTOR_LOOKS: Dict[str, Callable[[core.QgsVectorLayer, str], None]] = {
    "rainfall": _rainfall, "isohyets": _isohyets, "zones": _zones, "errors": _errors, "categories": _categories,
}
