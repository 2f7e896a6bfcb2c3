"""A grid of cells that knows where it came from, so that a message can point at one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from joe_desktop.files.tables.cells import Cell
from joe_desktop.model import InputError
from joe_desktop.model.base import MAX_STRESSORS, MAX_WATERSHEDS

MAX_CELLS = MAX_WATERSHEDS * (2 * MAX_STRESSORS + 100)
"""Room for a value and an SD of every stressor in every watershed, and then some."""


_LISTED = 20
Place = tuple[int | None, int | None]


class TableError(InputError):
    """A fault in a table, with its place, so that a preview can show the cell."""

    sheet: "Sheet | None" = None
    row: int | None = None
    column: int | None = None


def column_letters(column: int) -> str:
    """A for 0, as a spreadsheet names it."""
    before, last = divmod(column, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def require_room(rows: int, columns: int, where: str) -> None:
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"{where}: The table spans {rows:,} rows and {columns:,} columns; the limit is "
            f"{MAX_CELLS:,} cells. Delete stray cells far from the table, or split it."
        )


@dataclass(frozen=True)
class Sheet:
    """Rows and columns count from 0, at cell A1. Rows may differ in length."""

    file: str
    name: str
    rows: list[list[Cell]]
    delimiter: str = ""
    """Set for a text file."""
    hidden: bool = False
    hidden_rows: tuple[range, ...] = ()
    hidden_columns: tuple[range, ...] = ()
    origin: Callable[[Place], Place] | None = None
    """For a sheet that was rearranged: where in the file a row, a column or a cell was."""
    suffixes: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """By place in the file: what a number's format writes after it, such as its units."""

    def suffix(self, row: int, column: int) -> str:
        if not self.suffixes:
            return ""
        down, across = self.origin((row, column)) if self.origin else (row, column)
        return "" if down is None or across is None else self.suffixes.get((down, across), "")

    def cell(self, row: int, column: int) -> Cell:
        inside = row < len(self.rows) and column < len(self.rows[row])
        return self.rows[row][column] if inside else ""

    def where(self, row: int | None = None, column: int | None = None) -> str:
        parts = [self.file, f"sheet {self.name}"] if self.name else [self.file]
        if self.origin:
            row, column = self.origin((row, column))
        if row is not None and column is not None:
            parts.append(f"cell {column_letters(column)}{row + 1}")
        elif row is not None:
            parts.append(f"row {row + 1}")
        elif column is not None:
            parts.append(f"column {column_letters(column)}")
        return ", ".join(parts)

    def where_rows(self, rows: Sequence[int]) -> str:
        """Several rows, which in a table that lay on its side were columns."""
        places = [self.where(row).rpartition(", ")[2].partition(" ") for row in rows[:_LISTED]]
        more = f" and {len(rows) - _LISTED:,} more" if len(rows) > _LISTED else ""
        return f"{self.where()}, {places[0][0]} {', '.join(place[2] for place in places)}{more}"

    def error(
        self, problem: str | InputError, row: int | None = None, column: int | None = None
    ) -> InputError:
        """The problem with its place in front. An error keeps its class."""
        kind = type(problem) if isinstance(problem, TableError) else TableError
        error = kind(f"{self.where(row, column)}: {problem}")
        error.sheet, error.row, error.column = self, row, column
        return error
