"""What may be put forward to the room as an action. A natural limit never is."""

from joe_desktop.model import Action, Project


def on_natural_limit(project: Project, action: Action) -> bool:
    """Whether it changes a natural limit, which is the watershed's nature and not a harm."""
    targets = (project.target(change.target) for change in action.changes)
    return any(found[0].category == "natural" for found in targets if found)
