"""What a scenario does to recovery. Both runs share their draws."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Literal

from joe_desktop.analysis.recovery.result import Recovery, WatershedRecovery, most_arrive
from joe_desktop.analysis.recovery.verdict import AT_RISK, NO_POPULATION, Verdict

Lead = Literal["needs_data", "verdict", "risk", "chance", "years", "adults", "none"]

NOTABLE_CHANCE = 0.01
NOTABLE_ADULTS = 0.02

_RANKS: dict[Verdict, int] = {
    "no_fish": 0,
    "no_room": 0,
    "at_risk": 1,
    "out_of_reach": 2,
    "uncertain": 3,
    "recovering": 4,
    "at_objective": 5,
}


@dataclass(frozen=True)
class Difference:
    before: WatershedRecovery
    after: WatershedRecovery
    lead: Lead
    """The change that matters most, which is the one to say first."""
    direction: int
    """Of that change: 1 for better, -1 for worse, 0 for neither."""
    risk_change: float | None
    chance_change: float | None
    """In the chance of meeting the objective. Both are the scenario's less the baseline's."""
    years_gained: float | None
    """The baseline's median years to the objective less the scenario's, if both exist."""
    adults_change: float | None = None
    """In its adults in the long run, as a share of the baseline's."""
    clear: tuple[Lead, ...] = ()
    """Every change that is more than sampling error."""


def differences(baseline: Recovery, scenario: Recovery) -> tuple[Difference, ...]:
    """For two results of one project, one a watershed."""
    return tuple(
        map(partial(difference, replicates=scenario.replicates), baseline.rows, scenario.rows)
    )


def difference(
    before: WatershedRecovery, after: WatershedRecovery, replicates: int = 1_000
) -> Difference:
    risk = _less(after.p_extinct, before.p_extinct)
    chance = _less(after.p_objective, before.p_objective)
    years = _less(before.years_to_objective, after.years_to_objective)
    if "needs_data" in (before.verdict, after.verdict):
        return Difference(before, after, "needs_data", 0, risk, chance, years)
    then, now = after.settles_at_with_trend, before.settles_at_with_trend
    adults = then / now - 1 if then is not None and now else None
    timed = most_arrive(before.p_objective) and most_arrive(after.p_objective)
    gains: dict[Lead, float] = {
        "verdict": _RANKS[after.verdict] - _RANKS[before.verdict],
        "risk": -_clear_change(before.p_extinct, after.p_extinct, replicates),
        "chance": _clear_change(before.p_objective, after.p_objective, replicates),
        "years": (years or 0) * timed,
        "adults": _notable(adults, NOTABLE_ADULTS),
    }
    safe = (after.p_extinct_100 or 0) < AT_RISK
    order: tuple[Lead, ...] = ("chance", "years", "risk") if safe else ("risk", "chance", "years")
    order = ("verdict", *order, "adults")
    clear = tuple(each for each in order if gains[each])
    lead: Lead = clear[0] if clear else "none"
    gain = gains.get(lead, 0)
    direction = (gain > 0) - (gain < 0)
    return Difference(before, after, lead, direction, risk, chance, years, adults, clear)


def turnover(baseline: Recovery, scenario: Recovery) -> tuple[int, int]:
    """How many of the scenario's populations at risk are new, and how many it loses outright."""
    new = lost = 0
    for before, after in zip(baseline.rows, scenario.rows, strict=True):
        new += after.verdict == "at_risk" and (after.extirpated or before.verdict == "no_room")
        lost += before.verdict not in NO_POPULATION and after.verdict == "no_room"
    return new, lost


def _clear_change(before: float | None, after: float | None, replicates: int) -> float:
    """0 within two standard errors, or a point. Chances that read the same are judged the same."""
    if before is None or after is None:
        return 0
    before, after = round(before, 2), round(after, 2)
    chance = (before + after) / 2
    error = 2 * math.sqrt(chance * (1 - chance) / replicates)
    return _notable(after - before, max(error, NOTABLE_CHANCE))


def _notable(change: float | None, least: float) -> float:
    return change if change and abs(change) >= least - 1e-9 else 0


def _less(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else first - second
