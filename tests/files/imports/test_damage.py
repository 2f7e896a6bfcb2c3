"""Whatever a file holds, the answer is a project or our own error."""

import re
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.files.imports import Choices, import_file, import_text
from joe_desktop.files.imports.sources import kind_of, read_source
from joe_desktop.files.imports.tables.titles import LONG_ROLES, VALUES, VALUES_SD, WATERSHED_ROLES
from joe_desktop.files.tables import Book, Sheet
from joe_desktop.files.tables.cells import Percent
from joe_desktop.files.tables.marks import NO_STORED_VALUE
from joe_desktop.model import Dose, InputError, Level, Part
from tests.files.imports.cempra.test_response import SURFACE
from tests.files.imports.making import (
    FALLING,
    MAGNITUDE,
    MAIN,
    drawn,
    geojson,
    main_row,
    project_of,
    response,
    rewritten,
    square,
)

START = project_of(
    drawn("A", doses={"1": Dose(2, 1)}, levels=(Level("low", 1),)),
    drawn("B", 1, combine="mortality", parts=(Part("p", "Angling", {"1": Dose(0.1)}),)),
    ids=["1"],
)
BOOKS = [
    {"Main": [MAIN, main_row("A"), main_row("B")], "A": FALLING, "B": FALLING, "MInt_AB": SURFACE},
    {"": [MAGNITUDE, [1, "x", "A", "A", 2, 1, "normal", 0, 5], [2, "y", "Angling", "B", 0.1]]},
    {
        "": [
            ["id", "name", "A", "A SD", "Angling", "objective"],
            [1, "x", 2, 1, 0.1, 3],
            [2, "y", 4],
        ]
    },
    {"": [["Scenario", "Stressor", "Metric", "Multiplier"], ["Hot", "A", "Mean", 2]]},
]
CELLS = st.sampled_from(
    ["", "NA", "A", "B", "Angling", "id", "SD", "Scenario", "Baseline", "Total", "low", "1,234",
     "log", "Additive", "Minimum", "lognormal", "1e400", 0.0, -1.0, 1.0, 1e308, Percent(50),
     NO_STORED_VALUE]
) | st.text(max_size=4)  # fmt: skip
ROLES = ["id", "name", "scenario", "multiplier", VALUES, VALUES_SD, *LONG_ROLES, *WATERSHED_ROLES]
SPLICES = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 9), st.binary(max_size=3) | st.sampled_from(
        [b'"', b",", b";", b"\n", b"9", b"-", b"[", b"null", b"1e999", b"A"]
    )),
    min_size=1, max_size=4,
)  # fmt: skip


def spliced(data, splices):
    for where, length, new in splices:
        start = int(where * len(data))
        data = data[:start] + new + data[start + length :]
    return data


@settings(max_examples=400)
@given(
    st.sampled_from(BOOKS),
    st.lists(st.tuples(*[st.integers(0, 11)] * 3, CELLS), max_size=5),
    st.dictionaries(st.integers(0, 6), st.sampled_from(ROLES), max_size=2),
    st.sampled_from(["", "Hot"]),
)
def test_any_cell_in_any_place(sheets, changes, roles, scenario):
    def cell(value):
        return "" if value is None else float(value) if isinstance(value, int) else value

    grids = [[[*map(cell, row)] for row in rows] for rows in sheets.values()]
    for sheet, row, column, value in changes:
        grid = grids[sheet % len(grids)]
        line = grid[row % len(grid)]
        line[column % (len(line) + 1) : column % (len(line) + 1) + 1] = [value]
    book = Book("f", tuple(Sheet("f", *pair) for pair in zip(sheets, grids, strict=True)))
    choices = Choices(roles=roles, scenario=scenario)
    try:
        read_source(START, book, choices, kind_of(START, book, choices)[1])
    except InputError as error:
        assert re.match(r"f[,:] ", str(error))


@settings(max_examples=100)
@given(st.text(alphabet="idA1,;\t\n\r\" .%-='\x00é", max_size=40))
def test_any_pasted_text(text):
    with suppress(InputError):
        import_text(START, "id,A\n" + text)
    with suppress(InputError):
        import_text(START, text)


@pytest.mark.parametrize("kind", ["csv", "xlsx", "sheet", "geojson"])
@given(splices=SPLICES)
def test_damaged_bytes(tmp_path_factory, kind, splices):
    path = tmp_path_factory.getbasetemp() / f"damaged.{kind}"
    if kind == "csv":
        path.write_bytes('id,name,A\n1,"Rivière, haute",2.5\n2,Lick,3\n'.encode())
    elif kind == "geojson":
        geojson(path, ({"id": 1}, square(0)))
    else:
        response(path)
    if kind == "sheet":
        rewritten(path, "xl/worksheets/sheet2.xml", lambda xml: spliced(xml, splices))
    else:
        path.write_bytes(spliced(path.read_bytes(), splices))
    try:
        import_file(START, path)
    except InputError as error:
        assert str(error).startswith(path.name)
