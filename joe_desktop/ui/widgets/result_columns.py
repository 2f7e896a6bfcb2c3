"""Result tables as the window shows them."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model import Settings
from joe_desktop.results.formats import TEXT_KINDS, Value
from joe_desktop.results.table import ResultColumn, ResultTable, Where
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.sheet_model import Column

LONG_TITLE = 20
"""Letters. Above text, only a longer title takes two lines."""


def sheet_columns(table: ResultTable, every: bool = False, **own: dict[str, Any]) -> list[Column]:
    """`own` holds, by key, what the window adds to a column: `cost={"write": set_costs}`."""
    where = Where.WINDOW | Where.EVERY_COLUMN if every else Where.WINDOW
    return [
        replace(sheet_column(column, table.settings), **own.get(column.key, {}))
        for column in table.for_readers(where)
    ]


def sheet_column(column: ResultColumn, settings: Settings) -> Column:
    is_text = column.kind in TEXT_KINDS

    def value(row: int) -> Value:
        """Words with no number behind them, such as a time that never comes, sort last."""
        cell = column.read(row)
        if is_text or cell is None:
            return cell or ("" if is_text else None)
        return math.inf if (found := column.value(row)) is None else found

    def score(row: int) -> int:
        return int(found) if isinstance(found := column.read(row), int | float) else -1

    one_line = is_text and len(column.title) <= LONG_TITLE and not column.rank
    return Column(
        column.title if one_line else two_lines(column.title),
        column.rank or value,
        lambda row: column.shown(row, settings),
        tooltip=column.meaning or column.title,
        note=column.note,
        fsa=score if column.kind == "score" else None,
        fill=tinted(column) if column.kind == "change" else column.colour,
        centred=column.rank is not None,
        legend=column.legend,
    )


def two_lines(title: str) -> str:
    spaces = [place for place, letter in enumerate(title) if letter == " "]
    middle = min(spaces, key=lambda place: abs(2 * place - len(title)), default=None)
    return title if middle is None else f"{title[:middle]}\n{title[middle + 1 :]}"


def tint(strength: float) -> str:
    """Green for a gain and red for a loss (-1 to 1), pale enough to read text on."""
    if not abs(strength) > SLACK:
        return ""
    ink = theme.colours.good if strength > 0 else theme.colours.danger
    return theme.blend(ink, 0.04 + 0.3 * min(abs(strength), 1))


def largest(values: Any) -> float:
    """The size of the largest, to scale by; 1 if there is none."""
    return float(np.nanmax(np.abs(values), initial=0)) or 1.0


def tinted(column: ResultColumn, reach: float = 0) -> Callable[[int], str]:
    """`reach` is the value that gets the strongest colour; by default, the column's largest."""
    reach = reach or largest(column.values)
    return lambda row: tint(column.values[row] / reach)
