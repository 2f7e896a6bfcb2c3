"""The values of a long or a wide table, as one series for each stressor or part."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from joe_desktop.files.imports.matching import Names
from joe_desktop.files.imports.tables.layout import Layout
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import (
    VALUES,
    VALUES_SD,
    mean_subject,
    sd_subject,
    units_subject,
)
from joe_desktop.files.imports.tables.watersheds import Ids
from joe_desktop.files.tables import cells
from joe_desktop.model import Project, Stressor
from joe_desktop.model.base import MAX_STRESSORS

DOSE_ROLES = ("mean", "sd", "distribution", "low", "high", "comment", "comment_sharing", "units")


@dataclass(frozen=True)
class DoseSeries:
    name: str
    """The file's name for the stressor."""
    stressor: Stressor | None
    """None if the project has no such stressor."""
    part: str
    rows: Sequence[int]
    """Counted among the table's rows."""
    columns: dict[str, int]
    """By role; `mean` is always there."""
    workbook_category: str = ""
    units: str = ""
    """As the file states them, for every row that has none of its own."""


def wide_series(layout: Layout, targets: Targets) -> list[DoseSeries]:
    table = layout.table
    columns = {column: {"mean": column} for column in layout.columns(VALUES)}
    by_title = Names((table.titles[column], column) for column in columns)
    by_target = {found: c for c in columns if (found := _target_id(targets, table.titles[c]))}
    by_subject = Names((mean_subject(table.titles[column]), column) for column in columns)
    names = {column: table.titles[column] for column in columns}
    for column in layout.columns(VALUES_SD):
        subject = sd_subject(table.titles[column])
        owner = (
            by_title.get(subject)
            if subject
            else max((c for c in columns if c < column), default=None)
        )
        if owner is None and subject:
            owner = by_target.get(_target_id(targets, subject))
        if owner is None and subject:
            # Only beside "Flow SD" is "Flow mean" surely Flow, and not a stressor of its own.
            owner = by_subject.get(subject)
            if owner is not None and not targets.get(names[owner]):
                names[owner] = subject
        if owner is None and not any(table.texts(column)):
            continue
        if owner is None or "sd" in columns[owner]:
            raise table.sheet.error(
                "It is not clear which column of values these SDs belong to. Give this one the "
                "same title as that column, followed by SD.",
                table.header,
                column,
            )
        columns[owner]["sd"] = column
    for column in layout.columns("units"):
        subject = units_subject(table.titles[column])
        owner = by_target.get(_target_id(targets, subject), by_title.get(subject))
        owner = owner if subject else max((c for c in columns if c < column), default=None)
        if owner is None or "units" in columns[owner]:
            problem = "It is not clear whose units these are. Put the stressor's name in the title."
            raise table.sheet.error(problem, table.header, column)
        columns[owner]["units"] = column
    plain = {_target_id(targets, title) for title in names.values() if not targets.units_in(title)}
    found_series = []
    for column, roles in columns.items():
        title = names[column]
        if not title:
            problem = "A column of values needs its stressor's name as a title."
            raise table.sheet.error(problem, table.header, column)
        stressor, part = targets.get(title) or (None, None)
        if targets.units_in(title) and _target_id(targets, title) in plain:
            # Beside "Flow" itself, "Flow (%)" is another measure.
            stressor, part = None, None
        rows = range(len(table.rows))
        stated = table.units.get(column) or targets.units_in(table.titles[column])
        found_series.append(
            DoseSeries(title, stressor, part.name if part else "", rows, roles, "", stated)
        )
    return found_series


def _target_id(targets: Targets, title: str) -> str:
    found = targets.get(title)
    return (found[1] or found[0]).id if found else ""


def long_series(project: Project, layout: Layout, ids: Ids, targets: Targets) -> list[DoseSeries]:
    table = layout.table
    column = layout.required("stressor", "the stressors' names", "Stressor")
    layout.required("mean", "the values", "Value or Mean")
    columns = {role: c for role in DOSE_ROLES if (c := layout.column(role)) is not None}
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    labels = zip(table.names(column), table.names(layout.column("part")), strict=True)
    for index, (name, label) in enumerate(labels):
        rows[name, "" if cells.is_blank(label) else label].append(index)
    if len({cells.key(name) for name, _ in rows}) > 50 * MAX_STRESSORS:
        raise table.sheet.error(f"The limit is {MAX_STRESSORS} stressors.", column=column)

    stated = table.units.get(columns["mean"]) or targets.units_in(table.titles[columns["mean"]])
    plain = {_target_id(targets, name) for name, _ in rows if not targets.units_in(name)}
    additive = [stressor for stressor in project.stressors if stressor.combine == "mortality"]
    wholes: dict[str, list[DoseSeries]] = defaultdict(list)
    for (name, label), indices in rows.items():
        if not name:
            problem = "The row names no stressor. Enter one on every row, or delete the row."
            raise table.error(problem, indices[0], column)
        stressor, part = targets.get(name) or (None, None)
        if targets.units_in(name) and _target_id(targets, name) in plain:
            stressor, part = None, None
        owner = _additive_owner(label, None if part else stressor, additive, targets)
        if owner:
            each = DoseSeries(owner.name, owner, name, indices, columns)
        elif part and (not label or name != part.name or _is_about(label, stressor, name)):
            each = DoseSeries(name, stressor, part.name, indices, columns)
        else:
            each = DoseSeries(name, None if part else stressor, "", indices, columns, label)
        each = replace(each, units=targets.units_in(name) or stated)
        wholes[each.stressor.id if each.stressor else cells.key(name)].append(each)
    return [each for group in wholes.values() for each in _with_parts(group, ids)]


def _is_about(label: str, stressor: Stressor | None, name: str) -> bool:
    own = (name, stressor.name, stressor.workbook_category) if stressor else (name,)
    return cells.key(label) in map(cells.key, own)


def _additive_owner(
    label: str, named: Stressor | None, additive: list[Stressor], targets: Targets
) -> Stressor | None:
    """The `Additive` stressor that a row's `Stressor_cat` names, unless the row is one itself."""
    if not label or (named and named.combine == "mortality"):
        return None
    if found := targets.get(label):
        return found[0] if found[1] is None and found[0].combine == "mortality" else None
    alike = [s for s in additive if cells.key(s.workbook_category) == cells.key(label)]
    return alike[0] if len(alike) == 1 and named is None else None


def _with_parts(group: list[DoseSeries], ids: Ids) -> list[DoseSeries]:
    """Rows of one stressor are its parts if a watershed has several with different labels."""
    stressor = group[0].stressor
    labels: dict[str | None, str] = {}
    repeated = any(
        labels.setdefault(ids[index], label) != label
        for each, label in ((each, cells.key(each.workbook_category)) for each in group)
        for index in each.rows
        if not each.part
    )
    known = Names((part.name, part) for part in stressor.parts) if stressor else Names([])

    def is_part(each: DoseSeries) -> bool:
        label = each.workbook_category
        additive = stressor is not None and stressor.combine == "mortality"
        own_label = not label or _is_about(label, stressor, each.name)
        return bool(known.get(label)) or (additive and not own_label)

    if not (repeated or any(each.part or is_part(each) for each in group)):
        return group
    return [
        replace(
            s, stressor=stressor, part=s.part or s.workbook_category or s.name, workbook_category=""
        )
        for s in group
    ]
