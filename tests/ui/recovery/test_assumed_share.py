"""What is assumed of a watershed with no survey, and who counts as a falling population."""

from PySide6.QtWidgets import QLabel

from joe_desktop.analysis.actions.declines import falling
from joe_desktop.analysis.recovery.levels import usual_share_moved
from joe_desktop.model import Dose, replace
from joe_desktop.ui.imports import import_pasted
from joe_desktop.ui.recovery.rebounding import ask_rebounding
from tests.ui.driving import press, settle
from tests.ui.recovery.streams import changed, with_fish


def test_an_edit_of_the_curves_that_moves_the_usual_share_says_so(document):
    project = changed(with_fish(rebounding=False), 2, current_adults=None)
    document.reset(project)
    said = []
    document.announced.connect(said.append)
    clear = replace(project.stressors[0], doses=dict.fromkeys("abc", Dose(0)))
    document.edit("No silt", replace(project, stressors=(clear,)))
    # Found over predicted was 15/18 and 3/12, and is 15/20 and 3/20: the roots of their medians.
    assert said == [document.share_moved]
    assert "explain less" in said[0] and said[0].endswith(
        "67 % of their predicted adults, not 74 %."
    )
    document.edit("A count", changed(document.committed, 1, current_adults=19_000))
    assert not document.share_moved


def test_marking_a_watershed_as_rebounding_says_first_what_it_does_to_the_rest(document, window):
    document.reset(changed(with_fish(rebounding=False), 2, current_adults=None))
    dialog = ask_rebounding(window, document, "b")
    # Only 15/18 is left of 15/18 and 3/12, and its cube root is 0.94.
    said = " ".join(each.text() for each in dialog.findChildren(QLabel))
    assert "not typical of the rest" in said and "94 % of their predicted adults, not 74 %." in said
    assert "That takes the basin from" in said and "still assumed" not in said
    dialog.reject()


def test_a_decline_that_outlasts_the_mark_is_said_before_it_is_made(document, window):
    document.reset(changed(with_fish(rebounding=False), 1, trend=-3))
    dialog = ask_rebounding(window, document, "b")
    said = " ".join(each.text() for each in dialog.findChildren(QLabel))
    assert "a decline of 3 % a year is still assumed here" in said
    dialog.reject()


def test_fish_that_already_fill_what_is_predicted_are_not_promised_growth(window, document):
    document.reset(changed(with_fish(rebounding=False), 0, current_adults=19_000))
    for key, full in (("a", True), ("b", False)):
        dialog = ask_rebounding(window, document, key)
        said = " ".join(each.text() for each in dialog.findChildren(QLabel))
        assert ("will not rise" in said) == full
        dialog.reject()


def test_a_watershed_with_too_few_fish_for_a_population_is_not_falling():
    project = changed(with_fish(trend=-5), 2, current_adults=1)
    assert falling(project).tolist() == [True, True, False]


def test_the_dialog_gives_the_rise_and_promises_no_more_than_will_show(window, document):
    """The curves predict 18,000 for the first, which has 15,000, and 12,000 for 3,000."""
    document.reset(with_fish(rebounding=False))
    for key, rise, hidden in (("a", "15,000 to the 18,000", 1), ("b", "3,000 to the 12,000", 0)):
        dialog = ask_rebounding(window, document, key)
        said = " ".join(each.text() for each in dialog.findChildren(QLabel))
        assert f"will rise from {rise}" in said and ("may not show" in said) == hidden
        dialog.reject()


def test_an_import_that_moves_the_usual_share_says_so_before_and_after(window, document):
    document.reset(changed(with_fish(rebounding=False), 2, current_adults=None))
    said = []
    document.announced.connect(said.append)
    dialog = import_pasted(document, window, "id\tSilt\na\t0\nb\t0")
    settle(document)
    # As above: 15/18 and 3/12 become 15/20 and 3/20.
    assert "67 % of their predicted adults, not 74 %." in dialog.outcome.text()
    press(dialog, "Import")
    assert said[-1].startswith("Imported") and said[-1].endswith("not 74 %.")


def test_a_move_of_under_a_point_is_told_if_the_shown_share_changes():
    """One survey counts by its cube root: 15/20.9 gives 89.5 %, and 15/21 gives 89.4 %."""
    base = changed(with_fish(rebounding=False), 2, current_adults=None)
    base = changed(base, 1, current_adults=None)
    # The first keeps 90 % of its reference.
    before, silt = changed(base, 0, reference_adults=20_900 / 0.9), base.stressors[0]
    milder = replace(silt, doses={**silt.doses, "a": Dose(100 - 90 * 21_000 / 20_900)})
    assert usual_share_moved(before, replace(before, stressors=(milder,)))
