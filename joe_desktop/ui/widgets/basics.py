"""Short ways to make the everyday widgets and layouts, all in one style."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QResizeEvent, QScreen, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from joe_desktop.ui import theme
from joe_desktop.ui.text import literal, tip, unbroken

Box = TypeVar("Box", bound=QBoxLayout)
Entry = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
"""In a row or a column: a widget, a layout, either with a stretch, or None for a spring."""
READABLE_LINE = 620
"""In pixels: about 95 letters."""


class _Paragraph(QLabel):
    """Never breaks a line between a figure and its percent sign, or in a score."""

    def setText(self, text: str) -> None:
        super().setText(unbroken(text))

    def text(self) -> str:
        return super().text().replace("\N{NO-BREAK SPACE}", " ")


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """Plain text. Roles: muted, heading, lead, title, display, note, warning, error."""
    result = (_Paragraph if wrap else QLabel)(textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    result.setText(text)
    result.setProperty("role", role)
    return result


def say(banner: QLabel, text: str) -> None:
    """Show a label only while it has something to say."""
    banner.setText(text)
    banner.setVisible(bool(text))


def banner(role: str) -> QLabel:
    """A hidden, wrapping label for `say`."""
    result = label(role=role, wrap=True)
    result.hide()
    return result


def button(
    text: str, clicked: Callable[[], object], icon: str = "", primary: bool = False
) -> QPushButton:
    result = QPushButton(literal(text), autoDefault=False)
    if primary:
        result.setProperty("role", "primary")
    elif icon:
        result.setIcon(theme.icon(icon))
    result.clicked.connect(lambda: clicked())
    return result


def tool_button(
    icon: str, name: str, clicked: Callable[[], object] | None = None, show_name: bool = False
) -> QToolButton:
    result = QToolButton()
    result.setText(literal(name))
    result.setToolTip(tip(name))
    result.setAccessibleName(name)
    result.setIcon(theme.icon(icon))
    if show_name:
        result.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    if clicked:
        result.clicked.connect(lambda: clicked())
    return result


def link_button(text: str, name: str, clicked: Callable[[], object] | None = None) -> QToolButton:
    """Coloured words that act as a button. `name` says more, for a screen reader."""
    result = QToolButton()
    result.setText(literal(text))
    result.setAccessibleName(name)
    result.setStyleSheet("QToolButton { padding: 0 1px; color: palette(link); }")
    if clicked:
        result.clicked.connect(lambda: clicked())
    return result


def _filled(box: Box, entries: Iterable[Entry], margin: int, gap: int) -> Box:
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(gap)
    for entry in entries:
        item, stretch = entry if isinstance(entry, tuple) else (entry, 0)
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QWidget):
            box.addWidget(item, stretch)
        else:
            box.addLayout(item, stretch)
    return box


def row(*entries: Entry, margin: int = 0, gap: int = theme.GAP) -> QHBoxLayout:
    return _filled(QHBoxLayout(), entries, margin, gap)


def column(*entries: Entry, margin: int = 0, gap: int = theme.GAP) -> QVBoxLayout:
    return _filled(QVBoxLayout(), entries, margin, gap)


def panel(layout: QLayout) -> QWidget:
    result = QWidget()
    result.setLayout(layout)
    return result


def scrolling(widget: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(widget)
    widget.setAutoFillBackground(False)
    area.viewport().setAutoFillBackground(False)
    return area


class Choice(QComboBox):
    """A drop-down of (value, text). `chosen` hears the user, and never `offer` or `choose`."""

    def __init__(
        self,
        name: str,
        chosen: Callable[[Any], object] | None = None,
        options: Iterable[tuple[Any, str]] = (),
        width: int = 12,
    ) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(tip(name))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(width)
        self.setMaxVisibleItems(20)
        self._options: list[tuple[Any, str]] = []
        self.offer(options)
        if chosen:
            self.activated.connect(lambda: chosen(self.value))

    @property
    def value(self) -> Any:
        return self._options[self.currentIndex()][0] if self.currentIndex() >= 0 else None

    def offer(self, options: Iterable[tuple[Any, str]]) -> None:
        """Change the options, keeping the choice if it is still there."""
        options = list(options)
        if options != self._options:
            value, self._options = self.value, options
            self.clear()
            self.addItems([text for _, text in options])
            self.choose(value)

    def choose(self, value: Any) -> None:
        index = next((i for i, option in enumerate(self._options) if option[0] == value), 0)
        self.setCurrentIndex(index if self._options else -1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a page must not change a choice that passes under the pointer."""
        event.ignore()

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 600))
        super().showPopup()


class EmptyState(QWidget):
    """What an empty page shows: what is missing, and the next step."""

    def __init__(self, title: str, advice: str, *buttons: QWidget) -> None:
        super().__init__()
        self.title = label(title, "title", wrap=True)
        self.advice = label(advice, "muted", wrap=True)
        for line in (self.title, self.advice):
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
        actions = row(None, *buttons, None)
        self.setLayout(column(None, self.title, self.advice, actions, None, margin=24, gap=10))

    def resizeEvent(self, event: QResizeEvent) -> None:
        line = READABLE_LINE * self.advice.font().pixelSize() // theme.TEXT_PIXELS
        side = max(self.width() - 48 - line, 0) // 2 if line > 0 else 0
        self.advice.setContentsMargins(side, 0, side, 0)


def complain(parent: QWidget | None, title: str, message: str) -> None:
    """A message box that does not block the caller."""
    box = QMessageBox(QMessageBox.Icon.Warning, title, message, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def screen_of(widget: QWidget) -> QScreen:
    """PySide takes the result of `widget.screen()` to belong to the widget, and die with it."""
    middle = widget.mapToGlobal(widget.rect().center())
    return QGuiApplication.screenAt(middle) or QGuiApplication.primaryScreen()
