"""Every algorithm in the catalogue, through Processing and through its dialog, against the command line."""
import shutil
from datetime import date, timedelta
from pathlib import Path

import pytest
from in_qgis import contents, finish_tasks, provider, run
from qgis.core import QgsProcessingParameterEnum
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QTranslator
from support import (
    CATCHMENTS, GAUGES, RAIN, ROOT, SAMPLE, catalogue, code_blocks, example_options, isohyet, read_rows, sample_copy,
    write,
)

COMMANDS = catalogue()


def processing_value(parameter, text):
    """What a dialog would hold for this text on the command line."""
    names = [choice["name"] for choice in parameter["choices"]]
    if parameter["kind"] == "choice":
        return names.index(text)
    if parameter["kind"] == "choices":
        return [names.index(name) for name in text.split(",")]
    if parameter["kind"] in ("number", "integer"):
        return float(text) if parameter["kind"] == "number" else int(text)
    is_file = parameter["kind"].endswith("_out") or (isinstance(text, str) and Path(text).exists())
    return Path(text).resolve() if is_file else text


@pytest.mark.parametrize("name", COMMANDS)
def test_the_example_gives_the_same_in_qgis(name):
    sample_copy(name)
    parameters = {parameter["flag"]: parameter for parameter in COMMANDS[name]["parameters"]}
    options = example_options(COMMANDS[name])
    outputs = [Path(text) for flag, text in options.items() if parameters[flag]["kind"].endswith("_out")]
    # A report may name its inputs, which QGIS gives with their whole paths.
    files = {flag: Path(text).resolve() for flag, text in options.items()
             if isinstance(text, str) and Path(text).exists()}
    isohyet(name, **{**options, **files})
    expected = [contents(path) for path in outputs]
    for path in outputs:
        (shutil.rmtree if path.is_dir() else Path.unlink)(path)

    run(name, **{flag.replace("-", "_"): processing_value(parameters[flag], text) for flag, text in options.items()})
    assert outputs and all(expected)
    assert [contents(path) for path in outputs] == expected


@pytest.mark.parametrize("name", COMMANDS)
def test_parameters_are_standard_and_explained(name):
    algorithm = provider().algorithm(name)
    assert algorithm.tags()[1:] and algorithm.shortHelpString() and not algorithm.icon().isNull()
    for definition in algorithm.parameterDefinitions():
        assert type(definition).__module__ == QgsProcessingParameterEnum.__module__
        assert definition.description() and definition.help(), definition.name()
        is_layer = definition.type() in ("source", "raster") or definition.isDestination()
        assert is_layer or definition.checkValueIsAcceptable(definition.defaultValue()), definition.name()


def test_groups_sort_in_the_order_of_the_work():
    groups = sorted({provider().algorithm(name).group() for name in COMMANDS})
    assert groups == ["1. Prepare", "2. Calibrate", "3. Interpolate", "4. Export"]


@pytest.mark.parametrize("name", [*COMMANDS, "checked_areal", "isohyet_map", "merged_areal"])
def test_the_dialog_runs_once_its_layers_are_chosen(name, project, tmp_path):
    from processing.gui.AlgorithmDialog import AlgorithmDialog

    header, *months = RAIN.read_text().splitlines(keepends=True)
    rain = write(tmp_path / "rain.csv", header + "".join(months[-12:]))
    isohyet("surface", gauges=GAUGES, rain=rain, method="idw", cell_size=10000, output="surface.tif")
    days = (f"{date(2000, 1, 1) + timedelta(day)},{day % 5 // 4 * (day % 997) / 20}\n" for day in range(3653))
    daily = write(tmp_path / "daily.csv", "date,Yampa\n" + "".join(days))
    layers = {"GAUGES": GAUGES, "RAIN": rain, "CATCHMENTS": CATCHMENTS, "SERIES": daily,
              "SURFACE": tmp_path / "surface.tif", **({"POINTS": GAUGES} if name == "points" else {})}
    if name == "design":
        layers["RAIN"] = RAIN
    if name == "merged_areal":
        layers["GRID"] = SAMPLE / "made_up_satellite.tif"

    dialog = AlgorithmDialog(provider().algorithm(name).create())
    dialog.setParameters({key: str(path) for key, path in layers.items()})
    dialog.runButton().click()
    finish_tasks()
    results, outputs = dialog.results(), dialog.algorithm().destinationParameterDefinitions()
    made = [output.name() for output in outputs if output.createByDefault()]
    assert made and all(Path(results[output]).exists() for output in made)
    sip.delete(dialog)


def test_the_tutorials_script(capsys):
    (script,) = code_blocks(ROOT / "docs" / "tutorial.md", "python")
    exec(script, {})
    assert len(read_rows(capsys.readouterr().out.strip())) == 12


def test_text_is_translated():
    class Shouting(QTranslator):
        def isEmpty(self):
            return False

        def translate(self, context, text, *rest):
            return text.upper() if context == "Isohyet" else None

    translator = Shouting()
    QCoreApplication.installTranslator(translator)
    try:
        areal, model = (provider().algorithm(name).create() for name in ("areal", "isohyet_map"))
        texts = [areal.displayName(), areal.group(), model.displayName(), areal.parameterDefinition("SILL").help(),
                 *areal.parameterDefinition("VARIOGRAM").options(), model.parameterDefinition("RAIN").description()]
    finally:
        QCoreApplication.removeTranslator(translator)
    assert "MATÉRN" in texts and all(text.isupper() for text in texts)
