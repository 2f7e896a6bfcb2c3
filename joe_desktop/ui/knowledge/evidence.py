"""Why the curve is drawn as it is, who may see that, and the guide's checks on it."""

from functools import partial

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QCheckBox, QGridLayout, QMenu, QToolButton, QVBoxLayout, QWidget

from joe_desktop.model import Evidence, InputError, Sharing, Stressor, replace
from joe_desktop.model.edits import knowledge as edits
from joe_desktop.model.evidence import KINDS, Kind, default_sharing, most_restricted
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.knowledge.holder import HolderPane
from joe_desktop.ui.knowledge.page import KnowledgePage
from joe_desktop.ui.widgets.basics import (
    Choice,
    banner,
    button,
    column,
    label,
    panel,
    row,
    say,
    tool_button,
)
from joe_desktop.ui.widgets.controls import (
    Entry,
    ItemList,
    sharing_choice,
)
from joe_desktop.ui.widgets.fields import NotesField, TextField, finish_typing, form
from joe_desktop.ui.workshop.room import hidden_note, with_room_for
from joe_desktop.wording.translation import tr
from joe_desktop.wording.views import origin_and_reasons


class EvidencePage(KnowledgePage):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._index, self._stressor_id = 0, ""
        self.curve_level = sharing_choice(tr("Who may see this curve"), self._share_curve)
        self.refusal, self.hidden = banner("error"), banner("note")
        self.offer = button(tr("Restrict the curve too"), self._restrict_curve, primary=True)
        self.offer.setToolTip(tr("A curve can reveal the restricted knowledge it was drawn from."))
        self.origin = banner("note")
        self._other = label(tr("Other evidence on this stressor"), "muted")
        self._first = panel(self._first_reason())
        self._reasons = panel(self._reason_form())
        self.holder = HolderPane(self)
        checks = panel(self._check_list())
        self._check_count = _opener("", checks)
        self.set_body(
            column(
                form(self.curve_level), self.refusal, self.offer, self.hidden,
                self.origin, self._other, self._first, self._reasons,
                _opener(tr("Holder, notes and comments"), self.holder), self.holder,
                self._check_count, checks, None,
            )
        )  # fmt: skip

    def _first_reason(self) -> QVBoxLayout:
        kinds = [button(tr(name), partial(self._add, kind)) for kind, name in KINDS.items()]
        advice = tr("Kinds of knowledge are listed, never ranked. Add as many as you have.")
        heading = label(tr("What is this curve based on?"), "heading")
        return column(heading, label(advice, "muted", wrap=True), *kinds)

    def _reason_form(self) -> QVBoxLayout:
        kinds = [(kind, tr(name)) for kind, name in KINDS.items()]
        levels = [("", tr("Not stated")), ("low", tr("Low")), ("medium", tr("Medium"))]
        levels.append(("high", tr("High")))
        self.list = ItemList(tr("Pieces of evidence"), self._select, most_rows=3)
        self.kind = Choice(tr("Kind"), self._set_kind, kinds)
        self.source = TextField(
            tr("Source"), partial(self._set, "source"), tr("Citation or holder")
        )
        self.confidence = Choice(tr("Confidence"), partial(self._set, "confidence"), levels)
        self.sharing = sharing_choice(tr("Who may see it"), partial(self._set, "sharing"))
        self.mechanism = NotesField(
            tr("Mechanism"), partial(self._type, "mechanism"), tr("How does it harm the fish?")
        )
        self.notes = NotesField(tr("Notes"), partial(self._type, "notes"))
        add = self.add = tool_button("plus", tr("Add evidence"))
        add.setMenu(QMenu(add))
        add.setPopupMode(add.ToolButtonPopupMode.InstantPopup)
        for kind, name in kinds:
            add.menu().addAction(name, partial(self._add, kind))
        remove = tool_button("delete-outline", tr("Remove this evidence"), self._remove)
        fields = (self.kind, self.source, self.confidence, self.sharing, self.mechanism, self.notes)
        grid = QGridLayout()
        grid.setVerticalSpacing(4)
        for line, field in enumerate(fields):
            grid.addWidget(label(field.accessibleName(), "muted"), line, 0)
            grid.addWidget(field, line, 1)
        self.mechanism.setFixedHeight(66)
        self.notes.setFixedHeight(48)
        return column(row((self.list, 1), add, remove, gap=0), grid)

    def _check_list(self) -> QVBoxLayout:
        self.checks: dict[str, QCheckBox] = {}
        layout = column(gap=10)
        for key, prompt in edits.CHECKS.items():
            box = self.checks[key] = QCheckBox(tr(key))
            box.setAccessibleDescription(tr(prompt))
            box.setToolTip(tr("Tick it once the room has thought about it. Nothing waits on it."))
            box.clicked.connect(self._tick)
            words = label(tr(prompt), "muted", wrap=True)
            words.setIndent(20)
            words.setFont(theme.font(12))
            layout.addLayout(column(box, words, gap=0))
        return layout

    def display(self, stressor: Stressor) -> None:
        if stressor.id != self._stressor_id:
            self._index, self._stressor_id = 0, stressor.id
        self._index = max(0, min(self._index, len(stressor.evidence) - 1))
        self.curve_level.choose(stressor.curve_sharing)
        say(self.refusal, "")
        say(self.hidden, hidden_note(self.document, "evidence", "comment", stressor=stressor.name))
        say(self.origin, whose := origin_and_reasons(stressor))
        self._other.setVisible(bool(whose and stressor.evidence))
        self._first.setVisible(not stressor.evidence)
        self._reasons.setVisible(bool(stressor.evidence))
        for key, box in self.checks.items():
            box.setChecked(key in stressor.checks)
        done = sum(key in stressor.checks for key in self.checks)
        count = tr("Checks: {done} of {all} considered").format(done=done, all=len(self.checks))
        self._check_count.setText(count)
        self._check_count.setAccessibleName(count)
        self.holder.display(stressor)
        self.offer.setVisible(self._strictest(stressor) != stressor.curve_sharing)
        self.list.display([_entry(piece) for piece in stressor.evidence], self._index)
        piece = stressor.evidence[self._index] if stressor.evidence else Evidence("data", "open")
        self.kind.choose(piece.kind)
        self.source.display(piece.source)
        self.confidence.choose(piece.confidence)
        self.sharing.choose(piece.sharing)
        self.mechanism.display(piece.mechanism)
        self.notes.display(piece.notes)

    def _select(self, index: int) -> None:
        self._index = index
        self.refresh()

    def _add(self, kind: Kind) -> None:
        finish_typing(self.window())

        def add(sharing: Sharing) -> None:
            self._index = len(self.stressor.evidence)
            self.change(tr("Add evidence"), edits.add_evidence(self.stressor, kind, sharing))
            self.source.setFocus()

        with_room_for(self, self.document, default_sharing(kind), add)

    def _put(self, text: str, piece: Evidence | None, merge: object = None) -> None:
        evidence = edits.with_item(self.stressor.evidence, self._index, piece)
        self.change(text, replace(self.stressor, evidence=evidence), merge)

    def _set(self, field: str, value: str, merge: object = None) -> None:
        piece = replace(self.stressor.evidence[self._index], **{field: value})
        self._put(tr("Edit evidence"), piece, merge)

    def _type(self, field: str, text: str) -> None:
        self._set(field, text, merge=("evidence", self._stressor_id, self._index, field))

    def _set_kind(self, kind: Kind) -> None:
        self._put(tr("Edit evidence"), edits.with_kind(self.stressor.evidence[self._index], kind))

    def _remove(self) -> None:
        finish_typing(self.window())
        self._put(tr("Remove evidence"), None)

    def _tick(self) -> None:
        checks = tuple(key for key, box in self.checks.items() if box.isChecked())
        self.change(tr("Tick a check"), replace(self.stressor, checks=checks))

    def _restrict_curve(self) -> None:
        self._share_curve(self._strictest(self.stressor))

    def _strictest(self, stressor: Stressor) -> Sharing:
        """Evidence that has just left the screen is the likeliest reason to restrict a curve."""
        hidden = (
            item.sharing
            for item in self.document.shared.items
            if (item.kind, item.stressor) == ("evidence", stressor.name)
        )
        shown = (piece.sharing for piece in stressor.evidence)
        return most_restricted([stressor.curve_sharing, *shown, *hidden])

    def _share_curve(self, sharing: Sharing) -> None:
        try:
            self.change(tr("Change a curve's sharing"), edits.share_curve(self.stressor, sharing))
        except InputError as error:
            self.refresh()
            say(self.refusal, str(error))


def _opener(title: str, section: QWidget) -> QToolButton:
    """A heading that unfolds the section below it."""

    def toggled(shown: bool) -> None:
        section.setVisible(shown)
        opener.setIcon(theme.icon("chevron-down" if shown else "chevron-right"))

    opener = tool_button("chevron-right", title, show_name=True)
    opener.setToolTip("")
    opener.setCheckable(True)
    opener.toggled.connect(toggled)
    section.hide()
    return opener


def _entry(piece: Evidence) -> Entry:
    text = ": ".join(filter(None, [tr(KINDS[piece.kind]), piece.source]))
    return Entry(text, _icon(piece.sharing))


def _icon(sharing: Sharing) -> QIcon:
    return theme.icon("earth" if sharing == "open" else "lock-outline")
