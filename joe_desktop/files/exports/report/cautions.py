"""The Caution column that goes beside a capacity, and the note that explains it."""

from collections.abc import Iterable
from dataclasses import dataclass

from joe_desktop.files.exports.report.blocks import Column, ReportTable, table
from joe_desktop.wording.translation import tr


@dataclass(frozen=True)
class Cautions(Column):
    notes: tuple[str, ...] = ()
    """The meaning of each caution that occurs."""


def cautions(rows: Iterable[tuple[bool, bool]]) -> Cautions | None:
    """From whether each row is incomplete, and whether it is extirpated. None if no row is."""
    flags = [(bool(incomplete), bool(extirpated)) for incomplete, extirpated in rows]
    words = {
        (True, False): tr("Incomplete"),
        (False, True): tr("Extirpated"),
        (True, True): tr("Incomplete, extirpated"),
    }
    meanings = (
        tr("Incomplete: a value is missing and is left out, so capacity may be lower than shown."),
        tr("Extirpated: the fish are gone, and lowering stressors does not bring them back."),
    )
    notes = tuple(text for n, text in enumerate(meanings) if any(row[n] for row in flags))
    cells = [words.get(row) for row in flags]
    return Cautions(tr("Caution"), cells, notes=notes) if notes else None


def sheet_table(*columns: Column | None, note: str = "", title: str = "") -> ReportTable:
    """A table whose note goes on to explain the cautions that occur in it, and no others."""
    notes = [text for each in columns if isinstance(each, Cautions) for text in each.notes]
    return table(*columns, title=title, note=" ".join([note, *notes]).strip())
