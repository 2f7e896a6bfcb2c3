"""Colours, spacing and type, for light and dark."""

from dataclasses import asdict, dataclass

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QToolTip

from joe_desktop.model.colours import (
    CHANGE_COLOURS,
    FSA_COLOURS,
    FSA_INKS,
    NO_SCORE_COLOUR,
    SERIES_COLOURS,
)
from joe_desktop.ui import fonts, icons

GAP = 6
MARGIN = 10
TEXT_PIXELS = 13
ICON_COLOUR = "#74818f"
"""One grey that reads on both themes."""

PICKED = "#c218c9"
"""Outlines the watersheds chosen for an action; no fill on the map is near it."""

SEQUENTIAL = ("#f3f7ec", "#a8dab5", "#3fa7b8", "#2563a6", "#14285e")
SHORTFALL = ("#fcfbf4", "#e3d7ee", "#b9a0d6", "#8560b0", "#4d2a80")


@dataclass(frozen=True)
class Colours:
    window: str
    surface: str
    stripe: str
    border: str
    text: str
    muted: str
    icon: str
    accent: str
    on_accent: str
    selected: str
    warning: str
    warning_fill: str
    danger: str
    danger_fill: str
    good: str
    scenario: str
    scenario_fill: str


LIGHT = Colours(
    window="#f1f3f6", surface="#ffffff", stripe="#f7f9fb", border="#d3d9e0", text="#1c2430",
    muted="#5b6776", accent="#0b6a8a", on_accent="#ffffff", selected="#d6ebf3",
    warning="#7a4b00", warning_fill="#fff3d6", danger="#a8201a", danger_fill="#fde3e1",
    good="#0a6b4f", scenario="#532a96", scenario_fill="#e2d3fa", icon="#5b6776",
)  # fmt: skip
DARK = Colours(
    window="#191e25", surface="#222932", stripe="#262e38", border="#3a4552", text="#e7ecf2",
    muted="#a1adbb", accent="#5cc0e0", on_accent="#0c1a21", selected="#27495a",
    warning="#f3c969", warning_fill="#433718", danger="#ff9d94", danger_fill="#512724",
    good="#6fd6b0", scenario="#d9c4ff", scenario_fill="#43306b", icon="#d0d8e2",
)  # fmt: skip

