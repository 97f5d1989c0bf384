"""Tells whether the engine can read a raster, and copies one that it cannot into a GeoTIFF."""
import re
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsCoordinateTransformContext, QgsProcessingException, QgsProcessingFeedback, QgsRasterBlockFeedback,
    QgsRasterFileWriter, QgsRasterLayer, QgsRasterPipe,
)
from qgis.PyQt.QtCore import Qt

from . import compat
from .catalogue import Formats
from .resources import tr

# Matches sources that the engine cannot open: network or in-memory files, and those with QGIS-only options.
OUT_OF_REACH = re.compile(r"/vsi(?!zip|gzip|tar)|://|\|")
LARGEST_COPY_CELLS = 1_000_000_000
DEEPEST_VRT = 8


def engine_reads(source: str, formats: Formats, depth: int = 0) -> bool:
    if OUT_OF_REACH.search(source) or depth > DEEPEST_VRT:
        return False
    try:
        dataset = gdal.OpenEx(source, gdal.OF_RASTER)
    except RuntimeError:  # another plugin may have turned GDAL's exceptions on
        return False
    driver = dataset.GetDriver().ShortName if dataset else ""
    if driver == "GTiff":
        return (dataset.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") or "NONE") in formats.tiff_compressions
    if driver == "VRT":
        return all(engine_reads(part, formats, depth + 1) for part in (dataset.GetFileList() or [])[1:])
    return driver in formats.drivers and driver != "GPKG"  # a GeoPackage's tiles may be in any image format


class RasterCopy:
    """A GeoTIFF copy of a raster layer. Create it on the main thread, which owns the layer; write() may run on any."""

    def __init__(self, layer: QgsRasterLayer, label: str, transforms: QgsCoordinateTransformContext) -> None:
        provider = layer.dataProvider()
        cells = provider.xSize() * provider.ySize() * provider.bandCount()
        if not 0 < cells <= LARGEST_COPY_CELLS:
            raise QgsProcessingException(tr("{0}: this layer has no fixed grid, or is too large to copy. Export the "
                                            "part that you need to GeoTIFF, and choose that.").format(label))
        self._pipe = QgsRasterPipe()
        self._pipe.set(provider.clone())
        self._shape = (provider.xSize(), provider.ySize(), provider.extent(), layer.crs(), transforms)

    def write(self, path: Path, feedback: QgsProcessingFeedback) -> Path:
        copying = QgsRasterBlockFeedback()
        feedback.canceled.connect(copying.cancel, Qt.ConnectionType.DirectConnection)
        result = QgsRasterFileWriter(str(path)).writeRaster(self._pipe, *self._shape, copying)
        if feedback.isCanceled():
            raise QgsProcessingException(tr("Cancelled."))
        if result != compat.RASTER_WRITTEN:
            raise QgsProcessingException(
                tr("The layer could not be copied for the engine: {0}").format("; ".join(copying.errors()) or result))
        return path
