"""`check`: each kind of fault is found and named, sound records are left alone, and the outputs say so."""
import math
import re
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from benchmarks.gauge_records import MADE_UP, Record, made_up, read_rain
from benchmarks.planted_faults import KINDS, TIMES_TEN, flagged_by_check, is_found, plant
from osgeo import ogr
from support import COLORADO, DEM, RAIN, SAMPLE, isohyet, read_rows, refusal, shared_data, write


def check(record, **options):
    isohyet("check", **record.write(Path()), output="flags.csv", **options)
    return read_rows("flags.csv")


def covered(record, **options):
    return flagged_by_check(check(record, **options), record.dates, record.ids)


def flags_of(kind, flags):
    return [flag for flag in flags if flag["check"] == kind]


@pytest.fixture
def daily():
    return made_up(gauges=16, steps=1_500, storm_gaps=20, missing=0)


@pytest.mark.parametrize("name, span, seeds", [("colorado", 36, [21]), ("trentino", 360, [21, 22])])
def test_planted_faults_are_found_in_real_records(name, span, seeds):
    record = Record.read(SAMPLE if name == "colorado" else shared_data(name))
    untouched, known = covered(record), np.isfinite(record.rain)
    assert sum(untouched[kind][known].mean() for kind in untouched if kind not in ("any", "shift")) < 0.005
    found = {kind.name: [] for kind in KINDS}
    for seed in seeds:
        spoilt = replace(record, rain=record.rain.copy())
        faults = plant(spoilt.rain, record.distances_m(), untouched["any"], span, seed)
        flagged = covered(spoilt)
        for fault in faults:
            # Ten times a light rain is an ordinary reading.
            if fault.kind == TIMES_TEN and fault.size < 1:
                continue
            found[fault.kind].append(is_found(fault, flagged[fault.check]))
    assert np.mean(sum(found.values(), [])) > 0.9
    assert min(map(np.mean, found.values())) > 0.6


@pytest.mark.parametrize("name", ["hourly", "arid", "small"])
def test_sound_records_of_other_climates_are_left_alone(name):
    record = made_up(**{**MADE_UP[name], "steps": 4_000})
    flagged = covered(record)
    assert flagged["any"].mean() < 0.002
    assert not (flagged["shift"] | flagged["unit"]).any()


@pytest.mark.parametrize("factor, guess", [(10, "tenths"), (0.1, "cm"), (1 / 25.4, "inches")])
def test_a_change_of_unit_is_dated_and_named(daily, factor, guess):
    daily.rain[700:, 3] *= factor
    [flag] = flags_of("unit", check(daily))
    assert flag["gauge"] == "G3" and guess in flag["reason"] and flag["last_date"] == daily.dates[-1]
    assert abs(daily.dates.index(flag["date"]) - 700) < 15


def test_of_three_gauges_only_the_wrong_one_is_blamed():
    record = made_up(gauges=3, steps=1_000, storm_gaps=20, missing=0)
    record.rain[:, 0] *= 10
    assert [flag["gauge"] for flag in flags_of("unit", check(record))] == ["G0"]


@pytest.mark.parametrize("unit, lag, words", [("D", 1, "1 day later"), ("D", -1, "1 day earlier"),
                                              ("h", 2, "2 hours later"), ("h", -24, "1 day earlier")])
def test_a_shift_is_named_and_can_be_undone(unit, lag, words):
    record = made_up(gauges=16, steps=1_500, unit=unit, storm_gaps=20, missing=0)
    truth = record.rain.copy()
    record.rain[:, 5] = np.roll(record.rain[:, 5], lag)
    flags = check(record, cleaned="moved.csv", shifted="move")
    [flag] = flags_of("shift", flags)
    assert flag["gauge"] == "G5" and words in flag["reason"]
    assert sum(other["gauge"] == "G5" for other in flags) < 6, "a shift must not make each reading an outlier"
    assert (read_rain("moved.csv")[2][:, 5] == truth[:, 5]).mean() > 0.97

    check(record, cleaned="blanked.csv", shifted="blank")
    assert np.isnan(read_rain("blanked.csv")[2][:, 5]).all()
    check(record, cleaned="kept.csv")
    assert (read_rain("kept.csv")[2][:, 5] == record.rain[:, 5]).mean() > 0.99


def test_a_total_after_a_gap_is_an_accumulation(daily):
    sums = np.lib.stride_tricks.sliding_window_view(daily.rain[:, 2], 4).sum(axis=1)
    first = int(np.argmax(np.where(daily.rain[3:, 2] < 2, sums, 0)))
    daily.rain[first:first + 4, 2] = [math.nan, math.nan, math.nan, sums[first]]
    [flag] = flags_of("accumulation", check(daily))
    assert (flag["gauge"], flag["last_date"], flag["readings"]) == ("G2", daily.dates[first + 3], "1")
    assert float(flag["expected_mm"]) == pytest.approx(sums[first], rel=0.5)


def test_a_lone_gauge_is_checked_for_what_needs_no_neighbours():
    record = made_up(gauges=1, steps=2_000, unit="h", mean_mm=0.5, missing=0)
    record.rain[100:106], record.rain[200:206], record.rain[300] = 0.2, 7.4, 900
    log = isohyet("check", **record.write(Path()), output="flags.csv", report="report.html").stderr
    assert [(flag["check"], flag["date"]) for flag in read_rows("flags.csv")] == [
        ("repeat", record.dates[200]), ("outlier", record.dates[300])]
    assert "fewer than two neighbours" in log


