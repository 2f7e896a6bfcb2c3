"""Curves as they were published, before anything is assumed about their scale.

The layout is that of NOAA's salmon stressor-response e-library: a table of points, and beside it a
catalogue of titles, species and citations, joined by `article_id`. Plain dose and response columns
are read too.
"""

import json
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path, PurePath
from typing import NamedTuple

from joe_desktop.files.imports import cautions, units
from joe_desktop.files.imports.tables.titles import role_of
from joe_desktop.files.imports.tables.totals import statistic_in
from joe_desktop.files.tables import Book, InputTable, cells, local, read_book
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.files.tables.table import find_header
from joe_desktop.model import InputError

_POINT_TITLES = {
    "article": "articleid", "curve": "curveid", "stressor": "stressorlabel", "dose": "stressorx",
    "units": "unitsx", "response": "responselabel", "mean": "responsey", "response_units": "unitsy",
    "variant": "stressorvalue", "sd": "sd stdev standarddeviation",
    "low": "lowerlimit lowlimit low lower", "high": "upperlimit uplimit high upper",
}  # fmt: skip
_ABOUT_TITLES = {
    "title": "title", "topic": "stressorname", "species": "speciescommonname species",
    "latin": "latinname", "stage": "lifestages lifestage", "measured": "response",
    "overview": "overview", "transfer": "transferabilityoffunction", "study": "articletype",
    "citation": "citations citation reference source",
}  # fmt: skip
_ROLES = {t: role for role, ts in (_POINT_TITLES | _ABOUT_TITLES).items() for t in ts.split()}
_RESPONSE = re.compile(r"capacit|surviv|response|réponse|suitabilit|\bhsi\b|\bfsa\b|^y$")
_ASIDE = re.compile(r"^(point|row|index|n|no\.?|#)$|^(lower|upper|sd|se|low\.limit|up\.limit)\b")
_NUMBERS = ("dose", "mean", "sd", "low", "high")
_NEIGHBOURS = 200


class Figures(NamedTuple):
    dose: float
    mean: float
    sd: float | None
    low: float | None
    high: float | None


@dataclass(frozen=True)
class PublishedCurve:
    file: str
    stressor: str
    units: str
    response: str
    response_units: str
    points: tuple[Figures, ...]
    about: Mapping[str, str]
    """Title, species, citation and so on, where the library gives them."""
    variant: str = ""
    """What tells it from the other curves of its article."""
    fault: str = ""
    """Why its points cannot be read. One bad curve must not shut a whole library."""
    unread: tuple[str, ...] = ()
    """The titles of further columns of numbers, which may be other curves."""

    @property
    def title(self) -> str:
        title = self.about.get("title") or self.stressor
        return f"{title} ({self.variant})" if self.variant else title

    @property
    def species(self) -> tuple[str, ...]:
        return tuple(filter(None, self.about.get("species", "").split(", ")))

    def matches(self, words: str, species: str = "") -> bool:
        about = (self.about.get(each, "") for each in ("topic", "species", "latin", "stage"))
        text = cells.loose_key(" ".join([self.title, self.stressor, *about]))
        found = all(cells.loose_key(word) in text for word in words.split())
        return found and species in ("", *self.species)


@dataclass(frozen=True)
class CurveTable:
    table: InputTable
    columns: dict[str, int]

    @property
    def has_points(self) -> bool:
        return "dose" in self.columns and "mean" in self.columns


def find_curves(book: Book, *, expected: bool = False) -> CurveTable | None:
    """A table of points, or a catalogue. Where a curve is `expected`, any titles will do."""
    for sheet in book.sheets:
        header = find_header(sheet, lambda title: cells.loose_key(title) in _ROLES)
        if header is None:
            continue
        forms = [cells.loose_key(cells.name(cell)) for cell in sheet.rows[header]]
        columns = {
            _ROLES[form]: c for c, form in reversed(list(enumerate(forms))) if form in _ROLES
        }
        if columns.keys() >= {"dose", "mean"} or columns.keys() >= {"article", "citation"}:
            return CurveTable(InputTable.below(sheet, header), columns)
        if len(book.sheets) == 1 and not any(role_of(f)[0] in ("id", "place") for f in forms):
            return _plain(InputTable.below(sheet, header), columns, expected)
    return None


