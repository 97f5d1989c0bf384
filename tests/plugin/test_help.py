"""What the real program says about itself. tests/qgis/test_algorithms.py runs each command's example."""
import subprocess
from xml.etree import ElementTree

import pytest
from support import PROGRAM, ROOT, catalogue, isohyet, refusal

COMMANDS = catalogue()


def test_the_version_is_the_plugins():
    assert f"version={isohyet('--version').stdout.split()[1]}\n" in (ROOT / "metadata.txt").read_text()


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_the_example_and_every_flag(name):
    assert f"\n  {name} " in isohyet("--help").stdout
    text = isohyet(name, "--help").stdout.replace("[no-]", "")
    assert COMMANDS[name]["example"] in text
    flags = [parameter["flag"] for parameter in COMMANDS[name]["parameters"]]
    assert len(set(flags)) == len(flags) and all(f"\n  --{flag}" in text for flag in flags)


def test_a_mistyped_command_gets_a_suggestion():
    assert "Did you mean areal?" in refusal("aerial")


def test_the_translation_template_has_the_text_of_the_engine_the_bridge_and_the_models():
    template = ElementTree.fromstring(subprocess.check_output([ROOT / "scripts" / "translation-template", PROGRAM]))
    texts = {source.text for source in template.iter("source")}
    assert texts >= {"Catchment rainfall", "Cell size (m)", "Load sample data", "Rainfall map, then isohyets"}


@pytest.mark.parametrize("name", COMMANDS)
def test_the_dialogs_layout_names_only_what_exists(name):
    parameters = {parameter["flag"]: parameter for parameter in COMMANDS[name]["parameters"]}
    for parameter in parameters.values():
        assert parameter["parent"] in ("", *parameters)
        for condition in parameter["applies_if"]:
            choices = {choice["name"] for choice in parameters.get(condition["flag"], {}).get("choices", [])}
            assert not choices or set(condition["values"]) <= {"", *choices}
    assert (ROOT / "docs" / (COMMANDS[name]["manual"] or "reference.md")).is_file()
