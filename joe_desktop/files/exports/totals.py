"""One scenario's results, computed from the whole project and cut to what an audience may see."""

from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.analysis.uncertainty.monte_carlo import Uncertainty
from joe_desktop.files.sharing import WITHHELD, Shared
from joe_desktop.model.stressor import Category


@dataclass(frozen=True)
class Response:
    """What one stressor, group or surface leaves of capacity in each watershed."""

    id: str
    name: str
    kind: str
    counted: bool
    """It is itself multiplied: not a group's member, and not replaced by a surface."""
    values: Floats


@dataclass(frozen=True)
class Totals:
    """Arrays follow the project's watersheds. Nothing here leads back to the whole project."""

    scenario: str
    name: str
    capacity: Floats
    fsa: Ints
    limiting: tuple[str, ...]
    incomplete: Flags
    extirpated: Flags
    outside: Flags
    """Some dose is beyond the end of a curve that may be shown."""
    responses: tuple[Response, ...]
    by_category: dict[Category, Floats]
    uncertainty: Uncertainty | None


def totals(shared: Shared, scenario: str, uncertainty: Uncertainty | None) -> Totals:
    shared.require_scenario(scenario)
    project = shared.counted
    estimate = best_estimate(project, scenario)
    outside = np.zeros(len(project.watersheds), dtype=bool)
    for member in {m for factor in estimate.factors for m in factor.members} - shared.hidden:
        outside |= estimate.outside[member]
    return Totals(
        scenario=scenario,
        name=project.scenario_name(scenario),
        capacity=estimate.capacity,
        fsa=estimate.fsa,
        limiting=tuple(
            WITHHELD if estimate.limiting_id(w) in shared.hidden else estimate.limiting_name(w)
            for w in range(len(project.watersheds))
        ),
        incomplete=estimate.incomplete,
        extirpated=extirpated(project),
        outside=outside,
        responses=_responses(estimate, shared),
        by_category=_by_category(estimate, shared),
        uncertainty=uncertainty,
    )


def entangled(estimate: Estimate, shared: Shared) -> frozenset[str]:
    """What is withheld, and the stressors whose effect passes through something withheld."""
    return shared.hidden.union(*(f.members for f in estimate.factors if f.id in shared.hidden))


def _responses(estimate: Estimate, shared: Shared) -> tuple[Response, ...]:
    names = {stressor.id: stressor.name for stressor in shared.project.stressors}
    found: list[Response] = []
    for factor in estimate.factors:
        found.append(Response(factor.id, factor.name, factor.kind, True, factor.response))
        if factor.kind in ("minimum", "maximum"):
            found += [
                Response(member, names[member], "stressor", False, estimate.responses[member])
                for member in factor.members
            ]
    return tuple(response for response in found if response.id not in shared.hidden)


def _by_category(estimate: Estimate, shared: Shared) -> dict[Category, Floats]:
    """A category that holds something withheld would give it away, so it goes too."""
    counted = entangled(estimate, shared) & {m for f in estimate.factors for m in f.members}
    closed = {s.category for s in shared.project.stressors if s.id in counted}
    return {
        category: values
        for category, values in estimate.by_category.items()
        if category not in closed and not np.isnan(values).all()
    }
