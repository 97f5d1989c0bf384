"""The strip under the chart: how many gauges reported over the whole record, and which part is in view."""
import math
from typing import Any

from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter
from qgis.PyQt.QtWidgets import QWidget

from .. import compat
from ..resources import tr
from .chart import Chart
from .plot import INK, PAPER, REPORTED


class Overview(QWidget):
    def __init__(self, chart: Chart) -> None:
        super().__init__()
        self._chart = chart
        self.setFixedHeight(self.fontMetrics().height())
        self.setCursor(Qt.CursorShape.SizeHorCursor)
        self.setToolTip(tr("The share of the gauges that reported, over the whole record. Drag to move the view."))
        chart.view_changed.connect(self.update)

    def paintEvent(self, event: Any) -> None:
        table, box = self._chart.table, self._chart.box()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), PAPER)
            if table is None:
                return
            height, (first, last) = self.height() - 3, table.span

            def x(time: float) -> float:
                return box.left() + (time - first) / (last - first) * box.width()

            size = math.ceil(2 * len(table.dates) / box.width())
            for step in range(0, len(table.dates), size):
                counts = table.reporting[step:step + size]
                bar = height * sum(counts) / len(counts) / len(table.names)
                left, right = x(table.edges[step]), x(table.edges[step + len(counts)])
                painter.fillRect(QRectF(left, 1 + height - bar, right - left, bar), REPORTED.lighter(120))
            left, right = map(x, self._chart.view)
            painter.setPen(INK)
            painter.setBrush(QColor(0, 0, 0, 20))
            painter.drawRect(QRectF(left, 0, max(right - left, 2), height + 1))

    def mousePressEvent(self, event: Any) -> None:
        table, box = self._chart.table, self._chart.box()
        if table is not None:
            share = (compat.position_of(event).x() - box.left()) / box.width()
            middle = table.span[0] + share * (table.span[1] - table.span[0])
            half = (self._chart.view[1] - self._chart.view[0]) / 2
            self._chart.set_view((middle - half, middle + half))

    def mouseMoveEvent(self, event: Any) -> None:
        self.mousePressEvent(event)
