"""A user's hand, for the scripts that launch.py runs inside QGIS. Clicks and keys are the X server's, by xdotool.

The script has a thread of its own, since a menu or a dialog may hold the main one in a loop. It may keep widgets, but
must touch them only through `ask`.
"""
import contextlib
import os
import queue
import runpy
import subprocess
import sys
import threading
import time
import traceback
from functools import partial
from pathlib import Path

from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QObject, QPoint, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QAction, QApplication, QComboBox, QDockWidget, QScrollArea, QTabWidget, QToolBar, QWidget,
)
from qgis.utils import iface, plugins

PATIENCE_S = 30
LONGEST_RUN_S = 300


class Desktop(QObject):
    _asked = pyqtSignal(object)

    def __init__(self):
        super().__init__()
        self.clicks = 0
        self.window = iface.mainWindow()
        self._asked.connect(lambda job: job(), Qt.ConnectionType.QueuedConnection)

    def ask(self, question):
        """What `question()` gives on the main thread."""
        answers = queue.Queue()

        def answer():
            try:
                answers.put((question(), None))
            except Exception as error:
                answers.put((None, error))

        self._asked.emit(answer)
        value, error = answers.get(timeout=LONGEST_RUN_S)
        if error is not None:
            raise error
        return value

    def wait_for(self, question, patience_s=PATIENCE_S):
        """The first answer that is true."""
        deadline = time.monotonic() + patience_s
        while not (value := self.ask(question)):
            assert time.monotonic() < deadline, f"still waiting at line {question.__code__.co_firstlineno}"
            time.sleep(0.05)
        return value

    def settle(self):
        """Until no task runs and the map is drawn."""
        tasks = QgsApplication.taskManager()
        for _ in range(2):
            time.sleep(0.2)
            self.wait_for(lambda: not (iface.mapCanvas().isDrawing() or tasks.countActiveTasks()), LONGEST_RUN_S)

    def shown(self, name):
        """The widget of this object name, once one is on the screen."""
        return self.wait_for(lambda: next(
            (widget for widget in self.window.findChildren(QWidget, name) if widget.isVisible()), None))

    def click(self, widget, place=None, times=1):
        """In its middle, or at the point that `place()` gives. It must be in sight, and covered by nothing."""
        x, y = self._on_screen(widget, place)
        self._xdotool("mousemove", x, y, "sleep", 0.05, "click", "--repeat", times, "--delay", 40, 1)
        self.clicks += times

    def drag(self, widget, start, end):
        self._xdotool("mousemove", *self._on_screen(widget, start), "mousedown", 1, "sleep", 0.05,
                      "mousemove", *self._on_screen(widget, end), "sleep", 0.05, "mouseup", 1)

    def scroll(self, widget, place, notches):
        """The wheel, away from the hand."""
        self._xdotool("mousemove", *self._on_screen(widget, place), "click", "--repeat", notches, "--delay", 40, 4)

    @contextlib.contextmanager
    def holding(self, key):
        self._xdotool("keydown", key)
        yield
        self._xdotool("keyup", key)

    def click_action(self, name):
        """A toolbar's button, by the object name of its action."""
        def button():
            action = self.window.findChild(QAction, name)
            return next(filter(None, (bar.widgetForAction(action) for bar in self.window.findChildren(QToolBar))))

        self.click(self.ask(button))

    def click_menu(self, *titles):
        """From the menu bar down."""
        def entry(menu, title):
            return next(action for action in menu.actions() if action.text().replace("&", "") == title)

        menu = self.ask(self.window.menuBar)
        for title in titles:
            action = self.ask(partial(entry, menu, title))
            self.wait_for(menu.isVisible)
            self.click(menu, self.ask(partial(menu.actionGeometry, action)).center)
            menu = self.ask(action.menu)

    def click_item(self, view, text, times=1):
        """The first line of a list or a tree that has this text."""
        def place():
            flags = Qt.MatchFlag.MatchExactly | Qt.MatchFlag.MatchRecursive
            index = view.model().match(view.model().index(0, 0), Qt.ItemDataRole.DisplayRole, text, 1, flags)[0]
            view.scrollTo(index)
            return view.visualRect(index).center()

        self.click(self.ask(view.viewport), place, times)

    def click_map(self, point):
        """At a QgsPointXY in the map's CRS."""
        def place():
            pixel = iface.mapCanvas().getCoordinateTransform().transform(point)
            return QPoint(round(pixel.x()), round(pixel.y()))

        self.click(self.ask(lambda: iface.mapCanvas().viewport()), place)

    def run(self, dialog):
        """Presses Run, and waits until the results are loaded and the dialog may be closed."""
        self.click(self.ask(dialog.runButton))
        self.wait_for(lambda: dialog.wasExecuted() or not dialog.runButton().isEnabled())
        self.wait_for(lambda: dialog.wasExecuted() and dialog.runButton().isEnabled(), LONGEST_RUN_S)
        self.settle()

    def choose(self, row, text):
        """Two clicks in a drop-down list, or in that of a row of a form."""
        combo = self.ask(lambda: next(box for box in (row, *row.findChildren(QComboBox))
                                      if isinstance(box, QComboBox) and box.isVisible()))
        self.click(combo)
        self.wait_for(lambda: combo.view().isVisible())
        time.sleep(0.5)  # Qt ignores a click that may be the second of a double one
        self.click_item(self.ask(combo.view), text)
        self.wait_for(lambda: not combo.view().isVisible() and combo.currentText() == text)
        time.sleep(0.5)  # and one that comes while the list is still closing

    def type(self, widget, text):
        self.ask(widget.activateWindow)  # there is no window manager to do it
        self.click(widget)
        self.wait_for(widget.window().isActiveWindow)
        self._xdotool("type", "--", text)

    def keys(self, *names):
        self._xdotool("key", *names)

    def scroll_to(self, widget):
        self.ask(lambda: widget.window().findChild(QScrollArea).ensureWidgetVisible(widget))

    def picture(self, name, widget=None, waits=True):
        """Of one widget, or else of the whole screen."""
        if waits:
            self.settle()
        path = self.picture_path(name)
        assert self.ask(lambda: (widget.grab() if widget else QApplication.primaryScreen().grabWindow(0)).save(path))

    def picture_path(self, name):
        return str(Path(os.environ["TOUR_PICTURES"]) / f"{name}.png")

    def layers(self):
        """By name, from the top of the list down."""
        tree = QgsProject.instance().layerTreeRoot
        return self.ask(lambda: {node.name(): node.layer() for node in tree().findLayers()})

    def complaints(self):
        """The text of the log's Python and Isohyet tabs, which exist only once something has gone wrong."""
        def read():
            tabs = self.window.findChild(QDockWidget, "MessageLog").findChild(QTabWidget)
            return "\n".join(tabs.widget(tab).toPlainText() for tab in range(tabs.count())
                             if tabs.tabText(tab).startswith(("Python", "Isohyet")))

        return self.ask(read)

    def _on_screen(self, widget, place):
        def found():
            point = widget.mapToGlobal(place() if place else widget.rect().center())
            under = QApplication.widgetAt(point)
            return (point.x(), point.y()) if under is widget or (under and widget.isAncestorOf(under)) else None

        # A window that has just opened may still be moving to its place.
        last, now = None, self.wait_for(found)
        while now != last:
            time.sleep(0.1)
            last, now = now, self.wait_for(found)
        return now

    def _xdotool(self, *words):
        subprocess.run(["xdotool", *map(str, words)], check=True)
        time.sleep(0.1)


