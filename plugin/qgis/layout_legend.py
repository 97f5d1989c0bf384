"""Builds a print layout's legend, and shrinks it to fit the space available."""
import textwrap
from typing import Any, List

from qgis import core
from qgis.PyQt.QtGui import QFont

from . import compat
from .remembered import is_result

LETTERS = 30
# Pairs of font size in points and symbol height in mm, tried from largest to smallest until the legend fits.
SIZES = [(9, 3.5), (8, 2.8), (7, 2.2), (6, 1.6)]


def fill_legend(legend: core.QgsLayoutItemLegend, layers: List[Any], room_mm: float) -> None:
    compat.stop_following_project(legend)
    legend.setWrapString("\n")
    legend.model().rootGroup().removeAllChildren()
    for layer in layers:
        _add_entry(legend, layer)
    for points, symbol_mm in SIZES:
        legend.setSymbolHeight(symbol_mm)
        for part in compat.LEGEND_TEXTS:
            set_font(legend.rstyle(part), points, compat.VERSION >= 33000)
        legend.rstyle(compat.LEGEND_SYMBOL).setMargin(compat.TOP_MARGIN, symbol_mm / 2)
        if height_mm(legend) <= room_mm:
            return
    # If the legend is still too tall, drop the layers with the most entries, such as one with a hundred categories.
    while height_mm(legend) > room_mm and (nodes := legend.model().rootGroup().children()):
        longest = max(nodes, key=lambda node: len(legend.model().layerLegendNodes(node)))
        legend.model().rootGroup().removeChildNode(longest)


def height_mm(legend: core.QgsLayoutItemLegend) -> float:
    return float(core.QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize().height())


def set_font(target: Any, points: int, takes_formats: bool) -> None:
    font = QFont()
    font.setPointSize(points)
    if takes_formats:
        target.setTextFormat(core.QgsTextFormat.fromQFont(font))
    else:
        target.setFont(font)


def _add_entry(legend: core.QgsLayoutItemLegend, layer: Any) -> None:
    if is_result(layer):
        _use_discrete_legend(layer)
    node = legend.model().rootGroup().addLayer(layer)
    # Drop the "(period, method)" suffix from a result's name, because the layout's title already shows it.
    name = layer.name().partition(" (")[0] if is_result(layer) else layer.name()
    node.setUseLayerName(False)
    node.setName(textwrap.fill(name, LETTERS).replace("[%", "[ %"))
    entries = legend.model().layerLegendNodes(node)
    if isinstance(layer, core.QgsRasterLayer) and len(entries) > 1 and isinstance(
            entries[0], core.QgsSimpleLegendNode):  # leave out the "Band 1" entry
        core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(range(1, len(entries))))
    elif isinstance(layer.renderer(), core.QgsRuleBasedRenderer):
        # Isohyets have a rule for each date. List only the ticked rules, which are the ones drawn.
        ticked = [index for index, entry in enumerate(entries)
                  if layer.renderer().legendSymbolItemChecked(entry.data(compat.RULE_KEY) or "")
                  and "@map_start_time IS NOT" not in _filter_of(layer, entry)]
        core.QgsMapLayerLegendUtils.setLegendNodeOrder(node, ticked)
    legend.model().refreshLayerLegend(node)


def _filter_of(layer: Any, entry: Any) -> str:
    rule = layer.renderer().rootRule().findRuleByKey(entry.data(compat.RULE_KEY) or "")
    return str(rule.filterExpression()) if rule else ""


def _use_discrete_legend(layer: Any) -> None:
    """Make a raster's legend list each colour with its value, since a continuous ramp is labelled only at its ends."""
    if not isinstance(layer.renderer(), core.QgsSingleBandPseudoColorRenderer):
        return
    renderer = layer.renderer().clone()
    ramp = renderer.shader().rasterShaderFunction()
    settings = core.QgsColorRampLegendNodeSettings(ramp.legendSettings())
    settings.setUseContinuousLegend(False)
    ramp.setLegendSettings(settings)
    layer.setRenderer(renderer)
