import pytest
from PySide6.QtTest import QTest

from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, View, edits, replace
from joe_desktop.model.edits import put_stressor
from joe_desktop.model.edits.curves import STARTING_CURVE
from joe_desktop.ui import theme
from joe_desktop.ui.curve import colours
from tests.ui.driving import cell, choose, click, go_to, named, press, settle, type_into

NO_FISH = "Where are no fish left?"


def take_view(window, start, name, no_fish):
    press(window, start)
    type_into(named(window, "Group"), name)
    press(window, "Draw it by questions")
    assert named(window, NO_FISH).text() == ""
    type_into(named(window, NO_FISH), no_fish)
    press(window, "Certain")
    press(window, "Back to the views")


@pytest.fixture
def page(streams):
    """At a silt of 4, the anglers leave 20 % and industry 80 %."""
    page = streams.show_page("curve").show_page("views")
    take_view(streams, "Take a group's view", "Anglers", "5")
    take_view(streams, "Next group", "Industry", "20")
    assert streams.document.other_views_hidden
    assert not page.list.isVisible() and not page.disagreement.isVisible()
    press(page, "Compare views")
    return page


def select(page, line):
    click(page.list, page.list.visualItemRect(page.list.item(line)).center())


def test_it_shows_where_the_disagreement_changes_the_score(page, survives):
    sheet = page.disagreement.sheet
    titles = ("Watershed", "Anglers", "Industry")
    assert [[cell(sheet, line, title) for title in titles] for line in range(3)] == [
        ["Stream b", "2", "4"],
        ["Stream a", "5", "5"],
        ["Stream c", "0", "0"],
    ]
    assert "1 of 3" in page.disagreement.finding.text()
    assert page.document.estimate.capacity[1] == pytest.approx(0.6)
    survives()


def test_a_pool_carries_the_disagreement_into_the_draws(page, survives):
    press(page, "Pool all")
    assert page.document.estimate.capacity[1] == pytest.approx(0.5)
    assert simulate(page.document.project).sd[1] == pytest.approx(0.3, abs=0.01)
    survives()


def test_adopting_keeps_the_others_and_the_views_sharing(page, survives):
    select(page, 2)
    press(page, "Adopt")
    stressor = page.document.stressor
    assert page.document.estimate.capacity[1] == pytest.approx(0.8)
    assert [view.name for view in stressor.views] == ["Anglers", "Industry", "Earlier curve"]
    assert stressor.curve_sharing == "team"

    evidence = page.window().show_page("curve").show_page("evidence")
    choose(evidence.curve_level, "Anyone")
    assert "Industry" in evidence.refusal.text()
    assert evidence.curve_level.currentText() == "Team only"
    survives()


def test_a_view_is_removed_and_a_repeated_name_refused(page):
    select(page, 1)
    type_into(page.name, "Industry")
    assert "Two views" in page.name.refusal
    press(page, "Remove this view")
    assert [view.name for view in page.document.stressor.views] == ["Industry"]


def test_undoing_a_new_view_shows_the_others_again(page):
    press(page, "Take another group's view")
    page.document.undo_stack.undo()
    assert page.list.isVisible() and not page.document.other_views_hidden


def test_a_view_that_nobody_drew_is_never_compared(page):
    press(page, "Take another group's view")
    press(page, "Compare views")
    assert page.list.item(3).text() == "Group 3 (not drawn yet)"
    compared = [column.tooltip for column in page.disagreement.sheet.model.columns[1:]]
    assert compared == ["In use", "Anglers", "Industry"]
    press(page, "Pool all")
    assert page.document.estimate.capacity[1] == pytest.approx(0.5)


def test_a_group_may_say_that_there_is_no_effect_and_why(page, survives):
    press(page, "Take another group's view")
    QTest.keyClicks(page.reason, "The gravel is clean")
    press(page, "This group sees no effect")
    view = page.document.stressor.drawn_views[2]
    assert (view.reason, {point.mean for point in view.curve.points}) == (
        "The gravel is clean",
        {1},
    )
    survives()


