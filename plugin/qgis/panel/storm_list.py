"""Finds the record's biggest storms, ranked by the mean depth at the gauges that reported."""
import heapq
import math
from typing import List, Tuple

from .tables import SeriesTable

MOST_STORMS = 10
# The length of a storm in seconds. Shorter steps are summed over this window, and a longer step is a storm by itself.
STORM_S = 86_400


def biggest_storms(table: SeriesTable) -> List[Tuple[range, float]]:
    """The steps and mean depth of each of the biggest storms, wettest first. No two storms overlap."""
    width, count = len(table.names), len(table.dates)
    # A step counts as dry if under a quarter of the median number of gauges reported, because one extreme reading would
    # dominate its mean.
    least = max(1, sorted(table.reporting)[count // 2] // 4)
    running = [0.0]
    for step, reporting in enumerate(table.reporting):
        row = table.values[step * width:(step + 1) * width]
        total = sum(row) if reporting == width else sum(value for value in row if not math.isnan(value))
        running.append(running[-1] + (total / reporting if reporting >= least else 0))
    length = min(count, max(1, round(STORM_S / (table.edges[1] - table.edges[0]))))
    windows = heapq.nlargest(2 * length * MOST_STORMS, range(count - length + 1),
                             key=lambda first: running[first + length] - running[first])
    storms: List[Tuple[range, float]] = []
    for first in windows:
        depth_mm = running[first + length] - running[first]
        if depth_mm > 0 and all(abs(first - other.start) >= length for other, _ in storms):
            storms.append((range(first, first + length), depth_mm))
    return storms[:MOST_STORMS]
