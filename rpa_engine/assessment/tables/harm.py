"""The tables of harm. In each, the advised figure comes first."""

from collections.abc import Sequence

from rpa_engine.arguments import require
from rpa_engine.assessment.findings import Findings
from rpa_engine.assessment.tables.cells import (
    PERCENT,
    RATE,
    WHOLE,
    finite,
    harm_decimals,
    rounded_down,
    trend,
    whole_fish,
)
from rpa_engine.harm.advice import COMPUTED
from rpa_engine.harm.chronic import Harm
from rpa_engine.harm.habitat_loss import HabitatLoss
from rpa_engine.harm.periodic import PeriodicHarm
from rpa_engine.harm.runs import rests_on_one_run
from rpa_engine.harm.transient import TransientHarm, removal_span
from rpa_engine.matrices.dynamics import group_sizes
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.species.profile import GROUP_LABELS
from rpa_engine.table import Cell, Table, significant, table

Advised = Harm | HabitatLoss | PeriodicHarm | TransientHarm


def tables(result: Findings, adults: float | None) -> list[Table]:
    return [
        chronic(result),
        _in_fish(result, adults),
        _lasting(
            "Allowable chronic harm to several rates at once",
            result.joint_harm,
            "The same lasting cut in every rate of the set. Separate published limits are shared "
            "out, as the reports direct: using half of one leaves half of another.",
        ),
        _lasting(
            "Allowable chronic harm by stage",
            result.stage_harm,
            "For one stage alone: harm to several must keep within their group's limit too. A "
            "stage that the report does not list takes the published limit of its group."
            + _one_age(result),
        ),
        _habitat_loss(result),
        _transient(result),
        _periodic(result),
        _methods(result),
        _effort(result),
    ]


def chronic(result: Findings) -> Table:
    note = (
        "The lasting cut that one rate can bear, if no other is harmed. Advised is the lesser of "
        "the published limit and our cautious one, which is the least that any of our methods "
        "allows. Do not act on the best estimate: it has no margin. "
    )
    grows = result.harm_growth_rate > 1 + 1e-9
    return _lasting("Allowable chronic harm", result.harm, note * grows + condition(result))


def condition(result: Findings) -> str:
    """What must be true for any of the advice to hold."""
    rate = result.harm_growth_rate
    if rate <= 1 + 1e-9:
        return f"At a growth rate of {rate:.3f}, no harm is allowable."
    if not result.profile.density:
        note = f"The limits hold only while there really are {trend(rate)}."
        if declining := result.profile.trend.declining:
            note += f" In its recorded decline, {trend(declining)}, no harm is allowable."
    elif any(one.by_abundance for one in result.harm):
        note = "Crowding hides harm from the growth rate, so the limit is what could lower adults "
        note += "by a quarter. Any lasting harm lowers them somewhat. In a population that is "
        note += "already declining, no harm is allowable."
    else:
        note = "Bad years alone can lower adults by a quarter, so no further harm is advised."
    if result.given_extirpation:
        note += " These limits are for solved rates. With the rates as given, no harm is allowable."
    return note


def _lasting(title: str, found: Sequence[Harm], note: str) -> Table:
    return _advice(title, [("Rate", "")], [([one.label], one, one.best) for one in found], note)


def _advice(
    title: str,
    leading: list[tuple[str, str]],
    found: Sequence[tuple[list[Cell], Advised, float | None]],
    note: str,
) -> Table:
    """Each row is its leading cells, its advice and its best estimate."""
    decimals = harm_decimals(one.advised for _, one, _ in found)
    share, limits = f".{decimals}%", [one.published or 0 for _, one, _ in found]
    printed = int(decimals or any(rounded_down(x, 1) != rounded_down(x, 0) for x in limits))
    columns = [
        *leading,
        ("Advised", share),
        ("Source", ""),
        ("Assumes", ""),
        ("Published", f".{printed}%"),
        *((name, share) for name in ("Cautious", "Best estimate")),
    ]
    rows = (
        [
            *cells,
            rounded_down(one.advised, decimals),
            one.source,
            assumes(one),
            one.published and rounded_down(one.published, printed),
            rounded_down(one.cautious, decimals),
            best and rounded_down(best, decimals),
        ]
        for cells, one, best in found
    )
    return table(title, columns, rows, note)


def assumes(one: Advised) -> str:
    """The growth rate behind an advised figure, or else the loss of adults that it accepts."""
    return "25 % fewer adults" if one.growth_rate is None else f"Growth rate {one.growth_rate:.2f}"


