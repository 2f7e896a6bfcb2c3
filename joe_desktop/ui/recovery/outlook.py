"""The background work of the panel: the active scenario, and the baseline beside it."""

from dataclasses import dataclass

from joe_desktop.analysis.progress import stage
from joe_desktop.analysis.recovery.change import RecoveryChange, compare
from joe_desktop.analysis.recovery.outlook import Fan, Recovery, fan, recover
from joe_desktop.model import BASELINE, Project
from joe_desktop.ui.jobs import Progress


@dataclass(frozen=True)
class Outlook:
    project: Project
    active: Recovery
    baseline: Recovery | None = None
    """None while the baseline is the active scenario."""
    changes: tuple[RecoveryChange, ...] = ()


def outlook(project: Project, scenario: str, progress: Progress) -> Outlook:
    if scenario == BASELINE or project.profile is None:
        return Outlook(project, recover(project, scenario, progress))
    baseline = recover(project, BASELINE, stage(progress, 0, 2))
    active = recover(project, scenario, stage(progress, 1, 2))
    return Outlook(project, active, baseline, compare(baseline, active))


def fans(
    project: Project, watershed_id: str, scenario: str, progress: Progress
) -> tuple[Fan | None, Fan | None]:
    """The active scenario's, and the baseline's if that is another."""
    active = fan(project, watershed_id, scenario, progress)
    return active, None if scenario == BASELINE else fan(project, watershed_id, BASELINE, progress)
