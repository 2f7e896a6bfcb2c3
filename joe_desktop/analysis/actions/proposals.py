"""What may be put forward to the room as an action. A natural limit never is."""

import math
from collections.abc import Container

import numpy as np

from joe_desktop.analysis.actions.changes import best_doses
from joe_desktop.analysis.actions.scenarios import scenario_steps, scenario_table, where_taken
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model import BASELINE, Action, Change, Passage, Project, Stressor, find, replace
from joe_desktop.model.edits.actions import new_scenario, put_scenario, twin_of
from joe_desktop.model.levels import effect_levels, response_levels

FIRST_STEP = 0.5
"""A proposal goes this share of the way to the best value: few harms can be undone whole."""


def on_natural_limit(project: Project, action: Action) -> bool:
    """Whether it changes a natural limit, which is the watershed's nature and not a harm."""
    targets = (project.target(change.target) for change in action.changes)
    return any(found[0].category == "natural" for found in targets if found)


def only_if_locked_in(project: Project, action: Action) -> bool:
    """A plan never chooses a natural limit, and sees no worth in what changes no stressor."""
    return on_natural_limit(project, action) or not action.changes


def stands_for_scenario(project: Project, action: Action) -> bool:
    """Whether it only holds an imported scenario's multipliers, which nobody would pay for."""
    imported = bool(action.changes) and all(c.column != "dose" for c in action.changes)
    taken = any(action.id in scenario.actions for scenario in project.scenarios)
    return imported and taken and not action.costed


def plan_candidates(project: Project) -> list[Action]:
    return [action for action in project.actions if not stands_for_scenario(project, action)]


def rooms_first(project: Project) -> list[Action]:
    """Every action, for a list: those that only hold an imported scenario come last."""
    return sorted(project.actions, key=lambda action: stands_for_scenario(project, action))


def without_its_work(project: Project, scenario_id: str) -> tuple[Project, str]:
    """What a scenario's work is measured against, and a project that has it as a scenario.

    Values that it only supposes, such as a warmer climate, come with the work or without it. With
    none of those, or no work, that is the baseline.
    """
    scenario = find(project.scenarios, scenario_id)
    if scenario is None:
        return project, BASELINE
    work = {action.id for action in plan_candidates(project)}
    supposed = tuple(key for key in scenario.actions if key not in work)
    has_work = scenario.stocking or len(supposed) < len(scenario.actions)
    if not (has_work and (supposed or scenario.replacements)):
        return project, BASELINE
    only_in = {key: places for key, places in scenario.only_in.items() if key in supposed}
    bare = new_scenario(project, scenario.name, scenario)
    bare = replace(bare, actions=supposed, only_in=only_in, stocking={}, from_plan=False)
    twin = twin_of(project, bare)
    return (project, twin.id) if twin else (put_scenario(project, bare), bare.id)


def first_to_compare(project: Project) -> str:
    """The latest that was made from a plan, else the first with the room's own actions, or any."""
    if planned := [scenario for scenario in project.scenarios if scenario.is_plan]:
        return planned[-1].id
    own = {action.id for action in plan_candidates(project)}
    ordered = sorted(project.scenarios, key=lambda scenario: own.isdisjoint(scenario.actions))
    return ordered[0].id if ordered else BASELINE


def not_locked_out(project: Project) -> list[Action]:
    return [a for a in plan_candidates(project) if a.id not in project.settings.plan.locked_out]


def proposed_change(
    project: Project, scenario: str, watershed: int, preferred: str = "", shut: Container[str] = ()
) -> Change | None:
    """A partial cut in `preferred` if it harms this watershed, or else in what harms it most.

    Among those that harm, a restricted curve comes last, since it would restrict the action, and
    just before it what the scenario already changes there. None if only natural limits and
    stressors in `shut` are left.
    """
    left = _capacity_left(project, scenario, watershed)
    changed = {
        found[0].id
        for action in scenario_steps(project, scenario)[1]
        if where_taken(project, action)[watershed]
        for change in action.changes
        if (found := project.target(change.target))
    }

    levels = effect_levels(project, response_levels(project))

    def standing(stressor: Stressor) -> tuple[bool, bool, bool, bool, float]:
        key, share = stressor.id, left.get(stressor.id, 2.0)
        return share >= 1 - SLACK, levels[key] != "open", key in changed, key != preferred, share

    offered = [s for s in project.stressors if s.category != "natural" and s.id not in shut]
    if not offered:
        return None
    return _change_of(project, scenario, watershed, min(offered, key=standing))


