"""The Scores step's first page: does the map match what we know?"""

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.results.card import WatershedCard
from joe_desktop.ui.widgets.basics import column, row
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.subpages import Need, Page, need_watersheds
from joe_desktop.wording.scores import scores_sentence

CARD_WIDTH = 400


class MapPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.map = MapPane(document, 14, tools=True)
        self.card = WatershedCard(document, 14, full=True)
        self.card.setMaximumWidth(CARD_WIDTH)
        self.card.bars.clicked.connect(lambda: document.page_requested.emit("curve"))
        self.sentence = ElidedLabel("title")
        body = row((self.map, 3), (self.card, 2), gap=2 * theme.MARGIN)
        self.lay_out(column(self.sentence, (body, 1), gap=theme.MARGIN))
        self.setFocusProxy(self.map)

    def need(self) -> Need | None:
        return need_watersheds(self.document)

    def draw(self) -> None:
        """The map and the card follow the document themselves."""
        document = self.document
        self.sentence.show_text(scores_sentence(document.estimate, levels(document.project)))

    def outdated(self) -> None:
        """They keep up with a drag too."""

    def open(self, part: str) -> None:
        """`links` edits them, and `find` searches. Anything else is what to colour the map by."""
        if part == "links":
            self.map.edit_links(True)
        elif part == "find":
            self.map.search.setFocus()
            self.map.search.selectAll()
        else:
            self.map.colour(part)

    def panes(self) -> list[QWidget]:
        return [self.map, self.card, self.empty]
