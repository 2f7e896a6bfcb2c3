"""The preview of a merge: nothing changes until Merge, and then in one undo step."""

from collections.abc import Hashable
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtWidgets import QDialog, QLineEdit, QTreeWidgetItem, QWidget

from joe_desktop.analysis.workshops.comparing import scores_moved
from joe_desktop.analysis.workshops.differences import Difference
from joe_desktop.files.encryption import is_locked
from joe_desktop.files.project_file import require_savable
from joe_desktop.files.workshops.merge import Merge
from joe_desktop.model import InputError, Project, Stressor
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.basics import banner, button, column, label, row, say
from joe_desktop.ui.workshops import pictures
from joe_desktop.ui.workshops.lists import add_line, difference_list
from joe_desktop.ui.workshops.one_curve import pick_curves
from joe_desktop.wording import workshops as words
from joe_desktop.wording.differences import DifferenceWords, grouped
from joe_desktop.wording.translation import tr

MOST_LISTED = 500
"""Watersheds under one heading. More are taken or left together."""
TICKS = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked}


class MergeDialog(QDialog):
    def __init__(self, document: Document, theirs: Project, path: Path, parent: QWidget) -> None:
        self._merge = Merge(document.whole, theirs)
        self.preview = preview = self._merge.preview(document.room)
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.document, self.theirs, self._path = document, theirs, path
        self._choices: list[tuple[QTreeWidgetItem, list[Difference]]] = []
        self.finding = label(words.merge_sentence(preview.differences), "lead", wrap=True)
        self.name = QLineEdit(path.stem)
        self.name.setAccessibleName(tr("Their group's name"))
        self.name.setFixedWidth(240)
        titles = (tr("Tick what to take"), 370), (tr("Ours"), 200), (tr("Theirs"), 400), ("", 0)
        self.list = difference_list(tr("Differences"), titles)
        self.list.setIconSize(pictures.SIZE)
        self.hidden, self.caution, self.refusal = map(banner, ("note", "warning", "error"))
        say(self.hidden, words.hidden_sentence(preview.hidden_taken, preview.hidden_left))
        say(self.caution, words.merged_into_the_clear() * (is_locked(path) and not document.key))
        self.outcome = label(role="heading")
        self.merge = button(tr("Merge"), self._apply, primary=True)
        self.merge.setDefault(True)
        one = button(tr("Take only some curves…"), self._pick_curves)
        one.setEnabled(bool(theirs.stressors))
        heading = column(label(path.name, "title"), self.finding, gap=2)
        top = row((heading, 1), label(self.name.accessibleName()), self.name)
        foot = row(one, None, self.outcome, button(tr("Cancel"), self.reject), self.merge, gap=10)
        notes = self.hidden, self.caution, self.refusal
        self.setLayout(column(top, (self.list, 1), *notes, foot, margin=14, gap=theme.MARGIN))
        self.resize(QSize(1220, 640).boundedTo(parent.size()))
        self._fill(DifferenceWords(preview.ours, preview.theirs))
        # A tick on a heading changes every line under it, and they are counted once.
        self._ticked = QTimer(self, singleShot=True, interval=0)
        self._ticked.timeout.connect(self._show_outcome)
        self.list.itemChanged.connect(lambda: self._ticked.start())
        self._show_outcome()
        self.name.selectAll()
        self.name.setFocus()

    def _fill(self, said: DifferenceWords) -> None:
        for group in grouped(self.preview.differences):
            first = group[0]
            item = add_line(self.list, *said.of_group(group), words.outcome(first))
            item.setForeground(3, theme.faded(theme.colours.muted, 1))
            self._draw(item, first)
            if not 1 < len(group) <= MOST_LISTED:
                self._offer(item, group)
                continue
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsAutoTristate)
            for each in group:
                self._offer(add_line(item, *said.of(each, place_only=True)), [each])

    def _offer(self, item: QTreeWidgetItem, group: list[Difference]) -> None:
        if group[0].key is not None:
            item.setCheckState(0, TICKS[group[0].taken])
            self._choices.append((item, group))

    def _draw(self, item: QTreeWidgetItem, difference: Difference) -> None:
        theirs = difference.theirs
        if difference.field or difference.kind not in ("curve", "view", "stressor"):
            return
        if difference.kind != "stressor":
            theirs = Stressor("", difference.subject, theirs.curve if theirs.drawn else None)
        if theirs.curves:
            item.setIcon(2, pictures.curves_icon(difference.ours, theirs))
            item.setSizeHint(0, QSize(0, pictures.SIZE.height() + 6))
            if difference.ours and difference.ours.curves:
                item.setIcon(1, pictures.curves_icon(difference.ours, theirs, only_ours=True))

    def _reversed(self) -> set[Hashable]:
        return {
            each.key
            for item, group in self._choices
            for each in group
            if item.checkState(0) != TICKS[each.taken]
        }

    def _merged(self, group: str) -> Project | None:
        try:
            merged = self._merge.result(group, self._reversed(), self.document.room)
            require_savable(merged)
        except InputError as error:
            say(self.refusal, str(error))
            return None
        say(self.refusal, "")
        return merged

    def _show_outcome(self) -> None:
        merged, ours = self._merged(self._path.stem), self._merge.ours
        self.merge.setEnabled(merged is not None and merged != ours)
        self.outcome.setText(words.scores_sentence(*scores_moved(ours, merged)) if merged else "")

    def _apply(self) -> None:
        if (merged := self._merged(self.name.text())) is None:
            return
        document, file = self.document, self._path.name
        # A view may be hidden from the room as soon as it arrives, so ask what the room now has.
        views = {s.id: len(s.views) for s in document.shared.project.stressors}
        hidden = document.shared.count
        self.accept()
        document.edit_whole(tr("Merge {file}").format(file=file), merged)
        if document.shared.count <= hidden:  # Otherwise the line says where things went.
            document.announced.emit(tr("Merged {file}.").format(file=file))
        for stressor in document.shared.project.stressors:
            if len(stressor.views) > views.get(stressor.id, len(stressor.views)):
                document.select_stressor(stressor.id)
                document.page_requested.emit("curve:views")
                break

    def _pick_curves(self) -> None:
        self.reject()
        pick_curves(self.document, self.theirs, self._path, self.parentWidget() or self)
