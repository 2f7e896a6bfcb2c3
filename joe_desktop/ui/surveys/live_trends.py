"""Every watershed's trend, for a pane that must not keep the room waiting."""

from joe_desktop.analysis.learning.trends import Trend, trends
from joe_desktop.model import Project
from joe_desktop.ui.jobs import LiveJob

AT_ONCE = 150
"""This many series are fitted in the time of a few frames."""


def live_trends(job: LiveJob, project: Project) -> tuple[Trend | None, ...] | None:
    """None while the job is working on them."""
    if sum(watershed.surveys is not None for watershed in project.watersheds) <= AT_ONCE:
        job.clear()
        return trends(project)
    # Only the watersheds are passed, so that moving a curve does not start the job again.
    job.request(trends, Project(watersheds=project.watersheds))
    job.hurry()
    return None if job.stale else job.result
