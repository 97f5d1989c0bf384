"""The flags for time in records, and several rain fields, as Processing parameters."""
from pathlib import Path

import pytest
from in_qgis import run
from support import read_columns, write

GAUGES = "id,lon,lat,T2,T10\nA,11,46,40,60\nB,11.1,46,45,68\n"


def at_gauges(**options):
    gauges = write("gauges.csv", GAUGES).resolve()
    run("points", gauges=gauges, points=gauges, output=Path("out.csv").resolve(), **options)
    return read_columns("out.csv")


@pytest.mark.parametrize("fields, steps", [("T10", ["T10"]), (["T2", "T10"], ["T2", "T10"]), ("T2;T10", ["T2", "T10"])])
def test_one_rain_field_or_several(fields, steps):
    series = at_gauges(rain_field=fields)
    assert series["date"] == steps and series["B"][-1] == 68


def test_counted_tips_are_summed_to_hours():
    rain = write("rain.csv", "id,date,rain\nA,2001-06-01 00:40,1\nA,2001-06-01 01:00,2\nA,2001-06-01 01:07,1\n")
    series = at_gauges(rain=rain.resolve(), readings=2, stamps=2, tip_depth=0.5, step="1h", max_silence="2d")
    assert series["date"] == ["2001-06-01T00:00:00", "2001-06-01T01:00:00"] and series["A"] == [1.5, 0.5]
