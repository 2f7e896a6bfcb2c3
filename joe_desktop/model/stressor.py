"""A stressor: its curve, its value in each watershed, and the reasons behind it."""

from typing import Literal, get_args

from joe_desktop.model.base import (
    Frozen,
    InputError,
    require,
    require_between,
    require_finite,
    require_not_negative,
)
from joe_desktop.model.curve import EARLIER_CURVE, Curve, View
from joe_desktop.model.evidence import ROOM_WORDS, Evidence, Sharing, most_restricted

Category = Literal["habitat", "harvest", "invasive", "natural"]
CATEGORIES: dict[Category, str] = {
    "habitat": "Habitat",
    "harvest": "Harvest",
    "invasive": "Invasive species",
    "natural": "Natural limitations",
}


Distribution = Literal["normal", "lognormal"]
DISTRIBUTIONS: tuple[Distribution, ...] = get_args(Distribution)


class Dose(Frozen, frozen=True, omit_defaults=True):
    """A stressor's value in one watershed. A missing value has no Dose at all.

    For a lognormal dose, `mean` is the median and `sd` is on the log scale.
    """

    mean: float
    sd: float = 0.0
    distribution: Distribution = "normal"
    low: float | None = None
    high: float | None = None
    comment: str = ""
    comment_sharing: Sharing = ROOM_WORDS

    def __post_init__(self) -> None:
        require_finite(self.mean, "The value")
        require_not_negative(self.sd, "The SD")
        require_finite(self.low, "The lower limit")
        require_finite(self.high, "The upper limit")
        if self.distribution not in DISTRIBUTIONS:
            known = " or ".join(DISTRIBUTIONS)
            raise InputError(f"A value's distribution must be {known}, not {self.distribution!r}.")
        if self.sd == 0:
            return
        if self.low is not None and self.high is not None and self.low > self.high:
            raise InputError(
                f"The lower limit ({self.low:g}) is above the upper limit ({self.high:g})."
            )
        if self.distribution == "lognormal" and self.mean < 0:
            raise InputError(f"A lognormal value cannot be negative, but it is {self.mean:g}.")


Doses = dict[str, Dose]
"""By watershed id."""


class Part(Frozen, frozen=True):
    """One source of a stressor, such as angling within total mortality."""

    id: str
    name: str
    doses: Doses = {}


class Level(Frozen, frozen=True):
    """A word that stands for a dose, such as "cloudy"."""

    name: str
    dose: float

    def __post_init__(self) -> None:
        require(self.name.strip(), "A level needs a name.")
        require_finite(self.dose, "A level's value")


class Observation(Frozen, frozen=True):
    """A measured pair, shown behind the curve."""

    dose: float
    density: float

    def __post_init__(self) -> None:
        require_finite(self.dose, "The value")
        require_not_negative(self.density, "The density")


class VitalRate(Frozen, frozen=True):
    """Where in the life cycle a stressor acts, in place of carrying capacity."""

    group: str
    """One of the species profile's stages, or a group of them."""
    rate: Literal["survival", "fecundity", "capacity"]


class Pulse(Frozen, frozen=True):
    """The years in which a stressor acts in Dynamic Joe: every so many, or those listed."""

    every: int = 0
    years: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        for year in (self.every, *self.years):
            require_between(year, 0, 1_000, "A pulse's year")


