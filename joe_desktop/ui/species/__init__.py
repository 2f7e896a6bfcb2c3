"""The species view: a life cycle to read and edit, and its assessment."""

from PySide6.QtWidgets import QWidget

from joe_desktop.ui.document import Document


def show_species(document: Document, parent: QWidget) -> QWidget:
    """Bring forward the one species window, which is built on first use."""
    from joe_desktop.ui.species.pane import SpeciesPane

    owner = parent
    while above := owner.parentWidget():
        owner = above
    view = owner.findChild(SpeciesPane) or SpeciesPane(document, owner)
    view.show()
    view.raise_()
    view.activateWindow()
    return view
