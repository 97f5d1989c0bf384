"""Made-up networks of any size and step, with one gauge to 100 km² and a twentieth of the readings missing."""
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from speed_inputs import CRS, write_polygons

CORNER = np.array([300_000, 5_000_000])
GAP_STEPS = 10
WAVES = 30


def rain_mm(places: Any, steps: int, wetness: float, random: np.random.Generator) -> Any:
    """A smooth field with a range of 40 km, a level for each step and noise, cut off at 0 and skewed."""
    angles = places @ random.normal(0, 1 / 40_000, (2, WAVES))
    waves = np.hstack([np.cos(angles), np.sin(angles)]).T
    score = random.normal(0, 0.5 / np.sqrt(WAVES), (steps, 2 * WAVES)) @ waves
    score += random.normal(wetness, 0.8, (steps, 1)) + random.normal(0, 0.15, score.shape)
    depths = 4 * np.maximum(score, 0) ** 1.8
    gaps = random.random((steps // GAP_STEPS + 1, len(places))) < 0.05
    depths[gaps.repeat(GAP_STEPS, axis=0)[:steps]] = np.nan
    return depths


def write_rain(path: Path, ids: list[str], times: pd.DatetimeIndex, places: Any, wetness: float,
               random: np.random.Generator) -> None:
    words = np.array([f"{tenths / 10:g}" for tenths in range(10_000)] + [""], dtype=object)
    daily = (times[1] - times[0]).days == 1
    stamps = np.datetime_as_string(times.to_numpy(), unit="D" if daily else "m")
    depths = rain_mm(places, len(times), wetness, random)
    with path.open("w") as file:
        print("date", *ids, sep=",", file=file)
        for stamp, row in zip(stamps, np.where(np.isnan(depths), -1, np.rint(10 * depths)).astype(np.int16)):
            print(stamp, ",".join(words[row]), sep=",", file=file)


def write_storm_network(folder: Path, gauges: int, years: int, minutes: int = 1440, catchments: int = 10
                        ) -> dict[str, Any]:
    """Returns the flags of `areal`. About half of the steps shorter than a day are dry at every gauge."""
    folder.mkdir()
    random = np.random.default_rng(1)
    side_m = 10_000 * np.sqrt(gauges)
    places = random.uniform(0, side_m, (gauges, 2)).round()
    ids = [f"G{number}" for number in range(gauges)]
    pd.DataFrame(places + CORNER, ids, ["x", "y"]).to_csv(folder / "gauges.csv", index_label="id")
    times = pd.date_range("2000-01-01", f"{2000 + years}-01-01", freq=f"{minutes}min")[:-1]
    write_rain(folder / "rain.csv", ids, times, places, -0.2 if minutes == 1440 else -1.2, random)
    square = 15_000 * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
    outlines = [CORNER + at + square for at in random.uniform(0, side_m - 15_000, (catchments, 2))]
    return {"gauges": folder / "gauges.csv", "gauges_crs": CRS, "rain": folder / "rain.csv",
            "catchments": write_polygons(folder / "catchments.geojson", outlines)}
