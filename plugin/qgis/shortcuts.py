"""The actions behind the toolbar and menu, which spare a new user from searching the toolbox."""
from typing import Any, Dict, List, Optional

import processing
from qgis.core import QgsApplication
from qgis.PyQt import sip

# References to open dialogs, so that their Python wrappers are not garbage-collected while Qt uses them.
_OPEN: List[Any] = []


def open_dialog(name: str, values: Optional[Dict[str, Any]] = None) -> None:
    if QgsApplication.processingRegistry().algorithmById(f"isohyet:{name}") is None:
        name = "engine_problem"
    dialog = processing.createAlgorithmDialog(f"isohyet:{name}", values or {})
    _OPEN[:] = [dialog, *(other for other in _OPEN if not sip.isdeleted(other))]
    dialog.show()


def load_sample() -> None:
    processing.run("isohyet:sample", {})
