"""Every table of rain that Isohyet writes is read back by Isohyet with the same values."""
import csv
import math
import random
from pathlib import Path

import pytest

from support import COLORADO, isohyet, read_columns, read_rows, refusal, write

NAMES = ["Ash", "Elm", "Oak", "Yew", "Fir", "Box"]
SQUARE = '{{"type": "Feature", "properties": {{"name": "{}"}}, "geometry": {{"type": "Polygon", "coordinates": ' \
         '[[[{x}, 46], [{x}5, 46], [{x}5, 46.2], [{x}, 46.2], [{x}, 46]]]}}}}'


def network(names=NAMES):
    """Gauges with two months of showers, and two catchments that have the names of the first two."""
    draw = random.Random(1)
    with open("g.csv", "w", newline="") as file:
        csv.writer(file).writerows([["id", "lon", "lat"]] + [
            [name, 10 + draw.random() / 3, 46 + draw.random() / 5] for name in names])
    with open("r.csv", "w", newline="") as file:
        csv.writer(file).writerows([["date", *names]] + [
            [f"2000-{month:02}-{day:02}"] + [round(draw.random() * 20 * (day % 3 == 0), 1) for _ in names]
            for month in (7, 8) for day in range(1, 32)])
    squares = ", ".join(SQUARE.format(name, x=x) for name, x in zip(names, ("10.1", "10.2")))
    write("c.geojson", f'{{"type": "FeatureCollection", "features": [{squares}]}}')
    return {"gauges": "g.csv", "rain": "r.csv"}


def assert_read_back(table, right, tolerance=0.0001):
    isohyet("read", rain=table, output="back.csv")
    found, right = read_columns("back.csv"), read_columns(right)
    assert list(found) == list(right) and found.pop("date") == right.pop("date")
    for name in right:
        assert found[name] == pytest.approx(right[name], abs=tolerance, nan_ok=True)


@pytest.mark.parametrize("command, targets", [("areal", {"catchments": "c.geojson"}), ("points", {"points": "g.csv"})])
@pytest.mark.parametrize("layout, unit, extension, aggregate", [
    ("wide", "inch", "csv", None), ("long", "inch", "csv", None), ("long", "mm", "gpkg", None),
    ("wide", "inch", "gpkg", None),
    ("wide", "inch", "xlsx", "month"), ("long", "inch", "tsv", "dekad")])
def test_series_their_errors_and_their_bounds(command, targets, layout, unit, extension, aggregate):
    options = {**network(), **targets, "method": "kriging", "aggregate": aggregate}
    tables = ["output", "lower", "upper"] + ([] if aggregate else ["standard_error"])
    isohyet(command, **options, **{table: f"{table}_mm.csv" for table in tables})
    isohyet(command, **options, layout=layout, output_unit=unit, **{table: f"{table}.{extension}" for table in tables})
    for table in tables:
        assert_read_back(f"{table}.{extension}", f"{table}_mm.csv")


@pytest.mark.parametrize("command", ["read", "fill"])
def test_records(command):
    isohyet(command, **network(), output="out.csv")
    assert_read_back("out.csv", "r.csv")


@pytest.mark.parametrize("layout", ["wide", "long"])
def test_an_ensemble_in_inches_is_exported_in_mm(layout):
    totals = {}
    for unit in ("mm", "inch"):
        isohyet("areal", **network(), catchments="c.geojson", method="kriging", layout=layout, output_unit=unit,
                ensemble=f"{unit}.csv", members=2, output="out.csv")
        isohyet("export", series=f"{unit}.csv", member=2, format="swmm", output=unit)
        lines = [line for path in Path().glob(f"{unit}/*.dat") for line in path.open()]
        totals[unit] = math.fsum(float(line.split()[-1]) for line in lines if not line.startswith(";"))
    written = sum(float(row["Ash"]) + float(row["Elm"]) for row in read_rows("mm.csv") if row["member"] == "2")
    assert written > 100 and totals == pytest.approx({"mm": written, "inch": written}, rel=0.002)


@pytest.mark.parametrize("table", ["out.csv", "out.gpkg"])
def test_a_table_that_is_written_again_has_its_new_unit(table):
    run = {**network(), "catchments": "c.geojson", "method": "mean"}
    isohyet("areal", **run, output="mm.csv")
    for unit in ("inch", "mm", "inch"):
        isohyet("areal", **run, output_unit=unit, output=table)
        assert_read_back(table, "mm.csv")


def test_several_rain_tables_are_read_together():
    network()
    header, *rows = open("r.csv").readlines()
    write("july.csv", header + "".join(rows[:31]))
    write("august.csv", header + "".join(rows[31:]))
    assert_read_back(["july.csv", "august.csv"], "r.csv")
    assert "would overwrite" in refusal("read", rain=["july.csv", "august.csv"], output="july.csv")


def test_a_renamed_column_does_not_take_the_name_of_another():
    points = write("points.csv", "id,lon,lat\ndate,-105,39\ndate_2,-106,39\n")
    isohyet("points", **COLORADO, points=points, method="idw", from_="1990", output="out.csv")
    assert list(read_rows("out.csv")[0]) == ["date", "date_3", "date_2"]


def test_a_stated_unit_holds_for_a_table_of_fixed_width():
    write("rain.txt", "date        tmax  rain\n1990-01-30         0.0\n1990-01-31  21.0   1.5\n")
    isohyet("points", **COLORADO, points=COLORADO["gauges"], method="idw", from_="1990-12", output_unit="inch",
            output="inches.csv")
    Path("inches.csv-metadata.json").rename("rain.txt-metadata.json")
    isohyet("read", rain="rain.txt", output="out.csv")
    assert float(list(read_rows("out.csv")[1].values())[1]) == pytest.approx(38.1)
