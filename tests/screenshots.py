"""Remake the manual's pictures by following its first workshop: `python -m tests.screenshots`."""

import os
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

import joe_desktop
from joe_desktop.ui.app import SMALL_PROJECTOR, application
from joe_desktop.ui.window.main_window import MainWindow
from tests.ui.driving import (
    choose,
    click,
    go_to,
    named,
    press,
    settle,
    type_cell,
    type_into,
    type_on,
)

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"


def use_species(window, title):
    press(go_to(window, "recovery"), "Choose a species")
    page = window.page("species")
    choose(page.species, title)
    settle(window.document)
    return window.page("recovery")


def first_workshop(window):
    """The steps of docs/first-workshop.md. Yields a picture's name wherever the page has one."""
    press(window.welcome, "New workshop")
    curve = go_to(window, "curve")
    press(curve, "Add a stressor")
    type_on("Sediment\n")
    type_into(named(curve, "Where are no fish left?"), "60")
    press(curve, "Below")
    click(curve.plot.canvas, curve.plot.canvas.pixel_of(30, 0.25))
    yield "first-curve"
    press(curve, "Enter its values")
    type_on("1\tUpper creek\t5\n2\tMiddle creek\t25\n3\tLower creek\t45\n")
    scores = go_to(window, "map")
    click(scores.map.canvas, scores.map.canvas.pixel_of(1))
    yield "first-values"
    recovery = use_species(window, "Westslope Cutthroat Trout")
    type_into(named(recovery, "In each watershed"), "20,000")
    settle(window.document)
    press(recovery, "Table")
    type_cell(recovery.sheet, 1, "Adults now", "6,000")
    yield ""
    press(go_to(window, "actions"), "New action")
    yield "first-action"
    press(go_to(window, "recovery"), "Map")
    yield "first-recovery"
    go_to(window, "decisions")
    type_on("Cut the silt in Middle creek\n")


def examples(window):
    window.keeper.open_now("example:westslope")
    go_to(window, "scores")
    yield "results"
    canvas = go_to(window, "curve").plot.canvas
    point = window.document.stressor.curve.points[3]
    click(canvas, canvas.pixel_of(point.dose, point.mean))
    yield "window"


def brief(folder):
    """Its two pages, side by side. It needs pdftoppm, from poppler."""
    joe_desktop.export(joe_desktop.load("example:westslope"), folder / "brief.pdf")
    command = ["pdftoppm", "-png", "-r", "80", "-l", "2", folder / "brief.pdf", folder / "page"]
    subprocess.run(command, check=True)
    pages = [Image.open(path) for path in sorted(folder.glob("page-*.png"))]
    (width, height), edge = pages[0].size, 4
    picture = Image.new("RGB", (2 * width + 3 * edge, height + 2 * edge), "#c5ccd3")
    for index, page in enumerate(pages):
        picture.paste(page, (edge + index * (width + edge), edge))
    picture.save(IMAGES / "brief.png", optimize=True)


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
                if window.rings.ring:
                    window.rings.ring.remove()
                window.grab().save(str(IMAGES / f"{name}.png"))
        window.close()
        brief(Path(home))


if __name__ == "__main__":
    main()
