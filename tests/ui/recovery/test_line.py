from functools import partial

import pytest
from PySide6.QtCore import Qt

from joe_desktop.model import Dose, View, edits, replace
from joe_desktop.ui.recovery.future_pane import FuturePane
from joe_desktop.ui.recovery.line import RecoveryLine
from joe_desktop.ui.widgets.live_pane import is_dimmed
from tests.ui.driving import go_to, settle
from tests.ui.recovery.streams import with_fish
from tests.ui.workshops import LINE


def test_it_gives_the_verdict_and_says_what_the_objective_is(shown, document):
    line = shown(RecoveryLine, with_fish())
    for watershed, verdict in zip(
        "abc", ("At objective", "Recovering", "Out of reach"), strict=True
    ):
        document.select_watershed(watershed)
        settle(document)
        assert line.verdict.text() == verdict
        assert "10,000 adults" in line.reason.text()


def test_work_starts_as_a_drag_is_released(shown, document):
    line = shown(RecoveryLine, with_fish(current_adults=None))
    worse = edits.set_doses(document.project, "silt", {"a": Dose(80)})
    document.preview(worse)
    assert is_dimmed(line) and not document.jobs.active
    document.edit("Drag", worse)
    assert document.jobs.active and not document.jobs.waiting
    settle(document)
    assert (line.verdict.text(), is_dimmed(line)) == ("Out of reach", False)
    assert "Under a 1 % chance of meeting" in line.reason.text()


def test_work_starts_as_soon_as_the_pointer_rests_in_a_drag(shown, document):
    line = shown(RecoveryLine, with_fish())
    document.preview(edits.set_doses(document.project, "silt", {"a": Dose(80)}))
    line.refresh_if_visible()  # As its timer does.
    assert document.jobs.active and not document.jobs.waiting
    settle(document)


def test_nothing_shows_while_a_group_draws_blind(shown, document):
    project = with_fish()
    silt = replace(project.stressors[0], views=(View("Anglers", LINE),))
    line = shown(RecoveryLine, edits.put_stressor(project, silt))
    document.select_view(0, hide_others=True)
    assert line.verdict.isHidden()
    assert line.reason.text() == "Hidden while a group draws its view."
    assert "adults" not in line.reason.toolTip()


def test_an_endless_name_is_cut_short_and_stays_text(shown):
    name = "<b>ᓰᐲ</b> " + "creek " * 30
    line = shown(RecoveryLine, with_fish(name=name, current_adults=None))
    assert line.verdict.text() == "At objective (assumed)"
    assert line.reason.text().startswith("<b>ᓰᐲ</b> creek")
    assert "…: " in line.reason.text() and "chance" in line.reason.text()
    assert line.reason.textFormat() == Qt.TextFormat.PlainText


def test_the_caveats_give_way_to_the_name(shown):
    line = shown(RecoveryLine, with_fish(name="Elk Creek", current_adults=None, trend=-1))
    said = []
    for width in range(1_400, 450, -10):
        line.setFixedWidth(width)
        said.append(line.reason.whole)
    assert all(text.startswith("Elk Creek (a): ") for text in said)
    kept = [("no survey" in text, "a year" in text) for text in said]
    assert list(dict.fromkeys(kept)) == [(1, 1), (0, 1), (0, 0)]
    assert said[-1].endswith("…") and "no survey" in line.reason.toolTip()


def test_the_fans_axis_holds_still_in_a_drag(shown, document):
    pane = shown(partial(FuturePane, reason=True, details=True), with_fish(current_adults=None))
    top, level = pane.plot.plot.viewRange()[1], pane.plot.fan.level[-1]
    document.preview(edits.set_doses(document.project, "silt", {"a": Dose(80)}))
    pane.refresh_if_visible()
    settle(document)
    assert pane.plot.fan.level[-1] < level / 2
    assert pane.plot.plot.viewRange()[1] == top


@pytest.mark.parametrize("page", ["alone", "robustness", "scores"])
def test_it_gives_no_second_chance_under_a_page_that_has_its_own(window, page):
    document, line = window.document, window.strip.line
    document.reset(with_fish())
    document.select_watershed("b")
    go_to(window, page)
    settle(document)
    assert line.reason.text().endswith("Adults now: 3,000 counted. Long-run level: 12,000.")
    assert "chance" not in line.reason.text() and line.verdict.text() == "Recovering"
    go_to(window, "compare")
    settle(document)
    assert "chance of meeting its objective" in line.reason.text()
