"""Words the engine's messages for a dialog, whose user knows parameters by their labels and not as flags."""
from typing import Dict, Sequence, Set, Union

from .catalogue import Parameter
from .resources import tr

# An engine message is a sequence of plain texts and mentions of parameters. A mention gives the parameter's flag, a
# value, and a form that says whether to name it or to tell the user to set it (base/message.h).
Mention = Dict[str, str]
Parts = Sequence[Union[str, Mention]]


def in_dialog_terms(parts: Parts, parameters: Sequence[Parameter], other_dialog: str = "") -> str:
    """Where the shell says `Pass --unit inch`, this says `Set "Unit of the readings" (under ...) to "Inches"`.

    `other_dialog` is the title of the dialog that has these parameters, if the user is in a model or the panel.
    """
    by_flag = {parameter.flag: parameter for parameter in parameters}
    sections_named: Set[str] = set()
    text = ""
    for part in parts:
        if isinstance(part, str):
            text += part
            continue
        parameter = by_flag.get(part["parameter"])
        words = _as_label(part, parameter, sections_named, other_dialog) if parameter else _as_flag(part)
        text += words[0].upper() + words[1:] if not text or text.endswith(". ") else words
    return text


def _as_label(mention: Mention, parameter: Parameter, sections_named: Set[str], other_dialog: str) -> str:
    label = f'"{tr(parameter.label)}"'
    # The dialog moves a layer's CRS box out of its collapsed section when the layer has no CRS, so a message about that
    # box does not name the section.
    has_moved = parameter.kind == "crs" and parameter.parent
    if parameter.section and not has_moved and parameter.section not in sections_named:
        sections_named.add(parameter.section)
        where = tr("(in {1}, under {0})") if other_dialog else tr("(under {0})")
        label += " " + where.format(tr(parameter.section), other_dialog)
    choices = {choice["name"]: f'"{tr(choice["label"])}"' for choice in parameter.choices}
    value = choices.get(mention["value"], mention["value"])
    if mention["form"] == "name":
        return f"{label} = {value}" if value else label
    if mention["form"] == "set-one":
        return f"set {label} to one"
    if parameter.kind == "boolean":
        return f"tick {label}"
    return f"set {label} to {value}" if value else f"set {label}"


def _as_flag(mention: Mention) -> str:
    """Word a mention as a command-line flag, for a parameter that this dialog does not have."""
    verb = {"name": "", "set": "pass ", "set-one": "pass a "}[mention["form"]]
    return f"{verb}--{mention['parameter']} {mention['value']}".rstrip()


def unit_per(unit: str, period: str) -> str:
    """A unit for a legend, such as "mm per month", or the unit alone if there is no period."""
    return tr("{0} per {1}").format(unit, tr(period)) if period else unit
