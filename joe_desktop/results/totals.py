"""One scenario's results, computed from the whole project and cut to what an audience may see."""

from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.uncertainty.monte_carlo import Uncertainty
from joe_desktop.model.stressor import Category
from joe_desktop.results.columns import Cautions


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
    cautions: Cautions
    outside: Flags
    """Some dose is beyond the end of a curve that may be shown."""
    responses: tuple[Response, ...]
    by_category: dict[Category, Floats]
    uncertainty: Uncertainty | None

    @property
    def incomplete(self) -> Flags:
        return self.cautions.incomplete

    @property
    def extirpated(self) -> Flags:
        return self.cautions.extirpated


def totals(estimate: Estimate, scenario: str, uncertainty: Uncertainty | None = None) -> Totals:
    """`estimate` is the audience's own, as `SharedProject.estimate` gives it."""
    project = estimate.project
    outside = np.zeros(len(project.watersheds), dtype=bool)
    for member in {m for factor in estimate.factors for m in factor.members}:
        outside |= estimate.outside[member]
    return Totals(
        scenario=scenario,
        name=project.scenario_name(scenario),
        capacity=estimate.capacity,
        fsa=estimate.fsa,
        limiting=tuple(map(estimate.limiting_name, range(len(project.watersheds)))),
        cautions=Cautions.of(estimate),
        outside=outside,
        responses=_responses(estimate),
        by_category={k: v for k, v in estimate.by_category.items() if not np.isnan(v).all()},
        uncertainty=uncertainty,
    )


def _responses(estimate: Estimate) -> tuple[Response, ...]:
    names = {stressor.id: stressor.name for stressor in estimate.project.stressors}
    found: list[Response] = []
    for factor in estimate.factors:
        found.append(Response(factor.id, factor.name, factor.kind, True, factor.response))
        if factor.kind in ("minimum", "maximum"):
            found += [
                Response(member, names[member], "stressor", False, estimate.responses[member])
                for member in factor.members
            ]
    return tuple(response for response in found if response.kind != "withheld")
