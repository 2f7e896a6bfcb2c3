"""The rows of a table of surveys, as each watershed's records."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache

from joe_desktop.files.imports import cautions, units
from joe_desktop.files.imports.cempra.vocabulary import SHARING
from joe_desktop.files.imports.report import CHOOSE_IDS, Choices, Imported, ImportReport, listed
from joe_desktop.files.imports.surveys.columns import DETAILS, KINDS, SurveyLayout
from joe_desktop.files.imports.tables.no_data import is_code
from joe_desktop.files.imports.tables.titles import IGNORE
from joe_desktop.files.imports.tables.watersheds import Ids, read_details, read_ids, read_names
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.table import Numbers, is_filled
from joe_desktop.model import InputError, Project, Watershed, edits
from joe_desktop.model import replace as changed
from joe_desktop.model.edits.surveys import in_order, survey_year, with_records
from joe_desktop.model.evidence import most_restricted
from joe_desktop.model.survey import SurveyKind, SurveyRecord, Surveys
from joe_desktop.wording.translation import plural
from joe_desktop.wording.trends import unit_name

_YEAR = re.compile(
    r"(\d+)(?:\.0+)?|(\d{4})[-/.]\d\d?[-/.]\d\d?(?:[ T].*)?|\d\d?[-/.]\d\d?[-/.](\d{4})", re.ASCII
)
_TOTALS = ("total", "grandtotal", "subtotal", "sum", "mean", "average")

Sample = tuple[str, int, str]
"""A watershed's id, a year and a site."""


def read_surveys(project: Project, layout: SurveyLayout, choices: Choices) -> Imported:
    report = ImportReport(warnings=list(layout.warnings))
    if not layout.years:
        layout.required("year", "the years of the surveys", "year")
    if "id" not in layout.roles:
        titles = listed(filter(None, layout.table.titles))
        problem = f"No column is titled id. {CHOOSE_IDS} The titles found are: {titles}."
        raise layout.table.sheet.error(problem)
    column = _required_values(layout)
    kind, title = KINDS[layout.roles[column]], layout.value_title or layout.table.titles[column]
    _check_columns(layout, report)
    if layout.years:
        years = {c: [year] * len(layout.table.rows) for c, year in layout.years.items()}
    else:
        layout = replace(layout, table=_dated_rows(layout, column, report))
        years = {column: _years(layout.table, layout.roles.index("year"))}
    table, where = layout.table, layout.table.sheet.where()
    values = _values(table, list(years), title, kind, report)
    project, ids = read_ids(project, layout, choices, report, sample=True)
    project = _with_details(project, layout, ids, report)

    sites = ["" if cells.is_blank(site) else site for site in table.names(layout.column("site"))]
    for what, names in (("site", sites), ("watershed", ids)):
        sums = {name for name in set(names) if name and cells.loose_key(name) in _TOTALS}
        if totals := [row for row, name in zip(table.rows, names, strict=True) if name in sums]:
            report.warnings.append(
                f"{table.sheet.where_rows(totals)}: This is read as a {what}. If it is a total or "
                "a mean of other rows, delete it."
            )
    found: dict[str, list[SurveyRecord]] = defaultdict(list)
    samples: dict[Sample, list[int]] = defaultdict(list)
    for c in years:
        for row, each, year, value, site in zip(
            table.rows, ids, years[c], values[c], sites, strict=True
        ):
            if each is not None and value is not None:
                found[each].append(SurveyRecord(year, value, site))
                # Sites are samples, but counts of a whole watershed may be parts to be added.
                samples[each, year, "" if kind == "adults" else site].append(row)
    if not found:
        raise table.sheet.error(
            f"No watershed of the project has a value under {title}. A survey that found no fish "
            "is a 0.",
            column=column,
        )
    is_named = kind == "catch_rate" and cells.loose_key(title) != "catchrate"
    unit = title if is_named else ""
    surveys = {each: Surveys(kind, in_order(records), unit) for each, records in found.items()}
    _note_repeats(layout, samples, report)
    one = "{records:,} records of {title} for 1 watershed, from {first} to {last}."
    many = "{records:,} records of {title} for {count} watersheds, from {first} to {last}."
    kept = [record.year for records in found.values() for record in records]
    said = plural(
        len(found), one, many, records=len(kept), title=title, first=min(kept), last=max(kept)
    )
    report.read.append(f"{where}: {said}")
    return Imported(_added(project, surveys, where, report), report)


