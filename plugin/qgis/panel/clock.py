"""Times as seconds since 1970 on the rain table's own clock (no time zone), and round tick values for a time axis."""
import math
from datetime import datetime, timedelta
from typing import List, Tuple

Span = Tuple[float, float]

EPOCH = datetime(1970, 1, 1)
MINUTE, HOUR, DAY = 60, 3_600, 86_400
MEAN_MONTH = 365.25 * DAY / 12
TICK_SECONDS = [MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY, 14 * DAY]
TICK_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1_200]


def seconds_of(moment: datetime) -> float:
    return (moment - EPOCH).total_seconds()


def moment_of(seconds: float) -> datetime:
    return EPOCH + timedelta(seconds=seconds)


def parse(text: str, day_start_s: float = 0) -> float:
    """Parse an ISO date or time to seconds. A bare date starts at `day_start_s`, and an offset time becomes UTC."""
    moment = datetime.fromisoformat(text)
    in_utc = moment.replace(tzinfo=None) - (moment.utcoffset() or timedelta())
    return seconds_of(in_utc) + (0 if "T" in text else day_start_s)


def whole_months(start: float, end: float) -> int:
    """The number of months from `start` to `end`, or 0 unless both fall on the first day of a month."""
    first, last = moment_of(start), moment_of(end)
    return _month_number(last) - _month_number(first) if first.day == last.day == 1 and end > start else 0


def months_later(start: float, months: int) -> float:
    moment = moment_of(start)
    year, month = divmod(_month_number(moment) + months, 12)
    return seconds_of(moment.replace(year=year, month=month + 1))


def step_name(start: float, end: float) -> str:
    """A step's label, with only the precision that its length needs: 1990, 1990-06, 1990-06-15 or 1990-06-15 09:00."""
    text = moment_of(start).isoformat(" ")
    months = whole_months(start, end)
    if months:
        return text[:4] if months % 12 == 0 and text[5:7] == "01" else text[:7]
    if (end - start) % DAY == 0:
        return text[:10]
    return text[:16] if (end - start) % MINUTE == 0 else text


def ticks(span: Span, most: int, step_s: float = 0) -> List[Tuple[float, str]]:
    """About `most` round ticks over the span, as (time, label). They are never closer together than one step."""
    start, end = span
    least = max((end - start) / max(most, 1), step_s if step_s <= TICK_SECONDS[-1] else 0.95 * step_s)
    if least <= TICK_SECONDS[-1]:
        gap = next(seconds for seconds in TICK_SECONDS if seconds >= least)
        times = range(math.ceil(start / gap) * gap, math.floor(end) + 1, gap)
        return [(time, moment_of(time).isoformat()[slice(11, 16) if time % DAY else slice(10)]) for time in times]
    gap = next((months for months in TICK_MONTHS if months * MEAN_MONTH >= least), TICK_MONTHS[-1])
    first, last = _month_number(moment_of(start)), _month_number(moment_of(end))
    moments = [datetime(number // 12, number % 12 + 1, 1) for number in range(first, last + 1) if number % gap == 0]
    return [(seconds_of(moment), moment.isoformat()[:4 if gap >= 12 else 7])
            for moment in moments if seconds_of(moment) >= start]


def _month_number(moment: datetime) -> int:
    return moment.year * 12 + moment.month - 1
