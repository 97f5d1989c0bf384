"""Hands the engine the no-data values that were set on a raster layer in QGIS and are not in its file."""
import math
from typing import List, Tuple
from xml.etree import ElementTree

from osgeo import gdal
from qgis.core import QgsRasterLayer

Range = Tuple[float, float]
VOID = -1e7
# No-data ranges are clipped to plus or minus this value for the VRT look-up table that masks them. It is far beyond any
# height or depth, yet small enough that the table's rounding error is negligible.
LIMIT = 1e6


def user_no_data(layer: QgsRasterLayer) -> List[Range]:
    """The no-data ranges that the user set in QGIS, in the file's raw values. QGIS gives NaN for an open end."""
    provider = layer.dataProvider()
    scale, offset = provider.bandScale(1), provider.bandOffset(1)
    ranges = []
    for one in provider.userNoDataValues(1):
        shown = (-LIMIT if math.isnan(one.min()) else one.min(), LIMIT if math.isnan(one.max()) else one.max())
        low, high = sorted((value - offset) / scale for value in shown)
        ranges.append((low, high))
    return ranges


def write_no_data_vrt(path: str, source: str, ranges: List[Range]) -> None:
    """Write a VRT of `source` in which values within `ranges` are no-data. A look-up table allows many ranges."""
    raster = gdal.Open(source)
    stored = raster.GetRasterBand(1).GetNoDataValue()
    if stored is not None and not math.isnan(stored):
        ranges = ranges + [(stored, stored)]
    gdal.Translate(path, raster, format="VRT", outputType=gdal.GDT_Float64, noData=VOID)
    document = ElementTree.parse(path)
    for band in document.getroot().findall("VRTRasterBand"):
        for part in band:
            if part.tag.endswith("Source"):
                part.tag = "ComplexSource"
                ElementTree.SubElement(part, "LUT").text = _look_up_table(ranges)
    document.write(path, encoding="utf-8")


def _look_up_table(ranges: List[Range]) -> str:
    nodes = [(-2 * LIMIT, -2 * LIMIT)]
    for low, high in sorted(ranges):
        if high < -LIMIT or low > LIMIT:
            continue
        # Clip each no-data range, and widen it slightly, because a Float32 file stores a value such as 0.1 only
        # approximately.
        low, high = max(low, -LIMIT), min(high, LIMIT)
        low, high = low - 1e-6 * (1 + abs(low)), high + 1e-6 * (1 + abs(high))
        if low > nodes[-1][0]:
            nodes += [(low, low), (low, VOID), (high, VOID), (high, high)]
        elif high > nodes[-1][0]:
            nodes[-2:] = [(high, VOID), (high, high)]
    nodes.append((2 * LIMIT, 2 * LIMIT))
    return ",".join(f"{stored!r}:{read!r}" for stored, read in nodes)
