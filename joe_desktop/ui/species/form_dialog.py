"""A small dialog that makes one edit, or says in place why it cannot."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from joe_desktop.model import InputError, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Entry, banner, button, column, label, row, say
from joe_desktop.ui.widgets.typed import typed_number
from joe_desktop.wording.species import refusal
from joe_desktop.wording.translation import tr


def text_box(name: str, placeholder: str = "", text: str = "") -> QLineEdit:
    box = QLineEdit(text, placeholderText=placeholder)
    box.setAccessibleName(name)
    return box


def refusal_of(box: QLineEdit, reason: str) -> InputError:
    box.setFocus()
    return InputError(f"{box.accessibleName()}: {reason}")


def number_in(box: QLineEdit) -> float | None:
    """A box with a placeholder may be left blank."""
    try:
        value = typed_number(box.text())
    except InputError as error:
        raise refusal_of(box, str(error)) from None
    if value is None and not box.placeholderText():
        raise refusal_of(box, tr("This needs a number."))
    return value


def share_in(box: QLineEdit) -> float:
    """A percentage, as a share."""
    value = number_in(box) or 0.0
    if not 0 <= value <= 100:
        raise refusal_of(box, tr("Give a percentage, from 0 to 100."))
    return value / 100


class FormDialog(QDialog):
    def __init__(self, document: Document, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.document = document
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(500)
        self.refusal = banner("error")

    def lay_out(self, advice: str, *entries: Entry, verb: str) -> None:
        confirm = button(verb, self._confirm, primary=True)
        confirm.setDefault(True)
        buttons = row(None, button(tr("Cancel"), self.reject), confirm)
        intro = label(advice, "muted", wrap=True)
        self.setLayout(column(intro, *entries, self.refusal, buttons, margin=2 * theme.GAP))

    def edited(self, project: Project) -> Project:
        """The project with what the dialog holds. A `ValueError` or `InputError` refuses it."""
        raise NotImplementedError

    def _confirm(self) -> None:
        try:
            project = self.edited(self.document.committed)
        except (InputError, ValueError) as error:
            say(self.refusal, refusal(error, self.document.committed.profile))
            return
        self.document.edit(self.windowTitle(), project)
        self.accept()
