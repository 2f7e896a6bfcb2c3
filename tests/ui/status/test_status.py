import pytest
from PySide6.QtCore import Qt

from joe_desktop.model import InputError, Rating, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.model.settings import StatusSettings
from joe_desktop.ui.status.counts_page import CountsPage
from joe_desktop.ui.status.parents_page import ParentsPage
from joe_desktop.ui.status.rules_page import RulesPage, read_thresholds
from tests.ui.driving import choose, key, named, paste, press, type_cell, type_into
from tests.ui.recovery.streams import with_fish
from tests.ui.workshops import three_creeks


def column_text(sheet, title):
    (column,) = (c for c in sheet.model.columns if c.title.replace("\n", " ").startswith(title))
    return [column.shown(row) for row in sheet.model.order]


def surveyed():
    """Against 200 adults a hectare: 80 %, 30 % and none. The model says 90, 60 and 10 %."""
    project = three_creeks()
    facts = zip(project.watersheds, (160, 60, 0), (30, 10, None), strict=True)
    watersheds = tuple(
        replace(w, adults_per_ha=d, habitat_ha=ha, parent="Basin") for w, d, ha in facts
    )
    project = replace(project, watersheds=watersheds)
    return with_settings(project, status=StatusSettings(reference_adults_per_ha=200))


def test_scores_gaps_and_adults_now_are_shown(shown):
    page = shown(CountsPage, surveyed())
    assert column_text(page.sheet, "Observed adult score") == ["4", "2", "0"]
    assert column_text(page.sheet, "Gap") == ["no gap", "1 score short", "3 scores short"]
    now = ["4,800 from density", "600 from density", "none found"]
    assert column_text(page.sheet, "Adults observed") == now
    assert page.finding.text().startswith(
        "Observed adults have the score aimed for in 1 of 3 scored"
    )


def test_a_typed_count_changes_the_score_and_a_disagreement_is_named(shown):
    page = shown(CountsPage, surveyed())
    type_cell(page.sheet, 1, "Adults", "1,200")
    assert column_text(page.sheet, "Observed adult score")[1] == "3"
    assert column_text(page.sheet, "Adults observed")[1] == "1,200 counted"
    assert "disagree in Birch" in page.caution.text()


def test_a_typed_score_is_a_judgement_and_can_be_cleared(shown, document):
    page = shown(CountsPage, surveyed())
    type_cell(page.sheet, 1, "Observed immature score", "3")
    assert column_text(page.sheet, "Observed immature score")[1] == "3 (judged)"
    type_cell(page.sheet, 1, "Observed immature score", "")
    assert document.project == surveyed()
    for typed in ("6", "2.5", "good"):
        type_cell(page.sheet, 1, "Observed immature score", typed)
        assert page.sheet.refusal.isVisible() and document.project == surveyed()


def test_densities_and_reliability_are_pasted_as_a_block(shown, document):
    page = shown(CountsPage, surveyed())
    key(page.detailed, Qt.Key.Key_Space)
    paste(page.sheet, 0, "Adults", "\t100\t\t5\t4\t3\tNetted\n\t\t2\t1\t1\tn/a\t")
    alder, birch, _ = document.project.watersheds
    assert (alder.adults_per_ha, alder.adult) == (100, Rating(None, "Netted", 5, 4, 3))
    assert (birch.adults_per_ha, birch.adult) == (None, Rating(2, "", 1, 1, "n/a"))
    assert document.undo_stack.count() == 1


def test_counts_are_restricted_one_by_one_or_all_at_once(shown, document):
    page = shown(CountsPage, surveyed())
    type_cell(page.sheet, 0, "Who may see", "community only")
    assert column_text(page.sheet, "Adults a hectare") == ["withheld", "60", "0"]
    document.select_watershed("a")
    assert not page.here.form.isVisible() and "where the fish are" in page.caution.text()
    type_cell(page.sheet, 1, "Who may see", "")
    assert "Choose from" in page.sheet.refusal.text()
    page.share_all.menu().actions()[1].trigger()
    assert [w.count_sharing for w in document.whole.watersheds] == ["community", "team", "team"]
    assert document.whole.watersheds[0].adults_per_ha == 160


def test_the_form_takes_a_judgement_in_table_3s_words(shown, document):
    page = shown(CountsPage, surveyed())
    choose(named(page, "Historic adults: scored by"), "Judged: 5")
    type_into(named(page, "Historic adults: comment"), "From old catch records")
    choose(named(page, "Historic adults: data quality"), "3  Accurate but imprecise")
    choose(named(page, "Historic adults: data quantity"), "2  Insufficient data")
    choose(named(page, "Historic adults: data timeliness"), "n/a  Never surveyed")
    choose(page.here.objective, "5  Very low risk")
    assert document.watershed.historic == Rating(5, "From old catch records", 3, 2, "n/a")
    assert column_text(page.sheet, "Gap")[0] == "1 score short"
    document.select_watershed("b")
    assert named(page, "Historic adults: comment").text() == ""


def test_thresholds_take_over_from_the_reference(shown, document):
    rules = shown(RulesPage, surveyed())
    field = named(rules, "Thresholds for adults")
    type_into(field, "40 30 20 10")
    assert "rise" in field.refusal
    type_into(field, "10, 50, 100, 150")
    assert column_text(shown(CountsPage, document.project).sheet, "Observed adult score") == [
        "5",
        "3",
        "0",
    ]


@pytest.mark.parametrize("text", ["0.5 1 2 3", "0,5; 1; 2; 3", "0.5,1,2,3", "0.5, 1, 2, 3"])
def test_thresholds_are_read_as_people_write_them(text):
    assert read_thresholds(text) == (0.5, 1, 2, 3)


@pytest.mark.parametrize("text", ["1 2 3", "1 2 3 4 5", "1 2 3 many"])
def test_anything_but_four_thresholds_is_refused(text):
    with pytest.raises(InputError):
        read_thresholds(text)


def test_parents_are_rolled_up_by_capacity(shown):
    page = shown(ParentsPage, surveyed())
    assert column_text(page.sheet, "Mean predicted capacity") == ["† 53 %"]
    assert page.members.text() == "Basin holds Alder, Birch and Cedar."
    press(page, "Weighted by habitat")
    assert page.sheet.model.columns[1].value(0) == pytest.approx((0.9 * 30 + 0.6 * 10) / 40)
    assert column_text(page.sheet, "Mean predicted capacity")[0].startswith("*")
    assert "lack of a habitat area: 1" in page.notice.text()


def test_parents_have_the_basins_figures(shown):
    page = shown(ParentsPage, with_fish(parent="Basin"))
    assert column_text(page.sheet, "Long-run level") == ["28,900"]
    assert column_text(page.sheet, "Populations in") == ["3.0"]
