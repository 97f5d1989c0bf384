"""A grid's meaning comes from the user, then its metadata, then its product, and a guess is said aloud."""
import gzip
import shutil
import tarfile
import zipfile
from pathlib import Path

import cftime
import hill_network as hill
import netCDF4
import numpy as np
import pyproj
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal, osr
from rain_grids import write_netcdf
from support import isohyet
from test_grid_files import (
    FIELDS, LAT, LON, SHOWERS, around, assert_series, degrees_raster, forecast, hours, refused, series,
)


def grid_of(fields, times, path="a.nc", name="rain", form="NETCDF4", **attributes):
    return write_netcdf(path, {name: (fields, {"units": "mm", **attributes})}, {"time": times, "lat": LAT, "lon": LON},
                        form=form)


def counted(counts, units, calendar="standard"):
    return np.array(counts, dtype="f8"), {"units": units, "calendar": calendar}


@pytest.mark.parametrize("units, calendar, first", [
    ("hours since 1992-10-8 15:00:00.0 -06:00", "standard", 0), ("hours since 2001-01-01T00:00+0530", "gregorian", 5),
    ("hours since 1-1-1 00:00:0.0", "standard", 17_522_904), ("hours since 1980-01-06 00:00:00 UTC", "julian", 350_000),
    ("hours since 1850-01-01", "julian", 1_400_000), ("hours since 0001-01-01 00:00:00", "noleap", 17_521_500),
    ("hours since 1500-03-01", "proleptic_gregorian", 4_400_000)])
def test_times_are_those_of_cftime(units, calendar, first):
    grid = grid_of(FIELDS, counted(first + np.arange(6), units, calendar))
    assert_series(grid, cftime.num2date(first, units, calendar).isoformat(), SHOWERS, grid_stamps="start")


def test_a_calendar_with_no_leap_day_keeps_februarys_sum():
    days = counted(31.5 + np.arange(59), "days since 2004-01-01", "noleap")
    grid = grid_of(np.ones((59, 4, 5)) / 86_400, days, units="kg m-2 s-1")
    assert_series(grid, "2004-02-01", [28, 31], aggregate="month")
    assert "29 February" in series(grid)[2]
    months = counted([45, 74], "days since 2004-01-01", "noleap")
    assert_series(grid_of(np.ones((2, 4, 5)), months, units="mm/day"), "2004-02-01", [28, 31])


@pytest.mark.parametrize("limits", [{"valid_range": np.array([0, 250], "i2")}, {"valid_max": np.int16(250)},
                                    {"valid_max": np.float32(2.5)}, {"missing_value": np.array([7, 300], "i2")}])
def test_values_outside_the_valid_range_are_missing(limits):
    grid = grid_of(np.round(100 * FIELDS).astype("i2"), hours(6), scale_factor=0.01, **limits)
    assert_series(grid, "1900-01-01T00:00:00", [1, 0, np.nan, 2, 0.5, 0])


def test_cell_methods_say_what_a_month_holds():
    months = counted([0, 31], "days since 2001-01-01")
    assert_series(grid_of(FIELDS[2:4], months, cell_methods="time: mean (interval: 1 day)"), "2001-01-01", [93, 56])
    assert_series(grid_of(FIELDS[2:4], months, units="mm/day", cell_methods="area: time: sum"), "2001-01-01", [3, 2])
    grid = grid_of(FIELDS[2:4], months, cell_methods="time: mean")
    assert "--grid-unit mm/day" in refused(grid)
    assert_series(grid, "2001-01-01", [93, 56], grid_unit="mm/day")
    assert "maximum" in refused(grid_of(FIELDS[2:4], months, cell_methods="time: maximum"))


def test_a_guess_is_a_warning_until_a_flag_settles_it():
    grid = grid_of(FIELDS, hours(6, first=1))
    assert "warning: The grid does not say which end" in series(grid)[2]
    for place, first in [("start", "01:00"), ("middle", "00:30"), ("end", "00:00")]:
        dates, _, log = series(grid, grid_stamps=place)
        assert dates[0] == f"1900-01-01T{first}:00" and "warning" not in log
    assert all(basis in log for basis in ("as the file states", "by --grid-stamps", "depths, as they rise and fall"))
    assert "states no unit" in series(degrees_raster("rain_20200101.tif", FIELDS[0]))[2]


