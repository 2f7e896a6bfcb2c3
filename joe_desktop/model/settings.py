"""The choices that results depend on, saved with the project."""

from collections.abc import Container
from itertools import pairwise
from typing import Literal

from joe_desktop.model.base import (
    MAX_DRAWS,
    MAX_TREND,
    MAX_WATERSHEDS,
    Frozen,
    replace,
    require,
    require_between,
    require_not_negative,
    require_within_limit,
)
from joe_desktop.model.evidence import Sharing

Thresholds = tuple[float, float, float, float]
"""The lowest values that earn FSA scores 2, 3, 4 and 5."""

GUIDE_CV = 0.25
"""What the FSA guide's robustness example assumes."""


def _check_thresholds(thresholds: Thresholds | None, what: str) -> None:
    if thresholds is not None:
        require_not_negative(thresholds[-1], what)
        rising = all(a < b for a, b in pairwise((0, *thresholds)))
        require(rising, f"{what} must be above zero and rise from one score to the next.")


class RecoverySettings(Frozen, frozen=True):
    risk: float = 0.01
    """The chance of extinction that a minimum viable population may have."""
    catastrophe: float = 0.15
    """The chance of a catastrophe in a generation."""
    threshold: float | None = None
    """Adults below which a population counts as lost; None takes the profile's."""
    years: int = 100
    replicates: int = 1_000
    published_mvp: bool = True
    """Aim at the report's MVP where it has one for these settings."""
    bounce_back: tuple[float, float] = (0.0, 1.0)
    """The range of a replicate's growth rate, as shares of the way from 1 to the maximum."""
    trend: float = 0.0
    """In % a year, for every watershed that has no figure of its own. Negative is a fall."""
    doubt: float = 0.5
    """The log SD of how far a survey misses the long run."""

    def __post_init__(self) -> None:
        require_between(self.risk, 0.001, 0.5, "The acceptable risk")
        require_between(self.catastrophe, 0, 1, "The chance of a catastrophe")
        require_between(self.threshold, 1, 1_000_000_000, "The extinction threshold")
        require_between(self.years, 1, 1_000, "The number of years")
        require_between(self.replicates, 10, 100_000, "The number of replicates")
        require_between(self.trend, -MAX_TREND, MAX_TREND, "The trend, in % a year,")
        require_between(self.doubt, 0, 2, "The doubt about the number of fish (a log SD)")
        low, high = self.bounce_back
        require(0 <= low <= high <= 1, "The range of growth must rise, from 0 to at most 1.")


class BasinSettings(Frozen, frozen=True):
    """The room's assumptions about how its watersheds hang together."""

    movement: float = 0.0
    """The share of adults that set out for a neighbour each year."""
    correlation: float = 0.5
    """Of good years, bad years and catastrophes, between watersheds."""
    goal: int | None = None
    """How many populations should meet their objective; None takes more than half."""

    def __post_init__(self) -> None:
        require_between(self.movement, 0, 1, "Movement, the share of adults that move each year,")
        require_between(self.correlation, 0, 1, "The correlation between watersheds")
        require_between(self.goal, 1, MAX_WATERSHEDS, "The number of populations in the goal")


class PlanSettings(Frozen, frozen=True):
    budget: float | None = None
    goal: Literal["adults", "objectives"] = "adults"
    locked_in: tuple[str, ...] = ()
    """Ids of the actions that the plan takes wherever they apply."""
    locked_out: tuple[str, ...] = ()
    start: str = ""
    """The id of the scenario that the plan is added to; empty for the baseline."""
    locked_where_falling: tuple[str, ...] = ()
    """Ids of the actions that the plan takes wherever the fish are falling."""
    weighs_declines: bool = False
    """It chooses by the long-run level, which counts trends, and not by `settles_at`."""

    def __post_init__(self) -> None:
        require_not_negative(self.budget, "The budget")
        require(self.goal in ("adults", "objectives"), "The goal must be adults or objectives.")

    def unlocking(self, actions: Container[str]) -> "PlanSettings":
        """With no lock of any kind on these actions."""
        locks = {
            kind: tuple(key for key in getattr(self, kind) if key not in actions)
            for kind in ("locked_in", "locked_out", "locked_where_falling")
        }
        return replace(self, **locks)


