"""What the plugin stores in the QGIS project between runs: the last inputs, layers' settings, models and reports.

A role is the kind of input, such as "gauges" or "rain" (see plugin/framework/parameter.h).
"""
import json
from pathlib import Path
from typing import Any, Dict, Optional

from qgis.core import QgsMapLayer, QgsProject

SCOPE = "isohyet"
# Keys of custom layer properties: the kind of Isohyet output that a layer is, the settings last used with it as an
# input, and the file and layout that it was imported from.
RESULT = "isohyet/result"
DETAILS = "isohyet/details"
IMPORT = "isohyet/import"
MOST_MODELS = 20


def is_result(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(RESULT))


def remember(project: QgsProject, role: str, value: str) -> None:
    """Store the input last used for a role, such as "gauges": a layer's id, a path, or "" if the user cleared it."""
    if recalled(project, role) != value:
        project.writeEntry(SCOPE, f"inputs/{role}", value)


def recalled(project: QgsProject, role: str) -> Optional[str]:
    value, found = project.readEntry(SCOPE, f"inputs/{role}")
    return str(value) if found else None


def details_of(layer: QgsMapLayer) -> Dict[str, Any]:
    """The settings that the user last gave for this layer in a dialog, such as its CRS or its unit, by flag."""
    return _decoded(layer.customProperty(DETAILS))


def keep_details(layer: QgsMapLayer, details: Dict[str, Any]) -> None:
    """Update the settings stored with the layer. A value of None removes a flag, and flags not mentioned are kept."""
    kept = {flag: value for flag, value in {**details_of(layer), **details}.items() if value is not None}
    if kept != details_of(layer):
        layer.setCustomProperty(DETAILS, json.dumps(kept))


def import_of(layer: QgsMapLayer) -> Dict[str, Any]:
    """The original file (`source`) and layout (`recipe`) of a layer that the import dialog made, or else {}."""
    return _decoded(layer.customProperty(IMPORT))


def keep_import(layer: QgsMapLayer, source: str, recipe: str) -> None:
    layer.setCustomProperty(IMPORT, json.dumps({"source": source, "recipe": recipe}))


def fitted_models(project: QgsProject) -> Dict[str, str]:
    """The display names of the project's fitted models whose files still exist, by path, newest first."""
    models = _decoded(project.readEntry(SCOPE, "models")[0])
    return {path: str(name) for path, name in models.items() if Path(path).is_file()}


def add_fitted_model(project: QgsProject, path: str, name: str) -> None:
    older = [item for item in fitted_models(project).items() if item[0] != path]
    set_fitted_models(project, dict([(path, name), *older][:MOST_MODELS]))


def set_fitted_models(project: QgsProject, models: Dict[str, str]) -> None:
    project.writeEntry(SCOPE, "models", json.dumps(models))


def reports(project: QgsProject) -> Dict[str, str]:
    """The display names of the temporary reports whose files still exist, by path."""
    listed = _decoded(project.readEntry(SCOPE, "reports")[0])
    return {path: str(name) for path, name in listed.items() if Path(path).is_file()}


def add_report(project: QgsProject, path: str, name: str) -> None:
    project.writeEntry(SCOPE, "reports", json.dumps({**reports(project), path: name}))


def forget_reports(project: QgsProject) -> None:
    project.removeEntry(SCOPE, "reports")


def _decoded(text: Any) -> Dict[str, Any]:
    try:
        value = json.loads(text)
    except (TypeError, ValueError):
        return {}
    return value if isinstance(value, dict) else {}
