"""A project as CEMPRA's pair of workbooks: responses, and magnitudes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from joe_desktop.analysis.progress import Progress
from joe_desktop.files.atomic import atomic_write
from joe_desktop.files.exports.books import MAX_ROWS, fill, plain_row, workbook
from joe_desktop.files.exports.cempra_fit import fitted
from joe_desktop.files.exports.cempra_forms import linear_points, totals
from joe_desktop.files.exports.text import writable
from joe_desktop.files.imports.cempra.own_export import (
    FULL_NAME,
    PARTS_SHEET,
    SHEET_NAME_LENGTH,
    TOTAL,
    open_limit,
)
from joe_desktop.files.tables import is_blank, key
from joe_desktop.model import CATEGORIES, Dose, Project, Stressor, Surface
from joe_desktop.model.base import require_within_limit
from joe_desktop.model.evidence import ROOM_WORDS
from joe_desktop.model.stressor import Doses

MAIN = ("Stressors", "Stressor_cat", "Interaction", "Linked", "Stress_Scale", "Function",
        "Life_stages", "Parameters", "Units", "Model", "Category", "Holder", "Notes",
        "Sharing")  # fmt: skip
CURVE = ("Mean System Capacity (%)", "SD", "low.limit", "up.limit")
MAGNITUDE = ("HUC_ID", "NAME", "Stressor", "Stressor_cat", "Mean", "SD", "Distribution",
             "Low_Limit", "Up_Limit", "Comments")  # fmt: skip
_RESERVED = ("Main", "History")

Row = Sequence[str | float | None]


def write_pair(
    project: Project, response: Path, magnitude: Path, notice: str, progress: Progress = None
) -> None:
    """Neither file is replaced until both have been written."""
    project = fitted(project)
    names = _distinct({stressor.id: stressor.name for stressor in project.stressors})
    short = _short_names(names)
    count = sum(len(source.doses) for s in project.stressors for source in s.sources)
    require_within_limit(count + len(project.watersheds), MAX_ROWS - 1, "rows for one worksheet")
    with atomic_write(response) as first, atomic_write(magnitude) as second:
        with workbook(first, "Stressor responses", notice) as book:
            _responses(book, project, names, short)
        with workbook(second, "Stressor magnitudes", notice) as book:
            _magnitudes(book, project, names, short, progress)


def renamings(project: Project) -> Iterator[str]:
    """What to tell the person who exported, if CEMPRA will show other names."""
    names = _distinct({stressor.id: stressor.name for stressor in project.stressors})
    short = _short_names(names)
    if changed := [f"{names[i]} is {short[i]}" for i in names if names[i] != short[i]]:
        yield f"CEMPRA needs names that a worksheet can have, so there {'; '.join(changed)}."


def _short_names(names: dict[str, str]) -> dict[str, str]:
    """CEMPRA finds a curve only on a sheet that is named exactly as its stressor."""
    legal = {i: re.sub("(?i)^mint_", "MInt-", _sheet_name(name)) for i, name in names.items()}
    # Names that need no change go first, so that they keep their own.
    order = sorted(legal, key=lambda i: _cut(legal[i], SHEET_NAME_LENGTH) != names[i])
    return _distinct({i: legal[i] for i in order}, _RESERVED, SHEET_NAME_LENGTH)


def _distinct(
    names: dict[str, str], taken: Iterable[str] = (), longest: int = 1_000
) -> dict[str, str]:
    """Workbooks are read without regard to case or spaces, and `NA` there is no name."""
    used, result = set(map(key, taken)), {}
    for item, name in names.items():
        name = writable(name).strip()
        candidate, number = _cut(name, longest), 1
        while key(candidate) in used or is_blank(candidate):
            number += 1
            candidate = f"{_cut(name, longest - 4)} {number}".strip()
        used.add(key(candidate))
        result[item] = candidate
    return result


def _cut(name: str, longest: int) -> str:
    """Excel counts in UTF-16, and refuses an apostrophe at the end of a sheet's name."""
    short = name.encode("utf-16-le")[: 2 * longest].decode("utf-16-le", errors="ignore")
    return short if short == name else short.rstrip("' ")