def _plain(table: InputTable, columns: dict[str, int], expected: bool) -> CurveTable | None:
    titled = [column for column, title in enumerate(table.titles) if title]
    # The first point may stand under a row of units, or have a slip that is named later.
    filled = (r for r in table.rows if sum(map(is_number, table.sheet.rows[r])) > 1)
    first = next(filled, None)
    if len(titled) < 2 or first is None or any(is_number(table.titles[c]) for c in titled[:2]):
        return None
    dose, mean = _dose_and_response(table, titled, first) if expected else titled[:2]
    if not all(is_number(table.sheet.cell(first, column)) for column in (dose, mean)):
        return None
    if not (expected or _RESPONSE.search(cells.key(table.titles[mean]))):
        return None
    others = {role: column for role, column in columns.items() if column not in (dose, mean)}
    return CurveTable(table, others | {"dose": dose, "mean": mean})


def _dose_and_response(table: InputTable, titled: list[int], first: int) -> tuple[int, int]:
    """The first two columns, unless the titles show that the curve is in others."""
    words = {column: cells.key(table.titles[column]) for column in titled}
    usable = [c for c in titled if is_number(table.sheet.cell(first, c))]
    usable = [c for c in usable if not _ASIDE.search(words[c])]
    responses = [column for column in usable if _RESPONSE.search(words[column])]
    doses = [column for column in usable if column not in responses]
    # "Mortality" or "Density" in the second column is a response too, whatever follows it.
    if doses and responses and (len(doses) == 1 or not {*titled[:2]} <= {*doses}):
        return doses[0], responses[0]
    return titled[0], titled[1]


def read_library(given: Path | str) -> tuple[PublishedCurve, ...]:
    """Either of a library's two files will do: the other is looked for beside it."""
    path = local.local_file(given)
    found = find_curves(read_book(path), expected=True)
    if found is None:
        raise InputError(
            f"{path.name}: There is no curve here. A curve has a row of titles over a column of "
            "values and one of responses; a library has the columns stressor_x and response_y."
        )
    other = _companion(path, found) if "article" in found.columns else None
    if found.has_points:
        return read_curves(found, other)
    if other is None:
        raise InputError(
            f"{path.name}: This is a library's catalogue, without the points. Put the file that "
            "has the columns stressor_x and response_y in the same folder."
        )
    return read_curves(other, found)


def _companion(path: Path, found: CurveTable) -> CurveTable | None:
    wanted = b"citation" if found.has_points else b"stressorx"
    for other in islice(sorted(path.parent.glob("*.[cC][sS][vV]")), _NEIGHBOURS):
        if other != path and other.is_file():
            try:
                start = re.sub(rb"[^a-z]", b"", local.read_bytes(other, 2000).lower())
                its = find_curves(read_book(other)) if wanted in start else None
            except InputError:
                continue
            if its and "article" in its.columns and its.has_points != found.has_points:
                return its
    return None


