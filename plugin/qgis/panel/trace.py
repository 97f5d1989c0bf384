"""One gauge's or catchment's rain, ready to be drawn."""
import itertools
import math
from typing import List, Optional, Tuple

from qgis.PyQt.QtGui import QColor

from ..resources import tr
from . import clock
from .tables import Flag, Place, SeriesTable
from .workspace import Interval


class Trace:
    def __init__(self, place: Place, table: SeriesTable, colour: QColor) -> None:
        self.place = place
        self.name = place.label
        self.table = table
        self.colour = colour
        self.flags: List[Flag] = []
        self.intervals: List[Interval] = []
        self.depths_mm = table.column(place.column)
        self.heights_mm = [0.0 if math.isnan(depth) else depth for depth in self.depths_mm]
        # Cumulative rain up to the start of each step. A missing step adds nothing, and is counted in `_gaps`.
        self.running_mm = [0.0, *itertools.accumulate(self.heights_mm)]
        self._gaps = [0, *itertools.accumulate(map(math.isnan, self.depths_mm))]

    def total_mm(self, steps: range) -> float:
        return self.running_mm[steps.stop] - self.running_mm[steps.start]

    def missing(self, steps: range) -> int:
        return self._gaps[steps.stop] - self._gaps[steps.start]

    def bounds_mm(self, step: int) -> Optional[Tuple[float, float]]:
        for interval in self.intervals:
            row = interval.lower.step_at(self.table.edges[step])
            if row is not None and interval.lower.edges[row] == self.table.edges[step]:
                cell = row * len(interval.lower.names) + interval.lower.columns[self.place.column]
                if not math.isnan(interval.lower.values[cell]):
                    return interval.lower.values[cell], interval.upper.values[cell]
        return None

    def flags_in(self, span: clock.Span) -> List[Flag]:
        return [flag for flag in self.flags if flag.span[0] < span[1] and flag.span[1] > span[0]]

    def summary(self, span: clock.Span) -> str:
        steps = self.table.steps_in(span)
        missing = self.missing(steps) if steps else 0
        if missing == len(steps):
            return tr("no reading")
        total = depth_text(self.total_mm(steps))
        return tr("{0}, {1} missing").format(total, missing) if missing else total

    def description(self, step: int) -> str:
        depth = self.depths_mm[step]
        text = tr("no reading") if math.isnan(depth) else depth_text(depth)
        if bounds := self.bounds_mm(step):
            text += " " + tr("(90% interval: {0:.1f} to {1:.1f})").format(*bounds)
        return text


def depth_text(depth_mm: float) -> str:
    return f"{depth_mm:.0f} mm" if depth_mm >= 1_000 else f"{round(depth_mm, 2 if depth_mm < 1 else 1):g} mm"
