"""From capacity to recovery: each watershed's verdict, and the risk and years behind it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from joe_desktop.analysis.capacity.adults import disputes
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.learning.trends import shows_fall
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.recovery.assumptions import assumed, cautions
from joe_desktop.analysis.recovery.decline import published_trend
from joe_desktop.analysis.recovery.levels import threshold
from joe_desktop.analysis.recovery.populations import Populations, populations
from joe_desktop.analysis.recovery.projection import Arrival, Projected, outcomes
from joe_desktop.analysis.recovery.rates import fitted_to_species
from joe_desktop.analysis.recovery.result import (
    ALREADY_THERE,
    EXTIRPATED,
    NEEDS_DATA,
    OUT_OF_REACH,
    RECOVERING,
    Fan,
    Recovery,
    WatershedRecovery,
    meets,
)
from joe_desktop.analysis.recovery.rivers import Rivers, rivers, thinly_founded
from joe_desktop.analysis.recovery.targets import target_mvp
from joe_desktop.analysis.recovery.verdict import Need, Verdict, verdict
from joe_desktop.model import BASELINE, InputError, Project
from rpa_engine.futures.growth_rates import growth_range

MVP_SHARE = 0.1
"""Of the progress bar."""

_LACKING: dict[Need, str] = {
    "species": "a species",
    "reference_adults": "reference adults",
    "stressor_values": "stressor values",
    "current_adults": "current adults",
    "withheld": "current adults",
}
"""As `status` spells them, for programs."""


def recover(
    project: Project,
    scenario: str = BASELINE,
    progress: Progress = None,
    watersheds: Sequence[int] | None = None,
    what_ifs: bool = True,
) -> Recovery:
    """A row a watershed. One that cannot be projected says which data it needs.

    `watersheds` asks for only some rows, by their places; the numbers are the same. It is quicker
    without `what_ifs`: the report's two bounds, and the risk under a published decline.
    """
    return Study(project, scenario, progress).recovery(watersheds, what_ifs=what_ifs)


def recover_one(project: Project, watershed_id: str, scenario: str = BASELINE) -> Recovery:
    """With that watershed's row alone. Only its own river is projected."""
    return recover(project, scenario, watersheds=[_row_of(project, watershed_id)])


def fan(
    project: Project, watershed_id: str, scenario: str = BASELINE, progress: Progress = None
) -> Fan | None:
    """The trajectories behind one watershed's row; None if it needs data."""
    row = _row_of(project, watershed_id)
    return Study(project, scenario, progress).fans([row]).get(row)


