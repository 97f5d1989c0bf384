"""Calibrate and Compare methods in QGIS."""
import json
from pathlib import Path

import pytest
from in_qgis import add_layer, provider, run, run_and_load
from qgis import core
from support import CATCHMENTS, COLORADO, GAUGES, isohyet, read_columns

ONE_YEAR = {**COLORADO, "from_": "1990-01-01"}


def position(algorithm, parameter, words):
    """Of the choice whose label starts with `words`."""
    labels = provider().algorithm(algorithm).parameterDefinition(parameter).options()
    return next(index for index, label in enumerate(labels) if label.startswith(words))


def test_calibrate_gives_its_parameters_as_outputs_and_its_report_as_html():
    results = run("calibrate", **ONE_YEAR, method=position("calibrate", "METHOD", "Fuzzy"), output="TEMPORARY_OUTPUT",
                  report="TEMPORARY_OUTPUT")
    model = json.loads(Path(results["OUTPUT"]).read_text())
    assert {name: results[name.upper()] for name in model["parameters"]} == model["parameters"]
    assert results["ERROR"] == model["objective"]["value"] and results["GAIN"] > 0
    # The results viewer lists outputs of this type.
    assert isinstance(provider().algorithm("calibrate").outputDefinition("REPORT"), core.QgsProcessingOutputHtml)
    assert "Convergence" in Path(results["REPORT"]).read_text()


@pytest.mark.parametrize("link", [("MODEL", "OUTPUT"), ("POWER", "POWER")], ids=["file", "number"])
def test_calibrate_feeds_areal_in_a_model(link, tmp_path):
    import processing

    source = core.QgsProcessingModelChildParameterSource
    records = {"GAUGES": str(GAUGES), "RAIN": str(COLORADO["rain"]), "FROM": "1990-01-01"}
    model = core.QgsProcessingModelAlgorithm("chain", "test")
    for name, values in [("calibrate", {"METHOD": position("calibrate", "METHOD", "Inverse")}),
                         ("areal", {"CATCHMENTS": str(CATCHMENTS), "OUTPUT": str(tmp_path / "chain.csv")})]:
        child = core.QgsProcessingModelChildAlgorithm(f"isohyet:{name}")
        child.setChildId(name)
        for key, value in {**records, **values}.items():
            child.addParameterSources(key, [source.fromStaticValue(value)])
        if name == "areal":
            child.addParameterSources(link[0], [source.fromChildOutput("calibrate", link[1])])
            output = core.QgsProcessingModelOutput("series")
            output.setChildId(name)
            output.setChildOutputName("OUTPUT")
            child.setModelOutputs({"series": output})
        model.addChildAlgorithm(child)
    model.updateDestinationParameters()
    processing.run(model, {model.destinationParameterDefinitions()[0].name(): str(tmp_path / "chain.csv")})

    isohyet("calibrate", **ONE_YEAR, method="idw", output="model.json")
    isohyet("areal", **ONE_YEAR, catchments=CATCHMENTS, model="model.json", output="direct.csv")
    assert read_columns("chain.csv") == read_columns("direct.csv")


def test_compare_scores_the_selected_gauges_and_styles_their_errors():
    gauges = add_layer(GAUGES)
    gauges.selectByExpression("to_real(elevation) > 3000")
    layers = run_and_load(
        "compare", **COLORADO, methods=[position("compare", "METHODS", words) for words in ["Thiessen", "IDW with"]],
        test_gauges=core.QgsProcessingFeatureSourceDefinition(gauges.id(), selectedFeaturesOnly=True),
        output="TEMPORARY_OUTPUT", gauge_scores="TEMPORARY_OUTPUT")
    assert {row["method"] for row in layers["Ranking of methods"].getFeatures()} == {"thiessen", "idw2"}
    points = layers["Bias and scores by gauge"]
    assert {point["gauge"] for point in points.getFeatures()} == {gauge["id"] for gauge in gauges.selectedFeatures()}
    assert points.featureCount() == 2 * gauges.selectedFeatureCount() > 0
    assert points.crs().authid() == "EPSG:4326" and points.renderer().classAttribute() == "bias"
