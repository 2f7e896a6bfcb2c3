"""The keyboard's way through a window, and the ring that shows where it is.

Qt's own order is that in which widgets were made. Pages here are made on first use, so it would
pass over some and circle in others.
"""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QObject, QPoint, QRect, Qt, QTimer
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QRegion
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractSpinBox,
    QApplication,
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QLayout,
    QLineEdit,
    QMenuBar,
    QPlainTextEdit,
    QRadioButton,
    QScrollArea,
    QTabBar,
    QWidget,
)
from shiboken6 import isValid

from joe_desktop.ui import theme

BY_KEYBOARD = "by_keyboard"
"""A window's property: the keyboard, not the mouse, last moved its focus."""
RING_PIXELS = 2
FOLLOW_MS = 100


def _laid_out(layout: QLayout) -> Iterator[QWidget]:
    items = [item for place in range(layout.count()) if (item := layout.itemAt(place))]
    if not isinstance(layout, QBoxLayout):
        items.sort(key=lambda item: (item.geometry().center().y() // 8, item.geometry().x()))
    for item in items:
        if widget := item.widget():
            yield widget
        elif inner := item.layout():
            yield from _laid_out(inner)


def _children(parent: QWidget) -> list[QWidget]:
    """In reading order."""
    layout = parent.layout()
    placed = list(_laid_out(layout)) if layout else []
    loose = [c for c in parent.children() if isinstance(c, QWidget) and c not in placed]
    return placed + sorted(loose, key=lambda child: (child.y(), child.x()))


def tab_stops(widget: QWidget, here: QWidget | None = None) -> Iterator[QWidget]:
    """Where Tab stops in a widget. A row of exclusive buttons is one stop: arrows move along it.

    `here` keeps its place among them even if it has just been hidden or switched off.
    """
    if widget is here:
        yield widget
        return
    usable = _usable(widget)
    if not (usable or (here is not None and widget.isAncestorOf(here))):
        return
    group = widget.group() if isinstance(widget, QAbstractButton) else None
    takes_tab = widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy()
    if group and group.exclusive() and group.checkedButton():
        if widget is group.checkedButton():
            yield widget
    elif usable and takes_tab and not isinstance(widget, QScrollArea):
        yield widget
    else:
        for child in _children(widget):
            if not child.isWindow():
                yield from tab_stops(child, here)


def _usable(widget: QWidget) -> bool:
    return widget.isVisible() and widget.isEnabled()


def _takes_text(widget: QWidget) -> bool:
    if isinstance(widget, QComboBox):
        return widget.isEditable()
    return isinstance(widget, QLineEdit | QPlainTextEdit | QAbstractSpinBox)


def step_focus(window: QWidget, panes: Iterable[QWidget], forward: bool) -> bool:
    """A window's `focusNextPrevChild`, which Qt also calls when the focused widget goes away."""
    here: QWidget | None = window.focusWidget()
    stops = [stop for pane in panes for stop in tab_stops(pane, here)]
    if here is not None and _usable(here):
        window.setProperty(BY_KEYBOARD, True)
    elif here is not None:
        # Nobody pressed Tab, so the next key must not type over a field's text.
        stops = [stop for stop in stops if stop is here or not _takes_text(stop)]
    while here is not None and here not in stops:
        here = here.parentWidget()
    if not stops or stops == [here]:
        return False
    if here is None:
        target = stops[0 if forward else -1]
    else:
        target = stops[(stops.index(here) + (1 if forward else -1)) % len(stops)]
    target.setFocus(Qt.FocusReason.TabFocusReason)
    return True


def focus_by_key(widget: QWidget) -> None:
    widget.window().setProperty(BY_KEYBOARD, True)
    widget.activateWindow()
    widget.setFocus(Qt.FocusReason.TabFocusReason)


class FocusRing(QWidget):
    """It belongs to the window, so that it is in no picture of a chart."""

    def __init__(self, target: QWidget) -> None:
        super().__init__(target.window())
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._target = target
        # Any of the target's ancestors may move or scroll it, and none of them says so.
        self._timer = QTimer(self, interval=FOLLOW_MS)
        self._timer.timeout.connect(self._follow)
        self._timer.start()
        self._follow()

    def remove(self) -> None:
        self._timer.stop()
        self.hide()
        self.deleteLater()

    def _follow(self) -> None:
        target = self._target
        if QApplication.focusWidget() is not target:
            return
        area = QRect(target.mapTo(self.window(), QPoint()), target.size())
        outer = target.parentWidget()
        while outer is not None and not outer.isWindow():
            area &= QRect(outer.mapTo(self.window(), QPoint()), outer.size())
            outer = outer.parentWidget()
        if target.property("role") == "primary" or isinstance(target, QCheckBox | QRadioButton):
            # Outside, since one has the ring's own colour and the others have no margin.
            area.adjust(-RING_PIXELS - 1, -RING_PIXELS - 1, RING_PIXELS + 1, RING_PIXELS + 1)
        if area != self.geometry() or self.isHidden():
            self.setGeometry(area)
            hole = self.rect().adjusted(RING_PIXELS, RING_PIXELS, -RING_PIXELS, -RING_PIXELS)
            self.setMask(QRegion(self.rect()).subtracted(QRegion(hole)))
            self.show()
            self.raise_()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.colours.accent))


class RingKeeper(QObject):
    """Rings whatever the keyboard reaches, in every window, until the mouse moves the focus."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.ring: FocusRing | None = None
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._move)

    def _move(self) -> None:
        if self.ring is not None and isValid(self.ring):
            self.ring.remove()
        self.ring = None
        target = QApplication.focusWidget()
        if target is None or target.window().windowType() == Qt.WindowType.Popup:
            return
        window = target.window()
        if QApplication.mouseButtons() != Qt.MouseButton.NoButton:
            window.setProperty(BY_KEYBOARD, False)
        elif window.testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange):
            window.setProperty(BY_KEYBOARD, True)
        shows_its_own = isinstance(target, QLineEdit | QPlainTextEdit | QTabBar | QMenuBar)
        if window.property(BY_KEYBOARD) and not (shows_its_own or target.isWindow()):
            self.ring = FocusRing(target)
