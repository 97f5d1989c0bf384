"""A layer that the engine's own libraries cannot read reaches it as a copy. The zip of scripts/package has fewer."""
import json
import subprocess
import sys
from pathlib import Path

import pytest
from in_qgis import add_layer, provider, run
from osgeo import gdal
from qgis.core import QgsRasterLayer
from support import CATCHMENTS, COLORADO, DEM, isohyet, read_columns

QUICK = {**COLORADO, "catchments": CATCHMENTS, "method": 2, "power": 2, "cell_size": 20000, "to": "1961-03"}


def contours_of(surface):
    lines = add_layer(run("isohyets", surface=surface, levels="3000")["OUTPUT"])
    return [sum(line.geometry().length() for line in lines.getFeatures()), lines.extent().xMinimum()]


@pytest.mark.parametrize("name, options", [
    ("a.rst", {"format": "RST"}), ("a.tif", {"creationOptions": ["COMPRESS=LZMA"]}),
    ("a.gpkg", {"outputType": gdal.GDT_Float32})])
def test_a_raster_and_a_vrt_of_it(name, options, tmp_path):
    gdal.Translate(name, str(DEM), **options)
    gdal.Translate("a.vrt", name)
    expected = pytest.approx(contours_of(DEM), rel=1e-5)
    assert contours_of(tmp_path / name) == expected and contours_of(tmp_path / "a.vrt") == expected


def test_a_raster_of_another_provider():
    source = f"?crs=EPSG:4326&extent={QgsRasterLayer(str(DEM)).extent().toString().replace(' : ', ',')}"
    dem = gdal.Open(str(DEM))
    source += f'&width={dem.RasterXSize}&height={dem.RasterYSize}&formula="dem@1"&dem:uri={DEM}&dem:provider=gdal'
    assert contours_of(QgsRasterLayer(source, "computed", "virtualraster")) == pytest.approx(contours_of(DEM), rel=1e-5)


def test_a_vector_layer(tmp_path):
    gdal.VectorTranslate("a.gmt", str(CATCHMENTS))
    assert read_columns(run("areal", **{**QUICK, "catchments": tmp_path / "a.gmt"})["OUTPUT"]) == read_columns(
        run("areal", **QUICK)["OUTPUT"])


def test_an_address_goes_through_qgis(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    serve = [sys.executable, "-um", "http.server", "--bind=127.0.0.1", f"--directory={CATCHMENTS.parent}", "0"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            url = f"http://127.0.0.1:{server.stdout.readline().split()[5]}/{CATCHMENTS.name}"
            fetched = run("areal", **{**QUICK, "catchments": add_layer(url)})["OUTPUT"]
        finally:
            server.kill()
    assert Path(fetched).read_text() == Path(run("areal", **QUICK)["OUTPUT"]).read_text()


def test_only_formats_that_the_engine_writes_are_offered():
    offered = provider().supportedOutputVectorLayerExtensions()
    assert offered[0] == "gpkg" and {"shp", "geojson", "csv", "xlsx", "kml"} <= set(offered)
    assert set(offered) <= set(json.loads(isohyet("--catalogue").stdout)["formats"]["vector_outputs"])
