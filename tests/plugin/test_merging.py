"""Merging a grid with the gauges, against NumPy, gstat and a known truth."""
import json
import re
from pathlib import Path

import hill_network as hill
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from rain_grids import CELLS, RadarDays, cells_under, write_raster
from shapes import box, ring, write_catchments
from showers import read_members
from support import isohyet, read_columns, read_rows, refusal

GSTAT = Path(__file__).with_name("gstat")
KRIGING = {"variogram": "exponential", "range": 4000, "sill": 9, "nugget": 1}
MERGES = ["auto", "drift", "additive", "ratio", "bias", "none"]


@pytest.fixture
def days():
    return RadarDays()


def at_points(**flags):
    log = isohyet("points", **{"points": "points.csv", **flags}, points_crs=hill.CRS, output="out.csv").stderr
    return hill.read_series("out.csv"), log


def rmse(estimates, truth):
    return np.sqrt(np.mean((estimates - truth) ** 2))


def idw(values, days):
    return hill.weighted_means(values, hill.grades(days.points, days.places, {"power": 2}))


def test_drift_equals_gstats():
    x, y, _ = hill.cell_centres().T
    grid = write_raster("radar.tif", np.round(30 + 12 * np.sin(x / 3000) * np.cos(y / 4000)).reshape(CELLS, CELLS))
    found, _ = at_points(gauges=GSTAT / "gauges.csv", gauges_crs=hill.CRS, rain_field="rain", grid=grid, merge="drift",
                         points=GSTAT / "points.csv", variogram="exponential", range=6000, sill=90, nugget=8)
    assert_allclose(found[0], [float(row["rain"]) for row in read_rows(GSTAT / "drift.csv")], rtol=1e-6)


def test_drift_equals_the_kriging_system_at_every_gap_pattern(days):
    days.radar[3] = 2  # a flat grid has no slope, which leaves ordinary kriging
    found, _ = at_points(**days.write(), **KRIGING, grid=days.grid(), merge="drift")
    at_gauges, at_targets = cells_under(days.radar, days.places), cells_under(days.radar, days.points)

    def covariance(a, b):
        return 9 * np.exp(-np.linalg.norm(a[:, None] - b, axis=2) / 4000)

    for step, readings in enumerate(days.rain):
        on = np.isfinite(readings)
        terms = 2 if np.ptp(at_gauges[step, on]) > 0 else 1
        trend = np.column_stack([np.ones(on.sum()), at_gauges[step, on]])[:, :terms]
        left = np.block([[covariance(days.places[on], days.places[on]) + np.eye(on.sum()), trend],
                         [trend.T, np.zeros((terms, terms))]])
        right = np.vstack([covariance(days.places[on], days.points), np.ones(40), at_targets[step]])[:len(left)]
        expected = np.maximum(0, readings[on] @ np.linalg.solve(left, right)[:on.sum()])
        # A slope from under ten wet gauges is not extrapolated beyond their range.
        seen = at_gauges[step, on]
        held = ((seen > 0).sum() >= 10) | (at_targets[step] >= seen.min()) & (at_targets[step] <= seen.max())
        assert_allclose(found[step, held], expected[held], atol=1e-5)


@pytest.mark.parametrize("gauges", [2, 3, 4, 6])
def test_a_drift_from_few_gauges_stays_near_the_gauges_and_the_grid(gauges):
    days = RadarDays(gauges=gauges, gap_share=0, days=200)
    found, log = at_points(**days.write(), **KRIGING, grid=days.grid(), merge="drift")
    largest = np.maximum(days.rain.max(axis=1), days.radar.max(axis=(1, 2)))
    assert (found.max(axis=1) <= 4 * largest + 0.01).all()
    assert ("ordinary kriging was used" if gauges == 2 else "slope was limited") in log


def test_the_textbook_merges_follow_their_definitions(days):
    days.radar += 3  # so that no ratio is near its limits
    record = {**days.write(), "grid": days.grid(), "power": 2}
    at_gauges = np.where(np.isnan(days.rain), np.nan, cells_under(days.radar, days.places))
    at_targets = cells_under(days.radar, days.points)
    bias = np.nansum(days.rain, axis=1, keepdims=True) / np.nansum(at_gauges, axis=1, keepdims=True)
    for merge, expected in {"additive": np.maximum(0, at_targets + idw(days.rain - at_gauges, days)),
                            "ratio": at_targets * idw(np.minimum(days.rain / at_gauges, 10 * bias), days),
                            "bias": at_targets * bias, "none": at_targets}.items():
        assert_allclose(at_points(**record, merge=merge)[0], expected, atol=1e-4, err_msg=merge)


