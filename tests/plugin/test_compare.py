"""`compare`, against NumPy."""
import json
from pathlib import Path
from xml.etree import ElementTree

import hill_network as hill
import numpy as np
import pytest
from support import COLORADO, SAMPLE, isohyet, read_rows, refusal, write

METHODS = "mean,thiessen,idw,fuzzy,kriging,rbf,irbfn,auto"


def compare(**flags):
    """The ranking, by method."""
    isohyet("compare", **flags, output="ranking.csv")
    return {row["method"]: row for row in read_rows("ranking.csv")}


def gauge_scores(**flags):
    """The features of the point layer, by method and gauge."""
    compare(**flags, gauge_scores="scores.geojson")
    features = json.loads(Path("scores.geojson").read_text())["features"]
    return {(feature["properties"]["method"], feature["properties"]["gauge"]): feature for feature in features}


def scores_of(observed, estimated, wet_from=0.1):
    observed, estimated = observed[np.isfinite(observed)], estimated[np.isfinite(observed)]
    error, wet, said_wet = estimated - observed, observed >= wet_from, estimated >= wet_from
    return {"rmse": np.sqrt(np.mean(error ** 2)), "mae": abs(error).mean(), "bias": error.mean(),
            "relative_bias": error.sum() / observed.sum(), "relative_error": abs(error).sum() / estimated.sum(),
            "correlation": np.corrcoef(observed, estimated)[0, 1], "hits": (wet & said_wet).sum(),
            "misses": (wet & ~said_wet).sum(), "false_alarms": (~wet & said_wet).sum(),
            "hit_rate": said_wet[wet].mean(), "false_alarm_ratio": 1 - wet[said_wet].mean(), "readings": len(error)}


def assert_scores(row, expected):
    assert {name: float(row[name]) for name in expected} == pytest.approx(expected, abs=2e-6)


def test_leave_one_out_scores_overall_and_by_gauge():
    network = hill.HillNetwork()
    features = gauge_scores(**network.write(), methods="mean,idw,idw2", power=3, wet_threshold=12)
    rows = read_rows("ranking.csv")
    assert list(rows[0])[:4] == ["method", "rmse", "mae", "bias"]
    assert [row["rmse"] for row in rows] == sorted((row["rmse"] for row in rows), key=float)
    for row in rows:
        estimated = network.left_out({"power": {"mean": 0, "idw": 3, "idw2": 2}[row["method"]]})
        assert_scores(row, scores_of(network.rain, estimated, 12))
        feature, expected = features[row["method"], "004"], scores_of(network.rain[:, 4], estimated[:, 4], 12)
        assert_scores(feature["properties"], {name: expected[name] for name in ["rmse", "mae", "bias", "hits"]})
        assert feature["geometry"]["coordinates"] == pytest.approx(network.places[4, :2])


@pytest.mark.parametrize("method", ["idw", "fuzzy"])
def test_test_gauges_are_scored_with_a_model_of_the_others(method):
    network, others = hill.HillNetwork(), hill.HillNetwork()
    others.ids, others.places, others.rain = network.ids[3:], network.places[3:], network.rain[:, 3:]
    isohyet("calibrate", **others.write(), method=method, output="model.json")
    parameters = json.loads(Path("model.json").read_text())["parameters"]
    expected = scores_of(network.rain[:, :3], others.estimates(network.places[:3], parameters))
    for choice in [{"test_ids": "000, 001,2"}, {"test_gauges": write("test.csv", "station\n000\n001\n002\n")}]:
        assert_scores(compare(**network.write(), methods=method, **choice)[method], expected)


@pytest.mark.parametrize("design", [{"fits": 3}, {"folds": 3}, {"test_ids": "004,007"}], ids=["one", "folds", "set"])
def test_a_held_out_gauges_readings_do_not_reach_its_estimates(design):
    """Adding 50 mm to its readings must move its bias by exactly that, with every method."""
    network = hill.HillNetwork()
    before = gauge_scores(**network.write(), methods=METHODS, **design)
    network.rain[:, 4] += 50
    after = gauge_scores(**network.write(), methods=METHODS, **design)
    for method in METHODS.split(","):
        old, new = before[method, "004"]["properties"], after[method, "004"]["properties"]
        assert (new["bias"], new["corr"]) == pytest.approx((old["bias"] - 50, old["corr"]), abs=1e-6), method


