"""An assessment as plain titled tables, headline results first."""

import math
from collections.abc import Iterable

from rpa_engine.assessment.assess import Assessment
from rpa_engine.harm.chronic import Harm
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.dynamics import stressor_targets
from rpa_engine.matrices.elasticity import Elasticity
from rpa_engine.species.habitat import minimum_habitat
from rpa_engine.species.profile import GROUP_LABELS, Profile
from rpa_engine.stochastic.viability import Mvp, published_mvp, unit_risk
from rpa_engine.table import Cell, Table, table

_WHOLE, _PERCENT, _RATE = ",.0f", ".1%", ".3f"
_STATES = {
    "declining": "Declining",
    "stable": "Stable",
    "assessed": "As assessed",
    "maximum": "Maximum",
}


def tables(result: Assessment) -> tuple[Table, ...]:
    found = (
        mvp_table(result.profile, result.mvp, result.mvps),
        _recovery(result),
        _harm("Allowable chronic harm", result.harm, result),
        _elasticities("Elasticity of population growth", result.elasticities, result),
        _growth(result),
        _life_cycle(result),
        _elasticities("Elasticity by stage", result.stage_elasticities, result),
        _abundance(result),
        _harm("Allowable chronic harm by stage", result.stage_harm, result),
        _transient(result),
        _periodic(result),
        _habitat_loss(result),
        _effort(result),
        _risk(result),
        _fits(result),
        _extirpation(result),
        _unit(result),
        table(
            "Assumptions",
            [("Assumption", "")],
            [[line] for line in result.profile.assumptions],
            f"Source: {result.profile.citation}" if result.profile.citation else "",
        ),
    )
    return tuple(one for one in found if one.rows)


def _finite(value: float, otherwise: str) -> Cell:
    return value if math.isfinite(value) else otherwise


def mvp_table(profile: Profile, chosen: Mvp, mvps: tuple[Mvp, ...]) -> Table:
    rows, heading = [], "Habitat"
    for one in mvps:
        if need := minimum_habitat(profile, one.adults):
            heading = "Stream (km)" if need.unit == "km" else "Habitat (ha)"
        printed = published_mvp(
            profile, catastrophe=one.catastrophe, risk=one.risk, threshold=one.threshold
        )
        sizes = [_finite(size, "unbounded") for size in (one.adults, one.low, one.high)]
        habitat = _finite(need.amount, "unbounded") if need else None
        rows.append([one.catastrophe, one.risk, *sizes, habitat, printed])
    which = f" The target used is for {chosen.catastrophe:.1%} and a risk of {chosen.risk:.2%}."
    return table(
        "Minimum viable population",
        [
            ("Catastrophes a generation", _PERCENT),
            ("Risk", ".2%"),
            *((name, _WHOLE) for name in ("Adults", "95 % from", "95 % to")),
            (heading, ",.1f"),
            ("Published adults", _WHOLE),
        ],
        rows,
        f"Risk is the chance of falling below {chosen.threshold:,g} adults within {chosen.years} "
        f"years. The interval is the sampling error of {chosen.replicates:,} replicates (seed "
        f"{chosen.seed}), not doubt about the model.{which if len(mvps) > 1 else ''}",
    )


def _recovery(result: Assessment) -> Table:
    median, slow, chance = result.recovery
    case = "" if result.profile.density else " This is a best case, at maximum growth."
    return table(
        "Recovery time",
        [("Median years", _WHOLE), ("95th percentile", _WHOLE), ("Within 100 years", _PERCENT)],
        [[_finite(median, "over 100"), _finite(slow, "over 100"), chance]],
        "From a tenth of the minimum viable population to all of it, with habitat for no more and "
        f"catastrophes in {result.mvp.catastrophe:.0%} of generations.{case}",
    )


def _growth(result: Assessment) -> Table:
    by_state = result.elasticities_by_state
    rows: list[list[Cell]] = [["Growth rate (lambda)", *result.growth_rates.values()]]
    rows += [
        [f"Elasticity: {row[0].label.lower()}", *(one.value for one in row)]
        for row in zip(*by_state.values(), strict=True)
    ]
    columns = [("Quantity", ""), *((_STATES[name], _RATE) for name in by_state)]
    note = "A growth rate of 1.1 is 10 % more fish each year. Harm is judged 'as assessed'."
    return table("Population growth", columns, rows, note)


