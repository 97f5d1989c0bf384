"""A project that a released plugin saved opens whole. See tests/released/README.md."""
import shutil
from datetime import datetime

import numpy as np
import pandas as pd
import pytest
from in_qgis import provider
from panel_harness import Desk, seconds
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox, QWidget
from support import RELEASED


@pytest.fixture
def desk(project, tmp_path):
    shutil.copytree(RELEASED / "9b89c81" / "project", tmp_path, dirs_exist_ok=True)
    desk = Desk()
    assert project.read(str(tmp_path / "project.qgs"))
    desk.settle()
    yield desk
    desk.close()


def test_the_layers_and_the_panel_are_as_they_were_left(desk, project):
    assert project.count() == 8 and all(layer.isValid() for layer in project.mapLayers().values())
    assert [desk.widget(flag).currentText() for flag in ("gauges", "rain", "catchments", "method")] == [
        "Network", "Readings", "Basins", "Inverse distance (IDW)"]
    gauge, catchment = desk.chart.traces
    assert (gauge.name, catchment.name) == ("COLLBRAN (051741)", "Gunnison")
    np.testing.assert_allclose(gauge.depths_mm, pd.read_csv("rain.csv")["051741"])
    np.testing.assert_allclose(catchment.depths_mm, pd.read_csv("series.csv")["Gunnison"], rtol=1e-3)
    assert desk.chart.view == pytest.approx((617766500, 655609700), abs=1)
    assert list(desk.chart.selection) == [seconds(datetime(1990, 5, 1)), seconds(datetime(1990, 8, 1))]
    assert desk.widget("onMap").isChecked() and desk.layer("Readings (1990-06)").featureCount() > 200
    assert desk.layer("Rainfall (1990-06)").width() > 100


@pytest.mark.parametrize("name, expected", [
    ("areal", {"GAUGES": "Network", "RAIN": "Readings", "CATCHMENTS": "Basins", "MISSING": "-99",
               "ELEVATION_FIELD": "elevation"}),
    ("isohyets", {"SURFACE": "map (total, 1989 to 1990, Inverse distance)"}),
    ("extremes", {"SERIES": "series (1989 to 1990, Inverse distance)"})])
def test_dialogs_offer_what_was_remembered(desk, name, expected):
    dialog = provider().algorithm(name).create().createCustomParametersWidget(None)
    rows = {key: dialog.findChild(QWidget, "IsohyetForm").findChild(QWidget, key) for key in [*expected, "MODEL"]}
    assert {key: rows[key].layer().name() if rows[key].parameter.is_layer else rows[key].value()
            for key in expected} == expected
    assert name != "areal" or rows["MODEL"].findChild(QComboBox).itemText(1).startswith("model.json (idw, ")
    sip.delete(dialog)
