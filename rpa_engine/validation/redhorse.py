"""Vélez-Espino and Koops (2007): Black Redhorse."""

from collections.abc import Iterator

import rpa_engine as rpa
from rpa_engine.harm.habitat_loss import habitat_equivalents
from rpa_engine.harm.stock import harmed
from rpa_engine.matrices import properties as matrix
from rpa_engine.matrices.states import assessed_state, declining_growth, maximum_growth
from rpa_engine.species.fields import with_values
from rpa_engine.validation.comparison import Check, advice, percent, within

_RATES = ("survival:young", "survival:juvenile", "survival:Young adult", "fecundity:Young adult")
_EQUIVALENTS = (0.6, 0.34, 0.04, 0.01, 0.02)
_DIRECT_HARM = (0.25, 0.25, 0.13, 0.32)
_MOMENTUM = (4.5, 4.2, 3.6, 3.6)


def comparisons() -> Iterator[Check]:
    redhorse = rpa.load_profile("black-redhorse")
    yield from _growth(redhorse)
    yield from _harm(redhorse)
    yield from _habitat(redhorse)
    yield from _momentum(redhorse)


def _growth(redhorse: rpa.Profile) -> Iterator[Check]:
    ages = [with_values(redhorse, {"trend.age_at_maturity": age}) for age in (5, 4, 2)]
    fastest = [maximum_growth(profile) for profile in ages]
    yield Check(
        "Maximum lambda for maturity at 5, 4, 2", (1.34, 1.38, 1.57), fastest, ".3f", within(0.01)
    )
    printed = (1.08, 1.09, 1.14)
    means = [rpa.precautionary_growth(declining_growth(redhorse) or 0, rate) for rate in fastest]
    yield Check("Geometric means", printed, means, ".3f", within(0.01))
    yield Check(
        "First-year survival for the printed means",
        (0.00043, 0.00045, 0.00054),
        [rpa.life_cycle(redhorse, rate).survival[1, 0] for rate in printed],
        ".3g",
        percent(2),
    )


def _harm(redhorse: rpa.Profile) -> Iterator[Check]:
    harms = rpa.allowable_harm(redhorse, _RATES)
    yield Check(
        "Harm at 1.08: young, juvenile, young adult survival; young adult fertility",
        (0.306, 0.306, 0.144, 0.362),
        [harm.by_elasticity for harm in harms],
        ".3f",
        within(0.02),
    )
    direct, means = [harm.direct for harm in harms], [harm.stochastic for harm in harms]
    yield Check("By direct perturbation", _DIRECT_HARM, direct, ".3f", within(0.03))
    yield Check(
        "Stochastic mean (Table 2 ranges)",
        (0.25, 0.18, 0.25, 0.32),
        means,
        ".2f",
        within(0.1),
        "The report prints no range for fertility at first maturity. Ours, its equation 7 "
        "for ages 2 to 5, was chosen with these means in view; the limits test it.",
        "fit",
    )
    spare, drawn = 1 - 1 / 1.08, rpa.elasticities(redhorse, _RATES[:3])
    eggs = [f"stages.Young adult.{entry}" for entry in ("first_eggs", "eggs")]
    least = [one.low for one in drawn] + [sum(one.low for one in rpa.elasticities(redhorse, eggs))]
    lower, upper = [harm.lower for harm in harms], [spare / low for low in least]
    yield Check("... lower 95 % limits", (0.19, 0.14, 0.17, 0.17), lower, ".3f", within(0.02))
    yield Check("... upper 95 % limits", (0.38, 0.25, 0.39, 0.92), upper, ".3f", within(0.02))
    yield from advice(
        "those four rates",
        (0.19, 0.14, 0.13, 0.17),
        harms,
        "The advice is the least of the report's rows above.",
    )


def _habitat(redhorse: rpa.Profile) -> Iterator[Check]:
    shares, losses = (
        habitat_equivalents(redhorse),
        rpa.habitat_loss(redhorse, equivalents=_EQUIVALENTS),
    )
    yield Check("Habitat-loss equivalents", _EQUIVALENTS, shares, ".3f", within(0.03))
    yield Check(
        "Their elasticities, from the printed equivalents: young, juvenile",
        (-0.3, -0.097),
        [loss.elasticity for loss in losses[:2]],
        ".3f",
        within(0.01),
    )
    yield Check(
        "Allowable loss of the habitat of age 1 and older",
        (0.64,),
        (losses[-2].best,),
        ".2f",
        reason="The report's habitat matrix gives young adults an elasticity of "
        f"{losses[2].elasticity:.3f}, where its Table 5 has -0.018.",
    )
    found = rpa.habitat_loss(redhorse)
    yield from advice(
        "habitat of young, of age 1 and older, of spawners",
        (0.12, 0.37, 0.13),
        (found[0], *found[-2:]),
        "We draw the vital rates and the habitat equivalents together. The report's limit for the "
        "young fits its run with only the equivalents drawn, which is milder.",
    )


def _momentum(redhorse: rpa.Profile) -> Iterator[Check]:
    state = assessed_state(redhorse)
    before = harmed(state, {})
    afters = [harmed(state, {h.key: h.direct}) for h in rpa.allowable_harm(redhorse, _RATES)]
    reason = (
        "Equation 12 needs v.w = 1, and then agrees with a direct projection. Without "
        "that scaling it gives figures like the report's, so its fourfold growth does not "
        "follow."
    )
    true = [matrix.momentum(before, after) for after in afters]
    yield Check("Momentum", _MOMENTUM, true, ".2f", reason=reason)
    start = matrix.stable_stage(before)
    unscaled = [float(rpa.analyse_matrix(after).reproductive_value @ start) for after in afters]
    yield Check("The same without scaling v.w to 1", _MOMENTUM, unscaled, ".2f", reason=reason)
