"""A population in one condition, with what every kind of harm needs to know of it."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np

from rpa_engine.arguments import Array, Progress
from rpa_engine.harm.abundance import DECLINE, Case, Limit, abundance_limits
from rpa_engine.harm.cuts import Cuts, entries, is_type, require_rate
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.elasticity import Elasticity, Perturbation
from rpa_engine.matrices.roots import root
from rpa_engine.matrices.states import State
from rpa_engine.species.profile import Profile


class Stock:
    """Direct limits and simulated limits are slow, and each is worked out once.

    ``species`` is the profile as given, to which published figures belong; ``profile`` is solved.
    """

    def __init__(self, state: State, seed: int, species: Profile, decline: float = DECLINE) -> None:
        self.state, self.profile, self.species = state, state.profile, species
        self.seed, self.decline = seed, decline
        self.perturbation = Perturbation(state, seed)
        self.growth_rate = self.perturbation.growth_rate
        self.grows = self.growth_rate > 1 + 1e-9
        self.matrix = harmed(state, {})
        self._slopes: dict[Cuts, Array | None] = {}
        self._direct: dict[Cuts, float] = {}
        self._limits: dict[Case, Limit] = {}

    def elasticity(self, key: str) -> Elasticity:
        return self.perturbation.elasticity(key)

    def upper(self, key: str) -> float:
        """The upper 95 % limit of an elasticity, as the reports take it.

        They add up the limits of a rate's parts, which is more than the limit of the sum.
        """
        require_rate(self.profile, key)
        own = self.elasticity(key).high
        if is_type(self.profile, key):  # widened as much as all fecundity is
            return own * self.upper("fecundity:all") / self.elasticity("fecundity:all").high
        added = sum(self.elasticity(part).high for part in entries(self.profile, key))
        return max(own, min(added, self.elasticity("survival:all").high))

    def harmed(self, cuts: Cuts, harm: float) -> Array:
        """The mean matrix under a harm. Deriving it is slow, and mostly it is linear in harm."""

        def derived(size: float) -> Array:
            return harmed(self.state, {key: size * cut for key, cut in cuts})

        if cuts not in self._slopes:
            slope = derived(1.0) - self.matrix
            linear = np.allclose(derived(0.5), self.matrix + slope / 2, rtol=1e-12, atol=0)
            self._slopes[cuts] = slope if linear else None
        known = self._slopes[cuts]
        return derived(harm) if known is None else self.matrix + harm * known

    def direct(self, cuts: Cuts) -> float:
        """The lasting harm at which the mean matrix stops growing."""
        if cuts not in self._direct:
            self._direct[cuts] = self.grows * largest(
                lambda harm: matrix.growth_rate(self.harmed(cuts, harm)) - 1, 1.0
            )
        return self._direct[cuts]

    def by_abundance(self, cuts: Cuts, every: int = 1) -> Limit | None:
        """``None`` without density dependence, where there is no abundance to return to."""
        self.simulate([Case(cuts, every)])
        return self._limits.get(Case(cuts, every))

    def simulate(self, cases: Iterable[Case], progress: Progress = None) -> None:
        """Find many limits by abundance in one pass, ahead of their use."""
        new = [case for case in dict.fromkeys(cases) if case not in self._limits]
        if new and self.profile.density:
            self._limits |= abundance_limits(self.species, new, self.decline, self.seed, progress)


def harmed(state: State, harms: Mapping[str, float]) -> Array:
    return state.rates(multipliers={key: 1.0 - harm for key, harm in harms.items()}).matrix()


def largest(margin: Callable[[float], float], most: float, least: float = 0.0) -> float:
    """The largest value up to ``most`` at which a falling ``margin`` is not yet negative."""
    if margin(most) >= 0:
        return most
    return root(margin, least, most, close=1e-9) if margin(least) > 0 else 0.0


def by_elasticity(growth_rate: float, elasticity: float) -> float:
    """``(1 - 1 / lambda) / elasticity``, within 0 to 1."""
    return share_of(1 - 1 / growth_rate, abs(elasticity))


def share_of(spare: float, elasticity: float) -> float:
    """The cut in a rate that uses up ``spare`` growth, within 0 to 1."""
    if spare <= 1e-9:
        return 0.0
    return spare / elasticity if elasticity > spare else 1.0
