"""What a reader should know before trusting a project's results."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain

import numpy as np

from joe_desktop.analysis.actions.scenarios import act, scenario_table
from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.capacity.terms import surface_terms
from joe_desktop.analysis.curves.reading import oddly_outside
from joe_desktop.analysis.notices import Notice, Notices, ids_where
from joe_desktop.analysis.recovery.levels import failing_notice
from joe_desktop.analysis.recovery.predicted import unsustainable
from joe_desktop.analysis.recovery.rates import workbook_notices
from joe_desktop.model import Action, Project, Stressor


def project_notices(project: Project) -> Notices:
    """About the stressors, every action and every scenario."""
    estimate = best_estimate(project)
    found = [notice for s in project.stressors for notice in stressor_notices(estimate, s)]
    for surface in (term.surface for term in surface_terms(project) if term.surface):
        grids = (surface.mean, surface.sd, surface.low, surface.high)
        if _leaves_limits(zip(*map(chain.from_iterable, grids), strict=True)):
            found.append(Notice("surface_off_limits", surface.name, surface=surface.id))
    unscored = np.isnan(estimate.capacity)
    if estimate.factors and unscored.any():
        found.append(Notice("no_score", watersheds=ids_where(project, unscored)))
    found += workbook_notices(project)
    if (failing := unsustainable(project, baseline_table(project))).any():
        found.append(failing_notice(project, failing))
    for action in project.actions:
        found += action_notices(project, action)
    for scenario in project.scenarios:
        found += scenario_table(project, scenario.id)[1]
    return tuple(dict.fromkeys(found))


def action_notices(project: Project, action: Action) -> Notices:
    """About one action, taken alone on the baseline."""
    return act(project, baseline_table(project), [action])[1]


def stressor_notices(estimate: Estimate, stressor: Stressor) -> Iterator[Notice]:
    if not stressor.enabled:
        return
    notice = partial(Notice, name=stressor.name, stressor=stressor.id)
    if any(curve.jumps for curve in stressor.curves):
        yield notice("curve_jumps")
    if _leaves_limits((p.mean, p.sd, p.low, p.high) for c in stressor.curves for p in c.points):
        yield notice("curve_off_limits")
    has_doses = not np.isnan(estimate.doses[stressor.id]).all()
    in_surface = any(
        stressor is each for t in surface_terms(estimate.project) for each in t.stressors
    )
    if stressor.population_only and not stressor.acts_on and not in_surface:
        yield notice("no_vital_rate")
    elif not stressor.curves and not in_surface:
        if has_doses:
            yield notice("no_curve")
    elif not has_doses:
        yield notice("no_values")
    else:
        for code, name, where in _dose_checks(estimate, stressor):
            if where.any():
                yield notice(code, name=name, watersheds=ids_where(estimate.project, where))


def newly_beyond_curves(old: Project, new: Project) -> Notices:
    """Stressors that an edit takes past their curves in more watersheds, as wrong units do."""

    def beyond(project: Project) -> dict[str, Notice]:
        estimate = best_estimate(project)
        found = (n for s in project.stressors for n in stressor_notices(estimate, s))
        return {notice.stressor: notice for notice in found if notice.code == "beyond_curve"}

    before = {key: len(notice.watersheds) for key, notice in beyond(old).items()}
    return tuple(n for key, n in beyond(new).items() if len(n.watersheds) > before.get(key, 0))


def _leaves_limits(points: Iterable[tuple[float, ...]]) -> bool:
    return any(sd > 0 and not low - SLACK <= mean <= high + SLACK for mean, sd, low, high in points)


def _dose_checks(estimate: Estimate, stressor: Stressor) -> Iterator[tuple[str, str, Flags]]:
    missing = "missing_part" if stressor.parts else "missing_value"
    if stressor.population_only:
        missing = "missing_on_rate"
    yield missing, stressor.name, estimate.missing[stressor.id]
    yield "beyond_curve", stressor.name, oddly_outside(stressor, estimate.doses[stressor.id])
    table = baseline_table(estimate.project)
    for source in stressor.sources:
        mean, sd, low, high, _ = table[source.id]
        yield "value_off_limits", source.name, (sd > 0) & ((mean < low) | (mean > high))
        if stressor.parts and stressor.combine == "mortality":
            yield "not_a_mortality", source.name, (mean < 0) | (mean > 1)
