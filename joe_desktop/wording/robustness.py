"""Robustness and sensitivity in words that a non-specialist can repeat."""

import math
from collections.abc import Sequence

from joe_desktop.analysis.uncertainty.robustness import Comparison
from joe_desktop.analysis.uncertainty.sensitivity import (
    Doubt,
    mostly_from_values,
    ranked,
    shares_of_all,
)
from joe_desktop.model import BASELINE, Project
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr

UNSEEN = 0.0005
"""A change in capacity that is too small for any table to show."""
CHANCES = ("p_better", "p_obvious", "p_worse", "p_objective_before", "p_objective")


def robustness_sentences(
    project: Project, comparison: Comparison, watershed: int
) -> tuple[str, str, str]:
    """About obvious improvement, any improvement, and the objective."""
    place = project.watersheds[watershed]
    if math.isnan(comparison.p_obvious[watershed]):
        return (
            tr("{place} has no values yet, so it has no score.").format(
                place=label_of(project, place)
            ),
            "",
            "",
        )
    against = comparison.against
    places = {
        "name": project.scenario_name(comparison.scenario),
        "other": tr("the baseline") if against == BASELINE else project.scenario_name(against),
        "aim": place.objective or project.settings.objective,
    } | {field: format_chance(getattr(comparison, field)[watershed]) for field in CHANCES}
    obvious = tr(
        "With {name}, the gain is obvious in {p_obvious} of cases: capacity rises to above "
        "95 % of the outcomes under {other}."
    )
    better = tr("{name} does better than {other} in {p_better} of cases.")
    if comparison.p_worse[watershed]:
        better = tr(
            "{name} does better than {other} in {p_better} of cases, and worse in {p_worse}."
        )
    if comparison.p_better[watershed] and abs(comparison.change[watershed]) < UNSEEN:
        better += " " + tr("At the best estimate there is next to no change.")
    objective = tr(
        "The chance of enough capacity for the objective (FSA {aim}) is {p_objective} with {name}, "
        "against {p_objective_before} with {other}."
    )
    return obvious.format(**places), better.format(**places), objective.format(**places)


def measure_next_sentence(doubts: Sequence[Doubt], watershed: int | None = None) -> str:
    """In one watershed, or on average over those that are uncertain."""
    shares = shares_of_all(doubts, watershed)
    if not shares:
        return tr("No uncertainty that has been given changes the result.")
    first = ranked(doubts, watershed)[0]
    text = (
        tr("{name} accounts for {share} of the uncertainty, so measuring it would help most.")
        if mostly_from_values(first, watershed)
        else tr(
            "{name} accounts for {share} of the uncertainty, so learning more about its curve "
            "would help most."
        )
    )
    return text.format(name=first.name, share=format_chance(shares[first.id]))
