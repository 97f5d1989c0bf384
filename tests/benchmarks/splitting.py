#!/usr/bin/python3
"""Sums the gauges of each fold to days, splits them again with --step 1h, and scores the hours.

Takes a folder of gauges.csv (id, lon, lat), rain.csv (steps of an hour or less) and folds.csv. Only days that a gauge
has whole are scored. The other two ways of splitting are computed here: evenly, and as the nearest gauge with that
whole day had its rain (evenly if it was dry).
"""
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from network_folder import SHARED, run_isohyet
from timing import Verdicts


def split_by_isohyet(folder: Path, hours: pd.DataFrame, days: pd.DataFrame) -> pd.DataFrame:
    with tempfile.TemporaryDirectory() as name:
        rain = Path(name) / "rain"
        rain.mkdir()
        hours.to_csv(rain / "hours.csv", date_format="%Y-%m-%d %H:%M")
        days.to_csv(rain / "days.csv", date_format="%Y-%m-%d")
        # Within a metre of a gauge there is only its own rain.
        run_isohyet("points", f"--gauges={folder / 'gauges.csv'}", f"--points={folder / 'gauges.csv'}", "--radius=1",
                    "--method=thiessen", f"--rain={rain}", "--step=1h", f"--output={name}/split.csv")
        return pd.read_csv(f"{name}/split.csv", index_col="date", parse_dates=True)[days.columns]


def daily_totals(hours: pd.DataFrame) -> pd.DataFrame:
    return hours.resample("D").sum(min_count=24)


def at_each_hour(days: pd.DataFrame, hours: pd.DataFrame) -> pd.DataFrame:
    return days.reindex(hours.index.floor("D")).set_axis(hours.index)


def split_as_nearest(gauges: pd.DataFrame, hours: pd.DataFrame, days: pd.DataFrame) -> pd.DataFrame:
    totals = at_each_hour(daily_totals(hours), hours)
    shares = (hours / totals).mask(totals == 0, 1 / 24)
    others = gauges.loc[hours.columns]
    split = at_each_hour(days, hours)
    for name in days:
        own = gauges.loc[name]
        distances = np.hypot((others.lon - own.lon) * np.cos(np.radians(own.lat)), others.lat - own.lat)
        split[name] *= shares[distances.nsmallest(20).index].bfill(axis=1).iloc[:, 0]
    return split


def main() -> int:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else SHARED / "emilia_15min"
    gauges = pd.read_csv(folder / "gauges.csv", index_col="id", dtype={"id": str})
    rain = pd.read_csv(folder / "rain.csv", index_col="date", parse_dates=True)
    hours = rain.resample("60min").sum(min_count=pd.Timedelta(hours=1) // (rain.index[1] - rain.index[0]))
    verdicts = Verdicts("Fold", "Gauges", "Isohyet", "Even spread", "Nearest gauge's timing")
    for fold, members in pd.read_csv(folder / "folds.csv", dtype={"id": str}).groupby("fold").id:
        days = daily_totals(hours[list(members)]).dropna(axis=1, how="all")
        timers = hours.drop(columns=members)
        splits = [split_by_isohyet(folder, timers, days), at_each_hour(days, hours) / 24,
                  split_as_nearest(gauges, timers, days)]
        errors = np.array([(split - hours[days.columns]).to_numpy() for split in splits])
        whole = at_each_hour(days, hours).notna().to_numpy()
        rmse = np.sqrt(np.mean(errors[:, whole]**2, axis=1))
        verdicts.add(fold, days.shape[1], *(f"{value:.3f}" for value in rmse),
                     target="the lowest", met=rmse.argmin() == 0)
    return int(verdicts.missed)


if __name__ == "__main__":
    sys.exit(main())
