"""The selected watershed at a glance: its capacity, its score and what limits it."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import BASELINE
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.results.limits import factor_bar, worst_first
from joe_desktop.ui.widgets import basics
from joe_desktop.ui.widgets.bars import BarChart
from joe_desktop.ui.widgets.columns import caveats, rank
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.ui.widgets.pictures import Picture
from joe_desktop.wording.capacity import format_capacity, format_change
from joe_desktop.wording.translation import tr

Align = Qt.AlignmentFlag


class Headline(QWidget):
    """Painted, since labels would lay the window out again in every frame of a drag."""

    def __init__(self, text_pixels: int) -> None:
        super().__init__()
        self.setAccessibleName(tr("Score"))
        self.name = self.capacity = self.change = ""
        self.score = -1
        self._pixels = text_pixels
        self.setFixedHeight(round(text_pixels * 4))

    def show_score(self, name: str, capacity: str, change: str, score: int) -> None:
        self.name, self.capacity, self.change, self.score = name, capacity, change, score
        self.setAccessibleDescription(f"{name}: {capacity}, FSA {score}, {rank(score)}")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        size, side = self._pixels, self.height()
        badge, words = QRectF(0, 0, side, side), QRectF(self.rect()).adjusted(side + size, 0, 0, 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.fsa_fill(self.score)))
            painter.drawRoundedRect(badge, size / 2, size / 2)

            def write(box: QRectF, place: Align, text: str, scale: float, colour: str) -> int:
                painter.setFont(theme.font(size * scale, bold=scale > 1))
                painter.setPen(QColor(colour))
                metrics = painter.fontMetrics()
                text = metrics.elidedText(text, Qt.TextElideMode.ElideRight, int(box.width()))
                painter.drawText(box, place, text)
                return metrics.horizontalAdvance(text)

            ink, colours = theme.fsa_ink(self.score), theme.colours
            write(badge.adjusted(0, size / 4, 0, 0), Align.AlignHCenter, tr("FSA"), 0.85, ink)
            score = str(self.score) if self.score >= 0 else "–"
            write(badge.adjusted(0, size, 0, 0), Align.AlignCenter, score, 2.2, ink)
            right = Align.AlignRight
            used = write(words, right | Align.AlignTop, self.capacity, 1.9, colours.text)
            name = words.adjusted(0, size * 0.5, -used - size / 2, 0)
            write(name, Align.AlignTop, self.name, 1.1, colours.text)
            below = words.adjusted(0, 0, 0, -size * 0.2)
            used = write(below, right | Align.AlignBottom, self.change, 1, colours.muted)
            below.adjust(0, 0, -used - size / 2, 0)
            write(below, Align.AlignBottom, rank(self.score), 1, colours.muted)


class WatershedCard(LivePane):
    follows_drag = True

    def __init__(self, document: Document, text_pixels: int = theme.TEXT_PIXELS) -> None:
        super().__init__(document)
        self.headline = Headline(text_pixels)
        self.caveats = basics.banner("warning")
        self.caption = basics.label(tr("What limits it: the capacity each one leaves"), "muted")
        self.caption.setFont(theme.font(text_pixels * 0.92))
        self.caption.setMinimumWidth(1)
        self.bars = BarChart(tr("What limits this watershed"), text_pixels)
        self.bars.clicked.connect(document.select_stressor)
        Picture(self.bars, document)
        self._order: dict[str, int] = {}
        bars = basics.scrolling(basics.panel(basics.column(self.bars, None)))
        bars.setMinimumHeight(text_pixels * 3)
        self.setLayout(
            basics.column(self.headline, self.caveats, self.caption, (bars, 1), margin=theme.GAP)
        )

    def refresh(self) -> None:
        document, estimate, row = self.document, self.document.estimate, self.document.row
        # The curve in use shows in these figures, and would anchor a group that is drawing.
        row = None if document.other_views_hidden else row
        self.headline.setVisible(row is not None)
        self.caption.setVisible(row is not None and bool(estimate.factors))
        if row is None:
            self.bars.show_bars([])
            basics.say(self.caveats, "")
            return
        settings, capacity = document.project.settings, estimate.capacity[row]
        change = capacity - document.estimate_of(BASELINE).capacity[row]
        self.headline.show_score(
            document.project.watersheds[row].label,
            format_capacity(capacity, settings),
            format_change(change, settings) if document.scenario else tr("capacity"),
            int(estimate.fsa[row]),
        )
        gone = extirpated(document.project)[row]
        basics.say(self.caveats, "\n".join(caveats(estimate, row, gone)))
        # Bars keep their places during a drag, so that the room can watch one move.
        if not document.previewing:
            self._order = {f.id: place for place, f in enumerate(worst_first(estimate, row))}
        factors = sorted(estimate.factors, key=lambda factor: self._order.get(factor.id, 0))
        self.bars.show_bars([factor_bar(estimate, f, row, document.stressor_id) for f in factors])
