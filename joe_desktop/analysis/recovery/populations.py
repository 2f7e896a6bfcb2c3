"""From system capacity to numbers of adults: what each watershed holds, and could hold."""

from dataclasses import dataclass

import numpy as np

import rpa_engine
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.adults import AdultsNow, column, reference_adults, with_assumed
from joe_desktop.analysis.capacity.doses import baseline_table
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import objective_capacity
from joe_desktop.analysis.capacity.removal import capacity_without, without
from joe_desktop.analysis.capacity.terms import vital_stressors
from joe_desktop.analysis.recovery.rates import Effects, effects, fitted_to_species
from joe_desktop.analysis.recovery.timeline import Timeline, pulsed, timeline
from joe_desktop.analysis.recovery.verdict import RISK_YEARS, Need
from joe_desktop.model import InputError, Project
from rpa_engine.futures.growth import growth_range, ladder
from rpa_engine.matrices.equilibria import bottleneck

MOST_ADULTS = 1e15


@dataclass(frozen=True)
class Populations:
    """Every watershed at the best estimate. What is unknown is NaN."""

    project: Project
    timeline: Timeline
    now: AdultsNow
    stocked: Floats
    """Adults to be released; 0 wherever there are fish."""
    reference: Floats
    objective: Floats
    """In adults."""
    capacity: Floats
    """K as a share of the reference, with every action taken and every pulse acting."""
    room: Floats
    """K in adults on the horizon, between pulses."""
    long_run: Floats
    """Where adults settle: that, less what stressors on vital rates take."""
    growth: Floats
    """Without density dependence, the middle of its range after those stressors."""
    incomplete: Flags
    lacking: dict[Need, Flags]
    """The data without which a watershed cannot be projected."""

    @property
    def ready(self) -> Flags:
        return np.asarray(~np.any(list(self.lacking.values()), axis=0))

    def capacity_by_year(self) -> Floats:
        """[year, watershed] to the horizon: K as a share of the reference."""
        (periods, schedule), everywhere = self.timeline, np.arange(len(self.reference))
        each = np.array([effects(p.project, p.table, everywhere).capacity[:, 0] for p in periods])
        return each[list(schedule[: self.project.settings.recovery.years + 1])]


def adults_now(project: Project) -> AdultsNow:
    """Where nothing is known, adults are assumed to fill the baseline's K."""
    return with_assumed(project, baseline_between_pulses(project))


def baseline_between_pulses(project: Project) -> Floats:
    """K as a share of the reference. With no species, every stressor acts on it."""
    project, _ = fitted_to_species(project)
    table, resting = baseline_table(project), pulsed(project)
    if project.profile is None:
        return capacity_without(project, table, resting)
    everywhere = np.arange(len(project.watersheds))
    return effects(*without(project, table, resting), everywhere).capacity[:, 0]


def populations(project: Project, scenario: str) -> Populations:
    """For a project that has been fitted to its species."""
    horizon, everywhere = project.settings.recovery.years, np.arange(len(project.watersheds))
    years = timeline(project, scenario, max(horizon, RISK_YEARS))
    first, last = (
        effects(period.project, period.table, everywhere)
        for period in (years.between_pulses(0), years.between_pulses(horizon))
    )
    now, reference = adults_now(project), reference_adults(project)
    stocked = np.where(now.adults == 0, np.nan_to_num(column(project, "stocked_adults")), 0)
    for row in np.flatnonzero(np.fmax.reduce([reference, now.high, stocked]) > MOST_ADULTS):
        label = project.watersheds[row].label
        raise InputError(f"{label} has over {MOST_ADULTS:,.0f} adults. Check its abundances.")

    estimate = best_estimate(project, scenario)
    incomplete = estimate.incomplete.copy()
    for stressor in vital_stressors(project):
        incomplete |= estimate.missing[stressor.id]
    unvalued = np.isnan(first.capacity + last.capacity)[:, 0]
    withheld = np.array([w.counts_withheld for w in project.watersheds], dtype=bool)
    lacking: dict[Need, Flags] = {
        "species": np.full(len(reference), project.profile is None),
        "reference_adults": np.isnan(reference),
        "stressor_values": unvalued,
        "current_adults": np.isnan(now.adults) & ~(np.isnan(reference) | unvalued | withheld),
        "withheld": withheld,
    }
    room, (ceiling, retained, growth) = last.capacity[:, 0] * reference, _held(project, last)
    share = estimate.carrying_capacity
    objective = objective_capacity(project) * reference
    return Populations(
        project=project,
        timeline=years,
        now=now,
        stocked=stocked,
        reference=reference,
        objective=np.where(objective == 0, 1.0, objective),  # FSA 1 asks only that there be fish.
        capacity=np.where(unvalued, share, np.fmin(share, 1)),
        room=room * ceiling,
        long_run=room * retained,
        growth=growth,
        incomplete=incomplete,
        lacking=lacking,
    )


def _held(project: Project, found: Effects) -> tuple[Floats, Floats, Floats]:
    """As shares of K, the ceiling and where adults settle; and the middle growth rate."""
    profile, whole = project.profile, np.ones(len(found.capacity))
    multipliers = {key: each[:, 0] for key, each in found.multipliers.items()}
    if profile is None or not len(whole):
        return whole, whole, whole * np.nan
    if profile.density_dependent:
        return whole, whole * rpa_engine.equilibrium(profile, multipliers), whole * np.nan
    middle = float(growth_range(profile, project.settings.recovery.bounce_back).mean())
    on_rates = {key: each for key, each in multipliers.items() if not key.startswith("capacity:")}
    growth = whole * (ladder(profile).harmed(middle, on_rates) if on_rates else middle)
    ceiling = whole * bottleneck(multipliers)
    return ceiling, ceiling * (growth >= 1 - 1e-9), growth
