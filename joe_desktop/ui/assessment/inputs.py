"""The user's own figures: a planned harm, and yearly counts."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from joe_desktop.model import InputError, edits, replace
from joe_desktop.ui import theme
from joe_desktop.ui.assessment.counts import Counts, counts_text, read_counts
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import Choice, banner, column, label, row, say
from joe_desktop.ui.widgets.fields import NotesField, NumberField
from joe_desktop.wording.translation import tr

WIDTH = 290


def ask(document: Document, step: str, merge: object = None, **changes: Any) -> None:
    """Change what the project asks of the assessment, as one undo step."""
    project = document.committed
    asked = replace(project.settings.assessment, **changes)
    document.edit(step, edits.with_settings(project, assessment=asked), merge)


def counts_hidden(document: Document) -> bool:
    """The assessment's counts are withheld along with those of any watershed."""
    return any(item.kind == "counts" for item in document.shared.items)


class PlannedHarmPane(QWidget):
    """A box for each group's rate, and for any stage that is added."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.fields: dict[str, NumberField] = {}
        self._form = column()
        self.more = Choice(tr("Add one stage"), self._add)
        advice = tr("The share of each rate that an activity would take, every year.")
        self.setLayout(column(label(advice, "muted", wrap=True), self._form, self.more, None))
        self.setFixedWidth(WIDTH)

    def show_rates(self, names: Mapping[str, str], always: Sequence[str]) -> None:
        harms = dict(self.document.project.settings.assessment.harms)
        keys = [key for key in names if key in always or key in harms]
        if keys != list(self.fields):
            self._rebuild({key: names[key] for key in keys})
        for key, field in self.fields.items():
            field.display_number(harms.get(key) or None)
        rest = [(key, name) for key, name in names.items() if key not in keys]
        self.more.offer([("", tr("Add one stage…")), *rest])
        self.more.choose("")

    def _rebuild(self, names: Mapping[str, str]) -> None:
        # A box may be the one that is committing, so it is deleted later.
        while (item := self._form.takeAt(0)) is not None:
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        self.fields = {}
        for key, name in names.items():
            field = NumberField(name, partial(self._set, key), "0", scale=100, optional=True)
            field.setFixedWidth(64)
            self.fields[key], box = field, QWidget()
            box.setLayout(row((label(name, wrap=True), 1), field, label("%"), gap=theme.GAP))
            self._form.addWidget(box)

    def _set(self, key: str, harm: float | None) -> None:
        if harm is not None and not 0 <= harm <= 1:
            raise InputError(tr("A harm is from 0 to 100 %."))
        harms = dict(self.document.committed.settings.assessment.harms) | {key: harm}
        kept = tuple((rate, share) for rate, share in harms.items() if share is not None)
        ask(self.document, tr("Change planned harm"), harms=kept)

    def _add(self, key: str) -> None:
        if key:
            self._set(key, 0.0)
            self.fields[key].setFocus()


class CountsPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._shown: Counts = ()
        hint = tr("Paste years and counts from a spreadsheet, or type a year and a count a line.")
        self.field = NotesField(tr("Yearly counts"), self._read)
        self.field.setFixedHeight(130)
        self.refusal = banner("warning")
        self.setLayout(column(label(hint, "muted", wrap=True), self.field, self.refusal, None))
        self.setFixedWidth(WIDTH)
        document.replaced.connect(self._clear)

    def _clear(self) -> None:
        self._shown = ()
        self.field.display("")
        say(self.refusal, "")

    def show_counts(self) -> None:
        """Typing that does not yet make a series is left alone, unless the project has changed."""
        hidden, was_hidden = counts_hidden(self.document), not self.field.isEnabled()
        self.field.setEnabled(not hidden)
        if hidden or was_hidden:
            self._clear()
        if hidden:
            why = tr(
                "These counts and “Adults now” are hidden while any watershed's counts are. To see "
                "or enter them, change the audience."
            )
            say(self.refusal, why)
        if (counts := self.document.project.settings.assessment.counts) == self._shown:
            return
        self._shown = counts
        say(self.refusal, "")
        with suppress(InputError):
            if read_counts(self.field.toPlainText()) == counts:
                return
        self.field.display(counts_text(counts))

    def _read(self, text: str) -> None:
        try:
            ask(self.document, tr("Change yearly counts"), self, counts=read_counts(text))
        except InputError as error:
            say(self.refusal, str(error))
        else:
            say(self.refusal, "")
