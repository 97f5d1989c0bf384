"""One run of the engine: relays its JSON lines to Processing, and stops it on Cancel."""
import json
import queue
import shutil
import subprocess
import threading
from pathlib import Path
from typing import Any, Callable, Dict, Iterable, Iterator, List, Optional

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication, QThread

from .engine import EngineError, start
from .engine_advice import status_text
from .resources import tr
from .wording import Parts

POLL_S = 0.05
# Time for the engine to unwind and remove its unfinished files, before it is killed.
GRACE_S = 0.6


class LayoutRefused(EngineError):
    """The engine could not work out a table's layout. A recipe from the import dialog may solve that."""


def run_engine(program: Path, words: List[str], outputs: List[Path], feedback: QgsProcessingFeedback,
               reword: Callable[[Parts], str]) -> Dict[str, Any]:
    """Run the engine with the arguments `words`, and return its results. Raises EngineError on failure or Cancel."""
    process = start(program, [*words, "--json", "--cancel-on-eof"])
    ending: Dict[str, Any] = {}
    with process:
        try:
            for line in _lines_until_cancelled(process, feedback):
                ending.update(_relay(line, feedback, reword))
        finally:
            _stop(process, outputs)
    if "results" in ending:
        return dict(ending["results"])
    if feedback.isCanceled():
        raise EngineError(tr("Cancelled."))
    crash = tr("The engine stopped unexpectedly, with status {0}.").format(status_text(process.returncode))
    if "error" in ending and any(isinstance(part, dict) and part["parameter"] == "recipe" for part in ending["parts"]):
        raise LayoutRefused(ending["error"])
    raise EngineError(ending.get("error") or crash)


def _lines_until_cancelled(process: "subprocess.Popen[str]", feedback: QgsProcessingFeedback) -> Iterator[str]:
    # Windows cannot wait on a pipe with a timeout, so a thread does the reading.
    lines: "queue.Queue[Optional[str]]" = queue.Queue()

    def read(stream: Iterable[str]) -> None:
        try:
            for line in stream:
                lines.put(line)
        except ValueError:  # the pipe was closed by a cancel
            pass
        lines.put(None)

    threading.Thread(target=read, args=(process.stdout,), daemon=True).start()
    while not feedback.isCanceled():
        try:
            line = lines.get(timeout=POLL_S)
        except queue.Empty:
            # Older QGIS runs models and batches on the GUI thread, so process events to keep Cancel responsive.
            if QThread.currentThread() == QCoreApplication.instance().thread():
                QCoreApplication.processEvents()
            continue
        if line is None:
            return
        yield line


def _relay(line: str, feedback: QgsProcessingFeedback, reword: Callable[[Parts], str]) -> Dict[str, Any]:
    try:
        message = json.loads(line)
    except ValueError:
        message = None
    if not isinstance(message, dict):
        feedback.pushConsoleInfo(line.rstrip())  # not JSON, so a library such as GDAL printed it
        return {}
    for level in message.keys() & {"note", "warning", "error"}:
        message[level] = reword(message.setdefault("parts", [message[level]]))
    if "progress" in message:
        feedback.setProgress(message["progress"])
    if "note" in message:
        feedback.pushInfo(message["note"])
    if "warning" in message:
        feedback.pushWarning(message["warning"])
    return message


def _stop(process: "subprocess.Popen[str]", outputs: List[Path]) -> None:
    assert process.stdin is not None
    process.stdin.close()
    try:
        process.wait(GRACE_S)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
    if process.returncode not in (0, 2):
        for output in outputs:
            _remove_unfinished(output)


def _remove_unfinished(output: Path) -> None:
    """Remove the staging folder that a killed engine left for this output (core/isohyet/io/files/staged_file.h)."""
    for folder in output.parent.glob(".isohyet-partial-*"):
        if (folder / output.name).exists():
            shutil.rmtree(folder, ignore_errors=True)
