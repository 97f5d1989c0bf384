"""The engine is given each layer as QGIS shows it, not as it is stored."""
import shutil
import subprocess
from pathlib import Path

import pytest
from in_qgis import add_layer, run, run_and_load
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsFeatureRequest, QgsField, QgsProcessingContext, QgsProcessingException,
    QgsProcessingFeatureSource, QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback, QgsRasterLayer,
    QgsRasterRange,
)
from qgis.PyQt.QtCore import QVariant
from support import CATCHMENTS, COLORADO, DEM, GAUGES, RAIN, isohyet, read_columns, read_rows, write

FAST = {"cell_size": 5000, "power": 3}
POINTS_URI = "?type=csv&xField=lon&yField=lat&crs=EPSG:4326"


def in_qgis(**options):
    return Path(run("areal", **{**COLORADO, "catchments": CATCHMENTS, **FAST, **options})["OUTPUT"]).read_text()


def in_shell(**options):
    isohyet("areal", **{**COLORADO, "catchments": CATCHMENTS, **FAST, **options}, output="shell.csv")
    return Path("shell.csv").read_text()


def converted(source, name, *options):
    subprocess.run(["ogr2ogr", name, source, *options], check=True)
    return Path(name).resolve()


def some_lines(source, keep):
    header, *lines = source.read_text().splitlines(keepends=True)
    return write("some.csv", header + "".join(filter(keep, lines)))


def selected(layer):
    return QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)


@pytest.fixture
def gauge_layer():
    options = ["-oo", "X_POSSIBLE_NAMES=lon", "-oo", "Y_POSSIBLE_NAMES=lat", "-a_srs", "EPSG:4326"]
    return add_layer(converted(GAUGES, "gauges.gpkg", *options))


def test_memory_layers(gauge_layer):
    layers = {"gauges": gauge_layer, "catchments": add_layer(CATCHMENTS), "rain": add_layer(RAIN)}
    assert in_qgis(**{name: layer.materialize(QgsFeatureRequest()) for name, layer in layers.items()}) == in_shell()


def test_a_filter(gauge_layer):
    gauge_layer.setSubsetString("id LIKE '05%'")
    assert in_qgis(gauges=gauge_layer) == in_shell(gauges=some_lines(GAUGES, lambda line: line[:2] == "05"))
    assert in_qgis(gauges=gauge_layer) != in_shell()


def test_selected_features_only():
    catchments = add_layer(CATCHMENTS)
    catchments.selectByIds([1, 4])
    two = converted(CATCHMENTS, "two.gpkg", "-where", "FID IN (1, 4)")
    assert in_qgis(catchments=selected(catchments)) == in_shell(catchments=two)
    assert in_qgis(catchments=catchments) == in_shell()
    catchments.removeSelection()
    with pytest.raises(QgsProcessingException, match="no features"):
        in_qgis(catchments=selected(catchments))


def test_unsaved_edits(gauge_layer):
    gauge_layer.startEditing()
    gauge_layer.deleteFeatures([gauge.id() for gauge in gauge_layer.getFeatures("id NOT LIKE '05%'")])
    assert in_qgis(gauges=gauge_layer) == in_shell(gauges=some_lines(GAUGES, lambda line: line[:2] == "05"))
    gauge_layer.rollBack()


def test_delimited_text_keeps_the_leading_zeros_that_qgis_drops():
    numbered = some_lines(GAUGES, lambda line: line[:6].isdigit()).rename("numbered.csv").resolve()
    gauges = add_layer(numbered.as_uri() + POINTS_URI, "delimitedtext")
    assert next(gauges.getFeatures())["id"] == 28468
    weights = run("areal", gauges=gauges, rain=RAIN, catchments=CATCHMENTS, weights="TEMPORARY_OUTPUT", **FAST)
    assert "050109" in Path(weights["WEIGHTS"]).read_text()
    assert in_qgis(gauges=gauges) == in_shell(gauges=numbered)
    gauges.setSubsetString("id >= 50000 AND id < 60000")
    assert in_qgis(gauges=gauges) == in_shell(gauges=some_lines(numbered, lambda line: line[:2] == "05"))


