"""The background work behind recovery on the screen: the active scenario beside the baseline."""

from dataclasses import dataclass
from functools import cached_property

from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.progress import stage
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.difference import Difference, differences
from joe_desktop.analysis.recovery.outlook import fan, recover
from joe_desktop.analysis.recovery.result import Basin, Fan, Recovery
from joe_desktop.model import BASELINE, Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.widgets.live_pane import LivePane
from joe_desktop.wording.basin import plan_name
from joe_desktop.wording.recovery import RecoveryWords
from joe_desktop.wording.translation import tr


@dataclass(frozen=True)
class Outlook:
    project: Project
    active: Recovery
    changes: tuple[Difference, ...] = ()
    """Against the baseline; none while the baseline is the active scenario."""

    @cached_property
    def words(self) -> RecoveryWords:
        return RecoveryWords(self.project, self.active)


def outlook(project: Project, scenario: str, only: str = "", *, progress: Progress) -> Outlook:
    """Of every watershed, or of `only` the one with that id."""
    rows = [positions(project.watersheds)[only]] if only else None
    if scenario == BASELINE:
        return Outlook(project, recover(project, scenario, progress, rows))
    baseline = recover(project, BASELINE, stage(progress, 0, 2), rows)
    active = recover(project, scenario, stage(progress, 1, 2), rows)
    return Outlook(project, active, differences(baseline, active))


def verdict_of(project: Project, scenario: str, only: str, progress: Progress) -> Outlook:
    """The least that one watershed's verdict takes."""
    rows = [positions(project.watersheds)[only]]
    return Outlook(project, recover(project, scenario, progress, rows, what_ifs=False))


def with_fans(
    project: Project, scenario: str, only: str, progress: Progress
) -> tuple[Outlook, Fan | None, Fan | None]:
    """One watershed, its fan, and the baseline's fan if that is another."""
    found = outlook(project, scenario, only, progress=progress)
    active = fan(project, only, scenario, progress)
    return found, active, None if scenario == BASELINE else fan(project, only, BASELINE, progress)


def basins(project: Project, scenario: str, progress: Progress) -> list[Basin]:
    """The baseline's, and the scenario's if it is another."""
    keys = list(dict.fromkeys((BASELINE, scenario)))
    return [basin(project, key, stage(progress, n, len(keys))) for n, key in enumerate(keys)]


def planned_basin(project: Project, progress: Progress) -> tuple[Basin, str]:
    """With what the plan is called."""
    plan = best_plan(project, progress=stage(progress, 0, 2))
    return basin(*as_scenario(project, plan), stage(progress, 1, 2)), plan_name(project, plan)


def obstacle(document: Document) -> str:
    """Why no recovery can be shown; empty if it can."""
    if document.other_views_hidden:
        return tr("Hidden while a group draws its view.")
    if not document.project.watersheds:
        return tr("Add watersheds to see whether the fish come back.")
    if document.project.profile is None:
        return tr("This workshop has no species profile, so no risk or recovery time.")
    return ""


class Projections:
    """Every watershed, then the basin, then the plan: each reuses the work before it."""

    def __init__(self, pane: LivePane) -> None:
        self._document = pane.document
        self.rows = pane.live_job(tr("Recovery"))
        self.basins = pane.live_job(tr("The basin"))
        self.plan = pane.live_job(tr("The basin with the plan"))

    def clear(self) -> None:
        for job in (self.rows, self.basins, self.plan):
            job.clear()

    def request(self) -> None:
        project, scenario = self._document.project, self._document.scenario
        if obstacle(self._document):
            self.clear()
            return
        self.rows.request(outlook, project, scenario)
        if self.rows.stale:
            self.basins.pause()
        else:
            self.basins.request(basins, project, scenario)
            self.basins.hurry()
        if project.settings.plan.budget is None or not project.actions:
            self.plan.clear()
        elif self.basins.stale:
            self.plan.pause()
        else:
            self.plan.request(planned_basin, project)
