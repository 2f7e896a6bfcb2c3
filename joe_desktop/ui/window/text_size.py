"""Text size. Qt scales the whole window with it, so that every layout keeps its proportions."""

import json
import os
import sys
from collections.abc import Callable

from PySide6.QtCore import QProcess, QSettings, Qt
from PySide6.QtWidgets import QWidget

from joe_desktop.ui.document import Document
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.ui.window.preferences import preferences
from joe_desktop.wording.translation import tr

SYSTEM = 0
PERCENTS = (100, 115, 130, 150)
PLACE_VARIABLE = "JOE_DESKTOP_PLACE"
"""Tells the reopened window where the last one was. A file would keep a locked project's ids."""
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


def return_to_place(document: Document) -> None:
    """In a window that was reopened, before its project is read."""
    if not (told := os.environ.pop(PLACE_VARIABLE, "")):
        return
    place = json.loads(told)
    if place["room"] == "public":  # Leave to see what is Community only has to be asked again.
        document.set_room("public")

    def arrive() -> None:
        if str(document.path) == place["path"]:
            document.select_watershed(place["watershed"])
            document.select_scenario(place["scenario"])
            document.select_stressor(place["stressor"])
            document.page_requested.emit(place["page"])

    document.replaced.connect(arrive, Qt.ConnectionType.SingleShotConnection)


def choose_size(window: QWidget, document: Document, page: Callable[[], str], percent: int) -> None:
    """Qt takes its scale only as it starts, so this offers to reopen the workshop."""
    if percent == chosen_size():
        return
    preferences().setValue("text_size", percent)

    def reopen() -> None:
        place = {
            "page": page(),
            "watershed": document.watershed_id,
            "scenario": document.scenario,
            "stressor": document.stressor_id,
            "room": document.room,
        }
        if window.close():
            # Closing may have saved the project, and so given it its path.
            os.environ[PLACE_VARIABLE] = json.dumps(place | {"path": str(document.path)})
            program = [] if getattr(sys, "frozen", False) else ["-m", "joe_desktop"]
            project = [str(document.path)] if document.path else []
            QProcess.startDetached(sys.executable, program + project)

    question(
        window,
        tr("The text takes its new size when Joe Desktop next opens."),
        tr("If you reopen it now, you are first asked to save any changes."),
        Answer(tr("Later")),
        Answer(tr("Reopen now"), reopen, True),
    ).open()
