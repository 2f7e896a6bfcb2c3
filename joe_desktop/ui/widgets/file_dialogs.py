"""Asking for files. Opening and saving each start beside the project, then where they ended."""

import re
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QFileDialog, QLineEdit, QListView, QWidget

from joe_desktop.files.recent import recent_files

_last: dict[tuple[Path | None, bool], Path] = {}
"""By the project's folder, and whether the dialog saves."""


def file_stem(title: str) -> str:
    """Typed words, without what a file's name cannot hold."""
    words = re.sub(r'[<>:"/\\|?*\x00-\x1f\ud800-\udfff]', " ", title).split()
    return " ".join(words)[:60].strip(". ")


def _project_folder() -> Path | None:
    return next((path.parent for path in recent_files()[:1]), None)


def _folder(saving: bool) -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    project = _project_folder()
    known = [_last.get((project, saving)), project, _last.get((None, not saving)), Path(documents)]
    return next((folder for folder in known if folder and folder.is_dir()), Path.home())


def _remembered(name: str, saving: bool = False) -> str:
    if name:
        _last[_project_folder(), saving] = Path(name).parent
    return name


def ask_to_open(parent: QWidget, title: str, kinds: str) -> str:
    """Empty if the user cancels."""
    return _remembered(QFileDialog.getOpenFileName(parent, title, str(_folder(False)), kinds)[0])


def ask_to_open_several(parent: QWidget, title: str, kinds: str) -> list[str]:
    dialog = QFileDialog(parent, title, str(_folder(False)), kinds)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles)
    _trust_typing(dialog)
    names = dialog.selectedFiles() if dialog.exec() else []
    dialog.deleteLater()
    return [_remembered(name) for name in names]


def _trust_typing(dialog: QFileDialog) -> None:
    """Qt's own dialog selects quoted names by row, so those of two folders can cancel out.

    With nothing selected, it reads the names as they were typed.
    """
    field, files = (
        dialog.findChild(QLineEdit, "fileNameEdit"),
        dialog.findChild(QListView, "listView"),
    )
    if field and files:
        field.textChanged.connect(
            lambda text: files.clearSelection() if field.isModified() and '"' in text else None
        )


def ask_to_save(parent: QWidget, title: str, suggestion: str | Path, kinds: str) -> tuple[str, str]:
    """The name, and which of `kinds` was chosen. A whole path as `suggestion` keeps its folder."""
    name, kind = QFileDialog.getSaveFileName(parent, title, str(_folder(True) / suggestion), kinds)
    return _remembered(name, saving=True), kind
