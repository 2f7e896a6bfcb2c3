"""What is said when a project from an earlier release is opened, until it is saved again."""

from joe_desktop.model import Project
from joe_desktop.wording.translation import plural, tr


def upgrade_notes(project: Project) -> list[str]:
    return [*_newly_withheld(project), *_changed_results(project)]


def _newly_withheld(project: Project) -> list[str]:
    """Earlier formats had no marks on these, so every mark was given on opening."""
    marks = [a.sharing for a in project.actions] + [s.sharing for s in project.scenarios]
    if not (count := marks.count("community")):
        return []
    found = plural(
        count,
        "1 action or scenario names a stressor that is not in this workshop.",
        "{count} actions or scenarios name a stressor that is not in this workshop.",
    )
    advice = tr(
        "A deleted curve may have been the community's, so whatever worked through one is now "
        "Community only. Nothing is lost: set the audience to Community, choose each on the "
        "Actions page, and check “Who may see it”."
    )
    return [f"{found} {advice}"]


def _changed_results(project: Project) -> list[str]:
    if project.profile is None and project.settings.plan.budget is None:
        return []
    return [
        tr(
            "This workshop was saved by an earlier version. Nothing in it is lost, but its "
            "recovery figures and its plan have changed: fish now stay around today's numbers "
            "unless something changes them. “Upgrading” in the manual says why."
        )
    ]