def test_a_copy_opens_no_layer_while_it_is_written(tmp_path, monkeypatch):
    # It is written on another thread, where that would crash QGIS if the project changed meanwhile.
    from isohyet import snapshot
    gauges = add_layer(write("ids.csv", "id,mm\n007,1\n12,2\n").resolve().as_uri() + "?type=csv&geomType=none",
                       "delimitedtext")
    context = QgsProcessingContext()
    copy = snapshot.Snapshot(gauges, QgsProcessingFeatureSource(gauges, context), "copy", context.transformContext())
    monkeypatch.delattr(snapshot, "QgsVectorLayer")
    assert copy.write(tmp_path, QgsProcessingFeedback()).read_text().split() == ["id,mm", "007,1", "12,2"]


def test_a_filtered_rain_table_keeps_its_dates_and_gaps():
    rain = add_layer(RAIN.as_uri() + "?type=csv&geomType=none", "delimitedtext")
    rain.setSubsetString("year(date) = 1970")
    assert in_qgis(rain=rain) == in_shell(from_="1970", to="1970")


def test_a_header_of_bare_numbers_survives_a_selection():
    rain = add_layer(write("bare.csv", RAIN.read_text().replace('"', "")).resolve())
    rain.selectAll()
    assert in_qgis(rain=selected(rain)) == in_shell()


def test_a_folder_is_read_whole(tmp_path):
    folder = tmp_path / "gauges"
    folder.mkdir()
    for gauge, value in (("050109", 10), ("050114", 30)):
        write(folder / f"{gauge}.csv", f"date,rain\n2000-01-01,{value}\n2000-01-02,{value}\n")
    output = run("areal", gauges=GAUGES, rain=folder, catchments=CATCHMENTS, method=0, **FAST)["OUTPUT"]
    assert list(read_columns(output).values())[1] == [20, 20]


def test_a_crs_assigned_in_qgis():
    right = converted(CATCHMENTS, "right.gpkg", "-t_srs", "EPSG:32613")
    mislabelled = add_layer(converted(right, "wrong.gpkg", "-a_srs", "EPSG:32612"))
    mislabelled.setCrs(QgsCoordinateReferenceSystem("EPSG:32613"))
    assert in_qgis(catchments=mislabelled) == in_shell(catchments=right)


def test_a_crs_assigned_to_a_raster(tmp_path):
    subprocess.run(["gdal_translate", "-q", "-a_srs", "EPSG:3857", DEM, "wrong.tif"], check=True)
    like = QgsRasterLayer(str(tmp_path / "wrong.tif"))
    like.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    assert QgsRasterLayer(run("mask", catchments=CATCHMENTS, like=like)["OUTPUT"]).crs() == like.crs()


def test_one_layer_of_a_geopackage():
    converted(CATCHMENTS, "both.gpkg", "-nln", "all")
    both = converted(CATCHMENTS, "both.gpkg", "-update", "-nln", "one", "-where", "FID = 2")
    assert len(in_qgis(catchments=add_layer(f"{both}|layername=one")).splitlines()[0].split(",")) == 2


def test_an_invalid_polygon_reaches_the_engine_to_be_repaired():
    bow_tie = "POLYGON((-106 38,-105 39,-105 38,-106 39,-106 38))"
    layer = add_layer(write("bow.csv", f'WKT,name\n"{bow_tie}",bow\n').resolve()).materialize(QgsFeatureRequest())
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    output = run("areal", **COLORADO, catchments=layer, **FAST)["OUTPUT"]
    assert float(read_rows(output)[5]["bow"]) > 0


def test_a_message_names_the_layer_and_not_its_copy():
    rain = add_layer(write("bad.csv", "date,050109\n2000-01-01,1\n2000-01-02,1O.4\n").resolve())
    rain.setName("My rain")
    rain.selectAll()
    with pytest.raises(QgsProcessingException, match='(?s)the layer "My rain".* set "Markers'):
        in_qgis(rain=selected(rain))


def test_a_filtered_input_is_not_overwritten(tmp_path):
    rain = add_layer(shutil.copy(RAIN, tmp_path))
    rain.setSubsetString("date < '1962'")
    with pytest.raises(QgsProcessingException, match="would overwrite an input"):
        in_qgis(rain=rain, output=tmp_path / "rain.csv")
    assert (tmp_path / "rain.csv").read_bytes() == RAIN.read_bytes()


