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
    """Translate text of the plugin or of the engine's catalogue. scripts/translation-template collects both."""
    # Pass UTF-8 bytes, because PyQt5 accepts only ASCII in a str here.
    return str(QCoreApplication.translate("Isohyet", text.encode()))
