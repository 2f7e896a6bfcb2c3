"""Putting a table's values into the baseline, or into a scenario.

An empty cell leaves the project's value. With no SD column its SD stays too, and so do its limits
if they hold the new value. Each further table that is sent to a scenario is one more climate model.
"""

from collections import defaultdict
from dataclasses import dataclass
from dataclasses import replace as copy_with
from pathlib import PurePath

from joe_desktop.files.imports.cempra.categories import guess_category
from joe_desktop.files.imports.matching import Names
from joe_desktop.files.imports.report import CHOOSE_IDS, Choices, ImportReport, listed
from joe_desktop.files.imports.tables import remarks
from joe_desktop.files.imports.tables.doses import DoseReader, inheriting
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.series import DoseSeries, long_series, wide_series
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.watersheds import Ids
from joe_desktop.files.tables import InputTable, cells
from joe_desktop.model import (
    Dose,
    InputError,
    Part,
    Project,
    Replacement,
    Scenario,
    Stressor,
    edits,
    new_id,
    replace,
)
from joe_desktop.model.base import MAX_STRESSORS
from joe_desktop.model.stressor import Doses
from joe_desktop.wording.translation import plural, tr

BASELINE_WORDS = ("", "baseline", "base", "current")


@dataclass
class _Given:
    """One stressor's values, by part ("" for the whole) and watershed. None is an empty cell."""

    stressor: Stressor
    is_new: bool
    doses: dict[str, dict[str, Dose | None]]


def read_values(
    project: Project, layout: Layout, ids: Ids, choices: Choices, report: ImportReport
) -> Project:
    table = layout.table
    split = _by_scenario(layout, ids, choices)
    if "" not in split and not any(s.doses for each in project.stressors for s in each.sources):
        report.warnings.append(
            f"{table.sheet.where()}: The baseline has no values, since all of these go to "
            f"{listed(split)}. In a column titled Scenario, mark today's rows Baseline."
        )
    for scenario, chosen in split.items():
        targets = Targets(project, choices.names)
        long = layout.shape == "long"
        series = (
            long_series(project, layout, chosen, targets) if long else wide_series(layout, targets)
        )
        if not scenario:
            _require_few_enough(project, series, chosen, table)
        reader = DoseReader(table, series, choices.differences)
        given = _gather(project, reader, chosen, report)
        count = sum(d is not None for g in given for ds in g.doses.values() for d in ds.values())
        where = table.sheet.where()
        sizes = _sizes(count, len(given), len(set(filter(None, chosen))))
        read = tr("{sizes}, for the scenario {scenario}.") if scenario else "{sizes}."
        report.read.append(f"{where}: {read.format(sizes=sizes, scenario=scenario)}")
        remarks.on_reading(reader, report)
        for each in given:
            means = [dose.mean for doses in each.doses.values() for dose in doses.values() if dose]
            stated = each.stressor.id in reader.stated
            if doubt := remarks.doubt_of_units(each.stressor, means, stated):
                report.warnings.append(f"{where}: {doubt}")
        new = [each.stressor for each in given if each.is_new]
        served = {each.stressor.id for each in given}
        remarks.on_unknown_names(project, new, served, bool(scenario), where, report)
        _remark_on_blanks(given, bool(scenario), where, report)
        if scenario:
            project = _into_scenario(project, given, scenario, table, report)
        else:
            project = _into_baseline(project, given, table, report)
            remarks.on_values(project, served, where, report)
    return project


def _sizes(values: int, stressors: int, watersheds: int) -> str:
    return tr("{values} of {stressors} in {watersheds}").format(
        values=plural(values, "{count} value", "{count} values"),
        stressors=plural(stressors, "{count} stressor", "{count} stressors"),
        watersheds=plural(watersheds, "{count} watershed", "{count} watersheds"),
    )


def _by_scenario(layout: Layout, ids: Ids, choices: Choices) -> dict[str, Ids]:
    """A column titled Scenario splits the table. The baseline's rows come first."""
    if layout.column("scenario") is None:
        return {choices.scenario: ids}
    spellings = dict.fromkeys(BASELINE_WORDS, "")
    names = [
        "" if cells.is_blank(name) else spellings.setdefault(cells.key(name), name)
        for name in layout.table.names(layout.column("scenario"))
    ]
    distinct = sorted(dict.fromkeys(names), key=bool)
    if len(distinct) == 1:
        return {choices.scenario: ids}
    if len(distinct) > MAX_STRESSORS:
        raise layout.table.sheet.error(f"The limit is {MAX_STRESSORS} scenarios in one table.")
    return {
        scenario or choices.scenario: [
            each if name == scenario else None for each, name in zip(ids, names, strict=True)
        ]
        for scenario in distinct
    }


