import json

import openpyxl
import pyogrio
import pytest
from PIL import ImageColor

from joe_desktop.files.exports import export
from joe_desktop.files.exports.report import maps
from joe_desktop.files.exports.report.blocks import Map, Place
from joe_desktop.files.exports.report.map_overlay import WATER
from joe_desktop.model import Boundaries, Change, Dose, Replacement, edits, replace
from joe_desktop.model.colours import VERDICT_COLOURS
from joe_desktop.model.settings import BasinSettings
from joe_desktop.model.watershed import Landmark
from tests.analysis.recovery.streams import calm, stream, stressor, with_scenario
from tests.files.exports.reading import rows_of, small, words_of
from tests.files.exports.strict import assert_excel_opens
from tests.ui.recovery.streams import changed, with_fish


def river():
    project = changed(with_fish(), 0, downstream="b", passability=0.25)
    return edits.with_settings(project, basin=BasinSettings(movement=0.01, goal=3))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    path = tmp_path_factory.mktemp("sheets") / "summary.xlsx"
    export(river(), path)
    assert_excel_opens(path)
    return openpyxl.load_workbook(path)


def test_each_row_leads_with_its_verdict_in_colour(book):
    rows = [row for row in book["Recovery"].iter_rows() if any(c.value == "Cedar" for c in row)]
    verdict = rows[0][0]
    assert verdict.value == "Out of reach"
    assert verdict.fill.fgColor.rgb[2:].lower() == VERDICT_COLOURS["out_of_reach"][1:]


def test_recovery_has_the_assessment_the_assumptions_and_the_citation(book):
    words, profile = words_of(book["Recovery"]), river().profile
    for expected in (profile.citation, profile.assumptions[0], "projected 200 times", "MVP"):
        assert expected in words


def test_details_keep_numbers_and_give_words_where_there_are_none(book):
    rows = {(r["ID"].value, r["Scenario"].value): r for r in rows_of(book["Recovery details"])}
    birch, cedar = rows["b", "Baseline"], rows["c", "Baseline"]
    assert birch["Predicted adults"].value == pytest.approx(12_000)
    assert 0 < birch["Time to the objective"].value < 30
    assert cedar["Time to the objective"].value is None
    assert "under 1%" in cedar["Chance of meeting the objective"].number_format
    assert ";0%" in birch["Chance of dying out"].number_format.replace("_)_0", "")
    assert rows["c", "Fix roads"]["Against the baseline"].value == "was: Out of reach"


def test_the_basin_sheet_has_the_goal_the_assumptions_and_the_links(book):
    baseline, fixed = rows_of(book["Basin"], "Scenario")
    # Cedar has a fifth of its objective until the roads are fixed.
    assert baseline["Chance of the goal"].value == 0 < 0.5 < fixed["Chance of the goal"].value
    assert "1 % of adults are taken to set out along 1 link" in words_of(book["Basin"])
    (link,) = rows_of(book["Basin"], "Watershed")
    assert [cell.value for cell in link.values() if cell.value] == ["Alder", "Birch", 0.25]


def test_status_says_how_adults_are_known(book):
    first = rows_of(book["Status"])[0]
    assert (first["Adults observed"].value, first["How known"].value) == (15_000, "counted")


def test_the_geopackage_carries_verdicts_and_links(tmp_path):
    export(river(), tmp_path / "map.gpkg")
    meta, _, _, values = pyogrio.raw.read(tmp_path / "map.gpkg")
    fields = dict(zip(meta["fields"], values, strict=True))
    assert (fields["downstream"][0], fields["passability"][0]) == ("b", 0.25)
    assert fields["verdict"][2] == "out_of_reach"


def test_a_map_draws_verdicts_landmarks_and_barriers():
    def square(x):
        ring = [[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]
        return json.dumps({"type": "Polygon", "coordinates": [ring]})

    def pixels(block, colour):
        image = maps.picture(block, 400, 150)
        counts = {rgb: count for count, rgb in image.getcolors(100_000)}
        return counts.get(ImageColor.getrgb(colour), 0)

    places = tuple(Place(key, key, "", 0.9, 4, "", "at_risk") for key in "ab")
    outlines = Boundaries({"a": square(0), "b": square(1)})
    line = json.dumps({"type": "LineString", "coordinates": [[-5, 0.2], [5, 0.2]]})
    plain = Map("", places, outlines, "", [("a", "b", 1)])
    marked = Map("", places, outlines, "", [("a", "b", 0)], [Landmark("ᓰᐲ", line)])
    assert pixels(plain, VERDICT_COLOURS["at_risk"]) > 100_000
    assert pixels(plain, WATER) == 0 < pixels(marked, WATER)
    assert pixels(marked, maps.look.INK) > pixels(plain, maps.look.INK) + 200


def test_a_score_that_most_draws_miss_is_not_given_its_rank(tmp_path):
    project = edits.set_doses(small(0, draws=200), "silt", {"01": Dose(0, 20, low=0)})
    export(project, tmp_path / "doubt.xlsx")
    (row,) = rows_of(openpyxl.load_workbook(tmp_path / "doubt.xlsx")["Watersheds"])
    assert row["Predicted FSA score"].value == 5
    assert row["What that score means"].value.startswith("Not sure")


def test_a_time_to_get_back_is_not_shown_as_a_time_to_arrive(tmp_path):
    full = stream(stressor("silt", 50), current_adults=5_000)
    late = calm(with_scenario(full, Change("silt", "restore"), start_year=20))
    warmer = Replacement("Warmer", {"silt": {"w": Dose(80)}})
    late = replace(late, scenarios=(replace(late.scenarios[0], replacements=(warmer,)),))
    export(late, tmp_path / "late.xlsx")
    rows = rows_of(openpyxl.load_workbook(tmp_path / "late.xlsx")["Recovery details"])
    assert rows[1]["Time to the objective"].value.startswith("back in about ")
