"""What a reader should know before trusting a project's results.

No warning quotes a curve's numbers, so any audience may see them.
"""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from joe_desktop.analysis.actions.scenarios import Warnings, act, scenario_table
from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.terms import surface_terms
from joe_desktop.model import Action, Project, Stressor
from joe_desktop.wording.names import places

_OFF_LIMITS = (
    "{} has an uncertain point that is outside its own limits. The best estimate uses the point; "
    "the uncertainty keeps to the limits, so the two can be far apart."
)


def project_warnings(project: Project) -> Warnings:
    """About the stressors, every action and every scenario."""
    estimate = best_estimate(project)
    found = [text for s in project.stressors for text in stressor_warnings(estimate, s)]
    for surface in (term.surface for term in surface_terms(project) if term.surface):
        grids = (surface.mean, surface.sd, surface.low, surface.high)
        if _leaves_limits(zip(*map(chain.from_iterable, grids), strict=True)):
            found.append(_OFF_LIMITS.format(f"The surface {surface.name}"))
    unscored = np.isnan(estimate.capacity)
    if estimate.factors and unscored.any():
        found.append(f"There are no values, and so no score, in {places(project, unscored)}.")
    for action in project.actions:
        found += action_warnings(project, action)
    for scenario in project.scenarios:
        found += scenario_table(project, scenario.id)[1]
    return tuple(dict.fromkeys(found))


def action_warnings(project: Project, action: Action) -> Warnings:
    """About one action, taken alone on the baseline."""
    return act(project, baseline_table(project), [action])[1]


def stressor_warnings(estimate: Estimate, stressor: Stressor) -> Iterator[str]:
    project, name = estimate.project, stressor.name
    if not stressor.enabled:
        return
    if any(curve.jumps for curve in stressor.curves):
        yield (
            f"The curve for {name} has two different points at one dose. "
            "It is read as a vertical jump; check that this is not a typing slip."
        )
    if _leaves_limits((p.mean, p.sd, p.low, p.high) for c in stressor.curves for p in c.points):
        yield _OFF_LIMITS.format(f"The curve for {name}")
    has_values = not np.isnan(estimate.doses[stressor.id]).all()
    in_surface = any(stressor is each for t in surface_terms(project) for each in t.stressors)
    if stressor.population_only and not stressor.acts_on and not in_surface:
        yield (
            f"{name} is for the population model only, and counts nowhere until it is given "
            "a vital rate to act on."
        )
    elif not stressor.curves and not in_surface:
        if has_values:
            yield f"{name} has values but no curve, so it is left out."
    elif not has_values:
        yield f"{name} has a curve but no values, so it is left out."
    else:
        yield from _value_warnings(estimate, stressor)


def _leaves_limits(points: Iterable[tuple[float, ...]]) -> bool:
    return any(sd > 0 and not low - SLACK <= mean <= high + SLACK for mean, sd, low, high in points)


def _value_warnings(estimate: Estimate, stressor: Stressor) -> Iterator[str]:
    project, name = estimate.project, stressor.name
    if (missing := estimate.missing[stressor.id]).any():
        what = f"A part of {name}" if stressor.parts else name
        yield f"{what} has no value in {places(project, missing)}, and is left out there."
    if (outside := estimate.outside[stressor.id]).any():
        yield (
            f"{name} is beyond the end of its curve in {places(project, outside)}, "
            "where the end value holds."
        )
    table = baseline_table(project)
    for source in stressor.sources:
        mean, sd, low, high, _ = table[source.id]
        if (off := (sd > 0) & ((mean < low) | (mean > high))).any():
            yield (
                f"{source.name} is outside its own limits in {places(project, off)}. "
                "The best estimate uses the value; the uncertainty keeps to the limits."
            )
        mortality = stressor.parts and stressor.combine == "mortality"
        if mortality and (off := (mean < 0) | (mean > 1)).any():
            yield (
                f"{source.name} is a mortality, but is not between 0 and 1 in "
                f"{places(project, off)}. The nearer of the two is used."
            )
