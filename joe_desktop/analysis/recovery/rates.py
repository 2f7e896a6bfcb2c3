"""Stressors that act on a vital rate in place of carrying capacity.

Members of a minimum or maximum group count once if they share a rate. A stressor counts once on a
rate, however many of its tags name it. A surface always acts on carrying capacity.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

import rpa_engine
from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.analysis.capacity.doses import DoseTable, rows_of
from joe_desktop.analysis.capacity.terms import Term, terms, vital_stressors
from joe_desktop.analysis.notices import Notice, Notices
from joe_desktop.analysis.uncertainty.draws import draws_of
from joe_desktop.model import Project, VitalRate, replace
from joe_desktop.model.edits.core import put
from joe_desktop.model.edits.species import aimed_at, misplaced_stressors, targets_of


class Effects(NamedTuple):
    """What the stressors do to some watersheds, as [watershed, draw]. Each acts once."""

    capacity: Floats
    """K as a share of the reference; NaN where no stressor has a value."""
    multipliers: dict[str, Floats]
    """By the engine's name for the vital rate."""


def rate_key(rate: VitalRate) -> str:
    """The engine's name for it."""
    return f"{rate.rate}:{rate.group}"


def fitted_to_species(project: Project) -> tuple[Project, Notices]:
    """Drop the rates that this species lacks. A stressor left with none returns to K."""
    if project.profile is None:
        return project, ()
    known = rpa_engine.stressor_targets(project.profile, by_stage=True)
    notices, fitted = [], []
    for stressor in project.stressors:
        if lacking := [rate for rate in stressor.vital_rates if rate_key(rate) not in known]:
            fitted.append(aimed_at(stressor, (k for k in targets_of(stressor) if k in known)))
            code = "stage_lacking_uncounted" if stressor.population_only else "stage_lacking"
            code = "stage_lacking_partly" if fitted[-1].acts_on else code
            stages = tuple(rate.group for rate in lacking)
            if stressor.enabled:
                notices.append(Notice(code, stressor.name, stressor=stressor.id, names=stages))
    notices += [*_uncounted(project), *workbook_notices(project)]
    if fitted:
        project = replace(project, stressors=put(project.stressors, *fitted))
    return project, tuple(notices)


def workbook_notices(project: Project) -> list[Notice]:
    """One notice, for the stressors that count here but not where CEMPRA would apply them."""
    names = tuple(stressor.name for stressor in misplaced_stressors(project))
    return [Notice("workbook_rates", names=names)] if names else []


def _uncounted(project: Project) -> list[Notice]:
    waiting = [
        Notice("stage_not_given", s.name, stressor=s.id)
        for s in project.stressors
        if s.enabled and s.curves and s.population_only and not s.acts_on
    ]
    return waiting + [
        Notice("surface_on_rate", s.name, surface=s.id)
        for s in project.surfaces
        if s.enabled and s.population_only
    ]


def effects(
    project: Project, table: DoseTable, rows: Ints, draws: int = 0, places: Ints | None = None
) -> Effects:
    """With no draws, one column that holds the best estimate. `draws_of` explains `places`."""
    table = rows_of(table, rows)

    def drawn(counted: list[Term]) -> Floats:
        return draws_of(project, table, len(rows), draws, counted, places=places)

    capacity = drawn(terms(project, carrying=True))
    responses = {
        s.id: drawn([Term(s.id, s.name, "stressor", (s,))]) for s in vital_stressors(project)
    }
    for response in responses.values():
        # Where every stressor with a value acts on a vital rate, nothing lowers K.
        capacity = np.where(np.isnan(capacity) & ~np.isnan(response), 1.0, capacity)
    return Effects(np.minimum(capacity, 1), _multipliers(project, responses))


def _multipliers(project: Project, responses: Mapping[str, Floats]) -> dict[str, Floats]:
    """Members of a group that act on the same rate count once, as they do in system capacity."""
    group_of = {member: group for group in project.groups for member in group.members}
    counted: dict[tuple[str, str], Floats] = {}
    for stressor in project.stressors:
        if stressor.id not in responses:
            continue
        response, group = responses[stressor.id], group_of.get(stressor.id)
        choose = np.fmax if group and group.kind == "maximum" else np.fmin
        for key in targets_of(stressor):
            term = key, group.id if group else stressor.id
            counted[term] = choose(counted.get(term, response), response)
    products: dict[str, Floats] = {}
    for (key, _), response in counted.items():
        products[key] = products.get(key, 1.0) * np.fmin(response, 1)
    return products
