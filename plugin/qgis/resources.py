"""The plugin's own files, and its translations."""
from pathlib import Path

from qgis.PyQt.QtCore import QCoreApplication
from qgis.PyQt.QtGui import QIcon

PLUGIN_FOLDER = Path(__file__).resolve().parent
RESOURCES = PLUGIN_FOLDER / "resources"
ICON_PATH = str(RESOURCES / "icons" / "isohyet.svg")


def icon(name: str = "isohyet") -> QIcon:
    return QIcon(str(RESOURCES / "icons" / f"{name}.svg"))


def tr(text: str) -> str:
    """One context serves the bridge's text and the catalogue's. scripts/translation-template collects both."""
    # As bytes, since PyQt5 takes only ASCII in a str here.
    return str(QCoreApplication.translate("Isohyet", text.encode()))
