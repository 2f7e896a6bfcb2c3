"""CEMPRA's stressor-response workbook: curves, groups and surfaces."""

import re
from collections import defaultdict

from joe_desktop.files.imports import units
from joe_desktop.files.imports.cempra.categories import guess_category
from joe_desktop.files.imports.cempra.curves import STORED_SHARES, read_curve
from joe_desktop.files.imports.cempra.main_sheet import MainRow, read_entries
from joe_desktop.files.imports.cempra.own_export import SHEET_NAME_LENGTH, as_drawn
from joe_desktop.files.imports.cempra.surfaces import is_surface, read_surface
from joe_desktop.files.imports.matching import Names, nearest
from joe_desktop.files.imports.report import Choices, Imported, ImportReport, listed
from joe_desktop.files.tables import Book, InputTable, Sheet, cells
from joe_desktop.files.tables.table import filled_rows
from joe_desktop.model import (
    CATEGORIES,
    Curve,
    Group,
    Part,
    Project,
    Stressor,
    edits,
    new_id,
    replace,
)
from joe_desktop.model.edits.knowledge import borrow_curve
from joe_desktop.model.edits.safeguards import safeguarded
from joe_desktop.model.edits.species import aim_stressors
from joe_desktop.model.evidence import most_restricted
from joe_desktop.wording.species import aiming_notes
from joe_desktop.wording.translation import plural

_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\]")


def read_response(project: Project, book: Book, main: InputTable, choices: Choices) -> Imported:
    before, report = project, ImportReport()
    entries = read_entries(main, report)
    sheets = _curve_sheets(entries, book, main.sheet)
    existing = Names((stressor.name, stressor) for stressor in project.stressors)
    listed_names = {entry.name for entry in entries}
    taken = set(project.ids)
    stressors: list[Stressor] = []
    guessed, updated, changed = [], [], []
    for entry, sheet in zip(entries, sheets, strict=True):
        curve, stated = read_curve(sheet, entry.name, entry.shape, entry.scale, choices, report)
        if curve and entry.drawn_on_log:
            curve = as_drawn(curve)
        old = existing.get(entry.name)
        if old and old.name != entry.name and (old.name in listed_names or old.name in updated):
            old = None
        base = old or Stressor(new_id(entry.name, taken), entry.name)
        taken.add(base.id)
        if old and old.curves:
            updated.append(old.name)
        elif entry.category is None:
            base = replace(base, category=guess_category(entry.name))
            guessed.append(base)
        described = _described(replace(base, units=stated or base.units), entry, curve)
        if stated == STORED_SHARES and units.is_share(described.units):
            described = replace(described, units="proportion")
        stressors.append(described)
        if base.curves and base.curves != described.curves:
            changed.append(base.name)
        if stated and units.conversion(stated, described.units) not in (None, units.SAME):
            report.warnings.append(
                f"{sheet.where()}: The sheet gives the units {stated}, and Main gives "
                f"{described.units}. The curve is read in {described.units}; correct one of them."
            )
        doubt_units(base, described.units, book.name, report)

    project = replace(project, stressors=edits.put(project.stressors, *stressors))
    project = _with_groups(project, entries, stressors, main.sheet, report)
    project = _adopt_parts(project, book.name, report)
    others = [s for s in book.sheets if not any(s is used for used in (main.sheet, *sheets))]
    surfaces = [sheet for sheet in others if is_surface(sheet)]
    short = {s.id: e.sheet for e, s in zip(entries, stressors, strict=True) if e.sheet}
    unaimed = _with_surfaces(project, surfaces, short, choices, report)
    project = aim_stressors(unaimed, {stressor.id for stressor in stressors})
    report.warnings.extend(f"{book.name}: {note}" for note in aiming_notes(unaimed, project))
    project = safeguarded(before, project)

    read = [plural(sum(bool(s.curve) for s in stressors), "{count} curve", "{count} curves")]
    one, many = "{count} two-stressor surface", "{count} two-stressor surfaces"
    read += [plural(len(surfaces), one, many)] if surfaces else []
    report.read.append(f"{book.name}: {' and '.join(read)}.")
    _remark(book.name, stressors, guessed, changed, report)
    if unused := [
        s.name for s in others if not is_surface(s) and any(True for _ in filled_rows(s))
    ]:
        report.skipped.append(f"{book.name}: Main does not list these sheets: {listed(unused)}.")
    return Imported(project, report)


