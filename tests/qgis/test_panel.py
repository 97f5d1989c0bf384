"""The Rainfall panel, against pandas and against the program run from a shell."""
import os
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from in_qgis import wait_until
from osgeo import gdal
from panel_harness import CTRL, LEFT, PLACES, PLAIN, SILENCE, SPIKE, STORM, Desk, add_network, seconds, write_network
from qgis.core import QgsDateTimeRange, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsMapToolPan, QgsRubberBand
from qgis.PyQt.QtCore import QDate, QDateTime, QPoint, Qt, QTime
from qgis.PyQt.QtTest import QTest
from support import PROGRAM, isohyet, write

FILES = {"gauges": "gauges.csv", "rain": "rain.csv"}


@pytest.fixture
def rain():
    return write_network()


@pytest.fixture
def desk(rain, project, tmp_path, monkeypatch):
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
    desk = Desk()
    desk.panel.restore({"method": "idw"})  # which needs no fit
    add_network(tmp_path)
    yield desk
    desk.close()
    if errors:
        raise errors[0]
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


def drawn(desk):
    return {trace.name: np.array(trace.depths_mm) for trace in desk.chart.traces}


def shown_cells(layer):
    return gdal.Open(layer.source()).ReadAsArray().reshape(layer.bandCount(), -1)[layer.renderer().band() - 1]


def readings(desk):
    from isohyet.compat import is_null

    return [np.nan if is_null(row["rain_mm"]) else row["rain_mm"] for row in desk.layer("Readings").getFeatures()]


def test_it_finds_the_layers_and_shows_what_was_understood(desk, rain):
    desk.settle()
    assert [desk.widget(flag).currentText() for flag in ("gauges", "rain", "catchments", "dem")] == [
        "Gauges", "Daily rain", "Basins", ""]
    assert desk.panel.status.text() == (
        f"Gauges: 8. Steps: 1095, 2001-01-01 to 2003-12-31. Missing: {rain.isna().values.mean():.1%}.")
    notes = desk.panel.notes.toPlainText()
    assert "Unit: mm" in notes and '"Daily rain"' in notes and ".csv" not in notes
    picture, box = desk.chart.grab().toImage(), desk.chart.box()
    white = [picture.pixelColor(desk.noon("2002-06-22").x(), int(box.top() + (row + 0.5) * box.height() / 8)).name()
             == "#ffffff" for row in range(8)]
    assert white == [gauge == "C" for gauge in PLACES]


def test_clicks_draw_gauges_with_their_totals_and_flags(desk, rain):
    desk.click_map(*PLACES["E"], settle=False)  # before the table has been read
    desk.click_map(*PLACES["=B"], CTRL)
    desk.click_map(*PLACES["C"], CTRL)
    assert list(drawn(desk)) == ["<i>Farm 4</i> (E)", "<i>Farm 1</i> (=B)", "<i>Farm 2</i> (C)"]
    np.testing.assert_allclose(list(drawn(desk).values()), rain[["E", "=B", "C"]].T, rtol=1e-6)
    assert desk.chart.traces[2].summary(desk.chart.view) == f"{rain.C.sum():.0f} mm, 30 missing"

    desk.zoom_to_days(SPIKE, 20)
    isohyet("check", **FILES, output="flags.csv")
    reason = pd.read_csv("flags.csv").set_index(["gauge", "date"]).reason["E", SPIKE]
    tip = desk.chart.tip_at(desk.noon(SPIKE))
    assert f"<b>{SPIKE}</b>" in tip and "&lt;i&gt;Farm 4&lt;/i&gt; (E): 250 mm" in tip and reason[:12] in tip
    assert "▼" not in desk.chart.tip_at(desk.noon("2001-03-03"))

    desk.click_map(*PLACES["=B"], CTRL)
    assert len(drawn(desk)) == 2
    desk.click_map(*PLACES["007"])
    desk.choose("sums", "Months")
    months = rain["007"].resample("MS").agg(lambda days: days.sum(skipna=False))
    np.testing.assert_allclose(drawn(desk)["<i>Farm 0</i> (007)"], months, rtol=1e-6)


def test_a_bar_is_as_high_as_its_rain_at_any_zoom(desk):
    def bar_px(date):
        """Up to the first white pixel, in the columns around its date."""
        picture, x, base = desk.chart.grab().toImage(), desk.noon(date).x(), int(desk.chart.box().bottom()) - 1
        return max(next(up for up in range(base) if picture.pixelColor(x + near, base - up).red() > 200)
                   for near in (-1, 0, 1))

    desk.click_map(*PLACES["E"])
    spike = bar_px(SPIKE)
    assert spike > desk.chart.box().height() / 2
    assert bar_px(STORM) == pytest.approx(spike * 90 / 250, abs=2)
    desk.zoom_to_days(SPIKE, 10)
    assert bar_px(SPIKE) == pytest.approx(spike, abs=1)
    QTest.keyClick(desk.chart, Qt.Key.Key_Home)
    assert desk.chart.view == (seconds("2001"), seconds("2004"))


