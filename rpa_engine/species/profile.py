"""A species as data. docs/species-profiles.md describes every field."""

import re
from typing import Annotated, Literal

from msgspec import Meta, Struct

Share = Annotated[float, Meta(ge=0, le=1)]
Amount = Annotated[float, Meta(ge=0, le=1e12)]
Positive = Annotated[float, Meta(gt=0, le=1e12)]
Signed = Annotated[float, Meta(ge=-1e12, le=1e12)]
Power = Annotated[float, Meta(ge=0, le=10)]
Gain = Annotated[float, Meta(ge=1, le=1e6)]
Spread = Annotated[float, Meta(ge=0, le=2)]
Years = Annotated[float, Meta(ge=1, le=500)]
GrowthRate = Annotated[float, Meta(gt=0, le=100)]
Name = Annotated[str, Meta(min_length=1)]

MOST_STAGES = 120
GROUPS = ("egg", "young", "juvenile", "adult")
GROUP_LABELS = {"egg": "Egg", "young": "Young-of-year", "juvenile": "Juvenile", "adult": "Adult"}


def short_name(title: str) -> str:
    """A profile's identifier, from its title.

    >>> short_name("Coho (Cowichan River)")
    'coho-cowichan-river'
    """
    return "-".join(re.findall(r"\w+", title.lower())) or "species"


class ProfileError(ValueError):
    """A species profile that cannot be used. The message names the field."""


