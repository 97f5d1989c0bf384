"""A method's setting is used, or else warned of."""
import json
from pathlib import Path

import hill_network as hill
import pytest
from support import isohyet, write


@pytest.fixture
def inputs():
    return {**hill.HillNetwork().write(), "catchments": hill.write_square(), "cell_size": hill.CELL}


def test_mean_centred_alone_chooses_no_method(inputs):
    log = isohyet("areal", **inputs, mean_centred=True, output="series.csv").stderr
    assert "Method: auto" in log and "--mean-centred is a setting of" in log


@pytest.mark.parametrize("command, options", [
    ("calibrate", {"method": "idw", "output": "model.json"}),
    ("compare", {"methods": "mean,idw2", "output": "ranking.csv"}),
])
def test_a_setting_of_another_method_is_warned_of(command, options):
    assert "--range is a setting of" in isohyet(command, **hill.HillNetwork().write(), **options, range=5000).stderr


def test_a_sill_keeps_the_share_of_a_saved_nugget(inputs):
    parameters = {"variogram": "exponential", "range": 8000, "relative_sill": 0.8, "nugget": 0.2}
    saved = {"format": "isohyet-model/1", "method": "kriging", "parameters": parameters}
    model = write("model.json", json.dumps(saved))
    isohyet("areal", **inputs, model=model, sill=400, output="saved.csv")
    isohyet("areal", **inputs, range=8000, sill=400, nugget=100, output="given.csv")
    assert Path("saved.csv").read_text() == Path("given.csv").read_text()