def _require_few_enough(
    project: Project, series: list[DoseSeries], ids: Ids, table: InputTable
) -> None:
    new = {cells.key(s.name) for s in series if not s.stressor and any(ids[i] for i in s.rows)}
    if (total := len(project.stressors) + len(new)) > MAX_STRESSORS:
        raise table.sheet.error(
            f"That makes {total:,} stressors; the limit is {MAX_STRESSORS}. "
            "Leave out those that are not needed."
        )


def _gather(project: Project, reader: DoseReader, ids: Ids, report: ImportReport) -> list[_Given]:
    table = reader.table
    given: dict[str, _Given] = {}
    places: dict[tuple[str, str], dict[str, tuple[int, int]]] = defaultdict(dict)
    taken = set(project.ids)
    repeats = []
    for series in reader.series:
        rows = [index for index in series.rows if ids[index]]
        if not rows:
            continue
        whole = series.stressor.id if series.stressor else cells.key(series.name)
        if whole not in given:
            stressor = series.stressor or _new_stressor(series, taken)
            if not (stressor.units or stressor.curves):
                stressor = replace(stressor, units=reader.first_units(series))
            given[whole] = _Given(stressor, series.stressor is None, {})
        stressor = given[whole].stressor
        part, old = _part(given[whole], series.part)
        doses, first = given[whole].doses.setdefault(part, {}), places[whole, part]
        column = series.columns["mean"]
        for index, dose in reader.doses(copy_with(series, rows=rows)):
            watershed = ids[index] or ""
            if dose and watershed in old:
                dose = inheriting(dose, old[watershed], series)
            earlier = doses.get(watershed)
            if earlier is None:
                doses[watershed], first[watershed] = dose, (table.rows[index], column)
            elif dose and replace(dose, comment="") != replace(earlier, comment=""):
                other = table.sheet.where(*first[watershed]).rpartition(", ")[2]
                problem = (
                    f"{stressor.name}{f' ({part})' if part else ''} in watershed {watershed} is "
                    f"also given in {other}, and the two differ ({_shown(earlier)} and "
                    f"{_shown(dose)}). Delete or correct one."
                )
                if first[watershed][1] == column:
                    problem += f" If they are different watersheds: {CHOOSE_IDS}"
                raise table.error(problem, index, column)
            elif dose:
                repeats.append(table.rows[index])
    if repeats:
        where = table.sheet.where_rows(sorted(set(repeats)))
        report.skipped.append(f"{where}: A value is repeated, and counts once.")
    return list(given.values())


def _shown(dose: Dose) -> str:
    return f"{dose.mean:.10g} with SD {dose.sd:g}" if dose.sd else f"{dose.mean:.10g}"


def _new_stressor(series: DoseSeries, taken: set[str]) -> Stressor:
    stressor_id = new_id(series.name, taken)
    taken.add(stressor_id)
    category = guess_category(series.name)
    return Stressor(
        stressor_id, series.name, category=category, workbook_category=series.workbook_category
    )


def _part(given: _Given, name: str) -> tuple[str, Doses]:
    """A part's name as it is already spelled, and the project's values for it."""
    if not name:
        return "", given.stressor.doses
    if part := Names((part.name, part) for part in given.stressor.parts).get(name):
        return part.name, part.doses
    return Names((part, part) for part in given.doses if part).get(name) or name, {}


def _filled(doses: dict[str, Dose | None]) -> Doses:
    return {watershed: dose for watershed, dose in doses.items() if dose is not None}


def _remark_on_blanks(
    given: list[_Given], scenario: bool, where: str, report: ImportReport
) -> None:
    missing: dict[str, int] = {}
    kept = 0
    for each in given:
        for part, doses in each.doses.items():
            old = _part(each, part)[1]
            empty = [watershed for watershed, dose in doses.items() if dose is None]
            count = sum(watershed not in old for watershed in empty)
            kept += len(empty) - count
            missing[each.stressor.name] = missing.get(each.stressor.name, 0) + count
    if total := sum(missing.values()):
        counts = listed(f"{name} ({count})" for name, count in missing.items() if count)
        one = "{count} cell with no value, left out and never read as zero"
        many = "{count} cells with no value, left out and never read as zero"
        report.notes.append(f"{where}: {plural(total, one, many)}: {counts}.")
    if kept:
        if scenario:
            one = "For {count} empty cell, the baseline's value stays."
            many = "For {count} empty cells, the baseline's value stays."
        else:
            one = "For {count} empty cell, the project's value stays."
            many = "For {count} empty cells, the project's value stays."
        report.notes.append(f"{where}: {plural(kept, one, many)}")


