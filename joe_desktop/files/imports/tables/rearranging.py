"""Tables that must be rearranged to be read by row: one on its side, or several side by side.

Tables side by side are joined by id only if the ids' title repeats or an empty column parts them.
"""

from dataclasses import replace
from itertools import islice, pairwise, zip_longest

from joe_desktop.files.imports.tables import titles
from joe_desktop.files.imports.tables.targets import Targets
from joe_desktop.files.imports.tables.titles import LABELS
from joe_desktop.files.tables import InputTable, Sheet, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.sheet import Place, column_letters
from joe_desktop.files.tables.table import filled_rows, is_filled
from joe_desktop.model.base import MAX_STRESSORS

_MOST_TITLES = 10 * MAX_STRESSORS


def upright(sheet: Sheet, targets: Targets, told: bool) -> Sheet | None:
    """The sheet turned, if its stressors run down the first column and its watersheds across."""
    rows = list(islice(filled_rows(sheet), _MOST_TITLES + 1))
    if not 1 < len(rows) <= _MOST_TITLES:
        return None
    widths = {row: sum(map(is_filled, sheet.rows[row])) for row in rows[:20]}
    widest = max(widths.values())
    top = next(row for row, width in widths.items() if width >= min(max(widest - 1, 2), widest))
    below = [row for row in rows if row > top]
    left = min((_first_filled(sheet, row) for row in below), default=0)
    corner = cells.name(sheet.cell(top, left))
    across = [cells.name(cell) for cell in sheet.rows[top][left + 1 :] if is_filled(cell)]
    down = [cells.name(sheet.cell(row, left)) for row in below]
    if not told and not _is_on_its_side(corner, across, down, targets):
        return None
    kept = [sheet.rows[row] if row >= top else [] for row in range(len(sheet.rows))]
    turned: list[list[cells.Cell]] = [list(row) for row in zip_longest(*kept, fillvalue="")]
    if titles.role_of(corner)[0] not in LABELS:
        turned[left][top] = "" if "id" in (titles.role_of(word)[0] for word in down) else "id"
    return replace(
        sheet,
        rows=turned,
        hidden_rows=sheet.hidden_columns,
        hidden_columns=sheet.hidden_rows,
        origin=lambda place: (place[1], place[0]),
    )


def _first_filled(sheet: Sheet, row: int) -> int:
    return next(column for column, cell in enumerate(sheet.rows[row]) if is_filled(cell))


def _is_on_its_side(corner: str, across: list[str], down: list[str], targets: Targets) -> bool:
    def is_title(word: str) -> bool:
        return not is_number(word) and bool(targets.get(word) or titles.role_of(word)[0])

    words = [word for word in down if word]
    if not (across and words) or len(set(words)) < len(words):
        return False
    # Beside numbered watersheds, a column titled Mean holds their average.
    numbered = sum(any(map(str.isdigit, word)) for word in across) > 1
    asides = ("units", "comment", *["mean", "sd", "low", "high"] * numbered)
    if any(is_title(word) and titles.role_of(word)[0] not in asides for word in across[:200]):
        return False
    if any(map(is_number, words)):
        return False
    if titles.role_of(corner)[0] == "stressor":
        return True
    stressors, known = (sum(map(bool, map(test, words))) for test in (targets.get, is_title))
    # One stressor under three words is more likely one row of a long table.
    plain = stressors > 1 or not corner or titles.role_of(corner)[0] in LABELS
    coded = all(any(map(str.isdigit, word)) for word in across)
    # Watersheds may be named Aval or Parent, so it takes a stressor, or nothing but exact titles.
    if stressors:
        return known >= len(words) / 2 if coded else known > len(words) / 2 and plain
    return all(word in ("id", "name", *titles.WATERSHED_ROLES) for word in words)


def joined_by_id(table: InputTable, first: int, targets: Targets) -> tuple[InputTable, list[int]]:
    """Tables side by side as one, and the later id columns, which are then no longer needed.

    `first` is the column of ids that the table is read by.
    """
    keys = [first, *_other_keys(table, first, targets)]
    if len(keys) == 1:
        return table, []
    keys.sort()
    starts = [0, *(_start(table, a, b) for a, b in pairwise(keys)), len(table.titles)]
    sheet, top = table.sheet, table.rows[0]
    aliases = _aliases(table, first, starts)
    rows: list[list[cells.Cell]] = []
    sources: list[dict[int, Place]] = []
    places: dict[tuple[str, int], int] = {}
    blocks = sorted(zip(keys, pairwise(starts), strict=True), key=lambda block: block[0] != first)
    for key, (start, stop) in blocks:
        seen: dict[str, int] = {}
        for row in table.rows:
            filled = [c for c in range(start, stop) if is_filled(sheet.cell(row, c))]
            if not filled:
                continue
            form = _form(sheet.cell(row, key))
            form = form if key == first else aliases.get(form, form)
            seen[form] = seen.get(form, 0) + 1
            at = places.setdefault((form or f"row {row} of {key}", seen[form]), len(rows))
            if at == len(rows):
                rows.append([""] * len(table.titles))
                rows[at][first] = sheet.cell(row, key)
                sources.append({first: (row, key)})
            for column in filled:
                rows[at][column], sources[at][column] = sheet.cell(row, column), (row, column)

    def origin(place: Place) -> Place:
        row, column = place
        if row is not None and row >= top:
            found = sources[row - top]
            place = found.get(-1 if column is None else column, (found[first][0], column))
        return sheet.origin(place) if sheet.origin else place

    above = [[*row, *[""] * (len(table.titles) - len(row))] for row in sheet.rows[:top]]
    hidden = tuple(
        range(at, at + 1)
        for at, found in enumerate(sources, start=top)
        for span in sheet.hidden_rows[:_MOST_TITLES]
        if found[first][0] in span
    )
    joined = replace(sheet, rows=above + rows, origin=origin, hidden_rows=hidden)
    table = replace(table, sheet=joined, rows=tuple(range(top, top + len(rows))))
    return table, [key for key in keys if key != first]


