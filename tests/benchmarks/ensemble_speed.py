#!/usr/bin/python3
"""Times ensembles beside a plain run, and beside gstat's conditional simulation. The exit status is 1 on a miss."""
import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from speed import HERE, VARIOGRAM, Basin, raster
from speed_inputs import daily_network, write_polygons
from timing import Verdicts, isohyet, timed


def catchment_series(table: Verdicts) -> None:
    folder = Path("daily")
    folder.mkdir()
    record = daily_network(folder)
    corner = (record.places[:, :2].mean(axis=0) - 25_000).round(-2)
    square = write_polygons(folder / "square.geojson", [corner + 50_000 * np.array([[0, 0], [1, 0], [1, 1], [0, 1]])])
    flags: dict[str, Any] = {**record.write(folder), "catchments": square, "output": "own.csv"}
    plain = timed(isohyet("areal", **flags), 3)
    members = timed(isohyet("areal", **flags, members=100, ensemble="members.csv"), 3)
    ratio = members.seconds / plain.seconds
    table.add("100 members of a daily catchment series, against a plain run", plain, members, f"{ratio:.1f} runs",
              target="15 runs and 1 GB", met=ratio <= 15 and members.megabytes <= 1024)


def maps(table: Verdicts) -> None:
    basin = Basin()
    peer = timed(["Rscript", HERE / "gstat_peer.R", "simulate", "steps.csv", "peer.bin"], 1)
    own = timed(isohyet("surface", **basin.month, cell_size=2000, **VARIOGRAM, members=100, ensemble="members.tif"), 3)
    members = raster("members.tif")
    # Only the means can agree: gstat's fields are normal, and ours are calibrated.
    peer_mean = np.fromfile("peer.bin").reshape(members.shape).mean(axis=0)
    assert np.corrcoef(members.mean(axis=0).ravel(), peer_mean.ravel())[0, 1] > 0.9
    ratio = peer.seconds / own.seconds
    table.add(f"100 members of a map of {members[0].size:,} cells, against gstat", peer, own,
              f"{ratio:.1f} times as fast", target="12", met=ratio >= 12)


def main() -> int:
    table = Verdicts("Work", "Peer", "Ensemble", "Ratio")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        catchment_series(table)
        maps(table)
    return int(table.missed)


if __name__ == "__main__":
    sys.exit(main())
