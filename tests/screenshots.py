"""Remake the manual's pictures by following its first workshop: `python -m tests.screenshots`."""

import os
import tempfile
from pathlib import Path

from PySide6.QtWidgets import QApplication

from joe_desktop.ui.app import SMALL_PROJECTOR, application
from joe_desktop.ui.window.main_window import MainWindow
from tests.ui.driving import choose, click, named, paste, press, settle, type_cell, type_into

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def first_workshop(window):
    """The steps of docs/first-workshop.md. Yields a picture's name wherever the page has one."""
    press(window.welcome, "New workshop")
    press(window.stressors, "Add stressor")
    type_into(QApplication.focusWidget(), "Sediment")
    curve = window.show_page("curve")
    type_into(named(curve, "Where are no fish left?"), "60")
    press(curve, "Below")
    click(curve.plot.canvas, curve.plot.canvas.pixel_of(30, 0.25))
    yield "first-curve"
    creeks = "1\tUpper creek\t5\n2\tMiddle creek\t25\n3\tLower creek\t45\n"
    paste(window.show_page("watersheds").sheet, 0, "ID", creeks)
    yield "first-values"
    choose(window.recovery.species, "Westslope Cutthroat Trout")
    settle(window.document)
    type_into(named(window.recovery, "In each watershed"), "20000")
    settle(window.document)
    type_cell(window.recovery.sheet, 1, "Adults now", "500")
    click(window.map.canvas, window.map.canvas.pixel_of(1))
    yield ""
    press(window.show_page("scenarios"), "New action")
    yield "first-action"


def examples(window):
    window.keeper.open_now("example:westslope")
    window.show_page("results")
    yield "results"
    window.keeper.open_now("example:athabasca")
    window.document.select_watershed("17010501")
    canvas = window.show_page("curve").plot.canvas
    QApplication.processEvents()
    click(canvas, canvas.pixel_of(2.5, 0.55))
    yield "window"


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as home:
        os.environ["JOE_DESKTOP_HOME"] = home
        application()
        window = MainWindow()
        window.resize(*SMALL_PROJECTOR)
        window.show()
        window.activateWindow()
        for steps in (first_workshop, examples):
            for name in filter(None, steps(window)):
                settle(window.document)
                window.grab().save(str(IMAGES / f"{name}.png"))
        window.close()


if __name__ == "__main__":
    main()
