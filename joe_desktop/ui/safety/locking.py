"""The File menu's commands to lock a project, change its passphrase and remove the lock."""

from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from joe_desktop.files.unlocked_copies import remove_copies, unlocked_copies
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety.keeper import Keeper
from joe_desktop.ui.safety.passphrases import ask_new_key, knows_passphrase
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.wording.translation import tr


def lock(keeper: Keeper, document: Document, window: QWidget) -> None:
    """Lock the project, or give a locked one another passphrase."""
    if not knows_passphrase(window, document, tr("First type the present passphrase.")):
        return
    changing = document.key is not None
    headline = tr("Change the passphrase") if changing else tr("Lock this workshop")
    if key := ask_new_key(window, headline):
        keeper.save_with(key, lambda: _report(window, keeper.earlier_paths, changing))


def remove_lock(keeper: Keeper, document: Document, window: QWidget) -> None:
    headline = tr("Remove the lock, so that anyone with the file can read it?")
    if knows_passphrase(window, document, headline):
        keeper.save_with(None, lambda: document.announced.emit(tr("Saved, with no lock.")))


def _report(window: QWidget, paths: list[Path], changed: bool) -> None:
    advice = (
        tr("Copies made before now still open with the old passphrase.")
        if changed
        else tr("Exports, and copies that were sent or put elsewhere, are not locked.")
    )
    copies, answers = unlocked_copies(paths), []
    if copies:
        found = tr("These earlier copies can still be read without the passphrase:")
        advice = "\n\n".join([found, "\n".join(map(str, copies)), advice])
        remove = Answer(tr("Remove them"), lambda: _remove(window, copies), destroys=True)
        answers = [Answer(tr("Keep them")), remove]
    box = question(window, tr("The workshop is saved and locked."), advice, *answers)
    if not copies:
        box.setIcon(QMessageBox.Icon.Information)
    box.open()


def _remove(window: QWidget, copies: list[Path]) -> None:
    if left := remove_copies(copies):
        headline = tr("These are in use or protected, and were not removed.")
        question(window, headline, "\n".join(map(str, left))).open()
