"""The whole recovery potential assessment of a species."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from rpa_engine.arguments import Progress, part, report
from rpa_engine.assessment import targets
from rpa_engine.assessment.findings import Findings
from rpa_engine.assessment.mvp_range import mvp_range
from rpa_engine.assessment.tables import Enquiry, topics
from rpa_engine.harm.abundance import Case
from rpa_engine.harm.advice import require_known_rates
from rpa_engine.harm.chronic import chronic
from rpa_engine.harm.cuts import Cuts, alone
from rpa_engine.harm.effort import effort
from rpa_engine.harm.habitat_loss import losses
from rpa_engine.harm.periodic import INTERVALS, periodic, periodic_cases
from rpa_engine.harm.stock import Stock
from rpa_engine.harm.transient import removal_span, transient
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices import rate_keys
from rpa_engine.matrices.elasticity import Perturbation, abundance_elasticities
from rpa_engine.matrices.solved import solved_rates
from rpa_engine.matrices.states import has_maximum, life_cycle, states
from rpa_engine.matrices.targets import stressor_targets
from rpa_engine.provenance import is_illustrative, original, printed_results, published
from rpa_engine.species.checks import check_profile
from rpa_engine.species.habitat import minimum_habitat
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import simulation, viability
from rpa_engine.table import Table

_DROPS = (0.01, 0.05)


class Assessment(Findings):
    """The results of ``assess``. Print it, show it in a notebook, or list its ``tables()``.

    What does not apply to the species is empty.

    Attributes
    ----------
    life_cycle, generation_time, damping_ratio : Of the matrix when the population is stable.
    growth_rates : Lambda when ``declining``, ``stable``, ``assessed`` and at its ``maximum``.
    harm_growth_rate : The assessed one, at which harm and elasticities are judged.
    given_growth_rate, given_extirpation : What the rates do as they were given.
    solved, solved_for_harm : The rates that were changed, for stability and for judging harm.
    elasticities, stage_elasticities, elasticities_by_state : By group, stage and growth rate.
    abundance_elasticities : Of adult numbers, by the group with surplus habitat, or ``none``.
    harm, stage_harm, joint_harm, transient_harm, periodic_harm, habitat_loss : Act on ``advised``.
    effort : The rise in each rate that stops a decline.
    mvp, mvps, habitat : The MVP at these settings and at the reports' usual ones; its habitat.
    published_mvp, target, target_habitat : The report's MVP, the one to aim at, and its habitat.
    mvps_by_share : The MVP for each mix of life-history types.
    illustrative, mvp_range : Whether its numbers are borrowed, and how far that moves the MVP.
    truly_stable : The MVP with no growth, where a report's "stable" population grows.
    risk_curve : ``adults`` and ``risk``, with the fits ``power_law()`` and ``logistic()``.
    recovery, published_recovery : Years from a tenth of the MVP to the MVP; the report's range.
    extirpation : The years that a declining population has left.
    """

    def tables(
        self,
        *,
        adults: float | None = None,
        harms: Mapping[str, float] | None = None,
        counts: Sequence[tuple[float, float]] = (),
    ) -> tuple[Table, ...]:
        """Every table, headline results first.

        ``adults`` is the population for harm in numbers of fish. ``harms``, the share by which an
        activity would cut each rate, and ``counts``, pairs of a year and a count, add tables.
        """
        found = topics(self, Enquiry(adults, tuple((harms or {}).items()), tuple(counts)))
        return tuple(table for tables in found.values() for table in tables)

    def __repr__(self) -> str:
        return f"<Assessment of {self.profile.title}: MVP {self.target:,.0f} adults>"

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
    published_first: bool = True,
    progress: Progress = None,
) -> Assessment:
    """How many adults are enough, how long recovery takes, and how much harm can be borne.

    Parameters
    ----------
    profile : The species.
    catastrophe, risk, threshold, replicates, seed, progress : As for ``mvp``.
    published_first : Take the published MVP as the target, where there is one.

    Returns
    -------
    An ``Assessment``. The last few are kept, so asking again costs nothing.

    References
    ----------
    The analyses of the four reports that the shipped profiles cite.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> result = rpa.assess(rpa.load_profile("athabasca-rainbow"), replicates=2000)
    >>> result.target, result.harm[0].label, result.harm[0].advised
    (270425.0, 'Fecundity', 0.23)
    """
    profile = check_profile(profile)
    require_known_rates(profile)
    settings: dict[str, Any] = {
        "catastrophe": profile.catastrophes.per_generation if catastrophe is None else catastrophe,
        "risk": risk,
        "threshold": profile.threshold if threshold is None else threshold,
        "replicates": replicates,
        "seed": seed,
    }
    if not (kept := _shelf(profile, published_first, **settings)):
        viable = _viability(profile, published_first, settings, part(progress, 0, 0.6))
        kept.append(Assessment(**viable, **_matrix(profile, seed, part(progress, 0.6, 1))))
    report(progress, 1.0)
    return kept[0]


@lru_cache(maxsize=8)
def _shelf(profile: Profile, published_first: bool, **settings: float) -> list[Assessment]:
    """Where a finished assessment is kept. The progress callback must not be part of the key."""
    return []


def _viability(
    profile: Profile, published_first: bool, settings: dict[str, Any], progress: Progress
) -> dict[str, Any]:
    mvps = targets.mvp_grid(profile, settings, part(progress, 0, 0.6))
    chosen = viability.mvp(profile, **settings)
    target, given = targets.target(profile, chosen, published_first), chosen.given_growth_rate
    adults = profile.abundance or target
    found = {
        "profile": profile,
        "illustrative": is_illustrative(profile),
        "mvp": chosen,
        "mvp_range": mvp_range(profile, chosen, part(progress, 0.6, 0.75)),
        "habitat": minimum_habitat(profile, chosen.adults),
        "published_mvp": targets.printed_mvp(profile, chosen),
        "published_first": published_first,
        "published_recovery": printed_results(profile).recovery_years,
        "target": target,
        "target_habitat": minimum_habitat(profile, target),
        "mvps_by_share": targets.mvps_by_share(profile, chosen),
        "truly_stable": targets.truly_stable(profile, chosen),
        "mvps": mvps,
        "risk_curve": targets.risk_curve(profile, chosen),
        "given_growth_rate": given,
        "solved": solved_rates(profile, simulation.stable(profile)),
        "extirpation": None,
        "given_extirpation": None,
    }
    # A report's printed survival is only where solving starts, and says nothing of a decline.
    if given < 1 - 1e-6 and original(profile) is None:
        found["given_extirpation"] = targets.extirpation(profile, adults, chosen, None)
    report(progress, 0.75)
    if declining := states(profile).get("declining"):
        found["extirpation"] = (
            found["given_extirpation"]
            if declining.profile == profile
            else targets.extirpation(profile, adults, chosen, declining.growth_rate)
        )
    report(progress, 0.9)
    return found | {"recovery": targets.recovery_time(profile, chosen.catastrophe, chosen.seed)}


def _matrix(profile: Profile, seed: int, progress: Progress) -> dict[str, Any]:
    conditions = states(profile)
    if not has_maximum(profile):
        del conditions["maximum"]
    stock = Stock(conditions["assessed"], seed, profile)
    perturbations = {stock.state: stock.perturbation}
    for index, state in enumerate(conditions.values()):
        report(progress, 0.3 * index / len(conditions))
        perturbations[state] = perturbations.get(state) or Perturbation(state, seed)
    by_state = {
        name: tuple(map(perturbations[state].elasticity, rate_keys.group_keys(profile)))
        for name, state in conditions.items()
    }
    mix = ["growth.share"] if profile.growth and profile.growth.others else []
    declining, cycle = conditions.get("declining"), life_cycle(profile)
    return _harm(stock, part(progress, 0.3, 1)) | {
        "life_cycle": cycle,
        "generation_time": cycle.generation_time,
        "damping_ratio": matrix.damping_ratio(cycle.matrix),
        "growth_rates": {name: state.growth_rate for name, state in conditions.items()},
        "harm_growth_rate": stock.growth_rate,
        "solved_for_harm": solved_rates(profile, stock.profile),
        "elasticities": by_state["assessed"],
        "stage_elasticities": tuple(map(stock.elasticity, rate_keys.stage_keys(profile) + mix)),
        "elasticities_by_state": by_state,
        "abundance_elasticities": _abundance_elasticities(profile),
        "effort": tuple(
            effort(perturbations[declining], key)
            for key in rate_keys.harm_keys(profile)
            if declining
        ),
    }


def _harm(stock: Stock, progress: Progress) -> dict[str, Any]:
    profile = stock.species
    lasting = {
        "harm": [alone(key) for key in (*rate_keys.harm_keys(profile), "survival:all")],
        "stage_harm": [alone(key) for key in rate_keys.stage_keys(profile)],
        "joint_harm": _usual_sets(profile),
    }
    every_set = [cuts for sets in lasting.values() for cuts in sets]
    repeated = periodic_cases(profile, (*INTERVALS, removal_span(profile)))
    stock.simulate([*map(Case, every_set), *repeated], part(progress, 0, 0.6))
    rows = {}
    for index, cuts in enumerate(every_set):
        report(progress, 0.6 + 0.3 * index / len(every_set))
        rows[cuts] = chronic(stock, cuts)
    drops = [drop for drop in _DROPS if drop < stock.growth_rate]
    return {name: tuple(rows[cuts] for cuts in sets) for name, sets in lasting.items()} | {
        "transient_harm": tuple(row for drop in drops for row in transient(stock, drop)),
        "periodic_harm": periodic(stock, INTERVALS),
        "habitat_loss": losses(stock),
    }


def _usual_sets(profile: Profile) -> list[Cuts]:
    """Rates that one activity tends to harm together, and the sets that the report advises on."""
    keys = rate_keys.survival_keys(profile)
    sets = [("fecundity:all", "survival:young"), tuple(keys[:2]), tuple(keys[1:])]
    sets += [row.rates for row in published(profile).harms]
    rates = (one for one in sets if len(one) > 1 and not any("habitat:" in key for key in one))
    return [
        tuple((key, 1.0) for key in one) for one in dict.fromkeys(rates) if set(one) != set(keys)
    ]


def _abundance_elasticities(profile: Profile) -> dict[str, dict[str, float]]:
    if not (profile.density and has_maximum(profile)):
        return {}
    limited = [g for g in profile.groups if f"capacity:{g}" in stressor_targets(profile)]
    surplus = {group: abundance_elasticities(profile, group) for group in limited}
    return {"none": abundance_elasticities(profile)} | (surplus if len(limited) > 1 else {})
