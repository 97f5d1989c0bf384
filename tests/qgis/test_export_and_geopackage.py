"""Export, and writing into a GeoPackage that QGIS has open, through real QGIS."""
from pathlib import Path

import pytest
from in_qgis import Log, add_layer, run
from osgeo import gdal
from qgis.core import QgsProcessingException, edit
from support import CATCHMENTS, COLORADO, DEM, isohyet, write

IDW = {"power": 2, "cell_size": 20000, "to": "1961-12"}


def files_in(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("choice, model", list(enumerate(["swatplus", "raven", "swmm"])))
def test_export_equals_the_command_lines(choice, model):
    isohyet("areal", **COLORADO, catchments=CATCHMENTS, method="idw", **IDW, output="series.csv")
    isohyet("export", series="series.csv", catchments=CATCHMENTS, dem=DEM, format=model, spread=True, output="shell")
    log = Log()
    result = run("export", log, series=add_layer(Path("series.csv").resolve()), catchments=add_layer(CATCHMENTS),
                 dem=DEM, format=choice, spread=True, output="TEMPORARY_OUTPUT")
    assert files_in(result["OUTPUT"]) == files_in("shell")
    assert any("spread evenly" in warning for warning in log.warnings)


def test_a_gap_stops_the_export():
    series = write("series.csv", "date,Alder\n2021-01-01,1\n2021-01-02,\n2021-01-03,2\n").resolve()
    with pytest.raises(QgsProcessingException, match="Alder: 2021-01-02"):
        run("export", series=series, format=2, output=Path("model").resolve())


def test_a_geopackage_being_edited_keeps_its_edits():
    package = Path("project.gpkg").resolve()
    gdal.VectorTranslate(str(package), str(CATCHMENTS), layerName="basins")
    basins = add_layer(f"{package}|layername=basins")
    name = basins.fields().indexOf("name")
    with edit(basins):
        basins.changeAttributeValue(1, name, "saved before")
    with edit(basins):
        assert Path(f"{package}-wal").exists()
        basins.changeAttributeValue(2, name, "saved after")
        run("thiessen", gauges=COLORADO["gauges"], catchments=basins, output=f"ogr:dbname='{package}' table=\"zones\"")
    zones = add_layer(f"{package}|layername=zones")
    assert {"saved before", "saved after"} <= {zone["catchment"] for zone in zones.getFeatures()}
    saved = gdal.OpenEx(str(package))
    assert [saved.GetLayer("basins").GetFeature(row)["name"] for row in (1, 2)] == ["saved before", "saved after"]