@pytest.mark.parametrize("depth", [0, 5], ids=["rainless", "constant"])
def test_records_that_never_vary(daily, depth):
    daily.rain[:] = depth
    daily.rain[:, 0] = math.nan
    flags = check(daily, report="report.html", summary="gauges.gpkg", cleaned="cleaned.csv")
    assert [flag["check"] for flag in flags] == ["repeat"] * (15 if depth else 0)
    assert "nan" not in Path("report.html").read_text(encoding="utf-8").lower()


def test_coincident_gauges(daily):
    daily.places[1] = daily.places[0] + [30, 0, 0]
    daily.rain[:, 1] = daily.rain[:, 0]
    wet = (daily.rain[:, 0] > 0).sum()
    assert [(flag["gauge"], flag["reason"]) for flag in flags_of("coincident", check(daily))] == [
        (f"G{own}", f"Stands 30 m from gauge G{1 - own}. They read the same at {wet} of {wet} shared wet steps.")
        for own in (0, 1)]
    assert not flags_of("coincident", check(daily, coincident_distance=20))


def test_heights_are_held_to_the_dem():
    record = Record.read(SAMPLE)
    assert len(flags_of("height", check(record, dem=DEM))) <= 2
    record.places[:30, 2] /= 0.3048
    record.places[30:60, 2] -= 1_000
    reasons = {flag["gauge"]: flag["reason"] for flag in flags_of("height", check(record, dem=DEM))}
    assert all("feet" in reasons[name] for name in record.ids[:30])
    assert sum(name in reasons for name in record.ids[30:60]) >= 27


def test_the_cleaned_record_lacks_just_the_flagged_readings():
    before = RAIN.read_bytes()
    printed = isohyet("check", **COLORADO, output="flags.csv", cleaned="cleaned.csv").stdout
    dates, ids, rain = read_rain(RAIN)
    flagged = flagged_by_check(read_rows("flags.csv"), dates, ids)["any"]
    assert read_rain("cleaned.csv")[:2] == (dates, ids)
    np.testing.assert_array_equal(read_rain("cleaned.csv")[2], np.where(flagged, np.nan, rain))
    assert f"Readings in doubt: {np.isfinite(rain[flagged]).sum()}\n" in printed and flagged.any()
    assert RAIN.read_bytes() == before
    assert "input" in refusal("check", **COLORADO, output="flags.csv", cleaned=RAIN)


def test_sensitivity_and_the_choice_of_checks():
    record = Record.read(SAMPLE)
    low, normal, high = (check(record, sensitivity=level) for level in ("low", "normal", "high"))
    assert len(low) < len(normal) < len(high)
    assert check(record, checks="zero,repeat") == [flag for flag in normal if flag["check"] in ("zero", "repeat")]
    assert check(record, threads=1) == normal


def test_one_storm_in_a_field_of_the_gauges():
    rows = [f"{i},{10 + i % 5 / 10},{45 + i // 5 / 10},{300 if i == 12 else 20 + i % 7}" for i in range(25)]
    storm = {"gauges": write("storm.csv", "\n".join(["id,lon,lat,storm", *rows])), "rain_field": "storm"}
    isohyet("check", **storm, output="flags.csv", cleaned="cleaned.csv", report="report.html")
    assert [(flag["gauge"], flag["check"]) for flag in read_rows("flags.csv")] == [("12", "outlier")]
    isohyet("fill", gauges="cleaned.csv", rain_field="storm", output="filled.csv")
    assert 20 < float(read_rows("filled.csv")[12]["storm"]) < 26


def test_the_layer_and_the_report(daily):
    daily.ids[3] = "<b>&"
    daily.rain[750:, 3] *= 10
    daily.rain[:300, 4] = math.nan
    check(daily, summary="gauges.gpkg", report="report.html")
    dataset = ogr.Open("gauges.gpkg")
    gauges = {feature["id"]: feature.items() for feature in dataset.GetLayer(0)}
    assert [name for name, gauge in gauges.items() if gauge["status"] != "ok"] == ["<b>&"]
    assert "unit" in gauges["<b>&"]["faults"] and gauges["<b>&"]["ratio"] > 3
    assert (gauges["G4"]["readings"], gauges["G4"]["coverage"]) == (1_200, 0.8)

    text = " ".join(" ".join(ElementTree.parse("report.html").getroot().itertext()).split())
    assert "When each gauge reported" in text
    first_curve = text.partition("The most bent come first.")[2].partition("from about ")
    assert first_curve[0].split()[0] == "<b>&"
    assert abs(daily.dates.index(first_curve[2][:10]) - 750) < 40


def test_wet_gauges_that_open_late_do_not_bend_their_neighbours_curves(daily):
    daily.rain[:, 8:] *= 2.5
    daily.rain[:750, 8:] = math.nan
    check(daily, report="report.html")
    slopes = re.findall(r"Slope ([\d.]+), then ([\d.]+) from", Path("report.html").read_text(encoding="utf-8"))
    assert len(slopes) == 16 and all(0.8 < float(before) / float(after) < 1.25 for before, after in slopes)


def test_a_break_has_its_date_and_size_and_few_sound_gauges_have_one():
    record = made_up(gauges=200, steps=360, unit="M", wet_share=0.95, missing=0)
    assert 0.02 <= len(flags_of("break", check(record))) / 200 <= 0.08
    record.rain[240:, 0] *= 1.4
    flags = check(record, summary="summary.csv", cleaned="cleaned.csv", shifted="blank", checks="break")
    found = read_rows("summary.csv")[0]
    assert (flags[0]["gauge"], flags[0]["date"]) == (record.ids[0], found["break_date"])
    assert found["break_date"][:7] == record.dates[240][:7]
    assert float(found["break_size"]) == pytest.approx(0.4, abs=0.1) and float(found["break_p"]) < 0.001
    assert np.isfinite(read_rain(Path("cleaned.csv"))[2]).all()