def _form(cell: cells.Cell) -> str:
    return "" if cells.is_blank(cell) else cells.key(cells.text(cell)).lstrip("0") or "0"


def _forms(table: InputTable, column: int) -> list[str]:
    return [_form(cell) for cell in table.down(column)]


def _is_gap(table: InputTable, column: int) -> bool:
    return not table.titles[column] and not any(map(is_filled, table.down(column)))


def _is_label(table: InputTable, column: int) -> bool:
    return titles.role_of(table.titles[column])[0] in LABELS


def _start(table: InputTable, before: int, key: int) -> int:
    """A table starts after the empty column, or else at its ids or the names just before them."""
    gaps = [column for column in range(before + 1, key) if _is_gap(table, column)]
    if gaps:
        return gaps[-1]
    return key - 1 if key - 1 > before + 1 and _is_label(table, key - 1) else key


def _aliases(table: InputTable, first: int, starts: list[int]) -> dict[str, str]:
    """One table may go by the names that another gives beside its ids."""
    start, stop = next(span for span in pairwise(starts) if span[0] <= first < span[1])
    ids = _forms(table, first)
    names = (c for c in range(start, stop) if c != first and _is_label(table, c))
    found = {n: each for c in names for n, each in zip(_forms(table, c), ids, strict=True) if n}
    return found | {each: each for each in ids}


def _other_keys(table: InputTable, first: int, targets: Targets) -> list[int]:
    """A second table repeats the title of the ids, or stands beyond an empty column."""
    forms = [cells.key(title) for title in table.titles]
    keys = [c for c, form in enumerate(forms) if c != first and form and form == forms[first]]
    gaps = [column for column in range(len(forms)) if _is_gap(table, column)]
    blocks = [range(a + 1, b) for a, b in pairwise([-1, *gaps, len(forms)])]
    own = next((block for block in blocks if first in block), range(0))
    ours = {form for c in own if c == first or _is_label(table, c) for form in _forms(table, c)}
    ours.discard("")

    def holds_ids(column: int, block: range) -> bool:
        if not ours.intersection(theirs := set(_forms(table, column)) - {""}):
            # The same titles again, over other watersheds.
            rest = [forms[c] for c in block if not _is_label(table, c)]
            return _is_label(table, column) and set(rest) <= {forms[c] for c in own}
        if _is_label(table, column):
            return True
        # Under another title, small numbers are as likely to be ranks or values.
        title, texts = table.titles[column], table.texts(column)
        is_free = column == block[0] and not (targets.get(title) or titles.role_of(title)[0])
        is_small = all(
            len(text) < 4 and is_number(text) and text[0] != "0" for text in texts if text
        )
        return is_free and not is_small and theirs <= ours

    for block in blocks:
        if len(block) > 1 and {first, *keys}.isdisjoint(block):
            by_id = sorted(block, key=lambda c: titles.role_of(table.titles[c])[0] == "name")
            keys += islice((column for column in by_id if holds_ids(column, block)), 1)
    return keys


def unjoined(table: InputTable, first: int, used: list[int]) -> list[str]:
    """Warnings of what looks like a second table, but cannot safely be joined to the first."""
    ids = _forms(table, first)
    shuffled = [
        f"{table.sheet.where(column=column)}: It holds the ids in another order, so a second table "
        "may start here. Values are read by row; to join them by id, give it the ids' title."
        for column in range(first + 2, max(used, default=0) if ids else 0)
        if not titles.role_of(table.titles[column])[0] and (column not in used or len(ids[0]) > 2)
        if _form(table.sheet.cell(table.rows[0], column)) in ids
        if (theirs := _forms(table, column)) != ids and sorted(theirs) == sorted(ids)
    ]
    return shuffled + [
        f"{table.sheet.where(column=column)}: A second table seems to start here, but none of its "
        f"{table.titles[column]} is an id of column {column_letters(first)}. Its values go to the "
        "watershed in the same row; check that this is right."
        for column in range(first + 2, len(table.titles))
        if _is_label(table, column) and _is_gap(table, column - 1)
        if any(c > column for c in used) and any(first < c < column for c in used)
        if not set(_forms(table, column)) & set(_forms(table, first)) - {""}
    ]
