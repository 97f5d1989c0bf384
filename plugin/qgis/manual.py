"""Shows the manual, which the plugin ships as Markdown, in a QGIS window. It needs neither a network nor a browser."""
import re
from typing import Any, Optional

from qgis import utils
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, Qt, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices, QImage, QTextCursor, QTextFrameFormat, QTextTable
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QHBoxLayout, QPushButton, QTextBrowser, QVBoxLayout

from .resources import PLUGIN_FOLDER, icon, tr

PAGES = PLUGIN_FOLDER / "docs"
SCHEME = "isohyet-manual"
WIDTH = 900


def address_of(page: str) -> str:
    """The URL that makes a Help button open a page of the manual, such as `input.md` or `reference.md#areal`."""
    return f"{SCHEME}:{page}"


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl) -> Any:
        image = QImage(str(PAGES / name.path()))
        most = WIDTH - 90
        return image.scaledToWidth(most, Qt.TransformationMode.SmoothTransformation) if image.width() > most else image

    def show_markdown(self, text: str) -> None:
        if not hasattr(self, "setMarkdown"):  # before Qt 5.14
            self.setPlainText(text)
            return
        # Make all changes to the page in one edit block, or Qt lays the whole page out again for each table.
        edits = QTextCursor(self.document())
        edits.beginEditBlock()
        self.setMarkdown(re.sub(r"<!--.*?-->", "", text))
        self.document().setDocumentMargin(16)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                look = table.format()
                look.setCellPadding(4)
                look.setCellSpacing(0)
                look.setBorderCollapse(True)
                look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                table.setFormat(look)
        edits.endEditBlock()

    def scroll_to_heading(self, anchor: str) -> None:
        """Scroll to the heading with this anchor name, by searching, because Qt gives Markdown headings no anchors."""
        block = self.document().begin()
        while block.isValid():
            name = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and name == anchor:
                self.moveCursor(QTextCursor.MoveOperation.End)  # scrolling up from the end puts the heading at the top
                self.setTextCursor(QTextCursor(block))
                return
            block = block.next()


class ManualWindow(QDialog):
    def __init__(self) -> None:
        super().__init__(utils.iface.mainWindow() if utils.iface else None)
        self.setObjectName("IsohyetManual")
        self.setWindowTitle(tr("Isohyet manual"))
        self.setWindowIcon(icon())
        self.resize(WIDTH, 660)
        self._visited = [QUrl()]
        self._back = QPushButton(tr("Back"), autoDefault=False, clicked=self._go_back)
        self._contents = QComboBox()
        titles = {page.name: page.read_text(encoding="utf-8").partition("\n")[0][2:] for page in PAGES.glob("*.md")}
        for name in sorted(titles, key=titles.__getitem__):
            self._contents.addItem(titles[name], name)
        self._contents.activated.connect(lambda _: self.visit(QUrl(self._contents.currentData())))
        self.page = _Page(openLinks=False, anchorClicked=self.visit)
        top = QHBoxLayout()
        top.addWidget(self._back)
        top.addWidget(self._contents, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.page)

    def visit(self, link: QUrl) -> None:
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
            return
        name = link.path() or self._contents.currentData()
        if self._contents.findData(name) < 0:  # a link to a source file, which is not in the manual
            return
        self._contents.setCurrentIndex(self._contents.findData(name))
        self.page.show_markdown((PAGES / name).read_text(encoding="utf-8"))
        if link.fragment():
            self.page.scroll_to_heading(link.fragment())
        self._visited.append(QUrl(f"{name}#{link.fragment()}"))
        self._back.setEnabled(len(self._visited) > 2)

    def _go_back(self) -> None:
        self._visited.pop()
        self.visit(self._visited.pop())


class _Opener(QObject):
    window: Optional[ManualWindow] = None

    @pyqtSlot(QUrl)  # type: ignore[misc]
    def open(self, address: QUrl) -> None:
        if self.window is None or sip.isdeleted(self.window):
            self.window = ManualWindow()
        self.window.show()
        self.window.raise_()
        self.window.visit(address)


_OPENER = _Opener()


def show_page(page: str) -> None:
    _OPENER.open(QUrl(page))


def answer_help_buttons() -> None:
    """Register a handler for the manual's URLs, which every QGIS Help button opens through QDesktopServices."""
    QDesktopServices.setUrlHandler(SCHEME, _OPENER, "open")


def stop_answering() -> None:
    QDesktopServices.unsetUrlHandler(SCHEME)
    if _OPENER.window is not None and not sip.isdeleted(_OPENER.window):
        sip.delete(_OPENER.window)
    _OPENER.window = None
