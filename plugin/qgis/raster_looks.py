"""Styles raster outputs, by the kind of style that each declares (Look, in plugin/framework/parameter.h)."""
import contextlib
import math
from typing import Any, Dict, List, Optional, Sequence, Tuple

from osgeo import gdal
from qgis import core
from qgis.PyQt.QtCore import QDateTime, Qt

from . import colours, compat
from .resources import tr
from .wording import unit_per

FEWEST_SAMPLED_BANDS = 25
MOST_SAMPLED_BANDS = 1_000
# A limit on the cells read to find the colour range, because reading them blocks the QGIS window.
MOST_READ_CELLS = 60_000_000
UNIT_SECONDS = {"days": 86_400, "hours": 3_600, "minutes": 60, "seconds": 1}
# The legend classes of the SPI, as (upper limit, label). They are the WMO's, in which exactly -1 counts as dry.
SPI_CLASSES = [(-2, "Extremely dry (-2 or less)"), (-1.5, "Severely dry (-2 to -1.5)"),
               (-1, "Moderately dry (-1.5 to -1)"), (1, "Near normal (-1 to 1)"), (1.5, "Moderately wet (1 to 1.5)"),
               (2, "Very wet (1.5 to 2)"), (math.inf, "Extremely wet (over 2)")]
PERCENT_CLASSES = [(25, "Under 25% of normal"), (50, "25 to 50%"), (75, "50 to 75%"), (90, "75 to 90%"),
                   (110, "90 to 110%"), (125, "110 to 125%"), (150, "125 to 150%"), (200, "150 to 200%"),
                   (math.inf, "Over 200% of normal")]
RETURN_PERIOD_CLASSES = [(2, "Under 2 years"), (5, "2 to 5 years"), (10, "5 to 10 years"), (25, "10 to 25 years"),
                         (50, "25 to 50 years"), (100, "50 to 100 years"), (200, "100 to 200 years"),
                         (math.inf, "Over 200 years")]


def style_raster(layer: core.QgsRasterLayer, look: str, peers: Sequence[str] = (), per: str = "") -> None:
    """Style a raster output as `look` says, such as "rainfall" or "spi".

    `peers` are the files that share its colour scale, and `per` is the time that a depth covers, such as "month".
    """
    if look == "coverage":
        _shade(layer, 1, [0, 0.25, 0.5, 0.75, 1], colours.COVERAGE, "")
    elif look == "rainfall":
        _rainfall(layer, peers, per)
    elif look == "return_period":
        _classify(layer, 1, RETURN_PERIOD_CLASSES, colours.RARITY)
    elif look in ("spi", "percent"):
        # Show the last band, because the latest date is of most interest in a drought map.
        _classify(layer, layer.bandCount(), SPI_CLASSES if look == "spi" else PERCENT_CLASSES, colours.DRY_TO_WET)
        _enable_playback(layer, gdal.Open(layer.source()))


