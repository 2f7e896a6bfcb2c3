from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from joe_desktop.analysis.curves.surface_grids import starting_surface
from joe_desktop.model import Evidence, replace
from tests.ui.driving import choose, click, press, type_into


def test_indigenous_knowledge_starts_with_the_community_and_offers_to_take_the_curve(
    streams, survives
):
    page, document = streams.show_page("curve").show_page("evidence"), streams.document
    press(page, "Indigenous knowledge")
    type_into(page.source, "Holder")
    QTest.keyClicks(page.mechanism, "Buries eggs")
    choose(page.confidence, "High")
    assert document.stressor.evidence == (
        Evidence("indigenous", "community", "Buries eggs", "Holder", "high"),
    )
    assert document.undo_stack.count() == 4
    assert document.stressor.sharing == "open"
    click(page.offer)
    assert document.stressor.sharing == "community" and not page.offer.isVisible()
    survives()


def test_changing_the_kind_to_indigenous_restricts_it(streams):
    page = streams.show_page("curve").show_page("evidence")
    press(page, "Local knowledge")
    assert not page.offer.isVisible()
    choose(page.kind, "Indigenous knowledge")
    assert streams.document.stressor.evidence[0].sharing == "community"
    assert page.sharing.currentText() == "Community only" and page.offer.isVisible()


def test_half_typed_words_stay_with_their_own_piece(streams):
    page = streams.show_page("curve").show_page("evidence")
    press(page, "Data")
    QTest.keyClicks(page.source, "Survey")
    page.add.menu().actions()[2].trigger()
    QTest.keyClicks(page.source, "Paper")
    click(page.list, QPoint(40, 8))
    assert [piece.source for piece in streams.document.stressor.evidence] == ["Survey", "Paper"]
    press(page, "Remove this evidence")
    assert [piece.kind for piece in streams.document.stressor.evidence] == ["literature"]


def test_checks_are_ticked_and_counted(streams, survives):
    page = streams.show_page("curve").show_page("evidence")
    press(page, "Checks 0/6")
    click(page.checks["Counted twice"], QPoint(8, 8))
    assert streams.document.stressor.checks == ("Counted twice",)
    assert page.tabs.buttons["checks"].text() == "Checks 1/6"
    survives()


def test_restricting_a_curve_points_out_a_surface_that_would_reveal_it(streams, survives):
    document, project = streams.document, streams.document.project
    document.reset(replace(project, surfaces=(starting_surface(project, *project.stressors),)))
    page = streams.show_page("curve").show_page("evidence")
    press(page, "Sharing")
    sharing = page.curve_sharing
    assert not sharing.warning.isVisible()
    choose(sharing.choice, "Team only")
    type_into(sharing.holder, "Holder")
    assert "Silt × Heat" in sharing.warning.text()
    assert (document.stressor.sharing, document.stressor.holder) == ("team", "Holder")
    survives()