def _sheet_name(name: str) -> str:
    return re.sub(r"[\[\]:*?/\\\n\t]|^'|'$", "_", name)


def _sheet(book: Workbook, name: str, titles: Sequence[str], rows: Iterable[Row]) -> None:
    sheet: Any = book.create_sheet(name)
    header = [fill(WriteOnlyCell(sheet), title) for title in titles]
    for index, cell in enumerate(header, 1):
        cell.font = Font(name="Calibri", size=11, bold=True)
        wide = index == 1 or titles[index - 1] in ("NAME", "Stressor", "Stressor_cat", CURVE[0])
        sheet.column_dimensions[get_column_letter(index)].width = 28 if wide else 14
    sheet.freeze_panes = "A2"
    sheet.append(header)
    for row in rows:
        plain_row(sheet, row)


def _percent(share: float) -> float:
    return float(f"{share * 100:.15g}")


def _responses(
    book: Workbook, project: Project, names: dict[str, str], short: dict[str, str]
) -> None:
    sides = {side for s in project.surfaces for side in (s.row_stressor, s.column_stressor)}
    # Values with no curve need no row, unless the row says how to read them.
    listed = [s for s in project.stressors if s.curve or s.id in sides or _is_additive(s)]
    listed = listed or list(project.stressors)
    logs = {s.id: "log" for s in listed if s.curve and s.curve.scale == "log"}
    renamed = {s.id: names[s.id] for s in listed if names[s.id] != short[s.id]}
    ours = {title: cells for title, cells in (("Drawn_Scale", logs), (FULL_NAME, renamed)) if cells}
    rows = (
        [*row, *(cells.get(stressor.id) for cells in ours.values())]
        for stressor, row in _main(project, listed, short)
    )
    _sheet(book, "Main", (*MAIN, *ours), rows)
    for stressor in listed:
        points = linear_points(stressor.curve) if stressor.curve else ()
        table = ([p.dose, *map(_percent, (p.mean, p.sd, p.low, p.high))] for p in points)
        _sheet(book, short[stressor.id], (short[stressor.id], *CURVE), table)
    wanted = {s.id: _sheet_name(f"MInt_{s.name.removeprefix('MInt_')}") for s in project.surfaces}
    sheets = _distinct(wanted, short.values(), SHEET_NAME_LENGTH)
    for surface in project.surfaces:
        sheet = book.create_sheet(sheets[surface.id])
        for row in _surface(surface, short):
            plain_row(sheet, row)


def _is_additive(stressor: Stressor) -> bool:
    return stressor.combine == "mortality"


def _model(item: Stressor | Surface) -> str:
    if item.population_only:
        return "Population Model"
    kept_off_rates = isinstance(item, Stressor) and item.rates_settled and not item.acts_on
    return "All" if item.parameter and not kept_off_rates else "Joe Model"


def _main(
    project: Project, listed: list[Stressor], names: dict[str, str]
) -> Iterator[tuple[Stressor, Row]]:
    linked = _distinct({group.id: group.name or "Group" for group in project.groups})
    group_of = {member: group for group in project.groups for member in group.members}
    for stressor in listed:
        group, curve = group_of.get(stressor.id), stressor.curve
        alone = "Additive" if _is_additive(stressor) else "NA"
        row = [
            names[stressor.id],
            stressor.workbook_category or names[stressor.id],
            group.kind.capitalize() if group else alone,
            linked[group.id] if group else "NA",
            "linear",
            curve.shape if curve else "continuous",
            stressor.life_stage or "adult",
            stressor.parameter,
            stressor.units,
            _model(stressor),
            CATEGORIES[stressor.category],
            stressor.holder,
            stressor.notes,
            stressor.sharing,
        ]
        yield stressor, row


