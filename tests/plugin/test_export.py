"""Each model's files are read back here by the rules of that model's own reader."""
import bisect
import datetime
import json
import os
import shlex
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal
from support import CATCHMENTS, COLORADO, DEM, isohyet, read_columns, read_rows, refusal, write

DAILY = "date,North,Río Alto\n2020-12-30,1.5,0\n2020-12-31,0,0\n2021-01-01,12.25,3\n2021-01-02,0,0\n"
HOURLY = "date,North\n2021-03-01T22:00:00,2\n2021-03-01T23:00:00,0.5\n2021-03-02T00:00:00,1\n"


@pytest.fixture(autouse=True)
def squares(in_empty_folder):
    features = [{"type": "Feature", "properties": {"name": name}, "geometry": {
        "type": "Polygon", "coordinates": [[[x, 39], [x + 1, 39], [x + 1, 40], [x, 40], [x, 39]]]}}
        for name, x in (("Río Alto", -107), ("North", -106))]
    write("squares.geojson", json.dumps({"type": "FeatureCollection", "features": features}))


def export(table, status=0, **options):
    options = {"series": write("series.csv", table), "catchments": "squares.geojson", "output": "model", **options}
    return isohyet("export", status=status, **options).stderr


def swat_file(name):
    """The five values of the heading, and the rows."""
    names = Path("model/pcp.cli").read_text().split("\n")[2:-1]
    assert names[bisect.bisect_left(names, name)] == name
    heading, *rows = ([float(word) for word in line.split()]
                      for line in Path("model", name).read_text().splitlines()[2:])
    return heading, rows


def raven_gauges():
    lines = iter(line.split() for line in Path("model/rain.rvt").read_text().splitlines() if line and line[0] != "#")
    gauges = {}
    for command, *words in lines:
        if command == ":Gauge":
            [name] = words
            gauge = gauges[name] = {}
        elif command == ":Data":
            assert words == ["PRECIP", "mm/d"]
            *gauge["period"], count = next(lines)
            gauge["rates"] = [float(*next(lines)) for _ in range(int(count))]
            assert next(lines) == [":EndData"]
        elif command != ":EndGauge":
            gauge[command] = float(*words)
    return gauges


def raven_weights():
    first, counts, *rows, last = (line.split() for line in Path("model/gauge_weights.txt").read_text().splitlines())
    assert (first, last) == ([":GaugeWeightTable"], [":EndGaugeWeightTable"])
    assert counts == [str(len(rows[0])), str(len(rows))]
    return [[float(word) for word in row] for row in rows]


def swmm_gauges():
    """Each gauge's interval, and its readings by time."""
    section, _, *lines = Path("model/raingages.inp").read_text().splitlines()
    assert section == "[RAINGAGES]"
    gauges = {}
    for name, kind, interval, snow, source, file, station, unit in map(shlex.split, lines):
        assert (kind, snow, source, unit) == ("VOLUME", "1.0", "FILE", "MM")
        rows = [line.split() for line in Path("model", file).read_text().splitlines()]
        gauges[name] = interval, [(str(datetime.datetime(*map(int, row[1:6])))[:16], float(row[6]))
                                  for row in rows if row[0] == station]
    return gauges


def test_swat_plus():
    assert "no height" in export(DAILY)
    assert swat_file("north.pcp") == (
        [2, 0, 39.5, -105.5, 0], [[2020, 365, 1.5], [2020, 366, 0], [2021, 1, 12.25], [2021, 2, 0]])
    assert swat_file("rio_alto.pcp")[0][3] == -106.5
    assert [(row["series"], row["station"]) for row in read_rows("model/exported_series.csv")] == [
        ("North", "north"), ("Río Alto", "rio_alto")]


def test_swat_plus_needs_whole_days_of_shorter_steps():
    assert "2021-03-01T00:00:00 to 2021-03-01T21:00:00" in export(HOURLY, status=2)
    assert "daily steps" in export(HOURLY, gaps="generate", status=2)
    export(HOURLY, gaps="zero")
    heading, rows = swat_file("north.pcp")
    assert heading[:2] == [1, 60] and len(rows) == 48
    assert rows[22:25] == [[2021, 60, 3, 1, 23, 2], [2021, 60, 3, 1, 24, 0.5], [2021, 61, 3, 2, 1, 1]]


@pytest.mark.parametrize("clock", ["", "T09:00"])
def test_swat_plus_files_start_with_the_simulation(clock):
    table = f"date,North\n2021-01-01{clock},1.5\n2021-01-02{clock},2\n"
    assert "starts before 2021-01-01. If it does, as a warm-up may, pass --simulation-from" in export(table)
    log = export(table, simulation_from="2020-10", simulation_to="2021-01-03")
    heading, rows = swat_file("north.pcp")
    assert heading[0] == 2 and rows == [
        *([2020, day, -99] for day in range(275, 367)), [2021, 1, 1.5], [2021, 2, 2], [2021, 3, -99]]
    assert "will generate rain for the rest" in log and "pass --simulation-from" not in log
    assert "simulation" not in export(table, simulation_from="2021", simulation_to="2021-01-01")
    assert len(swat_file("north.pcp")[1]) == 2