def test_the_length_of_a_lone_field_is_not_guessed_in_silence():
    assert "--grid-interval" in refused(grid_of(FIELDS[:1], counted([0], "days since 2019-01-01"), units="mm/day"))
    assert "--grid-interval" in refused(degrees_raster("rate_20210706-000000.tif", FIELDS[0]))
    assert "1 day is assumed" in series(grid_of(FIELDS[:1], counted([5], "days since 2019-01-01")))[2]
    with netCDF4.Dataset(grid_of(FIELDS[:1], counted([0], "days since 2019-01-01"), units="mm/day"), "a") as file:
        file.createDimension("nv", 2)
        file.createVariable("time_bounds", "f8", ("nv", "time"))[:] = [[0], [31]]
    assert_series("a.nc", "2019-01-01", [31])


def test_era5_at_midnight_only_is_asked_about():
    days = counted(86_400 * np.arange(6), "seconds since 2021-01-01")
    grid = grid_of(FIELDS / 1000, days, name="tp", units="m", GRIB_stepType="accum")
    assert "--grid-interval 1h" in refused(grid)
    assert_series(grid, "2021-01-01", SHOWERS, grid_stamps="start")
    assert_series(grid, "2020-12-31T23:00:00", [1], grid_interval="1h", to="2020-12-31")
    assert_series(shutil.copy(grid, "era5-land.nc"), "2020-12-31", SHOWERS)


def test_the_two_versions_of_era5_are_joined():
    halves = np.stack([FIELDS, FIELDS], axis=1) / 1000
    halves[3:, 0] = halves[:3, 1] = np.nan
    axes = {"time": hours(6, first=1), "expver": (np.int32([1, 5]), {}), "latitude": LAT, "longitude": LON}
    assert_series(write_netcdf("era5.nc", {"tp": (halves, {"units": "m"})}, axes), "1900-01-01T00:00:00", SHOWERS)


@pytest.mark.parametrize("seed", range(6))
def test_noisy_running_totals_after_a_dry_spell(seed):
    random = np.random.default_rng(seed)
    depths = random.gamma(0.5, 3, (20, 24, 4, 5)) * (random.random((20, 24, 1, 1)) < 0.2)
    depths[:12] = 0
    totals = depths.cumsum(axis=1).reshape(-1, 4, 5)
    totals[400, 0, 0] -= 0.006 * (totals[400, 0, 0] > 0)
    era5 = {"name": "tp", "units": "m"}
    for values in (totals, depths.reshape(-1, 4, 5)):
        grid = grid_of(values / 1000, hours(480, first=1), **era5) if seed % 2 else grid_of(values, hours(480, first=1))
        assert_series(grid, "1900-01-01", depths.sum(axis=1)[:, 1, 2], grid_stamps="end", step="1d")


def test_a_grid_placed_by_longitudes_and_latitudes_equals_the_same_in_its_projection():
    fields = np.random.default_rng(1).uniform(0, 20, (2, 20, 20))
    albers, degrees = osr.SpatialReference(), osr.SpatialReference()
    albers.ImportFromEPSG(5070), degrees.ImportFromProj4("+proj=longlat +datum=WGS84")
    x, y = 2_000_000 + 4000 * np.arange(20.0), 2_300_000 + 4000 * np.arange(20.0)
    places = np.array(osr.CoordinateTransformation(albers, degrees).TransformPoints(
        [(east, north) for north in y for east in x])).reshape(20, 20, 3)
    grid = write_netcdf("a.nc", {"rain": (fields, {"units": "mm"})}, {"time": hours(2), "y": (y, {}), "x": (x, {})})
    with netCDF4.Dataset(grid, "a") as file:
        for index, name in enumerate(["lon", "lat"]):
            file.createVariable(name, "f8", ("y", "x"))[:] = places[..., index]
    where = around(2_040_000, 2_340_000, 11_000, "EPSG:5070")
    assert_allclose(series(grid, where)[1], series(grid, where, grid_crs="EPSG:5070")[1], rtol=0.01)


def test_a_lone_part_of_a_month_of_chirps_is_asked_about():
    grid = degrees_raster("chirps-v2.0.2020.02.3.tif", FIELDS[2])
    assert "--grid-interval dekad" in refused(grid)
    assert_series(grid, "2020-02-21", [3], grid_interval="dekad")
    assert_series(grid, "2020-02-11", [3], grid_interval="pentad")


@pytest.mark.parametrize("scale, words", [(1000, "far more than has ever fallen"), (100, "far too much"),
                                          (0.001, "far too little")])
