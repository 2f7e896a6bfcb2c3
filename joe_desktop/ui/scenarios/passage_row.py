"""One barrier of an action, as a sentence: Below | Elk Creek | let | 100 | % of fish pass."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from joe_desktop.model import InputError, Passage, Project, find, replace
from joe_desktop.ui.widgets.basics import Choice, label, row, tool_button
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.wording.figures import percent
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.translation import tr


class PassageRow(QWidget):
    """`commit` gets the new passage, or None to remove it."""

    def __init__(self, commit: Callable[[Passage | None], None]) -> None:
        super().__init__()
        self._commit = commit
        self._passage = Passage("")
        self.place = Choice(tr("Watershed above the barrier"), self._move, width=8)
        self.share = NumberField(tr("Share of fish that get past"), self._set_share, scale=100)
        self.share.setFixedWidth(58)
        self.now = label(role="muted")
        remove = tool_button("close", tr("Remove this barrier"), lambda: commit(None))
        parts = (label(tr("Barrier below")), (self.place, 1), label(tr("passes")), self.share)
        self.setLayout(row(*parts, self.now, remove, gap=4))

    def display(self, project: Project, passage: Passage) -> None:
        self._passage = passage
        labels, own = distinct_labels(project), find(project.watersheds, passage.watershed)
        options = [(w.id, labels[w.id]) for w in project.watersheds if w.downstream or w is own]
        deleted = (passage.watershed, tr("{name} (deleted)").format(name=passage.watershed))
        self.place.offer(options if own else [deleted, *options])
        self.place.choose(passage.watershed)
        self.share.display_number(passage.passability)
        now = percent(own.passability) if own else "–"
        self.now.setText(tr("% of fish (now {share})").format(share=now))

    def _move(self, watershed: str) -> None:
        self._commit(replace(self._passage, watershed=watershed))

    def _set_share(self, share: float) -> None:
        if not 0 <= share <= 1:
            raise InputError(tr("A barrier passes from 0 to 100 % of the fish."))
        self._commit(replace(self._passage, passability=share))
