"""NetCDF from `surface`, read back by xarray and held to the GeoTIFF of the same run."""
from pathlib import Path

import numpy as np
import pytest
import xarray
from benchmarks.gauge_records import made_up
from osgeo import gdal, osr
from support import CATCHMENTS, COLORADO, GAUGES, isohyet, refusal, write

MONTHS = {**COLORADO, "method": "idw", "from_": "1988-01", "to": "1988-03", "cell_size": 20_000}


def both_formats(command="surface", **options):
    for name in ("rain.nc", "rain.tif"):
        isohyet(command, **options, output=name)
    return xarray.load_dataset("rain.nc"), gdal.Open("rain.tif")


def cells_of(tiff):
    values = tiff.ReadAsArray()
    return np.where(values == -9999, np.nan, values)


def times(*texts):
    return np.array(texts, dtype="datetime64[ns]").tolist()


def test_values_dates_and_conventions():
    # More than one block each way, with part-filled blocks and cells outside the catchments.
    data, tiff = both_formats(**{**MONTHS, "cell_size": 1_000}, catchments=CATCHMENTS)
    assert min(data.rain.shape[1:]) > 256 and np.isnan(data.rain).any()
    np.testing.assert_array_equal(data.rain, cells_of(tiff))
    assert data.time.values.tolist() == times("1988-01-01", "1988-02-01", "1988-03-01")
    assert data.time_bnds.values[:, 1].tolist() == times("1988-02-01", "1988-03-01", "1988-04-01")
    assert data.attrs["Conventions"] == "CF-1.8"
    assert (data.rain.dims, data.rain.units, data.rain.cell_methods) == (("time", "y", "x"), "mm", "time: sum")
    assert data[data.rain.grid_mapping].grid_mapping_name == "transverse_mercator"
    assert data.rain.encoding["chunksizes"] == (1, 256, 256) and data.rain.encoding["zlib"]


@pytest.mark.parametrize("crs", ["EPSG:32613", "EPSG:4326", "EPSG:2232", "EPSG:5070", "EPSG:3857"])
def test_gdal_finds_the_same_grid(crs):
    data, tiff = both_formats(**MONTHS, crs=crs)
    netcdf = gdal.Open("rain.nc")
    assert netcdf.GetSpatialRef().IsSame(tiff.GetSpatialRef(), ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"])
    assert netcdf.GetGeoTransform() == pytest.approx(tiff.GetGeoTransform())
    np.testing.assert_array_equal(netcdf.ReadAsArray(), tiff.ReadAsArray())
    left, width, _, top, _, height = tiff.GetGeoTransform()
    north, east = (data[name][0].item() for name in data.rain.dims[1:])
    assert (east, north) == pytest.approx((left + width / 2, top + height / 2))


@pytest.mark.parametrize("code", [2056, 21781, 5514, 23700, 27572, 24378, 26191, 22391, 30791, 28992, 27200, 8857])
def test_a_crs_that_cf_has_no_parameters_for(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    area = crs.GetAreaOfUse()
    lon, lat = (area.west_lon_degree + area.east_lon_degree) / 2, (area.south_lat_degree + area.north_lat_degree) / 2
    write("gauges.csv", f"id,lon,lat,rain\nA,{lon},{lat},1\nB,{lon + 0.1},{lat + 0.1},9\n")
    data, tiff = both_formats(gauges="gauges.csv", rain_field="rain", method="idw", crs=f"EPSG:{code}", cell_size=2000)
    netcdf = gdal.Open("rain.nc")
    for found in netcdf.GetSpatialRef(), osr.SpatialReference(data[data.rain.grid_mapping].crs_wkt):
        assert found.IsSame(crs, ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"])
    assert netcdf.GetGeoTransform() == pytest.approx(tiff.GetGeoTransform())
    np.testing.assert_array_equal(netcdf.ReadAsArray(), tiff.ReadAsArray())


def test_hours_and_sums_have_their_bounds():
    hours = {**made_up(gauges=5, steps=72, unit="h").write(Path()), "method": "idw", "cell_size": 5_000}
    data, _ = both_formats(**hours, from_="2000-01-02T05:00")
    assert data.time_bnds.values[0].tolist() == times("2000-01-02T05", "2000-01-02T06")
    data, tiff = both_formats(**{**MONTHS, "to": "1989"}, aggregate="year")
    assert data.time_bnds.values.ravel().tolist() == times("1988", "1989", "1989", "1990")
    np.testing.assert_array_equal(data.rain, cells_of(tiff))


def test_what_has_no_date_has_no_time_axis():
    data, tiff = both_formats(gauges=GAUGES, rain_field="elevation", method="idw", cell_size=20_000)
    assert data.rain.dims == ("y", "x")
    np.testing.assert_array_equal(data.rain, cells_of(tiff))


def test_the_standard_error_goes_into_netcdf_too():
    for kind in ("nc", "tif"):
        isohyet("surface", **{**MONTHS, "method": "kriging"}, output=f"rain.{kind}", standard_error=f"error.{kind}")
    error = xarray.load_dataset("error.nc").rain_standard_error
    np.testing.assert_array_equal(error, cells_of(gdal.Open("error.tif")))
    assert error.standard_name.endswith(" standard_error") and error.time.size == 3 and error.min() > 0


def test_creation_options(tmp_path):
    assert "NetCDF takes only" in refusal("surface", **MONTHS, co="TILED=YES", output="rain.nc")
    assert not list(tmp_path.iterdir())
    isohyet("surface", **MONTHS, co="COMPRESS=NONE", output="rain.nc")
    assert not xarray.load_dataset("rain.nc").rain.encoding["zlib"]
