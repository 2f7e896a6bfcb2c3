"""The plan for a budget and the least action, each with twelve actions."""

import numpy as np

from joe_desktop.analysis.actions.least_action import least_action
from joe_desktop.analysis.actions.plan import Planner
from joe_desktop.analysis.actions.sureness import sureness
from joe_desktop.model import edits, replace
from tests.analysis.builders import action
from tests.benchmarks.figure import Figure, seconds
from tests.benchmarks.monte_carlo import province


def with_actions(watersheds):
    """Fourteen uncertain stressors. Each action cuts two, so that actions overlap."""
    project, random = province(watersheds, 14), np.random.default_rng(2)
    ids = [stressor.id for stressor in project.stressors]
    actions = tuple(
        action(
            f"Action {n}",
            *((ids[(n + step) % 14], "multiply", 0.2) for step in (0, 5)),
            cost=int(random.integers(10, 200)) * 1_000,
        )
        for n in range(12)
    )
    sheds = [replace(w, reference_adults=random.uniform(500, 50_000)) for w in project.watersheds]
    project = replace(project, watersheds=tuple(sheds), actions=actions)
    return edits.with_settings(project, objective=2)


def by_area(project):
    """Costs then rank the sets of actions differently in each watershed."""
    sheds = [replace(w, habitat_ha=1 + 7 * n % 360) for n, w in enumerate(project.watersheds)]
    actions = tuple(replace(a, cost_per_ha=100 * n) for n, a in enumerate(project.actions))
    return replace(project, watersheds=tuple(sheds), actions=actions)


def planned(project):
    planner = Planner(project)
    return planner, planner.plan(planner.curve().spent[-1] / 3)


def figures() -> list[Figure]:
    small, middling, large = map(with_actions, (103, 200, 2_000))
    planner = planned(small)[0]
    budgets = np.linspace(0, planner.curve().spent[-1], 50)
    step = max(seconds(planner.plan, budget) for budget in budgets)
    short, long = seconds(planned, middling), seconds(planned, large)
    return [
        Figure("Plan, 103 watersheds x 12 actions", seconds(planned, small), 1, "s"),
        Figure("Plan, 103 x 12: another budget (slowest of 50)", step * 1e3, 50, "ms"),
        Figure("Plan, 2,000 watersheds x 12 actions", long, 5, "s"),
        Figure("Plan, 2,000 x 12, with costs by area", seconds(planned, by_area(large)), 5, "s"),
        Figure("How sure is the plan, 103 x 12", seconds(sureness, *planned(small)), 5, "s"),
        Figure("Plan, 2,000 x 12: growth", long / short, 12, "x", f"{short:.2f} s for 200"),
        Figure(
            "Least action, 2,000 watersheds x 12 actions", seconds(least_action, large), 10, "s"
        ),
    ]