class AssessmentSettings(Frozen, frozen=True):
    """What the user asks of the species' assessment."""

    adults: float | None = None
    """The population for harm in numbers of fish; None takes the profile's, or else its MVP."""
    harms: tuple[tuple[str, float], ...] = ()
    """The engine's key of each rate that an activity would cut, and the share that it cuts."""
    counts: tuple[tuple[float, float], ...] = ()
    """Years and the fish counted in them."""
    count_sharing: Sharing = "open"
    """Who may see `adults` and `counts`, once the watershed that restricted them is deleted."""

    @property
    def holds_counts(self) -> bool:
        return self.adults is not None or bool(self.counts)

    def __post_init__(self) -> None:
        require_between(self.adults, 1, 1_000_000_000_000, "The number of adults")
        for _, harm in self.harms:
            require_between(harm, 0, 1, "The harm to a rate")
        for year, count in self.counts:
            require_between(year, 0, 9_999, "The year of a count")
            require_not_negative(count, "A count")


class StatusSettings(Frozen, frozen=True):
    """How densities, in fish a hectare, are scored: by thresholds if given, else by reference."""

    reference_adults_per_ha: float | None = None
    reference_immature_per_ha: float | None = None
    adult_thresholds: Thresholds | None = None
    immature_thresholds: Thresholds | None = None
    reference_catch_rate: float | None = None
    """The catch rate of an undisturbed watershed, for those that have none of their own."""

    def __post_init__(self) -> None:
        for density in (self.reference_adults_per_ha, self.reference_immature_per_ha):
            require_not_negative(density, "A reference density")
            require(density != 0, "A reference density must be above zero.")
        require_not_negative(self.reference_catch_rate, "The reference catch rate")
        require(self.reference_catch_rate != 0, "The reference catch rate must be above zero.")
        _check_thresholds(self.adult_thresholds, "Adult density thresholds")
        _check_thresholds(self.immature_thresholds, "Immature density thresholds")


class DynamicSettings(Frozen, frozen=True):
    growth_rate: float = 0.2
    """The intrinsic rate r, a year. The default is illustrative."""
    years: int = 50

    def __post_init__(self) -> None:
        require_between(self.growth_rate, 0, 10, "The growth rate")
        require_between(self.years, 1, 1_000, "The number of years")


class Settings(Frozen, frozen=True):
    draws: int = 10_000
    seed: int = 1
    default_cv: float | None = None
    """Given to every dose that has no SD, when set."""
    thresholds: Thresholds = (0.2, 0.5, 0.7, 1.0)
    objective: int = 3
    confidence: float = 0.8
    """The chance of meeting the objective that the least action needed must reach."""
    five_point_scale: bool = False
    """Show capacity as 0.0-5.0 and not as a percentage."""
    cost_units: str = "$"
    recovery: RecoverySettings = RecoverySettings()
    status: StatusSettings = StatusSettings()
    dynamic: DynamicSettings = DynamicSettings()
    basin: BasinSettings = BasinSettings()
    plan: PlanSettings = PlanSettings()
    assessment: AssessmentSettings = AssessmentSettings()

    def __post_init__(self) -> None:
        require(self.draws >= 0, "The number of draws cannot be negative.")
        require_within_limit(self.draws, MAX_DRAWS, "draws")
        require_between(self.seed, 0, 2**63 - 1, "The seed")
        require_between(self.default_cv, 0, 10, "The default CV")
        _check_thresholds(self.thresholds, "FSA thresholds")
        require(self.thresholds[-1] <= 1, "An FSA threshold cannot be above 100 %.")
        require_between(self.objective, 1, 5, "The objective (an FSA score)")
        require_between(self.confidence, 0, 1, "The chance of meeting the objective")
