"""The drop-down of species: those that ship with the application, then the project's own."""

from joe_desktop.model import replace
from joe_desktop.model.edits import use_species
from joe_desktop.model.edits.species import known_species
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice
from joe_desktop.wording.translation import tr


class SpeciesChoice(Choice):
    def __init__(self, document: Document, width: int = 18) -> None:
        super().__init__(tr("Species"), self._use, width=width)
        self._document = document

    def refresh(self) -> None:
        project = self._document.project
        self.offer(
            [("", tr("No species") if project.species else tr("Choose a species…"))]
            + [(name, profile.title) for name, profile in known_species(project).items()]
        )
        self.choose(project.species)

    def _use(self, name: str) -> None:
        project = self._document.committed
        profile = known_species(project).get(name)
        self._document.edit(
            tr("Choose species"),
            use_species(project, profile) if profile else replace(project, species=""),
        )
