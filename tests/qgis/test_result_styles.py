"""Results arrive named and styled."""
import pytest
from in_qgis import add_layer, run_and_load
from osgeo import gdal
from qgis.core import (
    Qgis, QgsDateTimeRange, QgsExpression, QgsExpressionContextUtils, QgsFeatureRequest, QgsMapSettings,
    QgsRenderContext, QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime
from support import CATCHMENTS, COLORADO, GAUGES, RAIN, write

NEW = "TEMPORARY_OUTPUT"
QUICK = {"power": 2, "cell_size": 10000}


def labels(layer):
    assert layer.labelsEnabled()
    expression, context = QgsExpression(layer.labeling().settings().fieldName), layer.createExpressionContext()
    for feature in layer.getFeatures():
        context.setFeature(feature)
        yield feature, expression.evaluate(context)


def colours(layer):
    """Each feature with its colour. Fails if one would not be drawn."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    drawn = [(feature, renderer.symbolForFeature(feature, context).color()) for feature in layer.getFeatures()]
    renderer.stopRender(context)
    return drawn


def assert_darker_when_wetter(layer, field):
    lightness = [colour.lightness() for _, colour in sorted(colours(layer), key=lambda pair: pair[0][field])]
    assert lightness[0] == max(lightness) > min(lightness) == lightness[-1]


def rainfall_map(**options):
    return run_and_load("surface", **{**COLORADO, **QUICK, **options}, output=NEW)["Rainfall map"]


def test_the_sample_loads(project):
    layers = run_and_load("sample")
    assert [node.name() for node in project.layerTreeRoot().children()] == [
        "Rain gauges", "Monthly rain", "Catchments", "Elevation"]
    assert [layers[name].featureCount() for name in ("Rain gauges", "Monthly rain", "Catchments")] == [339, 360, 8]
    assert layers["Monthly rain"].fields().names()[:2] == ["date", "028468"]


@pytest.mark.parametrize("index, name, middle", [(2, "SPI-1", "Near normal"), (1, "percent", "90 to 110%")])
def test_an_index_opens_on_its_last_date_with_normal_in_the_middle(project, index, name, middle):
    layer = rainfall_map(index=index, from_="1990-06", to="1990-08")
    classes = layer.renderer().legendSymbologyItems()
    label, colour = classes[len(classes) // 2]
    assert layer.name().startswith(f"Rainfall map ({name}") and layer.renderer().band() == 3
    assert label.startswith(middle) and colour.lightness() == max(each.lightness() for _, each in classes)


def test_a_map_goes_under_points_lines_and_outlines(project):
    run_and_load("sample")
    run_and_load("isohyet_map", **COLORADO, method=2, from_="1990", cell_size=10000,
                 **{"surface:Rainfall map": NEW, "isohyets:Isohyets": NEW})
    *above, group, below = project.layerTreeRoot().children()
    assert (len(above), group.name(), below.name()) == (3, "Rainfall map, then isohyets", "Elevation")
    assert [node.name() for node in group.children()] == [
        "Isohyets (total, 1990, Inverse distance)", "Over 60 km from any gauge",
        "Rainfall map (total, 1990, Inverse distance)"]


def test_a_map_switches_off_the_labels_of_the_results_that_it_covers(project):
    mine = add_layer(CATCHMENTS)
    summary = run_and_load("areal", **COLORADO, **QUICK, from_="1990", catchments=CATCHMENTS, output=NEW,
                           summary=NEW)["Mean catchment rainfall"]
    surface = rainfall_map(from_="1990-12")
    assert [project.layerTreeRoot().findLayer(layer).isVisible() for layer in (surface, summary, mine)] == [
        True, False, True]


@pytest.mark.parametrize("options, caption", [
    ({"aggregate": 8}, "mean annual, 1961 to 1990, Inverse distance"),
    ({"from_": "1989-10", "to": "1990-09", "aggregate": 3}, "total, 1989-10 to 1990-09, Inverse distance"),
    ({"from_": "1990-07", "to": "1990-07", "method": 1, "power": None}, "per month, 1990-07, Thiessen"),
])
def test_a_layer_is_named_with_its_period_and_method(options, caption):
    assert rainfall_map(**options).name() == f"Rainfall map ({caption})"


def test_catchments_are_shaded_and_the_series_holds_numbers():
    layers = run_and_load("areal", **COLORADO, **QUICK, catchments=CATCHMENTS, output=NEW, summary=NEW)
    assert_darker_when_wetter(layers["Mean catchment rainfall"], "mean_mm")
    for catchment, label in labels(layers["Mean catchment rainfall"]):
        assert label == f"{catchment['catchment']}\n{catchment['mean_mm']:.1f} mm"
    assert isinstance(next(layers["Catchment rainfall series"].getFeatures())["Upper Colorado"], float)


def test_a_table_keeps_the_zeros_of_its_ids():
    layers = run_and_load("areal", **COLORADO, **QUICK, catchments=CATCHMENTS, output=NEW, weights=NEW)
    assert "050109" in {row["gauge"] for row in layers["Station weights"].getFeatures()}


def test_the_ramp_fits_the_rain():
    layer = rainfall_map(from_="1990", aggregate=3)
    cells = gdal.Open(layer.source()).ReadAsArray()
    items = layer.renderer().shader().rasterShaderFunction().colorRampItemList()
    assert items[0].value <= cells.min() < items[1].value and items[-2].value < cells.max() <= items[-1].value
    assert all(item.label.endswith("0 mm") for item in items)


def test_a_map_and_its_bounds_share_a_scale():
    layers = run_and_load("surface", **COLORADO, method=4, from_="1990-12", cell_size=20000, output=NEW, lower=NEW,
                          upper=NEW, standard_error=NEW)
    tops = {name: layer.renderer().classificationMax() for name, layer in layers.items()}
    assert tops["Rainfall map"] == tops["Lower bound"] == tops["Upper bound"] > tops["Standard error"]
    assert tops["Upper bound"] >= gdal.Open(layers["Upper bound"].source()).ReadAsArray().max()


def test_gauges_with_no_annual_mean_are_drawn_and_a_crowd_is_labelled_only_from_close_by():
    gauges = run_and_load("read", **COLORADO, from_="1990", output=NEW, summary=NEW)["Gauges with coverage"]
    assert any(not gauge["mean_annual_mm"] for gauge in gauges.getFeatures())
    context, renderer = QgsRenderContext(), gauges.renderer().clone()
    renderer.startRender(context, gauges.fields())
    for gauge in gauges.getFeatures():
        context.expressionContext().setFeature(gauge)
        assert renderer.willRenderFeature(gauge, context)
    renderer.stopRender(context)
    assert 1e6 < gauges.labeling().settings().minimumScale < 2e6


def test_design_depths_are_shaded_by_the_largest_which_the_legend_names():
    points = run_and_load("extremes", series=RAIN, gauges=GAUGES, durations="1month,3month", return_periods="2,10",
                          output=NEW, summary=NEW)["Design depths at the gauges"]
    assert_darker_when_wetter(points, "T10_3month")
    assert all(each.label().endswith(" mm (T10_3month)") for each in points.renderer().ranges())


def test_legends_and_labels_are_in_the_chosen_unit():
    inches = {"aggregate": 8, "output_unit": 1}
    surface = rainfall_map(**inches)
    assert all(item.label.endswith(" inch per year")
               for item in surface.renderer().shader().rasterShaderFunction().colorRampItemList())
    filled = run_and_load("isohyets", surface=surface, levels="15,20", output=NEW, polygons=NEW)["Filled isohyets"]
    assert filled.renderer().ranges()[1].label() == "15 to 20 inch per year"
    layers = run_and_load("areal", **COLORADO, **QUICK, **inches, catchments=CATCHMENTS, output=NEW, summary=NEW)
    for catchment, label in labels(layers["Mean catchment rainfall"]):
        assert label.endswith(f"{catchment['mean_annual_inch']:.2f} inch")


def a_week():
    depths = ["0.2,1.6", "0,0", ",", "20,135", "4,29", "0,0", "3,12"]
    rows = "".join(f"2000-01-0{day},{pair}\n" for day, pair in enumerate(depths, 1))
    return write("rain.csv", "date,050109,050114\n" + rows).resolve()


def test_a_map_opens_on_its_wettest_step_with_one_scale_for_all():
    layer = rainfall_map(rain=a_week(), cell_size=100)
    assert layer.renderer().usesBands() == [4]
    assert layer.renderer().classificationMin() == 0 and 135 <= layer.renderer().classificationMax() <= 150


def drawn_dates(layer, day=None):
    """With `day`, as the Temporal Controller would show that day of January 2000."""
    settings = QgsMapSettings()
    request = QgsFeatureRequest()
    if day:
        start = QDateTime(QDate(2000, 1, day), QTime(0, 0), Qt.TimeSpec.UTC)
        settings.setIsTemporal(True)
        settings.setTemporalRange(QgsDateTimeRange(start, start.addDays(1), True, False))
        times = QgsVectorLayerTemporalContext()
        times.setLayer(layer)
        request.setFilterExpression(layer.temporalProperties().createFilterString(times, settings.temporalRange()))
    context, renderer = QgsRenderContext(), layer.renderer().clone()
    context.expressionContext().appendScope(QgsExpressionContextUtils.mapSettingsScope(settings))
    renderer.startRender(context, layer.fields())
    dates = set()
    for feature in layer.getFeatures(request):
        context.expressionContext().setFeature(feature)
        if renderer.willRenderFeature(feature, context):
            dates.add(feature["date"])
    renderer.stopRender(context)
    return dates


def test_isohyets_of_several_dates_are_drawn_one_date_at_a_time():
    surface = rainfall_map(rain=a_week(), cell_size=100)
    layers = run_and_load("isohyets", surface=surface, band="all", interval=10, output=NEW, polygons=NEW)
    for layer in layers.values():
        assert len({feature["date"] for feature in layer.getFeatures()}) >= 3
        assert drawn_dates(layer) == {"2000-01-04"} and drawn_dates(layer, day=5) == {"2000-01-05"}
    (lines,) = run_and_load("isohyets", surface=surface, band="2000-01-05", output=NEW).values()
    assert lines.name() == "Isohyets (per day, 2000-01-05, Inverse distance)"


@pytest.mark.skipif(Qgis.QGIS_VERSION_INT < 33800, reason="bands have times from QGIS 3.38")
def test_steps_play_in_the_temporal_controller():
    layer = rainfall_map(from_="1990")
    start, end = (QDateTime(QDate(1990, month, 1), QTime(0, 0), Qt.TimeSpec.UTC) for month in (7, 8))
    assert layer.temporalProperties().isActive()
    assert layer.temporalProperties().bandForTemporalRange(layer, QgsDateTimeRange(start, end, True, False)) == 7


def test_zones_are_labelled_with_weights_and_coloured_by_catchment():
    zones = run_and_load("thiessen", gauges=GAUGES, catchments=CATCHMENTS, output=NEW)["Thiessen polygons"]
    assert all(label == f"{zone['weight']:.1%}" for zone, label in labels(zones))
    pairs = {(zone["catchment"], colour.name()) for zone, colour in colours(zones)}
    assert len(pairs) == len({colour for _, colour in pairs}) == 8


def test_isohyets_are_labelled_and_their_bands_shaded():
    surface = rainfall_map(from_="1990", aggregate=3)
    layers = run_and_load("isohyets", surface=surface, levels="300,350,600", output=NEW, polygons=NEW)
    assert {label for _, label in labels(layers["Isohyets"])} == {300, 350, 600}
    assert [band.label() for band in layers["Filled isohyets"].renderer().ranges()][1:3] == [
        "300 to 350 mm", "350 to 600 mm"]
    assert_darker_when_wetter(layers["Filled isohyets"], "rain_mm")


def test_errors_are_red_below_zero_and_blue_above():
    layers = run_and_load("compare", **COLORADO, from_="1990", methods=[1], output=NEW, gauge_scores=NEW)
    gauges = layers["Bias and scores by gauge"]
    drawn = [(gauge, colour) for gauge, colour in colours(gauges) if abs(gauge["bias"]) > 10]
    assert len(drawn) > 20 and all((colour.blue() > colour.red()) == (gauge["bias"] > 0) for gauge, colour in drawn)