class Stressor(Frozen, frozen=True):
    id: str
    name: str
    curve: Curve | None = None
    """None for values that have no curve yet; they are kept, and left out of the product."""
    category: Category = "habitat"
    units: str = ""
    description: str = ""
    enabled: bool = True

    doses: Doses = {}
    """Empty when the stressor has parts, which hold the doses instead."""
    parts: tuple[Part, ...] = ()
    combine: Literal["sum", "mortality"] = "sum"
    levels: tuple[Level, ...] = ()
    pulse: Pulse | None = None

    views: tuple[View, ...] = ()
    pooled: bool = False
    """Use the views, equally weighted, in place of `curve`."""
    evidence: tuple[Evidence, ...] = ()
    observations: tuple[Observation, ...] = ()
    reference_density: float | None = None
    """The observed density that stands for 100 %; None takes it from the observations."""
    checks: tuple[str, ...] = ()
    """Which of the guide's prompts the room has considered."""
    holder: str = ""
    notes: str = ""
    sharing: Sharing = "open"

    population_only: bool = False
    """Never in system capacity. It counts only once `acts_on` is set."""
    acts_on: VitalRate | None = None
    life_stage: str = ""
    parameter: str = ""
    workbook_category: str = ""
    """With `life_stage` and `parameter`, a workbook's own words, kept to be written back."""
    from_view: str = ""
    """The name of the view that `curve` was adopted from, however it has been moved since."""
    redrawn: bool = False
    """The room has drawn or changed the curve."""
    imported: Curve | None = None
    """The curve as it was before the room first changed it."""
    also_acts_on: tuple[VitalRate, ...] = ()
    """For a stressor on several rates, those after `acts_on`. Read them all from `vital_rates`."""
    rates_settled: bool = False
    """Someone has said where it acts, so `life_stage` and `parameter` no longer aim it."""

    def __post_init__(self) -> None:
        require(self.name.strip(), "A stressor needs a name.")
        require(self.views or not self.pooled, f"{self.name} has no views to pool.")
        require(not (self.parts and self.doses), f"{self.name} has both parts and its own values.")
        require_not_negative(self.reference_density, "The reference density")

    @property
    def curves(self) -> tuple[Curve, ...]:
        """The curves in use: a pool's members, the one curve, or none."""
        if self.pooled:
            return tuple(view.curve for view in self.drawn_views)
        return (self.curve,) if self.curve else ()

    @property
    def drawn_views(self) -> tuple[View, ...]:
        return tuple(view for view in self.views if view.drawn)

    @property
    def rival_views(self) -> tuple[View, ...]:
        """Those that someone may hold. An earlier curve is only a backup, unless a view won."""
        contested = self.pooled or self.adopted
        return tuple(
            view
            for view in self.drawn_views
            if contested or not view.name.startswith(EARLIER_CURVE)
        )

    @property
    def vital_rates(self) -> tuple[VitalRate, ...]:
        """Every rate that it multiplies; none if it lowers carrying capacity."""
        return (self.acts_on, *self.also_acts_on) if self.acts_on else ()

    @property
    def curve_sharing(self) -> Sharing:
        """A curve is as restricted as every view that it is made of."""
        return most_restricted([self.sharing, *map(self.view_sharing, self.source_views)])

    @property
    def source_views(self) -> tuple[View, ...]:
        """The members of a pool, or the views that the curve was adopted from or is a copy of."""
        return tuple(
            view
            for view in self.drawn_views
            if self.pooled or view.name == self.from_view or view.curve == self.curve
        )

    @property
    def adopted(self) -> View | None:
        """The view that the curve in use was taken from. None for a pool, or the room's own."""
        views = {view.name: view for view in self.drawn_views}
        view = None if self.pooled else views.pop(self.from_view, None)
        while view and view.kept:
            view = views.pop(view.from_view, None)
        return view

    def view_sharing(self, view: View) -> Sharing:
        """A view is as restricted as those that it came from."""
        others, levels = {other.name: other for other in self.views}, [view.sharing]
        while view.from_view in others:
            view = others.pop(view.from_view)
            levels.append(view.sharing)
        return most_restricted(levels)

    @property
    def sources(self) -> "tuple[Part, ...] | tuple[Stressor]":
        """What holds the doses: the parts, or else the stressor itself."""
        return self.parts or (self,)


class Group(Frozen, frozen=True):
    """Stressors that count once, by their lowest or highest response."""

    id: str
    name: str
    kind: Literal["minimum", "maximum"]
    members: tuple[str, ...]
