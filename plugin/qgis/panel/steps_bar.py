"""The Rainfall panel's bottom row: a slider over the time steps that the chart shows, and the buttons beside it."""
from typing import Optional

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QHBoxLayout, QLabel, QMenu, QPushButton, QSlider, QToolButton, QWidget

from ..resources import tr
from . import clock
from .tables import SeriesTable
from .trace import depth_text
from .workspace import Readings


class StepsBar(QWidget):
    stepped = pyqtSignal(int)
    storm_chosen = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._step = 0
        self.on_map = QCheckBox(tr("Map each step"), objectName="onMap")
        self.on_map.setToolTip(tr("Shows the step's map, its isohyets and the gauges' readings"))
        self.slider = QSlider(Qt.Orientation.Horizontal, objectName="slider", accessibleName=tr("Step"))
        self.slider.valueChanged.connect(self.stepped)
        self.date = QLabel()
        self.whole = QPushButton(tr("Whole record"), objectName="whole")
        self.storm = QPushButton(tr("Map the storm"), objectName="storm")
        self.storm.setToolTip(tr("Drag over some steps in the chart, and this maps their total, with isohyets"))
        self.report = QPushButton(tr("Report…"), objectName="report")
        self.report.setToolTip(tr("Drag over some steps in the chart, and this opens Storm report for them"))
        self.storms = QPushButton(tr("Biggest storms"), objectName="storms")
        self.storms.setMenu(QMenu(self.storms))
        self.save = QPushButton(tr("Save…"), objectName="save")
        self.save.setToolTip(tr("Saves the hyetograph in view as PNG, SVG or CSV"))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.on_map, self._arrow(-1), self.slider, self._arrow(1), self.date, self.whole, self.storms,
                       self.storm, self.report, self.save):
            row.addWidget(widget, int(widget is self.slider))

    def show_step(self, table: SeriesTable, view: clock.Span, step: Optional[int]) -> None:
        steps = table.steps_in(view)
        self._step = steps.start if step is None else step
        self.slider.blockSignals(True)
        self.slider.setRange(steps[0], steps[-1])
        self.slider.setPageStep(max(1, len(steps) // 10))
        self.slider.setValue(self._step)
        self.slider.blockSignals(False)
        self.date.setText(tr("outside the record") if step is None else table.step_name(step))

    def offer_storms(self, readings: Optional[Readings]) -> None:
        menu = self.storms.menu()
        menu.clear()
        if readings is None:
            return
        for steps, depth_mm in readings.storms:
            text = tr("{0}: {1}, mean of the gauges").format(readings.table.period_name(steps), depth_text(depth_mm))
            menu.addAction(text).triggered.connect(lambda checked, steps=steps: self.storm_chosen.emit(steps))

    def _arrow(self, by: int) -> QToolButton:
        button = QToolButton(objectName="next" if by > 0 else "previous", autoRaise=True, autoRepeat=True)
        button.setArrowType(Qt.ArrowType.RightArrow if by > 0 else Qt.ArrowType.LeftArrow)
        button.setToolTip(tr("Next step") if by > 0 else tr("Previous step"))
        button.clicked.connect(lambda: self.stepped.emit(self._step + by))
        return button
