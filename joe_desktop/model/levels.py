"""Who may see each item: its own mark, or the narrower one of something that it would give away."""

from joe_desktop.model.evidence import Sharing, most_restricted
from joe_desktop.model.project import Project

Levels = dict[str, Sharing]
"""By id."""


def response_levels(project: Project) -> Levels:
    """Who may see the response of each stressor, group and surface."""
    levels = {stressor.id: stressor.curve_sharing for stressor in project.stressors}
    # A group's response is that of one of its members.
    for group in project.groups:
        levels[group.id] = most_restricted(levels[member] for member in group.members)
    # A surface starts as the product of its stressors' curves, so it would give them away.
    for s in project.surfaces:
        levels[s.id] = most_restricted(
            [s.sharing, levels[s.row_stressor], levels[s.column_stressor]]
        )
    return levels


def effect_levels(project: Project, levels: Levels) -> Levels:
    """Who may see what a change of value does: it reads every response that it feeds."""
    effects = dict(levels)
    joint = [(group.id, group.members) for group in project.groups]
    joint += [(s.id, (s.row_stressor, s.column_stressor)) for s in project.surfaces]
    for key, members in joint:
        for member in members:
            effects[member] = most_restricted([effects[member], levels[key]])
    return effects | {part.id: effects[s.id] for s in project.stressors for part in s.parts}


def gain_levels(project: Project, effects: Levels) -> Levels:
    """Who may see each action and scenario. Before and after divide to a response."""
    gains: Levels = {}
    for action in project.actions:
        changed = (effects.get(change.target, "open") for change in action.changes)
        gains[action.id] = most_restricted([action.sharing, *changed])
    stocks = any(scenario.stocking for scenario in project.scenarios)
    counts = {w.id: w.count_sharing for w in project.watersheds} if stocks else {}
    for scenario in project.scenarios:
        # Where fish are released is as sensitive as where they are found.
        stocked = (counts.get(key, "open") for key in scenario.stocking)
        replaced = (effects.get(key, "open") for t in scenario.replacements for key in t.doses)
        taken = (gains.get(key, "open") for key in scenario.actions)
        gains[scenario.id] = most_restricted([scenario.sharing, *replaced, *taken, *stocked])
    return gains


def trial_levels(project: Project, gains: Levels) -> Levels:
    """Who may see each trial. Its prediction comes of its scenario and its watersheds' counts."""
    counts = {w.id: w.count_sharing for w in project.watersheds} if project.trials else {}
    return {
        trial.id: most_restricted(
            [
                trial.sharing,
                gains.get(trial.scenario, "open"),
                *(counts.get(key, "open") for key in trial.watersheds),
            ]
        )
        for trial in project.trials
    }


def item_levels(project: Project) -> Levels:
    """Who may see each curve, group, surface, action, scenario and trial."""
    levels = response_levels(project)
    gains = gain_levels(project, effect_levels(project, levels))
    return levels | gains | trial_levels(project, gains)
