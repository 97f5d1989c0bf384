"""The QGIS side of Isohyet: a Processing provider built from the engine's catalogue of commands."""
from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import Plugin

    return Plugin(iface)
