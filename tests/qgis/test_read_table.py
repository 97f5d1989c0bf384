"""Read rain table, in QGIS."""
from in_qgis import run, run_and_load
from qgis.core import QgsRenderContext
from support import COLORADO, write

NEW = "TEMPORARY_OUTPUT"


def test_the_gauges_are_drawn_by_their_mean_annual_rain_and_feed_the_next_algorithm():
    layers = run_and_load("read", **COLORADO, from_="1981", output=NEW, summary=NEW)
    gauges = layers["Gauges with coverage"]
    assert "mean_annual_mm" in gauges.renderer().usedAttributes(QgsRenderContext())
    again = run("read", gauges=gauges, rain=layers["Clean rain table"], output=NEW)
    assert (again["GAUGE_COUNT"], again["STEP_COUNT"]) == (gauges.featureCount(), 120)


def test_a_file_that_is_no_layer_is_read_by_its_path(tmp_path):
    path = write(tmp_path / "north.pcp", "north.pcp\nnbyr tstep lat lon elev\n1 0 46 11 200\n1990 1 0\n1990 2 3.2\n")
    layers = run_and_load("read", rain=path, output=NEW, summary=NEW)
    assert [gauge["largest_mm"] for gauge in layers["Gauges with coverage"].getFeatures()] == [3.2]
