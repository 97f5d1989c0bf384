"""Values, messages and Cancel between Processing and an engine that echoes what it is given."""
import os

import pytest
from in_qgis import Log, run
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsProcessingException, QgsProperty, QgsRasterLayer, QgsRectangle,
    QgsReferencedRectangle,
)
from qgis.PyQt.QtCore import QDate, QTimer
from support import DEM, write

pytestmark = pytest.mark.usefixtures("probe")
UTM = "EPSG:32613"


def test_defaults_pass_no_flags():
    assert run("echo") == {"GIVEN": "", "POWER": 2}
    assert run("echo", power=2, on=True, off=False, colour=1, mix=[0, 2], text="", radius=None)["GIVEN"] == ""


@pytest.mark.parametrize("options, given", [
    ({"power": 0, "radius": 0.1, "count": 3}, "power=0.0;radius=0.1;count=3;"),
    ({"power": QgsProperty.fromExpression("1 + 2")}, "power=3.0;"),
    ({"on": False, "off": True}, "on=false;off=true;"),
    ({"colour": 0, "tint": 0, "mix": [1, 2]}, "colour=red;tint=red;mix=green;mix=blue;"),
    ({"text": "--help; $(Ávila)", "mark": "-999\n\nn/a"}, "text=--help; $(Ávila);mark=-999;mark=n/a;"),
    ({"from_": QDate(1961, 2, 3), "crs": UTM}, f"from=1961-02-03;crs={UTM};"),
    ({"extent": "1,2,3,4"}, "extent=1,2,3,4;in ;"),
    ({"extent": QgsRectangle(1, 3, 2, 4)}, "extent=1.0,2.0,3.0,4.0;in ;"),
    ({"extent": f"1,2,3,4 [{UTM}]"}, f"extent=1.0,2.0,3.0,4.0 [{UTM}];in {UTM};"),
    ({"output": "ogr:dbname='/a b.gpkg' table=\"zones\" (geom)"}, "output=/a b.gpkg|layername=zones;"),
])
def test_values_reach_the_engine(options, given, project):
    project.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
    assert run("echo", **options)["GIVEN"] == given


def test_a_grid_goes_by_its_own_name_and_is_never_copied(project, tmp_path):
    gdal.Translate("rain.nc", str(DEM))
    layer = project.addMapLayer(QgsRasterLayer(f'NETCDF:"{tmp_path}/rain.nc":Band1'))
    layer.setCrs(QgsCoordinateReferenceSystem(UTM))  # for which a DEM would be wrapped
    for value in (layer, layer.id()):
        assert run("echo", grid=value)["GIVEN"] == f"grid={layer.source()};"
    for path in (tmp_path, write(tmp_path / "radar.zip", "not for QGIS to judge")):
        assert run("echo", grid=path)["GIVEN"] == f"grid={path};"
    with pytest.raises(QgsProcessingException, match="would overwrite the input"):
        run("echo", grid=layer, table=tmp_path / "rain.nc")


def test_a_crs_without_a_code_goes_as_wkt():
    crs = QgsCoordinateReferenceSystem("PROJ:+proj=laea +lat_0=39 +lon_0=-105 +datum=WGS84")
    given = run("echo", crs=crs, extent=QgsReferencedRectangle(QgsRectangle(1, 3, 2, 4), crs))["GIVEN"]
    assert given.startswith("crs=PROJCRS[") and ";in PROJCRS[" in given


def test_messages_reach_the_log():
    log = Log()
    run("echo", log)
    assert "a note" in log.notes and log.warnings == ["a <b>warning</b> from Ávila"]


def test_a_refusal_says_where_its_flag_is_in_the_dialog():
    with pytest.raises(QgsProcessingException, match=r'^"Radius" \(under Other settings\) must be above 0'):
        run("echo", radius=0)


def test_a_crash_is_an_error_that_leaves_no_file(tmp_path):
    with pytest.raises(QgsProcessingException, match="status 70"):
        run("misbehave", how=2, output=tmp_path / "out.txt")
    assert os.listdir() == []


@pytest.mark.parametrize("how", [0, 1], ids=["listening", "hung"])
def test_cancel_stops_the_engine_and_leaves_no_file(how, tmp_path):
    log = Log()
    log.progressChanged.connect(lambda percent: QTimer.singleShot(0, log.cancel) if percent == 50 else None)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("misbehave", log, how=how, output=tmp_path / "out.txt")
    assert os.listdir() == []
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)
