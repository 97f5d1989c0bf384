"""What the styles need to know of a raster with a band for each step."""
import math
from typing import Any, Tuple

from osgeo import gdal
from qgis.core import Qgis, QgsDateTimeRange, QgsRasterLayer
from qgis.PyQt.QtCore import QDateTime, Qt

from . import compat

SAMPLED_BANDS = 25
SAMPLED_SIDE_CELLS = 400


def value_range(layer: QgsRasterLayer) -> Tuple[float, float]:
    """Of the band on show; or, where the steps will play, of a spread of them, so that one scale serves all."""
    dataset = gdal.Open(layer.source())
    count = dataset.RasterCount
    spread = sorted({1 + index * (count - 1) // (SAMPLED_BANDS - 1) for index in range(SAMPLED_BANDS)})
    low, high = math.inf, -math.inf
    for number in spread:
        band = dataset.GetRasterBand(number)
        cells = band.ReadRaster(buf_xsize=min(band.XSize, SAMPLED_SIDE_CELLS),
                                buf_ysize=min(band.YSize, SAMPLED_SIDE_CELLS), buf_type=gdal.GDT_Float64)
        # No-data is negative or NaN, and rain is neither.
        values = [value for value in set(memoryview(cells).cast("d")) if value >= 0]
        low, high = min([low, *values]), max([high, *values])
        if high > low and not compat.HAS_BAND_TIMES:
            break
    return (low, high) if low <= high else (0, 1)


def enable_playback(layer: QgsRasterLayer) -> None:
    """Gives each band its time, for the Temporal Controller."""
    if not compat.HAS_BAND_TIMES or layer.bandCount() < 2:
        return
    dataset = gdal.Open(layer.source())
    ranges = {}
    for number in range(1, dataset.RasterCount + 1):
        metadata = dataset.GetRasterBand(number).GetMetadata()
        if "START" not in metadata or "END" not in metadata:
            return
        ranges[number] = QgsDateTimeRange(_time(metadata["START"]), _time(metadata["END"]), True, False)
    properties = layer.temporalProperties()
    properties.setMode(Qgis.RasterTemporalMode.FixedRangePerBand)
    properties.setFixedRangePerBand(ranges)
    properties.setIsActive(True)


def _time(text: str) -> Any:
    # In UTC, where no clock change skips an hour.
    return QDateTime.fromString((text if "T" in text else text + "T00:00:00").rstrip("Z") + "Z", Qt.DateFormat.ISODate)