def doubt_units(old: Stressor, stated: str, file: str, report: ImportReport) -> None:
    """A new curve does not change the values that were there before it."""
    if not old.units or units.conversion(old.units, stated) == units.SAME:
        return
    if old.curve or old.views:
        report.warnings.append(
            f"{file}: The curve of {old.name} is in {stated}. Its views and its earlier curve were "
            f"drawn in {old.units}, and are not converted."
        )
    if any(source.doses for source in old.sources):
        report.warnings.append(
            f"{file}: The curve of {old.name} is in {stated}, but the project's values are in "
            f"{old.units}. Import the values again with their units, and they are converted."
        )


def _rounded(curve: Curve) -> tuple[object, ...]:
    """A curve that has been through a workbook may differ in its last digit, and is no new one."""
    figures = (f"{x:.12g}" for p in curve.points for x in (p.dose, p.mean, p.sd, p.low, p.high))
    return curve.shape, curve.scale, *figures


def _described(stressor: Stressor, entry: MainRow, curve: Curve | None) -> Stressor:
    """Values, evidence and the old curve stay, and an import never widens who may see a curve."""
    if curve and stressor.curve and _rounded(curve) == _rounded(stressor.curve):
        curve = stressor.curve
    return replace(
        borrow_curve(stressor, curve, ()) if curve else stressor,
        from_view=stressor.from_view,
        category=entry.category or stressor.category,
        combine="mortality" if entry.interaction == "additive" else "sum",
        population_only=entry.population_only,
        rates_settled=entry.joe_only or (stressor.rates_settled and bool(stressor.acts_on)),
        sharing=most_restricted([stressor.sharing, entry.sharing]),
        **entry.words,
    )


def _curve_sheets(entries: list[MainRow], book: Book, main: Sheet) -> list[Sheet]:
    others = [sheet for sheet in book.sheets if sheet is not main]
    by_name = Names((sheet.name, sheet) for sheet in others)
    by_title = Names((cells.name(s.cell(0, 0)), s) for s in others if not is_surface(s))
    owners: dict[str, MainRow] = {}
    found = []
    for entry in entries:
        forms = [_NOT_IN_SHEET_NAMES.sub(filler, entry.name) for filler in ("_", "", "-")]
        cut = (by_name.get(form[:SHEET_NAME_LENGTH]) for form in forms)
        titled = by_title.get(entry.name)
        # Copied sheets keep the old title, so a title counts only where the name cannot be one.
        fits = forms[0] == entry.name and len(entry.name) <= SHEET_NAME_LENGTH
        reserved = cells.key(entry.name) in ("main", "history")
        sheet = by_name.get(entry.sheet or entry.name)
        if sheet is None and not entry.sheet and (reserved or not fits):
            sheet = titled or next(filter(None, cut), None)
        if sheet is None:
            near = nearest(entry.name, [other.name for other in others])
            remedy = f'Rename the sheet "{near}" if it is that one' if near else "Add its sheet"
            raise main.error(
                f"There is no sheet named {cells.quoted(entry.sheet or entry.name)} for this "
                f"stressor's curve. {remedy}, or delete the row.",
                entry.row,
            )
        owner = owners.setdefault(sheet.name, entry)
        if owner is not entry and not entry.sheet:
            raise main.error(
                f"{owner.name} and {entry.name} both lead to the sheet {sheet.name}, since a "
                f"sheet's name is cut at {SHEET_NAME_LENGTH} characters. Shorten their names.",
                entry.row,
            )
        found.append(sheet)
    return found


