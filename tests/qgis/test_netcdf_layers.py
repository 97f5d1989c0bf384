"""QGIS reads the NetCDF's dates and values, as a raster and as a mesh, and contours it."""
import pytest
from benchmarks.gauge_records import made_up
from in_qgis import run, run_and_load
from osgeo import gdal
from qgis.core import QgsMeshDatasetIndex, QgsMeshLayer, QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from support import COLORADO

MONTHS = {**COLORADO, "from_": "1988-01", "to": "1988-03", "power": 2, "cell_size": 10_000}


def iso(time):
    return time.toString(Qt.DateFormat.ISODate).rstrip("Z")


def mesh_dates(path):
    mesh = QgsMeshLayer(str(path), "mesh", "mdal")
    provider = mesh.dataProvider()
    origin = provider.datasetGroupMetadata(0).referenceTime()
    hours = [provider.datasetMetadata(QgsMeshDatasetIndex(0, step)).time() for step in range(provider.datasetCount(0))]
    return [iso(origin.addSecs(round(3_600 * hour))) for hour in hours]


def test_as_a_mesh_it_has_its_dates(tmp_path):
    run("surface", **MONTHS, output=tmp_path / "months.nc")
    assert mesh_dates(tmp_path / "months.nc") == [f"1988-0{month}-01T00:00:00" for month in (1, 2, 3)]
    record = made_up(gauges=5, steps=30, unit="h", missing=0)
    inputs = {name.replace("-", "_"): value for name, value in record.write(tmp_path).items()}
    run("surface", **inputs, from_=record.dates[5], power=2, cell_size=5_000, output=tmp_path / "hours.nc")
    assert mesh_dates(tmp_path / "hours.nc") == record.dates[5:]


def test_as_a_raster_it_equals_the_geotiff(tmp_path):
    from isohyet.raster_looks import band_times

    [netcdf] = run_and_load("surface", **MONTHS, output=tmp_path / "rain.nc").values()
    tiff = QgsRasterLayer(run("surface", **MONTHS, output=tmp_path / "rain.tif")["OUTPUT"])
    assert (netcdf.crs(), netcdf.extent(), netcdf.bandCount()) == (tiff.crs(), tiff.extent(), 3)
    assert netcdf.renderer().type() == "singlebandpseudocolor"
    point = tiff.extent().center()
    point.setY(point.y() + 123_456)
    assert netcdf.dataProvider().sample(point, 2) == tiff.dataProvider().sample(point, 2)
    for layer in (netcdf, tiff):
        assert [(iso(start)[:10], iso(end)[:10]) for start, end in band_times(gdal.Open(layer.source()))] == [
            (f"1988-0{month}-01", f"1988-0{month + 1}-01") for month in (1, 2, 3)]


@pytest.mark.parametrize("name", ["rain.nc", "rain.tif"])
def test_isohyets_of_one_date(name, tmp_path):
    [surface] = run_and_load("surface", **MONTHS, output=tmp_path / name).values()
    [lines] = run_and_load("isohyets", surface=surface, band="1988-02", interval=20, output="TEMPORARY_OUTPUT").values()
    assert lines.crs() == surface.crs() and lines.labelsEnabled()
    for line in lines.getFeatures():
        assert line["date"] == "1988-02-01" and line["rain_mm"] % 20 == 0
    longest = max(lines.getFeatures(), key=lambda line: line.geometry().length())
    under = [surface.dataProvider().sample(part.asPoint(), 2) for part in (
        longest.geometry().interpolate(longest.geometry().length() * share / 20) for share in range(1, 20))]
    assert sorted(value for value, _ in under)[9] == pytest.approx(longest["rain_mm"], rel=0.1)
