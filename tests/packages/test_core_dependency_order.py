"""The core's folders depend on each other in one direction only."""
import re
from graphlib import TopologicalSorter

from support import ROOT

CORE = ROOT / "core" / "isohyet"
# A record's gauges have places, and places are given as sites, so these two folders are one layer.
LAYER_OF = {"space": "records"}


def test_no_cycle_of_includes_joins_two_folders():
    uses = {}
    for path in CORE.rglob("*.[ch]*"):
        folders = [path.relative_to(CORE).parts[0],
                   *re.findall(r'^#include "isohyet/(\w+)/', path.read_text(encoding="utf-8"), re.MULTILINE)]
        own, *others = (LAYER_OF.get(folder, folder) for folder in folders)
        uses.setdefault(own, set()).update(set(others) - {own})
    order = list(TopologicalSorter(uses).static_order())
    assert order.index("methods") < order.index("calibration") and order.index("pipeline") < order.index("merging")
