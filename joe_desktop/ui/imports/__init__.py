"""Bringing files and pasted tables into the open workshop. The dialogs load on first use."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from joe_desktop.ui.document import Document


def import_files(
    document: Document,
    parent: QWidget,
    paths: Sequence[Path | str] | None = None,
    *,
    scenario: str | None = None,
    landmarks: bool = False,
    surveys: bool = False,
) -> QDialog | None:
    """Preview files of any kind, asking for them if `paths` is None.

    `scenario` is the id of the scenario that takes their values, or "" for a new one.
    With `landmarks`, maps are taken for rivers and places; with `surveys`, tables for surveys.
    """
    from joe_desktop.ui.imports.dialog import open_files

    return open_files(document, parent, paths, scenario, landmarks, surveys)


def import_pasted(
    document: Document, parent: QWidget, text: str, *, surveys: bool = False
) -> QDialog:
    from joe_desktop.ui.imports.dialog import open_pasted

    return open_pasted(document, parent, text, surveys)


def add_from_library(
    document: Document, parent: QWidget, path: Path | None = None, onto: str = ""
) -> QDialog | None:
    """Choose among a file's published curves, asking for the file if `path` is None.

    `onto` is the id of the stressor that is to take the curve, if that is known.
    """
    from joe_desktop.ui.imports.library import open_library

    return open_library(document, parent, path, onto)


def save_template(document: Document, parent: QWidget) -> None:
    from joe_desktop.ui.imports.template import ask_and_save

    ask_and_save(document, parent)
