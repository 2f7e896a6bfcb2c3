from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtWidgets import QListWidget, QTextBrowser

from joe_desktop.ui.window.manual import Manual, pages
from tests.screenshots import first_workshop
from tests.ui.driving import cell, key, settle


def test_the_first_workshop_goes_as_the_manual_says(window):
    seen = {}
    for step in first_workshop(window):
        settle(window.document)
        if window.document.project.watersheds:
            status = cell(window.recovery.sheet, 1, "Status")
            seen[step] = list(window.document.estimate.fsa), status
    # The curve runs through (0, 100 %), (30, 25 %) and (60, 0): 87.5 %, 37.5 % and 12.5 %.
    assert seen["first-values"][0] == [4, 2, 1]
    assert seen[""][1] == "Out of reach"
    assert seen["first-action"] == ([5, 5, 5], "Recovering")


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
    manual.page.anchorClicked.emit(QUrl("recovery.md#reading-the-panel"))
    assert manual.contents.currentItem().text() == "Recovery"
    assert manual.page.cursorForPosition(QPoint(30, 12)).block().text() == "Reading the panel"
    manual.close()
