"""The first screen: start, open, import, or try an example."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QShowEvent
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from joe_desktop.files.examples import EXAMPLES, load_template
from joe_desktop.files.resources import resource
from joe_desktop.ui import theme
from joe_desktop.ui.safety.keeper import Keeper
from joe_desktop.ui.text import literal, tip
from joe_desktop.ui.widgets.basics import button, column, label, panel, row, scrolling
from joe_desktop.wording.translation import tr

COLUMN_WIDTH = 400
RECENT_SHOWN = 4


def app_icon() -> QIcon:
    return QIcon(str(resource("icons") / "joe-desktop.png"))


def _card(icon: str, title: str, explanation: str, chosen: Callable[[], object]) -> QPushButton:
    card = QPushButton(autoDefault=True)
    card.setAccessibleName(title)
    card.setAccessibleDescription(explanation)
    picture = label()
    picture.setPixmap(theme.icon(icon).pixmap(28, 28))
    words = column(label(title, "heading"), label(explanation, "muted", wrap=True), gap=1)
    words.setAlignment(Qt.AlignmentFlag.AlignVCenter)
    layout = row(picture, (words, 1), gap=12)
    layout.setContentsMargins(14, 4, 10, 4)
    card.setLayout(layout)
    card.setFixedSize(COLUMN_WIDTH, 72)
    card.setCursor(Qt.CursorShape.PointingHandCursor)
    card.clicked.connect(lambda: chosen())
    return card


class Welcome(QWidget):
    def __init__(self, keeper: Keeper, import_files: Callable[[], object]) -> None:
        super().__init__()
        self._keeper = keeper
        self._recent = QVBoxLayout()
        self._recent.setSpacing(2)
        starts = [
            ("plus-circle-outline", tr("New workshop"), tr("Start from nothing."), keeper.new),
            (
                "format-list-checks", tr("New from the guide's list"),
                tr("Start with the stressors of Alberta's FSA guide."),
                lambda: keeper.new(load_template()),
            ),
            ("folder-open-outline", tr("Open…"), tr("Go on with a saved workshop."), keeper.open),
            (
                "import", tr("Import workbooks…"),
                tr("CEMPRA workbooks, tables and maps. You can also drop them here."), import_files,
            ),
        ]  # fmt: skip
        cards = [_card(*start) for start in starts]
        examples = [
            _card("fish", tr(e.title), tr(e.description), partial(keeper.open, f"example:{name}"))
            for name, e in EXAMPLES.items()
        ]
        mark = label()
        mark.setPixmap(app_icon().pixmap(64, 64))
        purpose = tr("Draw what harms the fish, and see what it means for each watershed.")
        title = row(mark, column(label("Joe Desktop", "display"), label(purpose, "lead"), gap=0))
        title.setSpacing(16)
        title.addStretch()
        start = column(label(tr("Start"), "muted"), *cards, None, gap=8)
        explore = column(label(tr("Examples"), "muted"), *examples, None, gap=8)
        page = column(None, title, row(start, explore, gap=24), self._recent, None, None, gap=18)
        self.setLayout(column(scrolling(panel(row(None, page, None, margin=theme.MARGIN)))))
        self.setFocusProxy(cards[0])

    def showEvent(self, event: QShowEvent) -> None:
        while item := self._recent.takeAt(0):
            if widget := item.widget():
                widget.deleteLater()
        paths = self._keeper.recent()[:RECENT_SHOWN]
        if paths:
            self._recent.addWidget(label(tr("Recent"), "muted"))
        for path in paths:
            link = button(path.stem, partial(self._keeper.open, path), "history")
            link.setText(literal(link.fontMetrics().elidedText(
                path.stem, Qt.TextElideMode.ElideMiddle, COLUMN_WIDTH - 60
            )))  # fmt: skip
            link.setToolTip(tip(str(path)))
            link.setStyleSheet("text-align: left")
            link.setFixedWidth(COLUMN_WIDTH)
            self._recent.addWidget(link)