def _with_groups(
    project: Project,
    entries: list[MainRow],
    stressors: list[Stressor],
    main: Sheet,
    report: ImportReport,
) -> Project:
    members: dict[tuple[str, str], list[tuple[MainRow, str]]] = defaultdict(list)
    for entry, stressor in zip(entries, stressors, strict=True):
        grouped = entry.interaction in ("minimum", "maximum")
        if grouped and entry.linked:
            members[cells.key(entry.linked), entry.interaction].append((entry, stressor.id))
        elif grouped or (entry.linked and not entry.interaction):
            report.warnings.append(
                f"{main.where(entry.row)}: {entry.name} counts on its own. To be in a group it "
                "needs both an Interaction (Minimum or Maximum) and a group's name under Linked."
            )
    imported = {stressor.id for stressor in stressors}
    groups = [
        replace(group, members=rest)
        for group in project.groups
        if (rest := tuple(member for member in group.members if member not in imported))
    ]
    project = replace(project, groups=tuple(groups))
    for (linked, kind), found in members.items():
        first = found[0][0]
        if len(found) == 1 and sum(name == linked for name, _ in members) == 1:
            report.warnings.append(
                f"{main.where(first.row)}: {first.name} is alone in the group {first.linked}, so "
                "it counts on its own. The members of a group have the same name under Linked."
            )
        if kind == "maximum" and (linked, "minimum") in members:
            report.warnings.append(
                f"{main.where(first.row)}: The group {first.linked} has both Minimum and Maximum "
                "rows. They are read as two groups."
            )
        group = Group(
            new_id(f"group {first.linked}", project.ids),
            first.linked,
            "minimum" if kind == "minimum" else "maximum",
            tuple(member for _, member in found),
        )
        project = replace(project, groups=(*project.groups, group))
    return project


def _adopt_parts(project: Project, file: str, report: ImportReport) -> Project:
    """Values that came before the curves could not be known for parts. Now they can."""
    for whole in project.stressors:
        if whole.combine != "mortality" or whole.parts or whole.doses:
            continue
        strays = [
            stray
            for stray in project.stressors
            if cells.key(stray.workbook_category) == cells.key(whole.name)
            and not (stray.curves or stray.parts or stray.evidence or stray.id == whole.id)
        ]
        if not strays:
            continue
        actions = project.actions
        for stray in strays:
            project = edits.remove_stressor(project, stray)
        # They keep their ids, so that actions and scenarios that name them still work.
        parts = tuple(Part(stray.id, stray.name, stray.doses) for stray in strays)
        project = edits.put_stressor(replace(project, actions=actions), replace(whole, parts=parts))
        names = listed(part.name for part in parts)
        report.notes.append(f"{file}: {names} are now the parts of {whole.name}.")
    return project


def _with_surfaces(
    project: Project,
    sheets: list[Sheet],
    short: dict[str, str],
    choices: Choices,
    report: ImportReport,
) -> Project:
    """Each takes the place of an earlier import's, but never of one from this same workbook."""
    stressors = Names(
        (name, s) for s in project.stressors for name in {s.name, short.get(s.id, s.name)}
    )
    earlier = {(s.name, s.row_stressor, s.column_stressor): s for s in project.surfaces}
    for sheet in sheets:
        surface = read_surface(sheet, stressors, choices, report)
        old = earlier.pop((surface.name, surface.row_stressor, surface.column_stressor), None)
        surface = replace(
            surface,
            id=old.id if old else new_id(surface.name, project.ids),
            sharing=most_restricted([(old or surface).sharing, surface.sharing]),
        )
        project = replace(project, surfaces=edits.put(project.surfaces, surface))
    return project


def _remark(
    file: str,
    stressors: list[Stressor],
    guessed: list[Stressor],
    changed: list[str],
    report: ImportReport,
) -> None:
    if changed:
        report.warnings.append(
            f"{file}: These curves replace the project's: {listed(changed)}. "
            "The old ones are kept under Views."
        )
    if left_out := [stressor.name for stressor in stressors if stressor.population_only]:
        report.notes.append(
            f"{file}: Marked for the population model, so not in system capacity: "
            f"{listed(left_out)}."
        )
    if guessed:
        guesses = [
            f"{label}: {listed(names)}."
            for category, label in CATEGORIES.items()
            if category != "habitat"
            and (names := [s.name for s in guessed if s.category == category])
        ]
        rest = "The rest are Habitat." if guesses else "All are Habitat."
        report.notes.append(
            f"{file}: Categories are not given, so they are guessed from the names. "
            + " ".join([*guesses, rest])
        )
