"""Monte Carlo and combinations, each beside a baseline measured in the same run."""

import statistics
import tracemalloc

import numpy as np

from joe_desktop.analysis.actions.combinations import combinations
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.terms import terms
from joe_desktop.analysis.uncertainty import curve_tables, monte_carlo, streams
from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, Watershed, replace
from joe_desktop.model.edits import put_stressor, with_settings
from tests.analysis.builders import action
from tests.benchmarks.figure import Figure, seconds
from tests.benchmarks.projects import athabasca

BATCH = 50_000


def full_run(project):
    """Nothing is left over from an earlier run: no draws, streams or tables."""
    monte_carlo._kept.clear()
    for module in (streams, curve_tables):
        for member in vars(module).values():
            getattr(member, "cache_clear", lambda: None)()
    return seconds(simulate, project)


def numpy_time(count, beta=False):
    """One thread, into a buffer that stays in the cache. Large counts are scaled from a sample."""
    random, buffer = np.random.default_rng(1), np.empty(BATCH)
    batches = min(count // BATCH, 400 if beta else 2_000)

    def draw():
        for _ in range(batches):
            random.standard_normal(out=buffer)
            if beta:
                random.beta(12, 8, BATCH)

    return min(seconds(draw) for _ in range(3)) * count / (batches * BATCH)


def province(watersheds, stressors=30):
    """Every dose has its own mean, SD and limits, and every curve its own uncertainty."""
    random = np.random.default_rng(1)
    ids = [f"{index:010d}" for index in range(watersheds)]

    def stressor(name):
        means = [1, *np.sort(random.uniform(0.6, 1, 4))[::-1].tolist()]
        points = (Point(2.5 * i, mean, random.uniform(0.03, 0.1)) for i, mean in enumerate(means))
        doses = {k: Dose(random.uniform(0, 8), random.uniform(0.3, 2), low=0, high=10) for k in ids}
        return Stressor(name, name, Curve(tuple(points)), doses=doses)

    return Project(
        watersheds=tuple(map(Watershed, ids)),
        stressors=tuple(stressor(f"Stressor {index}") for index in range(stressors)),
    )


def dragged(project, stressor, by):
    """With the middle point of the stressor's curve moved."""
    points = list(stressor.curve.points)
    middle = points[len(points) // 2]
    points[len(points) // 2] = replace(middle, mean=abs(middle.mean - by))
    curve = replace(stressor.curve, points=tuple(points))
    return put_stressor(project, replace(stressor, curve=curve))


def athabasca_figures():
    project = athabasca()
    full_run(project)  # Loads SciPy.
    normals = numpy_time(103 * 14 * 50_000)
    large = min(full_run(with_settings(project, draws=50_000)) for _ in range(5))
    yield Figure(
        "Monte Carlo, Athabasca, 50,000 draws",
        large,
        normals / 2,
        "s",
        f"half of {normals:.2f} s for 103 x 14 x 50,000 normals",
    )
    full = min(full_run(project) for _ in range(5))
    counted = [stressor for term in terms(project) for stressor in term.stressors]
    # Editing a curve that is read with no uncertainty redraws nothing, which would flatter.
    drawn = [each for each in counted if any(d.sd for s in each.sources for d in s.doses.values())]
    edits = [
        min(seconds(simulate, dragged(project, stressor, by / 100)) for by in range(1, 6))
        for stressor in drawn
    ]
    baseline = f"a third of {full * 1e3:.0f} ms for a full run"
    for name, edit in (("median", statistics.median(edits)), ("slowest", max(edits))):
        work = f"10,000 draws after editing a curve with uncertainty ({name} of {len(edits)})"
        yield Figure(work, edit * 1e3, full * 1e3 / 3, "ms", baseline)
    actions = tuple(
        action(f"Action {i}", *((counted[(i + j) % 14].id, "multiply", 0.9) for j in (0, 1, 5)))
        for i in range(12)
    )
    taken = min(seconds(combinations, replace(project, actions=actions)) for _ in range(3))
    yield Figure("All combinations of 12 actions, 103 watersheds", taken, 1, "s")


def province_figures():
    small, large = province(200), province(2_000)
    full_run(province(2))
    short, long = min(full_run(small) for _ in range(2)), full_run(large)
    variates = numpy_time(2_000 * 30 * 10_000, beta=True)
    work = "2,000 watersheds x 30 stressors x 10,000 draws"
    yield Figure(work, long, variates, "s", "a normal and a beta variate a cell and draw")
    yield Figure(f"{work}: growth", long / short, 12, "x", f"{short:.2f} s for 200 watersheds")
    tracemalloc.start()
    full_run(large)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield Figure(f"{work}: peak memory allocated", peak / 1e6, 1_000, "MB")
    frames = [dragged(large, large.stressors[0], by / 1_000) for by in range(50)]
    frame = statistics.median(seconds(lambda p: best_estimate(p).limiting, p) for p in frames)
    yield Figure("Best estimate after a drag, 2,000 x 30", frame * 1e3, 5, "ms")


def figures() -> list[Figure]:
    return [*athabasca_figures(), *province_figures()]