def test_a_catchment_has_the_engines_series_and_interval(desk):
    desk.click_map(10.05, 45.05)
    desk.choose("method", "Automatic")
    desk.click_map(10.15, 45.05, CTRL)
    desk.choose("sums", "Months")
    isohyet("areal", **FILES, catchments="basins.geojson", aggregate="month", output="series.csv", lower="lower.csv",
            upper="upper.csv")
    series, lower, upper = (pd.read_csv(f"{name}.csv") for name in ("series", "lower", "upper"))
    assert list(drawn(desk)) == ["Head", "Whole"]
    for trace in desk.chart.traces:
        np.testing.assert_allclose(trace.depths_mm, series[trace.name], rtol=1e-4)
        np.testing.assert_allclose([trace.bounds_mm(step) or (np.nan, np.nan) for step in range(36)],
                                   np.array([lower[trace.name], upper[trace.name]]).T, rtol=1e-3)
    assert "90% interval" in desk.chart.tip_at(desk.noon("2001-05-15"))


def test_the_slider_and_the_temporal_controller_step_three_layers_on_one_scale(desk, rain):
    desk.click_map(*PLACES["E"])
    desk.zoom_to_days(STORM, 20)
    desk.click_chart(STORM)
    desk.press("onMap")
    isohyet("surface", **FILES, method="idw", from_=STORM, to=STORM, output="day.tif")
    assert {f"{kind} ({STORM})" for kind in ("Rainfall", "Isohyets", "Readings")} < set(desk.names())
    np.testing.assert_allclose(shown_cells(desk.layer("Rainfall")), gdal.Open("day.tif").ReadAsArray().ravel(), 1e-5)
    np.testing.assert_array_equal(readings(desk), rain.loc[STORM])

    def scale():
        return [(item.label, item.color.name()) for item in
                desk.layer("Rainfall").renderer().shader().rasterShaderFunction().colorRampItemList()]

    classes, rules = scale(), desk.layer("Readings").renderer().rootRule().children()
    assert [(rule.label(), rule.symbol().color().name()) for rule in rules[:-1]] == classes
    assert rules[-1].label() == "did not report"
    del rules
    lines = list(desk.layer("Isohyets").getFeatures())
    assert lines
    for line in lines:
        middle = line.geometry().interpolate(line.geometry().length() / 2).asPoint()
        depth = desk.layer("Rainfall").dataProvider().sample(middle, desk.layer("Rainfall").renderer().band())[0]
        assert depth == pytest.approx(line["rain_mm"], rel=0.02)

    for _ in range(3):
        QTest.keyClick(desk.widget("slider"), Qt.Key.Key_Right)
    desk.settle()
    assert desk.layer("Readings").name() == f"Readings ({SILENCE})" and np.isnan(readings(desk)).sum() == 8
    assert desk.layer("Isohyets").featureCount() == 0 and scale() == classes

    from isohyet.compat import ANIMATED

    assert desk.controller.frameDuration().days() == 1
    desk.controller.setNavigationMode(ANIMATED)
    desk.controller.setCurrentFrameNumber(63)
    desk.settle()
    np.testing.assert_array_equal(readings(desk), rain.loc[SPIKE])
    assert desk.layer("Rainfall").name() == f"Rainfall ({SPIKE})" and scale() == classes
    desk.press("next")
    assert desk.canvas.temporalRange().begin() == QDateTime(QDate(2001, 3, 6), QTime(0, 0), Qt.TimeSpec.UTC)
    desk.choose("sums", "Years")
    np.testing.assert_allclose(readings(desk), rain.loc["2001"].sum(), rtol=1e-5)
    assert shown_cells(desk.layer("Rainfall (2001)")).max() == pytest.approx(rain.loc["2001"].sum().max(), rel=0.01)
    desk.controller.setTemporalExtents(QgsDateTimeRange(*(QDateTime(QDate(year, 1, 1), QTime(0, 0))
                                                          for year in (2010, 2011))))
    desk.settle()
    assert desk.layer("Readings (outside the record)").featureCount() == 0
    desk.press("onMap")
    assert desk.names() == ["Basins", "Daily rain", "Gauges"] and not desk.project.layerTreeRoot().findGroups()