def _required_values(layout: SurveyLayout) -> int:
    if columns := layout.columns(*KINDS):
        return columns[0]
    table = layout.table
    if not layout.candidates:
        raise table.sheet.error(
            "No column holds numbers of fish. Fill in one that is titled adults, adults_per_ha or "
            "catch_rate.",
            table.header,
        )
    raise table.sheet.error(
        "Which column holds the fish? Choose it in the import preview, or with --survey-column. "
        f"It could be: {listed((table.titles[c] for c in layout.candidates), most=60)}."
    )


def _check_columns(layout: SurveyLayout, report: ImportReport) -> None:
    table, sheet = layout.table, layout.table.sheet
    unused = [column for column in range(len(table.titles)) if not layout.is_used(column)]
    remedy = "Title the column count_sharing, or delete it and set the sharing after the import."
    cautions.refuse_unread_sharing(table, unused, remedy)
    cautions.note_hidden(table, filter(layout.is_used, range(len(table.titles))), report)
    width = len(sheet.rows[table.header])
    for row in table.rows if sheet.delimiter and len(table.titles) > width else ():
        if any(map(is_filled, sheet.rows[row][width:])):
            raise sheet.error(
                "The row has more cells than there are titles. Put quotation marks around a cell "
                "that holds the separator, as a decimal comma may.",
                row,
            )
    filled = (c for c in unused if table.titles[c] and any(map(is_filled, table.down(c))))
    if names := listed(table.titles[column] for column in filled):
        report.skipped.append(f"{sheet.where()}: These columns are not used: {names}.")


def _dated_rows(layout: SurveyLayout, column: int, report: ImportReport) -> InputTable:
    """A row with no year is no survey: it may be a total, a heading or the titles again."""
    table, sheet, year = layout.table, layout.table.sheet, layout.roles.index("year")
    kept, undated = [], []
    for row, when, value in zip(table.rows, table.down(year), table.down(column), strict=True):
        if not (cells.is_blank(when) or when == sheet.cell(table.header, year)):
            kept.append(row)
            continue
        for marked in layout.columns("count_sharing"):
            cautions.refuse_restriction(sheet, row, marked, "Give the row its year.")
        if is_number(value):
            undated.append(row)
        elif not cells.is_blank(value) and cells.name(value) != table.titles[column]:
            raise sheet.error(
                f"The column seems to change here, from {table.titles[column]} to "
                f"{cells.quoted(value)}. Choose a column that holds one thing, or delete the row.",
                row,
                column,
            )
    if undated:
        report.warnings.append(
            f"{sheet.where_rows(undated)}: There is a value but no year, so it is left out. "
            "If it is a survey, give its year."
        )
    if not kept:
        raise sheet.error("There are no rows with a year. Fill some in.", table.header, year)
    return replace(table, rows=tuple(kept))


@cache
def _year(text: str) -> int:
    """A year, or a date with its year in four digits."""
    if not (found := _YEAR.fullmatch(text)):
        raise InputError(f"{cells.quoted(text)} is not a year. Give one year, such as 2020.")
    return survey_year(float(found[1] or found[2] or found[3]))


def _years(table: InputTable, column: int) -> list[int]:
    years: list[int] = []
    try:
        for text in table.texts(column):
            years.append(_year(text))
    except InputError as error:
        raise table.error(error, len(years), column) from None
    return years


def _values(
    table: InputTable, columns: list[int], title: str, kind: SurveyKind, report: ImportReport
) -> dict[int, Numbers]:
    where = table.sheet.where(column=columns[0] if len(columns) == 1 else None)
    written = table.numbers(columns, counts=columns if kind == "adults" else [])
    stated = units.split_title(title)[1]
    change = (kind == "adults_per_ha" and units.conversion(stated, "fish/ha")) or units.SAME
    if change != units.SAME:
        report.notes.append(f"{where}: {title} is converted from {stated} to fish/ha.")
    if codes := {v for each in written.values() for v in each if v and v < 0 and is_code(v)}:
        report.notes.append(f"{where}: In {title}, the code {min(codes):g} is read as no value.")

    def checked(value: float | None, index: int, column: int) -> float | None:
        if value is None or value in codes:
            return None
        if value < 0:
            problem = "A survey's value cannot be below 0. Leave it empty if there was no survey."
            raise table.error(problem, index, column)
        if isinstance(value, cells.Percent) and kind != "catch_rate":
            raise table.error("This is a percentage, and the column takes fish.", index, column)
        return float(value) * change.factor

    found = {c: [checked(v, index, c) for index, v in enumerate(written[c])] for c in columns}
    if empty := sum(each.count(None) for each in found.values()):
        part = "row" if len(columns) == 1 else "cell"
        one = f"1 {part} has no value, and is left out."
        many = f"{{count}} {part}s have no value, and are left out."
        said = plural(empty, one, many)
        report.skipped.append(f"{where}: {said} A survey that found no fish is a 0.")
    if place := table.assumed_point(columns):
        report.assumed_point = True
        report.warnings.append(
            f"{table.sheet.where(*place)}: The point is read as a decimal point. If it separates "
            "thousands, remove it."
        )
    return found


