"""Installing, enabling and reloading the plugin, and what it says when its engine cannot run."""
import os
import sys
import zipfile

import pytest
from in_qgis import provider, run
from qgis import utils
from qgis.core import QgsProcessingException
from support import PROGRAM, ZIP, write


def names():
    return {algorithm.name() for algorithm in provider().algorithms()}


def script(path, body):
    write(path, "#!/bin/sh\n" + body).chmod(0o755)
    return path


def test_the_zip_holds_one_folder_with_the_engine():
    files = zipfile.ZipFile(ZIP).namelist()
    assert {name.split("/")[0] for name in files} == {"isohyet"}
    assert {"isohyet/metadata.txt", "isohyet/LICENSE", "isohyet/__init__.py"} <= set(files)
    packaged = {"isohyet/bin/linux-x86_64/isohyet", "isohyet/bin/windows-x86_64/isohyet.exe"}
    assert "isohyet/bin/isohyet" in files or packaged <= set(files)


def test_the_engine_runs_without_its_run_bit(plugin_folder):
    next(plugin_folder.glob("bin/**/isohyet")).chmod(0o644)
    provider().refreshAlgorithms()
    assert "engine_problem" not in names() and provider().warningMessage() == ""


def test_disabling_leaves_nothing_and_reloading_brings_all_back():
    from processing.core.ProcessingConfig import ProcessingConfig

    before = names()
    assert utils.unloadPlugin("isohyet")
    assert provider() is None
    assert "ISOHYET_ENGINE" not in ProcessingConfig.settings and "Isohyet" not in ProcessingConfig.settingIcons
    assert not [name for name in sys.modules if name.startswith("isohyet")]
    assert utils.loadPlugin("isohyet") and utils.startPlugin("isohyet")
    utils.reloadPlugin("isohyet")
    assert names() == before


@pytest.mark.parametrize("setting", [f'"{PROGRAM}"', f" '{PROGRAM.parent}' ", PROGRAM.parent, PROGRAM.parents[1]])
def test_the_engines_path_may_be_quoted_or_a_folder(setting, use_engine):
    use_engine(setting)
    assert provider().engine.program == PROGRAM


@pytest.mark.parametrize("body, message", [
    (None, "engine is not at"),
    ("echo hello", "is not this plugin's engine"),
    ("""echo '{"version": "0.0.1", "algorithms": []}'""", "is version 0.0.1, but this plugin needs version"),
    ("kill -ILL $$", "does not start"),
])
def test_an_unusable_engine_says_what_to_do(body, message, use_engine, tmp_path):
    use_engine(script(tmp_path / "engine", body) if body else tmp_path / "absent")
    assert message in provider().warningMessage() and "Settings > Options > Processing" in provider().warningMessage()
    assert names() == {"engine_problem", "sample", "storm_sample"}
    with pytest.raises(QgsProcessingException, match=message):
        run("engine_problem")


def test_a_missing_library_names_the_packages(use_engine, plugin_folder, tmp_path):
    if not (plugin_folder / "bin" / "packages.txt").exists():
        pytest.skip("a packaged engine needs no library of the system's")
    engine = tmp_path / "engine"
    engine.write_bytes(PROGRAM.read_bytes().replace(b"libgdal.so", b"libgone.so"))
    engine.chmod(0o755)
    use_engine(engine)
    message = provider().warningMessage()
    assert "libgone" in message and "apt-get install" in message and " libgdal" in message


def test_an_engine_that_may_not_run_says_what_to_do(use_engine, tmp_path):
    use_engine(write(tmp_path / "engine", ""))
    assert "make the program executable" in provider().warningMessage()


def test_the_engine_is_offered_the_datum_grids_of_qgis(use_engine, tmp_path):
    use_engine(script(tmp_path / "engine", f'echo "$ISOHYET_DATUM_GRIDS" > {tmp_path}/folders'))
    folders = (tmp_path / "folders").read_text().strip().split(":")
    assert any(os.path.exists(os.path.join(folder, "proj.db")) for folder in folders)


def test_the_engine_outlives_no_run(probe):
    run("echo")
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)