def test_a_selection_from_a_layer_named_as_its_file_is_not_overwritten():
    package = converted(CATCHMENTS, "Basins.gpkg", "-nln", "Basins")
    basins = add_layer(package)
    basins.selectByIds([1])
    with pytest.raises(QgsProcessingException, match="would overwrite an input"):
        in_qgis(catchments=selected(basins), summary=f"ogr:dbname='{package}' table=\"Basins\" (geom)")


def test_a_sheet_of_a_workbook_in_a_folder_with_an_awkward_name(tmp_path):
    (tmp_path / "Ávila's rain, 100%").mkdir()
    book = "Ávila's rain, 100%/book.xlsx"
    converted(GAUGES, book, "-nln", "gauges")
    small = write("small.csv", 'date,"050109","050114"\n2000-01-01,1.5,\n2000-01-02,3,4\n')
    book = converted(small, book, "-update", "-nln", "rain", "-oo", "HEADERS=YES")
    sheets = {name: add_layer(f"{book}|layername={name}") for name in ("gauges", "rain")}
    assert in_qgis(**sheets) == in_shell(rain=small)


def test_a_delimited_text_layer_with_semicolons_and_decimal_commas():
    table = write("rain.csv", "date;050109;050114\n2000-01-01;1,5;\n2000-01-02;3;4,25\n").resolve()
    rain = add_layer(table.as_uri() + "?type=csv&delimiter=;&decimalPoint=,&geomType=none", "delimitedtext")
    assert in_qgis(rain=rain) == in_shell(rain=table)


def test_a_storm_in_a_virtual_field(gauge_layer):
    gauge_layer.addExpressionField("7.5", QgsField("storm", QVariant.Double))
    (row,) = read_rows(run("areal", gauges=gauge_layer, rain_field="storm", catchments=CATCHMENTS)["OUTPUT"])
    assert row.pop("date") == "storm" and [float(value) for value in row.values()] == [7.5] * 8


@pytest.mark.parametrize("series, summary", [
    ("a.xlsx", "b.shp"), ("a.gpkg", "b.geojson"), ("memory:", "memory:"),
    ("ogr:dbname='{0}/c.gpkg' table=\"series\"", "ogr:dbname='{0}/c.gpkg' table=\"summary\" (geom)"),
])
def test_results_load_from_any_destination(series, summary, tmp_path):
    output, summary = (text.format(tmp_path) if ":" in text else tmp_path / text for text in (series, summary))
    loaded = run_and_load("areal", **COLORADO, **FAST, catchments=CATCHMENTS, output=output, summary=summary)
    assert sorted((layer.featureCount(), layer.labelsEnabled()) for layer in loaded.values()) == [
        (8, True), (360, False)]


def test_no_data_values_set_on_the_dem_layer():
    def with_voids(path, *fillers):
        raster = gdal.Translate(path, str(DEM), outputType=gdal.GDT_Float32, noData=-9999)
        heights = raster.ReadAsArray()
        for number, filler in enumerate(fillers):
            heights[number::7] = filler
        raster.GetRasterBand(1).WriteArray(heights)
        raster.FlushCache()
        return str(Path(path).resolve())

    layer = QgsRasterLayer(with_voids("filled.tif", 0, 8000.1, 8500), "dem")
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0), QgsRasterRange(8000.1, 8600)])
    options = {"power": None, "m": 2, "n": 1, "from_": "1990"}
    assert in_qgis(dem=layer, **options) == in_shell(dem=with_voids("void.tif", -9999, -9999, -9999), **options)
    assert in_qgis(dem=layer, **options) != in_shell(dem="filled.tif", **options)


def test_a_map_with_a_no_data_value_set_on_its_layer_keeps_every_band(tmp_path):
    isohyet("surface", **COLORADO, method="idw", cell_size=20000, from_="1990-10", output="months.tif")
    layer = QgsRasterLayer(str(tmp_path / "months.tif"), "map")
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
    lines = add_layer(run("isohyets", surface=layer, band="all", levels="20")["OUTPUT"])
    assert {line["date"][:7] for line in lines.getFeatures()} == {"1990-10", "1990-11", "1990-12"}
