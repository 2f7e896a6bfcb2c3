"""Text on the screen. What a user typed is never markup."""

import html

from joe_desktop.wording import figures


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
    """For a label that wraps: a figure stays on one line with its unit."""
    return text.replace(" %", "\u00a0%").replace(" point", "\u00a0point")