_STYLE = """
QMainWindow::separator {{ background: {border}; width: 4px; height: 4px; }}
QToolBar {{ border: none; padding: 0; margin: 0; }}
QFrame[role="paper"] {{ background: {surface}; }}
QFrame[role="top"][scenario="true"] {{ background: {scenario_fill}; }}
QFrame[role="steps"] {{ border-bottom: 1px solid {border}; }}
QToolButton[role="step"] {{
    font-size: 15px; color: {muted}; padding: 4px 7px; border: none; border-radius: 0;
    border-bottom: 3px solid transparent;
}}
QToolButton[role="step"]:hover {{ color: {text}; border-bottom-color: {border}; }}
QToolButton[role="step"]:checked {{
    color: {accent}; background: transparent; border-bottom-color: {accent};
}}
QLabel[role="pages"] {{
    color: {muted}; border-left: 1px solid {border}; margin: 7px 0 7px 12px; padding-left: 12px;
}}
QLabel[role="scenario"] {{ color: {scenario}; font-weight: 600; }}
QStatusBar {{ border-top: 1px solid {border}; color: {muted}; }}
QStatusBar::item {{ border: none; }}
QDockWidget {{ color: {muted}; font-weight: 600; border: 2px solid {muted}; }}
QDockWidget::title {{ background: {window}; padding: 4px 8px; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QToolTip {{ background: {surface}; color: {text}; border: 1px solid {border}; padding: 4px; }}
QTabWidget::pane {{ border: none; border-top: 1px solid {border}; background: {surface}; }}
QTabBar::tab {{ padding: 6px 12px; color: {muted}; border-bottom: 2px solid transparent; }}
QTabBar::tab:hover {{ color: {text}; }}
QTabBar::tab:selected {{ color: {accent}; border-bottom-color: {accent}; }}
QTabBar::tab:selected:focus {{ background: {selected}; color: {text}; }}
QPushButton {{
    background: {surface}; border: 1px solid {border}; border-radius: 5px; padding: 4px 12px;
}}
QToolButton {{ border: 1px solid transparent; border-radius: 5px; padding: 3px 6px; }}
QCheckBox::indicator:unchecked, QListView::indicator:unchecked {{
    width: 12px; height: 12px; border: 1px solid {muted}; border-radius: 2px; background: {surface};
}}
QCheckBox::indicator:unchecked:disabled, QListView::indicator:unchecked:disabled {{
    border-color: {border};
}}
QRadioButton::indicator {{
    width: 12px; height: 12px; border: 1px solid {muted}; border-radius: 7px; background: {surface};
}}
QRadioButton::indicator:checked {{
    width: 6px; height: 6px; border: 4px solid {accent};
}}
QToolButton::menu-indicator {{ image: none; }}
QPushButton:hover, QToolButton:hover {{ border-color: {muted}; }}
QPushButton:focus, QToolButton:focus {{ border-color: {accent}; background: {stripe}; }}
QPushButton:checked, QToolButton:checked, QPushButton:pressed {{ background: {selected}; }}
QPushButton:disabled {{ background: {window}; }}
QPushButton[role="primary"] {{ background: {accent}; color: {on_accent}; border-color: {accent}; }}
QPushButton[role="primary"]:focus {{ border-color: {text}; }}
QPushButton[role="primary"]:disabled {{
    background: {window}; color: {muted}; border-color: {border};
}}
QTableView, QTreeView, QListView {{ border: 1px solid {border}; gridline-color: {window}; }}
QTableView::item {{ padding: 0 3px; }}
QComboBox {{ combobox-popup: 0; }}
QComboBox QAbstractItemView::item {{ min-height: 24px; }}
QHeaderView {{ background: {surface}; }}
QHeaderView::section {{
    background: {stripe}; color: {muted}; border: none; padding: 3px 6px;
    border-right: 1px solid {window}; border-bottom: 1px solid {border};
}}
QScrollBar, QAbstractScrollArea::corner {{ background: transparent; border: none; }}
QScrollBar:vertical {{ width: 12px; }}
QScrollBar:horizontal {{ height: 12px; }}
QScrollBar::handle {{ background: {border}; border-radius: 4px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 24px; }}
QScrollBar::handle:horizontal {{ min-width: 24px; }}
QScrollBar::handle:hover {{ background: {muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: transparent; }}
QProgressBar {{ border: none; background: {border}; border-radius: 3px; max-height: 6px; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 3px; }}
QLabel[role="muted"] {{ color: {muted}; }}
QLabel[role="heading"] {{ font-weight: 600; }}
QLabel[role="lead"] {{ font-size: 15px; }}
QLabel[role="title"] {{ font-size: 18px; font-weight: 600; }}
QLabel[role="display"] {{ font-size: 32px; font-weight: 600; qproperty-indent: 3; }}
QLabel[role="note"] {{ background: {selected}; border-radius: 5px; padding: 5px 8px; }}
QLabel[role="warning"] {{
    color: {warning}; background: {warning_fill}; border-radius: 5px; padding: 5px 8px;
}}
QLabel[role="hint"] {{ color: {muted}; padding: 0 2px; }}
QLabel[role="caution"] {{
    color: {warning}; background: {warning_fill}; border-radius: 5px; padding: 0 8px;
}}
QLabel[role="error"] {{
    color: {danger}; background: {danger_fill}; border-radius: 5px; padding: 5px 8px;
}}
QLineEdit, QPlainTextEdit {{
    background: {surface}; border: 1px solid {border}; border-radius: 4px;
}}
QLineEdit {{ padding: 2px 3px; }}
QLineEdit:focus, QPlainTextEdit:focus {{ border-color: {accent}; }}
QLineEdit:disabled, QPlainTextEdit:disabled {{ background: {window}; }}
QAbstractItemView QLineEdit {{ padding: 0; border-radius: 0; }}
QLineEdit[role="title"] {{
    font-size: 17px; font-weight: 600; background: transparent;
    border: 1px solid transparent; border-radius: 5px;
}}
QLineEdit[role="title"]:hover {{ border-color: {border}; }}
QLineEdit[role="title"]:focus {{ border-color: {accent}; }}
QLineEdit[refused="true"] {{ background: {danger_fill}; }}
QFrame[role="card"] {{ background: {surface}; border: 1px solid {border}; border-radius: 8px; }}
"""


