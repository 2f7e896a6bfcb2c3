"""New, open, save and close for one window, without ever losing work."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QApplication, QWidget

from joe_desktop.files import recent
from joe_desktop.files.atomic import backup_path, write_bytes
from joe_desktop.files.autosave import Unsaved
from joe_desktop.files.encryption import (
    Key,
    NeedsPassphrase,
    is_locked,
    passphrase_from_environment,
)
from joe_desktop.files.locks import Lock
from joe_desktop.files.origin import ChangedOnDisk, Origin, fingerprint, open_from, save_to
from joe_desktop.files.project_file import SUFFIX, DamagedProject
from joe_desktop.model import InputError, Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety import last_place, prompts
from joe_desktop.ui.safety.autosaver import Autosaver
from joe_desktop.ui.safety.disk_queue import DiskQueue
from joe_desktop.ui.safety.passphrases import ask_to_unlock
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.ui.widgets.fields import finish_typing
from joe_desktop.wording.translation import tr
from joe_desktop.wording.upgrading import upgrade_notes


class _Opened(NamedTuple):
    project: Project
    origin: Origin | None = None
    warnings: Sequence[str] = ()
    key: Key | None = None


class _Saving(NamedTuple):
    """How a save is to be made. It holds through a failure and a second try."""

    key: Key | None
    then: Callable[[], object] | None = None


def _read(source: str | Path, passphrase: str | None = None) -> _Opened:
    name, path = str(source).lower(), Path(source).absolute()
    if name.endswith((SUFFIX, f"{SUFFIX}.bak")):
        project, origin = open_from(path, passphrase)
        key = Key.new(passphrase) if passphrase and is_locked(path) else None
        notes = upgrade_notes(project) if origin.earlier_format else []
        return _Opened(project, origin if name.endswith(SUFFIX) else None, notes, key)
    from joe_desktop.files.sources import load_source  # Its readers are slow to import.

    project, warnings = load_source(str(source))
    return _Opened(project, None, warnings)


class Keeper(QObject):
    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._origin: Origin | None = None
        self._lock: Lock | None = None
        self._given_up: Project | None = None
        """The project that the user has agreed to leave."""
        self._change_seen = ""
        self._keeps_place = True
        self.earlier_paths: list[Path] = []
        """Every file that this project was opened from or saved to here, its present one too."""
        self._queue = DiskQueue(document.jobs, self)
        self._autosaver = Autosaver(document, window, self._queue, lambda: self._origin)
        document.replaced.connect(self._let_go)
        window.installEventFilter(self)

    def new(self, project: Project | None = None) -> None:
        if self.may_close():
            self._show(_Opened(project or Project()))

    def open(self, source: str | Path | None = None) -> None:
        """Open a project, an example or a workbook in the background. None asks for a file."""
        chosen = source or prompts.file_to_open(self._window)
        if chosen:
            self._load(chosen, self._show_if_agreed)

    def _load(self, source: str | Path, show: Callable[[_Opened], object]) -> None:
        path = Path(source)

        def failed(error: InputError) -> None:
            if not isinstance(error, NeedsPassphrase):
                self._not_opened(path, error)
                return
            try:
                opened = ask_to_unlock(self._window, path, lambda typed: _read(source, typed))
            except InputError as damage:
                self._not_opened(path, damage)
                return
            if opened:
                show(opened)

        self._queue.run(tr("Opening"), lambda: _read(source), show, failed)

    def open_now(self, source: str | Path) -> None:
        """For a script, which has no work to lose. It blocks, and raises `InputError`."""
        self._queue.finish()
        self._show(_read(source, passphrase_from_environment()), keeps_place=False)

    def save(self) -> None:
        self._queue.finish()  # A save under way may be about to give the project its lock.
        self.save_with(self._document.key)

    def save_with(self, key: Key | None, then: Callable[[], object] | None = None) -> None:
        """Save with this lock, or with none. It is the project's once the save has succeeded."""
        self._queue.finish()  # A save under way may be about to give the project its file.
        path = self._document.path
        if path is None:
            self._save_as(_Saving(key, then))
        else:
            self._write(self._origin or Origin(path), _Saving(key, then))

    def save_as(self) -> None:
        self._queue.finish()
        self._save_as(_Saving(self._document.key))

    def _save_as(self, how: _Saving) -> None:
        title = self._document.whole.workshop.title
        path = prompts.file_to_save(self._window, self._document.path, title)
        if path:
            self._queue.finish()
            own = self._origin if self._origin and self._origin.path == path.absolute() else None
            self._write(own or Origin(path.absolute()), how)

    def recent(self) -> list[Path]:
        return recent.recent_files()

    def may_close(self) -> bool:
        """Whether the project is saved, or the user is content to lose the changes."""
        self._finish_typing()
        self._queue.finish()
        document = self._document
        self._given_up = None
        name = document.path.name if document.path else tr("this workshop")
        headline = tr("Save the changes to {}?").format(name)
        advice = tr("They will be lost if you do not save them.")
        if document.undo_stack.isClean():
            if not (self._origin and self._origin.is_lost(self._passphrase)):
                return True
            self._hold_only_copy()
            headline, advice = _lost(name), tr("Save it, or the work may be lost.")

        def give_up() -> None:
            self._given_up = document.whole

        question(
            self._window,
            headline,
            advice,
            Answer(tr("Save"), self.save),
            Answer(tr("Don't save"), give_up, destroys=True),
            Answer(tr("Cancel")),
        ).exec()
        self._queue.finish()
        return self._nothing_to_lose()

    def offer_recovery(self) -> None:
        self._autosaver.offer_recovery(self._recover)

    def shut_down(self) -> None:
        """Changes that were neither saved nor given up are offered at the next start."""
        self._queue.finish()
        self._remember_place()
        if self._nothing_to_lose():
            self._autosaver.discard()
        else:
            self._autosaver.write()
        self._queue.close()
        self._autosaver.stop()
        self._hold(None)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Coming back from another program is when the file is likely to have changed."""
        if event.type() == QEvent.Type.WindowActivate and self._origin and self._queue.idle:
            origin, passphrase, seen = self._origin, self._passphrase, self._change_seen
            clean = self._document.undo_stack.isClean()

            def look() -> tuple[str, bool]:
                change = origin.change()
                is_news = not change or change != seen
                return change, clean and is_news and origin.is_lost(passphrase)

            self._queue.run("", look, lambda found: self._warn_of_change(*found))
        return False

    @property
    def _passphrase(self) -> str | None:
        return self._document.key.passphrase if self._document.key else None

    def _finish_typing(self) -> None:
        """Save also works from Present, an editor or the floating dock."""
        for window in filter(None, {self._window, QApplication.activeWindow()}):
            finish_typing(window)

    def _hold_only_copy(self) -> None:
        """The file is lost, so the work counts as unsaved, and may be saved over the damage."""
        self._document.undo_stack.resetClean()
        if self._origin and (damaged := self._origin.change()):
            self._origin = Origin(self._origin.path, damaged)

    def _nothing_to_lose(self) -> bool:
        return self._document.undo_stack.isClean() or self._document.whole is self._given_up

    def _remember_place(self) -> None:
        if self._origin and self._keeps_place:
            last_place.remember(self._document, self._origin)

    def _show(self, opened: _Opened, keeps_place: bool = True) -> None:
        self._remember_place()
        self._keeps_place = keeps_place
        origin, lock = opened.origin, None
        if origin:
            recent.remember(origin.path)
            lock = self._claim(origin.path)
        if lock is self._lock:
            self._lock = None  # Opening the same file again keeps the claim.
        self._document.reset(opened.project, origin.path if origin and lock else None, opened.key)
        self.earlier_paths = [origin.path] if origin and lock else []
        self._origin, self._lock = (origin if lock else None), lock
        if origin and keeps_place:
            last_place.go_back(self._document, origin)
        if origin and not lock:
            advice = tr("This window has a copy of it, and saving here asks for a new name.")
            question(self._window, _open_elsewhere(origin.path), advice).open()
        if opened.warnings:
            prompts.show_warnings(self._window, opened.warnings)

    def _show_if_agreed(self, opened: _Opened) -> bool:
        """Asked only now, so that an edit made while the file was being read counts too."""
        if not self.may_close():
            return False
        origin = opened.origin
        if origin and origin.change() and self._origin and origin.path == self._origin.path:
            self.open(origin.path)  # The answer was to save, and to this very file.
            return False
        self._show(opened)
        return True

    def _not_opened(self, path: Path, error: InputError) -> None:
        answers = []
        if isinstance(error, DamagedProject) and (backup := error.backup):
            restore = Answer(tr("Open the backup"), lambda: self._restore(path.absolute(), backup))
            answers = [restore, Answer(tr("Cancel"))]
        elif path in self.recent() and not fingerprint(path):
            recent.forget(path)
        question(self._window, tr("That could not be opened."), str(error), *answers).open()

    def _restore(self, path: Path, backup: Path) -> None:
        def show(opened: _Opened) -> None:
            if self._show_if_agreed(opened._replace(origin=Origin(path, fingerprint(path)))):
                self._document.undo_stack.resetClean()

        self._load(backup, show)

    def _recover(self, unsaved: Unsaved) -> None:
        if not self.may_close():
            unsaved.autosave.lock.release()
            return
        self._show(_Opened(unsaved.project, unsaved.autosave.origin(), key=unsaved.key))
        self._document.undo_stack.resetClean()
        self._autosaver.adopt(unsaved.autosave)
        self._document.announced.emit(tr("Your work is recovered. Save it to keep it."))

    def _write(self, origin: Origin, how: _Saving) -> None:
        self._finish_typing()
        document = self._document
        project, lock = document.whole, self._claim(origin.path)
        if lock is None:
            self._not_saved(origin.path, InputError(_open_elsewhere(origin.path)), how)
            return
        passphrase = how.key.passphrase if how.key else None
        rekeyed = how.key and document.key and how.key is not document.key
        # A locked file never has the same bytes twice, so it cannot be compared with the last.
        repeat = how.key and document.key and origin.sound and document.undo_stack.isClean()

        def failed(error: InputError) -> None:
            if lock is not self._lock:
                lock.release()
            self._not_saved(origin.path, error, how)

        def work() -> Origin:
            saved = save_to(project, origin, passphrase, backup=not repeat)
            if rekeyed and origin.fingerprint:
                # The old passphrase may have been changed because it got out.
                write_bytes(backup_path(origin.path), origin.path.read_bytes())
            recent.remember(origin.path)
            return saved

        def done(saved: Origin) -> None:
            self._saved(project, saved, lock, how.key)
            if how.then:
                how.then()

        self._queue.run(tr("Saving"), work, done, failed)

    def _saved(self, project: Project, origin: Origin, lock: Lock, key: Key | None) -> None:
        document = self._document
        self._hold(lock)
        self._origin, document.path = origin, origin.path
        if origin.path not in self.earlier_paths:
            self.earlier_paths.append(origin.path)
        if key is not document.key:
            document.key = key
            self._autosaver.discard()  # It has the old lock, or none.
        self._remember_place()
        if document.whole is project:
            document.undo_stack.setClean()
            self._autosaver.discard()
        else:  # Edited meanwhile, so no step of the history is known to match the file.
            document.undo_stack.resetClean()
        self._autosaver.schedule()  # Typing may have begun meanwhile, too.
        document.announced.emit(tr("Saved {}").format(origin.path.name))
        document.changed.emit()

    def _not_saved(self, path: Path, error: InputError, how: _Saving) -> None:
        answers = [Answer(tr("Save as…"), lambda: self._save_as(how)), Answer(tr("Cancel"))]
        advice = f"{error}\n\n{tr('Your work is still open here.')}"
        if isinstance(error, ChangedOnDisk):
            advice += " " + tr("Save it under another name to keep both.")
            answers.append(Answer(tr("Overwrite"), lambda: self._write(Origin(path), how), True))
        question(self._window, tr("The workshop was not saved."), advice, *answers).open()

    def _warn_of_change(self, change: str, lost: bool) -> None:
        if lost and self._origin:
            self._hold_only_copy()
            advice = tr("Save it again, there or somewhere else.")
            answers = Answer(tr("Save"), self.save), Answer(tr("Not now"))
            question(self._window, _lost(self._origin.path.name), advice, *answers).open()
            return
        if not change or change == self._change_seen or not self._origin:
            return
        self._change_seen, path = change, self._origin.path
        question(
            self._window,
            tr("{} has changed since it was opened here.").format(path.name),
            tr("Another program or another computer has saved over it."),
            Answer(tr("Keep what is here"), self._document.undo_stack.resetClean),
            Answer(tr("Open the changed file"), lambda: self.open(path), destroys=True),
        ).open()

    def _claim(self, path: Path) -> Lock | None:
        lock = Lock(path)
        if self._lock and self._lock.key == lock.key:
            return self._lock
        return lock if lock.acquire() else None

    def _hold(self, lock: Lock | None) -> None:
        if self._lock and self._lock is not lock:
            self._lock.release()
        self._lock = lock

    def _let_go(self) -> None:
        self._origin = self._given_up = None
        self.earlier_paths = []
        self._hold(None)


def _lost(name: str) -> str:
    return tr("{} is missing or damaged, and this window holds the only good copy.").format(name)


def _open_elsewhere(path: Path) -> str:
    return tr("{} is open in another window.").format(path.name)