def test_only_daily_rain_can_be_generated_for_the_simulation():
    hours = "date,North\n" + "".join(f"2021-01-01T{hour:02}:00,{hour}\n" for hour in range(24))
    assert "--gaps zero" in export(hours, simulation_from="2020-12-31", status=2)
    log = export(hours, simulation_from="2020-12-31", gaps="zero")
    heading, rows = swat_file("north.pcp")
    assert heading[0] == 2 and rows[0][:5] == [2020, 366, 12, 31, 1]
    assert [row[5] for row in rows] == [0] * 24 + list(range(24))
    assert "step in time.sim to 24" in log and "1 January" in log and "up to 276 mm" in log
    assert "1 January" not in export(hours)

    assert "--gaps zero" in export(DAILY, format="raven", simulation_to="2021-01-04", status=2)
    export(DAILY, format="raven", simulation_to="2021-01-04", gaps="zero")
    assert raven_gauges()["north"]["rates"] == [1.5, 0, 12.25, 0, 0, 0]


@pytest.mark.parametrize("options, words", [
    ({"simulation_from": "2022"}, "no day in common"),
    ({"simulation_from": "2010", "simulation_to": "2011"}, "no day in common"),
    ({"simulation_from": "2021-01-02", "simulation_to": "2020-12-31"}, "no day in common"),
    ({"simulation_to": "01/02/2021"}, "is not a date")])
def test_a_simulation_that_cannot_be(options, words):
    assert words in export(DAILY, status=2, **options)


def test_swat_plus_editor_gets_a_station_for_each_series():
    """It names a station by its place in thousandths of a degree."""
    places = {"a": 39.5, "b": 39.5, "c": 39.5004, "d": 39.499, "e": 39.5}
    points = write("points.csv", "id,lon,lat\n" + "".join(f"{name},-106,{lat}\n" for name, lat in places.items()))
    log = export("date,a,b,c,d,e\n2021-01-01,1,2,3,4,5\n2021-01-02,0,0,0,0,0\n", catchments=None, points=points)
    latitudes = [swat_file(f"{name}.pcp")[0][2] for name in places]
    assert [round(lat * 1000) for lat in latitudes] == [39500, 39498, 39497, 39499, 39496]
    assert [float(row["lat"]) for row in read_rows("model/exported_series.csv")] == latitudes
    assert "b, c" in log and "choose each HRU's station" in log
    assert "moved" not in export(DAILY)


@pytest.mark.parametrize("options", [
    {"spread": True}, {"hru_field": "id"}, {"points_crs": "EPSG:4326"}, {"gaps": "generate", "format": "raven"},
    {"dem": DEM, "format": "swmm", "catchments": None}])
def test_a_setting_that_does_not_apply_is_warned_of(options):
    log = export(DAILY, **options)
    assert log.count("has no effect") == 1 and f"--{next(iter(options)).replace('_', '-')} has no effect" in log


def test_raven_gets_rates_per_day():
    export(DAILY, format="raven")
    gauges = raven_gauges()
    assert list(gauges) == ["north", "rio_alto"] and raven_weights() == [[1, 0], [0, 1]]
    assert gauges["north"] == {":Latitude": 39.5, ":Longitude": -105.5, "rates": [1.5, 0, 12.25, 0],
                               "period": ["2020-12-30", "00:00:00", "1.0"]}
    export(HOURLY, format="raven")
    assert raven_gauges()["north"]["rates"] == [48, 12, 24]
    assert raven_gauges()["north"]["period"] == ["2021-03-01", "22:00:00", "01:00:00"]
    assert "Raven stops" in export(HOURLY.replace(",0.5", ",420"), format="raven")


def test_ravens_hrus_take_their_catchments_rain():
    hrus = write("hrus.csv", "HRU,SubBasin\n1,Río Alto\n2,North\n3,río alto\n")
    export(DAILY, format="raven", hrus=hrus, hru_field="SubBasin")
    assert raven_weights() == [[0, 1], [1, 0], [0, 1]]
    assert "--hru-field" in export(DAILY, format="raven", hrus=hrus, status=2)
    assert "HRU 1 has \"1\"" in export(DAILY, format="raven", hrus=hrus, hru_field="HRU", status=2)


def test_swmm_needs_no_places_and_leaves_out_dry_steps():
    export(DAILY, format="swmm", catchments=None)
    assert swmm_gauges()["rio_alto"] == (
        "24:00", [("2020-12-30 00:00", 0), ("2021-01-01 00:00", 3), ("2021-01-02 00:00", 0)])
    export("date,A\n2021-03-01 23:55,0.2\n2021-03-02 00:00,0.4\n", format="swmm")
    assert swmm_gauges() == {"a": ("0:05", [("2021-03-01 23:55", 0.2), ("2021-03-02 00:00", 0.4)])}


