"""A sheet seen as a header and the rows below it."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, reduce
from itertools import islice
from operator import or_

from joe_desktop.files.tables import cells
from joe_desktop.files.tables.cells import Cell, Unreadable
from joe_desktop.files.tables.numbers import (
    DecimalMarks,
    Mark,
    Signs,
    is_ambiguous,
    is_number,
    is_spaced,
    read_number,
)
from joe_desktop.files.tables.sheet import Sheet
from joe_desktop.model import InputError

Numbers = list[float | None]
_HEADER_SEARCH = 60


def is_filled(cell: Cell) -> bool:
    return not isinstance(cell, str) or bool(cells.text(cell))


def filled_rows(sheet: Sheet, start: int = 0) -> Iterable[int]:
    return (r for r in range(start, len(sheet.rows)) if any(map(is_filled, sheet.rows[r])))


def find_header(sheet: Sheet, is_known: Callable[[str], bool]) -> int | None:
    """The row that looks most like titles: what stands above it is a heading or a note.

    It has the most known titles, or else it is the first that is nearly as wide as the table.
    """
    rows = {
        row: [cell for cell in sheet.rows[row] if is_filled(cell)]
        for row in islice(filled_rows(sheet), _HEADER_SEARCH)
    }
    widest = max(map(len, rows.values()), default=0)

    def likeness(row: int) -> tuple[bool, int, bool, int]:
        names, width = [cells.name(cell) for cell in rows[row]], len(rows[row])
        words = not any(map(is_number, rows[row]))
        # A label such as "Watershed:" is no title, nor is one known word among numbers.
        known = sum(is_known(name) and not name.endswith(":") for name in names)
        known = known if words else max(known - 1, 0)
        return width >= min(2, widest), known, words and width > widest / 2, width * bool(known)

    return max(rows, key=likeness, default=None)


@dataclass(frozen=True)
class InputTable:
    sheet: Sheet
    header: int
    titles: tuple[str, ...]
    rows: tuple[int, ...]
    """The sheet's rows that hold data. Every column is read in this order."""
    decimal: Mark | None = None
    """The user's answer, for numbers that could be read in two ways."""
    units: Mapping[int, str] = field(default_factory=dict)
    """By column, where a row under the titles states them."""

    @classmethod
    def below(cls, sheet: Sheet, header: int, decimal: Mark | None = None) -> "InputTable":
        rows = tuple(filled_rows(sheet, header + 1))
        width = max(len(sheet.rows[row]) for row in (header, *rows))
        titles = tuple(cells.name(sheet.cell(header, column)) for column in range(width))
        return cls(sheet, header, titles, rows, decimal)

    def column(self, column: int | None) -> list[Cell]:
        """A column that the table lacks is empty."""
        if column is None:
            return [""] * len(self.rows)
        return list(self.down(column))

    def down(self, column: int) -> Iterator[Cell]:
        """A column's cells one by one, for a question that the first few may settle."""
        rows = map(self.sheet.rows.__getitem__, self.rows)
        return (row[column] if column < len(row) else "" for row in rows)

    def error(self, problem: str | InputError, index: int, column: int | None = None) -> InputError:
        """`index` counts the table's rows."""
        return self.sheet.error(problem, self.rows[index], column)

    def texts(self, column: int | None) -> list[str]:
        return [cells.text(cell) for cell in self.column(column)]

    def suffixes(self, column: int) -> list[str]:
        return [self.sheet.suffix(row, column) for row in self.rows]

    def names(self, column: int | None) -> list[str]:
        """For cells that results depend on, so one that cannot be read is refused."""
        return self._each(column, _name)

    def ids(self, column: int | None) -> list[str]:
        return self._each(column, cells.normalise_id)

    def _each(self, column: int | None, read: Callable[[Cell], str]) -> list[str]:
        found = []
        known: dict[tuple[type, Cell], str] = {}
        for index, cell in enumerate(self.column(column)):
            seen = (type(cell), cell)
            if seen not in known:
                try:
                    known[seen] = read(cell)
                except InputError as error:
                    raise self.error(error, index, column) from None
            found.append(known[seen])
        return found

    def numbers(
        self,
        columns: Sequence[int],
        given: Mapping[int, Sequence[Cell]] | None = None,
        counts: Collection[int] = (),
    ) -> dict[int, Numbers]:
        """Read columns together, since one may show what another's 1,234 means.

        `given` has the cells of columns in which words were already turned into numbers.
        `counts` are columns of whole things: among commas, "12,000" of them are not twelve.
        """
        content = {c: (given or {}).get(c) or self.column(c) for c in columns}
        shown = {column: Signs.of(content[column]) for column in columns}
        anywhere = reduce(or_, shown.values(), Signs())

        @cache
        def groups_with_spaces() -> bool:
            return any(is_spaced(cell) for found in content.values() for cell in set(found))

        def style(column: int) -> DecimalMarks:
            if self.decimal:
                return DecimalMarks(self.decimal, self.decimal)
            nearest = shown[column] if shown[column].marks else anywhere
            if column in counts and self.sheet.delimiter == "," and not nearest.marks:
                return DecimalMarks(".", ".")
            spaced = self.sheet.delimiter == ";" and not nearest.marks and groups_with_spaces()
            return DecimalMarks(",", ".") if spaced else nearest.style(self.sheet.delimiter == ";")

        return {column: self._numbers(column, content[column], style(column)) for column in columns}

    def assumed_point(self, columns: Sequence[int]) -> tuple[int, int] | None:
        """The row and column of a 1.234 that nothing but habit makes a little over one."""
        if self.decimal or self.sheet.delimiter == ",":
            return None
        content = {column: self.column(column) for column in columns}
        if any(Signs.of(found).marks for found in content.values()):
            return None
        for column, found in content.items():
            if doubtful := set(filter(is_ambiguous, set(found))):
                return self.rows[next(i for i, c in enumerate(found) if c in doubtful)], column
        return None

    def _numbers(self, column: int, content: Sequence[Cell], style: DecimalMarks) -> Numbers:
        found: Numbers = []
        known: dict[str, float | None] = {}
        for index, cell in enumerate(content):
            if not isinstance(cell, str):
                found.append(cell)
                continue
            if cell not in known or isinstance(cell, Unreadable):
                try:
                    known[cell] = read_number(cell, style)
                except InputError as error:
                    raise self.error(error, index, column) from None
            found.append(known[cell])
        return found


def _name(cell: Cell) -> str:
    if isinstance(cell, Unreadable):
        raise InputError(cell.why)
    return cells.name(cell)
