"""Words about a species: its stages, where it comes from, and what its rates do as given."""

import math
import re
from collections.abc import Mapping

import rpa_engine
from joe_desktop.model import Project
from joe_desktop.model.edits.species import rate_names
from joe_desktop.wording.figures import number
from joe_desktop.wording.notices.recovery import SENTENCES
from joe_desktop.wording.translation import plural, tr
from rpa_engine import Profile, ProfileError
from rpa_engine.assessment.mvp_range import MvpRange
from rpa_engine.matrices.capacity import solves_gains
from rpa_engine.matrices.solved import solved_rates
from rpa_engine.matrices.stage_tags import find_targets, is_cempra
from rpa_engine.matrices.states import given_growth_rate, maximum_growth
from rpa_engine.species.editing import parameter_label
from rpa_engine.species.fields import fields
from rpa_engine.table import significant

_STEADY = 0.0005  # nearer to 1 than this, a growth rate prints as 1.000


def group_names() -> dict[str, str]:
    return {
        "egg": tr("Eggs"),
        "young": tr("Young of the year"),
        "juvenile": tr("Juvenile"),
        "adult": tr("Adult"),
    }


def curve_names() -> dict[bool, str]:
    """By whether crowding is a hockey stick."""
    return {False: tr("Beverton-Holt"), True: tr("Hockey stick")}


def solved_mark() -> str:
    return tr("* Only a starting point: it is solved again for each growth rate.")


def standing(own: bool, illustrative: bool) -> str:
    whose = (
        tr("Your own species. It is saved with this workshop.")
        if own
        else tr("As published. Changing it makes your own copy.")
    )
    return f"{whose} {tr('Its viability figures are illustrative.')}" if illustrative else whose


def declines(growth_rate: float) -> bool:
    return growth_rate < 1 - _STEADY


def rates_as_given(profile: Profile, own: bool) -> str:
    """What the rates do with nothing solved, then what is solved to make them stable."""
    rate = given_growth_rate(profile)
    if not own:  # a report's table is a start for solving, and no estimate of the trend
        given = tr("The starting rates give a growth rate of {rate:.3f}.")
    elif declines(rate):
        given = tr("As given, these rates decline by {change} % a year (growth rate {rate:.3f}).")
    elif rate > 1 + _STEADY:
        given = tr("As given, these rates grow by {change} % a year (growth rate {rate:.3f}).")
    else:
        given = tr("As given, these rates keep the population stable.")
    given = given.format(change=number(100 * abs(rate - 1), 2), rate=rate)
    return f"{given} {_solved(profile)}".strip()


def _solved(profile: Profile) -> str:
    if profile.density and profile.density.rates == "uncrowded":
        return tr(
            "That is uncrowded. At capacity, each survival with a gain marked * is divided by "
            "that gain, which is solved to make the population stable."
        )
    if solves_gains(profile):
        return tr(
            "The gains marked * are solved to be stable at capacity. "
            "Uncrowded, its growth rate is {rate:.3f}."
        ).format(rate=maximum_growth(profile))
    solved = solved_rates(profile, rpa_engine.at_growth_rate(profile, 1.0))
    if not solved:
        return ""
    if len(solved) == 1:
        one = tr(
            "To be stable in average years, the rate marked * is solved: {given} becomes {solved}."
        )
        return one.format(given=number(solved[0].given, 3), solved=number(solved[0].solved, 3))
    many = tr("To be stable in average years, the rates marked * are multiplied by {factor}.")
    return many.format(factor=number(solved[0].solved / solved[0].given, 3))


def refusal(error: Exception, profile: Profile | None) -> str:
    """The engine's refusal as a sentence, with the page's names in place of a file's keys."""
    text = str(error)
    if not isinstance(error, ProfileError):
        return text
    text = re.sub(r"^(density|stages|trend\.solve_for): ", "", text)
    text = re.sub(r"^stages\.([^:]+?)(\.links\.[^:]+)?\.\w+: ", r"\1: ", text)
    text = re.sub(r"times (stages\..+\.gain|density\.\w+) ", "times its gain ", text)
    if profile:
        for key in sorted((key for key in fields(profile) if "." in key), key=len, reverse=True):
            text = text.replace(key, parameter_label(profile, key))
    return text[:1].upper() + text[1:].rstrip(".") + "."


def where_survivors_go(ways: Mapping[str | None, float]) -> str:
    shares = (f"{to or tr('die of age')} {number(100 * s, 3)} %" for to, s in ways.items())
    return tr("Its survivors now: {shares}.").format(shares=", ".join(shares))


def uncounted(stressors: int) -> str:
    if not stressors:
        return ""
    return plural(
        stressors,
        "One stressor for the population model is not counted until you say where it acts.",
        "{count} stressors for the population model are not counted until you say where they act.",
    )


def aiming_notes(before: Project, after: Project) -> list[str]:
    """What an import did about the life stages that a workbook names for its stressors."""
    profile = after.profile
    if profile is None or not is_cempra(profile):
        return []
    aimed, unaimed = [], []
    for stressor in (s for s in after.stressors if s.curves):
        old = before.stressor(stressor.id)
        if stressor.acts_on and (old is None or old.vital_rates != stressor.vital_rates):
            aimed.append(f"{stressor.name} ({', '.join(rate_names(profile, stressor))})")
        elif (
            stressor.parameter
            and not (stressor.acts_on or stressor.rates_settled or stressor.population_only)
            and not find_targets(profile, stressor.life_stage, stressor.parameter)
        ):
            unaimed.append(f"{stressor.name} ({stressor.life_stage}, {stressor.parameter})")
    sentences = {
        tr(
            "As in CEMPRA, these act on the rates that their workbook names, and not on carrying "
            "capacity: {names}."
        ): aimed,
        tr(
            "The life cycle lacks the rates that the workbook names for these, so they lower "
            "carrying capacity: {names}."
        ): unaimed,
    }
    return [text.format(names="; ".join(names)) for text, names in sentences.items() if names]


def mvp_range(found: MvpRange | None) -> str:
    """To follow any statement of the MVP. Empty for a species that borrows nothing."""
    if found is None:
        return ""
    text = tr(str(SENTENCES["mvp_range"]))
    if math.isinf(found.high):
        text = tr(
            "Under other assumptions, a viable population is {figures[0]:,.0f} adults or far more. "
            "What matters most is {names}."
        )
    ends = significant(found.low), significant(found.high)
    return text.format(figures=ends, names=found.matters_most)


def severities() -> dict[bool, str]:
    """By whether a catastrophe can kill more than half."""
    return {
        False: tr("A catastrophe kills half of the fish"),
        True: tr("A catastrophe kills from half to all of the fish"),
    }
