"""What a recovery assessment says. A figure that does not exist is None, never NaN."""

from dataclasses import dataclass, fields
from functools import cached_property

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.adults import Source
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.recovery.verdict import Need, Verdict
from rpa_engine import HabitatNeed
from rpa_engine.assessment.mvp_range import MvpRange

ALREADY_THERE = "already there"
RECOVERING = "recovering"
OUT_OF_REACH = "out of reach without more capacity"
EXTIRPATED = "extirpated: needs reintroduction"
NEEDS_DATA = "needs data"
"""The five values of `status`, kept for programs that read them. People read the verdict."""


MOST_ARRIVE = 2 / 3
"""Nearer to an even chance, the median years to a target leap about with a few projections."""


def most_arrive(chance: float | None) -> bool:
    """Whether the years to a target are worth saying."""
    return chance is not None and chance >= MOST_ARRIVE


def meets(adults: float | None, target: float | None) -> bool:
    return adults is not None and target is not None and adults >= target * (1 - SLACK)


@dataclass(frozen=True)
class Mvp:
    """The minimum viable population that serves as a target."""

    adults: float
    low: float | None = None
    high: float | None = None
    published: bool = False
    habitat: HabitatNeed | None = None
    """What these adults and their young need, by the species' own rule."""
    range: MvpRange | None = None
    """How far it moves with what an illustrative species borrows."""

    @property
    def label(self) -> str:
        return "published" if self.published else "computed"


@dataclass(frozen=True, kw_only=True)
class WatershedRecovery:
    """One row. The names and their order are the columns of `joe-model recover`."""

    location_id: str
    name: str
    scenario: str
    capacity: float | None = None
    """System capacity without the stressors that act on a vital rate."""
    current_adults: float | None = None
    carrying_capacity: float | None = None
    mvp: float | None = None
    capacity_needed: float | None = None
    """To hold an MVP. Above 1, even the undisturbed watershed is too small."""
    p_extinct: float | None = None
    status: str
    years_to_objective: float | None = None
    years_to_objective_p95: float | None = None
    years_to_mvp: float | None = None
    years_to_mvp_p95: float | None = None
    p_objective: float | None = None
    p_mvp: float | None = None
    objective_reason: str = ""
    """Why a time is blank."""
    mvp_reason: str = ""
    objective_adults: float | None = None
    reference_adults: float | None = None
    long_run_adults: float | None = None
    """Predicted adults: K, less what stressors on vital rates take."""
    current_assumed: bool = False
    stocked_adults: float | None = None
    incomplete: bool = False
    adults_shortfall: float | None = None
    habitat_shortfall_ha: float | None = None
    """More habitat of today's quality that it would take to hold an MVP."""
    extirpated: bool = False
    """Set even where the status asks for data first."""
    verdict: Verdict = "needs_data"
    p_extinct_stable: float | None = None
    """Without density dependence, the report's gloomy bound: no growth, and no neighbours."""
    years_best_case: float | None = None
    """Its hopeful bound: median years to the objective at the maximum growth rate."""
    p_occupied: float | None = None
    """Of holding at least the threshold in the last year."""
    p_at_objective: float | None = None
    """Of being at the objective in the last year, which is what the basin's goal counts."""
    p_extinct_100: float | None = None
    """The risk that the verdict judges: over 100 years, or the horizon if that is longer."""
    final_adults: float | None = None
    """The median in the last year."""
    growth_rate: float | None = None
    """Without density dependence: the middle of the range, after stressors on vital rates."""
    adults_source: Source = ""
    linked: bool = False
    """Fish move between it and a neighbour."""
    share_held: float | None = None
    """Of the years after it reaches the objective, those in which it meets it."""
    settles_at: float | None = None
    """Its level once the scenario has had its effect, leaving out a decline."""
    unexplained: float | None = None
    """1 - found / predicted, as things are."""
    trend: float | None = None
    """In % a year, before any action halts it. Negative is a fall."""
    settles_at_with_trend: float | None = None
    """Its level on the horizon, after any trend. It is 0 where the middle projection is lost."""
    p_extinct_declining: float | None = None
    """The risk under the decline that the species' assessment found, unless an action halts it."""
    p_extinct_declining_100: float | None = None
    """The same over at least 100 years, as a verdict counts it."""
    rebounding: bool = False
    surveys_show_fall: bool = False
    stocking_years: int | None = None
    needs: tuple[Need, ...] = ()
    halted_in: int | None = None
    """The year in which an action halts any decline."""
    established: bool = False
    """It holds a population now."""
    few_founders: bool = False
    """All its fish would descend from a stocking of fewer adults than count as a population."""

    @property
    def needs_data(self) -> bool:
        return self.verdict == "needs_data"

    @property
    def meets_now(self) -> bool:
        """Adults now are at the objective, whether or not they can stay there."""
        return meets(self.current_adults, self.objective_adults)


