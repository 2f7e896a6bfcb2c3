"""Habitat-loss equivalents (Vélez-Espino and Koops 2007, equations 14 to 16)."""

from collections.abc import Sequence
from typing import NamedTuple

from rpa_engine.arguments import Number
from rpa_engine.harm.chronic import by_elasticity
from rpa_engine.matrices.elasticity import Perturbation, summarise
from rpa_engine.matrices.states import state_at
from rpa_engine.species.habitat import area_per_fish
from rpa_engine.species.profile import Profile


class HabitatLoss(NamedTuple):
    """Losing a share ``x`` of a habitat lowers its users' survival by ``x * equivalent``.

    ``allowable`` is the share that can be lost, and ``lower`` its cautious 95 % limit.
    """

    label: str
    equivalent: float
    elasticity: float
    allowable: float
    lower: float


def habitat_equivalents(profile: Profile) -> list[float]:
    """For each stage, then for spawning: its share of all the places that there are for fish."""
    areas, habitat = area_per_fish(profile), profile.habitat
    if areas is None or profile.stages[0].habitat_supply is None:
        return []
    places = [
        (stage.habitat_supply or 0) / max(area, 1e-12)
        for stage, area in zip(profile.stages, areas, strict=True)
    ]
    places.append((habitat.spawning_supply or 0) / (habitat.spawning_area or 1))
    return [number / sum(places) for number in places]


def habitat_loss(
    profile: Profile,
    *,
    growth_rate: float | None = None,
    equivalents: Sequence[float] = (),
    seed: int = 1,
) -> tuple[HabitatLoss, ...]:
    """Allowable loss of each stage's habitat, of that of all older fish, and of spawning habitat.

    ``equivalents`` (one a stage, then spawning) default to those of the profile's habitat
    supply. The result is empty if it gives none.
    """
    shares = list(equivalents) or habitat_equivalents(profile)
    if not shares:
        return ()
    keys = [f"survival:{stage.name}" for stage in profile.stages]
    keys.append(keys[0] if profile.post_breeding else "survival:young")  # spawning acts on young
    if len(shares) != len(keys) or min(shares) < 0 or not sum(shares) <= 1.05:
        raise ValueError(f"equivalents must be {len(keys)} shares that add up to 1")
    left = dict.fromkeys(keys, 1.0)
    for key, share in zip(keys, shares, strict=True):
        left[key] = max(left[key] - share, 1e-9)
    state = state_at(profile, growth_rate)
    reduced, whole = Perturbation(state, seed, left), Perturbation(state, seed)

    def row(name: str, members: range, beside: Sequence[Number] = (0.0, 0.0)) -> HabitatLoss:
        value, sample = beside
        for index in members:
            at_mean, at_random = reduced.samples(keys[index])
            weight = shares[index] / left[keys[index]]
            value, sample = value + weight * at_mean, sample + weight * at_random
        found = summarise("", name, value, sample)
        allowed = (by_elasticity(whole.growth_rate, e) for e in (found.value, found.high))
        return HabitatLoss(name, sum(shares[index] for index in members), -value, *allowed)

    size = len(profile.stages)
    rows = [row(stage.name, range(i, i + 1)) for i, stage in enumerate(profile.stages)]
    rows.append(row("Age 1 and older together", range(int(profile.post_breeding), size)))
    if shares[-1]:
        # Spawning habitat also lowers fecundity in proportion.
        rows.append(row("Spawning", range(size, size + 1), whole.samples("fecundity:all")))
    return tuple(rows)
