"""Each engine has its formats and its data with it, whatever the system has and the environment says."""
import os
import select
import shutil
import socket
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from engines import LINUX, WINDOWS, on_each_engine
from osgeo import gdal, ogr, osr
from support import CATCHMENTS, COLORADO, ROOT, ZIP, isohyet, read_columns, refusal, write

QUICK = {**COLORADO, "method": "idw", "power": 2, "cell_size": 20000, "to": "1961-03"}
RASTERS = [
    ("a.tif", "GTiff", ["COMPRESS=ZSTD"]), ("a.tif", "GTiff", ["COMPRESS=LZW"]), ("a.vrt", "VRT", []),
    ("a.asc", "AAIGrid", []), ("a.bil", "EHdr", []), ("a.img", "HFA", []), ("N39W106.hgt", "SRTMHGT", []),
    ("a.nc", "netCDF", []), ("a.nc", "netCDF", ["FORMAT=NC4", "COMPRESS=DEFLATE"]),
    *(("a.grb2", "GRIB", [f"DATA_ENCODING={packing}"])
      for packing in ("SIMPLE_PACKING", "COMPLEX_PACKING", "IEEE_FLOATING_POINT", "PNG", "JPEG2000")),
]


@pytest.fixture(scope="module")
def ramp(tmp_path_factory):
    """One SRTM tile, whose value is its column: level 600 lies along 105.5 W."""
    path = tmp_path_factory.mktemp("ramp") / "ramp.tif"
    raster = gdal.GetDriverByName("GTiff").Create(str(path), 1201, 1201, 1, gdal.GDT_Int16)
    raster.SetGeoTransform([-106 - 0.5 / 1200, 1 / 1200, 0, 40 + 0.5 / 1200, 0, -1 / 1200])
    raster.SetProjection("EPSG:4326")
    raster.GetRasterBand(1).WriteArray(np.tile(np.arange(1201), (1201, 1)))
    return str(path)


def middle_of_level_600(program, surface):
    isohyet("isohyets", program=program, surface=surface, levels="600", output="line.geojson")
    dataset = ogr.Open("line.geojson")
    return dataset.GetLayer(0).GetExtent()[0]


@on_each_engine
@pytest.mark.parametrize("name, driver, options", RASTERS, ids=str)
def test_raster_formats(program, name, driver, options, ramp):
    os.mkdir("Río 雨")
    gdal.Translate(f"Río 雨/{name}", ramp, format=driver, creationOptions=options)
    assert middle_of_level_600(program, f"Río 雨/{name}") == pytest.approx(-105.5, abs=1e-4)


@on_each_engine
def test_plain_hdf5(program, ramp):
    gdal.Translate("a.nc", ramp, creationOptions=["FORMAT=NC4", "COMPRESS=DEFLATE"])
    gdal.Translate("a.vrt", 'HDF5:"a.nc"://Band1', outputSRS="EPSG:4326", outputBounds=[-106, 40, -105, 39])
    assert "HDF5:" in Path("a.vrt").read_text()
    assert middle_of_level_600(program, "a.vrt") == pytest.approx(-105.5, abs=1e-4)


@on_each_engine
@pytest.mark.parametrize("name, driver", [
    ("a.shp", "ESRI Shapefile"), ("a.gpkg", "GPKG"), ("a.fgb", "FlatGeobuf"), ("a.gml", "GML"), ("a.kml", "KML"),
    ("a.tab", "MapInfo File"), ("a.gdb", "OpenFileGDB"), ("a.sqlite", "SQLite")])
def test_vector_formats(program, name, driver):
    def first_month(catchments):
        isohyet("areal", program=program, **QUICK, catchments=catchments, output="out.csv")
        return sorted(values[0] for column, values in read_columns("out.csv").items() if column != "date")

    gdal.VectorTranslate(name, str(CATCHMENTS), format=driver, geometryType="MULTIPOLYGON")
    assert first_month(name) == pytest.approx(first_month(CATCHMENTS), abs=0.01)


