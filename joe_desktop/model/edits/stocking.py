"""Stocking, which belongs to the scenario under which it is entered."""

from collections.abc import Mapping

from joe_desktop.model.base import replace, require
from joe_desktop.model.edits.actions import put_scenario
from joe_desktop.model.edits.core import put_watersheds
from joe_desktop.model.project import Project, find
from joe_desktop.model.scenario import Stocking
from joe_desktop.model.watershed import Watershed


def stocking_in(project: Project, scenario_id: str, watershed: Watershed) -> tuple[float, int]:
    """The adults a year, and the years: the watershed's own, unless the scenario gives others."""
    scenario, own = find(project.scenarios, scenario_id), watershed.stocked_adults or 0.0
    given = scenario.stocking.get(watershed.id) if scenario else None
    if given is None:
        return own, watershed.stocking_years
    return own if given.adults is None else given.adults, given.years


def with_stocked_adults(
    project: Project, scenario_id: str, adults: Mapping[str, float | None]
) -> Project:
    """By watershed id. Under a scenario, None goes back to the watershed's own stocking."""
    changed = [w for w in project.watersheds if w.id in adults]
    if find(project.scenarios, scenario_id) is None:
        return put_watersheds(project, [replace(w, stocked_adults=adults[w.id]) for w in changed])

    def stocking(watershed: Watershed) -> Stocking | None:
        count, years = adults[watershed.id], stocking_in(project, scenario_id, watershed)[1]
        return None if count is None else Stocking(count, years)

    return _in_scenario(project, scenario_id, [(w, stocking(w)) for w in changed])


def with_stocking_years(
    project: Project, scenario_id: str, watershed: Watershed, years: int
) -> Project:
    scenario = find(project.scenarios, scenario_id)
    if scenario is None:
        return put_watersheds(project, [replace(watershed, stocking_years=years)])
    stocking = replace(scenario.stocking.get(watershed.id, Stocking(None)), years=years)
    return _in_scenario(project, scenario_id, [(watershed, stocking)])


def _in_scenario(
    project: Project, scenario_id: str, changes: list[tuple[Watershed, Stocking | None]]
) -> Project:
    scenario = find(project.scenarios, scenario_id)
    assert scenario is not None
    stocking = dict(scenario.stocking)
    for watershed, new in changes:
        # The scenario would become as restricted as those counts, and vanish from the screen.
        require(
            not watershed.counts_withheld,
            f"The counts of {watershed.label} are withheld, so it cannot be stocked here.",
        )
        stocking.pop(watershed.id, None)
        if new:
            stocking[watershed.id] = new
    return put_scenario(project, replace(scenario, stocking=stocking))
