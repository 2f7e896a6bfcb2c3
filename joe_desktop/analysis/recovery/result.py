"""What a recovery assessment says. A figure that does not exist is None, never NaN."""

from dataclasses import dataclass, fields
from functools import cached_property

from joe_desktop.analysis.arrays import Floats

ALREADY_THERE = "already there"
RECOVERING = "recovering"
OUT_OF_REACH = "out of reach without more capacity"
EXTIRPATED = "extirpated: needs reintroduction"
NEEDS_DATA = "needs data"


@dataclass(frozen=True)
class Mvp:
    """The minimum viable population that serves as a target."""

    adults: float
    low: float | None = None
    high: float | None = None
    published: bool = False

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
    """K, less what stressors on vital rates take."""
    current_assumed: bool = False
    stocked_adults: float | None = None
    incomplete: bool = False
    adults_shortfall: float | None = None
    habitat_shortfall_ha: float | None = None
    """More habitat of today's quality that it would take to hold an MVP."""
    extirpated: bool = False
    """Set even where the status asks for data first."""

    @property
    def needs_data(self) -> bool:
        return self.status.startswith(NEEDS_DATA)


COLUMNS = tuple(field.name for field in fields(WatershedRecovery))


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
    best_case: bool = False
    """The species has no density dependence, so times are at its maximum growth rate."""
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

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
