"""What users install works with the checkout and the build folder out of reach."""
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
from support import BUILD, CATCHMENTS, COLORADO, GAUGES, RAIN, ROOT, ZIP, flags, isohyet, read_columns, write

PLUGIN = Path("share/qgis/python/plugins/isohyet")
CONSUMER = Path(__file__).parent / "consumer"


def succeed(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def without_the_checkout(*command, **options):
    """In a mount namespace of its own, where both folders are empty."""
    unshare = ["unshare", "--mount"] + ([] if os.geteuid() == 0 else ["--map-root-user"])
    if subprocess.run([*unshare, "true"], capture_output=True).returncode != 0:
        pytest.skip("this system allows no mount namespace")
    hide = 'mount -t tmpfs none "$1" && mount -t tmpfs none "$2" && [ ! -e "$2/LICENSE" ] && shift 2 && exec "$@"'
    return succeed(*unshare, "sh", "-c", hide, "-", BUILD, ROOT, *command, **options)


def main_job(plugin):
    sample = plugin / "resources" / "sample"
    return {"gauges": sample / GAUGES.name, "rain": sample / RAIN.name, "catchments": sample / CATCHMENTS.name,
            "from": "1990", "output": Path("installed.csv").resolve()}


def assert_is_the_main_job(path):
    isohyet("areal", **COLORADO, catchments=CATCHMENTS, from_="1990", output="built.csv")
    assert path.read_text() == Path("built.csv").read_text()


def assert_qgis_runs(plugin):
    profile = Path("config/profiles/default").resolve()
    environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(profile.parents[1]), "QT_QPA_PLATFORM": "offscreen",
                   "QGIS_PLUGINPATH": str(plugin.parent)}
    # Debian 12's wrapper script passes an option that its own program does not know.
    qgis_process = shutil.which("qgis_process.bin") or "qgis_process"
    job = main_job(plugin)
    without_the_checkout(qgis_process, "plugins", "enable", "isohyet", env=environment)
    values = [f"--{name.upper()}={value}" for name, value in job.items()]
    without_the_checkout(qgis_process, "run", "isohyet:areal", *values, env=environment)
    assert_is_the_main_job(job["output"])


def assert_consumer_works(*definitions):
    succeed("cmake", "-S", CONSUMER, "-B", "consumer", "-G", "Ninja", *definitions)
    succeed("cmake", "--build", "consumer", "--parallel", os.cpu_count())
    isohyet("points", **COLORADO, points=write("at.csv", "id,lon,lat\nA,-105,39\n"), method="idw", power=2,
            output="at_point.csv")
    printed = succeed("consumer/consumer", GAUGES, RAIN, -105, 39)
    assert float(printed) == pytest.approx(read_columns("at_point.csv")["A"][0], abs=1e-3)


def test_the_installed_program(prefix):
    job = main_job(prefix / PLUGIN)
    without_the_checkout(prefix / "bin" / "isohyet", "areal", *flags(**job))
    assert_is_the_main_job(job["output"])


def test_the_zip(tmp_path):
    zipfile.ZipFile(ZIP).extractall("plugins")
    assert_qgis_runs(tmp_path / "plugins" / "isohyet")


def test_the_debian_package(tmp_path):
    succeed("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("isohyet_*.deb")
    assert "libgdal" in succeed("dpkg-deb", "--field", package, "Depends")
    succeed("dpkg-deb", "--extract", package, "root")
    usr = tmp_path / "root" / "usr"
    assert list(usr.glob("lib/**/libisohyet_core.a")) and (usr / "include/isohyet/methods/model.h").is_file()
    assert_qgis_runs(usr / PLUGIN)


def test_find_package(prefix):
    assert_consumer_works(f"-DCMAKE_PREFIX_PATH={prefix}")


def test_fetch_content(tmp_path):
    repository = shutil.copytree(ROOT, tmp_path / "isohyet", ignore=shutil.ignore_patterns(".*", "build", "build-*"))
    git = ["git", "-C", repository, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    succeed(*git, "init", "--initial-branch=main")
    succeed(*git, "add", ".")
    succeed(*git, "commit", "--no-gpg-sign", "--message=The working tree")
    succeed("cmake", "-S", CONSUMER, "-B", "consumer", "-G", "Ninja", f"-DISOHYET_GIT_URL={repository.as_uri()}",
            "-DCMAKE_UNITY_BUILD=ON")
    # Building the whole library a second time would take five minutes, so one of its units stands for the rest.
    targets = [line.partition(":")[0] for line in succeed("ninja", "-Cconsumer", "-t", "targets", "all").splitlines()]
    units = [target for target in targets if re.search(r"(consumer.dir/.*|unity_statistics_cxx.cxx)\.o$", target)]
    assert len(units) == 2
    succeed("ninja", "-C", "consumer", *units)
    assert "libisohyet_core.a" in succeed("ninja", "-C", "consumer", "-t", "query", "consumer")
