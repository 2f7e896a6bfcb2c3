"""Stocking, which belongs to the scenario under which it is entered."""

from collections.abc import Mapping

from joe_desktop.model.base import replace, require
from joe_desktop.model.edits.actions import put_scenario
from joe_desktop.model.edits.core import put_watersheds
from joe_desktop.model.project import Project, find
from joe_desktop.model.scenario import Stocking
from joe_desktop.model.watershed import Watershed


def stocking_in(project: Project, scenario_id: str, watershed: Watershed) -> Stocking:
    scenario = find(project.scenarios, scenario_id)
    return (scenario.stocking.get(watershed.id) if scenario else None) or _own(watershed)


def with_stocked_adults(
    project: Project, scenario_id: str, adults: Mapping[str, float | None]
) -> Project:
    """By watershed id. Under a scenario, None goes back to the watershed's own stocking."""
    changed = [w for w in project.watersheds if w.id in adults]
    if find(project.scenarios, scenario_id) is None:
        return put_watersheds(project, [replace(w, stocked_adults=adults[w.id]) for w in changed])

    def stocking(watershed: Watershed) -> Stocking:
        count, old = adults[watershed.id], stocking_in(project, scenario_id, watershed)
        return _own(watershed) if count is None else replace(old, adults=count)

    return _in_scenario(project, scenario_id, [(w, stocking(w)) for w in changed])


def with_stocking_years(
    project: Project, scenario_id: str, watershed: Watershed, years: int
) -> Project:
    if find(project.scenarios, scenario_id) is None:
        return put_watersheds(project, [replace(watershed, stocking_years=years)])
    stocking = replace(stocking_in(project, scenario_id, watershed), years=years)
    return _in_scenario(project, scenario_id, [(watershed, stocking)])


def _own(watershed: Watershed) -> Stocking:
    return Stocking(watershed.stocked_adults or 0.0, watershed.stocking_years)


def _in_scenario(
    project: Project, scenario_id: str, changes: list[tuple[Watershed, Stocking]]
) -> Project:
    """A scenario keeps only what differs from the baseline."""
    scenario = find(project.scenarios, scenario_id)
    assert scenario is not None
    stocking = dict(scenario.stocking)
    for watershed, new in changes:
        # The scenario would become as restricted as those counts, and vanish from the screen.
        require(
            not watershed.counts_withheld,
            f"The counts of {watershed.label} are withheld, so it cannot be stocked here.",
        )
        stocking[watershed.id] = new
        if new == _own(watershed):
            del stocking[watershed.id]
    return put_scenario(project, replace(scenario, stocking=stocking))