def _surface(surface: Surface, names: dict[str, str]) -> Iterator[Row]:
    yield ["Matrix Name", surface.name, "Life_stages", surface.life_stage or "adult"]
    yield ["Columns", names[surface.column_stressor], "Parameters", surface.parameter]
    yield ["Rows", names[surface.row_stressor], "Model", _model(surface)]
    yield [
        "Main Effect",
        "Included" if surface.replaces else "Excluded",
        "Sharing",
        surface.sharing,
    ]
    grids = (surface.mean, surface.sd, surface.low, surface.high)
    for title, grid in zip(CURVE, grids, strict=True):
        yield []
        yield [None, title, *surface.column_doses]
        for dose, row in zip(surface.row_doses, grid, strict=True):
            yield [None, dose, *map(_percent, row)]


def _parts(project: Project, names: dict[str, str]) -> Iterator[tuple[str, str, str, Doses]]:
    """Each part's stressor, its `Stressor` and `Stressor_cat`, and its values."""
    everything = [*names.values(), *(p.name for s in project.stressors for p in s.parts)]
    uses = Counter(map(key, everything))
    for stressor in project.stressors:
        name = names[stressor.id]
        parts = _distinct({part.id: part.name or "Part" for part in stressor.parts}, [name])
        # A mortality's parts go by their own names, which must then be no one else's.
        by_name = _is_additive(stressor) and all(uses[key(p)] == 1 for p in parts.values())
        for part in stressor.parts:
            own = parts[part.id]
            if not by_name and key(own) in map(key, names.values()):
                own = f"{name}: {own}"
            label, category = (own, name) if by_name else (name, own)
            yield stressor.id, label, category, part.doses


def _magnitudes(
    book: Workbook,
    project: Project,
    names: dict[str, str],
    short: dict[str, str],
    progress: Progress,
) -> None:
    """CEMPRA does not combine parts as we do, so the first sheet, which it reads, has totals."""
    doses = (d for s in project.stressors for x in s.sources for d in x.doses.values())
    marked = any(dose.comment and dose.comment_sharing != ROOM_WORDS for dose in doses)
    titles = (*MAGNITUDE, "Comment sharing") if marked else MAGNITUDE
    values = {s.id: totals(project, s) if s.parts else s.doses for s in project.stressors}
    parts = list(_parts(project, names))

    def whole_rows() -> Iterator[Row]:
        for index, watershed in enumerate(project.watersheds):
            if progress:
                progress(index / len(project.watersheds))
            found = {i: dose for i in values if (dose := values[i].get(watershed.id))}
            # A blank value keeps a watershed that has none in the table.
            for i in found or list(values)[:1]:
                row = [watershed.id, watershed.name, short[i], short[i], *_cells(found.get(i))]
                yield [*row[: len(titles)], names[i] if names[i] != short[i] else None]

    def part_rows() -> Iterator[Row]:
        for watershed in project.watersheds:
            for i, label, category, own in parts:
                if dose := own.get(watershed.id):
                    row = [watershed.id, watershed.name, label, category, *_cells(dose)]
                    total = values[i][watershed.id]
                    yield [*row[: len(titles)], short[i], total.mean, total.sd]

    _sheet(book, "Magnitudes", titles if names == short else (*titles, FULL_NAME), whole_rows())
    if parts:
        _sheet(book, PARTS_SHEET, (*titles, *TOTAL), part_rows())


def _cells(dose: Dose | None) -> Row:
    """From `Mean` to `Comment sharing`."""
    if dose is None:
        return [None] * 7
    far = open_limit(dose.mean, dose.sd)
    floor = 0.0 if dose.distribution == "lognormal" else -far
    limits = floor if dose.low is None else dose.low, far if dose.high is None else dose.high
    comment = dose.comment, dose.comment_sharing if dose.comment else None
    return [dose.mean, dose.sd, dose.distribution, *limits, *comment]