def _remark_on_changes(given: list[_Given], table: InputTable, report: ImportReport) -> None:
    changed = 0
    for each in given:
        for part, doses in each.doses.items():
            old = _part(each, part)[1]
            changed += sum(old.get(w, dose) != dose for w, dose in _filled(doses).items())
    if changed:
        one = "This changes {count} value that the project already has."
        many = "This changes {count} values that the project already has."
        report.warnings.append(
            f"{table.sheet.where()}: {plural(changed, one, many)} To keep both, import the table "
            "as a scenario."
        )


def _into_baseline(
    project: Project, given: list[_Given], table: InputTable, report: ImportReport
) -> Project:
    _remark_on_changes(given, table, report)
    taken = {*project.ids, *(each.stressor.id for each in given)}
    for each in given:
        stressor = _reshaped(each, table, report)
        for name, doses in each.doses.items():
            if not name:
                stressor = replace(stressor, doses=stressor.doses | _filled(doses))
            elif not stressor.doses:
                part = next((part for part in stressor.parts if part.name == name), None)
                part = part or Part(new_id(f"{stressor.name}/{name}", taken), name)
                taken.add(part.id)
                part = replace(part, doses=part.doses | _filled(doses))
                stressor = replace(stressor, parts=edits.put(stressor.parts, part))
        project = edits.put_stressor(project, stressor)
    return project


def _reshaped(given: _Given, table: InputTable, report: ImportReport) -> Stressor:
    """A stressor has parts or values of its own. It changes over only if no value is lost."""
    stressor = given.stressor
    whole = _filled(given.doses.get("", {}))
    parts = {w for name, doses in given.doses.items() if name for w in _filled(doses)}
    if whole and parts:
        raise table.sheet.error(
            f"There are values for {stressor.name} as a whole and for its parts. "
            "Keep one or the other."
        )
    if not ((whole and stressor.parts) or (parts and stressor.doses)):
        return stressor
    held = {watershed for source in stressor.sources for watershed in source.doses}
    if not held <= (parts or whole.keys()):
        raise _other_shape(stressor, table)
    before, after = ("parts", "single values") if whole else ("single values", "parts")
    report.warnings.append(
        f"{table.sheet.where()}: The table's {after} replace the {before} of {stressor.name}."
    )
    return replace(stressor, parts=(), doses={})


def _other_shape(stressor: Stressor, table: InputTable) -> InputError:
    if not stressor.parts:
        return table.sheet.error(
            f"The table splits {stressor.name} into parts, but in the project it has one value a "
            "watershed. Give one value a watershed here too."
        )
    return table.sheet.error(
        f"In the project {stressor.name} has the parts {listed(p.name for p in stressor.parts)}. "
        f'Give values for those, under names such as "{stressor.name}: {stressor.parts[0].name}".'
    )


def _into_scenario(
    project: Project, given: list[_Given], name: str, table: InputTable, report: ImportReport
) -> Project:
    doses: dict[str, Doses] = {}
    for each in given:
        stressor = each.stressor
        sources = {p.name: p.id for p in stressor.parts} or {"": stressor.id}
        for part, values in each.doses.items():
            if each.is_new or not (filled := _filled(values)):
                continue
            if part not in sources:
                raise _other_shape(stressor, table)
            doses[sources[part]] = filled
    if not doses:
        raise table.sheet.error(
            "No value here is for a stressor of the project, so it cannot be a scenario. "
            "Import the baseline first, and check the stressors' names."
        )
    scenario = Names((s.name, s) for s in project.scenarios).get(name)
    scenario = scenario or Scenario(new_id(name, project.ids), name)
    sheet = table.sheet
    title = PurePath(sheet.file).stem + (f" ({sheet.name})" if sheet.name else "")
    others = tuple(other for other in scenario.replacements if other.name != title)
    if len(others) < len(scenario.replacements):
        report.warnings.append(f"{sheet.where()}: It replaces the table {title} of {name}.")
    if others:
        report.notes.append(
            f"{sheet.where()}: {name} now has {len(others) + 1} tables, which together give each "
            "value a mean and an SD."
        )
    scenario = replace(scenario, replacements=(*others, Replacement(title, doses)))
    return replace(project, scenarios=edits.put(project.scenarios, scenario))
