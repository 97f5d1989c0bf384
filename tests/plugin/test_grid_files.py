"""Rain grids as their makers publish them."""
import gzip
import json
import re
import shutil
import zipfile
from pathlib import Path

import hill_network as hill
import netCDF4
import numpy as np
import pytest
from numpy.testing import assert_allclose
from osgeo import gdal
from rain_grids import write_netcdf, write_raster
from support import isohyet, read_columns, refusal, shared_data

# Four rows and five columns of half a degree. The catchment is within the cell of the second row and third column.
DEGREES = (-71, 0.5, 0, 42, 0, -0.5)
LON = (-70.75 + 0.5 * np.arange(5), {"units": "degrees_east"})
LAT = (41.75 - 0.5 * np.arange(4), {"units": "degrees_north"})
PATTERN = np.arange(1, 21, dtype="f4").reshape(4, 5) / 8
SHOWERS = np.array([1, 0, 3, 2, 0.5, 0], dtype="f4")
FIELDS = SHOWERS[:, None, None] * PATTERN


def around(x, y, half, crs="EPSG:4326"):
    ring = [[x + half * i, y + half * j] for i, j in [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]]
    Path("basin.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [
        {"type": "Feature", "properties": {"name": "basin"}, "geometry": {"type": "Polygon", "coordinates": [ring]}}]}))
    return {"catchments": "basin.geojson", "catchments_crs": crs}


def series(grid, where=None, **flags):
    log = isohyet("areal", grid=grid, **(where or around(-69.75, 41.25, 0.2)), **flags, output="out.csv").stderr
    columns = read_columns("out.csv")
    return columns["date"], columns["basin"], log


def assert_series(grid, first, values, **flags):
    dates, found, log = series(grid, **flags)
    assert dates[0] == first, log
    assert_allclose(found, values, rtol=1e-4, atol=1e-3, err_msg=log)


def refused(grid, **flags):
    return refusal("areal", grid=grid, **around(-69.75, 41.25, 0.2), **flags, output="out.csv")


def hours(count, first=0, step=1):
    return first + step * np.arange(count, dtype="f8"), {"units": "hours since 1900-01-01 00:00:00.0"}


def degrees_raster(path, fields, **options):
    return write_raster(path, fields, **{"crs": "EPSG:4326", "place": DEGREES, **options})


@pytest.mark.parametrize("unit, per_hour", [
    ("mm", 1), ("mm/hr", 1), ("mm h-1", 1), ("mm d-1", 24), ("mm/day", 24), ("kg m-2", 1), ("kg m-2 s-1", 1 / 3600),
    ("kg/m^2/s", 1 / 3600), ("m", 0.001), ("inches", 1 / 25.4), ("0.1 mm", 10)])
def test_units_and_rates_become_mm_a_step(unit, per_hour):
    axes = {"time": hours(6), "lat": LAT, "lon": LON}
    grid = write_netcdf("a.nc", {"rain": (FIELDS * per_hour, {"units": unit})}, axes)
    assert_series(grid, "1900-01-01T00:00:00", SHOWERS)


