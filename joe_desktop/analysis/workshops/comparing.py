"""How capacity changed from one workshop to another, and why.

It is the baseline's best estimate that is compared. The part from curves includes stressors that
were added, removed or switched off. The main cause is the stressor whose response changed most.
"""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate, factors_of, product
from joe_desktop.analysis.curves.reading import mean_response
from joe_desktop.analysis.workshops.differences import Difference
from joe_desktop.model import Boundaries, Project, Stressor, Watershed, replace

ROUNDING = 1e-12
"""The same responses, multiplied in another order, differ by less than this."""


@dataclass(frozen=True)
class CapacityChange:
    """Arrays are by the later workshop's watersheds, and then those that it no longer has."""

    before: Estimate
    after: Estimate
    change: Floats
    """NaN unless both have a score."""
    from_values: Floats
    from_curves: Floats
    """With the stressors that were added, removed, or switched on or off."""
    causes: tuple[str, ...]
    """The id of the stressor or surface whose response changed most; empty with no change."""

    @property
    def steps(self) -> np.ndarray:
        """By how many FSA scores each watershed rose."""
        return np.where(np.isnan(self.change), 0, self.after.fsa - self.before.fsa)

    @property
    def largest_first(self) -> list[int]:
        """The rows of the watersheds whose capacity changed, led by those whose score did."""
        size = np.abs(self.steps) + np.nan_to_num(np.abs(self.change))
        return [int(row) for row in np.argsort(-size, kind="stable") if size[row]]


@dataclass(frozen=True)
class Comparison:
    """Everything that a comparison may say to its audience."""

    capacity: CapacityChange
    """Its totals count withheld curves, so its estimates' responses are not for showing."""
    main_causes: tuple[str, ...]
    old: Project
    new: Project
    """With `old`, the audience's copies, for names and curves."""
    redrawn: tuple[str, ...]
    """Ids of the stressors that both have, and whose curves differ."""
    changed: list[Difference]
    """What was added or changed. `ours` is the earlier workshop's."""
    removed: list[Difference]
    withheld: int
    withholds_curves: bool
    lacking: int
    """How many items a file lacks because it is a copy for a wider audience."""

    @property
    def redrawn_pairs(self) -> list[tuple[Stressor, Stressor]]:
        old = {stressor.id: stressor for stressor in self.old.stressors}
        return [(old[new.id], new) for new in self.new.stressors if new.id in self.redrawn]

    @property
    def boundaries(self) -> Boundaries | None:
        return self.new.boundaries or self.old.boundaries

    def places(self, estimate: Estimate) -> Project:
        """Only what a map of one side needs."""
        watersheds, settings = estimate.project.watersheds, self.new.settings
        return Project(watersheds=watersheds, boundaries=self.boundaries, settings=settings)


def capacity_change(old: Project, new: Project) -> CapacityChange:
    """At the best estimate, for the baseline. The two must be aligned."""
    places = {w.id: w for w in new.watersheds}
    places |= {w.id: w for w in old.watersheds if w.id not in places}
    before, after = (best_estimate(_over(each, places.values())) for each in (old, new))
    change = _exact(after.capacity - before.capacity)
    with_old_curves = _capacity(values=after, curves=before) - before.capacity
    with_new_curves = after.capacity - _capacity(values=before, curves=after)
    from_values = _exact((with_old_curves + with_new_curves) / 2)
    from_curves = _exact(change - from_values)
    causes = _main_causes(before, after)
    moved = (np.abs(from_values) > 0) | (np.abs(from_curves) > 0)
    causes = [cause if changed else "" for cause, changed in zip(causes, moved, strict=True)]
    return CapacityChange(before, after, change, from_values, from_curves, tuple(causes))


def scores_moved(old: Project, new: Project) -> tuple[int, int, int]:
    """After an edit: how many scores rose, how many fell, and how many there are to compare."""
    before = dict(zip((w.id for w in old.watersheds), best_estimate(old).fsa, strict=True))
    after = zip((w.id for w in new.watersheds), best_estimate(new).fsa, strict=True)
    steps = [fsa - before[key] for key, fsa in after if fsa >= 0 and before.get(key, -1) >= 0]
    return sum(1 for n in steps if n > 0), sum(1 for n in steps if n < 0), len(steps)


def _exact(changes: Floats) -> Floats:
    return np.where(np.abs(changes) < ROUNDING, 0.0, changes)


def _over(project: Project, places: Collection[Watershed]) -> Project:
    own = {w.id: w for w in project.watersheds}
    watersheds = tuple(own.get(w.id) or Watershed(w.id, w.name, w.parent) for w in places)
    return project if watersheds == project.watersheds else replace(project, watersheds=watersheds)


def _measured_anew(old: Stressor, new: Stressor) -> bool:
    """Redrawn in other units, so that neither curve can be read at the other's values."""
    return bool(old.units and new.units) and old.units != new.units and old.curves != new.curves


def _capacity(values: Estimate, curves: Estimate) -> Floats:
    """A stressor that only one side has keeps its own values, and so counts among the curves."""
    project, doses = curves.project, dict(curves.doses)
    for own in project.stressors:
        if (other := values.project.stressor(own.id)) and not _measured_anew(own, other):
            doses[own.id] = values.doses[own.id]
    responses = {s.id: mean_response(s, doses[s.id]) for s in project.stressors if s.curves}
    factors = factors_of(project, doses, responses)
    return np.nan_to_num(product((f.response for f in factors), len(curves.capacity)), nan=1.0)


def _in_product(estimate: Estimate) -> dict[str, Floats]:
    """By stressor or surface, what capacity is multiplied by. A group's members share theirs."""
    return {
        key: np.fmin(factor.response, 1)
        for factor in estimate.factors
        for key in ((factor.id,) if factor.kind == "surface" else factor.members)
    }


def _main_causes(before: Estimate, after: Estimate) -> list[str]:
    old, new = _in_product(before), _in_product(after)
    largest, causes = np.zeros(len(after.capacity)), np.full(len(after.capacity), "", dtype=object)
    for key in new | old:
        size = np.abs(new.get(key, 1.0) - old.get(key, 1.0))
        own = [
            np.fmin(estimate.responses.get(key, 1.0), 1) if key in counted else 1.0
            for estimate, counted in ((before, old), (after, new))
        ]
        # Within a group, the cause is the member whose own response moved.
        size = size * (1 + 1e-6 * np.abs(own[1] - own[0]))
        causes[size > largest] = key
        largest = np.maximum(largest, size)
    return list(causes)