def test_only_methods_with_a_standard_error_have_a_coverage():
    ranking = compare(**hill.HillNetwork(gauges=30, months=60).write(), methods=METHODS, folds=5)
    coverage = {method: float(row["coverage_90"]) for method, row in ranking.items() if row["coverage_90"]}
    assert coverage == {"kriging": pytest.approx(0.9, abs=0.08), "auto": pytest.approx(0.9, abs=0.08)}


def test_colorados_folds_give_the_scores_of_plain_numpy_versions():
    ranking = compare(**COLORADO, methods="thiessen,idw2,idw", fold_table=SAMPLE / "folds.csv")
    rmse = {method: float(row["rmse"]) for method, row in ranking.items()}
    assert rmse == pytest.approx({"thiessen": 26.15, "idw2": 20.95, "idw": 20.67}, rel=0.005)


def test_saved_models_are_ranked_with_a_caution():
    network = hill.HillNetwork()
    Path("b").mkdir()
    models = [write(path, json.dumps({"format": "isohyet-model/1", "method": "idw", "parameters": {"power": power}}))
              for path, power in [("m.json", 1), ("b/m.json", 4)]]
    flags = {**network.write(), "methods": "idw2", "model": models}
    ranking = compare(**flags, report="report.html")
    assert_scores(ranking["m.json"], {"rmse": network.objective("rmse", {"power": 1})})
    assert_scores(ranking["m.json (2)"], {"rmse": network.objective("rmse", {"power": 4})})
    page = ElementTree.parse("report.html")
    assert "too optimistic" in page.find(".//p[@class='caution']").text
    assert {"Ranking", "Observed against estimated", "Where the errors are"} <= {node.text for node in page.iter("h2")}
    assert "would overwrite" in refusal("compare", **flags, output="ranking.csv", report="m.json")


def test_without_heights_fuzzy_is_skipped_unless_it_was_asked_for():
    inputs = hill.HillNetwork().write(with_heights=False)
    assert set(compare(**inputs, folds=2)) == {"mean", "thiessen", "idw", "idw2", "kriging", "auto"}
    assert "--dem" in refusal("compare", **inputs, methods="fuzzy", output="ranking.csv")


def test_auto_copes_with_missing_heights_in_folds_and_as_a_saved_model():
    network = hill.HillNetwork(gauges=20)
    isohyet("calibrate", **network.write(), output="model.json")
    flat = compare(**network.write(with_heights=False), methods="auto", model="model.json", folds=4)
    ignored = compare(**network.write(), heights=False, methods="auto", model="model.json", folds=4)
    assert flat == ignored
    network.places[0, 2] = np.nan
    partly = compare(**network.write(), methods="auto", folds=4)["auto"]
    assert partly["readings"] == flat["auto"]["readings"] and partly["rmse"] != flat["auto"]["rmse"]


def test_two_gauges_and_a_dry_record_still_get_scores():
    pair = hill.HillNetwork(gauges=2, gap_share=0)
    difference = np.sqrt(np.mean((pair.rain[:, 0] - pair.rain[:, 1]) ** 2))
    assert [float(row["rmse"]) for row in compare(**pair.write()).values()] == [pytest.approx(difference)] * 7
    dry = hill.HillNetwork()
    dry.rain *= 0
    rows = compare(**dry.write(), methods=METHODS, report="report.html").values()
    assert [(row["rmse"], row["correlation"]) for row in rows] == [("0", "")] * 8


@pytest.mark.parametrize("flags, table, words", [
    ({"folds": 13}, "", "12 gauges cannot be split"),
    ({"folds": 3, "test_ids": "001"}, "", "only one"),
    ({"test_ids": "001,nowhere"}, "", "nowhere"),
    ({"test_gauges": "gauges.csv"}, "", "none is left"),
    ({"test_gauges": "table.csv"}, "001\n002\n", "heading id"),
    ({"fold_table": "table.csv"}, "id,group\n001,a\n", "--fold-field"),
    ({"fold_table": "table.csv"}, "id,fold\n001,a\n002,a\n001,b\n", "line 4"),
    ({"radius": 1}, "", "--radius"),
])
def test_a_design_that_cannot_work_is_refused(flags, table, words):
    write("table.csv", table)
    assert words in refusal("compare", **hill.HillNetwork().write(), methods="idw2", **flags, output="ranking.csv")
    assert not Path("ranking.csv").exists()
