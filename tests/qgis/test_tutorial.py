"""The tutorial's steps in QGIS, on the layers that "Load sample data" adds."""
from in_qgis import run, run_and_load
from qgis.core import QgsRasterLayer
from support import read_rows


def test_from_the_sample_to_a_series_and_a_map():
    sample = run_and_load("sample")
    records = {"gauges": sample["Rain gauges"], "rain": sample["Monthly rain"], "dem": sample["Elevation"]}
    series = read_rows(run("areal", **records, catchments=sample["Catchments"])["OUTPUT"])
    assert len(series) == 360
    assert all(300 < sum(float(row[name]) for row in series) / 30 < 900 for name in list(series[0])[1:])

    outputs = {"surface:Rainfall map": "TEMPORARY_OUTPUT", "isohyets:Isohyets": "TEMPORARY_OUTPUT"}
    lines, surface = sorted(run_and_load("isohyet_map", **records, from_="1990", to="1990", **outputs).values(),
                            key=lambda layer: isinstance(layer, QgsRasterLayer))
    assert 300 < surface.dataProvider().bandStatistics(1).mean < 900 and lines.featureCount() > 5
