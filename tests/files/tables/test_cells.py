import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.files.tables import (
    normalise_id,
    parse_block,
    parse_clipboard,
    parse_number,
    parse_numbers,
)
from joe_desktop.model import InputError


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("12", 12), (" 1.5 ", 1.5), ("0,5", 0.5), (",5", 0.5), ("0,125", 0.125), ("1.234", 1.234),
        ("1234,567", 1234.567), ("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1 234,5", 1234.5),
        ("1\u00a0234", 1234), ("1\u202f234\u202f567", 1234567), ("1'234.5", 1234.5),
        ("1,234,567", 1234567), ("−2,5", -2.5), ("+3", 3), ("1e-3", 0.001), ("1,5E+03", 1500),
        ("12%", 12), ("12,5\u00a0%", 12.5),
        ("", None), ("NA", None), ("n/a", None), ("-", None), ("#N/A", None), ("NaN", None),
    ],
)  # fmt: skip
def test_a_number_as_people_write_it(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize(
    "text", ["high", "<0.5", "1-2", "1 2", "12,34,5", "1.2.3", "5 mg", "inf", "1e999", "1_000", "%"]
)
def test_anything_else_is_refused(text):
    with pytest.raises(InputError, match="is not a number"):
        parse_number(text)


def test_a_percentage_can_be_a_share():
    assert parse_numbers(["12%", "0.5"], percent_as_share=True) == [0.12, 0.5]


def test_other_cells_settle_an_ambiguous_number():
    assert parse_numbers(["1,234", "0,5"]) == [1.234, 0.5]
    assert parse_numbers(["1,234", "0.5"]) == [1234, 0.5]
    assert parse_block([["1.234"], ["2.000,5"]]) == [[1234], [2000.5]]


@pytest.mark.parametrize(
    "column", [["1,234"], ["1,234", "7"], ["1,234", "0,5", "0.5"], ["1.234", "0,5"]]
)
def test_an_ambiguous_number_is_never_guessed(column):
    with pytest.raises(InputError, match=r"could be 1234 or 1\.234"):
        parse_numbers(column)


@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "\u00a0,", "'."]))
def test_every_convention_gives_the_same_number(cents, marks):
    written = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert parse_number(written) == cents / 100


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_our_own_figures_read_back(number):
    assert parse_number(repr(number)) == number


@pytest.mark.parametrize(
    ("cell", "watershed"),
    [
        ("0102", "0102"), (1701010201.0, "1701010201"), ("1701010201.0", "1701010201"),
        ("1701010201,0", "1701010201"), ("1,701,010,201", "1701010201"), (" A  1 ", "A 1"),
        ("1.701010201E+09", "1701010201"), ("1.10", "1.10"), ("5E12", "5E12"), ("", ""),
    ],
)  # fmt: skip
def test_ids_are_text(cell, watershed):
    assert normalise_id(cell) == watershed


@pytest.mark.parametrize("cell", ["1.70E+09", "1,70E+09", "2E+09", 1.23456789012345e17])
def test_a_ruined_id_is_reported(cell):
    with pytest.raises(InputError, match="rounded by a spreadsheet"):
        normalise_id(cell)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("1\t2\r\n3\t\r\n", [["1", "2"], ["3", ""]]),
        ("0,5\n\n1,5\n", [["0,5"], [""], ["1,5"]]),
        ('"two\nlines"\tx', [["two\nlines", "x"]]),
        ('"Big" Creek\t1', [['"Big" Creek', "1"]]),
        ("", []),
    ],
)
def test_the_clipboard_keeps_every_cell_in_its_place(text, rows):
    assert parse_clipboard(text) == rows


def test_the_readers_load_no_heavy_library_until_it_is_needed():
    heavy = {"pandas", "python_calamine", "openpyxl", "pyogrio", "shapely"}
    code = f"import sys, joe_desktop.files.imports; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
