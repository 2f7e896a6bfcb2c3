"""Where pages are shown, one at a time."""

from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import column
from joe_desktop.ui.window import pages


class _Paper(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "paper")
        self.holder = column()
        self.setLayout(self.holder)

    def heightForWidth(self, width: int) -> int:
        """The least height. A scroll area would otherwise scroll to give the preferred one."""
        return self.holder.minimumHeightForWidth(width)


class PageStack(QScrollArea):
    """A page that cannot fit scrolls, so that it never pushes the window off a small screen."""

    def __init__(self, document: Document) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._document = document
        self.built: dict[str, QWidget] = {}
        self.shown: QWidget | None = None
        self._paper = _Paper()
        self.setWidget(self._paper)

    def page(self, key: str) -> QWidget:
        if key not in self.built:
            self.built[key] = page = pages.build(key, self._document)
            if (layout := page.layout()) and layout.contentsMargins().isNull():
                layout.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, theme.GAP)
            self._paper.holder.addWidget(page)
            page.hide()
        return self.built[key]

    def turn_to(self, key: str) -> QWidget:
        page = self.page(key)
        if page is not self.shown:
            if self.shown:
                self.shown.hide()
            self.shown = page
            page.show()
        return page
