"""Asking for a passphrase: to open a file, to prove who is here, or to choose a new one."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QWidget

from joe_desktop.files.encryption import Key, NeedsPassphrase, is_locked, require_passphrase
from joe_desktop.files.project_file import open_project
from joe_desktop.model import InputError, Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say
from joe_desktop.ui.widgets.fields import form
from joe_desktop.wording.translation import tr

T = TypeVar("T")

WIDTH = 480
SAW_LOCKED = "saw_locked"
"""A window's property: it has been given a passphrase, so its errors must quote nothing."""


class PassphraseDialog(QDialog):
    """It stays open, and says why, for as long as `attempt` raises `NeedsPassphrase`."""

    def __init__(
        self,
        parent: QWidget,
        words: list[QWidget],
        verb: str,
        attempt: Callable[..., object],
        names: list[str],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Joe Desktop")
        self._attempt = attempt
        self.failure: InputError | None = None
        self.fields = [QLineEdit(echoMode=QLineEdit.EchoMode.Password) for _ in names]
        for field, name in zip(self.fields, names, strict=True):
            field.setAccessibleName(name)
        self.error = banner("error")
        go = button(verb, self._submit, primary=True)
        go.setDefault(True)
        buttons = row(None, button(tr("Cancel"), self.reject), go)
        self.setLayout(column(*words, form(*self.fields), self.error, buttons, margin=16, gap=12))
        self._say("")

    def _say(self, error: str) -> None:
        say(self.error, error)
        self.setFixedSize(WIDTH, self.heightForWidth(WIDTH))
        self.fields[0].setFocus()

    def _submit(self) -> None:
        typed = [field.text() for field in self.fields]
        if typed[0] and not typed[-1]:
            self.fields[-1].setFocus()
            return
        owner = self.parentWidget()
        while owner is not None:
            owner.setProperty(SAW_LOCKED, True)
            owner = owner.parentWidget()
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            self._attempt(*typed)
        except NeedsPassphrase as error:
            for field in self.fields:
                field.clear()
            self._say(str(error))
        except InputError as error:
            self.failure = error
            self.reject()
        else:
            self.accept()
        finally:
            QApplication.restoreOverrideCursor()


def _ask(
    parent: QWidget, words: list[QWidget], verb: str, attempt: Callable[..., T], names: list[str]
) -> T | None:
    found: list[T] = []
    dialog = PassphraseDialog(parent, words, verb, lambda *x: found.append(attempt(*x)), names)
    dialog.exec()
    dialog.deleteLater()
    if dialog.failure:
        raise dialog.failure
    return next(iter(found), None)


def ask_passphrase(parent: QWidget, headline: str, attempt: Callable[[str], T]) -> T | None:
    """What `attempt` makes of the right passphrase, or None if the user gives up."""
    words: list[QWidget] = [label(headline, "heading", wrap=True)]
    return _ask(parent, words, tr("Continue"), attempt, [tr("Passphrase")])


def ask_to_unlock(parent: QWidget, path: Path, attempt: Callable[[str], T]) -> T | None:
    return ask_passphrase(parent, tr("{} is locked.").format(path.name), attempt)


def read_project(parent: QWidget, path: Path) -> Project | None:
    """Another project, to copy from or compare with. None if its passphrase is not given."""
    if not is_locked(path):
        return open_project(path)
    return ask_to_unlock(parent, path, lambda passphrase: open_project(path, passphrase))


def knows_passphrase(parent: QWidget, document: Document, headline: str) -> bool:
    """Whether the person at the keyboard holds the key. With no lock, everyone does."""
    key = document.key

    def attempt(passphrase: str) -> bool:
        assert key is not None
        key.check(passphrase)
        return True

    return key is None or bool(ask_passphrase(parent, headline, attempt))


def ask_new_key(parent: QWidget, headline: str) -> Key | None:
    def attempt(first: str, second: str) -> Key:
        if first != second:
            raise NeedsPassphrase(tr("The two are not the same. Type both again."))
        try:
            require_passphrase(first)
        except InputError as error:
            raise NeedsPassphrase(str(error)) from None
        return Key.new(first)

    advice = tr(
        "The workshop will be saved, and will open only with this passphrase. Five or six "
        "unrelated words make a good one. Exports are not locked."
    )
    warning = banner("warning")
    say(
        warning,
        tr(
            "A lost passphrase cannot be recovered, by anyone, and the work is lost with it. "
            "Write it down, and agree who keeps it."
        ),
    )
    words: list[QWidget] = [label(headline, "heading"), label(advice, wrap=True), warning]
    return _ask(parent, words, tr("Lock"), attempt, [tr("New passphrase"), tr("Type it again")])
