"""The two engines of the released zip, as packaging/test-zip lays them out."""
import pytest
from support import BUILD

LINUX = BUILD.parent / "linux" / "bin" / "isohyet"
WINDOWS = BUILD.parent / "windows" / "bin" / "isohyet"
WINDOWS_PROBE = WINDOWS.with_name("probe_engine")

on_each_engine = pytest.mark.parametrize("program", [LINUX, WINDOWS], ids=["linux", "windows"])
