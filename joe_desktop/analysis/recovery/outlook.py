"""From capacity to recovery: extinction risk, and the years to the objective and to the MVP."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.recovery.populations import Population, disputed_counts, populations
from joe_desktop.analysis.recovery.projection import Arrival, Batch, Outcome
from joe_desktop.analysis.recovery.rates import fitted_to_species
from joe_desktop.analysis.recovery.result import (
    ALREADY_THERE,
    COLUMNS,
    EXTIRPATED,
    NEEDS_DATA,
    OUT_OF_REACH,
    RECOVERING,
    Fan,
    Mvp,
    Recovery,
    WatershedRecovery,
)
from joe_desktop.analysis.recovery.targets import assumptions, cautions, target_mvp
from joe_desktop.analysis.recovery.verdict import verdict
from joe_desktop.model import BASELINE, InputError, Project
from joe_desktop.wording.notices import notice_texts

__all__ = ["COLUMNS", "Fan", "Mvp", "Recovery", "WatershedRecovery", "fan", "recover"]


BLOCK_CELLS = 250_000
"""Watersheds x replicates projected at once, which bounds memory."""
MVP_SHARE = 0.3
"""Of the progress bar."""


class _Time(NamedTuple):
    median: float | None
    p95: float | None
    chance: float
    reason: str


def recover(
    project: Project,
    scenario: str = BASELINE,
    progress: Progress = None,
    watersheds: Sequence[int] | None = None,
) -> Recovery:
    """A row a watershed. One that cannot be projected says which data it needs.

    `watersheds` asks for only some rows, by their places; the numbers are the same.
    """
    project, warnings = fitted_to_species(project)
    profile, chosen = project.profile, project.settings.recovery
    name = project.scenario_name(scenario)
    found = populations(project, scenario, watersheds)
    warnings += [
        *disputed_counts(project),
        *notice_texts(project, best_estimate(project, scenario).warnings),
    ]
    if profile is None:
        unprojected = tuple(_known(population, name, None) for population in found)
        return Recovery(scenario, name, "", chosen.years, unprojected, warnings=tuple(warnings))

    mvp = target_mvp(profile, project.settings, part_of(progress, 0, MVP_SHARE))
    warnings += [f"{profile.title}. {caution}" for caution in cautions(profile)]
    if chosen.published_mvp and not mvp.published:
        warnings.append("No MVP is published for these settings, so the computed one is used.")
    ready = [population for population in found if not population.needs]
    rest = part_of(progress, MVP_SHARE, 1)
    outcomes = _outcomes(project, scenario, ready, mvp.adults, rest)
    rows = [
        _projected(_known(p, name, mvp.adults), p, outcomes.get(p.index), mvp.adults, chosen.years)
        for p in found
    ]
    rows = [_judged(row, project) for row in rows]
    return Recovery(
        scenario=scenario,
        scenario_name=name,
        species=profile.title,
        years=chosen.years,
        rows=tuple(rows),
        mvp=mvp,
        threshold=chosen.threshold or profile.threshold,
        best_case=not profile.density_dependent,
        assumptions=assumptions(project, profile, mvp),
        warnings=tuple(warnings),
    )


def recover_one(project: Project, watershed_id: str, scenario: str = BASELINE) -> Recovery:
    """With that watershed's row alone, which is the same as in the whole run."""
    return recover(project, scenario, watersheds=[positions(project.watersheds)[watershed_id]])


def _judged(row: WatershedRecovery, project: Project) -> WatershedRecovery:
    if row.p_extinct is None or row.p_objective is None or project.profile is None:
        return row
    found = verdict(
        fish=not row.extirpated or bool(row.stocked_adults),
        room=(row.carrying_capacity or 0) >= project.profile.threshold,
        risk=row.p_extinct,
        chance=row.p_objective,
        confidence=project.settings.confidence,
        there_now=row.status == ALREADY_THERE,
    )
    risk = row.p_extinct
    return replace(row, verdict=found, p_occupied=1 - risk, p_extinct_100=risk)


