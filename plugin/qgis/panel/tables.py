"""Reads the files that the engine writes for the panel. It is safe to use from any thread."""
import csv
import math
from array import array
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List, Optional, Sequence, Tuple

from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ..engine import EngineError
from ..resources import tr
from . import clock


class SeriesTable:
    """A wide table: `date`, then a column for each series. A missing value is NaN."""

    def __init__(self, path: Path, lone_step_s: float = clock.DAY, day_start_s: float = 0) -> None:
        self.dates: List[str] = []
        self.values = array("f")
        # One byte for each cell of the table: 1 if it has a value, and 0 if it is missing.
        self.present = bytearray()
        with open(path, newline="", encoding="utf-8-sig") as file:
            heading, *self.names = next(csv.reader(file))
            if heading != "date":
                raise EngineError(tr("These readings have no dates, and the panel shows rain over time. Map them "
                                     "with Rainfall map, in the toolbox."))
            for line in file:
                date, *cells = line.rstrip("\r\n").split(",")
                self.dates.append(date)
                self.values.extend([float(cell) if cell else math.nan for cell in cells])
                self.present.extend(map(bool, cells))
        self.columns = {name: column for column, name in enumerate(self.names)}
        # The start of each step, and the end of the last, in seconds since 1970.
        self.edges = [clock.parse(date, day_start_s) for date in self.dates]
        self.edges.append(_last_end(self.edges, lone_step_s))
        width = len(self.names)
        self.reporting = [self.present.count(1, first, first + width) for first in range(0, len(self.present), width)]

    @property
    def span(self) -> clock.Span:
        return self.edges[0], self.edges[-1]

    def column(self, name: str) -> Sequence[float]:
        if name not in self.columns:
            return [math.nan] * len(self.dates)
        return self.values[self.columns[name]::len(self.names)]

    def row(self, step: int) -> Dict[str, float]:
        width = len(self.names)
        return dict(zip(self.names, self.values[step * width:(step + 1) * width]))

    def step_at(self, time: float) -> Optional[int]:
        return bisect_right(self.edges, time) - 1 if self.edges[0] <= time < self.edges[-1] else None

    def steps_in(self, span: clock.Span) -> range:
        """The steps that overlap the time span."""
        return range(max(bisect_right(self.edges, span[0]) - 1, 0),
                     min(bisect_left(self.edges, span[1]), len(self.dates)))

    def span_of(self, steps: range) -> clock.Span:
        return self.edges[steps.start], self.edges[steps.stop]

    def step_name(self, step: int) -> str:
        return clock.step_name(self.edges[step], self.edges[step + 1])

    def period_name(self, steps: range) -> str:
        first, last = self.step_name(steps[0]), self.step_name(steps[-1])
        return first if len(steps) == 1 else tr("{0} to {1}").format(first, last)


def _last_end(starts: List[float], lone_step_s: float) -> float:
    if len(starts) == 1:
        return starts[0] + lone_step_s
    months = clock.whole_months(starts[-2], starts[-1])
    return clock.months_later(starts[-1], months) if months else 2 * starts[-1] - starts[-2]


@dataclass(frozen=True)
class Place:
    """A gauge or a catchment."""
    is_gauge: bool
    column: str
    label: str
    geometry: QgsGeometry
    # The geometry's CRS is stored as WKT, because a QGIS CRS object silently stops transforming once the thread that
    # made it has ended.
    crs_wkt: str

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        return QgsCoordinateReferenceSystem.fromWkt(self.crs_wkt)

    @property
    def key(self) -> Tuple[bool, str]:
        return self.is_gauge, self.column


@dataclass(frozen=True)
class Flag:
    """A suspected fault in a gauge's readings, found by the `check` command, with the time span that it covers."""
    span: clock.Span
    reason: str


def read_features(path: Path) -> Tuple[List[Tuple[Dict[str, Any], QgsGeometry]], str]:
    """The attributes and geometry of each feature in a file, and the layer's CRS as WKT."""
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    layer = dataset.GetLayer(0)
    features = []
    for feature in layer:
        geometry = QgsGeometry()
        geometry.fromWkb(bytes(feature.GetGeometryRef().ExportToIsoWkb()))
        features.append((feature.items(), geometry))
    return features, layer.GetSpatialRef().ExportToWkt(["FORMAT=WKT2"])


def read_places(path: Path, series: SeriesTable, are_gauges: bool) -> List[Place]:
    """Read the gauges or catchments in a file, and pair each with its column of `series`.

    They are paired by position and not by name, since a column's heading may have been escaped for spreadsheets.
    """
    features, wkt = read_features(path)
    return [Place(are_gauges, column, _gauge_label(fields) if are_gauges else fields["catchment"], geometry, wkt)
            for column, (fields, geometry) in zip(series.names, features)]


def _gauge_label(fields: Dict[str, Any]) -> str:
    return f"{fields['name']} ({fields['id']})" if fields.get("name") else str(fields["id"])


def read_flags(path: Path, record: SeriesTable) -> Dict[str, List[Flag]]:
    """The faults that `check` found, by gauge. A fault with no date, such as a wrong height, spans the whole record."""
    flags: Dict[str, List[Flag]] = {}
    with open(path, newline="", encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            span = record.span
            if row["date"]:
                span = record.span_of(record.steps_in((clock.parse(row["date"]), clock.parse(row["last_date"]) + 1)))
            flags.setdefault(row["gauge"], []).append(Flag(span, row["reason"]))
    return flags
