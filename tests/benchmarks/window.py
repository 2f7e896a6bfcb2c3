"""The window: a drag frame, the start, and whether memory stays level."""

import gc
import json
import math
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.files.examples import EXAMPLES, load_example
from joe_desktop.files.exports import export
from joe_desktop.files.project_file import save_project
from joe_desktop.model import Boundaries, edits, replace
from joe_desktop.ui.app import SMALL_PROJECTOR, application
from joe_desktop.ui.window.main_window import MainWindow
from tests.benchmarks.figure import Figure
from tests.benchmarks.monte_carlo import province
from tests.benchmarks.projects import athabasca, with_species
from tests.benchmarks.summary import as_installed
from tests.ui.driving import LEFT, settle

START = """
import os, time
from PySide6.QtWidgets import QApplication
from joe_desktop.cli import desktop

def until_usable(app):
    window = next(each for each in app.topLevelWidgets() if hasattr(each, "keeper"))
    while not window.working:
        time.sleep(0.002)
        app.processEvents()
    app.processEvents()
    window.repaint()
    print("usable", flush=True)
    os._exit(0)

QApplication.exec = until_usable
desktop(["example:athabasca"])
"""


def with_outlines(project):
    """A wavy outline of 200 points for each watershed, on a square grid."""
    side = math.ceil(math.sqrt(len(project.watersheds)))
    angles = np.linspace(0, 2 * np.pi, 200, endpoint=False)
    ring = (0.5 + 0.06 * np.sin(9 * angles))[:, None] * np.c_[np.cos(angles), np.sin(angles)]
    shapes = {}
    for place, watershed in enumerate(project.watersheds):
        points = np.round(ring + divmod(place, side), 4).tolist()
        shapes[watershed.id] = json.dumps(
            {"type": "Polygon", "coordinates": [[*points, points[0]]]}
        )
    return replace(project, boundaries=Boundaries(shapes))


def drag_frames(window, frames, pause=0.0):
    """Milliseconds from each mouse move until the curve, the bars and the map are painted."""
    canvas = window.show_page("curve").plot.canvas
    QApplication.processEvents()
    # The point that most watersheds depend on, so that the map does change.
    usual = np.nanmedian(window.document.estimate.doses[window.document.stressor_id])
    point = min(canvas.curve.points, key=lambda point: abs(point.dose - usual))
    start, times = canvas.pixel_of(point.dose, point.mean), []
    QTest.mousePress(canvas.viewport(), LEFT, pos=start)
    for frame in range(frames):
        # Never back at its start, where a point counts as not moved.
        away = 10 + abs(frame * 3 % 400 - 200)
        height = start.y() + (away if point.mean > 0.5 else -away)
        began = time.perf_counter()
        QTest.mouseMove(canvas.viewport(), QPoint(start.x(), height))
        # The scene asks for its repaint in one pass of the loop, and gets it in the next.
        QApplication.processEvents()
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - began))
        time.sleep(pause)
    assert window.document.previewing
    QTest.mouseRelease(canvas.viewport(), LEFT, pos=start)
    return times


def frame_figure(window, project, limit):
    document = window.document
    document.reset(project)
    settle(document)
    quiet = np.percentile(drag_frames(window, 200, 0.008), 95)
    settle(document)

    def keep_simulating(progress):
        for seed in range(2, 10**6):
            simulate(edits.with_settings(project, seed=seed), progress=progress)

    job = document.jobs.run("Benchmark", keep_simulating, print, print)
    busy = np.percentile(drag_frames(window, 400, 0.008), 95)
    job.cancel()
    settle(document)
    work = f"Drag frame, 95th percentile, {len(project.watersheds):,} polygons, a job under way"
    return Figure(work, busy, limit, "ms", f"{quiet:.1f} ms with no job")


def start_figure():
    def until_first_line(code):
        began = time.perf_counter()
        command = [sys.executable, "-c", code]
        with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as process:
            assert process.stdout.readline()
            return time.perf_counter() - began

    bare = "import pyqtgraph; pyqtgraph.mkQApp(); print(1, flush=True)"
    with tempfile.TemporaryDirectory() as folder:
        environment = as_installed(Path(folder)) | {"JOE_DESKTOP_HOME": folder}
        until_first_line(START)
        turns = [[until_first_line(code) for code in (START, bare)] for _ in range(5)]
    ours, theirs = np.median(turns, axis=0)
    work = "Start to a usable window with an example open"
    return Figure(work, ours, 2, "s", f"{theirs:.2f} s to start Qt and pyqtgraph alone")


def stall_figures(window):
    """The longest that the window goes without answering, while files are read and written."""
    document, keeper = window.document, window.keeper
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "athabasca.joe")
        save_project(with_species(athabasca()), path)
        document.reset(load_example("clearwater"))
        settle(document)

        def exporting():
            work = partial(export, document.committed, path.with_suffix(".xlsx"))
            document.jobs.run("Export", lambda report: work(progress=report), bool, print)

        steps = {
            "opening": partial(keeper.open, path),
            "saving": keeper.save,
            "exporting": exporting,
        }
        for name, start in steps.items():
            ticks = [time.perf_counter()]
            start()
            while not document.jobs.idle:
                time.sleep(0.002)
                QApplication.processEvents()
                ticks.append(time.perf_counter())
            yield Figure(
                f"Longest pause of the window while {name}", max(np.diff(ticks)), 0.25, "s"
            )
        document.reset(load_example("clearwater"))


def resident_megabytes():
    gc.collect()
    return int(Path("/proc/self/statm").read_text("ascii").split()[1]) * 4096 / 1e6


def growth_figure(work, warm_up, run):
    warm_up()
    before = resident_megabytes()
    run()
    return Figure(work, resident_megabytes() - before, before / 20, "MB", f"5 % of {before:.0f} MB")


def memory_figures(window):
    document, names = window.document, list(EXAMPLES)

    def switch(times):
        for turn in range(times):
            document.reset(load_example(names[turn % len(names)]))
            window.show_page(("scores", "actions", "watersheds", "curve")[turn % 4])
            settle(document)

    document.reset(with_species(athabasca()))
    settle(document)
    return [
        growth_figure(
            "Memory gained in 3,000 drag frames",
            lambda: drag_frames(window, 500),
            lambda: drag_frames(window, 3_000),
        ),
        growth_figure(
            "Memory gained in 60 project switches", lambda: switch(24), lambda: switch(60)
        ),
    ]


def figures():
    application()
    window = MainWindow()
    window.resize(*SMALL_PROJECTOR)
    window.show()
    found = [
        start_figure(),
        frame_figure(window, with_species(athabasca()), 16),
        *stall_figures(window),
        frame_figure(window, with_outlines(province(2_000)), 33),
        *(memory_figures(window) if sys.platform == "linux" else []),
    ]
    window.document.undo_stack.setClean()
    window.close()
    return found
