"""Habitat-loss equivalents (Vélez-Espino and Koops 2007, equations 14 to 16)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Number
from rpa_engine.harm.advice import COMPUTED, lasting_limit
from rpa_engine.harm.chronic import cautious_advice
from rpa_engine.harm.cuts import SPAWNING
from rpa_engine.harm.stock import Stock, by_elasticity
from rpa_engine.harm.unpacking import unpacks_to
from rpa_engine.matrices.elasticity import Matrices
from rpa_engine.matrices.states import state_at
from rpa_engine.matrices.vital_rates import Numbers
from rpa_engine.species.habitat import area_per_fish
from rpa_engine.species.profile import Profile


@unpacks_to("lower")
class HabitatLoss(NamedTuple):
    """Losing a share ``x`` of a habitat lowers its users' survival by ``x * equivalent``.

    ``best`` is the share that can be lost at the mean rates, and ``lower`` its 95 % limit.
    ``allowable`` is the least by any method. The last five fields are those of ``Advice``.
    """

    label: str
    equivalent: float
    elasticity: float
    allowable: float
    lower: float
    best: float = 0.0
    cautious: float = 0.0
    published: float | None = None
    advised: float = 0.0
    source: str = COMPUTED
    growth_rate: float | None = None


def habitat_equivalents(profile: Profile, values: Numbers | None = None) -> list[Number]:
    """For each stage, then for spawning: its share of all the places that there are for fish.

    ``values`` replace the profile's areas and supplies, by key.
    """
    areas, habitat, drawn = area_per_fish(profile), profile.habitat, values or {}
    if areas is None or profile.stages[0].habitat_supply is None:
        return []
    places = [
        drawn.get(f"stages.{stage.name}.habitat_supply", stage.habitat_supply or 0)
        / drawn.get(f"stages.{stage.name}.area", max(area, 1e-12))
        for stage, area in zip(profile.stages, areas, strict=True)
    ]
    places.append(
        drawn.get("habitat.spawning_supply", habitat.spawning_supply or 0)
        / drawn.get("habitat.spawning_area", habitat.spawning_area or 1)
    )
    return [number / sum(places) for number in places]


def habitat_loss(
    profile: Profile,
    *,
    growth_rate: float | None = None,
    equivalents: Sequence[float] = (),
    seed: int = 1,
) -> tuple[HabitatLoss, ...]:
    """The share of each habitat that can be lost.

    Parameters
    ----------
    profile : The species.
    growth_rate : The growth rate before harm; by default the one at which harm is judged.
    equivalents : One a stage, then spawning; by default those of the profile's habitat supply.
    seed : Of the random matrices and years.

    Returns
    -------
    A ``HabitatLoss`` for each stage, for all older fish together, and for spawning. There are
    none if the profile gives no habitat supply.

    References
    ----------
    Vélez-Espino and Koops (2007), equations 14 to 16 and Table 6.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> young = rpa.habitat_loss(rpa.load_profile("black-redhorse"))[0]
    >>> round(young.best, 2), young.published, young.advised <= young.published
    (0.27, 0.12, True)
    """
    return losses(Stock(state_at(profile, growth_rate), seed, profile), equivalents)


def losses(stock: Stock, equivalents: Sequence[float] = ()) -> tuple[HabitatLoss, ...]:
    profile, random = stock.species, stock.perturbation.random
    shares = list(equivalents) or habitat_equivalents(profile)
    if not shares:
        return ()
    keys = [f"survival:{stage.name}" for stage in profile.stages]
    keys.append(keys[0] if profile.post_breeding else "survival:young")  # spawning acts on young
    if len(shares) != len(keys) or min(shares) < 0 or not sum(shares) <= 1.05:
        raise ValueError(f"equivalents must be {len(keys)} shares that add up to 1")
    drawn = list(equivalents) or habitat_equivalents(profile, random.values)
    at_mean = _elasticities(stock.perturbation.mean, keys, shares)
    at_random = _elasticities(random, keys, drawn)
    habitats = [*(f"habitat:{stage.name}" for stage in profile.stages), SPAWNING]

    def row(name: str, members: range) -> HabitatLoss:
        value = float(sum(at_mean[i] for i in members))
        upper = sum(float(np.quantile(at_random[i], 0.975)) for i in members)
        mean = sum(float(np.mean(at_random[i])) for i in members)
        cuts = tuple((keys[i], shares[i]) for i in members)
        if habitats[members[0]] == SPAWNING:  # its loss also lowers fecundity in proportion
            eggs, cuts = stock.elasticity("fecundity:all"), (*cuts, ("fecundity:all", 1.0))
            value, mean, upper = value + eggs.value, mean + eggs.mean, upper + stock.upper(eggs.key)
        best, average, lower = (by_elasticity(stock.growth_rate, e) for e in (value, mean, upper))
        allowable = min(best, average, lower, stock.direct(cuts))
        printed = lasting_limit(profile, tuple((habitats[i], 1.0) for i in members))
        advice = cautious_advice(stock, allowable, stock.by_abundance(cuts), printed)
        equivalent = sum(shares[i] for i in members)
        return HabitatLoss(name, equivalent, -value, allowable, lower, best, *advice)

    size = len(profile.stages)
    rows = [row(stage.name, range(i, i + 1)) for i, stage in enumerate(profile.stages)]
    rows.append(row("Age 1 and older together", range(int(profile.post_breeding), size)))
    if shares[-1]:
        rows.append(row("Spawning", range(size, size + 1)))
    return tuple(rows)


def _elasticities(whole: Matrices, keys: list[str], shares: Sequence[Number]) -> list[Number]:
    """Of growth to each equivalent, in the matrix whose survivals are times ``1 - equivalent``."""
    left: dict[str, Number] = dict.fromkeys(keys, 1.0)
    for key, share in zip(keys, shares, strict=True):
        left[key] = np.maximum(left[key] - share, 1e-9)
    reduced = whole.under(left)
    return [share / left[k] * reduced.elasticity(k) for k, share in zip(keys, shares, strict=True)]
