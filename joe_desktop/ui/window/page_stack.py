"""Where pages are shown, one at a time."""

from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import EmptyState, button, column
from joe_desktop.ui.window import pages
from joe_desktop.wording.translation import tr

SAFE_WHILE_BLIND = ("workshop", "watersheds", "curve")
"""Pages that can leave out the results of the curve in use, while a group draws its own."""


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
        self._key = ""
        self.back = button(tr("Back to the group's curve"), self._back_to_curve, primary=True)
        self.cover = EmptyState(
            tr("A group is drawing its own view"),
            tr("Results come from the curve in use, so they are hidden until the group is done."),
            self.back,
            button(tr("The group is done"), lambda: document.select_view(None)),
        )
        self.cover.hide()
        self._paper.holder.addWidget(self.cover)
        document.changed.connect(self._cover_if_blind)

    def _back_to_curve(self) -> None:
        self._document.page_requested.emit("curve")

    def _cover_if_blind(self) -> None:
        covered = self._document.other_views_hidden and self._key not in SAFE_WHILE_BLIND
        if self.shown:
            self.cover.setVisible(covered)
            self.shown.setVisible(not covered)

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
            # Hiding a page commits what is being typed on it, and that edit must not show it again.
            left, self.shown, self._key = self.shown, page, key
            if left:
                left.hide()
            self._cover_if_blind()
        return page
