"""The manual, read from the pages that ship with the application."""

import re
from functools import cache
from itertools import product
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QTextBlock,
    QTextCursor,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from joe_desktop.files.resources import resource
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.basics import column, row
from joe_desktop.wording.translation import tr

PICTURE_WIDTH = 720


def pages() -> dict[str, str]:
    """Titles by file name, in the order of the manual's index."""
    index = (resource("docs") / "README.md").read_text(encoding="utf-8")
    return {name: title for title, name in re.findall(r"\[([^]]+)\]\(([\w-]+\.md)\)", index)}


@cache
def _picture(path: str, ratio: float) -> QImage:
    """Qt asks for a picture each time that it lays out or paints the page."""
    image = QImage(path)
    width = round(min(image.width(), PICTURE_WIDTH) * ratio)
    image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
    image.setDevicePixelRatio(ratio)
    return image


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        path = resource("docs") / QUrl(name).toString()
        if path.suffix != ".png":
            return None
        return _picture(str(path), self.devicePixelRatioF())

    def show_markdown(self, text: str) -> None:
        # Qt puts a table's first title on a line of its own if a code sample comes just before.
        self.setMarkdown(text.replace("```\n\n|", "```\n\n&nbsp;\n\n|"))
        block = self.document().begin()
        while block.isValid():
            _space_out(block)
            block = block.next()
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                _rule(table)

    def go_to_heading(self, anchor: str) -> None:
        block = self.document().begin()
        while block.isValid():
            words = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and words == anchor:
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(round(top))
                return
            block = block.next()


def _is_code(block: QTextBlock) -> bool:
    return block.isValid() and block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeFence)


def _space_out(block: QTextBlock) -> None:
    """Qt takes its spacing from a font's size in points, and ours is in pixels."""
    cursor, style = QTextCursor(block), block.blockFormat()
    above, below = 0, 10
    if cursor.currentTable() or block.text() == "\N{NO-BREAK SPACE}":
        below = 0
    elif _is_code(block):
        below = 0 if _is_code(block.next()) else below
        style.setBackground(QColor(theme.colours.window))
    elif style.headingLevel():
        above, below = 18 * (style.headingLevel() > 1), 6
    elif block.textList() and block.next().textList():
        below = 4
    style.setTopMargin(above)
    style.setBottomMargin(below)
    style.setNonBreakableLines(False)
    cursor.setBlockFormat(style)


def _rule(table: QTextTable) -> None:
    grid = table.format()
    grid.setCellPadding(5)
    grid.setBorder(0)
    grid.setBorderCollapse(True)
    grid.setBottomMargin(12)
    table.setFormat(grid)
    for line, place in product(range(table.rows()), range(table.columns())):
        cell = table.cellAt(line, place)
        style = cell.format().toTableCellFormat()
        style.setBottomBorder(1)
        style.setBottomBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        style.setBottomBorderBrush(QColor(theme.colours.border))
        if line == 0:
            style.setBackground(QColor(theme.colours.window))
        cell.setFormat(style)


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Joe Desktop manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._texts = {
            name: (resource("docs") / name).read_text(encoding="utf-8") for name in pages()
        }
        self.search = QLineEdit(placeholderText=tr("Search"))
        self.search.setAccessibleName(tr("Search"))
        self.contents = QListWidget()
        self.contents.setAccessibleName(tr("Contents"))
        self.contents.setSpacing(2)
        self.contents.setWordWrap(True)
        self.contents.addItems(list(pages().values()))
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.page = _Page(openLinks=False)
        self.page.setAccessibleName(tr("Page"))
        self.page.setFont(theme.font(14))
        self.page.document().setDocumentMargin(18)
        for narrow in (self.search, self.contents):
            narrow.setFixedWidth(230)
        self.setLayout(row(column(self.search, self.contents), self.page, margin=theme.GAP))
        self.resize(1040, 600)
        self.contents.currentRowChanged.connect(self._show)
        self.page.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(lambda: self.page.find(self.search.text()))
        self.contents.setCurrentRow(0)

    def _show(self, place: int) -> None:
        self.page.show_markdown(list(self._texts.values())[place])
        self._find()

    def _find(self) -> None:
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self.page.find(self.search.text())

    def _follow(self, link: QUrl) -> None:
        if link.path() in self._texts:
            self.contents.setCurrentRow(list(self._texts).index(link.path()))
        if link.fragment() and link.isRelative():
            self.page.go_to_heading(link.fragment())

    def _filter(self, words: str) -> None:
        found = [words.casefold() in text.casefold() for text in self._texts.values()]
        for place, holds in enumerate(found):
            self.contents.setRowHidden(place, not holds)
        if any(found):
            self.contents.setCurrentRow(found.index(True))
            self._find()
