"""A species' assessment in words and tables, for the window and the summary alike."""

from contextlib import suppress

import rpa_engine
from joe_desktop.model.settings import AssessmentSettings
from joe_desktop.wording.species import mvp_range
from joe_desktop.wording.translation import tr
from rpa_engine import Assessment, HabitatNeed, Table
from rpa_engine.assessment.tables import Enquiry, topics
from rpa_engine.assessment.tables.cells import harm_decimals, rounded_down
from rpa_engine.table import significant

ASKED = ("planned", "counts")
"""The topics that answer the user's own figures."""


def harm_rates(assessment: Assessment) -> dict[str, str]:
    """The name of every rate that a harm can be planned for, by key: groups, then stages."""
    return {harm.key: harm.label for harm in (*assessment.harm, *assessment.stage_harm)}


def assessment_tables(
    assessment: Assessment, asked: AssessmentSettings
) -> dict[str, tuple[Table, ...]]:
    """By topic. A harm that was planned for a rate of another species is left out."""
    rates = harm_rates(assessment)
    counts: tuple[tuple[float, float], ...] = ()
    harms = tuple((key, harm) for key, harm in asked.harms if key in rates)
    with suppress(ValueError):  # the window takes no such series, but a file might hold one
        rpa_engine.growth_from_counts([n for _, n in asked.counts], [y for y, _ in asked.counts])
        counts = asked.counts
    return topics(assessment, Enquiry(asked.adults, harms, counts))


def topic_titles() -> dict[str, str]:
    return {
        "planned": tr("Judge a planned harm"),
        "counts": tr("Growth from your counts"),
        "harm": tr("How much harm it can bear"),
        "viability": tr("How many are enough"),
        "biology": tr("Life cycle and growth"),
        "assumptions": tr("Assumptions and source"),
    }


def target_line(assessment: Assessment) -> str:
    """The target, where it comes from, and the habitat that it needs."""
    if assessment.target == assessment.published_mvp:
        text = tr("{species}: a viable population is {adults:,.0f} adults, as published.")
    elif assessment.published_mvp:
        text = tr(
            "{species}: the published viable population is {published:,.0f} adults, but this "
            "workshop aims at the computed {adults:,.0f}."
        )
    else:
        text = tr("{species}: a viable population is about {adults:,.0f} adults, by simulation.")
    line = text.format(
        species=assessment.profile.title,
        adults=assessment.target,
        published=assessment.published_mvp,
    )
    if need := assessment.target_habitat:
        habitat = tr("They and their young need {habitat}.").format(habitat=habitat_text(need))
        line = f"{line} {habitat}"
    return f"{line} {mvp_range(assessment.mvp_range)}".strip()


def habitat_text(need: HabitatNeed) -> str:
    amount = significant(need.amount, 3)
    text = tr("{amount} km of stream") if need.unit == "km" else tr("{amount} ha")
    return text.format(amount=f"{amount:,.0f}" if amount >= 100 else f"{amount:g}")


def caution_lines(tables: dict[str, tuple[Table, ...]]) -> list[str]:
    return [str(cells[0]) for table in tables["cautions"] for cells in table.rows]


def advised_harms(assessment: Assessment) -> list[str]:
    """Each group's advised harm, rounded down as in the tables."""
    shares = [harm.advised for harm in assessment.harm]
    decimals = harm_decimals(shares)
    return [f"{100 * rounded_down(share, decimals):.{decimals}f} %" for share in shares]


def harm_condition(assessment: Assessment) -> str:
    """What must be true for the advised harm to hold."""
    rate = assessment.harm_growth_rate
    if rate <= 1 + 1e-9:
        return tr("No harm is allowable, because the population is not growing.")
    if not any(harm.advised for harm in assessment.harm):
        return tr("No harm is advised: bad years alone can lower adults by a quarter.")
    if assessment.given_extirpation:
        return tr("Only with the solved rates. The rates as given decline, and can bear none.")
    if assessment.profile.density_dependent:
        return tr("This much could leave a quarter fewer adults. In decline, it can bear none.")
    text = tr("Only if the population grows by {percent:g} % a year. In decline, it can bear none.")
    if declining := assessment.profile.trend.declining:
        text = tr(
            "Only if the population grows by {percent:g} % a year. In its recorded decline of "
            "{decline:g} % a year, it can bear none."
        )
    return text.format(
        percent=round(100 * (rate - 1), 1), decline=round(100 * (1 - (declining or 1)), 1)
    )
