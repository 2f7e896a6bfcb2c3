"""From a profile to the vital rates of each stage, and from those to the matrix.

Any parameter or multiplier may be an array, so one call builds a thousand matrices.
A multiplier's key is ``rate:who``. The rate is ``survival``, ``fecundity`` or ``advance``,
and ``who`` is a stage, a group or ``all`` (for fecundity, also a life-history type).
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array, Number
from rpa_engine.species import life_history
from rpa_engine.species.fields import fields
from rpa_engine.species.profile import Profile, ProfileError, Stage

Numbers = Mapping[str, Number]


class StageRates(NamedTuple):
    group: str
    survival: Number
    moves: Mapping[int, Number]  # the share of survivors that arrive in each stage
    # Female eggs per female (per survivor, if post-breeding), by the stage she spawns in.
    eggs: Mapping[int, Number]


class Rates(NamedTuple):
    stages: tuple[StageRates, ...]
    egg_survival: Number
    young_survival: Number  # 1 if the census is post-breeding: the young are then a stage
    post_breeding: bool
    births: tuple[tuple[int, Number], ...] = ((0, 1.0),)  # each stage's share of the recruits

    def survival_matrix(self) -> Array:
        return self._assemble(
            {
                (destination, origin): stage.survival * share
                for origin, stage in enumerate(self.stages)
                for destination, share in stage.moves.items()
            }
        )

    def fertility_matrix(self) -> Array:
        early = self.egg_survival * self.young_survival
        return self._assemble(
            {
                (destination, origin): early
                * sum(stage.eggs.values())
                * (stage.survival if self.post_breeding else 1)
                * share
                for origin, stage in enumerate(self.stages)
                for destination, share in self.births
            }
        )

    def survivals(self) -> list[Number]:
        """Survival of the eggs, of the young and of each stage."""
        return [self.egg_survival, self.young_survival, *(stage.survival for stage in self.stages)]

    def by_year(self, years: int) -> list["Rates"]:
        """One year's rates at a time, from rates whose multipliers were ``[year, replicate]``."""

        def at(number: Number, year: int) -> Number:
            return number if isinstance(number, float) else number[year]

        return [
            Rates(
                tuple(
                    StageRates(group, at(lives, year), moves, {k: at(eggs[k], year) for k in eggs})
                    for group, lives, moves, eggs in self.stages
                ),
                at(self.egg_survival, year),
                at(self.young_survival, year),
                self.post_breeding,
                self.births,
            )
            for year in range(years)
        ]

    def matrix(self) -> Array:
        return self.survival_matrix() + self.fertility_matrix()

    def _assemble(self, entries: dict[tuple[int, int], Number]) -> Array:
        batch = np.broadcast_shapes(*{np.shape(entry) for entry in entries.values()})
        matrix = np.zeros((*batch, len(self.stages), len(self.stages)))
        for (row, column), entry in entries.items():
            matrix[..., row, column] = entry
        return matrix


def vital_rates(
    profile: Profile, values: Numbers | None = None, multipliers: Numbers | None = None
) -> Rates:
    """The rates of a profile, with ``values`` in place of its parameters, then multiplied."""
    derive = Derivation(profile, values or {}, multipliers or {})
    moves = [derive.arrivals(stage) for stage in profile.stages]
    eggs = [_spawning(derive, index, shares) for index, shares in enumerate(moves)]
    stages = tuple(
        StageRates(s.group, derive.scaled(derive.survival(s), "survival", s), moves[i], eggs[i])
        for i, s in enumerate(profile.stages)
    )
    egg = derive.times(derive.given["mortality.egg_survival"], "survival", "egg")
    young = 1.0
    if not profile.post_breeding:
        young = derive.times(derive.given["mortality.young_survival"], "survival", "young", "all")
    return Rates(stages, egg, young, profile.post_breeding, derive.births())


