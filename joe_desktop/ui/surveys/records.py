"""The selected watershed's survey records, to type, paste and correct."""

from typing import NamedTuple

from joe_desktop.files.imports import has_titles
from joe_desktop.model import InputError, Project, SurveyRecord, Surveys, Watershed, find, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.model.edits.surveys import survey_year
from joe_desktop.model.survey import SurveyKind
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports import import_pasted
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Cells, Column
from joe_desktop.ui.widgets.typed import typed_numbers
from joe_desktop.wording.translation import tr

YEAR, VALUE, SITE = range(3)


class Line(NamedTuple):
    """A row of the sheet. Until it has a value it is no record, and only the sheet holds it."""

    year: int
    value: float | None
    site: str


class RecordSheet(Sheet):
    def __init__(self, document: Document) -> None:
        super().__init__(document, tr("Survey records"), self._write, grows=True)
        self.kind: SurveyKind = "adults"
        """Of the first records of a watershed."""
        self.view.horizontalHeader().setStretchLastSection(True)
        self._id = ""
        self._lines: list[Line] = []
        self._typed_lines: list[Line] = []

    def display(self, watershed: Watershed) -> None:
        records = watershed.surveys.records if watershed.surveys else ()
        if watershed.id == self._id and _records(self._typed_lines) == records:
            self._lines = self._typed_lines
        elif watershed.id != self._id or _records(self._lines) != records:
            self._lines = [Line(record.year, record.value, record.site) for record in records]
        self._id, self._typed_lines = watershed.id, self._lines
        lines = self._lines
        columns = [
            Column(tr("Year"), lambda n: lines[n].year, lambda n: str(lines[n].year), _by_sheet),
            Column(tr("Value"), lambda n: lines[n].value, write=_by_sheet),
            Column(tr("Site"), lambda n: lines[n].site, write=_by_sheet),
        ]
        self.show_rows([(watershed.id, n) for n in range(len(lines))], columns)

    def enter(self, cells: Cells) -> bool:
        """A year alone changes nothing in the project, so nothing else would show it."""
        entered = super().enter(cells)
        if not entered:
            self._typed_lines = self._lines
        elif watershed := self.document.watershed:
            self.display(watershed)
        return entered

    def draft(self, text: str) -> None:
        try:
            super().draft(text)
        finally:
            self._typed_lines = self._lines

    def paste(self, text: str) -> None:
        """A block with a row of titles is matched by name, as a file would be."""
        if has_titles(self.document.committed, text):
            import_pasted(self.document, self, text, surveys=True)
        else:
            super().paste(text)

    def _write(self, project: Project, cells: Cells) -> Project:
        watershed = find(project.watersheds, self._id)
        assert watershed
        self._typed_lines = _edited(self._lines, cells)
        surveys = None
        if records := _records(self._typed_lines):
            surveys = replace(watershed.surveys or Surveys(self.kind, records), records=records)
        return put_watersheds(project, [replace(watershed, surveys=surveys)])


def _by_sheet(project: Project, texts: dict[int, str]) -> Project:
    """Marks a column as one to type in. The sheet writes whole rows."""
    return project


def _records(lines: list[Line]) -> tuple[SurveyRecord, ...]:
    return tuple(
        SurveyRecord(year, value, site) for year, value, site in lines if value is not None
    )


def _edited(lines: list[Line], cells: Cells) -> list[Line]:
    """A row whose year and value are both cleared goes."""
    years, values = (
        dict(zip(texts, typed_numbers(list(texts.values())), strict=True))
        for texts in (cells.get(YEAR, {}), cells.get(VALUE, {}))
    )
    sites, edited = cells.get(SITE, {}), []
    for row in range(max(len(lines) - 1, *years, *values, *sites) + 1):
        old_year, old_value, old_site = lines[row] if row < len(lines) else (None, None, "")
        year, value = years.get(row, old_year), values.get(row, old_value)
        site = sites.get(row, old_site).strip()
        if year is not None:
            year = survey_year(year) if row in years else int(year)
            edited.append(Line(year, value, site))
        elif value is not None or (row in sites and site):
            raise InputError(tr("A record needs its year. To delete one, clear its whole row."))
    return edited