def read_curves(
    found: CurveTable, catalogue: CurveTable | None = None
) -> tuple[PublishedCurve, ...]:
    table, columns = found.table, found.columns
    spare = [column for column in range(len(table.titles)) if column not in columns.values()]
    numeric = (table.titles[c] for c in spare if any(map(is_number, table.down(c))))
    unread = tuple(title for title in numeric if title and cells.loose_key(title) != "rowindex")
    cautions.refuse_unread_sharing(table, spare, "Delete it, and set the sharing after the import.")
    texts = {
        role: _texts(table, columns.get(role)) for role in _POINT_TITLES if role not in _NUMBERS
    }
    under = {role: cells.name(table.sheet.cell(table.header + 1, c)) for role, c in columns.items()}
    row_units = {role: word.strip("()[]") for role, word in under.items() if units.unit_of(word)}
    curves = defaultdict(list)
    for index in range(len(table.rows)):
        # With no curve ids, a change of stressor or of variant is all that parts two curves.
        own = texts["curve"][index] or (texts["stressor"][index], texts["variant"][index])
        row = table.rows[index]
        if statistic_in(cells.name(table.sheet.cell(row, columns["dose"]))):
            continue
        if any(is_number(table.sheet.cell(row, columns[role])) for role in _NUMBERS[:2]):
            curves[texts["article"][index], own].append(index)
    if not curves:
        raise table.sheet.error("There are no points below the titles.", table.header)
    articles, own_words = _articles(catalogue), _about(found)
    dose_title, mean_title = (table.titles[columns[role]] for role in _NUMBERS[:2])
    named = cells.loose_key(dose_title) not in ("stressorx", "x", "dose", "value", "stressor")
    read = []
    for (article, _), indices in curves.items():
        words = {role: next(filter(None, (t[i] for i in indices)), "") for role, t in texts.items()}
        label = words["stressor"] or (dose_title if named else PurePath(table.sheet.file).stem)
        bare, stated = units.split_title(label)
        is_units = units.unit_of(stated) or stated == "#"
        rows = tuple(table.rows[index] for index in indices)
        points, fault = _points(InputTable(table.sheet, table.header, table.titles, rows), columns)
        read.append(
            PublishedCurve(
                table.sheet.file, bare if is_units else label,
                words["units"] or (stated if is_units else row_units.get("dose", "")),
                words["response"] or mean_title,
                words["response_units"] or row_units.get("mean", ""),
                points, articles.get(article, {}) | own_words[indices[0]],
                words["variant"], fault, unread,
            )
        )  # fmt: skip
    return tuple(read)


def _texts(table: InputTable, column: int | None) -> list[str]:
    return ["" if cells.is_blank(text) else text for text in table.texts(column)]


def _points(table: InputTable, columns: dict[str, int]) -> tuple[tuple[Figures, ...], str]:
    try:
        numbers = table.numbers([columns[role] for role in _NUMBERS if role in columns])
    except InputError as error:
        return (), str(error)
    content = (numbers.get(columns.get(role, -1), [None] * len(table.rows)) for role in _NUMBERS)
    points = []
    for index, (dose, mean, *spread) in enumerate(zip(*content, strict=True)):
        if dose is None or mean is None:
            return (), str(table.error("The point lacks its value or its response.", index))
        points.append(Figures(dose, mean, *spread))
    return tuple(points), ""


def _articles(catalogue: CurveTable | None) -> dict[str, dict[str, str]]:
    if catalogue is None:
        return {}
    ids = catalogue.table.texts(catalogue.columns["article"])
    return dict(zip(ids, _about(catalogue), strict=True))


def _about(found: CurveTable) -> list[dict[str, str]]:
    given = {r: _texts(found.table, found.columns[r]) for r in _ABOUT_TITLES if r in found.columns}
    return [
        {role: _plain_words(texts[index]) for role, texts in given.items() if texts[index]}
        for index in range(len(found.table.rows))
    ]


def _plain_words(text: str) -> str:
    """The catalogue is a database's dump: lists are in braces, and citations in JSON."""
    if text.startswith("{") and text.endswith("}"):
        items = (quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|([^,]+)', text[1:-1]))
        return ", ".join(item.strip() for item in items if not cells.is_blank(item))
    if not text.startswith("[{"):
        return text
    try:
        parts = [(c.get("text") or c.get("title"), c.get("url")) for c in json.loads(text)]
        return "\n".join(" ".join(filter(None, each)) for each in parts)
    except (ValueError, AttributeError, TypeError, RecursionError):
        return text
