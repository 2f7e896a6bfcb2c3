"""Nothing on a page hides, or is parted from, what it names."""

import io

import numpy as np
import pytest
from PIL import ImageColor
from pypdf import PdfReader
from PySide6.QtCore import QBuffer

from joe_desktop.files.exports.report import maps
from joe_desktop.files.exports.report.blocks import Map, Place, Report, Section, Text
from joe_desktop.model import Settings
from joe_desktop.model.colours import NO_SCORE_COLOUR
from joe_desktop.results.plan_key import KeyEntry
from joe_desktop.ui.report import draw_pdf
from joe_desktop.ui.report.paper import Paper
from joe_desktop.ui.report.sections import draw_section
from tests.ui.map.test_names import grid_of

ORANGE = "#d55e00"


def orange_pixels(letters, coloured, marks=""):
    """On a map of 15 by 15 squares, each about the size of a letter."""
    places = tuple(
        Place(
            str(n), "", "", 0, 0, marks * (n in letters),
            fill=ORANGE if n in coloured else NO_SCORE_COLOUR, letter=letters.get(n, ""),
        )
        for n in range(225)
    )  # fmt: skip
    outlines = grid_of([""] * 225, 15).boundaries
    block = Map("", places, outlines, "", key=[KeyEntry(ORANGE, "Work", len(coloured))])
    return (np.array(maps.picture(block, 300, 150)) == ImageColor.getrgb(ORANGE)).all(axis=2).sum()


def test_letters_leave_the_colours_of_small_watersheds_in_sight():
    letters = {112: "A", 113: "B", 40: "C"}
    assert orange_pixels(letters, letters) > 0.8 * orange_pixels({}, letters)


def test_a_letter_with_nowhere_to_stand_takes_its_watersheds_colour():
    square = orange_pixels({}, {112})
    assert orange_pixels({}, range(225)) - orange_pixels({112: "A"}, range(225)) < square / 2


@pytest.mark.parametrize("mark", ["*", "†"])
def test_a_lettered_watershed_keeps_its_marks(mark):
    assert orange_pixels({112: "A"}, range(225), mark) < orange_pixels({112: "A"}, range(225))


@pytest.mark.parametrize(
    "follows",
    [
        [Map("Body", (Place("0", "", "", 0.5, 3, ""),), grid_of([""], 1).boundaries, "")],
        [Text("Subheading", "heading"), Text("Body " + "word " * 290)],
    ],
    ids=["map", "paragraph"],
)
def test_a_heading_is_on_the_page_of_what_follows_it(qapp, follows):
    for lines in range(18, 42):
        sections = (
            Section("Brief", "", [Text("Short.")]),
            Section("Filler", "", [Text("line")] * lines),
            Section("Scores", "Its purpose.", follows),
        )
        pdf = PdfReader(io.BytesIO(draw_pdf(Report("Title", "team", Settings(), sections))))
        texts = [page.extract_text() for page in pdf.pages]
        marked = next(mark for mark in pdf.outline if mark.title == "Scores")
        text = texts[pdf.get_destination_page_number(marked)]
        assert "Scores" in text and "purpose" in text and "Body" in text, lines


def test_a_plans_map_stands_beside_its_heading_and_paragraph(qapp):
    place = Place("0", "", "", 0.5, 3, "", fill=ORANGE)
    drawn = Map("", (place,), grid_of([""], 1).boundaries, "", key=[KeyEntry(ORANGE, "Work", 1)])
    blocks = [Text("What to do", "heading"), Text("word " * 60), drawn]
    section = Section("Brief", "", blocks)
    file = QBuffer()
    file.open(QBuffer.OpenModeFlag.WriteOnly)
    with Paper(file, "", "") as paper:
        draw_section(paper, Report("Title", "team", Settings(), (section,)), section)
    ((_, area, _),) = paper.descriptions
    # Under the title alone, and in the right half of a page that is 612 points wide.
    assert area.top() < 90 and area.center().x() > 306
