"""The manual, read from the pages that ship with the application."""

import re
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QWidget

from joe_desktop.files.resources import resource
from joe_desktop.ui import theme
from joe_desktop.ui.text import tr
from joe_desktop.ui.widgets.basics import column, row

PICTURE_WIDTH = 720


def pages() -> dict[str, str]:
    """Titles by file name, in the order of the manual's index."""
    index = (resource("docs") / "README.md").read_text(encoding="utf-8")
    return {name: title for title, name in re.findall(r"\[([^]]+)\]\(([\w-]+\.md)\)", index)}


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        path = resource("docs") / QUrl(name).toString()
        if path.suffix != ".png":
            return None
        image, ratio = QImage(str(path)), self.devicePixelRatioF()
        width = round(min(image.width(), PICTURE_WIDTH) * ratio)
        image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        return image

    def show_markdown(self, text: str) -> None:
        self.setMarkdown(text)
        block = self.document().begin()
        while block.isValid():
            cursor, style = QTextCursor(block), block.blockFormat()
            if style.headingLevel() > 1:
                style.setTopMargin(18)
            style.setNonBreakableLines(False)
            cursor.setBlockFormat(style)
            block = block.next()
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                grid = table.format()
                grid.setCellPadding(4)
                grid.setBorderBrush(theme.faded(theme.colours.border, 1))
                table.setFormat(grid)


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
        self.resize(1040, 660)
        self.contents.currentRowChanged.connect(self._show)
        self.page.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._filter)
        self.contents.setCurrentRow(0)

    def _show(self, place: int) -> None:
        self.page.show_markdown(list(self._texts.values())[place])
        self.page.find(self.search.text())

    def _follow(self, link: QUrl) -> None:
        if link.path() in self._texts:
            self.contents.setCurrentRow(list(self._texts).index(link.path()))

    def _filter(self, words: str) -> None:
        found = [words.casefold() in text.casefold() for text in self._texts.values()]
        for place, holds in enumerate(found):
            self.contents.setRowHidden(place, not holds)
        if any(found):
            self.contents.setCurrentRow(found.index(True))
            self._show(found.index(True))
