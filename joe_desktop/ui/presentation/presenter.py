"""Starting Present, and its controls on the laptop while it is on a second screen."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QScreen
from PySide6.QtWidgets import QCheckBox, QFrame, QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice, button, label, row, screen_of
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.wording.translation import tr

if TYPE_CHECKING:
    from joe_desktop.ui.presentation.window import PresentationWindow

FOLLOW_MS = 200
"""How often the second screen looks at which drawer or map colouring the window has open."""


class Presenter(QFrame):
    """`place` tells what the window shows, as `scene_for` takes it."""

    def __init__(self, document: Document, window: QWidget, place: Callable[[], str]) -> None:
        super().__init__()
        self.setProperty("role", "steps")
        self._document, self._window, self._place = document, window, place
        self._followed = ""
        self._screen: QScreen | None = None
        self._clicker: QObject | None = None
        self.shown: PresentationWindow | None = None
        self.scene = Choice(tr("On the second screen"), self._choose, width=14)
        self.follows = QCheckBox(tr("Follow this window"))
        self.follows.setChecked(True)
        caption = label(tr("On the second screen"), "muted")
        stop = button(tr("Stop presenting"), self.end)
        layout = row(caption, self.scene, self.follows, None, stop, gap=theme.MARGIN)
        layout.setContentsMargins(theme.MARGIN, 3, theme.GAP, 3)
        self.setLayout(layout)
        self.hide()
        self._watch = QTimer(self, interval=FOLLOW_MS)
        self._watch.timeout.connect(self.follow)

    def start(self) -> None:
        """On another screen if there is one, and else on the window's. Asked again, it stops."""
        if self._watch.isActive():
            self.end()
            return
        here = screen_of(self._window)
        others = [screen for screen in QGuiApplication.screens() if screen is not here]
        self.start_on(others[0] if others else here, apart=bool(others))

    def start_here(self) -> None:
        self.start_on(screen_of(self._window), apart=False)

    def start_on(self, screen: QScreen, apart: bool) -> None:
        """`apart` leaves the controls, and the keyboard, with the window."""
        from joe_desktop.ui.presentation.clicker import Clicker
        from joe_desktop.ui.presentation.scenes import scenes
        from joe_desktop.ui.presentation.window import PresentationWindow

        finish_typing(self._window)
        self._screen, area = screen, screen.geometry()
        # Its type is sized for one screen, so another size of screen gets another window.
        if self.shown and (self.shown.screen_height, self.shown.apart) != (area.height(), apart):
            self.end()
        if self.shown is None:
            self.shown = PresentationWindow(self._document, area.height(), apart)
            if apart:
                # Unplugged, it would land on the laptop and cover the window.
                screen.destroyed.connect(self.shown.close)
        self._followed = self._place()
        self.shown.show_place(self._followed)
        self.shown.setGeometry(area)
        # Not `showFullScreen`, which takes the keyboard from the laptop.
        self.shown.setWindowState(Qt.WindowState.WindowFullScreen)
        self.shown.show()
        (self._window if apart else self.shown).activateWindow()
        if apart:
            self.scene.offer((key, scene.title) for key, scene in scenes().items())
            self._clicker = self._clicker or Clicker(self, self._turn)
            self.show()
            self._watch.start()
            self.follow()

    def follow(self) -> None:
        if not (self.shown and self._watch.isActive()):
            return
        if self.shown.isHidden():
            self.end()
            return
        if self._screen and self._screen.geometry().height() != self.shown.screen_height:
            # The projector's resolution or the text size has changed.
            scene = self.shown.switch.value
            self.start_on(self._screen, apart=True)
            self._choose(scene)
            return
        if self.follows.isChecked() and self._place() != self._followed:
            self._followed = self._place()
            self.shown.show_place(self._followed)
        if not self.scene.view().isVisible():
            self.scene.choose(self.shown.switch.value)

    def _choose(self, key: str) -> None:
        if self.shown:
            self.shown.show_scene(key)

    def _turn(self, step: int) -> None:
        if self.shown:
            self.shown.next_scene(step)

    def end(self) -> None:
        self._watch.stop()
        self.hide()
        if self.shown:
            self.shown.close()
            self.shown.deleteLater()
            self.shown = None
