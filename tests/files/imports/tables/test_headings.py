"""Rows in the column of ids that are not watersheds, and watersheds that resemble them."""

import pytest

from joe_desktop.files.imports import import_text
from tests.files.imports.making import drawn, means, project_of


def read(text, ids=()):
    project, report = import_text(project_of(drawn("Temp", 24), ids=ids), text.replace("|", "\n"))
    return [watershed.id for watershed in project.watersheds], report


@pytest.mark.parametrize(
    ("first", "second", "a", "b"),
    [("Upper Basin", "Lower Basin", "0101", "0201"), ("Peace", "Hay", "07FA1", "07OB2"),
     ("Zone 1", "Zone 2", "101", "201"), ("0702", "0703", "07020001", "07030001"),
     ("NORTH", "SOUTH", "Ash Creek", "Elm Creek"), ("North:", "South:", "ASH", "ELM")],
)  # fmt: skip
def test_headings_of_groups_are_set_aside(first, second, a, b):
    ids, report = read(f"id,Temp|{first},|{a},12|{second},|{b},13")
    assert (ids, report.warnings) == ([a, b], [])
    assert report.skipped == ["Pasted table, row 2, 4: The heading of a group is not a watershed."]


def test_headings_in_a_long_table():
    text = "id,Stressor,Value\nNorth,,\n1,Temp,12\nSouth,,\n2,Temp,13"
    assert means(import_text(project_of(), text).project) == {"Temp": {"1": 12, "2": 13}}


@pytest.mark.parametrize(
    "rows",
    ["0101,|0102,12", "Ash,12|Elm,|Oak,13", "1,|10,12|11,13", "101,12|103A,|104,13", "Ash,|Elm,",
     "101,12|Mainstem,"],
)  # fmt: skip
def test_a_watershed_with_no_values_is_kept(rows):
    ids, report = read(f"id,Temp|{rows}")
    assert (ids, report.warnings) == ([row.split(",")[0] for row in rows.split("|")], [])


def test_a_watershed_that_is_known_or_drained_into_is_no_heading():
    assert read("id,Temp|Lake,|101,12", ["Lake"])[1].skipped == []
    assert read("id,downstream,Temp|Lake,,|101,Lake,12")[0] == ["Lake", "101"]


def test_what_may_be_headings_among_names_is_kept_and_questioned():
    ids, report = read("id,Temp|Peace,|Ash,12|Hay,|Elm,13")
    assert ids == ["Peace", "Ash", "Hay", "Elm"]
    assert "read as watersheds: Peace, Hay." in report.warnings[0]


def test_words_above_or_below_numbered_watersheds_are_questioned():
    rows = "id,Temp|Province-wide,11|0101,12|0102,15|Guideline,18"
    assert "watersheds too: Province-wide, Guideline." in read(rows)[1].warnings[0]
    assert read(rows, ["Province-wide", "Guideline"])[1].warnings == []