def _life_cycle(result: Assessment) -> Table:
    cycle = result.life_cycle
    value = matrix.reproductive_value(cycle.matrix)
    damping = "infinite" if math.isinf(result.damping_ratio) else f"{result.damping_ratio:.2f}"
    return table(
        "Life cycle of a stable population",
        [
            *((name, "") for name in ("Stage", "Group")),
            ("Survival", ".3g"),
            ("Fertility", ",.2f"),
            ("Share of fish", ".3%"),
            ("Reproductive value", ",.1f"),
        ],
        zip(
            cycle.stages,
            (GROUP_LABELS[group] for group in cycle.groups),
            cycle.survival.sum(axis=0),
            cycle.fertility.sum(axis=0),
            matrix.stable_stage(cycle.matrix),
            value / value[0],
            strict=True,
        ),
        f"Generation time is {result.generation_time:.2f} years, and the damping ratio {damping}. "
        f"The census is {result.profile.census}.",
    )


def _elasticities(title: str, found: Iterable[Elasticity], result: Assessment) -> Table:
    source = "parameter ranges" if result.profile.ranges else "year-to-year variation"
    headings = ("Elasticity", "Mean of draws", "95 % from", "95 % to")
    return table(
        title,
        [("Rate", ""), *((name, _RATE) for name in headings)],
        (one[1:] for one in found),
        f"The % change in the growth rate, {result.harm_growth_rate:.3f}, for a 1 % change in each "
        f"rate. Draws are from the profile's {source}.",
    )


def _abundance(result: Assessment) -> Table:
    cases = result.abundance_elasticities
    headings = ["All limiting" if name == "none" else f"Surplus {name}" for name in cases]
    labels = stressor_targets(result.profile) if cases else {}
    return table(
        "Elasticity of adult numbers",
        [("Rate", ""), *((name, _RATE) for name in headings)],
        ([name, *(case[key] for case in cases.values())] for key, name in labels.items()),
        "The % change in adults at equilibrium for a 1 % change in each rate. A surplus is ten "
        "times the habitat that the group needs.",
    )


def _harm(title: str, found: Iterable[Harm], result: Assessment) -> Table:
    rate = result.harm_growth_rate
    headings = ("Allowable", "By elasticity", "Direct", "Mean of draws", "Cautious")
    note = (
        f"The lasting cut in one rate that takes growth from {rate:.3f} to 1. Allowable is the "
        "least of the four methods; 100 % means that even total loss is borne. Momentum below 1 "
        "means that numbers dip first, and the last column is the cut that avoids a dip. "
        "These limits hold only while the population really grows at that rate."
    )
    if result.profile.density:
        note += " Any lasting harm also lowers its equilibrium: see the table of periodic harm."
    return table(
        title,
        [
            ("Rate", ""),
            *((name, _PERCENT) for name in headings),
            ("Momentum", ".2f"),
            ("With no dip", _PERCENT),
        ],
        ((one.label, one.allowable, *one[2:7], one.with_momentum) for one in found),
        note if rate > 1 + 1e-9 else f"At a growth rate of {rate:.3f}, no harm is allowable.",
    )


def _transient(result: Assessment) -> Table:
    return table(
        "Allowable one-time removal",
        [
            ("Rate", ""),
            ("Once in (years)", _WHOLE),
            ("Fall in growth rate", ".2f"),
            ("Removal", _PERCENT),
            ("Cautious", _PERCENT),
        ],
        (one[1:] for one in result.transient_harm),
        "The share of a group whose removal lowers mean growth over the period by that much.",
    )


