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
    moves: tuple[Number, Number, Number]  # shares of survivors that stay, advance and skip
    # Female eggs per female (per survivor, if post-breeding), by the group she spawns in.
    eggs: Numbers


class Rates(NamedTuple):
    stages: tuple[StageRates, ...]
    egg_survival: Number
    young_survival: Number  # 1 if the census is post-breeding: the young are then a stage
    post_breeding: bool

    def survival_matrix(self) -> Array:
        size = len(self.stages)
        return self._assemble(
            {
                (origin + step, origin): stage.survival * share
                for origin, stage in enumerate(self.stages)
                for step, share in enumerate(stage.moves)
                if origin + step < size
            }
        )

    def fertility_matrix(self) -> Array:
        early = self.egg_survival * self.young_survival
        return self._assemble(
            {
                (0, origin): early
                * sum(stage.eggs.values())
                * (stage.survival if self.post_breeding else 1)
                for origin, stage in enumerate(self.stages)
            }
        )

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
    moves = [derive.moves(stage) for stage in profile.stages]
    eggs = [_spawning(derive, index, shares) for index, shares in enumerate(moves)]
    stages = tuple(
        StageRates(s.group, derive.scaled(derive.survival(s), "survival", s), moves[i], eggs[i])
        for i, s in enumerate(profile.stages)
    )
    egg = derive.times(derive.given["mortality.egg_survival"], "survival", "egg")
    young = 1.0
    if not profile.post_breeding:
        young = derive.times(derive.given["mortality.young_survival"], "survival", "young", "all")
    return Rates(stages, egg, young, profile.post_breeding)


@lru_cache(maxsize=64)
def mean_rates(profile: Profile) -> Rates:
    return vital_rates(profile)


def is_zero(number: Number) -> bool:
    """True for a plain 0, whose term can be left out of a sum of arrays."""
    return isinstance(number, float) and number == 0


def _spawning(derive: "Derivation", index: int, moves: tuple[Number, ...]) -> Numbers:
    # Post-breeding, survivors spawn just before the next census, in the stage reached by then.
    shares = moves if derive.profile.post_breeding else (1.0,)
    eggs: dict[str, Number] = {}
    for step, stage in enumerate(derive.profile.stages[index : index + len(shares)]):
        if is_zero(shares[step]):
            continue
        if not is_zero(laid := derive.eggs(stage, "first_eggs" if step else "eggs")):
            laid = shares[step] * laid
            eggs[stage.group] = eggs[stage.group] + laid if stage.group in eggs else laid
    return eggs


class Derivation:
    """Each rate of a stage: as given, or else by the profile's rule for it."""

    def __init__(self, profile: Profile, values: Numbers, multipliers: Numbers) -> None:
        self.profile = profile
        self.given = {key: field.value for key, field in fields(profile).items()} | dict(values)
        self.multipliers = multipliers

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

    def moves(self, stage: Stage) -> tuple[Number, Number, Number]:
        skip = self.own(stage, "skip")
        if stage.advance is not None:
            advance = self.own(stage, "advance")
        elif stage.duration is not None:
            years = self.own(stage, "duration")
            advance = life_history.advance_from_duration(self.survival(stage), years)
        else:
            advance = 0.0 if stage is self.profile.stages[-1] else 1 - skip
        advance, skip = self.scaled(advance, "advance", stage), self.scaled(skip, "advance", stage)
        stay = 1 - advance - skip
        return (0.0 if isinstance(stay, float) and abs(stay) < 1e-12 else stay), advance, skip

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
        return self.scaled(viable, "fecundity", stage)

    def egg_count(self, stage: Stage, asymptote: Number, field: str = "eggs") -> Number:
        for count in (self.own(stage, field), self.own(stage, "eggs")):
            if count is not None:
                return count
        if (scale := self.given.get("reproduction.eggs_scale")) is None:
            return 0.0
        size = self.length(stage, asymptote) ** self.given["reproduction.eggs_power"]
        return np.maximum(self.given["reproduction.eggs_intercept"] + scale * size, 0)
