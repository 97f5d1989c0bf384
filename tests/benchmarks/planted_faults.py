"""Plants faults in a table of rain, by rules that know nothing of how they are sought.

Sizes are multiples of the mean wet reading: the mean of the network's readings above zero. A span is 360 steps, or 36
of a record that is coarser than daily.
"""
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

Array = Any


@dataclass
class Planted:
    kind: str
    check: str
    gauge: int
    changed: Array  # steps
    size: float  # the first true reading, over the mean wet reading


@dataclass
class Site:
    """Some steps of one gauge, to be changed in place, and the same steps of its five nearest neighbours."""
    own: Array
    around: Array
    wet_mm: float
    random: np.random.Generator


def slip_decimal(site: Site) -> bool:
    if site.own[0] == 0:
        return False
    site.own *= 10
    return True


def add_spike(site: Site) -> bool:
    site.own += round(site.random.uniform(8, 15) * site.wet_mm)
    return True


def zero_in_rain(site: Site) -> bool:
    others = site.around[np.isfinite(site.around)]
    if site.own[0] < site.wet_mm or len(others) < 2 or others.min() == 0 or others.mean() < site.wet_mm:
        return False
    site.own[:] = 0
    return True


def zero_spell(site: Site) -> bool:
    if (site.own > site.wet_mm).sum() < 3:
        return False
    site.own[:] = 0
    return True


def repeat(site: Site) -> bool:
    if site.own[0] < site.wet_mm / 4:
        return False
    site.own[:] = site.own[0]
    return True


def accumulate(site: Site) -> bool:
    before = site.own[:-1]
    if (before > 0).sum() < 2 or before.sum() < 2 * site.wet_mm:
        return False
    site.own[-1] = site.own.sum()
    before[:] = 0
    return True


def shift(site: Site) -> bool:
    site.own[:] = np.roll(site.own, site.random.choice([-1, 1]))
    return True


def change_unit(site: Site) -> bool:
    site.own[:] = np.round(site.own * site.random.choice([10, 0.1, 25.4, 1 / 25.4]), 2)
    return True


@dataclass
class Kind:
    name: str
    check: str
    spoil: Callable[[Site], bool]
    steps: tuple[int, int] = (1, 1)
    spans: float = 0  # in place of steps


TIMES_TEN = "reading times 10"
KINDS = [
    Kind("shifted, whole record", "shift", shift, spans=np.inf),
    Kind("wrong unit, whole record", "unit", change_unit, spans=np.inf),
    Kind("shifted for a span", "shift", shift, spans=1),
    Kind("wrong unit for a span", "unit", change_unit, spans=1),
    Kind("zeros for a quarter span", "zero", zero_spell, spans=0.25),
    Kind(TIMES_TEN, "outlier", slip_decimal),
    Kind("8 to 15 mean wet readings added", "outlier", add_spike),
    Kind("zero in widespread rain", "zero", zero_in_rain),
    Kind("repeated 4 to 8 times", "repeat", repeat, (4, 8)),
    Kind("3 to 5 steps booked on one", "accumulation", accumulate, (3, 5)),
]


def plant(rain: Array, distances: Array, flagged: Array, span: int, seed: int) -> list[Planted]:
    """Spoils `rain` with all kinds at once. They keep clear of one another and of the readings already `flagged`."""
    random = np.random.default_rng(seed)
    steps, gauges = rain.shape
    original, wet_mm, taken = rain.copy(), float(rain[rain > 0].mean()), flagged.copy()
    np.fill_diagonal(distances, np.inf)
    nearest = np.argsort(distances)[:, :min(5, gauges - 1)]
    known = np.isfinite(rain)
    planted = []
    for kind in KINDS:
        is_whole = kind.spans == np.inf
        wanted = gauges // 30 if is_whole else min(int(known.sum()) // (60 * span if kind.spans else 1_000) + 1, 100)
        for _ in range(300 * wanted):
            length = int(min(kind.spans * span, steps)) or int(random.integers(*kind.steps, endpoint=True))
            gauge, first = int(random.integers(gauges)), int(random.integers(steps - length + 1))
            at = slice(first, first + length)
            # A long fault may lie over a few gaps and flags.
            read, busy = known[at, gauge], taken[max(first - 3, 0):at.stop + 3, gauge]
            is_read = read.sum() >= span if is_whole else read.mean() >= (0.9 if kind.spans else 1)
            if not is_read or busy.mean() > (0.02 if kind.spans else 0):
                continue
            if kind.spoil(Site(rain[at, gauge], original[at, nearest[gauge]], wet_mm, random)):
                taken[at, gauge] = True
                changed = first + np.flatnonzero(np.abs(rain[at, gauge] - original[at, gauge]) > 0)
                planted.append(Planted(kind.name, kind.check, gauge, changed, original[first, gauge] / wet_mm))
                wanted -= 1
            if wanted == 0:
                break
    return planted


def flagged_by_check(flags: list[dict[str, str]], dates: list[str], ids: list[str]) -> dict[str, Array]:
    """For each check, and for "any", which steps x gauges the table of flags covers."""
    step_of, gauge_of = ({name: index for index, name in enumerate(names)} for names in (dates, ids))
    covered = {check: np.zeros((len(dates), len(ids)), bool) for check in {"any", *(kind.check for kind in KINDS)}}
    for flag in flags:
        for check in (flag["check"], "any") if int(flag["readings"]) > 0 else ():
            covered[check][step_of[flag["date"]]:step_of[flag["last_date"]] + 1, gauge_of[flag["gauge"]]] = True
    return covered


def is_found(fault: Planted, covered: Array) -> bool:
    """Whether flags cover at least half of the readings that the fault changed."""
    return bool(len(fault.changed) and covered[fault.changed, fault.gauge].mean() >= 0.5)
