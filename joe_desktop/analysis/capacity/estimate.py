"""System capacity at the best estimate: the product of the responses, every value at its mean."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_table
from joe_desktop.analysis.arrays import Flags, Floats, Ints, locked
from joe_desktop.analysis.capacity.doses import DoseTable, combine
from joe_desktop.analysis.capacity.fsa import SLACK, score
from joe_desktop.analysis.capacity.terms import Term, replaced, terms, vital_stressors
from joe_desktop.analysis.curves import reading
from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import BASELINE, CATEGORIES, Project, Stressor
from joe_desktop.model.stressor import Category


@dataclass(frozen=True)
class Factor:
    """One thing that is multiplied: a stressor, a group or a surface."""

    id: str
    name: str
    kind: str
    category: Category
    members: tuple[str, ...]
    response: Floats
    """NaN where it is left out."""
    counting: Ints | None = None
    """For a group, which of `members` counts in each watershed; -1 where none does."""


@dataclass(frozen=True)
class Estimate:
    project: Project
    capacity: Floats
    """NaN where there is no score."""
    fsa: Ints
    doses: dict[str, Floats]
    """For every stressor, with its parts combined."""
    responses: dict[str, Floats]
    """For every stressor that has a curve, whether or not it counts."""
    factors: tuple[Factor, ...]
    missing: dict[str, Flags]
    """For every stressor: it, or one of its parts, has no value."""
    outside: dict[str, Flags]
    """For every stressor: its dose is beyond the drawn range."""
    incomplete: Flags
    """Something that counts is missing."""
    warnings: Notices
    """About the scenario. `checks.project_notices` has those about the whole project."""

    @cached_property
    def limiting(self) -> Ints:
        """Which of `factors` is lowest in each watershed; -1 where nothing lowers capacity."""
        ceiling = np.full(len(self.capacity), 1 - SLACK)
        responses = np.array([ceiling, *(factor.response for factor in self.factors)])
        return locked(np.fmin(responses, 1).argmin(axis=0) - 1)

    @cached_property
    def lacking(self) -> dict[str, Flags]:
        """By the name of each stressor that counts, where it has no value."""
        counted = {member for factor in self.factors for member in factor.members}
        return {s.name: self.missing[s.id] for s in self.project.stressors if s.id in counted}

    def limiting_id(self, watershed: int) -> str:
        """The stressor (of a group, the member that counts) or surface; empty if there is none."""
        if self.limiting[watershed] < 0:
            return ""
        factor = self.factors[self.limiting[watershed]]
        return factor.id if factor.counting is None else factor.members[factor.counting[watershed]]

    def limiting_name(self, watershed: int) -> str:
        return self._names.get(self.limiting_id(watershed), "")

    @cached_property
    def _names(self) -> dict[str, str]:
        return {s.id: s.name for s in self.project.stressors} | {f.id: f.name for f in self.factors}

    @cached_property
    def by_category(self) -> dict[Category, Floats]:
        """The product within each category; NaN where it has nothing. They multiply to capacity."""
        category_of = {stressor.id: stressor.category for stressor in self.project.stressors}
        shares: dict[Category, list[Floats]] = {category: [] for category in CATEGORIES}
        for factor in self.factors:
            if factor.counting is None:
                shares[factor.category].append(factor.response)
                continue
            for index, member in enumerate(factor.members):
                share = np.where(factor.counting == index, factor.response, np.nan)
                shares[category_of[member]].append(share)
        return {key: product(each, len(self.capacity)) for key, each in shares.items()}

    @cached_property
    def carrying_capacity(self) -> Floats:
        """K as a share of the reference: capacity without the stressors in `vital_responses`."""
        if not vital_stressors(self.project):
            return self.capacity
        factors = factors_of(self.project, self.doses, self.responses, carrying=True)
        share = product((factor.response for factor in factors), len(self.capacity))
        return locked(np.where(np.isnan(share) & ~np.isnan(self.capacity), 1.0, share))

    @cached_property
    def vital_responses(self) -> dict[str, Floats]:
        """By stressor, the multiplier of its vital rate: 1 where missing or in a surface."""
        in_surface = replaced(self.project, self.doses)
        return {
            s.id: np.where(in_surface.get(s.id, False), 1.0, np.fmin(self.responses[s.id], 1))
            for s in vital_stressors(self.project)
        }


def best_estimate(project: Project, scenario: str = BASELINE) -> Estimate:
    """Quick enough for every frame of a drag: only what changed is worked out again."""
    return _estimates(project, scenario)


def estimate_from(project: Project, table: DoseTable, warnings: Notices = ()) -> Estimate:
    readings = _readings.each(
        (stressor, *(table[source.id].mean for source in stressor.sources))
        for stressor in project.stressors
    )
    doses, responses, missing, outside = {}, {}, {}, {}
    for stressor, read in zip(project.stressors, readings, strict=True):
        doses[stressor.id], response, missing[stressor.id], outside[stressor.id] = read
        if stressor.curves:
            responses[stressor.id] = response
    factors = factors_of(project, doses, responses)
    capacity = product((factor.response for factor in factors), len(project.watersheds))
    incomplete = np.zeros(len(capacity), dtype=bool)
    for factor in factors:
        for member in factor.members:
            incomplete |= missing[member]
    fsa = locked(score(capacity, project.settings.thresholds))
    return Estimate(
        project, capacity, fsa, doses, responses, factors, missing, outside, incomplete, warnings
    )


def _read(stressor: Stressor, *parts: Floats) -> tuple[Floats, Floats, Flags, Flags]:
    dose = combine(stressor, parts)
    return (
        locked(dose),
        locked(reading.mean_response(stressor, dose)),
        locked(np.logical_or.reduce(np.isnan(parts))),
        locked(reading.outside(stressor, dose)),
    )


_readings = Reused(_read, batches=6)
_estimates = Reused(
    lambda project, scenario: estimate_from(project, *scenario_table(project, scenario)), batches=6
)


def product(responses: Iterable[Floats], count: int) -> Floats:
    """Missing responses are left out; NaN where all are."""
    total, empty = np.ones(count), np.ones(count, dtype=bool)
    for response in responses:
        total *= np.fmin(response, 1)
        empty &= np.isnan(response)
    total[empty] = np.nan
    return locked(total)


def factors_of(
    project: Project,
    doses: Mapping[str, Floats],
    responses: Mapping[str, Floats],
    carrying: bool = False,
) -> tuple[Factor, ...]:
    in_surface = replaced(project, doses)
    own = dict(responses)
    for key in in_surface.keys() & own.keys():
        own[key] = np.where(in_surface[key], np.nan, own[key])
    return tuple(
        _factor(term, doses, own)
        for term in terms(project, carrying)
        if term.surface or not _wholly_replaced(term.stressors, in_surface, own)
    )


def _wholly_replaced(
    stressors: Sequence[Stressor], in_surface: Mapping[str, Flags], own: Mapping[str, Floats]
) -> bool:
    return all(s.id in in_surface and np.isnan(own[s.id]).all() for s in stressors)


def _factor(term: Term, doses: Mapping[str, Floats], own: Mapping[str, Floats]) -> Factor:
    members = tuple(stressor.id for stressor in term.stressors)
    counting = None
    if term.surface:
        rows, columns = term.stressors
        pair = doses[rows.id], doses[columns.id]
        response = reading.surface_response(term.surface, rows, columns, *pair).mean
    elif term.kind == "stressor":
        response = own[term.id]
    else:
        stacked = np.array([own[member] for member in members])
        ranked = stacked if term.kind == "minimum" else -stacked
        chosen = np.fmin(ranked, np.inf).argmin(axis=0)
        response = np.take_along_axis(stacked, chosen[None], axis=0)[0]
        counting = np.where(np.isnan(response), -1, chosen)
    category = term.stressors[0].category
    return Factor(term.id, term.name, term.kind, category, members, response, counting)