def _periodic(result: Assessment) -> Table:
    intervals = sorted({one.every for one in result.periodic_harm})
    rows: dict[str, list[Cell]] = {}
    for one in result.periodic_harm:
        rows.setdefault(one.label, []).append(one.harm)
        if one.lower is not None:
            rows.setdefault(f"{one.label}, cautious", []).append(one.lower)
    headings = ("Every year" if years == 1 else f"Every {years} years" for years in intervals)
    return table(
        "Allowable periodic harm",
        [("Rate", ""), *((name, _PERCENT) for name in headings)],
        ([name, *harms] for name, harms in rows.items()),
        "The share killed that leaves adults 25 % below capacity after a century without "
        "catastrophes: on average, and (cautious) in the worst 2.5 % of replicates."
        if result.profile.density
        else f"The share killed that takes growth from {result.harm_growth_rate:.3f} to 1.",
    )


def _habitat_loss(result: Assessment) -> Table:
    return table(
        "Allowable habitat loss",
        [
            ("Habitat of", ""),
            *((name, _RATE) for name in ("Equivalent", "Elasticity")),
            *((name, _PERCENT) for name in ("Allowable", "Cautious")),
        ],
        result.habitat_loss,
        "Losing a share of a habitat lowers its users' survival by that share times the "
        "equivalent. Losing spawning habitat also lowers fecundity.",
    )


def _effort(result: Assessment) -> Table:
    declining = result.growth_rates.get("declining", 1)
    headings = ("By elasticity", "Direct", "Mean of draws", "Cautious")
    return table(
        "Effort needed to stop a decline",
        [("Rate", ""), *((name, _PERCENT) for name in headings)],
        ([one.label, *(_finite(x, "not enough") for x in one[2:])] for one in result.effort),
        f"The rise in one rate that takes growth from {declining:.3f} "
        "to 1. 'Not enough' means that no possible rise in that rate alone would do it.",
    )


def _risk(result: Assessment) -> Table:
    curve = result.risk_curve
    picked = range(7, len(curve.adults), 8)
    return table(
        "Extinction risk against abundance",
        [("Adults", _WHOLE), ("Risk in 100 years", ".2%")],
        ([curve.adults[i], curve.risk[i]] for i in picked),
        f"For a stable population, with catastrophes in {result.mvp.catastrophe:.0%} of "
        "generations.",
    )


def _fits(result: Assessment) -> Table:
    risk, rows = result.mvp.risk, list[list[Cell]]()
    if logistic := result.risk_curve.logistic():
        rows.append(["logit(risk) = a + b log10(adults)", *logistic, logistic.adults(risk), risk])
    if power := result.risk_curve.power_law():
        best = power.cost_benefit_point()
        rows.append(["risk = a x adults^b", *power, power.adults(risk), risk])
        rows.append(["The same, at its cost-benefit point", *power, best, power.risk(best)])
    return table(
        "Fitted risk curves",
        [("Form", ""), ("a", ".4g"), ("b", _RATE), ("Adults", _WHOLE), ("Risk", ".2%")],
        rows,
        "For comparison with reports that read their targets from a fitted curve.",
    )


def _extirpation(result: Assessment) -> Table:
    rows = []
    if result.extirpation:
        start = result.profile.abundance or result.mvp.adults
        years = (_finite(time, "over 250") for time in result.extirpation)
        rows.append([start, result.growth_rates["declining"], *years])
    headings = ("Median years", "95 % from", "95 % to")
    return table(
        "Time to extirpation in decline",
        [("Adults now", _WHOLE), ("Growth rate", _RATE), *((name, _WHOLE) for name in headings)],
        rows,
        f"Years until fewer than {result.mvp.threshold:,g} adults are left, with catastrophes, if "
        "nothing slows the decline.",
    )


def _unit(result: Assessment) -> Table:
    risk, correlations = result.mvp.risk, (0.0, 0.25, 0.5, 0.75)
    return table(
        "Risk to a unit of several populations",
        [("Populations", _WHOLE), *((f"Correlation {rho:g}", ".4%") for rho in correlations)],
        ([n, *(unit_risk([risk] * n, rho) for rho in correlations)] for n in (1, 2, 3, 5, 10)),
        "The chance of losing all of them in 100 years, if each is a minimum viable population.",
    )
