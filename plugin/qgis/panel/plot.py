"""Paints the Rainfall panel's hyetographs with their running totals, and its chart of when each gauge reported."""
import math
from typing import List, Sequence

from qgis.PyQt.QtCore import QLineF, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QBrush, QColor, QImage, QPainter, QPen, QPolygonF, QTransform

from .. import colours
from ..resources import tr
from . import clock
from .tables import SeriesTable
from .trace import Trace

PAPER = QColor("#ffffff")
INK = QColor("#46535e")
GRID = QColor("#e6eaee")
FLAG = QColor("#d7191c")
REPORTED = QColor("#6baed6")
# The height of the strips under the plot, one for each plotted series, that mark its missing steps.
GAP_STRIP_PX = 3
LEAST_BAR_PX = 3
ALIGN = Qt.AlignmentFlag


class Plot:
    """Draws the chart's axes and data. A new one is created for each paint event."""

    def __init__(self, painter: QPainter, box: QRectF, view: clock.Span) -> None:
        self._painter = painter
        self._box = box
        self._view = view
        self._px_per_second = box.width() / (view[1] - view[0])
        self._line_px = painter.fontMetrics().height()

    def x(self, time: float) -> float:
        return self._box.left() + (time - self._view[0]) * self._px_per_second

    def band(self, span: clock.Span, least_px: float = 1) -> QRectF:
        left, right = self.x(max(span[0], self._view[0])), self.x(min(span[1], self._view[1]))
        return QRectF(left, self._box.top(), max(right - left, least_px), self._box.height())

    def time_axis(self, gap_strips: int, step_s: float) -> None:
        top = self._box.bottom() + gap_strips * GAP_STRIP_PX
        room = self._painter.fontMetrics().horizontalAdvance("0000-00-0000")
        for time, label in clock.ticks(self._view, int(self._box.width() / room), step_s):
            x = self.x(time)
            self._painter.setPen(GRID)
            self._painter.drawLine(QLineF(x, self._box.top(), x, top))
            self._painter.setPen(INK)
            self._painter.drawLine(QLineF(x, top, x, top + 3))
            self._painter.drawText(QRectF(x - room, top + 2, 2 * room, self._line_px), ALIGN.AlignCenter, label)

    def coverage(self, table: SeriesTable) -> None:
        """Draw when each gauge reported, one row for each. Qt's image scaling averages steps that share a pixel."""
        steps, gauges = table.steps_in(self._view), len(table.names)
        cells = bytes(table.present[steps.start * gauges:steps.stop * gauges])
        image = QImage(cells, gauges, len(steps), gauges, QImage.Format.Format_Indexed8)
        image.setColorTable([PAPER.rgb(), REPORTED.rgb()])
        image = image.scaled(min(gauges, int(self._box.height())), min(len(steps), int(self._box.width())),
                             Qt.AspectRatioMode.IgnoreAspectRatio, Qt.TransformationMode.SmoothTransformation)
        left, right = map(self.x, table.span_of(steps))
        self._painter.save()
        self._painter.setClipRect(self._box)
        self._painter.drawImage(QRectF(left, self._box.top(), right - left, self._box.height()),
                                image.transformed(QTransform(0, 1, 1, 0, 0, 0)))
        self._painter.restore()
        self._side_title(tr("Gauges"), self._box.left() - self._line_px)

    def hyetographs(self, traces: Sequence[Trace], width_px: int) -> None:
        shown = [(trace, steps) for trace in traces if (steps := trace.table.steps_in(self._view))]
        peaks = [max(trace.heights_mm[steps.start:steps.stop]) for trace, steps in shown]
        peaks += [bounds[1] for trace, steps in shown if trace.intervals for step in steps
                  if (bounds := trace.bounds_mm(step))]
        most_gaps = max(2, int(self._box.height() / (1.3 * self._line_px)))
        depths = colours.round_breaks(0, max(peaks, default=0) or 1, most_gaps)
        most_total = max((trace.total_mm(steps) for trace, steps in shown), default=0) or 1
        # Give the axis of totals as many intervals as the axis of depths, so that they share their grid lines.
        gap = _round_up(most_total / (len(depths) - 1))
        depth_px = self._depth_axis(depths, False)
        total_px = self._depth_axis([gap * index for index in range(len(depths))], True)
        self._side_title(tr("Rain (mm)"), self._line_px / 2 + 1)
        self._side_title(tr("Total (mm)"), width_px - self._line_px / 2 - 1)
        self._painter.save()
        self._painter.setClipRect(self._box.adjusted(0, -2, 0, len(traces) * GAP_STRIP_PX + 1))
        for place, (trace, steps) in enumerate(shown):
            self._bars(trace, steps, depth_px, place, len(shown))
        self._painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for trace, steps in shown:
            self._running_total(trace, steps, total_px)
            self._flags(trace)
        self._painter.restore()

    def _depth_axis(self, breaks: List[float], is_total: bool) -> float:
        """Draw the left axis of depths or the right axis of totals, and return its scale in pixels per mm."""
        box = self._box
        scale = box.height() / breaks[-1]
        for value in breaks:
            y = box.bottom() - value * scale
            if not is_total:
                self._painter.setPen(GRID if value else INK)
                self._painter.drawLine(QLineF(box.left(), y, box.right(), y))
            self._painter.setPen(INK)
            label = QRectF(box.right() + 4 if is_total else box.left() - 104, y - self._line_px, 100, 2 * self._line_px)
            self._painter.drawText(label, ALIGN.AlignVCenter | (ALIGN.AlignLeft if is_total else ALIGN.AlignRight),
                                   f"{value:g}")
        return scale

    def _side_title(self, text: str, x: float) -> None:
        self._painter.save()
        self._painter.setPen(INK)
        self._painter.translate(x, self._box.center().y())
        self._painter.rotate(-90)
        self._painter.drawText(QRectF(-200, -self._line_px, 400, 2 * self._line_px), ALIGN.AlignCenter, text)
        self._painter.restore()

    def _columns(self, steps: range) -> List[range]:
        """Split the steps into runs at least a pixel wide. Each is drawn as one bar, as high as its wettest step."""
        size = math.ceil(len(steps) / self._box.width())
        return [range(first, min(first + size, steps.stop)) for first in steps[::size]]

    def _bars(self, trace: Trace, steps: range, px_per_mm: float, place: int, count: int) -> None:
        base, edges = self._box.bottom(), trace.table.edges
        side_by_side = self._box.width() / len(steps) >= LEAST_BAR_PX * count
        bars, gaps, whiskers = [], [], []
        for column in self._columns(steps):
            left, right = self.x(edges[column.start]), self.x(edges[column.stop])
            if trace.missing(column):
                gaps.append(QRectF(left, base + 1 + place * GAP_STRIP_PX, max(right - left, 1), GAP_STRIP_PX))
            if side_by_side:
                width = 0.85 * (right - left) / count
                left += 0.075 * (right - left) + place * width
                right = left + width
            if height := max(trace.heights_mm[column.start:column.stop]) * px_per_mm:
                bars.append(QRectF(left, base - max(height, 1), max(right - left, 1), max(height, 1)))
            if trace.intervals and len(column) == 1 and (bounds := trace.bounds_mm(column.start)) and bounds[1]:
                whiskers += _whisker(left, right, base - bounds[0] * px_per_mm, base - bounds[1] * px_per_mm)
        fill = QColor(trace.colour)
        fill.setAlphaF(0.7 if side_by_side or count == 1 else 0.45)
        for bar in bars:
            self._painter.fillRect(bar, fill)
        for gap in gaps:
            self._painter.fillRect(gap, QBrush(trace.colour, Qt.BrushStyle.Dense5Pattern))
            if count == 1:
                self._painter.fillRect(QRectF(gap.left(), self._box.top(), gap.width(), self._box.height()),
                                       QColor(0, 0, 0, 18))
        self._painter.setPen(trace.colour.darker(200))
        for line in whiskers:
            self._painter.drawLine(line)

    def _running_total(self, trace: Trace, steps: range, px_per_mm: float) -> None:
        ends = [steps.start, *(column.stop for column in self._columns(steps))]
        base = self._box.bottom() + trace.running_mm[steps.start] * px_per_mm
        points = [QPointF(self.x(trace.table.edges[end]), base - trace.running_mm[end] * px_per_mm) for end in ends]
        self._painter.setPen(QPen(trace.colour.darker(150), 1.5))
        self._painter.drawPolyline(QPolygonF(points))

    def _flags(self, trace: Trace) -> None:
        top = self._box.top()
        self._painter.setPen(QPen(trace.colour.darker(150), 1))
        self._painter.setBrush(FLAG)
        for flag in trace.flags_in(self._view):
            band = self.band(flag.span)
            self._painter.fillRect(QRectF(band.left(), top - 1, band.width(), 2), FLAG)
            x = band.center().x()
            self._painter.drawPolygon(QPolygonF([QPointF(x - 4, top), QPointF(x + 4, top), QPointF(x, top + 7)]))


def _round_up(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return next(factor * power for factor in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if factor * power >= value)


def _whisker(left: float, right: float, low: float, high: float) -> List[QLineF]:
    middle, half = (left + right) / 2, min((right - left) / 4, 4)
    caps = [QLineF(middle - half, y, middle + half, y) for y in (low, high)] if half >= 1 else []
    return [QLineF(middle, low, middle, high), *caps]
