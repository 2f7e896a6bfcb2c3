"""The test of the curves, which has to keep up with a drag."""

import numpy as np

from joe_desktop.analysis.curves.powers import suggested_curve
from joe_desktop.analysis.learning.calibration import calibrate
from joe_desktop.model import edits, replace
from joe_desktop.model.edits.curves import move_point
from tests.benchmarks.figure import Figure, seconds
from tests.benchmarks.projects import athabasca


def figures() -> list[Figure]:
    project, random = athabasca(), np.random.default_rng(1)
    counted = (
        replace(w, reference_adults=20_000, current_adults=random.uniform(100, 10_000))
        for w in project.watersheds
    )
    project = edits.put_watersheds(project, counted)
    stressor = next(s for s in project.stressors if s.curve and s.enabled)

    def frame(height):
        curve = move_point(stressor.curve, 1, stressor.curve.points[1].dose, height)
        moved = replace(stressor, curve=curve)
        assert calibrate(edits.put_stressor(project, moved)).fit
        suggested_curve(moved, 2)

    frame(1)
    slowest = max(seconds(frame, height) for height in np.linspace(0.9, 0.3, 50))
    work = "Test of the curves, 103 watersheds: a frame of a drag (slowest of 50)"
    return [Figure(work, slowest * 1e3, 20, "ms")]