def test_any_order_of_axes_south_first_from_0_to_360_and_packed():
    packed = np.round((FIELDS[:, ::-1].transpose(2, 0, 1) - 4) / 2e-4).astype("i2")
    packed[:, 1] = -32767
    attributes = {"scale_factor": 2e-4, "add_offset": 4.0, "missing_value": np.int16(-32767), "units": "mm"}
    axes = {"lon": (LON[0] + 360, LON[1]), "time": hours(6), "lat": (LAT[0][::-1], LAT[1])}
    grid = write_netcdf("a.nc", {"precip": (packed, attributes), "error": (packed, {})}, axes, form="NETCDF3_CLASSIC")
    assert_series(grid, "1900-01-01T00:00:00", [1, np.nan, 3, 2, 0.5, 0])
    assert "precip, error" in refused(grid, grid_variable="rain")
    with zipfile.ZipFile("a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write("a.nc")
    for address in ("a.zip", 'NETCDF:"a.nc":precip'):
        assert_series(address, "1900-01-01T02:00:00", [3, 2], from_="1900-01-01T02:00", to="1900-01-01T03:00")


def test_a_catchment_across_the_edge_of_a_world_grid():
    world = np.zeros((18, 36))
    world[:, 0], world[:, -1] = 4, 8
    grid = write_raster("world_20200101.tif", world, "EPSG:4326", (0, 10, 0, 90, 0, -10))
    assert_series(grid, "2020-01-01", [5], where=around(1, 5, 2))


def test_cells_in_degrees_count_by_their_true_area():
    grid = write_raster("rain_20200101.tif", [[10] * 10] + [[0] * 10] * 9, "EPSG:4326", (0, 1, 0, 70, 0, -1))
    sines = np.sin(np.radians([70, 69, 60]))
    top_row_share = (sines[0] - sines[1]) / (sines[0] - sines[2])
    assert series(grid, around(5, 65, 5))[1] == pytest.approx([10 * top_row_share], 2e-3)


def test_era5_stamps_the_end_and_era5_land_counts_up_from_midnight():
    depths = np.resize(SHOWERS, 48)
    axes = {"valid_time": hours(48, first=1), "latitude": LAT, "longitude": LON}
    for values in (depths, depths.reshape(2, 24).cumsum(axis=1).ravel()):
        grid = write_netcdf("data_0.nc", {"tp": (values[:, None, None] * PATTERN / 1000, {"units": "m"})}, axes)
        assert_series(grid, "1900-01-01T00:00:00", depths)
        assert_series(grid, "1900-01-01", [26, 26], step="1d")
    months = (np.array([0, 31 * 24.0]), hours(1)[1])
    grid = write_netcdf("monthly.nc", {"tp": (FIELDS[2:4] / 1000, {"units": "m"})}, {**axes, "valid_time": months})
    assert_series(grid, "1900-01-01", [3 * 31, 2 * 28])


def test_other_running_totals_are_told_by_their_values_or_the_flag():
    depths = np.resize(SHOWERS, 24)
    totals = (depths[:, None, None] * PATTERN * (PATTERN <= 1)).cumsum(axis=0) + (PATTERN > 2)
    grid = degrees_raster("totals.tif", totals)
    flags = {"grid_start": "2020-05-01", "grid_interval": "1d"}
    assert_series(grid, "2020-05-01", depths, **flags)
    assert_series(grid, "2020-05-01", depths.cumsum(), **flags, grid_readings="depth")
    assert_series(degrees_raster("few.tif", totals[:3]), "2020-05-01", depths[:3], **flags, grid_readings="cumulative")


def test_a_rate_is_not_taken_for_a_running_total():
    totals = {"rain": (FIELDS.cumsum(axis=0), {"units": "mm/h"})}
    grid = write_netcdf("a.nc", totals, {"time": hours(6), "lat": LAT, "lon": LON})
    assert "--grid-unit" in refused(grid, grid_readings="cumulative")
    assert_series(grid, "1900-01-01T00:00:00", SHOWERS, grid_readings="cumulative", grid_unit="mm")


@pytest.mark.parametrize("flag", ["grid-start", "grid-interval", "step"])
def test_a_bad_date_or_step_names_its_flag(flag):
    assert f"--{flag}" in refused(degrees_raster("a.tif", FIELDS), **{flag.replace("-", "_"): "soon"})


def test_a_grid_alone_has_no_use_for_cells_or_for_what_describes_gauges_and_tables():
    idle = {"cell_degrees": 1, "variable": "pr", "missing": "0", "unit": "inch", "rain_field": "mm"}
    log = series(degrees_raster("a.tif", FIELDS), **idle)[2]
    assert sorted(re.findall(r"--(\S+) has no effect", log)) == sorted(flag.replace("_", "-") for flag in idle)


def test_imerg_in_hdf5_is_a_rate_dated_by_its_name():
    Path("imerg").mkdir()
    for i, times in enumerate(["000000-E002959", "003000-E005959", "010000-E012959", "013000-E015959"]):
        rate = (2 * FIELDS[i, ::-1].T[None], {"units": "mm/hr", "DimensionNames": "time,lon,lat"})
        axes = {"time": (np.zeros(1), {"units": "seconds since 1980-01-06 00:00:00 UTC", "calendar": "julian"}),
                "lon": LON, "lat": (LAT[0][::-1], LAT[1])}
        write_netcdf(f"imerg/3B-HHR.MS.MRG.3IMERG.20200101-S{times}.0000.V07B.HDF5",
                     {"precipitation": rate, "precipitationQualityIndex": rate}, axes, group="Grid")
    assert_series("imerg", "2020-01-01T00:00:00", [1, 5], step="1h")


@pytest.mark.parametrize("names, first, flags", [
    ("chirps-v2.0.2020.01.{:02}.tif", "2020-01-01", {}), ("2020/01/{:02}.tif", "2020-01-01", {}),
    ("2020{:03}.tif", "2020-01-01", {}), ("rain_4km_2020{:02}.tif", "2020-01-01", {}),
    ("r20200101_{:02}00.tif", "2020-01-01T01:00:00", {}),
    ("r20200101{:02}.tif", "2020-01-01T00:00:00", {"grid_stamps": "end"}),
    ("step_{}.tif", "1990-03-01", {"grid_start": "1990-03"})])
def test_files_are_dated_by_their_names(names, first, flags):
    for number, field in enumerate(np.tile(FIELDS, (2, 1, 1))[:11], 1):
        degrees_raster("grids/" + names.format(number), field)
    assert_series("grids", first, np.resize(SHOWERS, 11), **flags)


def test_gzip_undeclared_no_data_and_a_missing_file():
    for day, field in [(1, FIELDS[0]), (2, FIELDS[0] * 0 - 9999), (4, FIELDS[2]), (5, FIELDS[3])]:
        path = Path(degrees_raster(f"chirps/chirps-v2.0.2020.01.0{day}.tif", field))
        path.with_suffix(".tif.gz").write_bytes(gzip.compress(path.read_bytes()))
        path.unlink()
    assert_series("chirps", "2020-01-01", [1, np.nan, np.nan, 3, 2])
    assert "2 of 5 values are empty" in series("chirps")[2]
    assert_series(shutil.make_archive("chirps", "zip", "chirps"), "2020-01-01", [1, np.nan, np.nan, 3, 2])


def test_a_few_missing_scans_are_made_up_for_but_not_many():
    scans = np.ones((24, 4, 5))
    scans[[3, 14, 15]] = np.nan
    grid = degrees_raster("scans.tif", scans, options=["INTERLEAVE=BAND"])
    assert_series(grid, "2020-01-01T00:00:00", [12, np.nan], grid_start="2020-01-01", grid_interval="5min", step="1h")


def forecast(fields, rain="1 8", statistic=1):
    """GRIB of 0 to 6 h and 0 to 12 h. By default they are sums of APCP."""
    options = ["DISCIPLINE=0", "IDS=CENTER=7 SIGNF_REF_TIME=1 REF_TIME=2020-01-01T00:00:00Z", "PDS_PDTN=8"]
    for band, end in enumerate([6, 12], 1):
        options.append(f"BAND_{band}_PDS_TEMPLATE_ASSEMBLED_VALUES={rain} 2 0 96 0 0 1 0 1 0 0 255 0 0 "
                       f"2020 1 1 {end} 0 0 1 0 {statistic} 2 1 {end} 255 0")
    return degrees_raster("forecast.grb2", fields, driver="GRIB", options=options)


def test_grib_accumulations_of_a_forecast():
    assert_series(forecast(FIELDS[2:4].cumsum(axis=0)), "2020-01-01T00:00:00", [3, 2])


def test_a_forecasts_total_that_falls_by_its_rounding_has_not_started_again():
    assert_series(forecast([40 * PATTERN, 40 * PATTERN - 0.0625]), "2020-01-01T00:00:00", [40, 0])


def test_a_forecasts_mean_rates_are_of_all_the_time_since_it_began():
    rates = FIELDS[2:4].cumsum(axis=0) / np.reshape([6 * 3600, 12 * 3600], (2, 1, 1))
    assert_series(forecast(rates, rain="1 7", statistic=0), "2020-01-01T00:00:00", [3, 2])


@pytest.mark.parametrize("quantity", ["ACRR", "DBZH"])
def test_an_odim_composite(quantity):
    with netCDF4.Dataset("radar.h5", "w") as file:
        file.Conventions = "ODIM_H5/V2_2"
        file.createGroup("what").setncatts({"object": "COMP", "date": "20200101", "time": "060000"})
        file.createGroup("where").setncatts({"projdef": "+proj=longlat +datum=WGS84", "LL_lon": -71.0, "LL_lat": 40.0,
                                             "UR_lon": -68.5, "UR_lat": 42.0})
        file.createGroup("dataset1/what").setncatts({"startdate": "20200101", "starttime": "030000",
                                                     "enddate": "20200101", "endtime": "060000"})
        data = file.createGroup("dataset1/data1")
        data.createGroup("what").setncatts({"quantity": quantity, "gain": 0.5, "offset": 1.0, "nodata": 255.0,
                                            "undetect": 0.0})
        data.createDimension("y", 4), data.createDimension("x", 5)
        data.createVariable("data", "u1", ("y", "x"))[:] = np.tile([9, 0, 10, 255, 9], (4, 1))
    if quantity == "DBZH":
        assert "not a unit of rain" in refused("radar.h5")
        return
    for lon, depth in [(-70.25, 0), (-69.75, 6), (-69.25, np.nan)]:
        assert_series("radar.h5", "2020-01-01T03:00:00", [depth], where=around(lon, 41.25, 0.2))


def test_what_cannot_be_known_is_asked_for():
    assert "--grid-crs" in refused(write_raster("bare.tif", FIELDS, crs=None))
    assert_series("bare.tif", "band 1", SHOWERS * PATTERN[0, 0], grid_crs=hill.CRS,
                  where=around(hill.WEST + 500, hill.SOUTH + hill.SIDE - 500, 400, hill.CRS))
    assert "--grid-interval" in refused(degrees_raster("rain_20200101_0630.tif", FIELDS[0]))
    assert "--grid-unit" in refused(write_netcdf("z.nc", {"z": (PATTERN, {"units": "dBZ"})}, {"lat": LAT, "lon": LON}))
    for product in ("chirps", "persiann"):
        degrees_raster(f"both/{product}/2020.01.01.tif", FIELDS[0] * len(product))
    assert "overlap in time" in refused("both")
    assert_series("both", "2020-01-01", [8], grid_variable="persiann")
    assert "needs gauges" in refused("both", merge="drift")


RADOLAN = "+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 +a=6370040 +b=6370040"


@pytest.mark.parametrize("name, inner, first, factor, crs", [
    ("3B-HHR-L.MS.MRG.3IMERG.20160104-S233000-E235959.1410.V05B.1day.tif", "{}", "2016-01-04", 0.1, None),
    ("MRMS_RadarOnly_QPE_01H_00.00_20240713-230000.grib2.gz", "/vsigzip/{}", "2024-07-13T22:00:00", 1, None),
    ("PRISM_ppt_stable_4kmD2_19910101_bil.zip", "/vsizip/{}/PRISM_ppt_stable_4kmD2_19910101_bil.bil", "1991-01-01", 1,
     None),
    ("PRISM_ppt_30yr_normal_4kmD1_0301_bil.zip", "/vsizip/{}/PRISM_ppt_30yr_normal_4kmD1_0301_bil.bil", "band 1", 1,
     None),
    ("RW-20221018.tar.gz", "/vsitar/{}/RW_20221018-0050.asc", "2022-10-17T23:50:00", 0.1, RADOLAN),
    ("belgium.comp.hdf", "{}", "2019-06-05T23:00:00", 1, None),
    ("nyando_chirps_persiann_2015_tifs.zip", "/vsizip/{}/Test_Data_Set/Nyando/persian/2015/2015.04.08.tif",
     "2015-04-08", 1, "EPSG:4326")])
def test_published_files_give_their_wettest_cell(name, inner, first, factor, crs):
    path = shared_data("grids") / name
    raster = gdal.Open(inner.format(path))
    cells, place = raster.ReadAsArray(), raster.GetGeoTransform()
    row, column = np.unravel_index(np.argmax(np.where(cells < 29999, cells, 0)), cells.shape)
    where = around(place[0] + (column + 0.5) * place[1], place[3] + (row + 0.5) * place[5], place[1] / 3,
                   crs or raster.GetProjection())
    dates, found, _ = series(path, where, grid_variable="persian" if "nyando" in name else None,
                             from_=first if "nyando" in name else None, to=None if first == "band 1" else first)
    assert cells[row, column] > 0 and (dates, found) == ([first], pytest.approx([factor * cells[row, column]], 1e-5))


def test_radolans_binary_format_is_refused_with_a_remedy():
    Path("raa01-rw_10000-1408102050-dwd---bin").write_bytes(b"RW102050100000814BY1620134VS 3" + bytes(99))
    assert "ASCII version" in refused("raa01-rw_10000-1408102050-dwd---bin")


def write_daily_files(days):
    Path("days").mkdir()
    for day, field in zip(days, FIELDS):
        write_raster(f"days/rain_{day}.tif", field, "EPSG:4326", DEGREES)


def test_a_file_of_several_bands_among_single_ones_is_refused():
    write_daily_files(range(20210201, 20210206))
    assert_series("days", "2021-02-01", SHOWERS[:5], grid_unit="mm")
    write_raster("days/rain_20210203.tif", FIELDS[:2], "EPSG:4326", DEGREES)
    assert "has 2 bands" in refusal("areal", grid="days", **around(-69.75, 41.25, 0.2), output="out.csv")


def test_a_day_that_does_not_exist_is_not_moved_into_the_next_month():
    write_daily_files([20210226, 20210227, 20210228, 20210229])
    message = refusal("areal", grid="days", **around(-69.75, 41.25, 0.2), output="out.csv")
    assert "rain_20210229.tif" in message and "has no date" in message
