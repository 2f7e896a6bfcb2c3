"""Exporting from the window: a format, an audience, and what that audience will not get."""

from PySide6.QtWidgets import QWidget

from joe_desktop.ui.document import Document
from joe_desktop.ui.exports.dialog import ExportDialog


def export_dialog(document: Document, parent: QWidget | None) -> ExportDialog:
    dialog = ExportDialog(document, parent)
    dialog.open()
    return dialog
