"""Dialogs for how stressors are made up and fit together. Each call returns its dialog."""

from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.ui.document import Document
from joe_desktop.ui.editors.dialog import show_editor
from joe_desktop.ui.editors.groups import GroupsEditor
from joe_desktop.ui.editors.levels import LevelsEditor
from joe_desktop.ui.editors.parts import PartsEditor
from joe_desktop.ui.editors.picker import add_from_template
from joe_desktop.ui.editors.surfaces import SurfacesEditor
from joe_desktop.wording.translation import tr

__all__ = [
    "add_from_template", "edit_groups", "edit_levels", "edit_parts",
    "edit_surfaces",
]  # fmt: skip


def edit_groups(document: Document, parent: QWidget) -> QDialog:
    return show_editor(GroupsEditor, tr("Groups"), (580, 420), document, parent)


def edit_parts(document: Document, parent: QWidget) -> QDialog:
    return show_editor(PartsEditor, tr("Parts"), (460, 400), document, parent)


def edit_levels(document: Document, parent: QWidget) -> QDialog:
    return show_editor(LevelsEditor, tr("Named levels"), (440, 360), document, parent)


def edit_surfaces(document: Document, parent: QWidget, surface: str = "") -> QDialog:
    dialog = show_editor(SurfacesEditor, tr("Two-stressor surfaces"), (840, 480), document, parent)
    if surface and isinstance(dialog.editor, SurfacesEditor):
        dialog.editor.select(surface)
    return dialog
