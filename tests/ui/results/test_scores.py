import pytest
from PySide6.QtGui import QColor

from joe_desktop.model import Curve, Dose, Part, Point, Stressor, edits, replace
from tests.ui.driving import cell, choose, click, go_to, named, press, settle, type_into
from tests.ui.recovery.streams import changed, with_fish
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
    assert chart.accessibleDescription() == "Heat 70 %; Silt 10 %; Noise no value"
    assert [bar.value for bar in chart.bars[:2]] == pytest.approx([0.7, 0.1])
    click(chart, chart.rect().topLeft() + chart.rect().center() / 8)
    assert (window.current, window.document.stressor_id) == ("curve", "heat")


def test_a_perfect_score_that_no_draw_gives_is_not_called_very_low_risk(window):
    unsure = Curve((Point(0, 1), Point(50, 1), Point(100, 0)))
    silt = Stressor("silt", "Silt", unsure, doses={"a": Dose(50, 10, low=50)})
    window.document.reset(edits.put_stressor(three_creeks(), silt))
    headline = window.page("curve").card.headline
    assert (headline.score, headline.standing) == (5, "")
    settle(window.document)
    assert headline.standing == "Not sure: the prediction could be as low as FSA 3."
    page = go_to(window, "scores")
    assert page.sentence.text() == f"Alder: predicted FSA 5. {headline.standing}"
    assert cell(page.sheet, 0, "Draws that predict that score") == "0 %"
    assert cell(page.sheet, 0, "Capacity, allowing").endswith("(doubt lowers it)")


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
    assert (card.headline.score, card.observed.text()) == (
        4,
        "Observed today: FSA 2.",
    )
    window.document.select_watershed("b")
    assert not card.observed.isVisible()


def test_bars_keep_their_places_until_a_drag_ends(window):
    window.document.reset(with_more(Stressor("heat", "Heat", LINE, doses={"a": Dose(5)})))
    document, chart = window.document, go_to(window, "curve").card.bars
    harmless = replace(document.stressor, curve=Curve((Point(0, 1), Point(100, 1))))
    document.preview(edits.put_stressor(document.committed, harmless))
    assert chart.accessibleDescription() == "Silt 0 %; Heat 5 %"
    document.edit("Move point", document.project)
    assert chart.accessibleDescription() == "Heat 5 %"


def test_stale_draws_are_not_in_the_table_to_be_copied(window):
    window.document.reset(three_creeks())
    sheet = go_to(window, "scores").sheet
    assert cell(sheet, 0, "Capacity, allowing") == "90 %"
    window.document.edit("Edit", edits.set_doses(three_creeks(), "silt", {"a": Dose(20)}))
    assert cell(sheet, 0, "Capacity, allowing") == "…"


def test_a_stressor_has_one_colour_on_the_map_in_its_key_and_in_its_bar(window):
    window.document.reset(with_more(Stressor("heat", "Heat", LINE, doses={"a": Dose(70)})))
    page = go_to(window, "map")
    choose(page.map.colour_by, "What takes the most")
    bars = {bar.label: bar.colour for bar in page.card.bars.bars}
    assert {swatch.text: swatch.colour for swatch in page.map.legend.swatches} == bars
    fills = [QColor.fromRgb(int(fill)).name() for fill in page.map.canvas.colouring.fills]
    assert fills == [bars["Heat"], bars["Silt"], bars["Silt"]] and bars["Heat"] != bars["Silt"]


def test_what_the_surveys_miss_is_a_last_bar_a_colouring_and_a_question(window):
    """Alder has 300 of its 900 predicted adults, and Birch 540 of 600."""
    project = three_creeks()
    found = zip(project.watersheds, (300, 540), strict=False)
    surveyed = [replace(w, reference_adults=1_000, current_adults=adults) for w, adults in found]
    window.document.reset(edits.put_watersheds(project, surveyed))
    page = go_to(window, "map")
    card = page.card
    assert page.sentence.whole.startswith("2 of 3 watersheds are predicted FSA 3 or better")
    assert card.unexplained.accessibleDescription() == "Not explained 67 %"
    level = replace(project.stressors[0], curve=Curve((Point(0, 0.5), Point(100, 0.5))))
    window.document.preview(edits.put_stressor(window.document.committed, level))
    assert card.unexplained.accessibleDescription() == "Not explained 40 %"
    window.document.cancel_preview()
    assert "not on the list" in card.held_back.words.text()
    choose(page.map.colour_by, "Not explained")
    assert [page.map.canvas.colouring.mark(row) for row in range(3)] == ["67", "10", ""]
    window.document.select_watershed("b")
    assert not card.held_back.words.isVisible()
    window.document.select_watershed("a")
    press(card, "These fish are rebounding")
    type_into(named(window, "What has ended?"), "The fishery closed")
    assert card.held_back.words.text() == "These fish are rebounding. The fishery closed"
    press(card, "They are not rebounding")
    press(card, "Add a stressor")
    assert (window.current, window.document.stressor.name) == ("curve", "New stressor")


def test_too_few_fish_to_count_as_a_population_are_not_offered_a_rebound(window):
    window.document.reset(changed(with_fish(), 0, current_adults=49))
    held_back = go_to(window, "map").card.held_back
    assert held_back.add.isVisible() and not held_back.rebounding.isVisible()


def test_the_value_whose_doubt_pulls_the_draws_down_is_named(window):
    """At the edge of a cliff, half of the draws of one part lose nearly everything."""
    cliff = Curve((Point(0, 1), Point(50, 1), Point(51, 0)))
    parts = Part("p", "Poaching", {"a": Dose(10)}), Part("o", "Otters", {"a": Dose(40, 5, low=39)})
    window.document.reset(with_more(Stressor("loss", "Losses", cliff, parts=parts)))
    card = go_to(window, "map").card
    assert card.doubt.text().endswith("less: the values of Otters (part of Losses) are unsure.")
    window.document.select_watershed("b")
    settle(window.document)
    assert not card.doubt.isVisible()


def test_the_list_of_matches_shows_a_long_name_whole(window):
    project, name = three_creeks(), "LOWER ATHABASCA ABOVE BERLAND RIVER"
    window.document.reset(
        edits.put_watersheds(project, [replace(project.watersheds[0], name=name)])
    )
    search = go_to(window, "map").map.search
    type_into(search, "berl")
    popup = search.completer().popup()
    assert popup.width() > popup.fontMetrics().horizontalAdvance(name) > search.width()


def test_a_watershed_is_found_by_part_of_its_name(window):
    window.document.reset(three_creeks())
    search = go_to(window, "map").map.search
    type_into(search, "DAR")
    assert window.document.watershed_id == "c"
    type_into(search, "Elm")
    assert window.document.watershed_id == "c" and "Elm" in window.status_line.message.whole
