"""Finds which layers are visible on a map, by rendering each at a small size and comparing it with the layers above."""
from typing import Any, List, Set

from qgis import core
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QImage

from . import compat
from .layer_order import fills

SIDE_PX = 160
# A pixel with a greater alpha than this, out of 255, counts as hiding the layers below it, whose colours would no
# longer match their legends.
HIDING_ALPHA = 160
# A layer counts as visible only if over this share of its drawn pixels are not hidden by the layers above. A mere rim
# around another map needs no legend.
LEAST_SHARE = 0.25


def seen_among(layers: List[Any], settings: core.QgsMapSettings) -> List[Any]:
    """The layers that are not mostly hidden. `layers` are ordered from the top down, and `settings` give the view."""
    small = core.QgsMapSettings(settings)
    small.setOutputSize(QSize(SIDE_PX, SIDE_PX))
    small.setFlag(compat.DRAW_LABELS, False)
    small.setBackgroundColor(QColor(0, 0, 0, 0))
    hidden: Set[int] = set()
    seen = []
    for layer in layers:
        alphas = _alphas(layer, small)
        drawn = {pixel for pixel, alpha in enumerate(alphas) if alpha}
        if len(drawn - hidden) > LEAST_SHARE * len(drawn):
            seen.append(layer)
        if fills(layer):
            hidden |= {pixel for pixel in drawn if alphas[pixel] > HIDING_ALPHA}
    return seen


def _alphas(layer: Any, settings: core.QgsMapSettings) -> bytes:
    settings.setLayers([layer])
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage().convertToFormat(QImage.Format.Format_Alpha8)
    return bytes(image.constBits().asstring(image.bytesPerLine() * image.height()))
