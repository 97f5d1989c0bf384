"""`calibrate`, against NumPy and the papers' tables."""
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import hill_network as hill
import numpy as np
import pytest
from support import COLORADO, isohyet, read_rows, refusal, write

METHODS = ["mean", "thiessen", "idw", "fuzzy", "kriging", "rbf", "irbfn", "auto"]


def calibrate(**flags):
    """The model file's contents, with the log under `log`."""
    log = isohyet("calibrate", **flags, output="model.json").stderr
    return {**json.loads(Path("model.json").read_text(encoding="utf-8")), "log": log}


def report_page():
    return ElementTree.fromstring(Path("report.html").read_text(encoding="utf-8"))


def headings():
    return [heading.text for heading in report_page().iter("h2")]


@pytest.mark.parametrize("objective", ["rmse", "mae", "sum-abs", "mean-gauge-rmse", "relative-error", "relative-rmse"])
def test_each_objective_is_at_its_lowest(objective):
    network = hill.HillNetwork()
    model = calibrate(**network.write(), method="idw", objective=objective)
    assert model["format"] == "isohyet-model/1" and model["method"] == "idw"
    value = network.objective(objective, model["parameters"])
    assert model["objective"] == {"name": objective, "value": pytest.approx(value, rel=1e-6)}
    assert value <= 1.000001 * min(network.objective(objective, {"power": power}) for power in np.arange(0, 20, 0.02))


@pytest.mark.parametrize("flags", [
    {"optimizer": "pso"}, {"optimizer": "grid"}, {"tune": True},
    {"genes": "binary", "selection": "roulette", "crossover": "two-point", "mutation": "swap", "polish": "no"},
], ids=["pso", "grid", "tune", "binary"])
def test_each_optimiser_agrees_with_the_default(flags):
    inputs = hill.HillNetwork().write()
    model = calibrate(**inputs, **flags)
    assert model["method"] == "idw"
    assert model["objective"]["value"] == pytest.approx(calibrate(**inputs, method="idw")["objective"]["value"], 1e-3)


def test_a_grid_search_stays_on_its_grid_and_in_its_range():
    model = calibrate(**hill.HillNetwork().write(), optimizer="grid", grid_step=0.5, power_min=4.25, power_max=6)
    assert model["parameters"] == {"power": 4.25}
    assert "--power-min" in model["log"]


@pytest.mark.parametrize("preset, row", [
    ("barbulescu-1u", ["single-point", "uniform", 45, 9, 0.8, 0.06]),
    ("barbulescu-1s", ["single-point", "swap", 40, 5, 0.6, 0.08]),
    ("barbulescu-2u", ["two-point", "uniform", 30, 5, 0.75, 0.04]),
    ("barbulescu-2s", ["two-point", "swap", 35, 5, 0.7, 0.05]),
])
def test_presets_follow_table_5_of_barbulescu_2021(preset, row):
    model = calibrate(**hill.HillNetwork().write(), preset=preset)
    columns = ["crossover", "mutation", "population", "generations", "crossover-rate", "mutation-rate"]
    assert [model["origin"][name] for name in columns] == row
    assert (model["origin"]["selection"], model["objective"]["name"]) == ("roulette", "mean-gauge-rmse")
    nine_bits = (model["parameters"]["power"] - 1) * 511 / 4
    assert nine_bits == pytest.approx(round(nine_bits))


def test_chang2006_fits_each_gauge_in_each_year():
    network = hill.HillNetwork(gauges=6)
    model = calibrate(**network.write(), preset="chang2006")
    assert [model["origin"][name] for name in ["population", "elites", "generations", "power-max"]] == [20, 3, 100, 20]
    sets = [local for local in model["local"] if "gauge" in local and "period" in local]
    assert len(sets) == 6 * 3
    for local in sets:
        where = {"steps": network.years == local["period"], "gauges": int(local["gauge"])}
        lowest = min(network.objective("sum-abs", {"power": power}, **where) for power in np.arange(0, 20, 0.1))
        assert network.objective("sum-abs", local["parameters"], **where) <= lowest * 1.002


def test_chang2005_fits_each_gauge_and_verifies_on_a_second_period():
    network = hill.HillNetwork(gauges=6)
    model = calibrate(**network.write(), preset="chang2005", verify_from="1992", report="report.html")
    assert (model["method"], model["origin"]["generations"]) == ("fuzzy", 150)
    assert [local["parameters"]["h_close"] for local in model["local"]] == [1] * 6

    def summed(steps):
        return sum(network.objective("sum-abs", local["parameters"], steps, int(local["gauge"]))
                   for local in model["local"])

    assert model["objective"]["value"] == pytest.approx(summed(network.years < 1992))
    verified = float(re.search(r"Verification sum-abs: ([\d.]+),", model["log"])[1])
    assert verified == pytest.approx(summed(network.years == 1992), rel=1e-5)
    assert "Errors by gauge in the verification period" in headings()
    assert {"Gauge 005: m", "Gauge 005: n"} <= {title.text for title in report_page().iter("h3")}


def test_a_flag_overrides_its_preset():
    model = calibrate(**hill.HillNetwork().write(), preset="chang2006", scope="network", periods="record",
                      objective="rmse", generations=7)
    assert "local" not in model and model["objective"]["name"] == "rmse" and model["origin"]["generations"] == 7