def _with_details(
    project: Project, layout: SurveyLayout, ids: Ids, report: ImportReport
) -> Project:
    """Names, references and sharing. One restricted row restricts all of a watershed's counts."""
    table, column = layout.table, layout.column("count_sharing")
    unnamed = {watershed.id for watershed in project.watersheds if not watershed.name}
    project = read_names(
        project, layout, [each if each in unnamed else None for each in ids], report
    )
    if layout.columns(*DETAILS):
        roles = tuple(role if role in DETAILS else IGNORE for role in layout.roles)
        project = read_details(project, replace(layout, roles=roles), ids, report)
    if column is None:
        return project
    levels = {watershed.id: watershed.count_sharing for watershed in project.watersheds}
    for each, word, row in zip(ids, table.names(column), table.rows, strict=True):
        if each is not None:
            level = SHARING.read(word, table.sheet, row, column)
            levels[each] = most_restricted([levels[each], level])
    marked = [changed(w, count_sharing=levels[w.id]) for w in project.watersheds]
    return edits.put_watersheds(project, marked)


def _note_repeats(
    layout: SurveyLayout, samples: dict[Sample, list[int]], report: ImportReport
) -> None:
    """Rows that other words tell apart may be two creeks of one name, or two species."""
    table, repeated = layout.table, {key: rows for key, rows in samples.items() if len(rows) > 1}
    if not repeated:
        return

    def tells_apart(column: int) -> bool:
        groups = ({table.sheet.cell(row, column) for row in rows} for rows in repeated.values())
        words = (
            [c for c in g if not (cells.is_blank(c) or is_number(c))] for g in groups if len(g) > 1
        )
        return any(len(each) > 1 for each in words)

    unused = (c for c, title in enumerate(table.titles) if title and not layout.is_used(c))
    places = listed(dict.fromkeys(each for each, _, _ in repeated))
    said = f"{table.sheet.where()}: A year's value is the mean of its rows, and not their sum."
    if differing := listed(table.titles[column] for column in unused if tells_apart(column)):
        report.warnings.append(
            f"{said} Some of those rows differ in {differing}. If they are different places, "
            f"species or methods, give them different ids. This concerns {places}."
        )
    else:
        report.notes.append(f"{said} Check that this is right for {places}.")


def _added(
    project: Project, surveys: dict[str, Surveys], where: str, report: ImportReport
) -> Project:
    watersheds, corrected = [], []
    for old in (watershed for watershed in project.watersheds if watershed.id in surveys):
        _require_alike(old, surveys[old.id])
        new = with_records(old, surveys[old.id])
        watersheds.append(new)
        if (
            old.surveys
            and new.surveys
            and Counter(old.surveys.records) - Counter(new.surveys.records)
        ):
            corrected.append(old.label)
    if corrected:
        report.warnings.append(
            f"{where}: Earlier records of the same year and site are replaced in "
            f"{listed(corrected)}."
        )
    return edits.put_watersheds(project, watersheds)


def _require_alike(watershed: Watershed, new: Surveys) -> None:
    old = watershed.surveys
    if old and (
        old.kind != new.kind or len({cells.loose_key(s.unit) for s in (old, new)} - {""}) > 1
    ):
        raise InputError(
            f"The surveys of {watershed.label} are in {unit_name(old)}, and these are in "
            f"{unit_name(new)}. A watershed's records are of one kind. If the two are the same, "
            "choose that kind above the column in the import preview, or give it the same title. "
            "If not, first delete the records on the Surveys page."
        )