@pytest.mark.parametrize("model", ["swatplus", "raven", "swmm"])
def test_a_gap_is_an_error_that_names_its_dates(model):
    gappy = "date,North,Río Alto\n2021-01-01,1,\n2021-01-02,1,1\n2021-01-05,1,1\n"
    message = export(gappy, format=model, status=2)
    assert "North: 2021-01-03 to 2021-01-04; Río Alto: 2021-01-01, 2021-01-03 to 2021-01-04" in message
    assert "--gaps zero" in message and not Path("model").exists()
    assert "written as dry" in export(gappy, format=model, gaps="zero")
    export(gappy, format=model, from_="2021-01-02", to="2021-01-02")
    export(gappy, format=model, gaps="generate", status=0 if model == "swatplus" else 2)
    if model == "swatplus":
        assert [row[2] for row in swat_file("north.pcp")[1]] == [1, 1, -99, -99, 1]


def test_months_are_spread_only_on_request():
    monthly = "date,North\n2020-02-01,58\n2020-03-01,31\n"
    for model in ("swatplus", "raven", "swmm"):
        assert "--spread" in export(monthly, format=model, status=2)
    export(monthly, format="raven", spread=True)
    assert raven_gauges()["north"]["rates"] == [2] * 29 + [1] * 31


def test_dekads_are_uneven_and_so_must_be_spread():
    dekads = "date,North\n" + "".join(f"2021-0{month}-{day:02},8\n" for month in (1, 2) for day in (1, 11, 21))
    assert "--spread" in export(dekads, format="swmm", status=2)
    export(dekads, format="raven", spread=True)
    assert raven_gauges()["north"]["rates"][-9:] == [0.8] + [1] * 8


def test_heights_are_means_of_the_dem():
    export(DAILY, dem=DEM)
    square = gdal.Warp("", str(DEM), format="MEM", outputBounds=(-106, 39, -105, 40), width=240, height=240)
    assert swat_file("north.pcp")[0][4] == pytest.approx(square.ReadAsArray().mean(), abs=5)


def test_places_are_needed():
    assert "--catchments" in export(DAILY, catchments=None, status=2)
    assert "no place: South" in export(DAILY.replace("North", "South"), status=2)
    points = write("points.csv", "id,x,y,z\nNorth,500000,0,12\nRío Alto,500000,1000,34\n")
    export(DAILY, catchments=None, points=points, points_crs="EPSG:32632")
    assert swat_file("north.pcp")[0][2:] == [0, 9, 12]


def test_every_series_gets_a_name_of_its_own():
    names = ["Basin", "East", "a b", "A-B", "CON", "雨", "x" * 70, "x" * 71, "Gary IN", "May 2020", "Total"]
    export(f"date,{','.join(names)}\n2021-01-01{',1' * len(names)}\n", format="swmm")
    gauges = swmm_gauges()
    assert list(gauges) == ["basin", "east", "a_b", "a_b_2", "con_2", "series_6", "x" * 60, "x" * 58 + "_2", "gary_in",
                            "may_2020", "total"]
    assert all(readings == [("2021-01-01 00:00", 1)] for _, readings in gauges.values())


def test_a_table_of_series_may_be_in_any_form():
    export("North;Datum;Note\n1,5;30.12.2020;checked\n", format="swmm")
    assert swmm_gauges() == {"north": ("24:00", [("2020-12-30 00:00", 1.5)])}


def test_other_files_in_the_folder_stay():
    Path("model").mkdir()
    write("model/tmp.cli", "temperatures")
    inside = write("model/north.dat", DAILY)
    assert "would overwrite the input --series" in refusal("export", series=inside, format="swmm", output="model")
    assert sorted(os.listdir("model")) == ["north.dat", "tmp.cli"]
    export(DAILY)
    assert Path("model/tmp.cli").read_text() == "temperatures" and inside.read_text() == DAILY


@pytest.mark.parametrize("layout", ["wide", "long"])
def test_the_water_of_catchments_and_zones_reaches_the_model(layout):
    areal = {**COLORADO, "catchments": CATCHMENTS, "dem": DEM, "method": "idw", "power": 2, "cell_size": 5000,
             "to": "1962", "zone_count": 2, "zone_table": "zones.csv"}
    isohyet("areal", **areal, output="wide.csv")
    isohyet("areal", **areal, layout=layout, output="series.csv")
    options = {"series": "series.csv", "catchments": CATCHMENTS, "format": "raven", "spread": True, "output": "model"}
    assert "--zone-table" in refusal("export", **options)
    isohyet("export", **options, zone_table="zones.csv", dem=DEM)
    monthly, gauges = read_columns("wide.csv"), raven_gauges()
    stations = {row["series"]: gauges[row["station"]] for row in read_rows("model/exported_series.csv")}
    assert ["date", *stations] == list(monthly) and len(stations) == 24
    for name, gauge in stations.items():
        assert np.sum(gauge["rates"]) == pytest.approx(np.sum(monthly[name]), abs=0.02)
    for zone in read_rows("zones.csv"):
        assert stations[zone["column"]][":Elevation"] == float(zone["mean_elevation_m"])
