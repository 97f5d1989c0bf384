"""The engine's commands and their parameters, as `isohyet --catalogue` prints them.

plugin/framework/parameter.h explains the fields of a parameter.
"""
from dataclasses import dataclass, replace
from typing import Any, Dict, List, Optional


@dataclass(frozen=True)
class Parameter:
    flag: str
    kind: str
    label: str
    help: str
    need: str
    default: str
    minimum: Optional[float]
    maximum: Optional[float]
    positive: bool
    choices: List[Dict[str, str]]
    parent: str
    extensions: List[str]
    look: str
    look_field: str
    advanced: bool
    repeats: bool
    per_period: bool
    section: str
    section_number: int
    role: str
    applies_if: List[Dict[str, Any]]

    @property
    def name(self) -> str:
        return processing_name(self.flag)

    @property
    def is_output(self) -> bool:
        return self.kind.endswith("_out")

    @property
    def is_layer(self) -> bool:
        return self.kind in ("points", "table", "polygons", "raster", "grid")

    @property
    def choice_names(self) -> List[str]:
        return [choice["name"] for choice in self.choices]


@dataclass(frozen=True)
class Command:
    name: str
    title: str
    group: str
    group_number: int
    tags: List[str]
    description: str
    paper: str
    example: str
    manual: str
    parameters: List[Parameter]
    results: List[Dict[str, str]]


@dataclass(frozen=True)
class Formats:
    """The file formats that the engine's own GDAL supports, which may be fewer than QGIS supports."""
    drivers: List[str]
    tiff_compressions: List[str]
    vector_outputs: List[str]


def processing_name(flag: str) -> str:
    return flag.upper().replace("-", "_")


def commands_in(catalogue: Dict[str, Any]) -> List[Command]:
    return [
        replace(Command(**entry), parameters=[Parameter(**parameter) for parameter in entry["parameters"]])
        for entry in catalogue["algorithms"]
    ]
