"""The QGIS side of Isohyet: a Processing provider made from the engine's catalogue."""
from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import Plugin

    return Plugin(iface)