def test_a_dragged_storm_is_mapped_through_its_gauges(desk, rain):
    desk.click_map(*PLACES["E"])
    assert not desk.widget("storm").isEnabled()
    desk.zoom_to_days(STORM, 20)
    desk.drag_chart("2002-06-11", "2002-06-09")
    total = rain.E["2002-06-09":"2002-06-11"].sum()
    assert desk.chart.traces[0].summary(desk.chart.selection) == f"{total:g} mm"
    desk.press("storm")
    storm = desk.layer("Storm rainfall (2002-06-09 to 2002-06-11, Inverse distance)")
    assert shown_cells(storm).max() == pytest.approx(rain["2002-06-09":"2002-06-11"].sum().max(), abs=0.01)
    assert desk.layer("Isohyets (2002-06-09").featureCount() > 3

    desk.drag_chart("2002-06-12", SILENCE)
    desk.press("storm")
    assert f"No gauge reported at {SILENCE}" in desk.panel.notes.toPlainText() and len(desk.names()) == 5


def test_it_survives_removed_layers_and_a_reopened_project(desk, rain, project, tmp_path):
    desk.settle()
    desk.choose("method", "Thiessen")
    desk.click_map(*PLACES["D"])
    desk.zoom_to_days(STORM, 20)
    desk.click_chart(STORM)
    desk.press("onMap")
    ids = set(project.mapLayers())
    names, view, old_map = desk.names(), desk.chart.view, Path(desk.layer("Rainfall").source())
    assert project.write(str(tmp_path / "saved.qgs"))
    assert old_map.parent.name not in Path("saved.qgs").read_text().split("<projectlayers>")[1]
    project.clear()
    desk.settle()
    assert not desk.chart.traces and desk.panel.status.text() == "Choose gauges and a rain table."
    wait_until(lambda: not old_map.parent.exists())

    validity = []
    project.layersAdded.connect(check := lambda layers: validity.extend(layer.isValid() for layer in layers))
    assert project.read(str(tmp_path / "saved.qgs"))
    project.layersAdded.disconnect(check)
    desk.settle()
    assert validity == [True] * 6 and desk.names() == names and set(project.mapLayers()) == ids
    assert desk.chart.view == view and shown_cells(desk.layer("Rainfall")).max() == 90
    assert list(drawn(desk)) == ["<i>Farm 3</i> (D)"] and desk.widget("method").currentData() == "thiessen"
    np.testing.assert_array_equal(readings(desk), rain.loc[STORM])

    project.removeMapLayer(desk.layer("Isohyets").id())
    desk.settle()
    assert not desk.widget("onMap").isChecked() and desk.names() == ["Basins", "Daily rain", "Gauges"]
    desk.layer("Gauges").setSubsetString("id <> 'H'")
    desk.settle()
    assert desk.panel.status.text().startswith("Gauges: 7.")
    QTest.mouseClick(desk.widget("again"), LEFT, PLAIN, QPoint(5, 5))
    wait_until(lambda: desk.panel.workspace.jobs.running)
    project.removeAllMapLayers()
    desk.settle()
    assert desk.chart.table is None and desk.names() == []


def test_a_slow_engine_blocks_nothing_and_is_stopped_with_the_panel(desk, use_engine, tmp_path):
    # It reads its input until the panel closes that.
    write(tmp_path / "engine", f'#!/bin/sh\n[ "$1" = --catalogue ] && exec "{PROGRAM}" "$1"\n'
          f'touch "{tmp_path}/started"; exec cat\n').chmod(0o755)
    use_engine(tmp_path / "engine")
    wait_until(Path("started").exists)
    desk.click_map(*PLACES["E"], settle=False)
    wait_until(lambda: True)
    assert desk.panel.is_busy() and desk.panel.status.text().startswith("Reading")


@pytest.mark.parametrize("table, words", [
    ("date,C,D\n2001-01-01,1,1O.4\n2001-01-02,1,2\n", "Markers of a missing reading"),
    ("id,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec\nC" + ",50" * 12 + "\nD" + ",60" * 12 + "\n", "no dates")])
def test_a_table_that_cannot_be_shown_says_why(desk, project, tmp_path, table, words):
    project.addMapLayer(QgsVectorLayer(str(write(tmp_path / "odd.csv", table)), "Odd"))
    desk.click_map(*PLACES["E"])
    desk.choose("rain", "Odd")
    assert desk.panel.notes.isVisible() and words in desk.panel.notes.toPlainText() and not desk.chart.traces
    desk.click_map(*PLACES["D"])
    desk.choose("rain", "Daily")
    assert list(drawn(desk)) == ["<i>Farm 4</i> (E)"]


def test_a_layer_is_read_as_it_was_in_a_dialog(desk, rain):
    from isohyet.remembered import keep_details

    keep_details(desk.layer("Daily rain"), {"unit": 2})
    desk.click_map(*PLACES["D"])
    np.testing.assert_allclose(drawn(desk)["<i>Farm 3</i> (D)"], rain.D / 10, rtol=1e-6)


