"""What an import was told to do, and what it did."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from joe_desktop.files.tables.numbers import Mark
from joe_desktop.model import Project

_LISTED = 20
CHOOSE_IDS = "Choose the column of ids in the import preview, or name it with --id-column."
MapUse = Literal["", "outlines", "values", "landmarks"]


@dataclass(frozen=True)
class Choices:
    """The user's answers about one file. What is left out is worked out from the file."""

    sheet: str = ""
    header_row: int | None = None
    """Counted from 0."""
    roles: Mapping[int, str] = field(default_factory=dict)
    """By column, counted from 0."""
    decimal: Mark | None = None
    code_page: str = ""
    names: Mapping[str, str] = field(default_factory=dict)
    """Near matches that were accepted: the file's name for a stressor, and the project's."""
    scenario: str = ""
    """The name of the scenario that takes the values, in place of the baseline."""
    add_watersheds: bool = True
    id_column: str = ""
    """The title of the ids, in any table or map that has it."""
    id_field: str = ""
    layer: str = ""
    use: MapUse = ""
    outlines: bool = True
    """Whether a map of values also gives its outlines to a project that has none."""
    links: bool = True
    """Whether a map's fields may link the watersheds."""
    map_ids: tuple[frozenset[str], ...] = ()
    """The content of each field of a map that comes with the table, without leading zeros."""
    turned: bool | None = None
    """Whether the table has a watershed in each column."""
    period: str = ""
    """Which of the years, or the like, that stand under each stressor is read."""
    differences: bool | None = None
    """Whether temperatures on another scale than the curve's are differences, as a warming is."""
    surveys: bool | None = None
    """Whether the table holds surveys over the years."""
    survey_column: str = ""
    """The title of the surveys' values, where several columns could hold them."""
    curve_scale: int | None = None
    """1, 5 or 100: what stands for full capacity in the curves that never pass it."""


class NearMatch(NamedTuple):
    name: str
    """As the file has it."""
    candidate: str
    """The project's stressor that was probably meant."""


@dataclass
class ImportReport:
    """Plain sentences, each starting with the file it is about."""

    read: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    """How the file was understood."""
    skipped: list[str] = field(default_factory=list)
    unmatched: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    near_matches: list[NearMatch] = field(default_factory=list)
    id_titles: list[str] = field(default_factory=list)
    """Of the columns and fields that were read as ids."""
    converts_temperatures: bool = False
    doubtful_scale: bool = False
    """Some curve never passes 5, so it may not be in percent."""
    assumed_point: bool = False
    """Numbers such as 1.234 were read with a decimal point, though nothing showed that."""

    def extend(self, other: "ImportReport") -> None:
        for section, lines in vars(other).items():
            if isinstance(lines, list):
                getattr(self, section).extend(lines)

    @property
    def suggestions(self) -> list[str]:
        return [f'Is "{name}" meant to be "{other}"?' for name, other in self.near_matches]

    @property
    def problems(self) -> list[str]:
        """All that a user should see without asking."""
        return [*self.warnings, *self.unmatched, *self.suggestions, *self.skipped, *self.notes]

    def text(self) -> str:
        sections = {
            "Read": self.read,
            "Warnings": self.warnings,
            "Unmatched": self.unmatched,
            "Near matches": self.suggestions,
            "Skipped": self.skipped,
            "Notes": self.notes,
        }
        return "\n\n".join(
            "\n- ".join([title, *lines]) for title, lines in sections.items() if lines
        )


class Imported(NamedTuple):
    project: Project
    report: ImportReport


def listed(items: Iterable[object], most: int = _LISTED) -> str:
    words = [str(item) for item in items]
    more = f" and {len(words) - most:,} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more


def all_listed(items: Iterable[object]) -> str:
    """For what is unmatched, which a user has to go through one by one."""
    return listed(items, most=1_000)
