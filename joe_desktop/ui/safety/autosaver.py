"""Keeps a copy of unsaved work within seconds of each edit, and offers it after a crash."""

from collections.abc import Callable, Iterator

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from joe_desktop.files.autosave import Autosave, Unsaved, left_behind
from joe_desktop.files.origin import Origin
from joe_desktop.model import InputError
from joe_desktop.ui.document import Document
from joe_desktop.ui.safety.disk_queue import DiskQueue
from joe_desktop.ui.safety.drafts import Typing
from joe_desktop.ui.safety.passphrases import ask_passphrase
from joe_desktop.ui.safety.prompts import Answer, question
from joe_desktop.wording.translation import tr

DELAY_MS = 1_500
RETRY_MS = 20_000


class Autosaver(QObject):
    def __init__(
        self,
        document: Document,
        window: QWidget,
        queue: DiskQueue,
        origin: Callable[[], Origin | None],
    ) -> None:
        super().__init__(queue)
        self._document, self._window, self._queue, self._origin = document, window, queue, origin
        self._autosave = Autosave()
        self._in_use = self._writing = self._warned = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._keep_up)
        self._typing = Typing(document, self)
        self._typing.changed.connect(self.schedule)
        document.edited.connect(self.schedule)
        document.undo_stack.cleanChanged.connect(self.schedule)
        document.replaced.connect(self.discard)

    def schedule(self) -> None:
        # Further edits do not put it off, or a busy hour would never be copied.
        if not self._timer.isActive() or self._timer.interval() > DELAY_MS:
            self._timer.start(DELAY_MS)

    def write(self) -> None:
        autosave, project, origin = self._autosave, self._typing.draft(), self._origin()
        key, typing = self._document.key, project is not self._document.whole
        self._in_use = self._writing = True
        self._queue.run(
            "", lambda: autosave.write(project, origin, key, typing), self._written, self._failed
        )

    def discard(self) -> None:
        if self._in_use:
            self._in_use = False
            self._queue.run("", self._autosave.discard)

    def adopt(self, autosave: Autosave) -> None:
        """Carry on in a recovered copy, so that a second crash still finds it."""
        self.discard()
        self._autosave, self._in_use = autosave, True

    def stop(self) -> None:
        """Call it once the queue is closed. A copy that remains is offered at the next start."""
        self._timer.stop()
        self._autosave.lock.release()

    def offer_recovery(self, recover: Callable[[Unsaved], None]) -> None:
        self._offer_next(left_behind(), recover)

    def _keep_up(self) -> None:
        if self._writing:
            self.schedule()
        elif self._document.undo_stack.isClean() and self._typing.draft() is self._document.whole:
            self.discard()
        else:
            self.write()

    def _written(self, _: None) -> None:
        self._writing = self._warned = False

    def _failed(self, error: InputError) -> None:
        self._writing = False
        headline = tr("Autosave is not working, so save your work often.")
        self._document.announced.emit(headline)
        if not self._timer.isActive():
            self._timer.start(RETRY_MS)
        if not self._warned:
            self._warned = True
            question(self._window, headline, str(error)).open()

    def _offer_next(self, found: Iterator[Autosave], recover: Callable[[Unsaved], None]) -> None:
        autosave = next(found, None)
        if autosave is None:
            return

        def go_on(settle: Callable[[], None]) -> None:
            settle()
            self._offer_next(found, recover)

        origin = autosave.origin()
        name = origin.path.name if origin else tr("an untitled workshop")
        advice = tr("Joe Desktop did not close normally. It kept a copy at {:%H:%M on %Y-%m-%d}.")
        advice = advice.format(autosave.written())
        delete = Answer(tr("Delete the copy"), lambda: go_on(autosave.discard), destroys=True)

        def unreadable(error: InputError) -> None:
            # It is kept unless they say otherwise: it may be mended, or be a newer version's.
            keep = Answer(tr("Keep the copy"), lambda: go_on(autosave.lock.release))
            headline = tr("Unsaved work on {} could not be recovered.").format(name)
            question(self._window, headline, f"{advice}\n\n{error}", keep, delete).open()

        try:
            plain = None if autosave.locked else autosave.read()
        except InputError as error:
            unreadable(error)
            return
        if plain and not origin:
            name = plain.project.workshop.title[:80] or name

        def accept() -> None:
            headline = tr("{} is locked.").format(name)
            try:
                unsaved = plain or ask_passphrase(self._window, headline, autosave.read)
            except InputError as error:
                unreadable(error)
                return
            if unsaved:
                recover(unsaved)
            else:
                go_on(autosave.lock.release)

        # Half of a number is a wrong number.
        caution = tr("You were still typing, so check that your last entry is complete.")
        question(
            self._window,
            tr("Recover your unsaved work on {}?").format(name),
            f"{advice}\n\n{caution}" if autosave.was_typing() else advice,
            Answer(tr("Recover"), accept),
            delete,
            Answer(tr("Not now"), lambda: go_on(autosave.lock.release)),
        ).open()
