"""Groups a run's results in the layer tree, below the gauges, and hides older results whose labels would show."""
import hashlib
from typing import List, Tuple

from qgis.core import (
    QgsFillSymbol, QgsLayerTreeGroup, QgsLayerTreeLayer, QgsLayerTreeNode, QgsMapLayer, QgsProject,
    QgsSimpleFillSymbolLayer, QgsSingleSymbolRenderer, QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt

from . import compat
from .remembered import is_result

# Keys of custom properties on layer tree nodes: which algorithm run's outputs a group holds, and a layer's sort
# position in its group.
RUN = "isohyet/run"
PLACE = "isohyet/place"
TOP_DOWN = [compat.POINT_GEOMETRY, compat.LINE_GEOMETRY, compat.POLYGON_GEOMETRY, None, compat.NO_GEOMETRY]


def place_in_group(layer: QgsMapLayer, project: QgsProject, run: str, title: str, place: int) -> None:
    """Move an output layer into the layer tree group of the algorithm run that made it, creating that if needed.

    `run` identifies the run, `title` names a new group, and `place` orders layers of one geometry type.
    """
    node = project.layerTreeRoot().findLayer(layer.id())
    if node is None or node.customProperty(PLACE) is not None:  # already placed by an earlier run to the same file
        return
    key = hashlib.sha256(run.encode(errors="replace")).hexdigest()[:16]
    group = next((group for group in _groups(project.layerTreeRoot()) if group.customProperty(RUN) == key), None)
    if group is None:
        # QGIS adds a layer beside the selected one, which may be in the group of an earlier run's outputs. In that case
        # create the new group beside that group, not inside it.
        parent = node.parent().parent() if node.parent().customProperty(RUN) else node.parent()
        group = parent.insertGroup(0, title)
        group.setCustomProperty(RUN, key)
    node.setCustomProperty(PLACE, place)
    above = [after for after, other in enumerate(group.findLayers(), 1)
             if other is not node and _rank(other) <= _rank(node)]
    _move(node, group, max(above, default=0))
    group.setExpanded(True)
    # Of the group's rasters and filled polygon layers, only the topmost is visible, so collapse the others' legends.
    for covered in [each for each in group.findLayers() if fills(each.layer())][1:]:
        covered.setExpanded(False)
    if fills(layer):
        _hide_labelled_results_below(_move_below_overlays(group), project)


def _groups(parent: QgsLayerTreeGroup) -> List[QgsLayerTreeGroup]:
    return [each for group in parent.findGroups() for each in (group, *_groups(group))]


def _rank(node: QgsLayerTreeLayer) -> Tuple[int, int]:
    geometry = node.layer().geometryType() if isinstance(node.layer(), QgsVectorLayer) else None
    return TOP_DOWN.index(geometry) if geometry in TOP_DOWN else 0, int(node.customProperty(PLACE, 0))


def _move(node: QgsLayerTreeNode, parent: QgsLayerTreeGroup, index: int) -> QgsLayerTreeNode:
    # Insert the clone before removing the original, because QGIS removes a layer that has no tree node.
    moved = node.clone()
    parent.insertChildNode(index, moved)
    node.parent().removeChildNode(node)
    return moved


def _layers_in(node: QgsLayerTreeNode) -> List[QgsMapLayer]:
    nodes = [node] if isinstance(node, QgsLayerTreeLayer) else node.findLayers()
    return [each.layer() for each in nodes if each.layer() is not None]


def _move_below_overlays(group: QgsLayerTreeGroup) -> QgsLayerTreeGroup:
    """Move the group below any point, line and outline layers, stopping above the first layer that fills the map."""
    siblings = group.parent().children()
    start = place = siblings.index(group) + 1
    for after, sibling in enumerate(siblings[start:], start + 1):
        if any(fills(layer) for layer in _layers_in(sibling)):
            break
        if any(layer.isSpatial() for layer in _layers_in(sibling)):
            place = after
    return _move(group, group.parent(), place) if place > start else group


def _hide_labelled_results_below(group: QgsLayerTreeGroup, project: QgsProject) -> None:
    """Untick Isohyet's labelled layers below the group, or their labels would be drawn on top of the new map."""
    nodes = project.layerTreeRoot().findLayers()
    for node in nodes[nodes.index(group.findLayers()[-1]) + 1:]:
        if isinstance(node.layer(), QgsVectorLayer) and is_result(node.layer()) and node.layer().labelsEnabled():
            node.setItemVisibilityChecked(False)


def fills(layer: QgsMapLayer) -> bool:
    """Whether the layer hides what lies under it, as a raster or a filled polygon does."""
    if not isinstance(layer, QgsVectorLayer):
        return True
    if layer.geometryType() != compat.POLYGON_GEOMETRY:
        return False
    renderer = layer.renderer()
    symbol = renderer.symbol() if isinstance(renderer, QgsSingleSymbolRenderer) else None
    return not isinstance(symbol, QgsFillSymbol) or any(
        isinstance(part, QgsSimpleFillSymbolLayer) and part.brushStyle() != Qt.BrushStyle.NoBrush
        for part in symbol.symbolLayers())