def test_a_group_finishes_a_view_that_is_for_the_community_only(page, survives):
    window, document = page.window(), page.document
    press(page, "Take another group's view")
    choose(page.sharing, "Community only")
    assert document.other_views_hidden and document.room == "team"
    assert page.sharing.currentText() == "Community only"
    type_into(named(window, "Group"), "Third table")
    press(window, "Draw it by questions")
    type_into(named(window, NO_FISH), "8")
    press(window, "Back to the views")
    # It is stored as theirs from the start, in case the file is saved before they finish.
    theirs = document.whole.stressors[0].views[2]
    assert (theirs.name, theirs.sharing, theirs.drawn) == ("Third table", "community", True)
    assert window.page("curve").plot.canvas.curve == theirs.curve
    press(page, "Next group")
    assert [view.name for view in document.stressor.views] == ["Anglers", "Industry", "Group 3"]
    assert (document.view, document.other_views_hidden) == (2, True)
    assert document.whole.stressors[0].views[2] == theirs
    assert document.whole.stressors[0].views[3].sharing == "team"
    survives()


def test_long_names_of_groups_and_watersheds_are_shown_whole(page):
    document, pane = page.document, page.disagreement
    names = "Headwaterconservationists", "Transportation department"
    views = [replace(v, name=n) for v, n in zip(document.stressor.views, names, strict=True)]
    project = edits.put_stressor(document.committed, replace(document.stressor, views=tuple(views)))
    long = replace(project.watersheds[0], name="LOWER ATHABASCA ABOVE BERLAND RIVER")
    document.edit("Rename", edits.put_watersheds(project, [long]))
    settle(document)
    grid = pane.sheet.view
    assert [column.title for column in pane.sheet.model.columns] == ["Watershed", "A", "B", "C"]
    key = "A: In use, B: Headwaterconservationists, C: Transportation department"
    assert pane.key.text().replace("\N{NO-BREAK SPACE}", " ") == key
    assert grid.horizontalHeader().length() <= grid.viewport().width()
    assert grid.wordWrap() and grid.rowHeight(0) >= 2 * grid.fontMetrics().height()


def test_adopting_says_what_changed_and_shows_the_groups_reason(page):
    said = []
    page.document.announced.connect(said.append)
    select(page, 1)
    QTest.keyClicks(page.reason, "Pools fill")
    press(page, "Adopt")
    # Stream b goes from 60 % to 20 %. The others stay at all and at nothing.
    assert said[-1].startswith(
        "The room adopted the curve of Anglers for Silt. The predicted score changed in 1 "
    )
    assert page.why.text() == "Anglers: “Pools fill”"
    curves = page.window().show_page("curve")
    assert curves.go_back.isVisible()
    assert curves.show_page("evidence").origin.text().endswith("Silt.\nAnglers: “Pools fill”")


def test_the_table_opens_at_the_rows_that_differ(page):
    document = page.document
    more = [replace(document.project.watersheds[0], id=f"w{n}", name=f"W{n}") for n in range(60)]
    doses = document.stressor.doses | {each.id: Dose(0) for each in more}
    project = edits.put_watersheds(document.committed, more)
    document.edit("More", edits.put_stressor(project, replace(document.stressor, doses=doses)))
    document.select_watershed("w50")
    settle(document)
    assert page.disagreement.sheet.view.rowAt(0) == 0


def test_the_curve_in_use_never_has_nearly_a_groups_colour(monkeypatch):
    silt = Stressor("s", "Silt", views=(View("A", STARTING_CURVE, colour=0),))
    monkeypatch.setattr(colours, "stressor_colours", lambda _: {"s": "#009e73"})
    assert colours.in_use_colour(Project(stressors=(silt,)), silt) == "#009e73"
    # Indigo is far darker than the group's blue, but both are blue.
    monkeypatch.setattr(colours, "stressor_colours", lambda _: {"s": "#332288"})
    assert colours.in_use_colour(Project(stressors=(silt,)), silt) == theme.LIGHT.text
    monkeypatch.setattr(theme, "colours", theme.DARK)
    assert colours.in_use_colour(Project(stressors=(silt,)), silt) == theme.DARK.text


def test_a_group_can_draw_as_far_as_the_curve_in_use_but_is_not_shown_its_end(streams):
    curve = Curve((Point(0, 1), Point(108, 0)))
    project = streams.document.whole
    streams.document.reset(put_stressor(project, replace(project.stressor("silt"), curve=curve)))
    page = go_to(streams, "curve")
    press(page.show_page("views"), "Take a group's view")
    # The watersheds' values end at 30. The axis has a margin of 5 %.
    assert page.plot.canvas.drawing.axis.right == pytest.approx(157.5)
