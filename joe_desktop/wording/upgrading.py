"""What is said when a project from an earlier release is opened, until it is saved again."""

from joe_desktop.model import Project
from joe_desktop.wording.translation import tr


def upgrade_notes(project: Project) -> list[str]:
    if project.profile is None and project.settings.plan.budget is None:
        return []
    return [
        tr(
            "This workshop was saved by an earlier version. Nothing in it is lost, but its "
            "recovery figures and its plan have changed: fish now stay around today's numbers "
            "unless something changes them. “Upgrading” in the manual says why."
        )
    ]