def fan(
    project: Project, watershed_id: str, scenario: str = BASELINE, progress: Progress = None
) -> Fan | None:
    """The trajectories behind one watershed's row; None if it needs data."""
    project, _ = fitted_to_species(project)
    w = positions(project.watersheds).get(watershed_id)
    if w is None:
        raise InputError(f"There is no watershed with the id {watershed_id}.")
    population = populations(project, scenario, [w])[0]
    if population.needs:
        return None
    quantiles = (0.05, 0.25, 0.5, 0.75, 0.95)
    batch = Batch.of(project, scenario, [population], math.nan)
    projection = batch.run([0], fan=quantiles, progress=progress)
    assert projection.fan is not None
    return Fan(np.arange(project.settings.recovery.years + 1.0), *projection.fan[0])


def _outcomes(
    project: Project,
    scenario: str,
    members: Sequence[Population],
    mvp: float,
    progress: Progress,
) -> dict[int, Outcome]:
    size = max(1, BLOCK_CELLS // project.settings.recovery.replicates)
    found: dict[int, Outcome] = {}
    for start in range(0, len(members), size):
        block = members[start : start + size]
        report = part_of(progress, start / len(members), (start + len(block)) / len(members))
        report(0)
        outcomes = Batch.of(project, scenario, block, mvp).outcomes(report)
        found |= {member.index: outcome for member, outcome in zip(block, outcomes, strict=True)}
    if progress:
        progress(1)
    return found


def _known(population: Population, scenario: str, mvp: float | None) -> WatershedRecovery:
    """The part of a row that takes no projection."""
    watershed, held = population.watershed, population.long_run
    viable = math.nan if mvp is None else mvp
    shortfall = float(np.maximum(viable - held, 0))
    status = _status(population)
    return WatershedRecovery(
        location_id=watershed.id,
        name=watershed.name,
        scenario=scenario,
        capacity=_figure(population.capacity),
        current_adults=_figure(population.current),
        carrying_capacity=_figure(population.capacity * population.reference),
        mvp=_figure(viable),
        capacity_needed=_figure(viable / (population.reference or math.nan)),
        status=status,
        objective_reason=status,
        mvp_reason=status,
        objective_adults=_figure(population.objective),
        reference_adults=_figure(population.reference),
        long_run_adults=_figure(held),
        current_assumed=population.assumed,
        stocked_adults=population.stocked,
        incomplete=population.incomplete,
        extirpated=population.current == 0 and not population.assumed,
        adults_shortfall=_figure(shortfall),
        habitat_shortfall_ha=_figure(
            (watershed.habitat_ha or math.nan) * shortfall / (held or math.nan)
        ),
    )


def _status(population: Population) -> str:
    if population.needs:
        return f"{NEEDS_DATA}: {population.needs}"
    if population.current == 0:
        return EXTIRPATED
    if not _meets(population.long_run, population.objective):
        return OUT_OF_REACH
    return ALREADY_THERE if _meets(population.current, population.objective) else RECOVERING


def _time(population: Population, target: float, arrival: Arrival, years: int) -> _Time:
    """Whether there is a time at all follows the best estimate, as the status does."""
    median, p95, chance = arrival
    if population.start == 0:
        return _Time(None, None, chance, EXTIRPATED)
    if not _meets(population.long_run, target):
        return _Time(None, None, chance, OUT_OF_REACH)
    if _meets(population.start, target):
        return _Time(0.0, 0.0, chance, "")
    reason = "" if math.isfinite(p95) else f"over {years:,} years"
    return _Time(_figure(median), _figure(p95), chance, reason)


def _projected(
    row: WatershedRecovery, population: Population, outcome: Outcome | None, mvp: float, years: int
) -> WatershedRecovery:
    if outcome is None:
        return row
    objective = _time(population, population.objective, outcome.objective, years)
    viable = _time(population, mvp, outcome.mvp, years)
    return replace(
        row,
        p_extinct=outcome.p_extinct,
        years_to_objective=objective.median,
        years_to_objective_p95=objective.p95,
        p_objective=objective.chance,
        objective_reason=objective.reason,
        years_to_mvp=viable.median,
        years_to_mvp_p95=viable.p95,
        p_mvp=viable.chance,
        mvp_reason=viable.reason,
    )


def _meets(adults: float, target: float) -> bool:
    return adults >= target * (1 - SLACK)


def _figure(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
