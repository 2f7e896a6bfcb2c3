"""Choosing the workshop's species, from whichever page."""

from joe_desktop.model import Project
from joe_desktop.model.edits.species import choose_species
from joe_desktop.ui.document import Document
from joe_desktop.wording.translation import tr
from rpa_engine import Profile


def use_species(document: Document, project: Project, profile: Profile | None) -> bool:
    """One undo step, to `project` with this species. False if it was refused."""
    chosen = document.edit(tr("Choose species"), choose_species(project, profile))
    if chosen and profile:
        said = tr("Recovery is now worked out for {species}.")
        document.announced.emit(said.format(species=profile.title))
    return chosen
