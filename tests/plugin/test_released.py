"""Scripts and model files from every release still work. See tests/released/README.md."""
import csv
from functools import cache

import pytest
from support import COLORADO, RELEASED, SAMPLE, catalogue, isohyet, read_columns

declarations = cache(catalogue)


def released_rows():
    for path in sorted(RELEASED.glob("*/interface.tsv")):
        with open(path, newline="", encoding="utf-8") as file:
            yield from csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)


def named(items, key, name):
    (item,) = [item for item in items if item[key] == name]
    return item


@pytest.mark.parametrize("command", sorted({row["command"] for row in released_rows()}))
def test_flags_defaults_choices_and_results_stand(command):
    declaration = declarations()[command]
    rows = [row for row in released_rows() if row["command"] == command]
    for row in rows:
        if row["kind"] == "result":
            named(declaration["results"], "name", row["flag"])
            continue
        now = named(declaration["parameters"], "flag", row["flag"])
        # A list takes a single value too.
        assert now["kind"] in (row["kind"], row["kind"] + "s"), row
        # A default of all the choices stays all of them.
        all_choices = ",".join(choice["name"] for choice in now["choices"])
        assert now["default"] == (all_choices if row["default"] == row["choices"] else row["default"]), row
        assert now["need"] == row["need"] or row["need"] == "required", row
        choices = row["choices"].split(",") if row["choices"] else []
        assert [choice["name"] for choice in now["choices"]][:len(choices)] == choices, row
    required = {each["flag"] for each in declaration["parameters"] if each["need"] == "required"}
    assert required <= {row["flag"] for row in rows}


@pytest.mark.parametrize("model", sorted(RELEASED.glob("*/*models/*.json")),
                         ids=lambda path: f"{path.parents[1].name}-{path.stem}")
def test_a_model_file_gives_its_numbers(model):
    release = model.parents[1]
    has_grid = model.parent.name == "grid_models"
    options = {"from_": "1990", "grid": SAMPLE / "made_up_satellite.tif"} if has_grid else {"from_": "1988"}
    isohyet("points", **COLORADO, **options, model=model, points=release / "points.csv", output="now.csv")
    now, then = read_columns("now.csv"), read_columns(release / "results" / f"{model.stem}.csv")
    assert list(now) == list(then) and now.pop("date") == then.pop("date")
    for name, values in then.items():
        assert now[name] == pytest.approx(values, abs=1e-3, nan_ok=True)
