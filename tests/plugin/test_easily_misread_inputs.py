"""Small made-up inputs that are easy to misread. Each one's expected.json has the flags and the right values."""
import json
import math
import shutil
from pathlib import Path

import pytest
from support import isohyet, read_columns, refusal

CASES = sorted(path.parent for path in Path(__file__).with_name("cases").glob("*/*/expected.json"))


def index_of(date, dates):
    return next(row for row, own in enumerate(dates) if own in (date, date + ":00"))


@pytest.mark.parametrize("case", CASES, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_a_case_is_read_right(case):
    """`remedy` holds the flags that the refusal of an input names, if the input alone cannot settle its meaning."""
    shutil.copytree(case, ".", dirs_exist_ok=True)
    expected = json.loads(Path("expected.json").read_text(encoding="utf-8"))
    command = expected.get("command", "points")
    words = [command, *([] if "command" in expected else ["--method=thiessen"]), *expected["args"], "--output=out.csv"]
    if expected.get("must_refuse"):
        assert "damaged" in refusal(*words)
        return
    if remedy := expected.get("remedy", []):
        assert remedy[0] in refusal(*words)
    isohyet(*words, *remedy)
    found = read_columns("out.csv")
    dates = found.pop("date")
    assert len(dates) == expected.get("rows", len(dates))
    for name, values in expected.get("series", {}).items():
        column = next(iter(found.values())) if name == "*" else found[name]
        right = [math.nan if value is None else value for value in values.values()]
        got = column[:len(right)] if expected.get("undated") else [column[index_of(date, dates)] for date in values]
        assert got == pytest.approx(right, abs=0.02, nan_ok=True)
