"""What a client is handed: legends that say per what, hatching far from the gauges, and results that last."""
import shutil
from pathlib import Path

import numpy as np
import pytest
from in_qgis import Log, provider, run_and_load
from qgis import core
from qgis.gui import QgsMapCanvas
from support import CATCHMENTS, COLORADO, write

TEMPORARY = core.QgsProcessing.TEMPORARY_OUTPUT
WEST, SOUTH = 500_000, 5_000_000


@pytest.fixture
def record(tmp_path):
    """A plain table of 3 x 3 gauges, 10 km apart, with twelve years of days."""
    write("g.csv", "id,x,y\n" + "".join(
        f"G{i},{WEST + 10_000 * (i % 3)},{SOUTH + 10_000 * (i // 3)}\n" for i in range(9)))
    days = np.arange("2001-01-01", "2013-01-01", dtype="datetime64[D]")
    rain = np.random.default_rng(1).gamma(0.4, 8, (len(days), 9)).round(1)
    write("r.csv", "date," + ",".join(f"G{i}" for i in range(9)) + "\n" + "".join(
        f"{day}," + ",".join(map(str, row)) + "\n" for day, row in zip(days, rain)))
    return {"gauges": tmp_path / "g.csv", "gauges_crs": "EPSG:32632", "rain": tmp_path / "r.csv", "method": 2,
            "power": 2}


def wide_map(record, **options):
    return run_and_load("surface", **record, **{"aggregate": 8, "cell_size": 1000, "output": TEMPORARY, **options},
                        extent=f"{WEST},{WEST + 80_000},{SOUTH},{SOUTH + 20_000}")


def layout_of(layers, project):
    from isohyet.print_layout import add_layout

    canvas = QgsMapCanvas()
    canvas.setDestinationCrs(layers[-1].crs())
    canvas.setExtent(layers[-1].extent())
    canvas.setLayers(layers)
    layout = add_layout(canvas, project)
    return layout, [node.layer() for node in layout.itemById("legend").model().rootGroup().findLayers()]


def test_names_and_legends_say_per_what():
    means = run_and_load("areal", **COLORADO, catchments=CATCHMENTS, method=1, from_="1990", summary=TEMPORARY)
    (layer,) = means.values()
    assert "(per month, 1990, " in layer.name()
    assert all(each.label().endswith(" mm per month") for each in layer.renderer().ranges())


def test_far_areas_are_hatched_once_and_survive_a_reopened_project(record, project, tmp_path):
    wide_map(record, output=tmp_path / "map.tif")
    (hatching,) = project.mapLayersByName("Over 20 km from any gauge")
    area = next(hatching.getFeatures()).geometry()
    assert area.boundingBox().xMinimum() == pytest.approx(WEST + 39_400, abs=700)
    assert area.area() == pytest.approx(40_200 * 20_000, rel=0.02)
    wide_map(record, output=tmp_path / "map.tif")
    assert project.count() == 2 and project.write("a.qgz") and project.read(str(tmp_path / "a.qgz"))
    (again,) = project.mapLayersByName("Over 20 km from any gauge")
    assert again.crs().authid() == "EPSG:32632" and next(again.getFeatures()).geometry().equals(area)


def test_a_layout_has_the_top_maps_legend_its_shape_and_gauges_from_a_table(record, project):
    for sums in (8, 3):
        wide_map(record, aggregate=sums)
    stack = [node.layer() for node in project.layerTreeRoot().findLayers()]
    assert len(stack) == 4 and "total" in stack[1].name()
    layout, listed = layout_of(stack, project)
    assert listed[1:] == stack[:2] and len(next(listed[0].getFeatures()).geometry().asMultiPoint()) == 9
    frame = layout.itemById("map")
    assert frame.layers() == listed and frame.grid().enabled()
    assert frame.rect().width() == pytest.approx(2 * frame.rect().height())


def test_a_long_legend_ends_above_the_foot_of_the_page(record, project):
    from isohyet.layout_legend import height_mm

    surface = wide_map(record)["Rainfall map"]
    points = project.addMapLayer(core.QgsVectorLayer("Point?crs=EPSG:32632&field=n:int", "Many", "memory"))
    feature = core.QgsFeature(points.fields())
    feature.setAttributes([0])
    feature.setGeometry(core.QgsGeometry.fromPointXY(surface.extent().center()))
    points.dataProvider().addFeature(feature)
    points.setRenderer(core.QgsCategorizedSymbolRenderer("n", [
        core.QgsRendererCategory(n, core.QgsMarkerSymbol(), str(n)) for n in range(80)]))
    layout, listed = layout_of([points, surface], project)
    legend = layout.itemById("legend")
    assert surface in listed and legend.y() + height_mm(legend) <= layout.itemById("footnote").y()


def test_points_of_design_depths_take_the_field_that_was_mapped(record):
    points, = run_and_load("extremes", series=record["rain"], gauges=record["gauges"], gauges_crs="EPSG:32632",
                           durations="1d,2d", summary=TEMPORARY).values()
    assert points.renderer().classAttribute() == "T100_2d"
    run_and_load("surface", gauges=points, rain_field=["T100_1d"], method=2, cell_size=1000, output=TEMPORARY)
    assert points.renderer().classAttribute() == "T100_1d" and "T100_1d" in points.labeling().settings().fieldName


def test_kept_results_outlive_the_temporary_folder(project, tmp_path):
    from isohyet.keep_results import keep_results

    made = run_and_load("areal", **COLORADO, catchments=CATCHMENTS, method=1, from_="1990", output_unit=1,
                        output=TEMPORARY, summary=TEMPORARY, report=TEMPORARY)
    folders = [Path(layer.source().partition("|")[0]).parent for layer in made.values()]
    labels = [each.label() for each in made["Mean catchment rainfall"].renderer().ranges()]
    project.setFileName(str(tmp_path / "study.qgz"))
    assert sorted(path.suffix for path in keep_results(project)) == [".csv", ".gpkg", ".html"]
    assert keep_results(project) == [] and project.write()
    for folder in folders:
        shutil.rmtree(folder)
    assert project.read() and sorted(layer.featureCount() for layer in project.mapLayers().values()) == [8, 12]
    (means,) = [layer for layer in project.mapLayers().values() if layer.isSpatial()]
    assert [each.label() for each in means.renderer().ranges()] == labels
    assert len(list(Path("study results").glob("*.csv-metadata.json"))) == 1


def test_a_step_of_a_model_names_the_dialog_that_has_the_setting(record):
    import processing

    values = {"GAUGES": str(record["gauges"]), "GAUGES_CRS": "EPSG:32632", "RAIN": str(record["rain"]), "METHOD": 2,
              "DATE_FIELD": "nothing", "surface:Rainfall map": TEMPORARY, "isohyets:Isohyets": TEMPORARY}
    log = Log()
    log.reportError = lambda text, fatal=False: log.warnings.append(text)
    with pytest.raises(core.QgsProcessingException) as raised:
        processing.run("isohyet:isohyet_map", values, feedback=log)
    assert "(in Rainfall map, under Reading the table)" in " ".join([str(raised.value), *log.warnings])


def test_a_search_for_radar_finds_the_map():
    assert "radar" in provider().algorithm("surface").tags()
