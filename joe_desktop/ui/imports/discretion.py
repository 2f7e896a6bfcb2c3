"""What of a file the preview keeps off the projector, by who is in the room."""

from dataclasses import dataclass

from msgspec import structs

from joe_desktop.files.imports import cautions
from joe_desktop.files.imports.batch import Step
from joe_desktop.files.imports.cempra.main_sheet import find_main
from joe_desktop.files.imports.cempra.surfaces import is_surface
from joe_desktop.files.sharing import Shared
from joe_desktop.files.sharing.parts import OPEN_IN_WATERSHED
from joe_desktop.files.sharing.restore import WouldLoseHidden, restore
from joe_desktop.files.tables import Book, InputTable, Sheet, cells
from joe_desktop.model import InputError, Project, Watershed
from joe_desktop.model.evidence import Audience, may_see
from joe_desktop.wording.names import named_places
from joe_desktop.wording.translation import tr

_SHEET_NAME_LENGTH = 31


def closes(cell: cells.Cell, room: Audience) -> bool:
    """Whether a cell marks its row for a narrower circle than the room."""
    if not cautions.is_restriction(cell):
        return False
    for_team = cells.loose_key(str(cell)).startswith(("team", "equipe"))
    return not may_see(room, "team" if for_team else "community")


def refuse_hidden(whole: Project, shared: Shared, after: Project) -> None:
    """Raises now what the edit would raise once the preview had been accepted."""
    try:
        restore(whole, shared, after)
    except WouldLoseHidden as error:
        seen, withheld = {w.id: w for w in shared.counted.watersheds}, shared.uncounted
        ids = [
            w.id for w in after.watersheds if w.id in withheld and _counts(w) != _counts(seen[w.id])
        ]
        words = tr("This would change something that is hidden from this room.")
        if ids:
            words = tr("The counts of fish in {places} are withheld from this room.")
        advice = tr("To import this, first change the audience.")
        raise InputError(f"{words.format(places=named_places(after, ids))} {advice}") from error


def _counts(watershed: Watershed) -> dict[str, object]:
    return {k: v for k, v in structs.asdict(watershed).items() if k not in OPEN_IN_WATERSHED}


@dataclass(frozen=True)
class Discretion:
    room: Audience
    sheets: tuple[Sheet, ...] = ()
    """Those that hold a curve or a surface that the room may not see."""
    comments: tuple[int, ...] = ()
    """Columns of comments and reasons, which start as the team's."""

    @classmethod
    def of(cls, step: Step, room: Audience) -> "Discretion":
        source = step.item.source
        main = find_main(source) if step.kind == "response" and isinstance(source, Book) else None
        if main and isinstance(source, Book):
            return cls(room, _closed_sheets(source, main, room))
        worded = ("comment", "rebounding_reason")
        comments = step.layout.columns(*worded) if step.layout and room == "public" else ()
        return cls(room, comments=tuple(comments))

    def hides(self, table: InputTable, row: int, column: int) -> bool:
        content = table.sheet.rows[row]
        if column in self.comments or any(table.sheet is sheet for sheet in self.sheets):
            return True
        is_label = column == 0 or closes(table.sheet.cell(row, column), self.room)
        return not is_label and any(closes(cell, self.room) for cell in content)

    def said(self, line: str) -> str:
        """A message about a curve may quote its points."""
        for sheet in self.sheets:
            if line.startswith((f"{sheet.where()}:", f"{sheet.where()},")):
                words = tr("There is something to check here, but this room may not see it.")
                return f"{sheet.where()}: {words}"
        return line


def _closed_sheets(book: Book, main: InputTable, room: Audience) -> tuple[Sheet, ...]:
    rows = (main.sheet.rows[row] for row in main.rows)
    words = (cell for row in rows if any(closes(each, room) for each in row) for cell in row)
    names = {cells.loose_key(cells.name(word)[:_SHEET_NAME_LENGTH]) for word in words} - {""}
    return tuple(
        sheet
        for sheet in book.sheets
        if sheet is not main.sheet
        if names
        & {
            cells.loose_key(cells.name(each)[:_SHEET_NAME_LENGTH])
            for each in (sheet.name, sheet.cell(0, 0))
        }
        or (
            is_surface(sheet) and (names or any(closes(c, room) for row in sheet.rows for c in row))
        )
    )