def proposed_place(
    project: Project, scenario: str, watershed: int, shut: Container[str] = ()
) -> int:
    """This watershed, unless an action could gain nothing there: then the one that gains most."""
    estimate = best_estimate(project, scenario)
    offered = {s.id for s in project.stressors if s.category != "natural" and s.id not in shut}
    left = np.ones(len(project.watersheds))
    for factor in estimate.factors:
        own = np.array([member in offered for member in factor.members])
        counts = own.any() if factor.counting is None else own[factor.counting]
        left = np.fmin(left, np.where(counts, factor.response, 1))
    harmed = left < 1 - SLACK
    if not harmed.any() or harmed[watershed]:
        return watershed
    gain = np.nan_to_num(estimate.capacity) * (1 / np.maximum(left, SLACK) - 1)
    return int(np.argmax(np.where(harmed, gain, -1)))


def retargeted(
    project: Project, watershed: int, change: Change, target: str, proposal: bool = False
) -> Change:
    """The change, aimed at something else. An amount that does nothing is not carried over.

    Nor is that of a `proposal`: it came from the old stressor's curve, which may be restricted.
    """
    if proposal:
        return first_change(project, watershed, target)
    if (change.operation, change.amount) not in (("multiply", 1), ("add", 0)):
        return replace(change, target=target, target_name="")
    if change.column != "dose":
        return Change(target, "multiply", 1 - FIRST_STEP, change.column)
    return first_change(project, watershed, target)


def first_change(project: Project, watershed: int, target: str) -> Change:
    """What to propose for this stressor, or part of one."""
    stressor = project.stressor(target)
    if stressor is None or not project.watersheds:
        return Change(target, "multiply", 1 - FIRST_STEP)
    return _change_of(project, BASELINE, watershed, stressor)


def _change_of(project: Project, scenario: str, watershed: int, stressor: Stressor) -> Change:
    if _capacity_left(project, scenario, watershed).get(stressor.id, 0.0) >= 1 - SLACK:
        # It does no harm here, so a cut could only do some. This helps wherever it is harmful.
        return Change(stressor.id, "restore")
    return _part_way(project, scenario, watershed, stressor)


def _capacity_left(project: Project, scenario: str, watershed: int) -> dict[str, float]:
    """By each stressor that counts in this watershed."""
    left: dict[str, float] = {}
    for factor in best_estimate(project, scenario).factors:
        share, members = float(factor.response[watershed]), factor.members
        if not math.isnan(share):
            counting = members if factor.counting is None else [members[factor.counting[watershed]]]
            left |= dict.fromkeys(counting, share)
    return left


def _part_way(project: Project, scenario: str, watershed: int, stressor: Stressor) -> Change:
    dose = float(best_estimate(project, scenario).doses[stressor.id][watershed])
    best = float(best_doses(project, scenario_table(project, scenario)[0], stressor)[watershed])
    step = FIRST_STEP * (best - dose)
    if not step or math.isnan(step):
        return Change(stressor.id, "multiply", 1 - FIRST_STEP)
    if 0.01 <= -step / (dose or math.inf) <= 1:
        return Change(stressor.id, "multiply", round(1 + step / dose, 2))
    # Where more is better, as with flow, a cut would do harm.
    return Change(stressor.id, "add", float(f"{step:.2g}"))


def proposed_passage(project: Project, action: Action, preferred: str = "") -> Passage | None:
    """Open a barrier if there is one, or else build one. None if no link is left to change."""
    used = {passage.watershed for passage in action.passages}
    linked = [w for w in project.watersheds if w.downstream and w.id not in used]
    if not linked:
        return None
    chosen = min(linked, key=lambda w: (w.passability == 1, w.id != preferred, w.passability))
    return Passage(chosen.id, 0.0 if chosen.passability == 1 else 1.0)