class _Announcer(QObject):
    changed = Signal()


colours = LIGHT
"""The theme in use. Read it as `theme.colours` when drawing, since it is swapped."""
announcer = _Announcer()


def apply(app: QApplication, choice: str = "system") -> None:
    """`choice` is `light`, `dark` or `system`."""
    global colours
    system_is_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    colours = DARK if choice == "dark" or (choice == "system" and system_is_dark) else LIGHT
    if not app.styleSheet():
        app.setStyle("Fusion")
    app.setPalette(_palette(colours))
    app.setStyleSheet(_STYLE.format(**asdict(colours)))
    # Last, since a new style brings back the platform's own fonts for tables, menus and messages.
    text = fonts.text_font()
    text.setPixelSize(TEXT_PIXELS)
    app.setFont(text)
    QToolTip.setFont(text)
    announcer.changed.emit()


def _palette(c: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(c.surface), QColor(c.window))
    for colour, roles in (
        (c.surface, (role.Base, role.Button, role.ToolTipBase)),
        (c.stripe, (role.AlternateBase,)),
        (c.text, (role.WindowText, role.Text, role.ButtonText, role.HighlightedText)),
        (c.muted, (role.PlaceholderText,)),
        (c.selected, (role.Highlight,)),
        (c.accent, (role.Link, role.Accent)),
    ):
        for one in roles:
            palette.setColor(one, QColor(colour))
    for one in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, one, faded(c.muted, 0.6))
    return palette


def font(pixels: float = TEXT_PIXELS, bold: bool = False) -> QFont:
    result = QApplication.font()
    result.setPixelSize(round(pixels))
    result.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return result


def icon(name: str, colour: str = "") -> QIcon:
    """One of the Material Design icons, such as `plus`."""
    return icons.icon(name, lambda: colour or colours.icon)


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def blend(colour: str, share: float) -> str:
    """This much of a colour on the theme's paper."""
    paper, ink = (QColor(each) for each in (colours.surface, colour))
    pairs = zip(
        (paper.red(), paper.green(), paper.blue()),
        (ink.red(), ink.green(), ink.blue()),
        strict=True,
    )
    return QColor(*(round(start + (end - start) * share) for start, end in pairs)).name()


def series(index: int) -> str:
    return on_paper(SERIES_COLOURS[index % len(SERIES_COLOURS)])


def on_paper(colour: str) -> str:
    """One of `model.colours`, lightened where the theme is dark."""
    if colours is LIGHT:
        return colour
    light = QColor(colour).lighter(135)
    # A grey has only its lightness to stand out by.
    lightness = max(light.lightness(), 130 if light.hslSaturation() > 60 else 185)
    shades = (
        QColor.fromHsl(light.hslHue(), light.hslSaturation(), n) for n in range(lightness, 256)
    )
    # A blue is far darker to the eye than its lightness says.
    return next(shade.name() for shade in shades if _brightness(shade.rgb()) >= 125)


def diverging() -> tuple[str, ...]:
    """From a large loss to a large gain. No change is near the paper's colour."""
    if colours is LIGHT:
        return CHANGE_COLOURS
    return ("#f0a24e", "#96652f", "#4a5460", "#2f8578", "#6fdcc8")


def no_score() -> str:
    """On dark paper it must stay well lighter than FSA 0."""
    return NO_SCORE_COLOUR if colours is LIGHT else "#6f7a87"


def fsa_fill(score: int) -> str:
    return FSA_COLOURS[score] if score >= 0 else no_score()


def fsa_ink(score: int) -> str:
    return FSA_INKS[score] if score >= 0 else colours.text


def ink_on(rgb: int) -> str:
    """White or near-black, whichever reads on this fill."""
    return LIGHT.text if _brightness(rgb) > 135 else LIGHT.surface


def _brightness(rgb: int) -> float:
    return 0.299 * (rgb >> 16 & 255) + 0.587 * (rgb >> 8 & 255) + 0.114 * (rgb & 255)
