"""What a scenario does to recovery. Both runs share their draws, so a difference is not noise."""

from dataclasses import dataclass
from typing import NamedTuple

from joe_desktop.analysis.recovery.result import (
    EXTIRPATED,
    OUT_OF_REACH,
    Recovery,
    WatershedRecovery,
)
from joe_desktop.wording.figures import percent
from joe_desktop.wording.names import counted


@dataclass(frozen=True)
class RecoveryChange:
    location_id: str
    name: str
    risk_change: float | None
    """The scenario's chance of extinction less the baseline's."""
    years_gained: float | None
    """The baseline's median years to the objective less the scenario's, if both exist."""
    direction: int
    """1 for better, -1 for worse, 0 for neither."""
    headline: str
    sentence: str


class _Finding(NamedTuple):
    direction: int
    headline: str
    sentence: str


def compare(baseline: Recovery, scenario: Recovery) -> tuple[RecoveryChange, ...]:
    """For two results of one project, a change a watershed."""
    pairs = zip(baseline.rows, scenario.rows, strict=True)
    return tuple(_change(before, after, scenario) for before, after in pairs)


def _change(before: WatershedRecovery, after: WatershedRecovery, run: Recovery) -> RecoveryChange:
    years = run.years
    findings = [_objective(before, after, years)]
    if after.objective_reason != EXTIRPATED:
        findings += filter(None, [_viability(before, after), _risk(before, after, years)])
    # What changes is said first.
    findings.sort(key=lambda finding: not finding.direction)
    lead = findings[0]
    if run.best_case and (before.years_to_objective or after.years_to_objective):
        findings.append(_Finding(0, "", "Times are a best case."))
    return RecoveryChange(
        location_id=after.location_id,
        name=after.name,
        risk_change=_less(after.p_extinct, before.p_extinct),
        years_gained=_less(before.years_to_objective, after.years_to_objective),
        direction=lead.direction,
        headline=lead.headline,
        sentence=" ".join(finding.sentence for finding in findings),
    )


def _objective(before: WatershedRecovery, after: WatershedRecovery, years: int) -> _Finding:
    old, new = before.years_to_objective, after.years_to_objective
    for row in (after, before):
        if row.needs_data:
            return _Finding(0, "needs data", f"{row.status.capitalize()}.")
    if after.objective_reason == EXTIRPATED:
        sentence = "This does not bring fish back. They must be reintroduced."
        return _Finding(0, "still no fish", sentence)
    if old is not None and new is not None:
        return _sooner(old, new)
    if old is not None:
        if after.objective_reason == OUT_OF_REACH:
            return _Finding(-1, "now out of reach", "This puts the objective out of reach.")
        sentence = f"This delays recovery from {_years(old)} to over {years:,}."
        return _Finding(-1, f"now over {years:,} years", sentence)
    if new == 0:
        sentence = "This gives enough capacity to stay at the objective."
        return _Finding(1, "objective now holds", sentence)
    if new is not None:
        sentence = f"This brings recovery within reach, in about {_years(new)}."
        return _Finding(1, f"possible in {_years(new)}", sentence)
    if after.objective_reason == OUT_OF_REACH:
        if before.objective_reason == OUT_OF_REACH:
            return _Finding(0, "still out of reach", "The objective stays out of reach.")
        return _Finding(-1, "now out of reach", "This puts the objective out of reach.")
    if before.objective_reason == OUT_OF_REACH:
        sentence = f"This gives enough capacity, but recovery takes over {years:,} years."
        return _Finding(1, "possible, but slow", sentence)
    return _Finding(0, f"still over {years:,} years", f"Recovery still takes over {years:,} years.")


def _sooner(old: float, new: float) -> _Finding:
    if old == new == 0:
        return _Finding(0, "already there", "The objective is met either way.")
    if old == new:
        return _Finding(0, "no sooner", f"Recovery takes about {_years(new)} either way.")
    gap, span = _years(abs(old - new)), f"from {old:,.0f} to {new:,.0f}"
    if new < old:
        return _Finding(1, f"{gap} sooner", f"This brings recovery forward by {gap}, {span}.")
    return _Finding(-1, f"{gap} later", f"This delays recovery by {gap}, {span}.")


def _viability(before: WatershedRecovery, after: WatershedRecovery) -> _Finding | None:
    """Only a crossing of the MVP is news."""
    old, new = before.adults_shortfall, after.adults_shortfall
    if old is None or new is None or (old > 0) == (new > 0):
        return None
    if new == 0:
        return _Finding(1, "room for an MVP", "There is now room for a viable population.")
    return _Finding(-1, "no room for an MVP", "There is no longer room for a viable population.")


def _risk(before: WatershedRecovery, after: WatershedRecovery, years: int) -> _Finding | None:
    old, new = before.p_extinct, after.p_extinct
    if old is None or new is None:
        return None
    subject = f"The chance of dying out in {years:,} years"
    if format_risk(old) == format_risk(new):
        return _Finding(0, "no change", f"{subject} stays at {format_risk(new)}.")
    span = f"from {format_risk(old)} to {format_risk(new)}"
    if new < old:
        return _Finding(1, "lower risk", f"{subject} falls {span}.")
    return _Finding(-1, "higher risk", f"{subject} rises {span}.")


def format_risk(risk: float) -> str:
    """Small risks keep a decimal, as 1 % is the usual limit. A simulated zero is not a promise."""
    if risk < 0.001:
        return "<0.1 %"
    if 0.995 <= risk < 1:
        return ">99 %"
    return percent(risk, 1 if risk < 0.0995 else 0)


def _years(count: float) -> str:
    return counted(round(count), "year")


def _less(first: float | None, second: float | None) -> float | None:
    return None if first is None or second is None else first - second
