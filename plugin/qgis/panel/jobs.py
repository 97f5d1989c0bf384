"""Runs jobs on background threads, and caches their results."""
import threading
import traceback
from dataclasses import dataclass
from typing import Any, Callable, Dict, Hashable, List, Optional, TypeVar

from qgis.core import Qgis, QgsMessageLog, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ..engine import EngineError

Result = TypeVar("Result")


class Messages(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__(False)
        self.notes: List[str] = []
        self.warnings: List[str] = []

    def pushInfo(self, text: str) -> None:
        self.notes.append(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)


@dataclass
class Job:
    key: Hashable
    lane: str
    doing: str
    messages: Messages
    thread: Optional[threading.Thread] = None
    result: Any = None
    error: str = ""


class Jobs(QObject):
    """Runs background jobs, and caches their results by key. Only one job of each named kind (lane) runs at a time.

    Nothing is queued: a caller that still needs a result asks again on `finished`. So dragging a slider across fifty
    years leaves no backlog.
    """
    finished = pyqtSignal()
    progressed = pyqtSignal()
    _ended = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.running: Dict[str, Job] = {}
        self.done: Dict[Hashable, Job] = {}
        # The finished jobs whose results were requested since the panel last cleared this dictionary, which it does at
        # each refresh. The panel shows these jobs' messages.
        self.asked: Dict[Hashable, Job] = {}
        self._cancelled = False
        self._ended.connect(self._keep)

    def ask(self, key: Hashable, lane: str, doing: str, work: Callable[[Messages], Result]) -> Optional[Result]:
        """Return the cached result for `key`. If there is none, start `work`, unless a job with this `lane` is running.

        Returns None while the result is pending, or if the job failed.
        """
        if key in self.done:
            self.asked[key] = self.done[key]
            return self.done[key].result
        if lane not in self.running and not self._cancelled:
            job = self.running[lane] = Job(key, lane, doing, Messages())
            job.messages.progressChanged.connect(self.progressed)
            job.thread = threading.Thread(target=self._do, args=(job, work), daemon=True)
            job.thread.start()
        return None

    def abandon(self, lanes: List[str]) -> None:
        for lane in self.running.keys() & lanes:
            self.running[lane].messages.cancel()

    def cancel(self) -> List[threading.Thread]:
        """Cancel all jobs and refuse new ones. Returns the threads that are still running."""
        self._cancelled = True
        for job in self.running.values():
            job.messages.cancel()
        return [job.thread for job in self.running.values() if job.thread is not None]

    def _do(self, job: Job, work: Callable[[Messages], Any]) -> None:
        try:
            job.result = work(job.messages)
        except (EngineError, QgsProcessingException, OSError) as error:
            job.error = str(error)
        except Exception as error:  # catch everything, or the job would never end and would block later ones
            job.error = repr(error)
            QgsMessageLog.logMessage(traceback.format_exc(), "Isohyet", Qgis.MessageLevel.Critical)
        self._ended.emit(job)

    @pyqtSlot(object)  # type: ignore[misc]
    def _keep(self, job: Job) -> None:
        del self.running[job.lane]
        if not job.messages.isCanceled():
            self.done[job.key] = job
        if not self._cancelled:
            self.finished.emit()
