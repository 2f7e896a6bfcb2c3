"""The whole recovery potential assessment of a species."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from rpa_engine.arguments import Progress, part, report
from rpa_engine.harm.chronic import Effort, Harm, TransientHarm, chronic, effort, transient
from rpa_engine.harm.habitat_loss import HabitatLoss, habitat_loss
from rpa_engine.harm.periodic import PeriodicHarm, periodic_harm
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices import rate_keys
from rpa_engine.matrices.dynamics import stressor_targets
from rpa_engine.matrices.elasticity import Elasticity, Perturbation, abundance_elasticities
from rpa_engine.matrices.states import LifeCycle, life_cycle, states
from rpa_engine.species.checks import check_profile
from rpa_engine.species.habitat import HabitatNeed, minimum_habitat
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.stochastic import viability
from rpa_engine.stochastic.recovery import project
from rpa_engine.stochastic.risk_curve import RiskCurve
from rpa_engine.stochastic.viability import Extirpation, Mvp
from rpa_engine.table import Table

_CATASTROPHES, _RISKS, _DROPS = (0.05, 0.10, 0.15), (0.05, 0.01), (0.01, 0.05)


class RecoveryTime(NamedTuple):
    """Years from a tenth of the MVP to the MVP, with room for no more. Infinite: over 100."""

    median: float
    p95: float
    chance: float


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """The results of ``assess``. Print it, show it in a notebook, or list its ``tables()``.

    Elasticities and harm are at ``harm_growth_rate``. ``abundance_elasticities`` is keyed by the
    group with surplus habitat, or ``none``. What does not apply to the species is empty.
    """

    profile: Profile
    life_cycle: LifeCycle
    generation_time: float
    damping_ratio: float
    growth_rates: dict[str, float]
    harm_growth_rate: float
    elasticities: tuple[Elasticity, ...]
    stage_elasticities: tuple[Elasticity, ...]
    elasticities_by_state: dict[str, tuple[Elasticity, ...]]
    abundance_elasticities: dict[str, dict[str, float]]
    harm: tuple[Harm, ...]
    stage_harm: tuple[Harm, ...]
    transient_harm: tuple[TransientHarm, ...]
    periodic_harm: tuple[PeriodicHarm, ...]
    habitat_loss: tuple[HabitatLoss, ...]
    effort: tuple[Effort, ...]
    mvp: Mvp
    mvps: tuple[Mvp, ...]
    habitat: HabitatNeed | None
    risk_curve: RiskCurve
    recovery: RecoveryTime
    extirpation: Extirpation | None

    def tables(self) -> tuple[Table, ...]:
        from rpa_engine.assessment.tables import tables

        return tables(self)

    def __repr__(self) -> str:
        return f"<Assessment of {self.profile.title}: MVP {self.mvp.adults:,.0f} adults>"

    def __str__(self) -> str:
        return "\n\n".join([self.profile.title, *map(str, self.tables())])

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self.tables())


def assess(
    profile: Profile,
    *,
    catastrophe: float | None = None,
    risk: float = 0.01,
    threshold: float | None = None,
    replicates: int = viability.REPLICATES,
    seed: int = 1,
    progress: Progress = None,
) -> Assessment:
    """How many adults are enough, how long recovery takes, and how much harm can be borne."""
    profile = check_profile(profile)
    settings: dict[str, Any] = {
        "catastrophe": profile.catastrophes.per_generation if catastrophe is None else catastrophe,
        "risk": risk,
        "threshold": profile.threshold if threshold is None else threshold,
        "replicates": replicates,
        "seed": seed,
    }
    if not (kept := _shelf(profile, **settings)):
        kept.append(_assess(profile, settings, progress))
    report(progress, 1.0)
    return kept[0]


@lru_cache(maxsize=8)
def _shelf(profile: Profile, **settings: float) -> list[Assessment]:
    """Where a finished assessment is kept. The progress callback must not be part of the key."""
    return []


def _assess(profile: Profile, settings: dict[str, Any], progress: Progress) -> Assessment:
    seed = settings["seed"]
    chosen = viability.mvp(profile, progress=part(progress, 0, 0.15), **settings)
    mvps = _mvp_grid(profile, chosen, part(progress, 0.15, 0.4))

    conditions = states(profile)
    perturbations: dict[str, Perturbation] = {}
    for name, state in conditions.items():
        report(progress, 0.4 + 0.2 * len(perturbations) / len(conditions))
        same = (known for known in perturbations.values() if known.state == state)
        perturbations[name] = next(same, None) or Perturbation(state, seed)
    assessed, declining = perturbations["assessed"], perturbations.get("declining")
    by_state = {
        name: tuple(map(perturbation.elasticity, rate_keys.group_keys(profile)))
        for name, perturbation in perturbations.items()
    }
    stage_keys, harm_keys = rate_keys.stage_keys(profile), rate_keys.harm_keys(profile)
    mix = ["growth.share"] if profile.growth and profile.growth.others else []
    stage_harm = []
    for index, key in enumerate(stage_keys):
        report(progress, 0.6 + 0.1 * index / len(stage_keys))
        stage_harm.append(chronic(assessed, key))
    drops = [drop for drop in _DROPS if drop < assessed.growth_rate]
    cycle = life_cycle(profile)
    return Assessment(
        profile=profile,
        life_cycle=cycle,
        generation_time=cycle.generation_time,
        damping_ratio=matrix.damping_ratio(cycle.matrix),
        growth_rates={name: state.growth_rate for name, state in conditions.items()},
        harm_growth_rate=assessed.growth_rate,
        elasticities=by_state["assessed"],
        stage_elasticities=tuple(map(assessed.elasticity, stage_keys + mix)),
        elasticities_by_state=by_state,
        abundance_elasticities=_abundance_elasticities(profile),
        harm=tuple(chronic(assessed, key) for key in [*harm_keys, "survival:all"]),
        stage_harm=tuple(stage_harm),
        transient_harm=tuple(row for drop in drops for row in transient(assessed, drop)),
        periodic_harm=periodic_harm(profile, seed=seed, progress=part(progress, 0.7, 0.95)),
        habitat_loss=habitat_loss(profile, seed=seed),
        effort=tuple(effort(declining, key) for key in harm_keys) if declining else (),
        mvp=chosen,
        mvps=mvps,
        habitat=minimum_habitat(profile, chosen.adults),
        risk_curve=_risk_curve(profile, chosen),
        extirpation=_extirpation(profile, chosen, declining.growth_rate) if declining else None,
        recovery=recovery_time(profile, chosen.catastrophe, seed, part(progress, 0.95, 1)),
    )


def _options(chosen: Mvp) -> dict[str, Any]:
    names = ("catastrophe", "threshold", "replicates", "seed")
    return {name: getattr(chosen, name) for name in names}


def _mvp_grid(profile: Profile, chosen: Mvp, progress: Progress) -> tuple[Mvp, ...]:
    rates, found = sorted({*_CATASTROPHES, chosen.catastrophe}), []
    risks = [risk for risk in _RISKS if risk * chosen.replicates >= 1]
    for index, rate in enumerate(rates):
        report(progress, index / len(rates))
        options = _options(chosen)
        options["catastrophe"] = rate
        for risk in sorted({*risks, chosen.risk}, reverse=True):
            found.append(viability.mvp(profile, risk=risk, **options))
    return tuple(found)


def _abundance_elasticities(profile: Profile) -> dict[str, dict[str, float]]:
    if not profile.density:
        return {}
    limited = [g for g in profile.groups if f"capacity:{g}" in stressor_targets(profile)]
    surplus = {group: abundance_elasticities(profile, group) for group in limited}
    return {"none": abundance_elasticities(profile)} | (surplus if len(limited) > 1 else {})


def _risk_curve(profile: Profile, chosen: Mvp) -> RiskCurve:
    options = _options(chosen)
    rarest = min(max(0.001, 1 / chosen.replicates), chosen.risk)
    safest = viability.mvp(profile, risk=rarest, **options).adults
    adults = np.geomspace(chosen.threshold, np.clip(safest, 2 * chosen.threshold, 1e18), 80)
    return RiskCurve(adults, viability.extinction_risk(profile, adults, **options))


def _extirpation(profile: Profile, chosen: Mvp, growth_rate: float) -> Extirpation | None:
    adults = profile.abundance or chosen.adults
    if adults <= 1e15:
        # A decline that the mean matrix can just reach may be beyond its varying trajectories.
        with suppress(ProfileError):
            return viability.time_to_extirpation(
                profile,
                adults,
                growth_rate,
                catastrophe=chosen.catastrophe,
                threshold=chosen.threshold,
                seed=chosen.seed,
            )
    return None


def recovery_time(
    profile: Profile, catastrophe: float, seed: int = 1, progress: Progress = None
) -> RecoveryTime:
    """The cutthroat report's test of recovery. The model scales, so any MVP gives the same."""
    room = np.full((1, 5_000), 1_000.0)
    run = project(
        profile, [100], room, [[1_000]], catastrophe=catastrophe, seed=seed, progress=progress
    )
    return RecoveryTime(run.years_to(0.5).item(), run.years_to(0.95).item(), run.p_arrive.item())
