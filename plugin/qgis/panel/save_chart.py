"""Saves the chart as a picture, or its hyetographs as a table."""
import csv
import math
from pathlib import Path

from qgis.PyQt.QtCore import QRect
from qgis.PyQt.QtGui import QImage, QPainter
from qgis.PyQt.QtSvg import QSvgGenerator
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox

from ..resources import tr
from .chart import Chart
from .plot import PAPER

# A saved PNG has this many times the chart's resolution on screen, so that it prints sharply.
PNG_SCALE = 3


def ask_and_save(chart: Chart) -> None:
    kinds = {tr("PNG picture") + " (*.png)": ".png", tr("SVG picture") + " (*.svg)": ".svg",
             tr("CSV table") + " (*.csv)": ".csv"}
    name, kind = QFileDialog.getSaveFileName(chart, tr("Save the hyetograph"), "", ";;".join(kinds))
    if not name:
        return
    try:
        save_chart(chart, Path(name if Path(name).suffix.lower() in kinds.values() else name + kinds[kind]))
    except OSError as error:
        QMessageBox.warning(chart, "Isohyet", tr("The hyetograph could not be saved: {0}").format(error))


def save_chart(chart: Chart, path: Path) -> None:
    """Save the steps in view as CSV, SVG or PNG, according to the file's extension. Raises OSError."""
    path.write_bytes(b"")  # raises a clear OSError for a bad path, where Qt gives no reason
    if path.suffix.lower() == ".csv":
        _save_table(chart, path)
    elif path.suffix.lower() == ".svg":
        drawing = QSvgGenerator()
        drawing.setFileName(str(path))
        drawing.setSize(chart.size())
        drawing.setViewBox(QRect(chart.rect()))
        drawing.setResolution(chart.logicalDpiY())
        with QPainter(drawing) as painter:
            chart.draw(painter, is_saved=True)
    else:
        image = QImage(chart.size() * PNG_SCALE, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(PNG_SCALE)
        image.fill(PAPER)
        with QPainter(image) as painter:
            chart.draw(painter, is_saved=True)
        if not image.save(str(path), "PNG"):
            raise OSError(str(path))


def _save_table(chart: Chart, path: Path) -> None:
    if (table := chart.table) is None:
        return
    with open(path, "w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        # Use the engine's column names, which are escaped so that a spreadsheet does not run them as formulas.
        rows.writerow(["date", *(trace.place.column for trace in chart.traces)])
        for step in table.steps_in(chart.view):
            own = [(trace, trace.table.step_at(table.edges[step])) for trace in chart.traces]
            depths = [math.nan if at is None else trace.depths_mm[at] for trace, at in own]
            rows.writerow([table.dates[step], *("" if math.isnan(mm) else f"{mm:.6g}" for mm in depths)])
