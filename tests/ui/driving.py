"""Real mouse and key events, as a facilitator would make them."""

import time

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractScrollArea,
    QApplication,
    QFileDialog,
    QWidget,
)

from joe_desktop.ui.widgets.search_choice import SearchList
from joe_desktop.ui.window import pages

LEFT = Qt.MouseButton.LeftButton
CONTROL = Qt.KeyboardModifier.ControlModifier


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    QApplication.processEvents()
    while not condition():
        assert time.monotonic() < deadline, "still waiting"
        # QTest.qWait would hold the interpreter lock, and starve the workers.
        time.sleep(0.002)
        QApplication.processEvents()


def settle(document):
    """Wait until every background result has arrived and been drawn."""
    wait_for(lambda: document.jobs.idle)
    for _ in range(4):  # A change of size climbs one layout in each pass.
        QApplication.processEvents()


def surface(widget):
    return widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget


def named(parent, name, kind=QWidget):
    """The one visible widget with this accessible name, or button with this text."""
    found = [
        widget
        for widget in parent.findChildren(kind)
        if widget.isVisible()
        and (
            widget.accessibleName() == name
            or (isinstance(widget, QAbstractButton) and widget.text() == name)
        )
    ]
    assert len(found) == 1, f"{len(found)} visible widgets are named {name!r}"
    return found[0]


def click(widget, position=None, button=LEFT):
    assert widget.isVisible() and widget.isEnabled()
    QTest.mouseClick(surface(widget), button, pos=position or widget.rect().center())
    QApplication.processEvents()


def press(parent, text):
    click(named(parent, text, QAbstractButton))


def go_to(window, page):
    """Click through to a page, wait for its results, and return it."""
    entry, bar = pages.entry(page), window.steps
    if entry.step == pages.MORE:
        next(item for item in bar.more.menu().actions() if item.text() == entry.title).trigger()
    else:
        click(bar.step_buttons[entry.step])
        if window.current != page:
            click(bar.page_buttons[page])
    assert window.current == page
    settle(window.document)
    return window.page(page)


def drag(widget, start, end, steps=5, release=True):
    target = surface(widget)
    QTest.mousePress(target, LEFT, pos=start)
    for step in range(1, steps + 1):
        x = start.x() + (end.x() - start.x()) * step // steps
        y = start.y() + (end.y() - start.y()) * step // steps
        QTest.mouseMove(target, QPoint(x, y))
        QApplication.processEvents()
    if release:
        QTest.mouseRelease(target, LEFT, pos=end)
        QApplication.processEvents()


def key(widget, which, modifier=Qt.KeyboardModifier.NoModifier):
    QTest.keyClick(widget, which, modifier)
    QApplication.processEvents()


def type_into(field, text):
    field.setFocus()
    field.selectAll()
    key(field, Qt.Key.Key_Backspace)
    if text.isascii():
        QTest.keyClicks(field, text)
    else:
        field.insert(text)
    key(field, Qt.Key.Key_Return)


def type_on(text):
    """Key by key, wherever the keyboard is. Tabs and line ends press Tab and Enter."""
    for letter in text:
        special = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}
        key(QApplication.focusWidget(), special.get(letter, letter))


def choose(choice, text):
    """Pick from a drop-down through its open list."""
    index = choice.findText(text)
    assert index >= 0, f"{text!r} is not offered"
    choice.showPopup()
    popup = QApplication.activePopupWidget()
    view = popup.list if isinstance(popup, SearchList) else choice.view()
    view.setCurrentIndex(view.model().index(index, 0))
    key(popup.words if isinstance(popup, SearchList) else view, Qt.Key.Key_Return)
    # With no window manager, nothing hands the keyboard back when the list closes.
    choice.window().activateWindow()
    QApplication.processEvents()


def column_of(sheet, title):
    """By its whole title; or else the first that starts so; or else the first with those words."""
    titles = [column.title.replace("\n", " ") for column in sheet.model.columns]
    found = [each for each in titles if title.casefold() in each.casefold()]
    assert found, f"no column of {titles} is {title!r}"
    return titles.index(min(found, key=lambda each: (each != title, not each.startswith(title))))


def cell(sheet, line, title):
    return sheet.model.index(line, column_of(sheet, title)).data()


def click_cell(sheet, line, title):
    index = sheet.model.index(line, column_of(sheet, title))
    sheet.view.scrollTo(index)
    sheet.view.setFocus()
    click(sheet.view, sheet.view.visualRect(index).center())


def type_cell(sheet, line, title, text):
    click_cell(sheet, line, title)
    key(sheet.view, Qt.Key.Key_F2)
    type_into(sheet.view.focusWidget(), text)


def paste(sheet, line, title, text):
    QApplication.clipboard().setText(text)
    click_cell(sheet, line, title)
    key(sheet.view, Qt.Key.Key_V, CONTROL)


def answer_file_dialogs(monkeypatch, path):
    for name in ("getSaveFileName", "getOpenFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_, **__: (str(path), ""))
