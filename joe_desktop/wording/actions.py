"""Actions in plain words."""

import math
from collections.abc import Sequence

from joe_desktop.model import Action, Change, Project
from joe_desktop.wording.figures import format_cost
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import tr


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
