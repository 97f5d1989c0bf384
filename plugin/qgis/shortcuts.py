"""What the toolbar and the menu open, to spare a new user the search through the toolbox."""
from typing import Any, Dict, List, Optional

import processing
from qgis.core import QgsApplication
from qgis.PyQt import sip

# Python's side of a dialog must live as long as the dialog does.
_OPEN: List[Any] = []


def open_dialog(name: str, values: Optional[Dict[str, Any]] = None) -> None:
    if QgsApplication.processingRegistry().algorithmById(f"isohyet:{name}") is None:
        name = "engine_problem"
    dialog = processing.createAlgorithmDialog(f"isohyet:{name}", values or {})
    _OPEN[:] = [dialog, *(other for other in _OPEN if not sip.isdeleted(other))]
    dialog.show()


def load_sample() -> None:
    processing.run("isohyet:sample", {})
