"""Finding text that the window cuts off."""

import re
from unittest.mock import patch

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QFontMetrics, QFontMetricsF
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QLabel,
    QLineEdit,
    QListView,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QTableView,
    QTabWidget,
    QWidget,
)

from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.window.page_stack import PageStack

FEW_COLUMNS = 9
"""A table of more is expected to scroll sideways."""
SLACK = 2
"""Pixels of padding that may be lost before a letter is."""


def cut_texts(window, project):
    """Every sentence or figure on the screen that cannot be read whole.

    A bare name may be shortened in a drop-down, a cell or a chart, since users' names have no
    longest length.
    """
    items = (*project.watersheds, *project.stressors, *project.actions, *project.scenarios)
    names = {item.name for item in (*items, *project.groups)} | {w.id for w in project.watersheds}
    found = [text for text in _elided_in_painting(window) if not _is_name(text, names)]
    for widget in window.findChildren(QWidget):
        if widget.isVisible() and widget.window() is window:
            found += _cut_outright(widget)
            found += [text for text in _shortened(widget) if not _is_name(text, names)]
    return list(dict.fromkeys(found))


def _is_name(text, names):
    """It may have an id in brackets, or be the second line of a name."""
    bare = re.sub(r" \(\w+\)$", "", text)
    return any(name.endswith(bare) for name in names)


def _elided_in_painting(window):
    elided = []

    def watching(original):
        def elide(metrics, text, *arguments):
            shown = original(metrics, text, *arguments)
            elided.extend([text] * (shown != text))
            return shown

        return elide

    with (
        patch.object(QFontMetrics, "elidedText", watching(QFontMetrics.elidedText)),
        patch.object(QFontMetricsF, "elidedText", watching(QFontMetricsF.elidedText)),
    ):
        window.grab()
    return elided


def _cut_outright(widget):
    if isinstance(widget, PageStack):
        over = widget.horizontalScrollBar().maximum(), widget.verticalScrollBar().maximum()
        if any(over):
            yield f"the page is {over[0]} px too wide and {over[1]} px too tall"
    elif isinstance(widget, QTabWidget):
        yield "a third level of tabs"
    elif isinstance(widget, QLabel | QAbstractButton) and not isinstance(widget, ElidedLabel):
        squeezed = _too_small(widget) or _sticks_out(widget)
        if widget.text() and squeezed:
            yield widget.text()


def _too_small(widget):
    if isinstance(widget, QLabel) and widget.wordWrap():
        return widget.heightForWidth(widget.width()) > widget.height() + SLACK
    wanted = widget.sizeHint()
    padding = SLACK if isinstance(widget, QLabel) else 10
    return wanted.width() > widget.width() + padding or wanted.height() > widget.height() + padding


def _sticks_out(widget):
    """Of whatever holds it, in a direction that does not scroll."""
    outer, scrolls = widget.parentWidget(), False
    while outer is not None:
        scrolls |= isinstance(outer.parentWidget(), QScrollArea)
        box = QRect(widget.mapTo(outer, QPoint()), widget.size())
        if box.right() > outer.width() + SLACK:
            return True
        if not scrolls and box.bottom() > outer.height() + SLACK:
            return True
        outer = None if outer.isWindow() else outer.parentWidget()
    return False


def _shortened(widget):
    width = widget.fontMetrics().horizontalAdvance
    if isinstance(widget, ElidedLabel):
        if widget.text() != widget.whole:
            yield widget.whole
    elif isinstance(widget, QComboBox):
        option = QStyleOptionComboBox()
        widget.initStyleOption(option)
        parts = QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField
        if width(widget.currentText()) > widget.style().subControlRect(*parts, widget).width():
            yield widget.currentText()
    elif isinstance(widget, QLineEdit):
        # What was typed scrolls, but a figure or a prompt must be seen at once.
        text = widget.text() or widget.placeholderText()
        is_prose = bool(widget.text()) and " " in text
        if not is_prose and width(text) > widget.width() - 8:
            yield text
    elif isinstance(widget, QTableView):
        yield from _cut_cells(widget)
    elif isinstance(widget, QListView) and not widget.wordWrap():
        yield from _cut_items(widget)


def _cut_cells(table: QAbstractItemView):
    model, width = table.model(), table.fontMetrics().horizontalAdvance
    if table.horizontalScrollBar().maximum() and model.columnCount() <= FEW_COLUMNS:
        yield f"the last columns of {table.accessibleName()} are out of sight"
    for column in range(model.columnCount()):
        if table.isColumnHidden(column):
            continue
        texts = [model.headerData(column, Qt.Orientation.Horizontal, Qt.ItemDataRole.DisplayRole)]
        if not table.wordWrap():
            texts += [model.index(row, column).data() for row in range(model.rowCount())]
        for text in filter(None, texts):
            if max(map(width, str(text).split("\n"))) > table.columnWidth(column) - 6:
                yield str(text)


def _cut_items(listing):
    for row in range(listing.model().rowCount()):
        text = listing.model().index(row, 0).data() or ""
        widest = max(map(listing.fontMetrics().horizontalAdvance, text.split("\n")))
        if widest > listing.viewport().width() - 6:
            yield text