def _in_fish(result: Findings, adults: float | None) -> Table:
    """Table 4 of Young and Koops (2013): a share removed, times the fish that there are."""
    whose = "" if adults or result.profile.abundance else " (a minimum viable population)"
    adults = result.adults_now if adults is None else adults
    require("adults", adults, 0, float("inf"))
    sizes, rows = group_sizes(at_growth_rate(result.profile, 1.0)), []
    once = {(one.key, one.drop): one.advised for one in result.transient_harm}
    drops, years = sorted({drop for _, drop in once}), removal_span(result.profile)
    spare = 1 - result.mvp.threshold / max(adults, result.mvp.threshold)
    for one in result.harm if adults < 1e15 else ():
        if (group := one.key.removeprefix("survival:")) in GROUP_LABELS:
            fish, shares = adults * sizes[group], [once.get((one.key, drop)) for drop in drops]
            yearly, *single = (
                share and whole_fish(fish * min(share, spare)) for share in (one.advised, *shares)
            )
            basis = [one.source, assumes(one)]
            if spare < one.advised:
                basis = [COMPUTED, f"{result.mvp.threshold:,g} adults left"]
            there = adults if group == "adult" else significant(fish)
            rows.append([GROUP_LABELS[group], yearly, *basis, *single, there])
    columns = [("Group", ""), ("Advised each year", WHOLE), ("Source", ""), ("Assumes", "")]
    columns += [(f"Or once, fall {drop:g}", WHOLE) for drop in drops]
    note = (
        f"For {adults:,.0f} adults{whose} and the younger fish that go with them. Each figure is "
        "the whole allowance: it holds only if no other group is harmed, and shrinks with the "
        f"population. 'Once' is one removal in {years} years, for that fall in the growth rate. "
        f"{condition(result)}"
    )
    if adults < result.target:
        note += (
            " These are fewer adults than a viable population, and any harm delays recovery. No "
            f"share is advised that would leave fewer than {result.mvp.threshold:,g} of them."
        )
    return table("Allowable harm in numbers of fish", [*columns, ("Fish there", WHOLE)], rows, note)


def _habitat_loss(result: Findings) -> Table:
    found = result.habitat_loss
    advice = _advice(
        "Allowable habitat loss",
        [("Habitat of", "")],
        [([one.label], one, one.best) for one in found],
        "Losing a share of a habitat lowers its users' survival by that share times the "
        "equivalent. Losing spawning habitat also lowers fecundity.",
    )
    columns = [*zip(advice.columns, advice.formats, strict=True), ("Equivalent", RATE)]
    rows = ([*row, *one[1:3]] for row, one in zip(advice.rows, found, strict=True))
    return table(advice.title, [*columns, ("Elasticity", RATE)], rows, advice.note)


def _transient(result: Findings) -> Table:
    found, years = result.transient_harm, removal_span(result.profile)
    one_run = rests_on_one_run(result.profile)
    return _advice(
        "Allowable one-time removal",
        [("Rate", ""), ("Fall in growth rate", ".2f")],
        [([one.label, one.drop], one, None if one_run else one.removal) for one in found],
        f"The share of a group whose removal, once in {years} years, lowers mean growth "
        "over those years by that much. The advice never turns growth into decline, and keeps "
        f"within that for periodic harm.{_one_run(result)}",
    )


def _periodic(result: Findings) -> Table:
    what = "leaves adults a quarter below capacity" if result.profile.density else "cancels growth"
    found, one_run = result.periodic_harm, rests_on_one_run(result.profile)
    return _advice(
        "Allowable periodic harm",
        [("Rate", ""), ("Once in (years)", WHOLE)],
        [([one.label, one.every], one, None if one_run else one.harm) for one in found],
        f"The share killed at each interval that {what}. Where a report gives only a yearly "
        f"limit, no more is advised than that limit saved up.{_one_run(result)}",
    )


def _one_run(result: Findings) -> str:
    if not rests_on_one_run(result.profile):
        return ""
    return (
        " Most of these fish spawn once, so one year's loss can empty a run: no more is advised "
        "than a quarter, or the yearly limit if that is more. No best estimate is shown, because "
        "it is a mean over years, which hides that loss."
    )


def _one_age(result: Findings) -> str:
    if not rests_on_one_run(result.profile):
        return ""
    return (
        " Most of these fish spawn once, and the best estimate counts the loss of a rare age of "
        "return as harmless. So no stage is advised more than a quarter, or the limit for its "
        "group or for all spawners if that is more."
    )


def _methods(result: Findings) -> Table:
    found = (*result.harm, *result.stage_harm) if result.harm_growth_rate > 1 + 1e-9 else ()
    decimals = harm_decimals(one.advised for one in found)
    share = f".{decimals}%"
    headings = ("Advised", "By abundance", "By elasticity", "Direct", "Mean of draws", "95 % limit")
    rows = (
        [
            one.label,
            rounded_down(one.advised, decimals),
            *(x and rounded_down(x, decimals) for x in (one.by_abundance, *one[2:6])),
            one.momentum,
            rounded_down(min(one.with_momentum, one.advised), decimals),
        ]
        for one in found
    )
    return table(
        "Chronic harm by each method",
        [
            ("Rate", ""),
            *((n, share) for n in headings),
            ("Momentum", ".2f"),
            ("With no dip", share),
        ],
        rows,
        f"From elasticity on, each is the cut that takes growth from {result.harm_growth_rate:.3f} "
        "to 1; 100 % means that even total loss is borne. As in the reports, a group's 95 % limit "
        "adds up those of its stages. Momentum below 1 means that numbers dip first, and the last "
        "column is the advised cut that avoids a dip.",
    )


def _effort(result: Findings) -> Table:
    headings = ("Cautious", "Best estimate", "By elasticity", "Mean of draws", "95 % limit")
    rows = (
        (one.label, (one.cautious, one.direct, one.by_elasticity, one.stochastic, one.upper))
        for one in result.effort
    )
    return table(
        "Effort needed to stop a decline",
        [("Rate", ""), *((name, PERCENT) for name in headings)],
        ([label, *(finite(rise, "not enough") for rise in rises)] for label, rises in rows),
        f"The rise in one rate that takes growth from {result.growth_rates.get('declining', 1):.3f}"
        " to 1. 'Not enough' means that no possible rise in that rate alone would do it.",
    )
