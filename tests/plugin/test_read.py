"""The read command, and the formats that only the whole program can write or read."""
import json
from pathlib import Path

import netCDF4
import numpy as np
import pytest

from support import COLORADO, RAIN, isohyet, read_columns, refusal, write


def features(path):
    with open(path, encoding="utf-8") as file:
        return {feature["properties"]["id"]: feature for feature in json.load(file)["features"]}


def test_the_clean_table_and_the_layer_read_back_to_the_same_record():
    isohyet("read", **COLORADO, output="clean.csv", summary="gauges.gpkg")
    isohyet("read", gauges="gauges.gpkg", rain="clean.csv", output="again.csv")
    np.testing.assert_equal(read_columns("again.csv"), read_columns(RAIN))


def test_coverage_and_mean_annual_rain_equal_numpy():
    isohyet("read", **COLORADO, output="clean.csv", summary="gauges.geojson")
    rain = read_columns(RAIN)
    for gauge, feature in features("gauges.geojson").items():
        by_month = np.reshape(rain[gauge], (-1, 12))
        found = feature["properties"]
        assert found["coverage"] == pytest.approx(np.isfinite(by_month).mean(), abs=1e-4)
        if np.isfinite(by_month).any(axis=0).all():
            # February is weighed by its days.
            assert found["mean_annual_mm"] == pytest.approx(np.nanmean(by_month, axis=0).sum(), rel=0.003)
        else:
            assert found["mean_annual_mm"] is None


def test_what_was_understood_is_logged_and_reported():
    rows = "".join(f"<b>,11,46,2020-07-14,{hour},1005,{hour % 2}\n" for hour in range(1, 25))
    write("rain.csv", "Station,Lon,Lat,Date,ObsTime,P,Total rain (in)\n" + rows)
    log = isohyet("read", rain="rain.csv", output="clean.csv", report="read.html").stderr
    for words in ["ObsTime as time of day", "Total rain (in) as rain", "Not read: P", "Unit: inches", "Step: 1 hour",
                  "Stamps: the end", "2020-07-14T00:00:00, 25.4"]:
        assert words in log
    with open("read.html", encoding="utf-8") as file:
        page = file.read()
    assert "&lt;b&gt;" in page and "time of day" in page and "25.4" in page


def test_a_table_without_coordinates_is_still_cleaned():
    write("rain.csv", "Datum;A;B\n30.01.1990;1,5;0\n31.01.1990;;2\n")
    log = isohyet("read", rain="rain.csv", output="clean.csv", summary="gauges.geojson").stderr
    expected = {"date": ["1990-01-30", "1990-01-31"], "A": [1.5, np.nan], "B": [0, 2]}
    np.testing.assert_equal(read_columns("clean.csv"), expected)
    assert "Pass --gauges" in log


@pytest.mark.parametrize("clocks", [[""], [f"T{hour:02}:00:00" for hour in range(24)]])
def test_exported_swat_files_read_back(clocks):
    dates = [f"1990-01-{day:02}{clock}" for day in range(1, 4) for clock in clocks]
    write("rain.csv", "date,north,south\n" + "".join(f"{date},{i % 5},{i % 3 / 2}\n" for i, date in enumerate(dates)))
    write("points.csv", "id,lon,lat,elevation\nnorth,11,46.5,900\nsouth,11,46,300\n")
    isohyet("export", series="rain.csv", points="points.csv", format="swatplus", output="swat")
    isohyet("read", rain="swat", to="1990-01-03", output="back.csv", summary="gauges.geojson")
    assert read_columns("back.csv") == read_columns("rain.csv")
    assert features("gauges.geojson")["north"]["geometry"]["coordinates"] == [11, 46.5]


def test_catchments_named_like_rain_and_wind_stay_series():
    write("series.csv", "date,Regen,Windach\n1990-01-30,1,2\n1990-01-31,3,4\n")
    isohyet("export", series="series.csv", format="swmm", output="swmm")
    assert "Windach" in "".join(path.read_text(encoding="utf-8") for path in Path("swmm").iterdir())