_FOR_WORDS = ("needs", "halted_in", "established", "few_founders", "p_extinct_declining_100")
COLUMNS = tuple(f.name for f in fields(WatershedRecovery) if f.name not in _FOR_WORDS)


@dataclass(frozen=True)
class Recovery:
    scenario: str
    scenario_name: str
    species: str
    years: int
    rows: tuple[WatershedRecovery, ...]
    mvp: Mvp | None = None
    threshold: float | None = None
    """Adults below which a population counts as lost."""
    growth_range: tuple[float, float] | None = None
    """Without density dependence, the yearly growth rates between which replicates draw."""
    published_trend: float | None = None
    """The decline in the species' assessment, in % a year, unless the workshop's is as steep."""
    usual_share: float = 1.0
    notices: Notices = ()
    assumed: Notices = ()
    """What the projections assume, for a reader who was not in the room."""
    replicates: int = 1_000
    confidence: float = 0.8
    """The chance of the objective that a reassuring verdict needs."""

    def row(self, watershed_id: str) -> WatershedRecovery | None:
        return self._by_id.get(watershed_id)

    @cached_property
    def _by_id(self) -> dict[str, WatershedRecovery]:
        return {row.location_id: row for row in self.rows}


@dataclass(frozen=True)
class Fan:
    """Percentiles of adults, year by year."""

    years: Floats
    p05: Floats
    p25: Floats
    p50: Floats
    p75: Floats
    p95: Floats
    level: Floats
    """At the best estimate, as actions start and a decline goes on."""


@dataclass(frozen=True, kw_only=True)
class BasinRow:
    """Some watersheds together, in the last year. Its figures are None if none is projected."""

    location_id: str
    """A parent HUC, or WHOLE_BASIN."""
    watersheds: int
    """How many are projected."""
    p_lost: float | None = None
    """The chance that none is occupied."""
    occupied: float | None = None
    """The mean number that are."""
    p_goal: float | None = None
    """The chance that at least `goal` are at their objective."""
    adults_p05: float | None = None
    adults_p50: float | None = None
    adults_p95: float | None = None
    goal: int = 0
    at_objective: float | None = None
    """The mean number that are."""
    adults_now: float | None = None
    adults_long_run: float | None = None
    """The sum of the watersheds' `settles_at_with_trend`."""
    at_risk: int = 0
    at_risk_declining: int | None = None
    """How many would be at risk if the published decline went on."""
    left_out: int = 0
    """Watersheds that need data."""
    p_at_least: tuple[float, ...] = ()
    """By N from 0, the chance that at least N are at their objective."""


WHOLE_BASIN = "all"


@dataclass(frozen=True)
class Basin:
    recovery: Recovery
    """The watersheds' own rows, as `recover` gives them."""
    whole: BasinRow
    parents: tuple[BasinRow, ...]
    movement: float
    correlation: float
    goal_chosen: bool
    """The room has set a goal. Otherwise `goal` is more than half, for programs alone."""
    links: int
    barriers: int
    """Links that pass less than all, once the scenario's actions are taken."""

    @property
    def rows(self) -> tuple[BasinRow, ...]:
        return (*self.parents, self.whole)