@lru_cache(maxsize=64)
def mean_rates(profile: Profile) -> Rates:
    """The rates as the profile gives them."""
    return vital_rates(profile)


def is_zero(number: Number) -> bool:
    """True for a plain 0, whose term can be left out of a sum of arrays."""
    return isinstance(number, float) and number == 0


def _tidy(rest: Number) -> Number:
    """What is left of 1, without the rounding error that would look like a share."""
    return 0.0 if isinstance(rest, float) and abs(rest) < 1e-12 else rest


def _spawning(derive: "Derivation", index: int, moves: Mapping[int, Number]) -> dict[int, Number]:
    # Post-breeding, survivors spawn just before the next census, in the stage reached by then.
    eggs = {}
    for to, share in (moves if derive.profile.post_breeding else {index: 1.0}).items():
        if not is_zero(share):
            laid = derive.eggs(derive.profile.stages[to], "eggs" if to == index else "first_eggs")
            if not is_zero(laid):
                eggs[to] = share * laid
    return eggs


class Derivation:
    """Each rate of a stage: as given, or else by the profile's rule for it."""

    def __init__(self, profile: Profile, values: Numbers, multipliers: Numbers) -> None:
        self.profile = profile
        self.given = {key: field.value for key, field in fields(profile).items()} | dict(values)
        self.multipliers = multipliers
        self.index = {stage.name: index for index, stage in enumerate(profile.stages)}

    def own(self, stage: Stage, field: str) -> Number:
        return self.given.get(f"stages.{stage.name}.{field}")

    def times(self, number: Number, rate: str, *names: str) -> Number:
        if isinstance(number, np.generic):
            number = float(number)  # a NumPy scalar would widen single-precision multipliers
        for name in dict.fromkeys(names):
            if f"{rate}:{name}" in self.multipliers and not is_zero(number):
                number = number * self.multipliers[f"{rate}:{name}"]
        return number

    def scaled(self, number: Number, rate: str, stage: Stage) -> Number:
        return self.times(number, rate, stage.name, stage.group, "all")

    def forms(self) -> list[tuple[str, Number, Number]]:
        """The name, share and asymptotic length of each life-history type."""
        growth = self.profile.growth
        if growth is None:
            return [("", 1.0, None)]
        share = self.given["growth.share"]
        keys = {form.name: f"growth.others.{form.name}" for form in growth.others}
        rest = sum(self.given[f"{key}.weight"] for key in keys.values())
        return [(growth.name, share, self.given["growth.asymptotic_length"])] + [
            (
                name,
                (1 - share) * self.given[f"{key}.weight"] / rest,
                self.given[f"{key}.asymptotic_length"],
            )
            for name, key in keys.items()
        ]

    def length(self, stage: Stage, asymptote: Number) -> Number:
        if stage.length is not None:
            return self.own(stage, "length")
        if stage.age is None or asymptote is None:
            raise ProfileError(
                f"stages.{stage.name}.length: a rate is derived from length, "
                "so give a length, or an age and a [growth] table"
            )
        rate, zero = self.given["growth.rate"], self.given["growth.age_at_zero"]
        return life_history.length_at_age(self.own(stage, "age"), asymptote, rate, zero)

    def maturity(self, stage: Stage, asymptote: Number) -> Number:
        if stage.maturity is not None:
            return self.own(stage, "maturity")
        if stage.group != "young" and "reproduction.maturity_length" in self.given:
            return life_history.maturity_at_length(
                self.length(stage, asymptote),
                self.given["reproduction.maturity_length"],
                self.given["reproduction.maturity_slope"],
            )
        return float(stage.group == "adult" or stage.eggs is not None)

    def survival(self, stage: Stage) -> Number:
        if stage.survival is not None:
            return self.own(stage, "survival")
        return sum(share * self._survival(stage, size) for _, share, size in self.forms())

    def _survival(self, stage: Stage, asymptote: Number) -> Number:
        if (unit := self.given.get("mortality.at_unit_length")) is not None:
            length = self.length(stage, asymptote)
            if asymptote is None:
                return np.exp(-unit / length)
            rate = self.given["growth.rate"]
            return life_history.lorenzen_survival(length, asymptote, rate, unit)
        immature = self.given.get("mortality.immature_survival")
        mature = self.given.get("mortality.mature_survival")
        if immature is None or mature is None:
            raise ProfileError(
                f"stages.{stage.name}.survival: missing, and [mortality] has no rule to derive it"
            )
        return immature + (mature - immature) * self.maturity(stage, asymptote)

    def advance(self, stage: Stage) -> Number:
        if stage.advance is not None:
            return self.own(stage, "advance")
        if stage.duration is not None:
            years = self.own(stage, "duration")
            return life_history.advance_from_duration(self.survival(stage), years)
        return 0.0 if stage is self.profile.stages[-1] else 1 - self.own(stage, "skip")

    def moves(self, stage: Stage) -> dict[int, Number]:
        """The share of survivors that set out for each stage, this one first.

        Those bound for a place beyond the last stage die.
        """
        here = self.index[stage.name]
        if stage.links:
            given = {link.to: self.own(stage, f"links.{link.to}.share") for link in stage.links}
            rest = _tidy(1 - sum(share for share in given.values() if share is not None))
            leaving = {self.index[to]: rest if s is None else s for to, s in given.items()}
            leaving.pop(here, None)
        else:
            leaving = {here + 1: self.advance(stage), here + 2: self.own(stage, "skip")}
        leaving = {to: self.scaled(share, "advance", stage) for to, share in leaving.items()}
        stay = 1.0
        for share in leaving.values():
            stay = stay - share
        return {here: _tidy(stay)} | leaving

    def arrivals(self, stage: Stage) -> dict[int, Number]:
        """The share of survivors that are in each stage next year, after any journey to it."""
        here, size = self.index[stage.name], len(self.index)
        return {
            to: share if to == here else self._after_journey(to, share)
            for to, share in self.moves(stage).items()
            if to < size
        }

    def _after_journey(self, to: int, share: Number) -> Number:
        journey = self.own(self.profile.stages[to], "journey_survival")
        return share if journey is None else share * journey

    def births(self) -> tuple[tuple[int, Number], ...]:
        """The share of recruits that start in each stage. The first stage takes the rest."""
        later = [
            (index, self.own(stage, "recruit_share"))
            for index, stage in enumerate(self.profile.stages)
            if index and stage.recruit_share
        ]
        first = 0, _tidy(1.0 - sum(share for _, share in later))
        return tuple((to, self._after_journey(to, share)) for to, share in (first, *later))

    def eggs(self, stage: Stage, field: str) -> Number:
        """Female eggs a year per female: count x maturity x egg quality x females / interval."""
        total = 0.0
        for name, share, asymptote in self.forms():
            maturity = self.maturity(stage, asymptote)
            if not is_zero(maturity):
                laid = share * maturity * self.egg_count(stage, asymptote, field)
                total = total + self.times(laid, "fecundity", name)
        females = self.given["reproduction.female_share"]
        interval = self.given["reproduction.spawning_interval"]
        viable = total * self.own(stage, "egg_quality") * females / interval
        if stage.prespawn_survival is not None:
            viable = viable * self.own(stage, "prespawn_survival")
        return self.scaled(viable, "fecundity", stage)

    def egg_count(self, stage: Stage, asymptote: Number, field: str = "eggs") -> Number:
        for count in (self.own(stage, field), self.own(stage, "eggs")):
            if count is not None:
                return count
        if (scale := self.given.get("reproduction.eggs_scale")) is None:
            return 0.0
        size = self.length(stage, asymptote) ** self.given["reproduction.eggs_power"]
        return np.maximum(self.given["reproduction.eggs_intercept"] + scale * size, 0)
