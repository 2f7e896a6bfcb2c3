"""Adding, copying, moving and deleting stressors, wherever the command is given."""

from joe_desktop.model import InputError, Stressor, edits, replace
from joe_desktop.model.edits import structure
from joe_desktop.ui.document import Document
from joe_desktop.wording.translation import tr


def add_stressor(document: Document) -> None:
    stressor = edits.new_stressor(document.committed, tr("New stressor"))
    try:
        document.edit(tr("Add stressor"), edits.put_stressor(document.committed, stressor))
    except InputError as error:
        document.announced.emit(str(error))
        return
    document.select_stressor(stressor.id)
    document.page_requested.emit("curve:new")


def delete_stressor(document: Document) -> None:
    stressor = document.stressor
    if stressor and document.edit(
        tr("Delete stressor"), edits.remove_stressor(document.committed, stressor)
    ):
        document.announced.emit(
            tr("Deleted {name}. Undo brings it back.").format(name=stressor.name)
        )


def switch_stressor(document: Document, stressor: Stressor) -> None:
    text = tr("Switch stressor off") if stressor.enabled else tr("Switch stressor on")
    switched = replace(stressor, enabled=not stressor.enabled)
    document.edit(text, edits.put_stressor(document.committed, switched))


def move_stressor(document: Document, step: int) -> None:
    """Swap with the stressor above or below, within the category."""
    stressor = document.stressor
    if stressor and (moved := structure.move_stressor(document.committed, stressor, step)):
        document.edit(tr("Move stressor"), moved)
