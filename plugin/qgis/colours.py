"""Colours and class breaks for styling the output layers."""
import math
from typing import List, Sequence

from qgis.core import QgsGradientColorRamp, QgsGradientStop
from qgis.PyQt.QtGui import QColor

# ColorBrewer palettes: YlGnBu for rain and RdBu for errors, both safe for colour-blind readers, and Set1 for
# categories.
RAIN = ["#ffffd9", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84"]
ERRORS = ["#b2182b", "#ef8a62", "#f7f7f7", "#67a9cf", "#2166ac"]
CATEGORIES = ["#377eb8", "#e41a1c", "#ff7f00", "#984ea3", "#4daf4a", "#a65628", "#f781bf", "#999999"]
STATUSES = {"ok": "#377eb8", "suspect": "#ff7f00", "faulty": "#e41a1c", "unchecked": "#999999"}
# ColorBrewer palettes: BrBG for drought indices, from dry to wet, and BuPu for return periods.
DRY_TO_WET = ["#8c510a", "#d8b365", "#f6e8c3", "#f5f5f5", "#c7eae5", "#5ab4ac", "#01665e"]
RARITY = ["#f7fcfd", "#e0ecf4", "#bfd3e6", "#9ebcda", "#8c96c6", "#8c6bb1", "#88419d", "#6e016b"]
COVERAGE = ["#ffffff", "#225ea8"]
NO_VALUE = "#bbbbbb"
LINE = "#0c2c84"
OUTLINE = "#404040"


def ramp_of(colours: Sequence[str]) -> QgsGradientColorRamp:
    stops = [QgsGradientStop(index / (len(colours) - 1), QColor(colour)) for index, colour in enumerate(colours)]
    return QgsGradientColorRamp(QColor(colours[0]), QColor(colours[-1]), False, stops[1:-1])


def round_breaks(low: float, high: float, classes: int = 7) -> List[float]:
    """Class breaks that cover the range, at an interval of 1, 2 or 5 times a power of ten."""
    rough = (high - low) / classes or abs(high) / classes or 1
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough)
    first = math.floor(low / step)
    return [round(index * step, 10) for index in range(first, max(math.ceil(high / step), first + 1) + 1)]
