"""The Rainfall panel, a dock for exploring a record's hyetographs and maps.

After any change, Panel.refresh() requests the data needed from the engine, and shows whatever is ready.
"""
from typing import Any, Dict, List, Optional, Tuple

from qgis.core import QgsApplication, QgsProcessingException, QgsProject
from qgis.gui import QgsMapCanvas, QgsMapToolPan
from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QDockWidget, QHBoxLayout, QLabel, QSizePolicy, QSplitter, QToolButton, QVBoxLayout, QWidget,
)

from ..catalogue import processing_name
from ..resources import tr
from . import clock
from .chart import NO_VIEW, Chart
from .inputs_bar import InputsBar, labelled, narrow_box
from .jobs import Job
from .notes import READER, Notes, headline, warnings_of
from .overview import Overview
from .picker import Click, Marks, Picker
from .picks import Picks
from .save_chart import ask_and_save
from .step_layers import StepLayers, is_step_layer, remove_step_layers
from .steps_bar import StepsBar
from .storm import add_storm, open_storm_report
from .tables import Place, SeriesTable
from .temporal import TemporalLink
from .workspace import SUMS, Maps, Readings, Record, Workspace

# For a record with up to this many readings, the catchments' series are computed before the user picks a catchment.
MOST_READINGS_TO_WORK_AHEAD = 5_000_000
# A catchment's uncertainty intervals are drawn only while the chart shows at most this many steps. With more they would
# be unreadable.
MOST_INTERVALS = 200


