"""The Linux engine of scripts/package against the ordinary build. Run scripts/package first."""
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import Verdicts, in_turns, isohyet

ROOT = Path(__file__).resolve().parents[2]
SAMPLE = ROOT / "resources" / "sample"
RECORDS = {"gauges": SAMPLE / "gauges.csv", "rain": SAMPLE / "rain.csv"}
CATCHMENTS = SAMPLE / "catchments.geojson"
# Two runs of one program differ by this much.
NOISE = 1.05


def packaged_engine(folder: Path) -> Path | None:
    """Unpacks it into `folder`, if there is a zip."""
    zips = list((ROOT / "build" / "dist").glob("*.zip"))
    if not zips:
        return None
    subprocess.run([sys.executable, "-m", "zipfile", "-e", max(zips), folder], check=True)
    engine = folder.resolve() / "isohyet" / "bin" / "linux-x86_64" / "isohyet"
    engine.chmod(0o755)
    return engine


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        packaged = packaged_engine(out)
        if packaged is None:
            print("There is no zip to time. Run scripts/package first.")
            return 0
        verdicts = Verdicts("Job", "Ordinary", "Packaged", "Ratio")
        jobs = {
            "Start-up (`--version`)": isohyet("--version"),
            "`thiessen`": isohyet("thiessen", gauges=RECORDS["gauges"], catchments=CATCHMENTS, output=out / "a.shp"),
            "`areal`, `auto` with the DEM": isohyet(
                "areal", **RECORDS, catchments=CATCHMENTS, dem=SAMPLE / "dem.tif", output=out / "a.csv"),
            **{f"`surface`, IDW, to `.{extension}`": isohyet(
                "surface", **RECORDS, method="idw", cell_size=2000, from_=1986, output=out / f"a.{extension}")
               for extension in ("tif", "nc")},
            "`isohyets`": isohyet("isohyets", surface=out / "a.tif", output=out / "a.geojson"),
        }
        for name, command in jobs.items():
            ordinary, own = in_turns(command, [packaged, *command[1:]], 5)
            ratio = own.seconds / ordinary.seconds
            verdicts.add(name, ordinary, own, f"{ratio:.2f}", target="no slower", met=ratio <= NOISE)
    return int(verdicts.missed)


if __name__ == "__main__":
    sys.exit(main())
