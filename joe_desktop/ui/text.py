"""Text on the screen. What a user typed is never markup."""

import html
import re

from joe_desktop.wording import figures

_BREAKS = re.compile(
    r" (?=%)|(?<=\d) (?=point)|(?<=FSA) (?=\d)|(?<=FSA \d) (?=to)|(?<=\S) (?=\S{1,5}\.$)"
)


def escaped(text: str) -> str:
    """For anything that Qt or pyqtgraph may read as HTML."""
    return html.escape(text).replace("\n", "<br>")


def tip(text: str) -> str:
    """A tooltip that wraps, and shows exactly these characters."""
    return f"<qt>{escaped(text)}</qt>" if text else ""


def literal(text: str) -> str:
    """For menus, buttons and tabs, where `&` would mark a shortcut."""
    return text.replace("&", "&&")


def number(value: float | None, digits: int = 4) -> str:
    """A figure to read: blank for none, and no exponent at everyday sizes."""
    return "" if value is None or value != value else figures.number(value, digits)


def exact(value: float | None) -> str:
    """A figure to edit or copy, which reads back as the same number."""
    return "" if value is None or value != value else f"{value + 0.0:.15g}"


def unbroken(text: str) -> str:
    """For text that wraps: a figure stays with its unit, and a short last word is not alone."""
    return _BREAKS.sub("\N{NO-BREAK SPACE}", text)