class Panel(QDockWidget):
    picker_deactivated = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, project: QgsProject, parent: Optional[QWidget] = None) -> None:
        super().__init__(tr("Rainfall"), parent, objectName="IsohyetPanel")
        self._canvas, self._project = canvas, project
        self.workspace: Optional[Workspace] = None
        self._closing: List[Any] = []
        self._problem = ""
        self._picks = Picks()
        self._marks = Marks(canvas)
        self._step_layers = StepLayers(project)
        self._shown_step: Optional[Tuple[Any, ...]] = None
        self._places: List[Place] = []
        self._time: Optional[float] = None
        self._storm: Optional[Tuple[clock.Span, str]] = None
        self._last_storm: List[Job] = []
        self._aggregate = "none"
        self._is_stale = self._has_new_layers = self._has_other_layers = True
        self._soon = QTimer(self, singleShot=True, timeout=self.refresh)
        self._clearing = QTimer(self, singleShot=True, timeout=self._clear_step_layers)
        self.picker = Picker(canvas)
        self._temporal = TemporalLink(canvas, self)
        self._build()
        self._connect()

    def _build(self) -> None:
        self.inputs, self.chart, self.notes, self.steps = InputsBar(self._project), Chart(), Notes(), StepsBar()
        self.status = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.details = QToolButton(objectName="details", text=tr("Details"), checkable=True, checked=True)
        self.sums, self.finder = narrow_box("sums"), narrow_box("finder")
        self.pick = QToolButton(objectName="pick", checkable=True, autoRaise=True)
        self.pick.setIcon(QgsApplication.getThemeIcon("/mActionIdentify.svg"))
        self.pick.setToolTip(tr("Click a gauge or a catchment on the map. Hold Ctrl or Shift to add it to the others."))
        row = QHBoxLayout()
        row.addWidget(self.details)
        row.addWidget(self.status, 9)
        row.addSpacing(8)
        labelled(row, tr("Sum"), self.sums)
        labelled(row, tr("Add"), self.finder)
        row.addWidget(self.pick)
        charts = QWidget()
        _stack(charts, 0, self.chart, Overview(self.chart))
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.notes)
        splitter.addWidget(charts)
        splitter.setSizes([400, 600])
        self.notes.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)
        self.setWidget(QWidget())
        layout = _stack(self.widget(), 2, self.inputs, splitter, self.steps)
        layout.insertLayout(1, row)
        layout.setStretchFactor(splitter, 1)

    def _connect(self) -> None:
        self._outside = [(self._project.layersAdded, self._layers_added),
                         (self._project.layersWillBeRemoved, self._layers_going),
                         (self._project.layerTreeRoot().nameChanged, self._renamed),
                         (self._canvas.destinationCrsChanged, self._mark),
                         (self._canvas.mapToolSet, self._tool_changed),
                         (self._canvas.temporalRangeChanged, self._temporal.follow)]
        for signal, slot in self._outside:
            signal.connect(slot)
        self.inputs.layers_changed.connect(self._inputs_changed)
        self.picker.clicked.connect(self._map_clicked)
        self.pick.clicked.connect(self.arm)
        self.details.toggled.connect(self.notes.setVisible)
        self.notes.reader_wanted.connect(self._open_reader)
        self.sums.activated.connect(self._sum_chosen)
        self.finder.activated.connect(self._found)
        self.chart.gauge_clicked.connect(self._toggle)
        self.chart.trace_closed.connect(self._toggle)
        self.chart.step_clicked.connect(self._go_to)
        self.steps.stepped.connect(self._slider_moved)
        self.steps.on_map.toggled.connect(self._stepping_toggled)
        self.steps.whole.clicked.connect(self.chart.show_all)
        self.steps.storm.clicked.connect(self._map_storm)
        self.steps.report.clicked.connect(self._open_storm_report)
        self.steps.storms.menu().aboutToShow.connect(
            lambda: self.steps.offer_storms(self.workspace.readings() if self.workspace else None))
        self.steps.storm_chosen.connect(self._show_storm)
        self.steps.save.clicked.connect(lambda: ask_and_save(self.chart))
        self._temporal.moved.connect(self._follow)
        for signal in (self.inputs.method_changed, self.chart.view_changed, self.chart.selection_changed):
            signal.connect(self.refresh_soon)

    def arm(self) -> None:
        self._canvas.setMapTool(self.picker)
        self.pick.setChecked(True)

    def first_height(self) -> int:
        """The panel's initial height: a third of the window, so that the map keeps most of a small screen."""
        return max(self.minimumSizeHint().height() + self.fontMetrics().height(), self.window().height() // 3)

    def is_busy(self) -> bool:
        return self._soon.isActive() or bool(self.workspace and self.workspace.jobs.running)

    def state(self) -> Dict[str, Any]:
        """The panel's state, to save in the project. Empty if the panel has not been used with this project."""
        if not self.inputs.state():
            return {}
        return {"layers": self.inputs.state(), "method": self.inputs.method.currentData(), "sum": self._aggregate,
                "picks": list(self._picks.colours), "view": self.chart.view, "selection": self.chart.selection,
                "time": self._time, "on_map": self.steps.on_map.isChecked()}

    def restore(self, state: Dict[str, Any]) -> None:
        """Restore the panel from a saved state. An empty state resets the panel."""
        self._drop_workspace()
        self._picks = Picks()
        for is_gauge, column in state.get("picks", []):
            self._picks.pick((is_gauge, column), True)
        self.inputs.restore(state.get("layers", {}))
        if self._engine() is not None:
            self.inputs.choose_method(state.get("method") or "")
        self._aggregate = state["sum"] if state.get("sum") in SUMS else "none"
        start, end = state.get("view", NO_VIEW)
        self.chart.view, self.chart.selection = (start, end), state.get("selection")
        self._time = state.get("time")
        self.details.setChecked(not self._picks.colours)
        # Restore "Map each step" before clearing its layers. If it is on, the layers then stay and keep their ids,
        # which a saved print layout may refer to.
        self.steps.on_map.setChecked(state.get("on_map", False))
        self._clear_step_layers()
        self._has_new_layers = self._has_other_layers = True
        self._inputs_changed()

    def shut_down(self) -> None:
        self.restore({})
        self.hide()
        self._soon.stop()
        self._canvas.unsetMapTool(self.picker)
        self.picker.deleteLater()
        for signal, slot in self._outside:
            signal.disconnect(slot)
        for thread in self._closing:
            thread.join()

    def showEvent(self, event: Any) -> None:
        self._has_other_layers = True
        self._mark()
        self.refresh_soon()

    def hideEvent(self, event: Any) -> None:
        if not event.spontaneous():
            self._marks.show([])
            if self._canvas.mapTool() is self.picker:
                self._canvas.unsetMapTool(self.picker)
                self.picker_deactivated.emit()

    def refresh_soon(self) -> None:
        self._soon.start()

    def refresh(self) -> None:
        """Request the data that the panel needs, and show what is ready.

        A hidden panel does nothing, unless "Map each step" is on or a storm's map is still being made.
        """
        if not self.isVisible() and not self.steps.on_map.isChecked() and self._storm is None:
            return
        if self._has_other_layers:
            self.inputs.follow_project(self._has_new_layers)
            self._has_new_layers = self._has_other_layers = False
        if self._is_stale:
            self._open_workspace()
        workspace, record, readings = self.workspace, None, None
        if workspace is not None:
            workspace.jobs.asked.clear()
            record = workspace.record()
            self._offer_sums(record)
            workspace.choose(self.inputs.method.currentData(), self._aggregate)
            readings = workspace.readings()
        if (table := readings.table if readings else None) is not self.chart.table:
            # When the first readings arrive, switch the map tool from panning to picking gauges. It cannot be done
            # sooner, because at start-up QGIS activates its pan tool after restoring the panel.
            if self.chart.table is None and self.isVisible() and isinstance(self._canvas.mapTool(), QgsMapToolPan):
                self.arm()
            self.chart.show_table(table, record.gauges if record else [])
            self._mark()
        if workspace is not None and record is not None and readings is not None:
            self._show_traces(workspace, record, readings)
            self._show_step(workspace, record, readings)
            self._deliver_storm(workspace)
        else:
            self.chart.show_traces([])
            self._mark()
        self.steps.setEnabled(readings is not None)
        self.steps.storm.setEnabled(self.chart.selection is not None and self._storm is None)
        self.steps.report.setEnabled(self.chart.selection is not None)
        self.steps.save.setEnabled(bool(self.chart.traces))
        self._show_messages(record)

    def _engine(self) -> Any:
        provider = QgsApplication.processingRegistry().providerById("isohyet")
        if provider is None or provider.engine is None:
            self._problem = provider.warningMessage() if provider else ""
            return None
        self.inputs.offer_methods(next(parameter for command in provider.engine.commands if command.name == "areal"
                                       for parameter in command.parameters if parameter.flag == "method"))
        return provider.engine

    def _open_workspace(self) -> None:
        self._drop_workspace()
        self._is_stale, self._problem = False, ""
        engine, layers = self._engine(), self.inputs.layers()
        if engine is None or "rain" not in layers:
            self.steps.on_map.setChecked(False)
            self._picks.clicks.clear()
            return
        try:
            self.workspace = Workspace(engine, layers, self._project)
        except QgsProcessingException as error:
            self._problem = str(error)
            return
        self.workspace.jobs.finished.connect(self.refresh_soon)
        self.workspace.jobs.progressed.connect(self._show_progress)

    def _drop_workspace(self) -> None:
        if self.workspace is not None:
            self._closing = [thread for thread in self._closing if thread.is_alive()] + [self.workspace.close()]
        self.workspace = self._storm = self._shown_step = None
        self._last_storm = []
        self._step_layers.empty()
        self.chart.show_table(None, [])
        self.chart.show_traces([])
        self._marks.show([])
        self._offer_places([])

    def _offer_sums(self, record: Optional[Record]) -> None:
        if record is None:
            return
        table = record.readings.table
        step_days, days = (table.edges[1] - table.edges[0]) / clock.DAY, (table.span[1] - table.span[0]) / clock.DAY
        labels = {"none": tr("No"), "hour": tr("Hours"), "day": tr("Days"), "month": tr("Months"), "year": tr("Years")}
        names = ["none", *(name for name, (_, least, most) in SUMS.items() if step_days < least and days >= 2 * most)]
        if names != [self.sums.itemData(index) for index in range(self.sums.count())]:
            self.sums.clear()
            for name in names:
                self.sums.addItem(labels[name], name)
        self._aggregate = self._aggregate if self._aggregate in names else "none"
        self.sums.setCurrentIndex(names.index(self._aggregate))

    def _offer_places(self, places: List[Place]) -> None:
        if [place.label for place in places] != [place.label for place in self._places]:
            self.finder.clear()
            self.finder.addItems([place.label for place in places])
            self.finder.setCurrentIndex(-1)
        self._places = places

    def _show_traces(self, workspace: Workspace, record: Record, readings: Readings) -> None:
        self._picks.resolve_clicks(workspace)
        flags = workspace.flags() or {}
        sources: List[Tuple[List[Place], SeriesTable]] = [(record.gauges, readings.table)]
        if self._picks.needs_catchments() or len(record.readings.table.values) <= MOST_READINGS_TO_WORK_AHEAD:
            if (catchments := workspace.catchments()) is not None:
                sources.insert(0, (catchments.places, catchments.table))
        self._offer_places([place for places, _ in sources for place in places])
        traces = self._picks.traces(sources)
        if traces != self.chart.traces:
            if not self.chart.traces:
                self.details.setChecked(False)
            self.chart.show_traces(traces)
            self._mark()
        for trace in traces:
            steps = trace.table.steps_in(self.chart.view)
            has_interval = not trace.place.is_gauge and len(steps) <= MOST_INTERVALS
            extras = (flags.get(trace.place.column, []) if trace.place.is_gauge else [],
                      workspace.intervals(trace.table, steps) if has_interval else [])
            if extras != (trace.flags, trace.intervals):
                trace.flags, trace.intervals = extras
                self.chart.redraw()

    def _show_step(self, workspace: Workspace, record: Record, readings: Readings) -> None:
        table, is_on = readings.table, self.steps.on_map.isChecked()
        step = table.steps_in(self.chart.view).start if self._time is None else table.step_at(self._time)
        self.steps.show_step(table, self.chart.view, step)
        self.chart.show_cursor(table.span_of(range(step, step + 1)) if is_on and step is not None else None)
        if not is_on or not record.gauges:
            return
        self._time = table.edges[step] if self._time is None and step is not None else self._time
        maps = Maps() if step is None else workspace.maps(step)
        if maps is None and workspace.jobs.running:
            return  # wait, so that the map, isohyets and readings change together
        shown = (readings, step, workspace.method)
        if shown != self._shown_step:
            if self._shown_step is None or self._shown_step[0] is not readings:
                self._temporal.offer(table, self._project)
            self._shown_step = shown
            self._step_layers.show(readings, record.gauges, step, maps or Maps())
        if step is not None and maps is not None:
            workspace.maps(min(step + workspace.batch_size(), len(table.dates) - 1))

    def _deliver_storm(self, workspace: Workspace) -> None:
        if self._storm is None:
            return
        span, period = self._storm
        if (storm := workspace.storm(span)) is not None:
            self.steps.on_map.setChecked(False)
            remove_step_layers(self._project)
            add_storm(storm, f"{period}, {self.inputs.method.currentText().partition(' (')[0]}", self._project)
        if storm is not None or not workspace.jobs.running:
            self._storm = None
            self._last_storm = [job for job in workspace.jobs.asked.values() if job.lane == "storm"]

    def _show_messages(self, record: Optional[Record]) -> None:
        jobs = [*self.workspace.jobs.asked.values(), *self._last_storm] if self.workspace else []
        self.notes.show_jobs(jobs, record, self._problem)
        errors = [text for text in (self._problem, *(job.error for job in jobs)) if text]
        if errors and errors != self.details.property("errors"):
            self.details.setChecked(True)
        self.details.setProperty("errors", errors)
        self.details.setText(tr("Details") + (" ⚠" if errors or warnings_of(jobs) else ""))
        if record is not None:
            self.status.setText(headline(record))
        else:
            self.status.setText(tr("The rain cannot be shown.") if errors else tr("Choose gauges and a rain table."))
        self._show_progress()

    def _show_progress(self) -> None:
        if self.workspace is not None and (running := list(self.workspace.jobs.running.values())):
            record = self.workspace.record()
            doing = f"{running[-1].doing}… {running[-1].messages.progress():.0f}%"
            self.status.setText(f"{doing}  {headline(record)}" if record else doing)

    def _mark(self) -> None:
        if not self.isVisible():
            return
        source = self.inputs.layers().get("gauges")
        # The gauges are already on the map if their layer has geometry or "Map each step" is on. Otherwise draw dots
        # for them, so that the user has something to click.
        is_on_map = self.steps.on_map.isChecked() or (source is not None and source.isSpatial())
        self._marks.show(self.chart.traces, [] if is_on_map else self.chart.gauges)

    def _tool_changed(self, tool: Any, old: Any = None) -> None:
        self.pick.setChecked(tool is self.picker)

    def _layers_added(self, layers: List[Any]) -> None:
        if not all(map(is_step_layer, layers)):
            self._has_new_layers = self._has_other_layers = True
            self.refresh_soon()

    def _renamed(self, node: Any, name: str) -> None:
        if any(layer.name() == name for layer in self.inputs.layers().values()):
            self._has_other_layers = True
            self.refresh_soon()

    def _layers_going(self, layers: List[Any]) -> None:
        self._has_other_layers = True
        self.refresh_soon()
        going = [self._project.mapLayer(layer) if isinstance(layer, str) else layer for layer in layers]
        if any(layer is not None and is_step_layer(layer) for layer in going):
            self.steps.on_map.setChecked(False)

    def _inputs_changed(self) -> None:
        self._is_stale = True
        self.refresh_soon()

    def _map_clicked(self, click: Click) -> None:
        if self.is_busy() or self.chart.table is not None:
            self._picks.clicks.append(click)
        self.refresh_soon()

    def _toggle(self, place: Place) -> None:
        self._picks.pick(place.key, True)
        self.refresh_soon()

    def _found(self, index: int) -> None:
        self.finder.setCurrentIndex(-1)
        if self._places[index].key not in self._picks.colours:
            self._toggle(self._places[index])

    def _sum_chosen(self) -> None:
        self._aggregate = self.sums.currentData()
        self.refresh_soon()

    def _stepping_toggled(self, is_on: bool) -> None:
        self._shown_step = None
        self._mark()
        if is_on:
            self._temporal.follow()
        else:
            # Remove the layers of "Map each step" from a timer and not now, because the project may be in the middle of
            # removing one of them.
            self._clearing.start()
        self.refresh_soon()

    def _clear_step_layers(self) -> None:
        self._clearing.stop()
        if not self.steps.on_map.isChecked():
            remove_step_layers(self._project)

    def _slider_moved(self, step: int) -> None:
        self.steps.on_map.setChecked(True)
        self._go_to(step)

    def _go_to(self, step: int) -> None:
        table = self.chart.table
        if table is not None and 0 <= step < len(table.dates):
            self._follow(table.edges[step])
            self._temporal.lead(table.edges[step])

    def _follow(self, time: float) -> None:
        self._time = time
        table, (start, end) = self.chart.table, self.chart.view
        step = table.step_at(time) if table is not None else None
        if table is not None and step is not None and step not in table.steps_in((start, end)):
            self.chart.set_view((time - (end - start) / 2, time + (end - start) / 2))
        self.refresh_soon()

    def _show_storm(self, steps: range) -> None:
        if (table := self.chart.table) is not None:
            start, end = table.span_of(steps)
            self.chart.set_view((start - 3 * (end - start), end + 3 * (end - start)))
            self.chart.select((start, end))
            self._go_to(steps.start)

    def _map_storm(self) -> None:
        table, span = self.chart.table, self.chart.selection
        record = self.workspace.record() if self.workspace else None
        if record is None or table is None or span is None:
            return
        steps = record.readings.table
        if silent := [step for step in steps.steps_in(span) if not steps.reporting[step]]:
            self._problem = tr("No gauge reported at {0}, so the selected period has no total. "
                               "Select a period without that step.").format(steps.step_name(silent[0]))
        elif not record.gauges:
            self._problem = tr("The rain table has no coordinates. Choose the gauges.")
        else:
            self._problem, self._storm = "", (span, table.period_name(table.steps_in(span)))
        self.refresh_soon()

    def _open_storm_report(self) -> None:
        if self.workspace is not None and self.workspace.record() and self.chart.selection is not None:
            open_storm_report(self.inputs.layers(), self.workspace.method,
                              self.workspace.first_and_last_date(self.chart.selection))

    def _open_reader(self) -> None:
        import processing

        layers = self.inputs.layers()
        processing.execAlgorithmDialog(READER, {
            processing_name(flag): layers[flag] for flag in ("gauges", "rain") if flag in layers})
        self._inputs_changed()


def _stack(parent: QWidget, spacing: int, *widgets: QWidget) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(spacing, 0, spacing, spacing)
    layout.setSpacing(spacing)
    for widget in widgets:
        layout.addWidget(widget)
    return layout
