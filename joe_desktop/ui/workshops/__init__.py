"""Another workshop's file: to open, to compare with, or to merge."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QDialog, QMessageBox, QWidget

from joe_desktop.files.project_file import SUFFIX
from joe_desktop.model import InputError, Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety.passphrases import read_project
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.ui.widgets.basics import complain
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.ui.widgets.file_dialogs import ask_to_open
from joe_desktop.wording.translation import tr


def compare_with(document: Document, parent: QWidget, path: Path | None = None) -> QDialog | None:
    from joe_desktop.ui.workshops.compare_dialog import CompareDialog

    return _show(CompareDialog, tr("Compare with another workshop"), document, parent, path)


def merge_from(document: Document, parent: QWidget, path: Path | None = None) -> QDialog | None:
    from joe_desktop.ui.workshops.merge_dialog import MergeDialog

    return _show(MergeDialog, tr("Merge another workshop"), document, parent, path)


def _show(
    make: Callable[[Document, Project, Path, QWidget], QDialog],
    title: str,
    document: Document,
    parent: QWidget,
    path: Path | None,
) -> QDialog | None:
    finish_typing(parent.window())
    if not (name := path or ask_to_open(parent, title, f"{tr('Projects')} (*{SUFFIX})")):
        return None
    try:
        other = read_project(parent, Path(name))
        if other is None:
            return None
        dialog = make(document, other, Path(name), parent.window())
    except InputError as error:
        complain(parent, tr("Nothing was changed"), str(error))
        return None
    dialog.setWindowTitle(title)
    # What it shows was worked out for this project and these people.
    document.room_changed.connect(dialog.reject)
    document.edited.connect(dialog.reject)
    dialog.open()
    return dialog


def offer(document: Document, parent: QWidget, path: Path, open_it: Callable[[], object]) -> None:
    """For a project that is dropped on an open workshop."""
    box = question(
        parent,
        tr("What would you like to do with {file}?").format(file=path.name),
        tr("Comparing changes neither workshop. A merge shows what it would bring in first."),
        Answer(tr("Compare"), lambda: compare_with(document, parent, path)),
        Answer(tr("Merge"), lambda: merge_from(document, parent, path)),
        Answer(tr("Open"), open_it),
        Answer(tr("Cancel")),
    )
    box.setIcon(QMessageBox.Icon.NoIcon)
    box.open()