@on_each_engine
def test_settings_for_other_libraries_are_ignored(program, monkeypatch, tmp_path):
    isohyet("areal", program=program, **QUICK, catchments=CATCHMENTS, output="before.csv")
    write("proj.db", "of another version")
    for name in ("PROJ_DATA", "PROJ_LIB", "PROJ_AUX_DB", "GDAL_DATA", "GDAL_DRIVER_PATH", "HDF5_PLUGIN_PATH",
                 "WINEPATH", "ISOHYET_DATUM_GRIDS"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("GDAL_SKIP", "GeoJSON")
    isohyet("areal", program=program, **QUICK, catchments=CATCHMENTS, output="after.csv")
    assert Path("after.csv").read_text() == Path("before.csv").read_text()


@on_each_engine
def test_a_datum_grid_is_used_where_it_is_offered(program, monkeypatch):
    """Between gauges 1 km apart that read 0 and 1000, a point's rain tells where it was put."""
    def rain_at_the_middle():
        isohyet("points", program=program, gauges="gauges.csv", gauges_crs="EPSG:31467", rain_field="rain",
                points="middle.csv", method="idw", power=1, output="out.csv")
        return read_columns("out.csv")["M"][0]

    systems = [osr.SpatialReference(osr.GetUserInputAsWKT(name)) for name in ("EPSG:31467", "EPSG:4326")]
    for system in systems:
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    lon, lat, _ = osr.CoordinateTransformation(*systems).TransformPoint(3500500, 5400000)  # by the system's BETA2007
    write("gauges.csv", "id,x,y,rain\nA,3500000,5400000,0\nB,3501000,5400000,1000\n")
    write("middle.csv", f"id,lon,lat\nM,{lon},{lat}\n")
    assert 0.01 < abs(rain_at_the_middle() - 500) < 3
    monkeypatch.setenv("ISOHYET_DATUM_GRIDS", "/usr/share/proj")
    assert rain_at_the_middle() == pytest.approx(500, abs=0.01)


def test_an_engine_without_its_data_says_so():
    assert "proj.db is missing" in isohyet("--version", program=shutil.copy(LINUX, "./alone"), status=1).stderr


@on_each_engine
def test_an_address_is_refused(program):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/a.geojson"
        assert "not use the network" in refusal("areal", program=program, **QUICK, catchments=url, output="out.csv")
        assert "not use the network" in refusal("read", "--rain", url, program=program, rain="a.csv", output="out.csv")
        write("a.vrt", f'<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource>/vsicurl/{url}</SrcDataSource>'
                       "</OGRVRTLayer></OGRVRTDataSource>")
        assert "a.vrt" in refusal("areal", program=program, **QUICK, catchments="a.vrt", output="out.csv")
        assert select.select([server], [], [], 0)[0] == []


@pytest.mark.parametrize("engine", [LINUX, WINDOWS.with_suffix(".exe")], ids=["linux", "windows"])
def test_each_library_has_its_version_and_licence(engine):
    folder = engine.resolve().parent / "licences"
    versions = dict(line.split() for line in (folder / "VERSIONS.txt").read_text().split("\n\n")[1].splitlines())
    assert {"gdal", "geos", "proj", "hdf5", "netcdf", "sqlite3", "onetbb"} <= versions.keys()
    assert all("opyright" in (folder / f"{name}.txt").read_text(errors="replace") for name in versions)


def test_plugins_xml_names_the_zip():
    url = "https://example.invalid/isohyet.zip?a&b"
    (plugin,) = ElementTree.fromstring(subprocess.check_output(
        [sys.executable, ROOT / "packaging" / "plugins_xml.py", ZIP, url]))
    assert plugin.findtext("download_url") == url and plugin.findtext("file_name").partition(".")[0] == "isohyet"
    assert f"isohyet {plugin.get('version')}\n" == isohyet("--version").stdout
