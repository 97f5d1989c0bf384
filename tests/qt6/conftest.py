"""Runs the plugin's own widgets on real PyQt6, as QGIS 4 does. QGIS's classes are stand-ins, here and nowhere else."""
import importlib
import os
import sys
import tempfile
import types
import zipfile
from unittest import mock

import pytest
from support import ZIP

os.environ["QT_QPA_PLATFORM"] = "offscreen"
FOLDER = tempfile.TemporaryDirectory()


class StandIns(types.ModuleType):
    """Any class of QGIS that is asked for. It can be derived from, and takes any call."""

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        anything = type("AnyAttribute", (type,), {"__getattr__": lambda cls, _: mock.MagicMock()})
        setattr(self, name, anything(name, (), {"__init__": lambda self, *args, **named: None}))
        return getattr(self, name)


def install_qgis():
    qgis = sys.modules["qgis"] = types.ModuleType("qgis")
    qgis.PyQt = sys.modules["qgis.PyQt"] = types.ModuleType("qgis.PyQt")
    for name in ("QtCore", "QtGui", "QtSvg", "QtWidgets", "sip"):
        sys.modules[f"qgis.PyQt.{name}"] = importlib.import_module(f"PyQt6.{name}")
        setattr(qgis.PyQt, name, sys.modules[f"qgis.PyQt.{name}"])
    for name in ("core", "gui", "utils"):
        setattr(qgis, name, sys.modules.setdefault(f"qgis.{name}", StandIns(name)))
    qgis.core.Qgis.QGIS_VERSION_INT = 40200
    qgis.core.QgsApplication.getThemeIcon = staticmethod(lambda name: qgis.PyQt.QtGui.QIcon())
    qgis.utils.iface = None
    with zipfile.ZipFile(ZIP) as plugin:
        plugin.extractall(FOLDER.name, [name for name in plugin.namelist() if "/bin/" not in name])
    sys.path.insert(0, FOLDER.name)
    return qgis.PyQt.QtWidgets.QApplication([])


APPLICATION = install_qgis()


@pytest.fixture(autouse=True)
def no_error_in_a_slot(monkeypatch):
    """PyQt hands an exception in an event handler to this hook, and would otherwise abort."""
    errors = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
    yield
    APPLICATION.processEvents()
    if errors:
        raise errors[0]
