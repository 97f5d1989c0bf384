"""Runs the engine to compute what the panel shows, for one choice of layers.

No method blocks: each returns its result if that is ready, or else starts a background job and returns None.
"""
import contextlib
import itertools
import json
import shutil
import tempfile
import threading
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Dict, Hashable, List, Optional, Tuple

from osgeo import gdal
from qgis.core import QgsGeometry, QgsMapLayer, QgsProcessingContext, QgsProcessingUtils, QgsProject

from ..definitions import definition_of
from ..engine import Engine, EngineError
from ..gauge_network import GaugeNetwork
from ..importer.offer import offer_import
from ..inputs import LAYER_INPUTS, LayerInput
from ..resources import tr
from ..run import LayoutRefused, run_engine
from ..values import detail_words
from ..wording import Parts, in_dialog_terms
from . import clock
from .jobs import Jobs, Messages
from .scale import levels_for
from .storm_list import biggest_storms
from .tables import Flag, Place, SeriesTable, read_features, read_flags, read_places

# For each period that the panel can sum over, by its --aggregate name: the matching --step of the `read` command, and
# the period's least and greatest length in days.
SUMS = {"hour": ("1h", 1 / 24, 1 / 24), "day": ("1d", 1, 1), "month": ("1month", 28, 31), "year": ("1year", 365, 366)}
# These interpolation methods are fitted once to the whole record. The panel maps a few steps at a time, and fitting
# each time would make a step's map depend on which steps were mapped with it.
FITTED_METHODS = ("auto", "kriging", "irbfn")
METHODS_WITH_INTERVALS = ("auto", "kriging")
MOST_MAPS_A_BATCH = 12
MOST_STEPS_A_BATCH = 400
KEPT_BATCHES = 40
INTERVALS_A_BATCH = 400


@dataclass(frozen=True)
class Readings:
    table: SeriesTable
    levels: List[float]

    @cached_property
    def storms(self) -> List[Tuple[range, float]]:
        return biggest_storms(self.table)


@dataclass(frozen=True)
class Record:
    readings: Readings
    gauges: List[Place]
    report: Path

    @property
    def day_start_s(self) -> float:
        """The time of day at which the record's days start, in seconds, or 0 if its steps are under a day.

        It is added to the dates of the engine's sums, which are written without a time.
        """
        start, end = self.readings.table.edges[:2]
        return start % clock.DAY if end - start >= clock.DAY else 0


@dataclass(frozen=True)
class Catchments:
    table: SeriesTable
    places: List[Place]


@dataclass(frozen=True)
class Interval:
    lower: SeriesTable
    upper: SeriesTable


@dataclass(frozen=True)
class Maps:
    """The maps and isohyets of a batch of consecutive steps, by start time. A step with no readings may lack them."""
    raster: Optional[Path] = None
    bands: Dict[float, int] = field(default_factory=dict)
    isohyets: Dict[float, List[Tuple[float, QgsGeometry]]] = field(default_factory=dict)


@dataclass(frozen=True)
class Storm:
    raster: Path
    isohyets: Path
    network: GaugeNetwork


