"""The menu that adds rivers and places to the map, and takes them off."""

from functools import partial

from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from joe_desktop.model.edits.links import remove_landmarks
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import literal
from joe_desktop.ui.widgets.basics import tool_button
from joe_desktop.wording.translation import tr

MOST_LISTED = 30


def landmark_button(document: Document) -> QToolButton:
    button = tool_button("map-marker-outline", tr("Rivers and places"), show_name=True)
    menu = QMenu(button)
    menu.aboutToShow.connect(partial(_fill, menu, document, button))
    button.setMenu(menu)
    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return button


def _fill(menu: QMenu, document: Document, parent: QWidget) -> None:
    project = document.project
    names = sorted({landmark.name for landmark in project.landmarks})
    menu.clear()
    if project.boundaries:
        menu.addAction(tr("Add from a map file…"), partial(_add, document, parent))
    else:
        menu.addAction(tr("Import the watersheds' outlines first")).setEnabled(False)
    if names:
        menu.addAction(tr("Remove all"), partial(_remove, document, names))
    if 1 < len(names) <= MOST_LISTED:
        menu.addSeparator()
        for name in names:
            text = tr("Remove {name}").format(name=name) if name else tr("Remove the unnamed")
            menu.addAction(literal(text), partial(_remove, document, [name]))


def _add(document: Document, parent: QWidget) -> None:
    from joe_desktop.ui.imports import import_files

    import_files(document, parent.window(), landmarks=True)


def _remove(document: Document, names: list[str]) -> None:
    document.edit(tr("Remove rivers and places"), remove_landmarks(document.committed, set(names)))
