from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtWidgets import QListWidget, QTextBrowser

from joe_desktop.ui.window.manual import Manual, pages
from tests.screenshots import first_workshop
from tests.ui.driving import key, settle
from tests.ui.recovery.streams import level_named


def test_the_first_workshop_goes_as_the_manual_says(window):
    document, seen = window.document, {}
    for step in first_workshop(window):
        settle(document)
        seen[step] = list(document.estimate.fsa), window.strip.line.verdict.text()
    # The curve runs through (0, 100 %), (30, 25 %) and (60, 0): 87.5 %, 37.5 % and 12.5 %.
    assert seen["first-values"][0] == [4, 2, 1]
    # The objective is 10,000, and a survey of 6,000 misses by that much about one time in seven.
    assert seen[""][1] == "Out of reach"
    # Half of Middle creek's 25 is 12.5, which leaves 68.75 %.
    assert seen["first-action"] == ([4, 3, 1], "Uncertain")
    # The 6,000 that were found, times 68.75 / 37.5.
    assert level_named(window.page("recovery").future.plot) == "Long-run level, 11,000"
    assert len(document.project.workshop.decisions) == 1


def test_every_page_of_the_manual_opens_offline(window):
    key(window, Qt.Key.Key_F1)
    manual = window.findChild(Manual)
    contents, page = manual.findChild(QListWidget), manual.findChild(QTextBrowser)
    assert contents.count() == len(pages()) > 15
    for place in range(contents.count()):
        contents.setCurrentRow(place)
        assert len(page.toPlainText()) > 500
    manual.search.setText("OCAP")
    assert "OCAP" in page.toPlainText()
    manual.close()


def test_there_is_one_manual_and_its_links_reach_their_headings(window):
    window.show_manual()
    window.show_manual()
    (manual,) = window.findChildren(Manual)
    manual.page.anchorClicked.emit(QUrl("results.md#how-sure"))
    assert manual.contents.currentItem().text() == "Reading the results"
    assert manual.page.cursorForPosition(QPoint(30, 12)).block().text() == "How sure"
    manual.close()