def draw_band(layer: core.QgsRasterLayer, band: int, function: core.QgsColorRampShader) -> None:
    low, high = function.minimumValue(), function.maximumValue()
    shader = core.QgsRasterShader(low, high)
    shader.setRasterShaderFunction(function)
    renderer = core.QgsSingleBandPseudoColorRenderer(layer.dataProvider(), band, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def shown_band(layer: core.QgsRasterLayer) -> Optional[str]:
    """The date, or else the number, of the band that the layer displays. None unless it shows one of several bands."""
    bands = layer.renderer().usesBands() if layer.renderer() is not None else []
    if layer.bandCount() < 2 or len(bands) != 1 or layer.providerType() != "gdal":
        return None
    dataset = _opened(layer.source())
    return (dataset and dataset.GetRasterBand(bands[0]).GetMetadataItem("DATE")) or str(bands[0])


def band_count(path: str) -> int:
    dataset = _opened(path)
    return int(dataset.RasterCount) if dataset else 0


def opening_date(path: str) -> str:
    """The date of the band that a raster output shows when it is loaded, or "" if that is not known.

    It is the wettest band of a rainfall map, or the last band of a drought index.
    """
    dataset = _opened(path)
    if dataset is None:
        return ""
    is_depth = dataset.GetRasterBand(1).GetUnitType() not in ("SPI", "percent", "1")
    band = dataset.GetRasterBand(_wettest(_sampled_ranges(dataset)) if is_depth else dataset.RasterCount)
    return str(band.GetMetadataItem("DATE") or band.GetDescription())


def _opened(source: str) -> Optional[gdal.Dataset]:
    try:
        return gdal.Open(source) if source else None
    except RuntimeError:  # another plugin may have turned GDAL's exceptions on
        return None


def _rainfall(layer: core.QgsRasterLayer, peers: Sequence[str], per: str) -> None:
    dataset = gdal.Open(layer.source())
    ranges = [_sampled_ranges(each) for each in map(gdal.Open, peers) if each] or [_sampled_ranges(dataset)]
    band = _wettest(ranges[0])
    # Use one colour range for every band, so that stepping through the dates shows the rain rise and fall.
    lows, highs = zip(*(extremes for each in ranges for extremes in each.values()))
    unit = dataset.GetRasterBand(band).GetUnitType() or "mm"
    _shade(layer, band, colours.round_breaks(min(lows), max(highs), 10), colours.RAIN, " " + unit_per(unit, per))
    _enable_playback(layer, dataset)


def _wettest(ranges: Dict[int, Tuple[float, float]]) -> int:
    return max(ranges, key=lambda number: ranges[number][1])


def _sampled_ranges(dataset: gdal.Dataset) -> Dict[int, Tuple[float, float]]:
    """The minimum and maximum of each band that has data. With many bands, only an evenly spaced sample is read."""
    cells = dataset.RasterXSize * dataset.RasterYSize
    count = min(dataset.RasterCount, max(FEWEST_SAMPLED_BANDS, min(MOST_SAMPLED_BANDS, MOST_READ_CELLS // cells)))
    ranges: Dict[int, Tuple[float, float]] = {}
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    try:
        for number in (1 + i * (dataset.RasterCount - 1) // max(count - 1, 1) for i in range(count)):
            with contextlib.suppress(RuntimeError):  # an empty band, if GDAL's exceptions are on
                extremes = dataset.GetRasterBand(number).ComputeRasterMinMax(int(count * cells > MOST_READ_CELLS))
                if extremes and all(map(math.isfinite, extremes)):
                    ranges[number] = (extremes[0], extremes[1])
    finally:
        gdal.PopErrorHandler()
    return ranges or {1: (0, 1)}


def _shade(layer: core.QgsRasterLayer, band: int, breaks: List[float], shades: Sequence[str], unit: str) -> None:
    ramp = colours.ramp_of(shades)
    function = core.QgsColorRampShader(breaks[0], breaks[-1], colours.ramp_of(shades), compat.LINEAR_RAMP)
    function.setColorRampItemList([
        core.QgsColorRampShader.ColorRampItem(value, ramp.color(index / (len(breaks) - 1)), f"{value:g}{unit}")
        for index, value in enumerate(breaks)])
    legend = core.QgsColorRampLegendNodeSettings()
    legend.setSuffix(unit)
    function.setLegendSettings(legend)
    draw_band(layer, band, function)


def _classify(layer: core.QgsRasterLayer, band: int, classes: Sequence[Tuple[float, str]],
              shades: Sequence[str]) -> None:
    ramp = colours.ramp_of(shades)
    function = core.QgsColorRampShader(classes[0][0], classes[-2][0], colours.ramp_of(shades), compat.DISCRETE_RAMP)
    function.setColorRampItemList([
        core.QgsColorRampShader.ColorRampItem(limit, ramp.color(index / (len(classes) - 1)), tr(label))
        for index, (limit, label) in enumerate(classes)])
    draw_band(layer, band, function)


def _enable_playback(layer: core.QgsRasterLayer, dataset: gdal.Dataset) -> None:
    """Give each dated band its time range, so that the Temporal Controller can play them. Needs QGIS 3.38."""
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
    """The start and end time of each band of the engine's GeoTIFF or NetCDF. Empty if the bands have no dates."""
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
    # Parse the time as UTC, so that daylight saving cannot make it invalid.
    return QDateTime.fromString((text if "T" in text else text + "T00:00:00").rstrip("Z") + "Z", Qt.DateFormat.ISODate)