class Study:
    """One scenario of one project, ready to be projected."""

    def __init__(self, project: Project, scenario: str, progress: Progress = None) -> None:
        self.project, self._notices = fitted_to_species(project)
        self.scenario, self._progress = scenario, part_of(progress, MVP_SHARE, 1)
        self.populations: Populations = populations(self.project, scenario)
        self.rivers: Rivers = rivers(self.populations)
        self.mvp, self.threshold, self._linked = None, None, self.rivers.linked
        if profile := project.profile:
            self.mvp = target_mvp(profile, project.settings, part_of(progress, 0, MVP_SHARE))
            self.threshold = threshold(project)
        self._few = thinly_founded(self.populations, self.rivers, self.threshold or 0)

    def recovery(
        self,
        watersheds: Sequence[int] | None = None,
        seen: Callable[[int, Projected], None] | None = None,
        what_ifs: bool = True,
    ) -> Recovery:
        """`seen` is shown the outcome of each watershed whose row has figures."""
        project, profile, chosen = self.project, self.project.profile, self.project.settings
        wanted = range(len(project.watersheds)) if watersheds is None else watersheds
        rows = {w: self._known(w) for w in wanted}
        for w, outcome in self._outcomes(wanted, what_ifs=what_ifs):
            if w in rows:
                rows[w] = self._projected(rows[w], w, outcome)
                if seen and rows[w].verdict != "needs_data":
                    seen(w, outcome)
        self._progress(1)
        notices = (
            *self._notices,
            *disputes(project),
            *best_estimate(project, self.scenario).warnings,
            *cautions(self.populations, self.rivers, self.mvp),
        )
        growth = None
        if profile and not profile.density_dependent:
            growth = tuple(growth_range(profile, chosen.recovery.bounce_back).tolist())
        return Recovery(
            scenario=self.scenario,
            scenario_name=project.scenario_name(self.scenario),
            species=profile.title if profile else "",
            years=chosen.recovery.years,
            rows=tuple(rows[w] for w in wanted),
            mvp=self.mvp,
            threshold=self.threshold,
            growth_range=growth,
            published_trend=published_trend(project),
            usual_share=self.populations.today.usual_share,
            notices=notices,
            replicates=chosen.recovery.replicates,
            confidence=chosen.confidence,
            assumed=assumed(self.populations, self.rivers, self.mvp),
        )

    def fans(self, watersheds: Sequence[int]) -> dict[int, Fan]:
        """For those that have the data, and perhaps others of their rivers."""
        years = np.arange(self.project.settings.recovery.years + 1.0)
        return {
            w: Fan(years, *np.vstack([outcome.fan, outcome.level], dtype=float))
            for w, outcome in self._outcomes(watersheds, fans=True)
            if outcome.fan is not None and not self._needs_survey(w, outcome)
        }

    def _outcomes(self, rows: Sequence[int], **asked: bool) -> Iterator[tuple[int, Projected]]:
        mvp = self.mvp.adults if self.mvp else math.nan
        chosen = np.array(rows, dtype=int)
        return outcomes(self.populations, self.rivers, chosen, mvp, self._progress, **asked)

    def _known(self, w: int) -> WatershedRecovery:
        """The part of a row that takes no projection."""
        found, watershed = self.populations, self.project.watersheds[w]
        reference, held = float(found.reference[w]), float(found.predicted[w])
        viable = self.mvp.adults if self.mvp else math.nan
        shortfall = float(np.maximum(viable - held, 0))
        source = "" if math.isnan(found.now.adults[w]) else found.now.source[w]
        trend, halted_in = float(found.decline.trend[w]), found.decline.halted_in[w]
        row = WatershedRecovery(
            location_id=watershed.id,
            name=watershed.name,
            scenario=self.project.scenario_name(self.scenario),
            capacity=_figure(found.capacity[w]),
            current_adults=_figure(found.now.adults[w]),
            carrying_capacity=_figure(float(found.capacity[w]) * reference),
            mvp=_figure(viable),
            capacity_needed=_figure(viable / (reference or math.nan)),
            status=NEEDS_DATA,
            objective_adults=_figure(found.objective[w]),
            reference_adults=_figure(reference),
            long_run_adults=_figure(held),
            current_assumed=source == "assumed",
            stocked_adults=float(found.stocked[w]) or None,
            incomplete=bool(found.incomplete[w]),
            adults_shortfall=_figure(shortfall),
            habitat_shortfall_ha=_figure(self._hectares(shortfall, watershed.habitat_ha, held)),
            extirpated=bool(found.now.score[w] == 0),
            growth_rate=_figure(found.growth[w]),
            adults_source=source,
            linked=bool(self._linked[w]),
            few_founders=bool(self._few[w]),
            settles_at=_figure(found.settles_at[w]),
            unexplained=_figure(found.today.unexplained[w]),
            trend=None if watershed.counts_withheld else trend,
            settles_at_with_trend=_figure(found.long_run[w]),
            rebounding=bool(found.today.rebounding[w]),
            surveys_show_fall=shows_fall(watershed),
            stocking_years=int(found.stocking_years[w]) if found.stocked[w] else None,
            halted_in=int(halted_in) if math.isfinite(halted_in) else None,
            established=bool(found.today.established[w]),
        )
        needs = tuple(need for need, where in found.lacking.items() if where[w])
        return _needing(row, needs) if needs else row

    def _hectares(self, adults: float, area: float | None, held: float) -> float:
        """By the species' rule, as in its assessment; failing one, at this watershed's density."""
        need = self.mvp.habitat if self.mvp else None
        if self.mvp and need and need.unit == "ha":
            return need.amount * adults / self.mvp.adults
        return (area or math.nan) * adults / (held or math.nan)

    def _can_hold_fish(self, w: int) -> bool:
        """There is a population, or the curves predict one."""
        found = self.populations
        return bool(found.today.established[w]) or meets(float(found.predicted[w]), self.threshold)

    def _needs_survey(self, w: int, outcome: Projected) -> bool:
        """It was assumed to be empty. Now the curves predict fish, and nobody has looked."""
        return (
            not outcome.ever_fish and self.populations.now.score[w] != 0 and self._can_hold_fish(w)
        )

    def _projected(self, row: WatershedRecovery, w: int, outcome: Projected) -> WatershedRecovery:
        if self._needs_survey(w, outcome):
            return _needing(row, ("current_adults",))
        settings, objective, viable = self.project.settings, outcome.objective, outcome.mvp
        occupied = float(outcome.ending.occupied.mean())
        # A level is no promise of fish where the middle projection has lost them.
        gone = outcome.p_extinct > 0.5 > occupied
        long_run = 0.0 if gone else row.settles_at_with_trend
        raised = not meets(row.current_adults, long_run)
        can_hold = self._can_hold_fish(w)
        strays_only = can_hold and not (row.stocked_adults or row.settles_at or occupied)
        found = verdict(
            fish=(outcome.ever_fish and not strays_only) or not row.extirpated,
            can_hold=can_hold,
            risk=max(outcome.p_extinct, outcome.p_extinct_100),
            chance=objective.chance,
            held=outcome.share_held,
            confidence=settings.confidence,
            there_now=row.meets_now and not _figure(objective.median),
            raised=raised,
            doubtful=row.few_founders or row.surveys_show_fall,
        )
        likely, lasts = outcome.p_level >= 0.5, outcome.p_extinct < 0.5

        def reason(arrival: Arrival, within_reach: bool) -> str:
            if math.isfinite(arrival.p95):
                return ""
            if found == "no_fish":
                return EXTIRPATED
            late = within_reach or math.isfinite(arrival.median)
            return f"over {settings.recovery.years:,} years" if late else OUT_OF_REACH

        bounds = found != "no_fish"
        return replace(
            row,
            verdict=found,
            status=EXTIRPATED if row.extirpated else _status(found, likely and raised),
            p_extinct=outcome.p_extinct,
            p_extinct_100=max(outcome.p_extinct, outcome.p_extinct_100),
            p_occupied=occupied,
            settles_at_with_trend=long_run,
            p_at_objective=float(outcome.ending.at_objective.mean()),
            final_adults=outcome.final_adults,
            years_to_objective=_figure(objective.median),
            years_to_objective_p95=_figure(objective.p95),
            p_objective=objective.chance,
            objective_reason=reason(objective, likely and lasts),
            share_held=_figure(outcome.share_held),
            years_to_mvp=_figure(viable.median),
            years_to_mvp_p95=_figure(viable.p95),
            p_mvp=viable.chance,
            mvp_reason=reason(viable, meets(long_run, row.mvp) and lasts),
            p_extinct_stable=_figure(outcome.p_extinct_stable) if bounds else None,
            p_extinct_declining=_figure(outcome.p_extinct_declining) if bounds else None,
            p_extinct_declining_100=_figure(outcome.p_extinct_declining_100) if bounds else None,
            years_best_case=_figure(outcome.years_best_case),
        )


def _status(found: Verdict, hopeful: bool) -> str:
    """Never more so than the verdict. `hopeful`: its level rises, mostly to the objective."""
    if found == "at_objective":
        return ALREADY_THERE
    return (
        RECOVERING if found == "recovering" or (found == "uncertain" and hopeful) else OUT_OF_REACH
    )


def _needing(row: WatershedRecovery, needs: tuple[Need, ...]) -> WatershedRecovery:
    *others, last = (_LACKING[need] for need in needs)
    lacking = f"{', '.join(others)} and {last}" if others else last
    status = f"{NEEDS_DATA}: {lacking}"
    return replace(row, needs=needs, status=status, objective_reason=status, mvp_reason=status)


def _row_of(project: Project, watershed_id: str) -> int:
    row = positions(project.watersheds).get(watershed_id)
    if row is None:
        raise InputError(f"There is no watershed with the id {watershed_id}.")
    return row


def _figure(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
