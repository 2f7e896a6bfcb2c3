import pytest

from joe_desktop.model import Curve, Dose, Point, Stressor, edits, replace
from tests.ui.driving import cell, choose, click, go_to, settle
from tests.ui.workshops import LINE, three_creeks


def with_more(*stressors):
    project = three_creeks()
    return replace(project, stressors=(*project.stressors, *stressors))


def test_bars_show_what_each_stressor_takes_longest_first(window):
    harmless = Stressor("salt", "Salt", LINE, doses={"a": Dose(0)})
    unknown = Stressor("noise", "Noise", LINE, doses={"b": Dose(0)})
    worst = Stressor("heat", "Heat", LINE, doses={"a": Dose(70)})
    window.document.reset(with_more(unknown, harmless, worst))
    chart = go_to(window, "map").card.bars
    assert chart.accessibleDescription() == "Heat 70 %; Silt 10 %; Salt 0 %; Noise no value"
    assert [bar.value for bar in chart.bars[:3]] == pytest.approx([0.7, 0.1, 0])
    click(chart, chart.rect().topLeft() + chart.rect().center() / 8)
    assert (window.current, window.document.stressor_id) == ("curve", "heat")


def test_a_perfect_score_that_no_draw_gives_is_not_called_very_low_risk(window):
    unsure = Curve((Point(0, 1), Point(50, 1), Point(100, 0)))
    silt = Stressor("silt", "Silt", unsure, doses={"a": Dose(50, 10, low=50)})
    window.document.reset(edits.put_stressor(three_creeks(), silt))
    headline = window.page("curve").card.headline
    assert (headline.score, headline.standing) == (5, "")
    settle(window.document)
    assert headline.standing == "Probably worse: FSA 4 or less is more likely than not."
    page = go_to(window, "scores")
    assert page.sentence.text() == f"Alder: predicted FSA 5. {headline.standing}"
    assert cell(page.sheet, 0, "Score holds") == "0 %, mostly worse"


def test_a_hidden_curve_counts_but_is_nowhere_drawn(window):
    known = Stressor("lore", "Low water", LINE, doses={"a": Dose(50)}, sharing="community")
    window.document.reset(with_more(known))
    page = go_to(window, "curve")
    window.document.select_stressor("lore")
    assert page.card.headline.capacity == "45 %"
    assert page.card.bars.accessibleDescription() == "Hidden curves hidden; Silt 10 %"
    assert page.plot.canvas.curve is None and not page.start.isVisible()
    assert page.show_page("points").sheet.model.keys == range(0)
    assert page.stressors.list.itemDelegate().stressors["lore"][1].isEmpty()
    assert window.top_bar.hidden.text() == "1 item hidden"
    choose(window.top_bar.room, "Community")
    assert page.plot.canvas.curve == LINE
    assert not page.stressors.list.itemDelegate().stressors["lore"][1].isEmpty()
    assert not window.top_bar.hidden.isVisible()


def test_the_observed_score_stands_beside_the_predicted_one(window):
    project = three_creeks()
    alder = replace(project.watersheds[0], reference_adults=1_000, current_adults=300)
    window.document.reset(edits.put_watersheds(project, [alder]))
    card = go_to(window, "map").card
    assert (card.headline.score, card.observed.text()) == (4, "Observed today: FSA 2, high risk.")
    window.document.select_watershed("b")
    assert not card.observed.isVisible()


def test_bars_keep_their_places_until_a_drag_ends(window):
    window.document.reset(with_more(Stressor("heat", "Heat", LINE, doses={"a": Dose(5)})))
    document, chart = window.document, go_to(window, "curve").card.bars
    harmless = replace(document.stressor, curve=Curve((Point(0, 1), Point(100, 1))))
    document.preview(edits.put_stressor(document.committed, harmless))
    assert chart.accessibleDescription() == "Silt 0 %; Heat 5 %"
    document.edit("Move point", document.project)
    assert chart.accessibleDescription() == "Heat 5 %; Silt 0 %"


def test_stale_draws_are_not_in_the_table_to_be_copied(window):
    window.document.reset(three_creeks())
    sheet = go_to(window, "scores").sheet
    assert cell(sheet, 0, "Likely capacity") == "90 % to 90 %"
    window.document.edit("Edit", edits.set_doses(three_creeks(), "silt", {"a": Dose(20)}))
    assert cell(sheet, 0, "Likely capacity") == "…"
