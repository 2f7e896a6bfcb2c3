"""A titled table of plain values, for a terminal, a notebook or a spreadsheet."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape

Cell = str | float | None


@dataclass(frozen=True)
class Table:
    """``formats`` has a format specification for each column; text columns have ``""``."""

    title: str
    columns: tuple[str, ...]
    formats: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""

    def text_rows(self) -> list[list[str]]:
        return [list(map(_text, row, self.formats)) for row in self.rows]

    def __str__(self) -> str:
        rows = [list(self.columns), *self.text_rows()]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = [
            "  ".join(
                cell.rjust(width) if spec else cell.ljust(width)
                for cell, width, spec in zip(row, widths, self.formats, strict=True)
            ).rstrip()
            for row in rows
        ]
        return "\n".join([self.title, *lines, self.note]).rstrip()

    def _repr_html_(self) -> str:
        def line(tag: str, cells: Iterable[str]) -> str:
            return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

        body = line("th", self.columns) + "".join(line("td", row) for row in self.text_rows())
        return f"<h4>{escape(self.title)}</h4><table>{body}</table><p>{escape(self.note)}</p>"


def table(
    title: str, columns: Sequence[tuple[str, str]], rows: Iterable[Sequence[Cell]], note: str = ""
) -> Table:
    """A table from (heading, format) pairs. A column that is empty throughout is left out."""
    cells = [[c if c is None or isinstance(c, str) else float(c) for c in row] for row in rows]
    kept = [i for i in range(len(columns)) if any(row[i] is not None for row in cells)]
    return Table(
        title,
        tuple(columns[i][0] for i in kept),
        tuple(columns[i][1] for i in kept),
        tuple(tuple(row[i] for i in kept) for row in cells),
        note,
    )


def significant(number: float, digits: int = 2) -> float:
    """A simulated figure, to the digits that it deserves.

    >>> significant(575_285)
    580000.0
    """
    return float(f"{number:.{digits}g}") if math.isfinite(number) else number


def _text(cell: Cell, spec: str) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    text = format(cell, spec)
    return text.lstrip("-") if not text.strip("-0.%") else text  # never "-0.000"
