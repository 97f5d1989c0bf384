"""Made-up daily showers, known at gauges and at other places: a censored, squared Gaussian field."""
import hill_network as hill
import numpy as np
import pandas as pd


class Showers:
    def __init__(self, gauges=40, others=60, days=600, memory=0.0, seed=1):
        random = np.random.default_rng(seed)
        self.places = random.uniform(0, hill.SIDE, (gauges + others, 2)) + [hill.WEST, hill.SOUTH]
        distances = np.linalg.norm(self.places[:, None] - self.places, axis=2)
        root = np.linalg.cholesky(0.9 * np.exp(-distances / 7000) + 0.1 * np.eye(len(distances)))
        field = random.normal(size=(days, len(distances))) @ root.T
        for day in range(1, days):
            field[day] = memory * field[day - 1] + np.sqrt(1 - memory ** 2) * field[day]
        rain = np.round(3 * np.maximum(0, field + random.normal(0, 1, (days, 1))) ** 2, 1)
        self.rain, self.truth = rain[:, :gauges], rain[:, gauges:]
        self.dates = np.datetime64("2001-01-01") + np.arange(days)

    def write(self):
        """Returns the flags that read the gauges. The other places are in points.csv."""
        gauges = self.rain.shape[1]
        ids = [f"G{gauge}" for gauge in range(gauges, len(self.places))]
        hill.write_sites("points.csv", ids, self.places[gauges:], with_heights=False)
        return hill.write_days(self.dates, self.rain, self.places[:gauges])


def read_members(path):
    """Steps x members x columns."""
    table = pd.read_csv(path, index_col=0).to_numpy(float)
    members = int(table[:, 0].max())
    assert (table[:, 0].reshape(-1, members) == 1 + np.arange(members)).all()
    return table[:, 1:].reshape(-1, members, table.shape[1] - 1)
