"""The rise in a rate that would stop a decline."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from rpa_engine.arguments import require
from rpa_engine.harm.cuts import require_rate
from rpa_engine.harm.stock import harmed, largest
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.elasticity import Perturbation
from rpa_engine.matrices.rate_keys import harm_keys
from rpa_engine.matrices.states import State, declining_growth, state_at
from rpa_engine.species.profile import Profile

_MOST_EFFORT = 100.0  # times the present rate


class Effort(NamedTuple):
    """The share by which one rate must rise to stop a decline. Infinite: it cannot, alone."""

    key: str
    label: str
    by_elasticity: float
    direct: float
    stochastic: float
    upper: float

    @property
    def cautious(self) -> float:
        """The most that any method asks for."""
        return max(self.by_elasticity, self.direct, self.stochastic, self.upper)


def recovery_effort(
    profile: Profile, keys: Sequence[str] = (), *, growth_rate: float | None = None, seed: int = 1
) -> tuple[Effort, ...]:
    """The rise in each rate, alone, that stops a decline.

    Parameters
    ----------
    profile : The species.
    keys : Rates such as ``survival:adult``; by default fecundity and each group's survival.
    growth_rate : That of the decline, below 1; by default the profile's.
    seed : Of the random matrices.

    Returns
    -------
    An ``Effort`` for each key, as shares of the present rate.

    References
    ----------
    Caskenette and Koops (2018), "Recovery efforts" and Table 5.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> (adults,) = rpa.recovery_effort(rpa.load_profile("silver-chub"), ["survival:adult"])
    >>> round(adults.direct, 1)
    0.4
    """
    growth_rate = declining_growth(profile) if growth_rate is None else growth_rate
    if growth_rate is None:
        raise ValueError(f"{profile.title} gives no rate of decline, so pass growth_rate")
    require("the growth rate of a decline", growth_rate, 0, 1, strict=True)
    perturbation = Perturbation(state_at(profile, growth_rate), seed)
    return tuple(effort(perturbation, key) for key in keys or harm_keys(profile))


def effort(perturbation: Perturbation, key: str) -> Effort:
    state, needed = perturbation.state, 1 / perturbation.growth_rate - 1
    require_rate(state.profile, key)
    found, most = perturbation.elasticity(key), _room_to_rise(state, key)
    direct = largest(lambda rise: 1 - matrix.growth_rate(harmed(state, {key: -rise})), most)
    linear, mean, upper = (
        needed / e if e * most > needed else math.inf for e in (found.value, found.mean, found.low)
    )
    return Effort(key, found.label, linear, direct if direct < most else math.inf, mean, upper)


def _room_to_rise(state: State, key: str) -> float:
    """The share by which a rate can rise before some survival passes 1."""
    pairs = zip(state.rates().survivals(), state.rates({}, {key: 2.0}).survivals(), strict=True)
    room = [1 / now - 1 for now, doubled in pairs if doubled > now]
    # Fish that spawn once have no survival to raise: all that are counted already spawn.
    return min([_MOST_EFFORT, *room]) if room or key.startswith("fecundity:") else 0.0