class Workspace:
    def __init__(self, engine: Engine, layers: Dict[str, QgsMapLayer], project: QgsProject) -> None:
        """`layers` are the input layers by flag, such as "rain". The user may remove them once this call returns."""
        self.jobs = Jobs()
        self.method = "auto"
        self.aggregate = "none"
        self._engine = engine
        self._folder = _new_folder()
        self._numbers = itertools.count()
        self._batches: List[Hashable] = []
        self._copies: Dict[str, str] = {}
        context = QgsProcessingContext()
        context.setProject(project)
        self._parameters = {parameter.flag: parameter for command in engine.commands if command.name == "areal"
                            for parameter in command.parameters}
        self._inputs: Dict[str, LayerInput] = {}
        # The flags that describe each layer (fields, CRS, unit), as the user last set them in a dialog.
        self._details: Dict[str, List[str]] = {}
        for flag, layer in layers.items():
            parameter = self._parameters[flag]
            self._inputs[flag] = LAYER_INPUTS[parameter.kind](definition_of(parameter), layer, context, engine.formats)
            self._details[flag] = detail_words(layer, flag, self._parameters, context)

    def close(self) -> threading.Thread:
        """Cancel all jobs. Returns a thread that waits for the engine to stop and then removes the temporary files."""
        threads = self.jobs.cancel()

        def clear_up() -> None:
            for thread in threads:
                thread.join()
            shutil.rmtree(self._folder, ignore_errors=True)

        clearing = threading.Thread(target=clear_up, daemon=True)
        clearing.start()
        return clearing

    def choose(self, method: str, aggregate: str) -> None:
        """Set the method and aggregation, and cancel the running jobs that only the previous choice needed."""
        if (method, aggregate) != (self.method, self.aggregate):
            self.jobs.abandon(["catchments", "interval", "maps", *(["model"] if method != self.method else [])])
        self.method, self.aggregate = method, aggregate

    def record(self) -> Optional[Record]:
        def read(messages: Messages) -> Record:
            words = [word for flag in ("gauges", "rain") for word in self._copy(flag, messages)]
            table, gauges, report = (self._folder / name for name in ("rain.csv", "gauges.gpkg", "read.html"))
            self._run(["read", *words], messages, output=table, summary=gauges, report=report)
            for clean, flag in ((table, "rain"), (gauges, "gauges")):
                self._copies[str(clean)] = self._inputs.get(flag, self._inputs["rain"]).name
            readings = _readings(SeriesTable(table))
            return Record(readings, read_places(gauges, readings.table, True), report)

        return self.jobs.ask("record", "record", tr("Reading"), read)

    def readings(self) -> Optional[Readings]:
        """The gauges' readings under the chosen aggregation, or None if they are not ready yet."""
        record, aggregate = self.record(), self.aggregate
        if record is None or aggregate == "none":
            return record.readings if record else None

        def add_up(messages: Messages) -> Readings:
            step, _, days = SUMS[aggregate]
            table = self._file("csv")
            self._run(["read", *self._record_words(), f"--step={step}"], messages, output=table)
            return _readings(SeriesTable(table, days * clock.DAY))

        return self.jobs.ask(("readings", aggregate), "record", tr("Summing"), add_up)

    def flags(self) -> Optional[Dict[str, List[Flag]]]:
        record = self.record()
        if record is None or not record.gauges:
            return None
        steps = record.readings.table

        def check(messages: Messages) -> Dict[str, List[Flag]]:
            table = self._file("csv")
            self._run(["check", *self._record_words()], messages, output=table)
            return read_flags(table, steps)

        return self.jobs.ask("flags", "flags", tr("Checking the gauges"), check)

    def catchments(self) -> Optional[Catchments]:
        words, aggregate = self._areal_words(), self.aggregate
        if words is None:
            return None
        command, day_start_s = words, self._record().day_start_s

        def average(messages: Messages) -> Catchments:
            series, outlines = self._file("csv"), self._file("gpkg")
            self._run(command, messages, output=series, summary=outlines)
            table = SeriesTable(series, SUMS.get(aggregate, SUMS["day"])[2] * clock.DAY, day_start_s)
            return Catchments(table, read_places(outlines, table, False))

        return self.jobs.ask(("catchments", self.method, aggregate), "catchments", tr("Averaging over the catchments"),
                             average)

    def intervals(self, table: SeriesTable, steps: range) -> List[Interval]:
        """The catchments' uncertainty intervals that are ready for these steps of `table`.

        They are computed in the background, INTERVALS_A_BATCH steps at a time.
        """
        words = self._areal_words()
        if words is None or _method_of(self.method) not in METHODS_WITH_INTERVALS or not steps:
            return []
        found = []
        for first in range(steps.start - steps.start % INTERVALS_A_BATCH, steps.stop, INTERVALS_A_BATCH):
            batch = range(first, min(first + INTERVALS_A_BATCH, len(table.dates)))
            found.append(self._interval([*words, *self._date_words(table.span_of(batch))], first))
        return [interval for interval in found if interval is not None]

    def maps(self, step: int) -> Optional[Maps]:
        """The maps of the run of consecutive steps, computed together, that includes `step`. None if not ready yet."""
        record, readings, words = self.record(), self.readings(), self._estimate_words()
        if record is None or readings is None or words is None:
            return None
        table, size = readings.table, self.batch_size()
        first = step - step % size
        batch = range(first, min(first + size, len(table.dates)))
        steps = record.readings.table
        sums = [steps.steps_in(table.span_of(range(each, each + 1))) for each in batch]
        if not any(all(steps.reporting[term] for term in terms) for terms in sums):
            return Maps()
        command = ["surface", *words, f"--aggregate={self.aggregate}", *self._date_words(table.span_of(batch))]
        levels = ",".join(map(str, readings.levels))
        key = ("maps", self.method, self.aggregate, first)
        self._keep_batch(key)
        return self.jobs.ask(key, "maps", tr("Mapping"), lambda messages: self._map(command, levels, messages))

    def batch_size(self) -> int:
        record, readings = self.record(), self.readings()
        if record is None or readings is None:
            return 1
        terms = len(record.readings.table.dates) / len(readings.table.dates)
        return max(1, min(MOST_MAPS_A_BATCH, int(MOST_STEPS_A_BATCH / terms)))

    def storm(self, span: clock.Span) -> Optional[Storm]:
        """The map and isohyets of the total rain over `span`, or None if they are not ready yet.

        The result is returned only once, and its files are kept when the workspace is closed.
        """
        words = self._estimate_words()
        if words is None:
            return None
        command = ["surface", *words, *self._date_words(span), "--aggregate=period", "--through-gauges"]

        def draw(messages: Messages) -> Storm:
            folder = _new_folder()
            raster, lines = folder / "storm.tif", folder / "isohyets.gpkg"
            results = self._run(command, messages, output=raster)
            self._run(["isohyets", f"--surface={raster}"], messages, output=lines)
            return Storm(raster, lines, GaugeNetwork.taken_from(results))

        key = ("storm", self.method, span)
        storm = self.jobs.ask(key, "storm", tr("Mapping the storm"), draw)
        self.jobs.done.pop(key, None)
        return storm

    def first_and_last_date(self, span: clock.Span) -> Tuple[str, str]:
        """The dates of the first and last steps in `span`, in the record's own steps whatever aggregation is shown."""
        table = self._record().readings.table
        steps = table.steps_in(span)
        return table.dates[steps[0]], table.dates[steps[-1]]

    def _interval(self, command: List[str], first: int) -> Optional[Interval]:
        day_start_s = self._record().day_start_s

        def bound(messages: Messages) -> Interval:
            lower, upper = self._file("csv"), self._file("csv")
            self._run(command, messages, output=self._file("csv"), lower=lower, upper=upper)
            return Interval(*(SeriesTable(path, day_start_s=day_start_s) for path in (lower, upper)))

        return self.jobs.ask(("interval", self.method, self.aggregate, first), "interval", tr("Finding intervals"),
                             bound)

    def _map(self, command: List[str], levels: str, messages: Messages) -> Maps:
        raster, lines = self._file("tif"), self._file("gpkg")
        self._run(command, messages, output=raster)
        self._run(["isohyets", f"--surface={raster}", "--band=all", f"--levels={levels}"], messages, output=lines)
        dataset = gdal.Open(str(raster))
        day_start_s = self._record().day_start_s
        maps = Maps(raster, {clock.parse(dataset.GetRasterBand(number).GetMetadataItem("DATE"), day_start_s): number
                             for number in range(1, dataset.RasterCount + 1)})
        for fields, line in read_features(lines)[0]:
            maps.isohyets.setdefault(clock.parse(fields["date"], day_start_s), []).append((fields["rain_mm"], line))
        _remove(lines)
        return maps

    def _keep_batch(self, key: Hashable) -> None:
        """Mark the maps under `key` as just used, and delete the oldest, so that playback does not fill the disk."""
        self._batches = [each for each in self._batches if each != key and each in self.jobs.done] + [
            job.key for job in self.jobs.running.values() if job.lane == "maps" and job.key != key] + [key]
        for old in self._batches[:-KEPT_BATCHES]:
            if (maps := self.jobs.done.pop(old).result) is not None:
                _remove(maps.raster)

    def _record(self) -> Record:
        """The record, which must already have been read. Safe to call from any thread."""
        return self.jobs.done["record"].result

    def _record_words(self) -> List[str]:
        """The flags that give the engine the panel's clean copy of the record, with its unit and timing stated."""
        gauges = [f"--gauges={self._folder / 'gauges.gpkg'}"] if self._record().gauges else []
        return [*gauges, f"--rain={self._folder / 'rain.csv'}", "--unit=mm", "--readings=depth", "--stamps=start"]

    def _estimate_words(self) -> Optional[List[str]]:
        record, method = self.record(), self.method
        if record is None or not record.gauges or (dem := self._layer_words("dem")) is None:
            return None
        if (grid := self._layer_words("grid")) is None:
            return None
        words = [*self._record_words(), *dem, *grid]
        if is_model_file(method):
            return [*words, f"--model={method}"]
        if method not in FITTED_METHODS:
            return [*words, f"--method={method}"]

        def fit(messages: Messages) -> List[str]:
            model = self._file("json")
            heights = ["--no-heights"] if method == "auto" and not dem else []
            try:
                self._run(["calibrate", *words, f"--method={method}", *heights], messages, output=model)
            except EngineError:  # perhaps too few gauges to calibrate; the next run reports any other cause
                return [*words, f"--method={method}"]
            return [*words, f"--model={model}"]

        return self.jobs.ask(("model", method), "model", tr("Fitting the method"), fit)

    def _areal_words(self) -> Optional[List[str]]:
        if "catchments" not in self._inputs:
            return None
        catchments, words = self._layer_words("catchments"), self._estimate_words()
        return None if catchments is None or words is None else [
            "areal", *words, *catchments, f"--aggregate={self.aggregate}"]

    def _date_words(self, span: clock.Span) -> List[str]:
        first, last = self.first_and_last_date(span)
        return [f"--from={first}", f"--to={last}"]

    def _layer_words(self, flag: str) -> Optional[List[str]]:
        if flag not in self._inputs:
            return []
        return self.jobs.ask(flag, f"copy of {flag}", tr("Reading"), lambda messages: self._copy(flag, messages))

    def _copy(self, flag: str, messages: Messages) -> List[str]:
        if (layer := self._inputs.get(flag)) is None:
            return []
        # Use a subfolder: a layer's copy is named after its flag, and would clash with the cleaned rain.csv or
        # gauges.gpkg.
        folder = self._folder / "layers"
        folder.mkdir(exist_ok=True)
        path = layer.argument(folder, messages)
        self._copies[path] = layer.name
        return [f"--{flag}={path}", *self._details[flag]]

    def _file(self, extension: str) -> Path:
        return self._folder / f"{next(self._numbers)}.{extension}"

    def _run(self, words: List[str], messages: Messages, **outputs: Path) -> Dict[str, Any]:
        words = words + [f"--{flag}={path}" for flag, path in outputs.items()]
        try:
            return run_engine(self._engine.program, words, list(outputs.values()), messages, self._reworded)
        except LayoutRefused:
            offer_import(self._inputs["rain"].origin)
            raise

    def _reworded(self, parts: Parts) -> str:
        message = in_dialog_terms(parts, list(self._parameters.values()), tr("Catchment rainfall"))
        for path, name in list(self._copies.items()):
            message = message.replace(path, f'"{name}"')
        return message


def is_model_file(method: str) -> bool:
    """Whether the panel's method choice is the path of a saved model and not a method's name."""
    return Path(method).is_absolute()


def _method_of(choice: str) -> str:
    try:
        return str(json.loads(Path(choice).read_bytes())["method"]) if is_model_file(choice) else choice
    except (OSError, ValueError, KeyError, TypeError):  # the engine will report the bad model file
        return ""


def _readings(table: SeriesTable) -> Readings:
    return Readings(table, levels_for(table.values, len(table.names)))


def _new_folder() -> Path:
    """Create a temporary folder, which QGIS deletes when it exits."""
    return Path(tempfile.mkdtemp(prefix="isohyet-", dir=QgsProcessingUtils.tempFolder()))


def _remove(path: Path) -> None:
    # Windows cannot delete a file that is still being drawn. It is then deleted later, with its folder.
    with contextlib.suppress(OSError):
        path.unlink()
