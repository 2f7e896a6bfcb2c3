"""Actions in plain words."""

import math
from collections.abc import Sequence

from joe_desktop.analysis.capacity import Estimate
from joe_desktop.analysis.findings import format_cost
from joe_desktop.analysis.sentences import listed
from joe_desktop.analysis.status import extirpated
from joe_desktop.model import BASELINE, Action, Change, Project
from joe_desktop.model.scenario import BASELINE_NAME
from joe_desktop.ui.text import tr


def target_name(project: Project, change: Change) -> str:
    found = project.target(change.target)
    if found:
        return (found[1] or found[0]).name
    return tr("{name} (deleted)").format(name=change.target_name or tr("A stressor"))


def targets(project: Project) -> list[tuple[str, str]]:
    """Every stressor, each followed by its parts."""
    options = []
    for stressor in project.stressors:
        options.append((stressor.id, stressor.name))
        options += [(part.id, f"{part.name} ({stressor.name})") for part in stressor.parts]
    return options


def scenario_options(project: Project) -> list[tuple[str, str]]:
    return [(BASELINE, tr(BASELINE_NAME)), *((s.id, s.name) for s in project.scenarios)]


def is_cut(change: Change) -> bool:
    return change.operation == "multiply" and 0 <= change.amount < 1


def suggested_name(project: Project, changes: Sequence[Change]) -> str:
    names = listed(list(dict.fromkeys(target_name(project, change) for change in changes)), 2)
    if not changes:
        return tr("New action")
    if all(change.operation == "restore" for change in changes):
        return tr("Restore {names}").format(names=names)
    if all(map(is_cut, changes)):
        return tr("Cut {names}").format(names=names)
    return tr("Change {names}").format(names=names)


def where(project: Project, action: Action) -> str:
    if action.watersheds is None:
        return tr("All watersheds")
    if len(action.watersheds) == 1:
        labels = (w.label for w in project.watersheds if w.id == action.watersheds[0])
        return next(labels, action.watersheds[0])
    return tr("{count:,} watersheds").format(count=len(action.watersheds))


def money(project: Project, cost: float | None) -> str:
    """Blank for no cost."""
    known = cost is not None and math.isfinite(cost)
    return format_cost(cost, project.settings.cost_units) if known else ""


def capacity_marks(estimate: Estimate, w: int) -> str:
    """What must be said beside a watershed's capacity, in brackets; usually nothing."""
    marks = [tr("extirpated")] if extirpated(estimate.project)[w] else []
    marks += [tr("incomplete")] if estimate.incomplete[w] else []
    return f" ({', '.join(marks)})" if marks else ""


def unbroken(text: str) -> str:
    """For a label that wraps: a figure stays on one line with its unit."""
    return text.replace(" %", "\u00a0%").replace(" point", "\u00a0point")
