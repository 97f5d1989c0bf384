"""A recipe (the description of a rain table's layout) while the user edits it in the import dialog.

Rows and columns are counted from 1, as in docs/recipes.md.
"""
import json
import re
from typing import Any, Dict, List, Set, Tuple

RAIN = "rain"
# The items that give a reading's gauge and time, which the dialog lets come from a column, heading, cell or file name.
# It lets the other items in FIELDS come only from a column.
PLACED_FIELDS = ("gauge", "date", "year", "month", "day", "time")
FIELDS = (*PLACED_FIELDS, "day_of_year", "dekad", "pentad", "minute", "gauge_end", "unit_of_row", "variable_of_row",
          "revision", "duration")
PARTS_OF_A_DATE = ("month", "day", "day_of_year", "dekad", "pentad")
NUMBER = re.compile(r"-?\d+([.,]\d*)?")
Cells = Dict[int, List[str]]


class Draft:
    def __init__(self, recipe: Dict[str, Any], cells: Cells) -> None:
        """`cells` holds the texts of each row's cells, by row number."""
        self.cells = cells
        self.width = max(map(len, cells.values()), default=0)
        self.items = {key: value for key, value in recipe.items() if key not in ("stated", "guessed")}
        self.items["format"] = "isohyet-recipe/1"
        # Drop the kind of reading, date order and variable if the engine guessed them, so that it guesses them again
        # for the edited layout.
        for key in {"readings", "date_order", "variable"} & set(recipe.get("guessed", [])):
            self.items.pop(key, None)
        if self.items.get("known_format") == "isohyet":
            del self.items["known_format"]
        sources = {field: self.source(field) for field in FIELDS if self.source(field)[0] in ("column", "above")}
        ranges = self.items.pop(RAIN, [])
        spans = [each if isinstance(each, dict) else {"from": each, "to": each}
                 for each in (ranges if isinstance(ranges, list) else [ranges])]
        self._find_header([column for _, column in sources.values()] + [span["from"] for span in spans])
        # A heading that the table lacks leaves its role empty, for the user to assign.
        for field, (kind, column) in sources.items():
            number = self._number_of(column)
            self.set(field, number and {kind: number})
        self.rain: Set[int] = set()
        self._is_open = False  # if True, the rain columns run to the end, however wide a later file is
        for span in spans:
            self._is_open = "to" not in span
            if first := self._number_of(span["from"]):
                self.rain.update(range(first, self._number_of(span.get("to", self.width)) + 1, span.get("every", 1)))
        self.rain -= self._columns_of_fields().keys()

    def text(self) -> str:
        ranges: List[Dict[str, int]] = []
        for column in sorted(self.rain):
            if ranges and ranges[-1]["to"] == column - 1:
                ranges[-1]["to"] = column
            else:
                ranges.append({"from": column, "to": column})
        if self._is_open and ranges and ranges[-1]["to"] == self.width:
            del ranges[-1]["to"]
        return json.dumps({**self.items, RAIN: ranges})

    def set(self, key: str, value: Any) -> None:
        """Set one item of the table's layout, or remove it if the value is empty, false or 0. header_row may be 0."""
        if value or key == "header_row":
            self.items[key] = value
        else:
            self.items.pop(key, None)

    def source(self, field: str) -> Tuple[str, Any]:
        """Where a field such as the gauge or date is read from: ("column", 3), ("title", None) or ("", None)."""
        source = self.items.get(field, "")
        return next(iter(source.items())) if isinstance(source, dict) else (source, None)

    def set_source(self, field: str, kind: str, detail: Any = None) -> None:
        self.set(field, kind if detail is None or not kind else {kind: detail})
        if kind == "column":
            self.rain.discard(detail)
        # Setting a source for the whole date removes those for its parts (month, day and so on), and the reverse. A
        # part that comes from the column headings can coexist with a whole date, and a date from the headings is kept.
        for other in PARTS_OF_A_DATE if field == "date" else ("date",) if field in PARTS_OF_A_DATE else ():
            if kind and "heading" not in (kind if other == "date" else "", self.source(other)[0]):
                self.items.pop(other, None)
        if kind and field == "date":
            self.items.pop("year", None)

    def role(self, column: int) -> str:
        """What a column holds: a field such as "gauge" or "date", RAIN, or "" if it is not read.

        Where a block of columns repeats across the table, each column has the role of its match in the first block.
        """
        column = self.in_first_block(column)
        return RAIN if column in self.rain else self._columns_of_fields().get(column, "")

    def set_role(self, column: int, role: str) -> None:
        column = self.in_first_block(column)
        self.rain.discard(column)
        self.items.pop(self._columns_of_fields().get(column, ""), None)
        if role == RAIN:
            self.rain.add(column)
        elif role:
            self.set_source(role, "column", column)
        self._use_headings_as_gauges()

    def block_width(self) -> int:
        block = self.items.get("block")
        return int(block["to"] - block["from"] + 1) if block else 0

    def set_block_width(self, width: int) -> None:
        """Declare that the table's columns repeat side by side in blocks of `width`, or with 0 that they do not.

        If no block was set before, the first block starts at the first column that is read.
        """
        used = self.rain | self._columns_of_fields().keys()
        start = self.items["block"]["from"] if "block" in self.items else min(used, default=1)
        self.set("block", {"from": start, "to": start + width - 1} if width else None)
        self.rain = {column for column in self.rain if not width or column < start + width}

    def in_first_block(self, column: int) -> int:
        block = self.items.get("block")
        return column if not block or column < block["from"] else int(
            block["from"] + (column - block["from"]) % self.block_width())

    def holds_readings(self, row: int) -> bool:
        first = max(self.items.get("first_row", 0), self.items.get("header_row", 1) + 1)
        return bool(first <= row <= self.items.get("last_row", row))

    def take_range(self, top: int, bottom: int, left: int, right: int) -> None:
        """Mark this range of cells as the rain readings. The header is the nearest row above that is mostly filled."""
        columns = {self.in_first_block(column) for column in range(left, right + 1)}
        for column in columns:
            self.items.pop(self._columns_of_fields().get(column, ""), None)
        self.rain = columns
        self._is_open = right == self.width and len(columns) > 1
        above = [row for row in self.cells if row < top and 2 * sum(
            bool(self._cell(row, column)) for column in columns) > len(columns)]
        if self.items.get("header_row") not in above or len(columns) > 1:
            self.set("header_row", max(above, default=0))
        self.set("first_row", top if top > self.items["header_row"] + 1 else 0)
        has_more = any(NUMBER.fullmatch(self._cell(row, column))
                       for row in self.cells if row > bottom for column in columns)
        self.set("last_row", bottom if has_more else 0)
        self._use_headings_as_gauges()

    def _use_headings_as_gauges(self) -> None:
        """If there are several rain columns and nothing else distinguishes them, take their headings as gauge ids."""
        if len(self.rain) > 1 and not any(self.source(field)[0] == "heading" for field in FIELDS):
            if self.source("gauge")[0] != "column":
                self.items["gauge"] = "heading"

    def _cell(self, row: int, column: int) -> str:
        cells = self.cells.get(row, [])
        return cells[column - 1] if column <= len(cells) else ""

    def _find_header(self, columns: List[Any]) -> None:
        """If the header row lacks a heading of these columns, take the first row that has them, as the engine does."""
        headings = [column for column in columns if isinstance(column, str)]
        for row in (self.items.get("header_row", 1), *self.cells):
            if all(self._column_headed(heading, row) for heading in headings):
                self.items["header_row"] = row
                return

    def _number_of(self, column: Any) -> int:
        """The number of a column that is given by its number or its heading, or 0 if no column has that heading."""
        return column if isinstance(column, int) else self._column_headed(column, self.items.get("header_row", 1))

    def _column_headed(self, heading: str, row: int) -> int:
        cells = self.items["headings"].split(",") if self.items.get("headings") else self.cells.get(row, [])
        if heading not in cells:
            heading, cells = heading.strip().lower(), [cell.strip().lower() for cell in cells]
        return cells.index(heading) + 1 if heading in cells else 0

    def _columns_of_fields(self) -> Dict[int, str]:
        return {self.source(field)[1]: field for field in FIELDS if self.source(field)[0] == "column"}
