"""Runs the engine's `read` command on a rain table, to give the import dialog its preview and a clean copy."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List

from qgis.core import QgsProcessingFeedback

from ..engine import EngineError
from ..resources import tr
from ..run import run_engine
from ..wording import in_dialog_terms

CLEAN_TABLE, SAVED_RECIPE = "clean.csv", "saved.json"


@dataclass(frozen=True)
class Reading:
    preview: Dict[str, Any]
    folder: Path  # holds the files that the run wrote

    @property
    def succeeded(self) -> bool:
        return "summary" in self.preview


def read(program: Path, words: List[str], recipe: str, folder: Path, feedback: QgsProcessingFeedback) -> Reading:
    """Run the engine's `read` into `folder`, which must not exist yet. With no `recipe` it detects the layout."""
    folder.mkdir()
    given, preview = folder / "recipe.json", folder / "preview.json"
    outputs = {"output": folder / CLEAN_TABLE, "save-recipe": folder / SAVED_RECIPE, "preview": preview}
    if recipe:
        given.write_text(recipe, encoding="utf-8")
        words = [*words, f"--recipe={given}"]

    words = ["read", *words, *(f"--{flag}={path}" for flag, path in outputs.items())]
    try:
        run_engine(program, words, list(outputs.values()), feedback, lambda parts: in_dialog_terms(parts, []))
    except EngineError as error:
        if not preview.is_file():
            return Reading({"error": str(error).replace(str(given), tr("The recipe"))}, folder)
    return Reading(json.loads(preview.read_text(encoding="utf-8")), folder)
