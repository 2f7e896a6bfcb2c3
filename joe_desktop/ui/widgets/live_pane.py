"""The base of every pane: it redraws from the document, and only while it can be seen."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.guard import reported
from joe_desktop.ui.jobs import SETTLE_MS, LiveJob
from joe_desktop.ui.widgets.focus import step_focus

LARGER_THAN_A_SCREEN = 16_000


class LivePane(QWidget):
    follows_drag = False
    """Redraw in every frame of a drag. Other panes wait until the pointer rests."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self._refreshing = False
        self._live_jobs: list[LiveJob] = []
        self._later = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._later.timeout.connect(self.refresh_if_visible)
        document.changed.connect(self._document_changed)
        theme.announcer.changed.connect(self.refresh_if_visible)

    def refresh(self) -> None:
        """Bring the widgets up to date with the document and the theme."""
        raise NotImplementedError

    def live_job(self, name: str) -> LiveJob:
        """A job to request in `refresh`, which runs again when the result arrives."""
        job = LiveJob(self.document.jobs, name, self)
        job.changed.connect(self.refresh_if_visible)
        # A result for one project must never be shown, even dimmed, for another.
        self.document.replaced.connect(job.clear)
        self._live_jobs.append(job)
        return job

    def refresh_if_visible(self) -> None:
        self._later.stop()
        if self.isVisible() and not self._refreshing:
            self._refreshing = True
            with reported():
                self.refresh()
            self._refreshing = False

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh_if_visible()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._pause_stale_jobs()

    def focusNextPrevChild(self, forward: bool) -> bool:
        if self.isWindow():
            return step_focus(self, [self], forward)
        return super().focusNextPrevChild(forward)

    def _pause_stale_jobs(self) -> None:
        for job in self._live_jobs:
            if job.stale:
                job.pause()

    def _document_changed(self) -> None:
        if self.follows_drag or not self.document.previewing:
            self.refresh_if_visible()
        elif self.isVisible():
            self._pause_stale_jobs()
            self.outdated()
            self._later.start()

    def outdated(self) -> None:
        """A drag has made what is shown stale; `refresh` follows. Dim the numbers here."""


class _Veil(QWidget):
    """The background's colour, over a widget.

    Qt paints nothing behind a table or a plot, so making one see-through shows old pixels.
    """

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.resize(LARGER_THAN_A_SCREEN, LARGER_THAN_A_SCREEN)

    def paintEvent(self, event: QPaintEvent) -> None:
        above = self.parentWidget()
        while above is not None and not _is_paper(above):
            above = above.parentWidget()
        behind = theme.colours.window if above is None else theme.colours.surface
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), theme.faded(behind, 0.6))


def _is_paper(widget: QWidget) -> bool:
    return isinstance(widget, QTabWidget) or widget.property("role") == "paper"


def _veil_of(widget: QWidget) -> _Veil | None:
    return widget.findChild(_Veil, options=Qt.FindChildOption.FindDirectChildrenOnly)


def is_dimmed(widget: QWidget) -> bool:
    veil = _veil_of(widget)
    return veil is not None and not veil.isHidden()


def dim(widget: QWidget, stale: bool) -> None:
    """Fade a widget while its numbers are out of date."""
    if stale != is_dimmed(widget):
        veil = _veil_of(widget) or _Veil(widget)
        veil.setVisible(stale)
        veil.raise_()
