"""What a result table and its columns are."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from enum import Flag, auto
from typing import Any, Protocol, TypeVar

import numpy as np

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.notices import Notice, Notices
from joe_desktop.analysis.uncertainty.sensitivity import Doubt, Effect
from joe_desktop.model import Project, Settings
from joe_desktop.results.formats import Kind, Value, format_value, or_none

Ranked = TypeVar("Ranked", Effect, Doubt)


class Where(Flag):
    """The places that show a column. `CSV` includes data frames and the GeoPackage."""

    WINDOW = auto()
    EVERY_COLUMN = auto()
    """The window, once "Every column" is ticked."""
    PDF = auto()
    WORKBOOK = auto()
    CSV = auto()

    REPORT = PDF | WORKBOOK
    FILES = REPORT | CSV
    READERS = WINDOW | REPORT
    DETAIL = EVERY_COLUMN | WORKBOOK | CSV
    ALL = READERS | CSV


@dataclass(frozen=True)
class ResultColumn:
    """Each function takes the number of a row."""

    key: str
    """Its name in a CSV file. Once released, it never changes."""
    title: str
    """Its name for people. A column with none is only for programs."""
    values: Sequence[Any] | np.ndarray
    """As the analysis gave them, and as programs get them."""
    kind: Kind = "text"
    meaning: str = ""
    _: KW_ONLY
    where: Where = Where.ALL
    spec: str = ""
    """A Python format such as `.1f`, where the kind's own will not do."""
    cell: Callable[[int], Value] | None = None
    """What people read in place of the value: words, a rounded number, or None for a blank."""
    text: Callable[[int], str] | None = None
    """The window's fuller wording of the cell, such as "about 12 years"."""
    note: Callable[[int], str] | None = None
    """A cell's tooltip."""
    legend: str = ""
    """What the signs in `text` mean. The window says it under the table."""
    colour: Callable[[int], str] | None = None
    """For words that have a colour everywhere, as verdicts do."""
    rank: Callable[[int], float] | None = None
    """For words that do not sort by the alphabet."""
    footnote: Callable[[int], Iterable[str]] | None = None
    """Sentences that a report must add to its table's note if it shows this row."""

    def value(self, row: int) -> Value:
        found = self.values[row]
        return or_none(found.item() if isinstance(found, np.generic) else found, self.kind)

    def read(self, row: int) -> Value:
        """The cell of a workbook."""
        return or_none(self.cell(row), self.kind) if self.cell else self.value(row)

    def read_all(self) -> list[Value]:
        """`read` for every row, but quicker: a province has millions of cells."""
        if self.cell:
            cells = list(map(self.cell, range(len(self.values))))
        else:
            cells = self.values.tolist() if isinstance(self.values, np.ndarray) else [*self.values]
        none = -1 if self.kind == "score" else ""
        return [None if cell != cell or cell == none else cell for cell in cells]

    def shown(self, row: int, settings: Settings) -> str:
        """The cell on the screen."""
        if self.text:
            return self.text(row)
        return format_value(self.read(row), self.kind, settings, self.spec)


@dataclass(frozen=True)
class ResultTable:
    columns: Sequence[ResultColumn]
    """In the order in which people read them."""
    settings: Settings
    _: KW_ONLY
    title: str = ""
    """Also the name of its sheet, if it has one to itself."""
    purpose: str = ""
    """One sentence, for the top of that sheet."""
    findings: Sequence[str] = ()
    """Sentences that go above it on that sheet."""
    note: str = ""
    first_keys: Sequence[str] = ()
    """The order of a CSV file's first columns, where that is not the order of `columns`."""
    notices: Notices = ()

    def __len__(self) -> int:
        return len(self.columns[0].values)

    def __getitem__(self, key: str) -> ResultColumn:
        return {column.key: column for column in self.columns}[key]

    def for_readers(self, where: Where) -> list[ResultColumn]:
        return [column for column in self.columns if column.title and column.where & where]

    def for_programs(self) -> list[ResultColumn]:
        places = {key: place for place, key in enumerate(self.first_keys)}
        chosen = (column for column in self.columns if Where.CSV in column.where)
        return sorted(chosen, key=lambda column: places.get(column.key, len(places)))


def fields_of(rows: Sequence[object]) -> Callable[..., ResultColumn]:
    """A maker of columns whose values are the rows' attribute of the same name as the key."""

    def field(
        key: str, title: str = "", kind: Kind = "number", meaning: str = "", **more: Any
    ) -> ResultColumn:
        return ResultColumn(key, title, [getattr(row, key) for row in rows], kind, meaning, **more)

    return field


class SharedProject(Protocol):
    """A project as one audience may see it. `files.sharing.share` makes one."""

    @property
    def project(self) -> Project:
        """For names and words."""

    @property
    def counted(self) -> Project:
        """For computing results."""

    @property
    def hidden(self) -> frozenset[str]:
        """Ids of the stressors whose responses may not be shown."""

    def ranked(self, effects: Iterable[Ranked]) -> list[Ranked]: ...

    def estimate(self, scenario: str = ...) -> Estimate: ...

    def notices(self, notices: Iterable[Notice]) -> Notices: ...
