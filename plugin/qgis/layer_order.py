"""Keeps a result that fills the map from hiding the gauges and lines that are already there."""
from qgis.core import (
    QgsFillSymbol, QgsLayerTreeLayer, QgsMapLayer, QgsProject, QgsSimpleFillSymbolLayer, QgsSingleSymbolRenderer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

from . import compat


def sink_below_points_and_lines(layer: QgsMapLayer, project: QgsProject) -> None:
    """Moves the layer down within its group, until it lies on something that fills the map too."""
    node = project.layerTreeRoot().findLayer(layer.id())
    if node is None or not _fills(layer):
        return
    group = node.parent()
    siblings = group.children()
    start = place = siblings.index(node) + 1
    for after, sibling in enumerate(siblings[start:], start + 1):
        if not isinstance(sibling, QgsLayerTreeLayer) or _fills(sibling.layer()):
            break
        if sibling.layer().isSpatial():
            place = after
    if place > start:
        group.insertChildNode(place, node.clone())
        group.removeChildNode(node)


def _fills(layer: QgsMapLayer) -> bool:
    if not isinstance(layer, QgsVectorLayer):
        return True
    if layer.geometryType() != compat.POLYGON_GEOMETRY:
        return False
    renderer = layer.renderer()
    symbol = renderer.symbol() if isinstance(renderer, QgsSingleSymbolRenderer) else None
    return not isinstance(symbol, QgsFillSymbol) or any(
        isinstance(part, QgsSimpleFillSymbolLayer) and part.brushStyle() != Qt.BrushStyle.NoBrush
        for part in symbol.symbolLayers())
