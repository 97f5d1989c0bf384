"""The licence texts and versions of what is linked into a packaged engine, as Debian records them."""
import re
import shutil
import subprocess
from pathlib import Path

# Source packages that build-libraries compiles, and installed packages whose files it takes.
BUILT = ["gdal", "geos", "proj", "tiff", "netcdf", "onetbb", "highway", "qt6-base"]
TAKEN = ["libboost1.74-dev", "libeigen3-dev", "libnanoflann-dev", "libfast-float-dev", "libfmt-dev",
         "nlohmann-json3-dev"]
CONTENTS = {
    "windows-x86_64": (BUILT + ["libdeflate", "libzstd", "sqlite3", "expat", "freexl", "openjpeg2", "hdf5"],
                       TAKEN + ["libz-mingw-w64-dev", "mingw-w64-common", "gcc-mingw-w64-base"]),
    "linux-x86_64": (BUILT, TAKEN + ["zlib1g-dev", "libdeflate-dev", "libzstd-dev", "libsqlite3-dev", "libexpat1-dev",
                                     "libfreexl-dev", "libopenjp2-7-dev", "libhdf5-dev", "libaec-dev", "gcc-12-base"]),
}
INTRODUCTION = """This engine contains the libraries below. Each line gives a Debian source package and its version,
from which the source can be had. Its licence is in this folder under the same name, and the common licences that
those refer to are in common-licenses. packaging/build-libraries, in Isohyet's source, says how each was built.

"""


def write_licences(platform: str, sources: Path, folder: Path) -> None:
    built, taken = CONTENTS[platform]
    texts = {}
    for name in built:
        debian = sources / name / "debian"
        version = (debian / "changelog").read_text(encoding="utf-8").split()[1].strip("()")
        texts[name, version] = debian / "copyright"
    for package in taken:
        query = ["dpkg-query", "--show", "--showformat=${source:Package} ${source:Version} ", package]
        name, version = subprocess.check_output(query, text=True).split()[:2]
        texts[name, version] = Path("/usr/share/doc", package, "copyright")

    (folder / "common-licenses").mkdir(parents=True)
    for (name, _), text in texts.items():
        shutil.copy(text, folder / f"{name}.txt")
        for common in re.findall(r"/usr/share/common-licenses/[\w.-]*\w", text.read_text(errors="replace")):
            if Path(common).is_file():
                shutil.copy(common, folder / "common-licenses")
    versions = "".join(f"{name} {version}\n" for name, version in sorted(texts))
    (folder / "VERSIONS.txt").write_text(INTRODUCTION + versions, encoding="utf-8")
