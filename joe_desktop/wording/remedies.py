"""What each watershed needs on its own, in words: the best value, and the least action."""

from collections import Counter
from collections.abc import Sequence

from joe_desktop.analysis.actions.least_action import Remedy
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import Project
from joe_desktop.wording.actions import money
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import label_of, listed
from joe_desktop.wording.translation import tr


def ranking_note() -> str:
    return tr(
        "Natural limits, actions that are locked out and watersheds with no fish are left out."
    )


def remedy_tally(remedies: Sequence[Remedy]) -> str:
    text = tr("{met:,} have enough capacity, {found:,} could have, and {none:,} could not.")
    return text.format_map(Counter(remedy.outcome for remedy in remedies))


def remedy_text(remedy: Remedy, gone: bool, actions: str = "") -> str:
    """For a cell. `gone` is for a watershed with no fish; `actions` stands in for their names."""
    if remedy.outcome == "no score":
        return tr("No score")
    if remedy.outcome == "none":
        return tr("No set secures the score") if remedy.actions else tr("No action applies")
    steps = [actions] if actions else [action.name for action in remedy.actions]
    return " + ".join(steps + [tr("Reintroduction")] * gone) or tr("None needed for the score")


def remedy_sentence(project: Project, remedy: Remedy, watershed: int) -> str:
    place, settings = project.watersheds[watershed], project.settings
    cautious = bool(settings.draws)
    if remedy.outcome == "no score":
        text = tr("{place} has no values yet, so it has no score.")
    elif remedy.outcome == "met":
        text = tr("{place} has the capacity for FSA {aim} with no further action.")
    elif remedy.outcome == "found" and remedy.cost is None:
        text = tr("The least that gives {place} the capacity for FSA {aim} is {actions}.")
    elif remedy.outcome == "found":
        text = tr(
            "The least that gives {place} the capacity for FSA {aim} is {actions}, for {cost}."
        )
    elif not remedy.actions:
        text = tr("{place} lacks the capacity for FSA {aim}, and no action applies there.")
    elif cautious:
        text = tr(
            "No set of actions gives {place} the capacity for FSA {aim} with a chance of "
            "{wanted}. With {actions}, capacity is {capacity}."
        )
    else:
        text = tr(
            "No set of actions gives {place} the capacity for FSA {aim}. With {actions}, "
            "capacity is {capacity}."
        )
    if cautious and remedy.outcome != "no score":
        text += " " + tr("The chance of enough capacity is {chance}.")
    if extirpated(project)[watershed]:
        text += " " + tr("No adults are left here: lowering stressors does not bring fish back.")
    return text.format(
        place=label_of(project, place),
        aim=place.objective or settings.objective,
        actions=listed([action.name for action in remedy.actions], len(remedy.actions)),
        cost=money(project, remedy.cost),
        wanted=format_chance(settings.confidence),
        capacity=format_capacity(remedy.capacity, settings),
        chance=format_chance(remedy.chance),
    )
