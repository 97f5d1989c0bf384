"""The gauges and catchments that the user has picked. They persist when the layers, aggregation or method change."""
from typing import Dict, List, Tuple

from qgis.PyQt.QtGui import QColor

from .picker import Click
from .tables import Place, SeriesTable
from .trace import Trace
from .workspace import Workspace

# Okabe and Ito's colour-blind-safe palette, which the reports also use.
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#444c56"]
Key = Tuple[bool, str]


class Picks:
    def __init__(self) -> None:
        self.colours: Dict[Key, str] = {}
        self.clicks: List[Click] = []
        self._traces: Dict[Key, Trace] = {}

    def pick(self, key: Key, adds: bool) -> None:
        """Pick a gauge or catchment, replacing the other picks unless `adds` is true.

        Adding a place that is already picked removes it. If all colours are in use, the oldest pick is dropped.
        """
        if not adds:
            self.colours = {}
        if self.colours.pop(key, None):
            return
        if len(self.colours) == len(COLOURS):
            del self.colours[next(iter(self.colours))]
        self.colours[key] = next(colour for colour in COLOURS if colour not in self.colours.values())

    def needs_catchments(self) -> bool:
        return bool(self.clicks) or not all(is_gauge for is_gauge, _ in self.colours)

    def resolve_clicks(self, workspace: Workspace) -> None:
        """Turn the pending map clicks into picks, in order, stopping at the first whose data are not ready yet."""
        while self.clicks and (record := workspace.record()) is not None:
            click = self.clicks[0]
            place = click.gauge_among(record.gauges)
            if place is None:
                catchments = workspace.catchments()
                if catchments is None and workspace.jobs.running:
                    return
                place = click.catchment_among(catchments.places if catchments else [])
            if place is not None:
                self.pick(place.key, click.adds)
            del self.clicks[0]

    def traces(self, sources: List[Tuple[List[Place], SeriesTable]]) -> List[Trace]:
        found = {place.key: (place, table) for places, table in sources for place in places
                 if place.key in self.colours}
        traces = {}
        for key, colour in self.colours.items():
            if key in found:
                place, table = found[key]
                known = self._traces.get(key)
                is_same = known is not None and known.table is table and known.colour == QColor(colour)
                traces[key] = known if known and is_same else Trace(place, table, QColor(colour))
        self._traces = traces
        return list(traces.values())
