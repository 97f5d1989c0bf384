"""The Rainfall panel's chart of rain over time, with its zooming, panning and selection by mouse and keys."""
import html
from typing import Any, List, Optional, Tuple

from qgis.PyQt.QtCore import QPoint, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPainter, QPixmap
from qgis.PyQt.QtWidgets import QApplication, QSizePolicy, QToolTip, QWidget

from .. import compat
from ..resources import tr
from . import clock
from .plot import ALIGN, GAP_STRIP_PX, INK, PAPER, Plot
from .tables import Place, SeriesTable
from .trace import Trace

SELECTION = QColor(110, 80, 220, 50)
CURSOR = QColor(0, 0, 0, 60)
NO_VIEW: clock.Span = (0, 1)
FEWEST_STEPS = 4
ZOOM_A_NOTCH = 0.6
MOST_REASONS = 3


class Chart(QWidget):
    view_changed = pyqtSignal()
    selection_changed = pyqtSignal()
    step_clicked = pyqtSignal(int)
    gauge_clicked = pyqtSignal(object)
    trace_closed = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.table: Optional[SeriesTable] = None
        self.gauges: List[Place] = []
        self.traces: List[Trace] = []
        self.view = NO_VIEW
        self.selection: Optional[clock.Span] = None
        self._cursor: Optional[clock.Span] = None
        self._picture: Optional[QPixmap] = None
        self._keys: List[Tuple[QRectF, Trace]] = []
        self._press: Optional[Tuple[QPoint, clock.Span]] = None
        self._is_dragging = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.setMinimumSize(320, 7 * self.fontMetrics().height())
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAccessibleName(tr("Hyetograph"))

    def show_table(self, table: Optional[SeriesTable], gauges: List[Place]) -> None:
        """Show another table of rain series, keeping the visible time range if the new table has steps in it."""
        if table is self.table:
            return
        self.table, self.gauges = table, gauges
        if table is not None:
            is_kept = self.view != NO_VIEW and table.steps_in(self.view)
            self.set_view(self.view if is_kept else table.span)
            self.select(self.selection)
        self.redraw()

    def show_traces(self, traces: List[Trace]) -> None:
        self.traces = traces
        self.redraw()

    def show_cursor(self, span: Optional[clock.Span]) -> None:
        self._cursor = span
        self.update()

    def redraw(self) -> None:
        self._picture = None
        self.update()

    def set_view(self, span: clock.Span) -> None:
        if self.table is None:
            return
        first, last = self.table.span
        length = min(max(span[1] - span[0], self._shortest_view()), last - first)
        start = min(max((span[0] + span[1] - length) / 2, first), last - length)
        self.view = (start, start + length)
        self.redraw()
        self.view_changed.emit()

    def show_all(self) -> None:
        if self.table is not None:
            self.set_view(self.table.span)

    def zoom(self, factor: float, about: float) -> None:
        start, end = self.view
        factor = max(factor, self._shortest_view() / (end - start))
        self.set_view((about + (start - about) * factor, about + (end - about) * factor))

    def pan(self, share: float) -> None:
        by = share * (self.view[1] - self.view[0])
        self.set_view((self.view[0] + by, self.view[1] + by))

    def select(self, span: Optional[clock.Span]) -> None:
        """Select a time span, widened to whole steps. None clears the selection."""
        steps = self.table.steps_in(span) if self.table is not None and span is not None else None
        self.selection = self.table.span_of(steps) if self.table is not None and steps else None
        self.redraw()
        self.selection_changed.emit()

    def box(self) -> QRectF:
        line, digit = self.fontMetrics().height(), self.fontMetrics().horizontalAdvance("0")
        left, right, top = line + 4 * digit + 8, line + 5 * digit + 8, 1.5 * line + 4
        bottom = line + 3 + len(self.traces) * GAP_STRIP_PX
        return QRectF(left, top, max(self.width() - left - right, 1), max(self.height() - top - bottom, 1))

    def x_of(self, time: float) -> float:
        box = self.box()
        return box.left() + (time - self.view[0]) / (self.view[1] - self.view[0]) * box.width()

    def time_at(self, x: float) -> float:
        box = self.box()
        return self.view[0] + min(max((x - box.left()) / box.width(), 0), 1) * (self.view[1] - self.view[0])

    def tip_at(self, position: QPoint) -> str:
        time = self.time_at(position.x())
        step = self.table.step_at(time) if self.table is not None else None
        if self.table is None or step is None or not self.box().contains(position.x(), position.y()):
            return ""
        if not self.traces:
            lines = [tr("{0} of {1} gauges reported").format(self.table.reporting[step], len(self.table.names))]
            lines += [gauge.label] if (gauge := self._gauge_at(position)) else []
        else:
            near = (self.time_at(position.x() - 4), self.time_at(position.x() + 4))
            lines = []
            for trace in self.traces:
                if (own := trace.table.step_at(time)) is not None:
                    lines.append(f"{trace.name}: {trace.description(own)}")
                lines += ["▼ " + flag.reason for flag in trace.flags_in(near)[:MOST_REASONS]]
        return f"<b>{self.table.step_name(step)}</b><br>" + "<br>".join(map(html.escape, lines))

    def paintEvent(self, event: Any) -> None:
        ratio = self.devicePixelRatioF()
        if self._picture is None or self._picture.size() != self.size() * ratio:
            self._picture = QPixmap(self.size() * ratio)
            self._picture.setDevicePixelRatio(ratio)
            self._picture.fill(PAPER)
            with QPainter(self._picture) as painter:
                self.draw(painter)
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            plot = Plot(painter, self.box(), self.view)
            for span, colour in ((self.selection, SELECTION), (self._cursor, CURSOR)):
                if self.table is not None and span is not None and span[0] < self.view[1] and span[1] > self.view[0]:
                    painter.fillRect(plot.band(span, 2), colour)

    def mousePressEvent(self, event: Any) -> None:
        self._press, self._is_dragging = (compat.position_of(event), self.view), False

    def mouseMoveEvent(self, event: Any) -> None:
        position = compat.position_of(event)
        if self._press is None:
            QToolTip.showText(self.mapToGlobal(position), self.tip_at(position), self)
            return
        start, view = self._press
        self._is_dragging |= abs(position.x() - start.x()) >= QApplication.startDragDistance() / 2
        if not self._is_dragging:
            return
        if event.buttons() & Qt.MouseButton.LeftButton:
            first, last = sorted((self.time_at(start.x()), self.time_at(position.x())))
            self.select((first, last))
        else:
            by = (start.x() - position.x()) / self.box().width() * (view[1] - view[0])
            self.set_view((view[0] + by, view[1] + by))

    def mouseReleaseEvent(self, event: Any) -> None:
        press, self._press = self._press, None
        if press is not None and not self._is_dragging and event.button() == Qt.MouseButton.LeftButton:
            self._click(press[0])

    def mouseDoubleClickEvent(self, event: Any) -> None:
        if self.selection is None or self.selection == self.view:
            self.show_all()
        else:
            self.set_view(self.selection)

    def wheelEvent(self, event: Any) -> None:
        turn = event.angleDelta()
        if abs(turn.x()) > abs(turn.y()):
            self.pan(-turn.x() / 1_200)
        else:
            self.zoom(ZOOM_A_NOTCH ** (turn.y() / 120), self.time_at(event.position().x()))

    def keyPressEvent(self, event: Any) -> None:
        key, middle = event.key(), sum(self.view) / 2
        if key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self.zoom(1 / ZOOM_A_NOTCH if key == Qt.Key.Key_Minus else ZOOM_A_NOTCH, middle)
        elif key in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.pan(-0.25 if key == Qt.Key.Key_Left else 0.25)
        elif key == Qt.Key.Key_Home:
            self.show_all()
        elif key == Qt.Key.Key_Escape:
            self.select(None)
        else:
            super().keyPressEvent(event)

    def _shortest_view(self) -> float:
        if self.table is None:
            return 1
        return FEWEST_STEPS * (self.table.span[1] - self.table.span[0]) / len(self.table.dates)

    def _gauge_at(self, position: QPoint) -> Optional[Place]:
        row = int((position.y() - self.box().top()) / self.box().height() * len(self.gauges))
        return self.gauges[row] if 0 <= row < len(self.gauges) else None

    def _click(self, position: QPoint) -> None:
        for key, trace in self._keys:
            if key.contains(position.x(), position.y()):
                self.trace_closed.emit(trace.place)
                return
        if self.table is None or not self.box().contains(position.x(), position.y()):
            return
        time = self.time_at(position.x())
        if self.selection is not None and not self.selection[0] <= time < self.selection[1]:
            self.select(None)
        if (step := self.table.step_at(time)) is not None:
            self.step_clicked.emit(step)
        if not self.traces and (gauge := self._gauge_at(position)):
            self.gauge_clicked.emit(gauge)

    def draw(self, painter: QPainter, is_saved: bool = False) -> None:
        """Paint the chart. With `is_saved`, for an exported picture, the legend has no close buttons."""
        painter.setFont(self.font())
        self._keys = []
        if self.table is None:
            return
        plot = Plot(painter, self.box(), self.view)
        plot.time_axis(len(self.traces), (self.table.span[1] - self.table.span[0]) / len(self.table.dates))
        if self.traces:
            plot.hyetographs(self.traces, self.width())
        else:
            plot.coverage(self.table)
        self._paint_legend(painter, self.table, "" if is_saved else " ×")

    def _paint_legend(self, painter: QPainter, table: SeriesTable, closer: str) -> None:
        """Paint the legend, with each plotted series' total over the selected time range, or else the visible one."""
        metrics, span = self.fontMetrics(), self.selection or self.view
        line, x = metrics.height(), 6.0
        title = table.period_name(table.steps_in(span))
        if not self.traces:
            title += ": " + tr("when each gauge reported")
        painter.setPen(INK)
        painter.drawText(QRectF(x, 1, self.width(), line), ALIGN.AlignLeft,
                         metrics.elidedText(title, Qt.TextElideMode.ElideRight, self.width() - 12))
        x += metrics.horizontalAdvance(title) + line
        for index, trace in enumerate(self.traces):
            room = (self.width() - x) / (len(self.traces) - index) - 1.5 * line
            figures = f": {trace.summary(span)}{closer}"
            name_room = max(int(room - metrics.horizontalAdvance(figures)), 3 * line)
            text = metrics.elidedText(trace.name, Qt.TextElideMode.ElideRight, name_room) + figures
            text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(room) + 1)
            key = QRectF(x, 1, line + metrics.horizontalAdvance(text) + 2, line)
            painter.fillRect(QRectF(x, 1 + 0.2 * line, 0.6 * line, 0.6 * line), trace.colour)
            painter.drawText(key.adjusted(0.8 * line, 0, 0, 0), ALIGN.AlignLeft, text)
            self._keys.append((key, trace))
            x = key.right() + line / 2
