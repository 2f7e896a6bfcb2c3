"""The best estimate with its totals whole and its withheld responses taken out."""

import dataclasses

import numpy as np

from joe_desktop.analysis.arrays import locked
from joe_desktop.analysis.capacity.estimate import Estimate, Factor
from joe_desktop.files.sharing.parts import WITHHELD


def without_responses(estimate: Estimate, hidden: frozenset[str]) -> Estimate:
    """The hidden factors become one, named `WITHHELD`, whose response is NaN.

    It is the limiting one wherever any of them was. A category that holds one is NaN too.
    """
    if not hidden:
        return estimate
    blank = locked(np.full(len(estimate.capacity), np.nan))
    never = locked(np.zeros(len(blank), dtype=bool))
    factors = [factor for factor in estimate.factors if factor.id not in hidden]
    closed = [factor for factor in estimate.factors if factor.id in hidden]
    members = tuple(dict.fromkeys(member for factor in closed for member in factor.members))
    places = {factor.id: place for place, factor in enumerate(factors)}
    # The last entry serves -1, which stands for nothing limiting.
    moved = np.array([*(places.get(f.id, len(factors)) for f in estimate.factors), -1])
    if closed:
        factors.append(Factor(WITHHELD, WITHHELD, "withheld", closed[0].category, members, blank))
    categories = {s.category for s in estimate.project.stressors if s.id in members}

    shown = dataclasses.replace(
        estimate,
        factors=tuple(factors),
        responses={k: blank if k in hidden else v for k, v in estimate.responses.items()},
        outside={k: never if k in hidden else v for k, v in estimate.outside.items()},
        warnings=tuple(n for n in estimate.warnings if hidden.isdisjoint((n.stressor, n.surface))),
    )
    # These cached properties would otherwise be worked out from the blanked responses.
    vars(shown).update(
        limiting=locked(moved[estimate.limiting]),
        by_category={k: blank if k in categories else v for k, v in estimate.by_category.items()},
        carrying_capacity=estimate.carrying_capacity,
        vital_responses={k: v for k, v in estimate.vital_responses.items() if k not in hidden},
    )
    return shown
