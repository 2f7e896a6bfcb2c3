"""The pieces that a report is made of. All text in them is plain text."""

import math
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from joe_desktop.analysis.recovery.verdict import Verdict
from joe_desktop.model import Audience, Boundaries, Settings
from joe_desktop.model.watershed import Landmark
from joe_desktop.results import formats
from joe_desktop.results.formats import TEXT_KINDS
from joe_desktop.results.plan_key import KeyEntry

Kind = formats.Kind | Literal["points"]
"""`points` is a `change` that has been multiplied by 100."""

Value = formats.Value
OTHERS_MARK = "•"
"""In place of a letter, for the watersheds that a table gives together in one row."""
INFINITE: dict[Value, Value] = {math.inf: "∞", -math.inf: "−∞"}


@dataclass(frozen=True)
class Text:
    text: str
    tone: Literal["plain", "heading", "point", "muted", "notice", "lead", "small"] = "plain"


@dataclass(frozen=True)
class Figure:
    title: str
    value: str
    caption: str


@dataclass(frozen=True)
class Figures:
    """Large, and side by side."""

    figures: tuple[Figure, ...]


@dataclass(frozen=True)
class PageBreak:
    """What follows starts a printed page."""


@dataclass(frozen=True)
class Column:
    title: str
    values: Sequence[Value]
    kind: Kind = "text"
    detail: bool = False
    """Left off a printed page, which has no room for it."""
    spec: str = ""
    """For numbers, a Python format such as `.3f`."""
    fills: Mapping[str, str] = field(default_factory=dict)
    """For text, the colour of the cells that hold it."""

    @property
    def is_text(self) -> bool:
        return self.kind in TEXT_KINDS


def column(
    title: str, values: Iterable[Any], kind: Kind = "text", *, detail: bool = False, spec: str = ""
) -> Column:
    """NaN, empty text and "no score" all become None: a blank."""
    plain = values.tolist() if isinstance(values, np.ndarray) else values
    blank = -1 if kind == "score" else ""
    cells = [None if value != value or value == blank else value for value in plain]
    # A workbook has no number for infinity.
    cells = [INFINITE.get(value, value) for value in cells]
    return Column(title, cells, kind, detail, spec)


def points(title: str, changes: Iterable[Any], spec: str = "") -> Column:
    """Differences between capacities, in percentage points: signed, unless there is a `spec`."""
    return column(title, (c and c * 100 for c in changes), "points", spec=spec)


@dataclass(frozen=True)
class Series:
    name: str
    y: Sequence[float]
    x: Sequence[float] = ()
    colour: str = ""
    style: Literal["line", "dashed", "points"] = "line"
    in_legend: bool = True


@dataclass(frozen=True)
class Chart:
    """Bars if it has `categories`, and otherwise lines and points."""

    title: str
    series: tuple[Series, ...]
    value_title: str
    x_title: str = ""
    categories: Sequence[str] = ()
    bar_colours: Sequence[str] = ()
    percent: bool = False
    x_percent: bool = False
    top: float | None = None
    log_x: bool = False

    @property
    def x_range(self) -> tuple[float, float]:
        return min(min(s.x) for s in self.series), max(max(s.x) for s in self.series)

    @property
    def highest(self) -> float:
        return self.top or max(max(series.y) for series in self.series)

    @property
    def counts(self) -> bool:
        return all(isinstance(value, int) for series in self.series for value in series.y)


@dataclass(frozen=True)
class ReportTable:
    columns: tuple[Column, ...]
    title: str = ""
    note: str = ""
    chart: Chart | None = None
    """Drawn beside a narrow table."""
    detail: bool = False
    """A printed page shows only its title, note and chart."""
    ends_in_total: bool = False

    def __len__(self) -> int:
        return len(self.columns[0].values)


def table(
    *columns: Column | None,
    title: str = "",
    note: str = "",
    chart: Chart | None = None,
    detail: bool = False,
) -> ReportTable:
    return ReportTable(tuple(c for c in columns if c is not None), title, note, chart, detail)


def if_any(candidate: Column) -> Column | None:
    """A column is not worth its width if it is all blank."""
    return candidate if any(value is not None for value in candidate.values) else None


@dataclass(frozen=True)
class Place:
    id: str
    label: str
    parent: str
    capacity: float
    fsa: int
    marks: str
    verdict: Verdict | None = None
    """Where given, the map shows it in place of the score."""
    fill: str = ""
    letter: str = ""
    """On a map with its own key, its colour and its letter in the table below."""


@dataclass(frozen=True)
class Map:
    title: str
    places: tuple[Place, ...]
    boundaries: Boundaries | None
    note: str
    links: Sequence[tuple[str, str, float]] = ()
    """The ids of a watershed and of the one that it drains into, and the passability."""
    landmarks: Sequence[Landmark] = ()
    key: Sequence[KeyEntry] = ()
    """Where given, the places have their own fills, and the picture has no legend."""
    paired: bool = False
    """It is small enough to share its page with another of the same size."""


Block = Text | Figures | ReportTable | Chart | Map | PageBreak


@dataclass(frozen=True)
class Section:
    name: str
    purpose: str
    blocks: Sequence[Block]
    detail: bool = False
    """Only a workbook has room for it."""

    @property
    def lone_table(self) -> ReportTable | None:
        """A table with no title is all that its section holds, and can be sorted and filtered."""
        last = self.blocks[-1]
        return last if isinstance(last, ReportTable) and not last.title else None


@dataclass(frozen=True)
class Report:
    title: str
    audience: Audience
    settings: Settings
    sections: tuple[Section, ...]
    """The first is the brief."""
    full: bool = True


def paragraphs(text: str, longest: int = 1_500) -> list[str]:
    """In pieces that each fit a worksheet's row or a page."""
    pieces = (textwrap.wrap(line, longest, replace_whitespace=False) for line in text.splitlines())
    return [piece for line in pieces for piece in line]