class Record(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """Immutable and hashable, so that profiles can key caches and cross threads."""


class Link(Record, frozen=True):
    """Where some of a stage's survivors are next year. One link may take the rest of them."""

    to: Name
    share: Share | None = None

    @property
    def name(self) -> str:
        return self.to


class Stage(Record, frozen=True):
    """One row and column of the matrix. A rate that is left out is derived."""

    name: Name
    group: Literal["young", "juvenile", "adult"]
    age: Amount | None = None
    length: Positive | None = None
    survival: Share | None = None
    advance: Share | None = None
    skip: Share = 0.0
    duration: Years | None = None
    eggs: Amount | None = None
    first_eggs: Amount | None = None
    maturity: Share | None = None
    egg_quality: Share = 1.0
    survival_sd: Share | None = None
    eggs_sd: Amount | None = None
    area: Positive | None = None
    habitat_supply: Positive | None = None
    links: tuple[Link, ...] = ()
    journey_survival: Share | None = None
    prespawn_survival: Share | None = None
    gain: Gain | None = None
    recruit_share: Share | None = None
    aliases: tuple[Name, ...] = ()


class Form(Record, frozen=True):
    """A further life-history type, which grows to another size."""

    name: Name
    asymptotic_length: Positive
    weight: Positive = 1.0


class Growth(Record, frozen=True):
    """Von Bertalanffy growth in mm, and weight in g as ``weight_scale * length**weight_power``."""

    asymptotic_length: Positive
    rate: Positive
    age_at_zero: Signed = 0.0
    name: Name = "main"
    share: Share = 1.0
    others: tuple[Form, ...] = ()
    weight_scale: Positive | None = None
    weight_power: Power = 3.0


class Mortality(Record, frozen=True):
    """Survival before the first census, and the rules for stages that give none."""

    egg_survival: Share = 1.0
    young_survival: Share | None = None
    at_unit_length: Positive | None = None
    immature_survival: Share | None = None
    mature_survival: Share | None = None


class Reproduction(Record, frozen=True):
    """Eggs as ``eggs_intercept + eggs_scale * length**eggs_power``, and who lays them."""

    female_share: Share = 0.5
    spawning_interval: Annotated[float, Meta(ge=0.01, le=500)] = 1.0
    eggs_intercept: Signed = 0.0
    eggs_scale: Positive | None = None
    eggs_power: Power = 1.0
    maturity_length: Positive | None = None
    maturity_slope: Positive = 0.25
    after_survival: bool = False  # the eggs already allow for the parents' survival of the year


class Trend(Record, frozen=True):
    """The growth rates at which the species is assessed, and the rates solved to give them."""

    solve_for: tuple[str, ...] = ()
    draws: Literal["solved", "unsolved"] = "solved"
    maximum: GrowthRate | None = None
    current: GrowthRate | None = None
    declining: GrowthRate | None = None
    listing: Literal["threatened", "endangered"] | None = None
    criterion: Literal["A1", "A2"] = "A2"
    age_at_maturity: Positive | None = None
    measure: Literal["trajectories", "eigenvalues"] = "trajectories"


class Density(Record, frozen=True):
    """Crowding by group: survival when alone, as a multiple of survival at capacity."""

    egg: Gain = 1.0
    young: Gain = 1.0
    juvenile: Gain = 1.0
    adult: Gain = 1.0
    hockey_stick: tuple[Name, ...] = ()  # groups or stages; the others follow Beverton-Holt
    rates: Literal["at-capacity", "uncrowded"] = "at-capacity"
    solve: Literal["trend", "gains"] = "trend"


class Variation(Record, frozen=True):
    """How rates differ from year to year."""

    mortality_cv: Share = 0.0
    mortality_correlation: Share = 0.0
    young_log_sd: Spread | None = None
    eggs_cv: Spread = 0.0
    eggs_correlation: Share = 0.0
    growth_sd: Spread = 0.0


class Catastrophes(Record, frozen=True):
    """Die-offs of half or more of the population."""

    per_generation: Share = 0.15
    annual: Literal["divide", "compound"] = "compound"
    severity_shape: tuple[Positive, Positive] | None = None
    generation_time: Years | None = None


class Habitat(Record, frozen=True):
    """Area per fish (m2) by length, or adults as ``(intercept + slope * stream metres)**2``."""

    area_scale: Positive | None = None
    area_power: Power = 1.0
    stream_intercept: Amount = 0.0
    stream_slope: Positive | None = None
    spawning_area: Positive | None = None
    spawning_supply: Positive | None = None


class Range(Record, frozen=True):
    """The limits between which a parameter's true value is thought to lie."""

    parameter: str
    low: Signed
    high: Signed


class PublishedMvp(Record, frozen=True):
    """A minimum viable population as its report prints it, with the settings it belongs to."""

    adults: Positive
    risk: Annotated[float, Meta(gt=0, lt=1)]
    catastrophe: Share
    threshold: Positive
    share: Share = 1.0  # of the main life-history type


class PublishedHarm(Record, frozen=True):
    """A limit on harm as its report advises it, for one rate or habitat, or several together."""

    rates: Annotated[tuple[Name, ...], Meta(min_length=1)]
    harm: Share
    source: str = ""
    growth_rate: GrowthRate | None = None
    every: Annotated[int, Meta(ge=1, le=100)] = 1  # years between harms
    drop: Share | None = None  # for a one-time removal: the fall in growth rate that is accepted


class Profile(Record, frozen=True):
    """Everything the engine knows of a species. Numbers of fish are of both sexes."""

    name: Name
    title: Name
    census: Literal["pre-breeding", "post-breeding"]
    stages: Annotated[tuple[Stage, ...], Meta(min_length=1, max_length=MOST_STAGES)]
    citation: str = ""
    assumptions: tuple[str, ...] = ()
    threshold: Positive = 50.0
    abundance: Positive | None = None
    growth: Growth | None = None
    mortality: Mortality = Mortality()
    reproduction: Reproduction = Reproduction()
    trend: Trend = Trend()
    density: Density | None = None
    variation: Variation = Variation()
    catastrophes: Catastrophes = Catastrophes()
    habitat: Habitat = Habitat()
    ranges: tuple[Range, ...] = ()
    published_mvp: tuple[PublishedMvp, ...] = ()
    published_harm: tuple[PublishedHarm, ...] = ()
    illustrative: bool | None = None  # None in a profile from before the flag
    stream_limits: tuple[tuple[Amount, Positive], ...] = ()  # each an intercept and a slope
    estimated_gain: Gain | None = None  # density.young, if it came from a general rule

    @property
    def density_dependent(self) -> bool:
        return self.density is not None

    @property
    def post_breeding(self) -> bool:
        return self.census == "post-breeding"

    @property
    def groups(self) -> tuple[str, ...]:
        """The stage groups of this life cycle, in order. Every one has eggs and young."""
        present = {"egg", "young"} | {stage.group for stage in self.stages}
        return tuple(group for group in GROUPS if group in present)
