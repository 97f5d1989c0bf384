"""A gauge whose rows give several places."""
import hill_network as hill
import numpy as np
import pytest
from support import isohyet, refusal, write

OLD, NEW, OTHER = (503_000, 5_003_000), (512_000, 5_003_000), (517_000, 5_014_000)
DAYS = [f"2001-01-0{day}" for day in range(1, 5)]
RAIN = "date,A,B\n" + "".join(f"{day},50,10\n" for day in DAYS)


def mean_with_gauge_at(place):
    weights = hill.grades(hill.cell_centres(), np.array([[*place, 0], [*OTHER, 0]]), {"power": 2})
    return hill.weighted_means(np.array([[50.0, 10]]), weights).mean()


def areal(**options):
    done = isohyet("areal", **options, gauges_crs=hill.CRS, catchments=hill.write_square(), method="idw",
                   cell_size=hill.CELL, output="series.csv")
    return hill.read_series("series.csv").ravel(), done.stderr


def readings_at(places, name="A"):
    rows = [f"{name},{x},{y},{day},50\nB,{OTHER[0]},{OTHER[1]},{day},10\n" for day, (x, y) in zip(DAYS, places)]
    return write("long.csv", "id,x,y,date,rain\n" + "".join(rows))


def history(heading, *rows):
    lines = [f"A,{x},{y},{since}\n" for (x, y), since in rows]
    return write("history.csv", f"id,x,y,{heading}\nB,{OTHER[0]},{OTHER[1]},\n" + "".join(lines))


def test_a_small_move_leaves_one_gauge():
    series, log = areal(rain=readings_at([OLD, OLD, (OLD[0] + 70, OLD[1]), (OLD[0] + 70, OLD[1])]))
    assert series == pytest.approx([mean_with_gauge_at(OLD)] * 4, abs=1e-3)
    assert "2 gauges" in log and "stay at the place listed first: A" in log


@pytest.mark.parametrize("name", ["A", '"A"', '"=""A"""'])
def test_each_reading_goes_to_its_own_coordinates(name):
    places = [OLD, NEW, NEW, OLD]
    series, log = areal(rain=readings_at(places, name))
    assert series == pytest.approx([mean_with_gauge_at(place) for place in places], abs=1e-3)
    assert "A (9 km, to A_2)" in log


@pytest.mark.parametrize("heading, rows, places", [
    ("from", [(OLD, "1990-01-01"), (NEW, "2001-01-03")], [OLD, OLD, NEW, NEW]),
    ("von_datum", [(NEW, "20010102"), (OLD, "20010104"), (OLD, "")], [OLD, NEW, NEW, OLD]),
    ("moved on", [(NEW, "2001-01-04"), (OLD, "1990-05-01")], [OLD, OLD, OLD, NEW]),
])
def test_a_station_history_shares_the_series_by_date(heading, rows, places):
    series, _ = areal(gauges=history(heading, *rows), rain=write("rain.csv", RAIN),
                      since_field=heading if " " in heading else None)
    assert series == pytest.approx([mean_with_gauge_at(place) for place in places], abs=1e-3)


def test_two_places_with_no_dates_are_refused():
    message = refusal("areal", gauges=history("note", (OLD, ""), (NEW, "")), gauges_crs=hill.CRS,
                      rain=write("rain.csv", RAIN), catchments=hill.write_square(), output="series.csv")
    assert "line 4" in message and "9 km apart" in message and "--since-field" in message