def test_the_verification_period_takes_no_part_in_the_fit():
    network = hill.HillNetwork()
    flags = {"method": "idw", "verify_from": "1991", "verify_to": "1991"}
    before = calibrate(**network.write(), **flags)
    network.rain[network.years == 1991, 0] += 100
    after = calibrate(**network.write(), **flags)
    assert after["parameters"] == before["parameters"] and after["log"] != before["log"]


def test_the_recorded_settings_repeat_a_tuned_run_on_any_number_of_threads():
    inputs = hill.HillNetwork().write()
    tuned = calibrate(**inputs, method="fuzzy", preset="barbulescu-2s", tune=True, seed=7, report="report.html")
    assert "Tuning of the genetic algorithm" in headings()
    settings = {name: value for name, value in tuned["origin"].items() if name not in ("record", "preset")}
    repeat = {**inputs, **settings, "method": "fuzzy", "objective": "mean-gauge-rmse", "threads": 1}
    assert calibrate(**repeat)["parameters"] == tuned["parameters"]
    assert calibrate(**{**repeat, "seed": 8})["parameters"] != tuned["parameters"]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_saves_a_model_that_scores_as_it_says(method):
    inputs = hill.HillNetwork().write()
    model = calibrate(**inputs, method=method, report="report.html")
    assert model["method"] == method and "Errors by gauge" in headings()
    isohyet("compare", **inputs, methods="mean", model="model.json", output="ranking.csv")
    [saved] = [row for row in read_rows("ranking.csv") if row["method"] == "model.json"]
    assert float(saved["rmse"]) == pytest.approx(model["objective"]["value"], rel=0.05 if method == "auto" else 1e-5)


@pytest.mark.parametrize("flags, method", [
    ({}, "auto"), ({"optimizer": "ga"}, "idw"), ({"periods": "month"}, "idw"), ({"operator": "min"}, "fuzzy"),
    ({"n_max": 2}, "fuzzy"),
])
def test_the_method_follows_from_the_other_flags(flags, method):
    assert calibrate(**hill.HillNetwork().write(), **flags)["method"] == method


def test_colorado_gains_from_heights():
    idw, fuzzy = (calibrate(**COLORADO, from_="1986", method=method) for method in ["idw", "fuzzy"])
    assert fuzzy["objective"]["value"] < 0.95 * idw["objective"]["value"]


def test_the_report_stands_alone_and_keeps_ids_as_text():
    network = hill.HillNetwork()
    network.ids[0] = "<script>x</script>"
    calibrate(**network.write(), method="idw", scope="gauge", periods="year", report="report.html")
    assert {"Convergence", "Error against each parameter", "Errors by gauge", "Errors by period"} <= set(headings())
    elements = list(report_page().iter())
    assert not any(node.tag == "script" or {"src", "href"} & set(node.attrib) for node in elements)
    assert sum(node.tag == "td" and node.text == network.ids[0] for node in elements) == 1 + 3


@pytest.mark.parametrize("method", ["idw", "fuzzy", "auto"])
def test_too_few_gauges_and_a_dry_record_are_explained(method):
    flags = {"method": method, "output": "model.json"}
    assert "at least 3 gauges" in refusal("calibrate", **hill.HillNetwork(gauges=2, gap_share=0).write(), **flags)
    network = hill.HillNetwork()
    network.rain *= 0
    assert "dry throughout" in refusal("calibrate", **network.write(), **flags)
    assert not Path("model.json").exists()


def test_on_level_ground_fuzzy_is_idw():
    network = hill.HillNetwork()
    network.places[:, 2] = 250
    fuzzy, idw = (calibrate(**network.write(), method=method, report="report.html") for method in ["fuzzy", "idw"])
    assert "one height" in fuzzy["log"]
    assert fuzzy["parameters"]["m"] == pytest.approx(idw["parameters"]["power"], abs=0.01)


@pytest.mark.parametrize("flags, words", [
    ({"method": "kriging", "preset": "chang2006"}, "Only idw and fuzzy take --preset"),
    ({"power_min": 5, "power_max": 2}, "must rise"),
    ({"population": 3}, "--elites"),
    ({"mutation": "swap"}, "--genes binary"),
    ({"optimizer": "pso", "tune": True}, "--optimizer ga"),
    ({"optimizer": "grid", "grid_step": 1e-9}, "--grid-step"),
    ({"method": "idw", "verify_from": "1990"}, "no step to calibrate on"),
    ({"method": "idw", "verify_from": "2020"}, "--verify-from"),
    ({"method": "idw", "radius": 1}, "--radius"),
])
def test_settings_that_cannot_work_are_refused(flags, words):
    assert words in refusal("calibrate", **hill.HillNetwork().write(), **flags, output="model.json")


@pytest.mark.parametrize("spoil, words", [
    (lambda text: text[:60], "damaged"),
    (lambda text: text.replace("model/1", "model/99"), "newer"),
    (lambda text: text.replace('"power":', '"pwer":'), "pwer"),
], ids=["cut", "newer", "mistyped"])
def test_a_spoilt_model_is_refused(spoil, words):
    inputs = hill.HillNetwork().write()
    calibrate(**inputs, method="idw")
    spoilt = write("spoilt.json", spoil(Path("model.json").read_text()))
    assert words in refusal("areal", **inputs, catchments=hill.write_square(), model=spoilt, output="areal.csv")
