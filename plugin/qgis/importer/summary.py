"""The HTML of the import dialog's preview pane: what the engine read from the table, or why it could not."""
from html import escape
from typing import Any, Dict, Iterable, List

from ..resources import tr


def summary_html(preview: Dict[str, Any], guessed: List[str]) -> str:
    """The preview pane's HTML, from the JSON of `read --preview`. `guessed` names the settings the engine guessed."""
    if "summary" not in preview:
        return f'<p><b style="color: #c0392b">{escape(tr("Not read."))}</b> {escape(preview["error"])}</p>'
    summary = preview["summary"]
    more = summary["gauge_count"] - len(summary["gauges"][:8])
    gauges = ", ".join(summary["gauges"][:8]) + (" " + tr("and {0} more").format(more) if more else "")
    facts = {
        tr("Gauges ({0})").format(summary["gauge_count"]): gauges,
        tr("Period"): tr("{first} to {last}, in steps of {step}").format(**summary),
        tr("Unit"): summary["unit"],
        tr("Tables"): str(summary["table_count"]) if summary["table_count"] > 1 else "",
        tr("Unread numbers"): str(summary["unread_count"]) + (
            f' ({"; ".join(summary["unread"][:5])})' if summary["unread"] else ""),
        tr("Guessed"): ", ".join(item.replace("_", " ") for item in guessed),
    }
    page = "<br>".join(f"<b>{escape(name)}:</b> {escape(text)}" for name, text in facts.items() if text)
    page += "".join(f'<p style="color: #b9770e">{escape(text)}</p>' for text in summary["warnings"][:5])
    rows = [_row("th", [tr("Total (mm)"), *summary["gauges"]])]
    rows += [_row("td", [year, *("" if mm is None else f"{mm:.1f}" for mm in totals)])
             for year, totals in summary["totals"].items()]
    return page + f'<table cellspacing="0" cellpadding="2" style="margin-top: 6px">{"".join(rows)}</table>'


def _row(tag: str, cells: Iterable[str]) -> str:
    marked = "".join(f'<{tag} align="right" style="white-space: pre">{escape(cell)} </{tag}>' for cell in cells)
    return f"<tr>{marked}</tr>"