def station_file(form, units, factor):
    """Two stations and three hours, in one of the forms of the CF conventions' appendix H.2."""
    rain = np.array([[0, 1.5, -1], [3, 0, 0.5]])
    packed = np.where(rain < 0, -999, rain * factor)
    with netCDF4.Dataset("rain.nc", "w") as file:
        for name, size in {"station": 2, "time": 3, "obs": 6}.items():
            file.createDimension(name, size)

        def add(name, kind, dimensions, values, **attributes):
            variable = file.createVariable(name, kind, dimensions, fill_value=attributes.pop("fill", None))
            variable.setncatts(attributes)
            variable[:] = np.array(values, dtype=object if kind is str else kind)

        add("code", str, ("station",), ["A", "B"], cf_role="timeseries_id")
        add("lon", "f8", ("station",), [11, 12], units="degrees_east")
        add("lat", "f8", ("station",), [46, 47], units="degrees_north")
        dimensions, values, time_dimensions, times = {
            "stations first": (("station", "time"), packed, ("time",), [0, 1, 2]),
            "time first": (("time", "station"), packed.T, ("time",), [0, 1, 2]),
            "own times": (("station", "time"), packed, ("station", "time"), [[0, 1, 2]] * 2),
            "contiguous": (("obs",), packed.ravel(), ("obs",), [0, 1, 2] * 2),
            "indexed": (("obs",), packed.T.ravel(), ("obs",), [0, 0, 1, 1, 2, 2]),
        }[form]
        add("t", "f8", time_dimensions, times, units="hours since 2020-05-01 00:00:00", standard_name="time")
        add("pr", "f4", dimensions, values, units=units, fill=-999)
        add("tas", "f4", dimensions, values * 0 + 280, units="K")
        if form == "contiguous":
            add("row_size", "i4", ("station",), [3, 3], sample_dimension="obs")
        if form == "indexed":
            add("which", "i4", ("obs",), [0, 1] * 3, instance_dimension="station")


@pytest.mark.parametrize("form", ["stations first", "time first", "own times", "contiguous", "indexed"])
@pytest.mark.parametrize("units, factor", [("mm", 1), ("m", 1e-3), ("kg m-2 s-1", 1 / 3600)])
def test_netcdf_station_series(form, units, factor):
    station_file(form, units, factor)
    isohyet("read", rain="rain.nc", output="clean.csv", summary="gauges.geojson")
    found = read_columns("clean.csv")
    assert found["date"] == [f"2020-05-01T0{hour}:00:00" for hour in range(3)]
    np.testing.assert_allclose([found["A"], found["B"]], [[0, 1.5, np.nan], [3, 0, 0.5]], rtol=1e-6)
    assert features("gauges.geojson")["B"]["geometry"]["coordinates"] == [12, 47]


def test_a_netcdf_calendar_without_leap_days():
    station_file("time first", "mm", 1)
    with netCDF4.Dataset("rain.nc", "a") as file:
        file["t"].setncatts({"units": "days since 2019-02-27", "calendar": "noleap"})
        file["t"][:] = [365, 366, 367]
    isohyet("read", rain="rain.nc", output="clean.csv")
    found = read_columns("clean.csv")
    assert found["date"] == ["2020-02-27", "2020-02-28", "2020-02-29", "2020-03-01"]
    np.testing.assert_equal(found["B"], [3, 0, np.nan, 0.5])


def test_a_netcdf_variable_that_is_not_there_is_refused_with_those_that_are():
    station_file("time first", "mm", 1)
    assert "pr, tas" in refusal("read", rain="rain.nc", variable="rain", output="clean.csv")


def test_a_second_block_beside_the_named_columns_is_warned_of():
    write("a.csv", "date,rain,date,rain\n2020-01-01,1,2020-01-03,3\n2020-01-02,2,2020-01-04,4\n")
    assert "were not read" in isohyet("read", rain="a.csv", columns="date,rain", output="out.csv").stderr


def test_a_refusal_leaves_a_draft_and_a_preview_and_the_completed_draft_reads_the_table():
    write("storm.csv", "Station,Rainfall\nAsh,12.5\nElm,3.1\n")
    assert "--recipe" in refusal("read", rain="storm.csv", output="clean.csv", save_recipe="plan.json",
                                 preview="p.json")
    preview = json.loads(Path("p.json").read_text())
    assert preview["rows"][1] == [2, "Ash", "12.5"] and "No column holds dates" in preview["error"]
    assert not Path("clean.csv").exists()
    write("plan.json", json.dumps({**json.loads(Path("plan.json").read_text()), "date": {"constant": "2021-04-12"}}))
    isohyet("read", rain="storm.csv", recipe="plan.json", output="clean.csv", preview="p.json")
    assert read_columns("clean.csv") == {"date": ["2021-04-12"], "Ash": [12.5], "Elm": [3.1]}
    assert json.loads(Path("p.json").read_text())["summary"]["totals"] == {"2021": [12.5, 3.1]}


def test_a_draft_replaces_no_recipe():
    write("plan.json", "mine")
    refusal("read", rain=write("storm.csv", "Station,Rainfall\nAsh,12.5\n"), output="clean.csv",
            save_recipe="plan.json")
    assert Path("plan.json").read_text() == "mine"