def test_a_ratio_does_not_explode_over_a_nearly_dry_cell(days):
    days.radar += 1
    x, y = days.places[0]
    days.radar[:, int((hill.SOUTH + hill.SIDE - y) // hill.CELL), int((x - hill.WEST) // hill.CELL)] = 1e-4
    assert at_points(**days.write(), grid=days.grid(), merge="ratio", power=2)[0].max() < 3 * days.fields.max()


def test_auto_gains_from_a_good_grid_whatever_its_scale_and_loses_nothing_to_a_useless_one(days):
    record = days.write()
    alone = rmse(at_points(**record)[0], days.truth)
    good, log = at_points(**record, grid=days.grid())
    assert rmse(good, days.truth) < 0.6 * alone and good.min() >= 0
    with_grid, without = map(float, re.search(r"([\d.]+) mm with the grid, against ([\d.]+) mm without", log).groups())
    assert with_grid < 0.6 * without
    assert re.search(r"At 30 of 30 gauges, the grid has a bias of -2\d.\d% and a correlation of 0.9", log)
    assert_allclose(at_points(**record, grid=days.grid(3 * days.radar))[0], good, atol=1e-3)
    noise = np.random.default_rng(2).gamma(0.5, 8, days.radar.shape)
    for useless in (noise, np.full(days.radar.shape, 3.3), 0 * noise):
        estimates, log = at_points(**record, grid=days.grid(useless))
        assert rmse(estimates, days.truth) <= 1.01 * alone
    assert "the gauges alone are used" in log


def test_noise_is_seldom_trusted_at_one_step_of_a_few_gauges():
    errors = []
    for seed in range(12):
        storm = RadarDays(gauges=10, days=1, gap_share=0, seed=seed)
        record = {**storm.write(), "power": 2}
        grid = storm.grid(np.random.default_rng(seed).gamma(0.5, 8, storm.radar.shape))
        errors.append([rmse(at_points(**record, grid=grid)[0], storm.truth), rmse(idw(storm.rain, storm), storm.truth)])
    merged, alone = np.mean(errors, axis=0)
    assert merged <= 1.01 * alone


def test_a_grid_that_is_a_step_out_or_in_tenths_is_warned_of_and_still_helps(days):
    record = {**days.write(), "power": 2}
    estimates, log = at_points(**record, grid=days.grid(10 * np.roll(days.radar, 1, axis=0)))
    assert "better 1 step later" in log and re.search(r"about [678] times more rain", log)
    assert rmse(estimates[:-1], days.truth[:-1]) < 0.75 * rmse(idw(days.rain, days)[:-1], days.truth[:-1])
    assert "warning" not in at_points(**record, grid=days.grid())[1]


def test_a_merge_that_is_worse_than_the_gauges_says_so(days):
    grid = days.grid(np.random.default_rng(2).gamma(0.5, 8, days.radar.shape))
    assert "worse than the gauges alone" in at_points(**days.write(), power=2, grid=grid, merge="additive")[1]


@pytest.mark.parametrize("merge", ["additive", "ratio", "none"])
def test_where_the_grid_has_no_data_the_gauges_alone_are_used_and_counted(days, merge):
    days.radar[5] = days.radar[:, :, :4] = np.nan
    days.radar += 1
    estimates, log = at_points(**days.write(), power=2, grid=days.grid(), merge=merge)
    outside = np.isnan(cells_under(days.radar, days.points))
    assert_allclose(estimates[outside], idw(days.rain, days)[outside], atol=1e-4)
    assert f"used for {outside.sum()} of {outside.size} values" in log


@pytest.mark.parametrize("merge", MERGES)
def test_maps_points_and_catchments_agree(days, merge):
    days.rain += 20  # maps are clipped at 0 cell by cell, and catchments as a whole
    days.radar += 14
    days.radar[:10, :, :5] = np.nan
    record = {**days.write(), **KRIGING, "grid": days.grid(), "merge": merge, "to": "2001-01-31"}
    cells = hill.write_sites("cells.csv", [f"c{i}" for i in range(CELLS ** 2)], hill.cell_centres())
    at_cells = at_points(**record, points=cells)[0]
    isohyet("surface", **record, extent=hill.EXTENT, cell_size=hill.CELL, output="map.tif")
    assert_allclose(hill.read_cells("map.tif"), at_cells, atol=1e-3)
    isohyet("surface", **record, extent=hill.EXTENT, cell_size=hill.CELL, aggregate="period", output="sum.tif")
    assert_allclose(hill.read_cells("sum.tif")[0], at_cells.sum(axis=0), rtol=1e-5)
    isohyet("areal", **record, catchments=hill.write_square(), cell_size=hill.CELL, output="series.csv")
    series = hill.read_series("series.csv")[:, 0]
    assert_allclose(series, at_cells.mean(axis=1), rtol=0.02)
    assert_allclose(series[10:], at_cells[10:].mean(axis=1), rtol=0.003 if merge in ("ratio", "auto") else 1e-5)


def test_none_is_exact_area_weighting_with_gauges_or_without(days):
    catchments = write_catchments(("triangle", [ring((2, 2), (12, 2), (2, 12))]), ("sliver", [box(4.5, 7.25, 6, 7.5)]))
    columns, rows = np.meshgrid(np.arange(CELLS), np.arange(CELLS)[::-1])
    triangle = (columns >= 2) * (rows >= 2) * np.clip((14 - columns - rows) / 2, 0, 1)
    sliver = (rows == 7) * ((columns == 4) / 2 + (columns == 5))
    expected = np.column_stack([(days.radar * area).sum(axis=(1, 2)) / area.sum() for area in (triangle, sliver)])
    days.rain[7] = np.nan
    for gauges in ({}, {**days.write(), "merge": "none", "method": "thiessen"}):
        isohyet("areal", **gauges, grid=days.grid(), catchments=catchments, output="out.csv", report="report.html",
                summary="summary.gpkg")
        assert_allclose(hill.read_series("out.csv"), expected, rtol=1e-6, atol=1e-5)


def test_a_coarse_map_cell_takes_the_mean_of_the_grids(days):
    isohyet("surface", **days.write(), power=2, grid=days.grid(), merge="none", extent=hill.EXTENT, cell_size=5000,
            output="map.tif")
    assert_allclose(hill.read_cells("map.tif"), days.radar.reshape(-1, 4, 5, 4, 5).mean(axis=(2, 4)).reshape(-1, 16),
                    atol=1e-4)


def test_elevation_zones_follow_the_grid_and_keep_the_catchments_water(days):
    heights = hill.cell_centres()[:, 2].reshape(CELLS, CELLS)
    isohyet("areal", **days.write(), power=2, grid=days.grid(np.broadcast_to(heights / 100, days.radar.shape)),
            merge="none", dem=hill.write_dem(), catchments=hill.write_square(), zone_count=2, output="out.csv")
    low = heights < np.median(heights)
    assert_allclose(hill.read_series("out.csv")[0] * 100, [heights.mean(), heights[low].mean(), heights[~low].mean()],
                    rtol=0.005)


@pytest.mark.parametrize("months", [1, 12])
def test_a_climatology_shapes_every_step(days, months):
    pattern = np.exp(np.random.default_rng(3).normal(0, 0.5, (12, CELLS, CELLS)))[:months]
    month = days.dates.astype("M8[M]").astype(int) % months
    days.fields = (days.fields.mean(axis=(1, 2), keepdims=True) * pattern[month]).round(2)
    days.rain, truth = cells_under(days.fields, days.places), cells_under(days.fields, days.points)
    for number, field in enumerate(pattern, 1):
        write_raster(f"normals/prec_1981-2010_{number}.tif", 800 * field)
    record = {**days.write(), "power": 2, "grid": "normals"}
    assert_allclose(at_points(**record, merge="ratio")[0], truth, atol=0.05)
    estimates, log = at_points(**record)
    assert "climatology" in log and rmse(estimates, truth) < 0.5 * rmse(idw(days.rain, days), truth)
    assert "this is a climatology" in refusal("points", **record, points="points.csv", merge="additive", output="o.csv")


def test_a_saved_model_holds_the_merge_and_asks_for_its_grid(days):
    record = {**days.write(), "grid": days.grid(np.roll(days.radar, 1, axis=0) + days.radar)}
    isohyet("calibrate", **record, output="model.json", report="report.html")
    stored = json.loads(Path("model.json").read_text())
    assert stored["format"] == "isohyet-model/2" and stored["grid"]["step_after"] > 0
    assert "with the grid" in Path("report.html").read_text(encoding="utf-8")
    whole = at_points(**record, model="model.json")[0]
    assert_allclose(whole, at_points(**record)[0], atol=1e-6)
    assert_array_equal(at_points(**record, model="model.json", from_="2001-02-01", to="2001-02-01", threads=1)[0],
                       whole[31:32])
    flags = {"points": "points.csv", "model": "model.json", "output": "o.csv"}
    assert "Pass --grid" in refusal("points", **days.write(), **flags)
    assert "Leave out one" in refusal("points", **record, **flags, merge="bias")
    assert "no dates" in refusal("points", **days.write(), **flags, grid=write_raster("one.tif", days.radar[0]))
    isohyet("calibrate", **days.write(), output="alone.json")
    assert json.loads(Path("alone.json").read_text())["format"] == "isohyet-model/1"


def test_intervals_narrow_with_a_good_grid_and_still_hold(days):
    record, widths = days.write(), []
    for grid in (None, days.grid()):
        estimates, _ = at_points(**record, grid=grid, lower="lower.csv", upper="upper.csv", ensemble="members.csv",
                                 members=20, standard_error="error.csv")
        lower, upper, wet = hill.read_series("lower.csv"), hill.read_series("upper.csv"), estimates > 0.5
        assert (lower <= estimates + 1e-3).all() and (estimates <= upper + 1e-3).all()
        widths.append((upper - lower).mean())
    assert 0.84 < ((lower <= days.truth) & (days.truth <= upper))[wet].mean() < 0.96
    assert widths[1] < 0.7 * widths[0]
    assert rmse(read_members("members.csv").mean(axis=1), estimates) < 0.4 * rmse(estimates, days.truth)
    assert "--merge auto" in refusal("points", **record, grid=grid, merge="bias", points="points.csv", output="o.csv",
                                     lower="lower.csv")


def test_members_of_catchments_and_maps_follow_the_merged_rain(days):
    record = {**days.write(), "grid": days.grid(), "to": "2001-01-20", "members": 30}
    isohyet("areal", **record, catchments=hill.write_square(), output="out.csv", ensemble="members.csv")
    assert_allclose(read_members("members.csv").mean(axis=1), hill.read_series("out.csv"), rtol=0.1, atol=0.3)
    isohyet("surface", **record, extent=hill.EXTENT, cell_size=hill.CELL, keep_dry=True, output="map.tif",
            ensemble="members.tif")
    truth = days.fields[:20].reshape(20, -1)
    for found in (hill.read_cells("map.tif"), hill.read_cells("members.tif").reshape(20, 30, -1).mean(axis=1)):
        assert np.corrcoef(found.ravel(), truth.ravel())[0, 1] > 0.93


def test_compare_ranks_the_merges_and_a_held_out_gauge_does_not_change_its_estimates(days):
    def compared():
        isohyet("compare", **days.write(), grid=days.grid(), methods="idw2", test_ids="G0", output="ranking.csv")
        return {row["method"]: float(row["bias"]) + np.nanmean(days.rain[:, 0]) for row in read_rows("ranking.csv")}

    before = compared()
    assert set(before) == {"idw2", *(f"merge-{merge}" for merge in MERGES)}
    assert list(before).index("merge-auto") < list(before).index("idw2")
    days.rain[:, 0] = 5 * days.rain[:, 0] + 7
    assert compared() == pytest.approx(before, abs=1e-3)


def test_a_grid_that_misses_the_place_or_the_period_gives_both(days):
    flags = {**days.write(), "points": "points.csv", "output": "o.csv"}
    far = write_raster("far.tif", days.radar, "EPSG:4326", (30, 0.1, 0, 5, 0, -0.1), days.dates)
    assert re.search(r"longitude 30.00 to 32.00, latitude 3.00 to 5.00, compared with longitude 9\.\d\d to 9.2",
                     refusal("points", **flags, grid=far))
    message = refusal("points", **flags, grid=write_raster("late.tif", days.radar, names=days.dates + 365))
    assert "2002-01-01 to 2002-04-30" in message and "2001-01-01 to 2001-04-30" in message
    assert "Pass --grid" in refusal("points", **flags, merge="drift")
    assert "--grid-unit has no effect" in isohyet("points", **flags, power=2, grid_unit="m").stderr
    assert "form of kriging" in refusal("points", **flags, grid=days.grid(), merge="drift", method="idw")


@pytest.mark.parametrize("flags", [{}, {"stamps": "end"}, {"stamps": "end", "step": "1h"}])
def test_a_lone_hour_takes_the_scans_that_end_at_its_stamp(flags):
    storm = RadarDays(days=1, gap_share=0)
    storm.dates = ["2021-08-23T09:50"]
    scans = write_raster("scans.tif", np.repeat(storm.radar / 12, 12, axis=0),
                         names=np.datetime64("2021-08-23T08:50") + 5 * np.arange(12))
    found, _ = at_points(**storm.write(), **flags, power=2, grid=scans, merge="none")
    assert_allclose(found, cells_under(storm.radar, storm.points), atol=1e-4)
    assert "step" not in flags or read_columns("out.csv")["date"] == ["2021-08-23T08:50:00"]


def test_in_single_storms_auto_does_as_well_as_the_additive_merge():
    errors, chosen = {"auto": 0, "additive": 0}, 0
    for seed in range(8):
        storm = RadarDays(gauges=60, days=1, gap_share=0, seed=seed)
        record = {**storm.write(), **KRIGING, "grid": storm.grid(storm.radar / 0.7)}
        for merge in errors:
            found, log = at_points(**record, merge=merge, upper="upper.csv" if merge == "auto" else None)
            errors[merge] += rmse(found, storm.truth)
            chosen += "It chose additive" in log
    assert chosen > 0 and errors["auto"] < 1.03 * errors["additive"]
