from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from joe_desktop.model import Dose, Evidence, edits
from tests.ui.driving import choose, click, named, press, type_into


def test_indigenous_knowledge_starts_with_the_community_and_offers_to_take_the_curve(
    streams, survives
):
    page, document = streams.show_page("curve").show_page("evidence"), streams.document
    press(page, "Indigenous knowledge")
    assert document.whole.stressors[0].evidence == ()
    press(page.findChild(QMessageBox), "Audience: Community")
    streams.activateWindow()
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
    streams.document.set_room("community")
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
    press(page, "Checks: 0 of 6 considered")
    click(page.checks["Counted twice"], QPoint(8, 8))
    assert streams.document.stressor.checks == ("Counted twice",)
    assert named(page, "Checks: 1 of 6 considered")
    survives()


def test_evidence_that_its_holder_shares_with_the_room_stays_on_the_screen(streams):
    page = streams.show_page("curve").show_page("evidence")
    press(page, "Indigenous knowledge")
    press(page.findChild(QMessageBox), "Mark it “Team only”")
    assert streams.document.room == "team"
    assert streams.document.stressor.evidence == (Evidence("indigenous", "team"),)


def test_what_is_restricted_leaves_the_screen_and_outlives_later_edits(streams, survives):
    page, document = streams.show_page("curve").show_page("evidence"), streams.document
    press(page, "Local knowledge")
    type_into(page.source, "Holder")
    choose(page.sharing, "Community only")
    assert page.hidden.text() == "Hidden from this room: 1 piece of evidence on Silt."
    assert page.source.text() == ""
    press(page, "Data")
    press(page, "Remove this evidence")
    choose(page.curve_level, "Community only")
    assert not page.curve_level.isVisible()
    assert document.whole.stressors[0].evidence == (
        Evidence("local", "community", source="Holder"),
    )
    survives()


def test_a_comment_is_opened_alone_or_with_all_the_others(streams, survives):
    document = streams.document
    said = {key: Dose(1, comment="Guessed") for key in "ab"}
    document.reset(edits.set_doses(document.whole, "silt", said))
    page = streams.show_page("curve").show_page("evidence")
    press(page, "Holder, notes and comments")
    choose(page.holder.comment_level, "Anyone")
    assert [document.stressor.doses[key].comment_sharing for key in "ab"] == ["open", "team"]
    press(page, "Use for all 2")
    assert document.stressor.doses["b"].comment_sharing == "open"
    survives()
