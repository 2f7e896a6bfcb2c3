import pytest
from PySide6.QtCore import Qt

from joe_desktop.model import InputError, Rating, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.model.settings import StatusSettings
from joe_desktop.ui.map.colourings import options
from joe_desktop.ui.status.rules_page import read_thresholds
from tests.ui.decisions.plans import column_text
from tests.ui.driving import choose, click, key, named, paste, press, type_cell, type_into
from tests.ui.workshops import three_creeks


def surveyed():
    """Against 200 adults a hectare: 80 %, 30 % and none. The model says 90, 60 and 10 %."""
    project = three_creeks()
    facts = zip(project.watersheds, (160, 60, 0), (30, 10, None), strict=True)
    watersheds = tuple(
        replace(w, adults_per_ha=d, habitat_ha=ha, parent="Basin") for w, d, ha in facts
    )
    project = replace(project, watersheds=watersheds)
    return with_settings(project, status=StatusSettings(reference_adults_per_ha=200))


def test_scores_gaps_and_extirpation_are_shown(opened):
    page = opened(surveyed(), "status", "overview")
    assert column_text(page.sheet, "Adults") == ["4", "2", "0"]
    assert column_text(page.sheet, "Gap") == ["met", "1 short", "3 short"]
    assert column_text(page.sheet, "Predicted") == ["90 %", "60 %", "† 10 %"]
    assert page.finding.text().startswith("Adults meet the objective in 1 of 3 scored")


def test_a_typed_score_is_a_judgement_and_clearing_it_returns_to_the_density(opened, document):
    page = opened(surveyed(), "status", "overview")
    type_cell(page.sheet, 1, "Adults", "3")
    assert column_text(page.sheet, "Adults")[1] == "3 (judged)"
    assert column_text(page.sheet, "Gap")[1] == "met"
    type_cell(page.sheet, 1, "Adults", "")
    assert document.project == surveyed()
    for typed in ("6", "2.5", "good"):
        type_cell(page.sheet, 1, "Adults", typed)
        assert page.sheet.refusal.isVisible() and document.project == surveyed()


def test_densities_and_reliability_are_pasted_as_a_block(opened, document):
    page = opened(surveyed(), "status", "overview")
    key(page.detailed, Qt.Key.Key_Space)
    paste(page.sheet, 0, "Adults now", "100\t5\t4\t3\tNetted\n\t1\t1\tn/a\t")
    alder, birch, _ = document.project.watersheds
    assert (alder.adults_per_ha, alder.adult) == (100, Rating(None, "Netted", 5, 4, 3))
    assert (birch.adults_per_ha, birch.adult) == (None, Rating(None, "", 1, 1, "n/a"))
    assert document.undo_stack.count() == 1


def test_every_map_button_asks_for_a_colouring_that_the_map_has(opened, document):
    page, asked = opened(surveyed(), "status", "overview"), []
    document.map_requested.connect(asked.append)
    for title in ("Adults", "Immature", "Historic", "Objective", "Gap", "Predicted"):
        press(page, title)
    for action in named(page, "Map: reliability").menu().actions():
        if not action.isSeparator():
            action.trigger()
    assert len(set(asked)) == 15 and set(asked) <= dict(options()).keys()


def test_the_form_takes_a_judgement_in_table_3s_words(opened, document):
    page = opened(surveyed(), "status", "watershed")
    choose(named(page, "Historic adults: scored by"), "Judged: 5  Very low risk")
    type_into(named(page, "Historic adults: comment"), "From old catch records")
    choose(named(page, "Historic adults: quality"), "3  Accurate but imprecise")
    choose(named(page, "Historic adults: quantity"), "2  Insufficient data")
    choose(named(page, "Historic adults: timeliness"), "n/a  Never surveyed")
    choose(page.objective, "5  Very low risk")
    assert document.watershed.historic == Rating(5, "From old catch records", 3, 2, "n/a")
    assert page.gap.text() == "Adults now: 1 short"
    document.select_watershed("b")
    assert named(page, "Historic adults: comment").text() == ""


def test_thresholds_take_over_from_the_reference(opened, document):
    rules = opened(surveyed(), "status", "rules")
    field = named(rules, "Thresholds for adults")
    type_into(field, "40 30 20 10")
    assert "rise" in field.refusal
    type_into(field, "10, 50, 100, 150")
    assert column_text(rules.window().show_page("overview").sheet, "Adults") == ["5", "3", "0"]


@pytest.mark.parametrize("text", ["0.5 1 2 3", "0,5; 1; 2; 3", "0.5,1,2,3", "0.5, 1, 2, 3"])
def test_thresholds_are_read_as_people_write_them(text):
    assert read_thresholds(text) == (0.5, 1, 2, 3)


@pytest.mark.parametrize("text", ["1 2 3", "1 2 3 4 5", "1 2 3 many"])
def test_anything_but_four_thresholds_is_refused(text):
    with pytest.raises(InputError):
        read_thresholds(text)


def test_predicted_against_observed(opened, document):
    page = opened(surveyed(), "status", "observed")
    assert "matches the observed one in 1 of 3" in page.finding.text()
    click(page.plot, page.plot.pixel_of(1))
    assert page.here.text().replace("\xa0", " ") == "Birch: predicted 60 %, observed 30 %"


def test_parents_are_rolled_up_by_capacity(opened):
    page = opened(surveyed(), "status", "parents")
    assert column_text(page.sheet, "Capacity") == ["† 53 %"]
    press(page, "Weighted by habitat")
    assert page.sheet.model.columns[1].value(0) == pytest.approx((0.9 * 30 + 0.6 * 10) / 40)
    assert column_text(page.sheet, "Capacity")[0].startswith("*")
    assert "lack of a habitat area: 1" in page.notice.text()