@pytest.mark.parametrize("first, step, count, gauges, sums, name", [
    ("2001-01-01 09:00", "D", 70, "CDE", "Months", "2001-01"),
    ("2001-03-25 00:00", "15min", 40_000, "CD", "Days", None),
    ("1851-01-01", "YS", 3, "C", "No", "1851"), ("2001-05-05", "D", 1, "CDE", "No", "2001-05-05")])
def test_other_steps_and_a_plain_table_of_gauges(desk, project, tmp_path, first, step, count, gauges, sums, name):
    dates = pd.date_range(first, periods=count, freq=step, name="date")
    table = pd.DataFrame(np.random.default_rng(1).integers(0, 9, (count, len(gauges))), dates, list(gauges))
    table.to_csv("other.csv")
    project.removeAllMapLayers()
    project.addMapLayers([QgsVectorLayer(str(tmp_path / file), file) for file in ("other.csv", "gauges.csv")])
    desk.settle()
    assert [band.size() * band.partSize(0) for band in desk.canvas.scene().items()
            if isinstance(band, QgsRubberBand)] == [len(gauges)]
    assert desk.chart.grab().toImage().pixelColor(desk.chart.box().center().toPoint()).name() == "#6baed6"
    desk.click_map(*PLACES["C"])
    desk.choose("sums", sums)
    desk.press("onMap")
    assert len([band for band in desk.canvas.scene().items() if isinstance(band, QgsRubberBand)]) == 1  # only C
    name = name or first[:10]
    totals = table.loc[name:name].sum()
    assert desk.layer("Readings").name() == f"Readings ({name})" and readings(desk) == list(totals)
    assert shown_cells(desk.layer("Rainfall")).max() == pytest.approx(totals.max(), rel=0.01)
    project.addMapLayer(QgsVectorLayer(str(tmp_path / "basins.geojson"), "Basins"))
    desk.click_map(10.05, 45.05)
    assert desk.chart.traces[0].name == "Head" and desk.chart.traces[0].table.edges[:2] == desk.chart.table.edges[:2]


def test_the_biggest_storm_is_found_and_its_hyetograph_saved(desk, rain, tmp_path):
    from isohyet.panel.save_chart import save_chart

    desk.click_map(*PLACES["E"])
    menu = desk.widget("storms").menu()
    menu.aboutToShow.emit()
    means = rain.mean(axis=1).nlargest(10)
    assert [action.text()[:10] for action in menu.actions()] == [str(day.date()) for day in means.index]
    menu.actions()[0].trigger()
    desk.settle()
    assert desk.chart.selection[0] == seconds(means.index[0])
    for kind in ("csv", "svg", "png"):
        save_chart(desk.chart, tmp_path / f"chart.{kind}")
    saved = pd.read_csv("chart.csv", index_col="date")["E"]
    assert len(saved) == 7 and np.allclose(saved, rain["E"][saved.index], equal_nan=True)
    assert "Farm 4" in "".join(ElementTree.parse("chart.svg").getroot().itertext())
    assert gdal.Open("chart.png").RasterXSize == 3 * desk.chart.width()


def test_a_saved_model_and_a_grid_give_the_engines_series(desk, rain, project, tmp_path):
    write("model.json", '{"format": "isohyet-model/1", "method": "idw", "parameters": {"power": 5}}')
    normals = gdal.GetDriverByName("GTiff").Create("normals.tif", 30, 30, 1, gdal.GDT_Float32)
    normals.SetGeoTransform([9.95, 0.01, 0, 45.25, 0, -0.01])
    normals.SetProjection("EPSG:4326")
    normals.GetRasterBand(1).WriteArray(500 + 30 * np.mgrid[:30, :30][1])
    del normals
    project.addMapLayer(QgsRasterLayer(str(tmp_path / "normals.tif"), "Normals"))
    desk.click_map(10.05, 45.05)
    desk.panel.inputs.choose_method(str(tmp_path / "model.json"))
    desk.choose("grid", "Normals")
    isohyet("areal", **FILES, catchments="basins.geojson", model="model.json", grid="normals.tif", output="own.csv")
    assert np.allclose(desk.chart.traces[0].depths_mm, pd.read_csv("own.csv")["Head"], atol=1e-3, equal_nan=True)
    assert any("normals.tif" in note for job in desk.panel.workspace.jobs.done.values() for note in job.messages.notes)


def test_a_restored_panel_takes_the_next_click_from_the_pan_tool(desk):
    state, pan = desk.panel.state(), QgsMapToolPan(desk.canvas)
    desk.panel.restore(state)
    desk.canvas.setMapTool(pan)
    desk.settle()
    assert desk.canvas.mapTool() is desk.panel.picker


def test_ticks_are_no_closer_than_the_steps():
    from isohyet.panel.clock import MEAN_MONTH, ticks

    span = seconds("1990-01-01"), seconds("1990-05-01")
    assert [label for _, label in ticks(span, 12, MEAN_MONTH)] == [f"1990-0{month}" for month in range(1, 6)]
