"""The sheet `Main` of a response workbook: a row a stressor."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from joe_desktop.files.imports import cautions
from joe_desktop.files.imports.cempra import vocabulary
from joe_desktop.files.imports.report import ImportReport
from joe_desktop.files.tables import Book, InputTable, Sheet
from joe_desktop.files.tables.cells import is_blank, key, loose_key
from joe_desktop.files.tables.table import find_header, is_filled
from joe_desktop.model import Sharing
from joe_desktop.model.base import MAX_STRESSORS
from joe_desktop.model.curve import Scale, Shape
from joe_desktop.model.evidence import most_restricted
from joe_desktop.model.stressor import Category

_SYNONYMS = {
    "stressor": "stressors", "interactions": "interaction", "scale": "stressscale",
    "stressorscale": "stressscale", "lifestage": "lifestages", "parameter": "parameters",
    "unit": "units", "note": "notes", "link": "linked",
    **dict.fromkeys(vocabulary.SHARING_TITLES, "sharing"),
}  # fmt: skip
_DECISIVE = ("interaction", "linked", "stressscale", "function", "model")
_TITLES = ("stressors", "stressorcat", *_DECISIVE, "lifestages", "parameters", "units",
           "category", "holder", "notes", "sharing", "sheet", "drawnscale", "fullname")  # fmt: skip
_FREE_TEXT = {
    "holder": "holder", "notes": "notes", "units": "units", "stressorcat": "workbook_category",
    "lifestages": "life_stage", "parameters": "parameter",
}  # fmt: skip
_WHEN_ABSENT = {
    "Interaction": "no stressor is grouped",
    "Stress_Scale": "every scale is linear",
    "Function": "every curve is continuous",
}


@dataclass(frozen=True)
class MainRow:
    row: int
    name: str
    interaction: vocabulary.Interaction
    linked: str
    scale: Scale
    shape: Shape
    population_only: bool
    joe_only: bool
    """It names a vital rate, but its Model keeps it out of the population model's rates."""
    category: Category | None
    sharing: Sharing
    sheet: str
    drawn_on_log: bool
    """Our export writes a log curve as a linear one, and says so in a column of its own."""
    words: dict[str, str]
    """Free text, by the field of `Stressor` that keeps it."""

    @property
    def rule(self) -> tuple[object, ...]:
        return self.interaction, self.linked, self.scale, self.shape


def _title(written: str) -> str:
    return _SYNONYMS.get(loose_key(written), loose_key(written))


def find_main(book: Book) -> InputTable | None:
    """It is known by its titles, so it may have been renamed."""
    for sheet in sorted(book.sheets, key=lambda sheet: key(sheet.name) != "main"):
        header = find_header(sheet, lambda title: _title(title) in _TITLES)
        if header is None:
            continue
        titles = {_title(str(cell)) for cell in sheet.rows[header]}
        if "stressors" not in titles or titles & {"mean", "value", "multiplier"}:
            continue
        if len(titles.intersection(_DECISIVE)) >= (0 if key(sheet.name) == "main" else 3):
            return InputTable.below(sheet, header)
    return None


def read_entries(table: InputTable, report: ImportReport) -> list[MainRow]:
    entries: dict[str, MainRow] = {}
    for entry in _entries(table, _columns(table, report), report):
        earlier = entries.get(entry.name)
        entries[entry.name] = _one_of(earlier, entry, table.sheet, report) if earlier else entry
        if len(entries) > MAX_STRESSORS:
            raise table.sheet.error(f"The limit is {MAX_STRESSORS} stressors.", entry.row)
    if not entries:
        raise table.sheet.error("No stressors are listed. Add a row for each.")
    return list(entries.values())


def _columns(table: InputTable, report: ImportReport) -> dict[str, int]:
    columns: dict[str, int] = {}
    for column, written in enumerate(table.titles):
        title = _title(written)
        if title in columns:
            problem = f"Two columns are titled {written}. Delete or rename one."
            raise table.sheet.error(problem, table.header, column)
        if title in _TITLES:
            columns[title] = column
        elif any(map(is_filled, table.column(column))):
            report.skipped.append(
                f"{table.sheet.where(column=column)}: {written or 'It'} is not a column of Main."
            )
    unused = (column for column in range(len(table.titles)) if column not in columns.values())
    remedy = "Title the column Sharing, or delete it if it means something else."
    cautions.refuse_unread_sharing(table, unused, remedy)
    cautions.note_hidden(table, columns.values(), report)
    for title, outcome in _WHEN_ABSENT.items():
        if loose_key(title) not in columns:
            report.warnings.append(f"{table.sheet.where()}: With no column {title}, {outcome}.")
    return columns


def _entries(table: InputTable, columns: dict[str, int], report: ImportReport) -> Iterator[MainRow]:
    content = {
        t: (table.texts if t in _FREE_TEXT else table.names)(columns.get(t)) for t in _TITLES
    }

    def entry(index: int) -> MainRow:
        def choice(
            title: str, words: vocabulary.Vocabulary[vocabulary.Meaning]
        ) -> vocabulary.Meaning:
            return words.read(content[title][index], table.sheet, row, columns.get(title))

        row = table.rows[index]
        given = {title: "" if is_blank(c[index]) else c[index] for title, c in content.items()}
        return MainRow(
            row,
            given["fullname"] or content["stressors"][index],
            choice("interaction", vocabulary.INTERACTION),
            given["linked"],
            choice("stressscale", vocabulary.SCALE),
            choice("function", vocabulary.SHAPE),
            choice("model", vocabulary.MODEL),
            bool(given["parameters"]) and loose_key(given["model"]) in vocabulary.JOE_ONLY,
            choice("category", vocabulary.CATEGORY),
            choice("sharing", vocabulary.SHARING),
            content["stressors"][index] if given["fullname"] else given["sheet"],
            choice("drawnscale", vocabulary.SCALE) == "log",
            {field: given[title] for title, field in _FREE_TEXT.items() if given[title]},
        )

    for index, name in enumerate(content["stressors"]):
        if name:
            yield entry(index)
        else:
            report.skipped.append(f"{table.sheet.where(table.rows[index])}: It names no stressor.")


def _one_of(earlier: MainRow, later: MainRow, sheet: Sheet, report: ImportReport) -> MainRow:
    """A stressor is sometimes listed again for another life stage. It still counts once."""
    if earlier.population_only == later.population_only and earlier.rule != later.rule:
        raise sheet.error(
            f"{later.name} is also in row {earlier.row + 1}, with other settings. "
            "Delete or rename one of them.",
            later.row,
        )
    kept, dropped = sorted((earlier, later), key=lambda entry: entry.population_only)
    report.warnings.append(
        f"{sheet.where(dropped.row)}: {kept.name} is listed twice. Only row {kept.row + 1} is used."
    )
    return replace(kept, sharing=most_restricted([kept.sharing, dropped.sharing]))
