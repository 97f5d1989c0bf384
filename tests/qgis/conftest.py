"""Starts real QGIS on an empty profile, and installs build/isohyet.zip into it as "Install from ZIP" does."""
import gc
import os
import sys
import tempfile
from pathlib import Path

import pytest
from support import PROBE, ZIP

PROFILE = tempfile.TemporaryDirectory(prefix="isohyet-profile-")
os.environ.update(QGIS_CUSTOM_CONFIG_PATH=PROFILE.name, QT_QPA_PLATFORM="offscreen")


@pytest.fixture(scope="session", autouse=True)
def plugin_folder():
    from qgis import utils
    from qgis.core import QgsApplication, QgsSettings
    from qgis.PyQt.QtCore import QSettings

    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, PROFILE.name)
    QgsApplication.setOrganizationName("QGIS")
    application = QgsApplication([], True)
    application.initQgis()
    assert QgsSettings().fileName().startswith(PROFILE.name)
    plugins = Path(PROFILE.name) / "python" / "plugins"
    qgis_python = Path(QgsApplication.pkgDataPath()) / "python"
    sys.path += [str(qgis_python), str(qgis_python / "plugins"), str(plugins)]

    from processing.core.Processing import Processing
    from pyplugin_installer.unzip import unzip

    Processing.initialize()
    plugins.mkdir(parents=True, exist_ok=True)
    unzip(str(ZIP), str(plugins))
    utils.plugin_paths = [str(plugins)]
    utils.updateAvailablePlugins()
    assert utils.loadPlugin("isohyet") and utils.startPlugin("isohyet")
    yield plugins / "isohyet"
    utils.unloadPlugin("isohyet")
    gc.collect()  # a layer that outlives QGIS crashes the interpreter's exit
    application.exitQgis()


@pytest.fixture(autouse=True)
def project(plugin_folder):
    from qgis.core import QgsProject

    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.fixture
def use_engine():
    """Sets the engine's path, as the options dialog does."""
    from processing.core.ProcessingConfig import ProcessingConfig
    from qgis.core import QgsApplication

    def use(path):
        ProcessingConfig.setSettingValue("ISOHYET_ENGINE", str(path))
        QgsApplication.processingRegistry().providerById("isohyet").refreshAlgorithms()

    yield use
    use("")


@pytest.fixture
def probe(use_engine):
    use_engine(PROBE)
