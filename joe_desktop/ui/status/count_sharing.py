"""What the two pages of counts have in common: who may see them, and what is in doubt."""

from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton

from joe_desktop.analysis.capacity.adults import disputes
from joe_desktop.analysis.capacity.status import status
from joe_desktop.model import Project, Sharing, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.model.evidence import may_see
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import button
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.sharing import level_names
from joe_desktop.wording.translation import tr


def share_all_button(document: Document) -> QPushButton:
    made = button(tr("Who may see all counts ▾"), lambda: None)
    menu = QMenu(made)
    for level, name in level_names().items():
        menu.addAction(name, partial(_share_all, document, level))
    made.setMenu(menu)
    made.setStyleSheet("QPushButton::menu-indicator { image: none; }")
    return made


def _share_all(document: Document, level: Sharing) -> None:
    """Counts that are hidden from the room keep their level."""
    seen = [w for w in document.committed.watersheds if may_see(document.room, w.count_sharing)]
    changed = [replace(w, count_sharing=level) for w in seen]
    document.edit(tr("Change who may see counts"), put_watersheds(document.committed, changed))


def count_cautions(project: Project) -> str:
    said = list(notice_texts(project, disputes(project)))
    closed = [w for w, each in enumerate(project.watersheds) if each.count_sharing != "open"]
    if 0 < len(closed) < len(project.watersheds) and not status(project).extirpated[closed].any():
        said.append(
            tr(
                "Withholding the counts of only those watersheds that have fish tells people "
                "where the fish are. Withhold those of some empty ones too, or all."
            )
        )
    return " ".join(said)
