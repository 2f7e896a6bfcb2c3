"""Dialogs for how stressors are made up and fit together. Each loads on first use."""

from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.ui.document import Document
from joe_desktop.ui.editors.dialog import show_editor
from joe_desktop.wording.translation import tr


def add_from_template(document: Document, parent: QWidget, onto: str = "") -> QDialog:
    from joe_desktop.ui.editors import picker

    return picker.add_from_template(document, parent, onto)


def edit_groups(document: Document, parent: QWidget) -> QDialog:
    from joe_desktop.ui.editors.groups import GroupsEditor

    return show_editor(GroupsEditor, tr("Groups"), (580, 420), document, parent)


def edit_parts(document: Document, parent: QWidget) -> QDialog:
    from joe_desktop.ui.editors.parts import PartsEditor

    return show_editor(PartsEditor, tr("Parts"), (460, 400), document, parent)


def edit_levels(document: Document, parent: QWidget) -> QDialog:
    from joe_desktop.ui.editors.levels import LevelsEditor

    return show_editor(LevelsEditor, tr("Named levels"), (440, 360), document, parent)


def edit_surfaces(document: Document, parent: QWidget, surface: str = "") -> QDialog:
    from joe_desktop.ui.editors.surfaces import SurfacesEditor

    dialog = show_editor(SurfacesEditor, tr("Two-stressor surfaces"), (840, 480), document, parent)
    if surface and isinstance(dialog.editor, SurfacesEditor):
        dialog.editor.select(surface)
    return dialog