def test_rain_of_an_impossible_size_is_warned_of(scale, words):
    days = counted(np.arange(360), "days since 2001-01-01")
    fields = np.tile(FIELDS, (60, 1, 1)) + 0.1
    assert words in series(grid_of(scale * fields, days))[2] and "warning" not in series(grid_of(fields, days))[2]


def large_fields():
    return np.random.default_rng(1).uniform(0, 9, (1, 40, 50)).round(1)


def classic(form, has_records):
    with netCDF4.Dataset("a_20200101.nc", "w", format=form) as file:
        for name, (values, attributes) in {"time": hours(6), "lat": LAT, "lon": LON}.items():
            file.createDimension(name, None if has_records and name == "time" else len(values))
            file.createVariable(name, "f8", (name,)).setncatts(attributes)
            file[name][:] = values
        file.createVariable("rain", "f4", ("time", "lat", "lon"))[:] = FIELDS
    return "a_20200101.nc"


def packed(kind):
    name = degrees_raster("a_20200101.tif", large_fields())
    if kind == "gz":
        Path(name + ".gz").write_bytes(gzip.compress(Path(name).read_bytes()))
        return name + ".gz"
    with tarfile.open("a.tar", "w") if kind == "tar" else zipfile.ZipFile("a.zip", "w", kind) as archive:
        archive.add(name) if kind == "tar" else archive.write(name)
    return "a.tar" if kind == "tar" else "a.zip"


@pytest.mark.parametrize("write, lost", [
    *((lambda form=form, has=has: classic(form, has), 4) for has in (False, True)
      for form in ("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF4")),
    *((lambda name=name, driver=driver: degrees_raster(name, large_fields(), driver=driver), 40) for name, driver in
      [("a_20200101.tif", "GTiff"), ("a_20200101.bil", "EHdr"), ("a_20200101.asc", "AAIGrid")]),
    (lambda: forecast(FIELDS[2:4].cumsum(axis=0)), 6),
    (lambda: packed("gz"), 40), (lambda: packed("tar"), 6000), (lambda: packed(zipfile.ZIP_DEFLATED), 40)])
def test_a_cut_file_is_refused(write, lost):
    path = Path(write())
    series(path)
    path.write_bytes(path.read_bytes().rstrip(b"\0" * (path.suffix == ".tar"))[:-lost])
    assert path.name in refused(path)


@pytest.mark.parametrize("kind", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_a_member_that_fails_its_crc_is_refused(kind):
    path = Path(packed(kind))
    crc = zipfile.ZipFile(path).infolist()[0].CRC.to_bytes(4, "little")
    path.write_bytes(path.read_bytes().replace(crc, b"ABCD"))
    assert "damaged" in refused(path)


@pytest.mark.parametrize("code", [2056, 3857, 27572, 32632, 3035])
def test_the_cf_parameters_of_a_written_map_place_it_as_its_wkt_does(code):
    isohyet("surface", **hill.HillNetwork(months=2).write(), method="mean", crs=f"EPSG:{code}", output="map.nc")
    with netCDF4.Dataset("map.nc") as file:
        mapping = file[file["rain"].grid_mapping].__dict__
    by_cf = pyproj.CRS.from_cf({key: value for key, value in mapping.items() if key not in ("crs_wkt", "spatial_ref")})
    if code == 2056:  # pyproj would turn the grid by the azimuth, for which CF has no parameter
        by_cf = pyproj.CRS("+proj=omerc +alpha={azimuth_of_central_line} +lat_0={latitude_of_projection_origin} "
                           "+lonc={longitude_of_projection_origin} +k={scale_factor_at_projection_origin} "
                           "+x_0={false_easting} +y_0={false_northing} +a={semi_major_axis} +b={semi_minor_axis}"
                           .format(**mapping))
    by_code = pyproj.CRS(code)
    lon, lat = 7, 46
    in_own_unit = 10 / 9 if code == 27572 else 1  # grads
    expected = pyproj.Transformer.from_crs(by_code.geodetic_crs, by_code, always_xy=True).transform(
        lon * in_own_unit, lat * in_own_unit)
    found = pyproj.Transformer.from_crs(by_cf.geodetic_crs, by_cf, always_xy=True).transform(lon, lat)
    assert found == pytest.approx(expected, abs=0.05)
    assert gdal.Open("map.nc").GetSpatialRef().GetAuthorityCode(None) == str(code)
