"""Copies temporary results to a folder beside the project, so that they are there when it is opened again."""
import glob
import itertools
import re
import shutil
from pathlib import Path
from typing import Dict, List

from qgis.core import QgsProcessingUtils, QgsProject

from . import remembered
from .open_layers import repoint
from .resources import tr


def is_temporary(path: Path) -> bool:
    """Whether the path is in this QGIS session's temporary folder, which is deleted when QGIS exits."""
    return Path(QgsProcessingUtils.tempFolder()).resolve() in path.resolve().parents


def results_folder(project: QgsProject) -> Path:
    return Path(project.absolutePath()) / tr("{0} results").format(project.baseName())


def keep_results(project: QgsProject) -> List[Path]:
    """Copy the project's temporary results to its results folder, and return the copies.

    The project must have been saved to a file. Raises OSError.
    """
    folder = results_folder(project)
    copies: Dict[Path, Path] = {}

    def keep(path: Path, name: str) -> Path:
        if path not in copies:
            copies[path] = _copy(path, folder, name)
        return copies[path]

    for layer in project.mapLayers().values():
        file, bar, options = layer.source().partition("|")
        # Copy only Isohyet's output layers that are in temporary files. Skip those of the Rainfall panel, which it
        # recreates when the project is opened.
        if layer.customProperty(remembered.RESULT, "panel") != "panel" and _is_temporary_file(file):
            target = keep(Path(file), layer.name())
            repoint(layer, f"{target}{bar}{options}")
            layer.saveNamedStyle(str(target.with_suffix(".qml")))
    for path, name in remembered.reports(project).items():
        if _is_temporary_file(path):
            keep(Path(path), name)
    remembered.forget_reports(project)
    models = {str(keep(Path(path), name)) if _is_temporary_file(path) else path: name
              for path, name in remembered.fitted_models(project).items()}
    remembered.set_fitted_models(project, models)
    return list(copies.values())


def _is_temporary_file(file: str) -> bool:
    # Check the text before the file system, because a layer's source may be inline GeoJSON or XML, too long for a path.
    return len(file) < 1000 and not file.startswith(("{", "<")) and Path(file).is_file() and is_temporary(Path(file))


def _copy(path: Path, folder: Path, name: str) -> Path:
    """Copy a file and its sidecar files into `folder`, under a portable name that is not already in use."""
    folder.mkdir(exist_ok=True)
    plain = re.sub(r'[\x00-\x1f<>:"/\\|?*.]', "-", name).strip()[:100] or "result"
    stem = next(stem for number in itertools.count(1)
                if not any(folder.glob(glob.escape(stem := plain + (f" {number}" if number > 1 else "")) + ".*")))
    for part in path.parent.glob(glob.escape(path.stem) + ".*"):
        if not part.name.endswith("-shm"):
            shutil.copyfile(part, folder / (stem + part.name[len(path.stem):]))
    return folder / (stem + path.suffix)
