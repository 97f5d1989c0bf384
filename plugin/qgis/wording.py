"""The engine's messages name flags, where the user of a dialog knows labels."""
import re
from typing import Sequence, Set

from .catalogue import Parameter
from .resources import tr

MENTION = re.compile(r"(?P<verb>\b[Pp]ass (?:an? )?)?(?<![\w/\\.\"-])--(?P<flag>[a-z](?:[a-z0-9-]*[a-z0-9])?)(?![\w-])"
                     r"(?: (?P<next>\"[^\"]*\"|(?!--)\S*[^\s.,;:)]))?")
# After a flag, these go on with the sentence, and are not its value.
PROSE = {"a", "an", "and", "as", "at", "for", "from", "if", "in", "instead", "is", "of", "on", "or", "so", "that",
         "the", "to", "too", "when", "which", "with", "without"}


def in_dialog_terms(message: str, parameters: Sequence[Parameter]) -> str:
    """`Pass --unit inch` becomes `Set "Unit of the readings" (under Reading the table) to "Inches"`."""
    by_flag = {parameter.flag: parameter for parameter in parameters}
    placed: Set[str] = set()

    def reworded(mention: "re.Match[str]") -> str:
        flag, verb, after = mention["flag"], mention["verb"], mention["next"] or ""
        parameter = by_flag.get(flag) or by_flag.get(re.sub("^no-", "", flag))
        if parameter is None:
            return mention[0]
        label = f'"{tr(parameter.label)}"'
        if parameter.section and parameter.section not in placed:
            placed.add(parameter.section)
            label += " " + tr("(under {0})").format(tr(parameter.section))
        choices = {choice["name"]: f'"{tr(choice["label"])}"' for choice in parameter.choices}
        if after in choices:
            link, after = " to " if verb else " = ", choices[after]
        elif verb and after and after not in PROSE and parameter.kind != "boolean":
            link = " to "
        elif verb and after == "that":
            link = " to one "
        else:
            link = " " if after else ""
        if verb:
            action = "set" if parameter.kind != "boolean" else "tick" if flag == parameter.flag else "untick"
            label = f"{action.capitalize() if verb[0] == 'P' else action} {label}"
        return label + link + after

    return MENTION.sub(reworded, message)
