"""Text size. Qt scales the whole window with it, so that every layout keeps its proportions."""

import ctypes
import sys
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QSettings, Qt
from PySide6.QtWidgets import QApplication, QWidget

from joe_desktop.ui.widgets.basics import complain, screen_of
from joe_desktop.ui.window.preferences import preferences
from joe_desktop.wording.translation import tr

SYSTEM = 0
PERCENTS = (100, 115, 130, 150)
WINDOWS_SETTINGS = r"HKEY_CURRENT_USER\Software\Microsoft\Accessibility"
"""Qt follows the system's display scaling by itself, but not Windows' separate "Text size"."""


def chosen_size() -> int:
    """A percentage, or `SYSTEM`."""
    saved = str(preferences().value("text_size", SYSTEM))
    return next((percent for percent in PERCENTS if str(percent) == saved), SYSTEM)


def scale_factor() -> float:
    percent = chosen_size()
    if percent == SYSTEM and sys.platform == "win32":
        system = QSettings(WINDOWS_SETTINGS, QSettings.Format.NativeFormat)
        percent = min(int(str(system.value("TextScaleFactor", 100))), PERCENTS[-1])
    return (percent or 100) / 100


def choose_size(window: QWidget, percent: int) -> None:
    """At once. Each window is put away and shown again, with all that is in it."""
    preferences().setValue("text_size", percent)
    try:
        set_scale = _scale_setter()
    except (OSError, AttributeError):
        complain(window, tr("Text size"), tr("The new size applies when Joe Desktop next opens."))
        return
    windows = [each for each in QApplication.topLevelWidgets() if each.internalWinId()]
    shown = [(each, each.windowState(), screen_of(each)) for each in windows if each.isVisible()]
    for each in windows:
        each.hide()
        each.windowHandle().destroy()
    set_scale(scale_factor())
    for each, state, screen in sorted(shown, key=lambda entry: entry[0] is not window):
        space = screen.availableGeometry()
        each.setWindowState(Qt.WindowState.WindowNoState)
        each.setMinimumSize(each.minimumSize().boundedTo(space.size()))
        each.resize(each.size().boundedTo(space.size()))
        each.move(space.center() - each.rect().center())
        each.setWindowState(state)
        each.show()
    window.activateWindow()


def _scale_setter() -> Callable[[float], None]:
    """Qt's own function for what `QT_SCALE_FACTOR` sets at the start.

    Qt exports it but has no public way to it, so a later Qt may lack it.
    """
    folder = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.LibrariesPath))
    mangled = "_ZN15QHighDpiScaling15setGlobalFactorEd"
    library, name = {
        "win32": ("Qt6Gui.dll", "?setGlobalFactor@QHighDpiScaling@@SAXN@Z"),
        "darwin": (str(folder / "QtGui.framework/Versions/A/QtGui"), mangled),
    }.get(sys.platform, ("libQt6Gui.so.6", mangled))
    return ctypes.PYFUNCTYPE(None, ctypes.c_double)((name, ctypes.CDLL(library)))
