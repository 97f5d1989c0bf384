"""The looks that a raster output can ask for (Look in plugin/framework/parameter.h)."""
import math
from typing import Any, Dict, List, Sequence, Tuple

from osgeo import gdal
from qgis import core
from qgis.PyQt.QtCore import QDateTime, Qt

from . import colours, compat

SAMPLED_BANDS = 25
SAMPLED_SIDE_CELLS = 200
UNIT_SECONDS = {"days": 86_400, "hours": 3_600, "minutes": 60, "seconds": 1}


def style_raster(layer: core.QgsRasterLayer, look: str) -> None:
    if look == "coverage":
        _shade(layer, 1, [0, 0.25, 0.5, 0.75, 1], colours.COVERAGE, "")
    elif look == "rainfall":
        _rainfall(layer)


def _rainfall(layer: core.QgsRasterLayer) -> None:
    dataset = gdal.Open(layer.source())
    ranges = _sampled_ranges(dataset) or {1: (0, 1)}
    # A record may well start with a dry day, which would look like a failed run.
    band = next((number for number, extremes in ranges.items() if any(extremes)), 1)
    # Where the steps will play, one scale serves them all.
    lows, highs = zip(*(ranges.values() if compat.HAS_BAND_TIMES else [ranges.get(band, (0, 1))]))
    unit = dataset.GetRasterBand(band).GetUnitType() or "mm"
    _shade(layer, band, colours.round_breaks(min(lows), max(highs), 10), colours.RAIN, " " + unit)
    _enable_playback(layer, dataset)


def _sampled_ranges(dataset: gdal.Dataset) -> Dict[int, Tuple[float, float]]:
    """The least and most rain in a spread of bands, by number. Bands with no data are left out."""
    ranges: Dict[int, Tuple[float, float]] = {}
    for number in sorted({1 + i * (dataset.RasterCount - 1) // (SAMPLED_BANDS - 1) for i in range(SAMPLED_BANDS)}):
        band = dataset.GetRasterBand(number)
        cells = band.ReadRaster(buf_xsize=min(band.XSize, SAMPLED_SIDE_CELLS),
                                buf_ysize=min(band.YSize, SAMPLED_SIDE_CELLS), buf_type=gdal.GDT_Float64)
        no_data = band.GetNoDataValue()
        if values := [value for value in memoryview(cells).cast("d") if math.isfinite(value) and value != no_data]:
            ranges[number] = (min(values), max(values))
    return ranges


def _shade(layer: core.QgsRasterLayer, band: int, breaks: List[float], shades: Sequence[str], unit: str) -> None:
    ramp = colours.ramp_of(shades)
    function = core.QgsColorRampShader(breaks[0], breaks[-1], colours.ramp_of(shades), compat.LINEAR_RAMP)
    function.setColorRampItemList([
        core.QgsColorRampShader.ColorRampItem(value, ramp.color(index / (len(breaks) - 1)), f"{value:g}{unit}")
        for index, value in enumerate(breaks)])
    legend = core.QgsColorRampLegendNodeSettings()
    legend.setSuffix(unit)
    function.setLegendSettings(legend)
    shader = core.QgsRasterShader(breaks[0], breaks[-1])
    shader.setRasterShaderFunction(function)
    renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(breaks[0])
    renderer.setClassificationMax(breaks[-1])
    layer.setRenderer(renderer)


def _enable_playback(layer: core.QgsRasterLayer, dataset: gdal.Dataset) -> None:
    """Gives each band its time, for the Temporal Controller."""
    if not compat.HAS_BAND_TIMES or layer.bandCount() < 2:
        return
    ranges = {number: core.QgsDateTimeRange(start, end, True, False)
              for number, (start, end) in enumerate(band_times(dataset), 1)}
    if not ranges:
        return
    properties = layer.temporalProperties()
    properties.setMode(core.Qgis.RasterTemporalMode.FixedRangePerBand)
    properties.setFixedRangePerBand(ranges)
    properties.setIsActive(True)


def band_times(dataset: gdal.Dataset) -> List[Tuple[Any, Any]]:
    """The start and end of each band of the engine's GeoTIFF or NetCDF; none if they have no dates."""
    if dataset.GetMetadataItem("time#climatology"):
        return []
    if units := dataset.GetMetadataItem("time#units"):
        unit, _, origin = units.partition(" since ")
        root = gdal.OpenEx(dataset.GetDescription(), gdal.OF_MULTIDIM_RASTER).GetRootGroup()
        bounds = [_time(origin.replace(" ", "T")).addSecs(round(count * UNIT_SECONDS[unit]))
                  for count in memoryview(root.OpenMDArray("time_bnds").Read()).cast("d")]
        return list(zip(bounds[::2], bounds[1::2]))
    bands = [dataset.GetRasterBand(number).GetMetadata() for number in range(1, dataset.RasterCount + 1)]
    return [(_time(band["START"]), _time(band["END"])) for band in bands if "DATE" in band]


def _time(text: str) -> Any:
    # In UTC, where no clock change skips an hour.
    return QDateTime.fromString((text if "T" in text else text + "T00:00:00").rstrip("Z") + "Z", Qt.DateFormat.ISODate)
