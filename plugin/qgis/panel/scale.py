"""The one colour scale of rain depth that the Rainfall panel uses to map every step of a record."""
import math
from typing import List, Sequence, Tuple

from qgis.PyQt.QtGui import QColor

from .. import colours
from ..resources import tr

MOST_LEVELS = 12
SAMPLED_VALUES = 100_000
# Sets of round class limits within one power of ten, from fine to coarse. The finest that gives at most MOST_LEVELS
# limits is used, since daily rain spans several powers of ten and annual rain under one.
ROUND_LEVELS = [(1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8), (1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1, 3)]


def levels_for(values: Sequence[float], series: int) -> List[float]:
    """Round, roughly logarithmic class limits, from the 10th percentile of wet values to nearly the largest."""
    # Sample the values, which are stored step by step, at a stride that shares no factor with the number of series.
    # Otherwise the sample would include only some of the series.
    stride = len(values) // SAMPLED_VALUES + 1
    while math.gcd(stride, series) > 1:
        stride += 1
    wet = sorted(value for value in values[::stride] if value > 0)
    if not wet:
        return [1]
    low, high = wet[len(wet) // 10], wet[len(wet) - 1 - len(wet) // 5_000]
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for ladder in ROUND_LEVELS:
        rungs = [float(f"{rung}e{power}") for power in powers for rung in ladder]
        levels = [level for level in rungs if low <= level <= high]
        if len(levels) <= MOST_LEVELS:
            break
    return levels[-MOST_LEVELS:] or [float(f"{low:.2g}")]


def classes_of(levels: List[float]) -> List[Tuple[float, float, QColor, str]]:
    """The lower and upper limits, colour and label of each class. A class includes its upper limit."""
    ramp = colours.ramp_of(colours.RAIN)
    labels = [tr("up to {0:g} mm").format(levels[0]),
              *(tr("{0:g} to {1:g} mm").format(low, high) for low, high in zip(levels, levels[1:])),
              tr("over {0:g} mm").format(levels[-1])]
    ends = [-math.inf, *levels, math.inf]
    return [(ends[index], ends[index + 1], ramp.color(index / len(levels)), label)
            for index, label in enumerate(labels)]
