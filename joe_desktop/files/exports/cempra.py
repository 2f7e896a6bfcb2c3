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
from joe_desktop.files.exports.text import writable
from joe_desktop.files.tables import is_blank, key
from joe_desktop.model import CATEGORIES, Project, Stressor, Surface
from joe_desktop.model.base import require_within_limit
from joe_desktop.model.evidence import ROOM_WORDS
from joe_desktop.model.stressor import Doses

MAIN = ("Stressors", "Stressor_cat", "Interaction", "Linked", "Stress_Scale", "Function",
        "Life_stages", "Parameters", "Units", "Model", "Category", "Holder", "Notes",
        "Sharing")  # fmt: skip
CURVE = ("Mean System Capacity (%)", "SD", "low.limit", "up.limit")
MAGNITUDE = ("HUC_ID", "NAME", "Stressor", "Stressor_cat", "Mean", "SD", "Distribution",
             "Low_Limit", "Up_Limit", "Comments")  # fmt: skip
SHEET_NAME_LENGTH = 31

Row = Sequence[str | float | None]


def write_pair(
    project: Project, response: Path, magnitude: Path, notice: str, progress: Progress = None
) -> None:
    """Neither file is replaced until both have been written."""
    project = fitted(project)
    names = _distinct({stressor.id: stressor.name for stressor in project.stressors})
    count = sum(len(source.doses) for s in project.stressors for source in s.sources)
    require_within_limit(count + len(project.watersheds), MAX_ROWS - 1, "rows for one worksheet")
    with atomic_write(response) as first, atomic_write(magnitude) as second:
        with workbook(first, "Stressor responses", notice) as book:
            _responses(book, project, names)
        with workbook(second, "Stressor magnitudes", notice) as book:
            doses = (d for s in project.stressors for x in s.sources for d in x.doses.values())
            marked = any(dose.comment and dose.comment_sharing != ROOM_WORDS for dose in doses)
            titles = (*MAGNITUDE, "Comment sharing") if marked else MAGNITUDE
            rows = (row[: len(titles)] for row in _magnitudes(project, names, progress))
            _sheet(book, "Magnitudes", titles, rows)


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


def _responses(book: Workbook, project: Project, names: dict[str, str]) -> None:
    sides = {side for s in project.surfaces for side in (s.row_stressor, s.column_stressor)}
    # Values with no curve need no row, unless the row says how to read them.
    listed = [s for s in project.stressors if s.curve or s.id in sides or _is_additive(s)]
    listed = listed or list(project.stressors)
    wanted = {s.id: re.sub("(?i)^mint_", "MInt-", _sheet_name(names[s.id])) for s in listed}
    for surface in project.surfaces:
        wanted[surface.id] = _sheet_name(f"MInt_{surface.name.removeprefix('MInt_')}")
    sheets = _distinct(wanted, ("Main", "History"), SHEET_NAME_LENGTH)
    renamed = any(sheets[s.id] != names[s.id] for s in listed)
    rows = [[*row, sheets[s.id] if renamed else None] for s, row in _main(project, listed, names)]
    _sheet(book, "Main", (*MAIN, "Sheet") if renamed else MAIN, rows)
    for stressor in listed:
        points = stressor.curve.points if stressor.curve else ()
        table = ([p.dose, *map(_percent, (p.mean, p.sd, p.low, p.high))] for p in points)
        _sheet(book, sheets[stressor.id], (names[stressor.id], *CURVE), table)
    for surface in project.surfaces:
        sheet = book.create_sheet(sheets[surface.id])
        for row in _surface(surface, names):
            plain_row(sheet, row)


def _is_additive(stressor: Stressor) -> bool:
    return stressor.combine == "mortality"


def _model(item: Stressor | Surface) -> str:
    return "Population Model" if item.population_only else "All" if item.parameter else "Joe Model"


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
            curve.scale if curve else "linear",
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


def _sources(project: Project, names: dict[str, str]) -> Iterator[tuple[str, str, Doses]]:
    """The `Stressor` and `Stressor_cat` of each set of values."""
    everything = [*names.values(), *(p.name for s in project.stressors for p in s.parts)]
    uses = Counter(map(key, everything))
    for stressor in project.stressors:
        name = names[stressor.id]
        parts = _distinct({part.id: part.name or "Part" for part in stressor.parts}, [name])
        # CEMPRA reads a mortality's parts by their own names, which must then be no one else's.
        by_name = _is_additive(stressor) and all(uses[key(p)] == 1 for p in parts.values())
        for part in stressor.parts:
            own = parts[part.id]
            if not by_name and key(own) in map(key, names.values()):
                own = f"{name}: {own}"
            yield (own, name, part.doses) if by_name else (name, own, part.doses)
        if not stressor.parts:
            yield name, name, stressor.doses


def _magnitudes(project: Project, names: dict[str, str], progress: Progress) -> Iterator[Row]:
    sources = list(_sources(project, names))
    for index, watershed in enumerate(project.watersheds):
        if progress:
            progress(index / len(project.watersheds))
        place = (watershed.id, watershed.name)
        found = [(name, cat, d) for name, cat, doses in sources if (d := doses.get(watershed.id))]
        for name, cat, d in found:
            comment = (d.comment, d.comment_sharing if d.comment else None)
            yield [*place, name, cat, d.mean, d.sd, d.distribution, d.low, d.high, *comment]
        if sources and not found:
            # A blank value keeps the watershed in the table.
            yield [*place, *sources[0][:2]]