def _arrange(window):
    """As a window manager would, and with room for the map on a small screen."""
    window.setGeometry(QApplication.primaryScreen().geometry())
    for bar in window.findChildren(QToolBar):
        if bar.parent() is window and not bar.objectName().startswith("Isohyet"):
            bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar"))
    window.findChild(QDockWidget, "Browser").hide()
    toolbox = plugins["processing"].toolbox
    toolbox.show()
    toolbox.searchBox.setText("isohyet")
    window.resizeDocks([window.findChild(QDockWidget, "Layers"), toolbox], [300, 290], Qt.Orientation.Horizontal)


def _run(desktop, visit):
    try:
        desktop.ask(lambda: _arrange(desktop.window))
        desktop.settle()
        visit(desktop)
        assert not desktop.complaints()
        Path(os.environ["TOUR_PASSED"]).touch()
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        print(desktop.complaints(), file=sys.__stderr__)
        desktop.picture("failed", waits=False)
    finally:
        sys.__stderr__.flush()
        sys.__stdout__.flush()
        os._exit(0)  # a normal exit would ask whether to save the project


def _start():
    try:
        visit = runpy.run_path(os.environ["TOUR_SCRIPT"])["visit"]
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(0)
    threading.Thread(target=_run, args=(Desktop(), visit), daemon=True).start()


QTimer.singleShot(0, _start)
