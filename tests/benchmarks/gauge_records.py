"""Gauge records as arrays: read from a folder, written to one, or made up from a seed."""
import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from scipy import ndimage, spatial, stats

Array = Any


def read_rain(path: Path) -> tuple[list[str], list[str], Array]:
    """The dates, the gauges' ids, and steps x gauges with NaN for a gap."""
    with open(path, newline="", encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    return [row[0] for row in rows], header[1:], np.array([[float(cell or "nan") for cell in row[1:]] for row in rows])


@dataclass
class Record:
    dates: list[str]
    ids: list[str]
    rain: Array
    places: Array  # gauges x (east, north, height)
    geographic: bool

    @classmethod
    def read(cls, folder: Path) -> "Record":
        dates, ids, rain = read_rain(folder / "rain.csv")
        with open(folder / "gauges.csv", newline="", encoding="utf-8") as file:
            gauges = {row["id"]: row for row in csv.DictReader(file)}
        geographic = "lon" in gauges[ids[0]]
        columns = ("lon", "lat", "elevation") if geographic else ("x", "y", "elevation")
        places = np.array([[float(gauges[name].get(column) or "nan") for column in columns] for name in ids])
        return cls(dates, ids, rain, places, geographic)

    def write(self, folder: Path) -> dict[str, Any]:
        """Returns the flags that read it back. Any plane in metres serves for x and y."""
        def write_table(name: str, header: list[str], labels: list[str], values: Array) -> Path:
            lines = [label + "," + ",".join(map(repr, row.tolist())).replace("nan", "")
                     for label, row in zip(labels, values.round(6))]
            (folder / name).write_text("\n".join([",".join(header), *lines, ""]), encoding="utf-8")
            return folder / name

        axes = ["lon", "lat"] if self.geographic else ["x", "y"]
        return {"gauges": write_table("gauges.csv", ["id", *axes, "elevation"], self.ids, self.places),
                "rain": write_table("rain.csv", ["date", *self.ids], self.dates, self.rain),
                "gauges-crs": "EPSG:4326" if self.geographic else "EPSG:32630"}

    def distances_m(self) -> Array:
        points = self.places[:, :2]
        if self.geographic:
            lon, lat = np.radians(points.T)
            points = 6_371_000 * np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
        return spatial.distance.cdist(points, points)

    def steps_per_year(self) -> int:
        first, last = np.array([self.dates[0], self.dates[-1]], dtype="datetime64[s]").astype(float)
        return int(round(365.25 * 86_400 * (len(self.dates) - 1) / (last - first)))


def made_up(gauges: int, steps: int, unit: str = "D", wet_share: float = 0.35, storm_gaps: float = 6,
            persistence: float = 0.3, mean_mm: float = 8, missing: float = 0.1, seed: int = 1) -> Record:
    """Faultless rain from a Gaussian field that is dry below a threshold, with skewed depths above it, read to 0.2 mm.

    Gauges are about 10 km apart, and the field stays alike over `storm_gaps` such distances. `unit` is NumPy's name
    of the step. Each gauge has its own wetness and noise, and its gaps come in runs.
    """
    random = np.random.default_rng(seed)
    side = np.sqrt(gauges)
    points = random.random((gauges, 2)) * side
    # Random waves whose frequencies follow Student's t give a field that is rough, as rain is.
    count = 300
    waves = random.normal(size=(2, count)) / np.sqrt(random.chisquare(2, count) / 2) / storm_gaps
    shapes = np.cos(points @ waves + random.random(count) * 2 * np.pi) * np.sqrt(2 / count)
    strengths = random.normal(size=(steps, count))
    for step in range(1, steps):
        strengths[step] = persistence * strengths[step - 1] + np.sqrt(1 - persistence**2) * strengths[step]
    field = 0.99 * strengths @ shapes.T + 0.14 * random.normal(size=(steps, gauges))
    depths = np.maximum(field - stats.norm.ppf(1 - wet_share), 0) ** 1.7
    depths *= mean_mm / depths[depths > 0].mean() * random.lognormal(0, 0.2, gauges)
    rain = np.round(depths * 5) / 5
    outages = ndimage.uniform_filter1d(random.normal(size=rain.shape), max(steps // 30, 1), axis=0, mode="wrap")
    rain[outages < np.quantile(outages, missing)] = np.nan
    dates = (np.datetime64("2000-01-01", unit) + np.arange(steps)).astype("datetime64[s]" if unit == "h" else "<M8[D]")
    places = np.column_stack([points * 10_000 + [200_000, 4_000_000], np.full(gauges, 100)])
    return Record(list(map(str, dates)), [f"G{index}" for index in range(gauges)], rain, places, False)


MADE_UP: dict[str, dict[str, Any]] = {
    "hourly": {"gauges": 30, "steps": 26_280, "unit": "h", "wet_share": 0.08, "persistence": 0.85, "mean_mm": 1.5},
    "arid": {"gauges": 40, "steps": 7_300, "wet_share": 0.04, "storm_gaps": 2.5},
    "small": {"gauges": 4, "steps": 7_300},
    "large": {"gauges": 5_000, "steps": 3_650},
}


def named(name: str) -> Record:
    """One of MADE_UP, or a folder with gauges.csv and rain.csv."""
    return made_up(**MADE_UP[name]) if name in MADE_UP else Record.read(Path(name))


def hidden_years(record: Record, seed: int) -> Array:
    """The readings of a random tenth of the gauge-years."""
    _, year = np.unique([date[:4] for date in record.dates], return_inverse=True)
    chosen = np.random.default_rng(seed).random((year.max() + 1, len(record.ids))) < 0.1
    return chosen[year] & np.isfinite(record.rain)


def idw(record: Record) -> Array:
    """Every gauge at every step from all the others, with power 2."""
    weights = np.maximum(record.distances_m(), 1e-3) ** -2
    np.fill_diagonal(weights, 0)
    with np.errstate(invalid="ignore"):
        return np.nan_to_num(record.rain) @ weights / (np.isfinite(record.rain) @ weights)
