"""The panel's text pane: how the engine read the record, and any warnings and errors."""
import html
from typing import Any, List, Optional

from qgis.PyQt.QtCore import QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QTextBrowser

from ..resources import tr
from .jobs import Job
from .workspace import Record

READER = "isohyet:read"


def headline(record: Record) -> str:
    table = record.readings.table
    return tr("Gauges: {0}. Steps: {1}, {2}. Missing: {3:.1%}.").format(
        len(table.names), len(table.dates), table.period_name(range(len(table.dates))),
        1 - sum(table.reporting) / len(table.values))


def warnings_of(jobs: List[Job]) -> List[str]:
    return list(dict.fromkeys(warning for job in jobs for warning in job.messages.warnings))


class Notes(QTextBrowser):
    reader_wanted = pyqtSignal()

    def __init__(self) -> None:
        super().__init__(objectName="notes", openLinks=False)
        self._shown = ""
        self.anchorClicked.connect(self._follow)

    def show_jobs(self, jobs: List[Job], record: Optional[Record], problem: str = "") -> None:
        errors = dict.fromkeys(filter(None, [problem, *(job.error for job in jobs)]))
        parts = [_paragraph(error, "color:#d7191c") for error in errors]
        if record is not None and not parts:
            parts.append(_paragraph(tr("Click a gauge or a catchment on the map."), "font-weight:bold"))
        parts += [_paragraph("⚠ " + warning) for warning in warnings_of(jobs)]
        for job in jobs:
            parts += [_paragraph(note) for note in job.messages.notes
                      if job.key == "record" or (job.lane == "model" and note.startswith(("Method", "Fitted")))]
        links = [(QUrl.fromLocalFile(str(record.report)).toString(), tr("Full report"))] if record else []
        links += [(READER, tr("Read it another way…"))] if jobs else []
        parts.append(" &nbsp; ".join(f'<a href="{html.escape(url)}">{html.escape(text)}</a>' for url, text in links))
        # Set the HTML only if it changed, because setting it scrolls the pane back to the top.
        if (text := "".join(parts)) != self._shown:
            self._shown = text
            self.setHtml(f"<small>{text}</small>")

    def _follow(self, url: Any) -> None:
        if url.toString() == READER:
            self.reader_wanted.emit()
        else:
            QDesktopServices.openUrl(url)


def _paragraph(text: str, style: str = "") -> str:
    return f'<p style="margin:0 0 2px 0;{style}"><small>' + html.escape(text).replace("\n", "<br>") + "</small></p>"
