"""The tables of the life cycle, and of what its growth depends on."""

import math
from collections.abc import Iterable, Sequence

from rpa_engine.assessment.findings import Findings
from rpa_engine.assessment.tables.cells import RATE, trend
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.elasticity import Elasticity
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.solved import SolvedRate, solved_rates
from rpa_engine.matrices.states import given_growth_rate
from rpa_engine.matrices.targets import stressor_targets
from rpa_engine.species.profile import GROUP_LABELS, Profile
from rpa_engine.table import Cell, Table, table

_STATES = {
    "declining": "Declining",
    "stable": "Stable",
    "assessed": "As assessed",
    "maximum": "Maximum",
}


def tables(result: Findings) -> list[Table]:
    return [
        _growth(result),
        solved_table(result.profile, result.solved, result.solved_for_harm),
        _life_cycle(result),
        _elasticities("Elasticity of population growth", result.elasticities, result),
        _elasticities("Elasticity by stage", result.stage_elasticities, result),
        _abundance(result),
    ]


def solved_table(
    profile: Profile, stable: Sequence[SolvedRate], for_harm: Sequence[SolvedRate] = ()
) -> Table:
    given, average = given_growth_rate(profile), solved_rates(profile, at_growth_rate(profile, 1))
    average = () if average == tuple(stable) else average
    solved = [{one.key: one.solved for one in rates} for rates in (stable, average, for_harm)]
    rates = {one.key: one for one in (*stable, *average, *for_harm)}
    headings = ("As given", "For a stable population", "In average years", "When judging harm")
    note = (
        f"The rates as given have a growth rate of {given:.3f}: {trend(given)}. These were changed "
        "to meet each growth rate that the results assume, and no others."
    )
    if average:
        note += (
            " The minimum viable population is stable through good and bad years; the life cycle "
            "and its elasticities are for average years."
        )
    return table(
        "Rates that were solved",
        [("Rate", ""), *((name, ".3g") for name in headings)],
        (
            [one.label, one.given, solved[0].get(key, one.given), *(s.get(key) for s in solved[1:])]
            for key, one in rates.items()
        ),
        note,
    )


def _growth(result: Findings) -> Table:
    by_state = result.elasticities_by_state
    rows: list[list[Cell]] = [["Growth rate (lambda)", *result.growth_rates.values()]]
    rows += [
        [f"Elasticity: {row[0].label.lower()}", *(one.value for one in row)]
        for row in zip(*by_state.values(), strict=True)
    ]
    columns = [("Quantity", ""), *((_STATES[name], RATE) for name in by_state)]
    note = "A growth rate of 1.1 is 10 % more fish each year. Harm is judged 'as assessed'."
    return table("Population growth", columns, rows, note)


def _life_cycle(result: Findings) -> Table:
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


def _elasticities(title: str, found: Iterable[Elasticity], result: Findings) -> Table:
    source = "parameter ranges" if result.profile.ranges else "year-to-year variation"
    headings = ("Mean of draws", "95 % from", "95 % to")
    return table(
        title,
        [("Rate", ""), ("Elasticity", RATE), *((name, ".2f") for name in headings)],
        (one[1:] for one in found),
        f"The % change in the growth rate, {result.harm_growth_rate:.3f}, for a 1 % change in each "
        f"rate. Draws are from the profile's {source}.",
    )


def _abundance(result: Findings) -> Table:
    cases = result.abundance_elasticities
    headings = ["All limiting" if name == "none" else f"Surplus {name}" for name in cases]
    labels = stressor_targets(result.profile) if cases else {}
    return table(
        "Elasticity of adult numbers",
        [("Rate", ""), *((name, RATE) for name in headings)],
        ([name, *(case[key] for case in cases.values())] for key, name in labels.items()),
        "The % change in adults at equilibrium for a 1 % change in each rate. A surplus is ten "
        "times the habitat that the group needs.",
    )
