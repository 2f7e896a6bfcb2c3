"""From system capacity to numbers of adults: what each watershed holds, and will hold."""

from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.actions.scenarios import scenario_steps
from joe_desktop.analysis.arrays import Flags, Floats, Ints, ratio
from joe_desktop.analysis.capacity.adults import AdultsNow, column, reference_adults
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import objective_capacity
from joe_desktop.analysis.capacity.terms import vital_stressors
from joe_desktop.analysis.recovery.decline import Decline, decline, published_trend
from joe_desktop.analysis.recovery.levels import (
    Levels,
    founded,
    levels,
    predicted_adults,
    threshold,
)
from joe_desktop.analysis.recovery.predicted import predicted_share
from joe_desktop.analysis.recovery.rates import effects
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.analysis.recovery.timeline import Timeline, timeline
from joe_desktop.analysis.recovery.verdict import RISK_YEARS, Need
from joe_desktop.model import InputError, Project
from rpa_engine.futures.growth_rates import growth_range, growth_rate_table

MOST_ADULTS = 1e15


@dataclass(frozen=True)
class Populations:
    """Every watershed under one scenario, at the best estimate. What is unknown is NaN."""

    project: Project
    timeline: Timeline
    today: Levels
    stocked: Floats
    """Adults to be released in each year of stocking."""
    stocking_years: Ints
    reference: Floats
    objective: Floats
    """In adults."""
    capacity: Floats
    """K as a share of the reference, with every action taken and every pulse acting."""
    predicted: Floats
    settles_at: Floats
    long_run: Floats
    """The level on the horizon: after the actions that have started, and after any trend."""
    decline: Decline
    published_decline: Decline | None
    """What `decline` would be if the room took its species' assessment's figure."""
    growth: Floats
    """Without density dependence, the middle of its range after stressors on vital rates."""
    incomplete: Flags
    lacking: dict[Need, Flags]
    """The data without which a watershed cannot be projected."""

    @property
    def now(self) -> AdultsNow:
        return self.today.now

    @property
    def ready(self) -> Flags:
        return np.asarray(~np.any(list(self.lacking.values()), axis=0))

    def capacity_by_year(self) -> Floats:
        """[year, watershed] to the horizon: K as a share of the reference."""
        (periods, schedule), everywhere = self.timeline, np.arange(len(self.reference))
        each = np.array([effects(p.project, p.table, everywhere).capacity[:, 0] for p in periods])
        return each[list(schedule[: self.project.settings.recovery.years + 1])]


def populations(project: Project, scenario: str) -> Populations:
    """For a project that has been fitted to its species."""
    chosen = project.settings.recovery
    today, reference = levels(project), reference_adults(project)
    stocked, stocking_years = releases(project, scenario)
    for row in np.flatnonzero(np.fmax.reduce([reference, today.now.high, stocked]) > MOST_ADULTS):
        label = project.watersheds[row].label
        raise InputError(f"{label} has over {MOST_ADULTS:,.0f} adults. Check its abundances.")

    years = timeline(project, scenario, max(chosen.years, RISK_YEARS))
    estimate, everywhere = best_estimate(project, scenario), np.arange(len(reference))
    last = years.between_pulses(chosen.years)
    on_rates = effects(last.project, last.table, everywhere)
    incomplete = estimate.incomplete.copy()
    for stressor in vital_stressors(project):
        incomplete |= estimate.missing[stressor.id]
    unvalued = np.isnan(on_rates.capacity[:, 0]) | (np.isnan(today.predicted) & (reference >= 0))
    withheld = column(project, "counts_withheld") > 0
    unknown = np.isnan(today.now.adults) & ~(np.isnan(reference) | unvalued | withheld)

    predicted = predicted_adults(project, scenario)
    new = founded(project, scenario)
    settles_at = by_horizon = today.after(predicted, new)
    if any(action.start_year > chosen.years for action in scenario_steps(project, scenario)[1]):
        by_horizon = today.after(predicted_share(project, last.values) * reference, new)
    rise, published = ratio(predicted, settles_at), published_trend(project)
    falling = decline(project, scenario, rise, chosen.trend)
    objective = objective_capacity(project) * reference
    return Populations(
        project=project,
        timeline=years,
        today=today,
        stocked=stocked,
        stocking_years=stocking_years,
        reference=reference,
        objective=np.where(objective == 0, 1.0, objective),  # FSA 1 asks only that there be fish.
        capacity=np.where(unvalued, np.nan, np.fmin(estimate.carrying_capacity, 1)),
        predicted=predicted,
        settles_at=settles_at,
        long_run=falling.applied(by_horizon, chosen.years, threshold(project)),
        decline=falling,
        published_decline=decline(project, scenario, rise, published) if published else None,
        growth=np.broadcast_to(_growth(project, on_rates.multipliers), len(reference)),
        incomplete=incomplete,
        lacking={
            "species": np.full(len(reference), project.profile is None),
            "reference_adults": np.isnan(reference),
            "stressor_values": unvalued,
            "current_adults": unknown,
            "withheld": withheld,
        },
    )


def _growth(project: Project, multipliers: dict[str, Floats]) -> Floats | float:
    profile = project.profile
    if profile is None or profile.density_dependent or not project.watersheds:
        return np.nan
    middle = float(growth_range(profile, project.settings.recovery.bounce_back).mean())
    on_rates = {k: each[:, 0] for k, each in multipliers.items() if not k.startswith("capacity:")}
    return growth_rate_table(profile).harmed(middle, on_rates) if on_rates else middle
