"""Several views of one curve: take each apart from the others, then compare, pool or adopt."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QVBoxLayout

from joe_desktop.analysis.arrays import Ints
from joe_desktop.model import InputError, Project, Sharing, Stressor, replace
from joe_desktop.model.colours import group_colour, view_colours
from joe_desktop.model.curve import EARLIER_CURVE
from joe_desktop.model.edits import knowledge as edits
from joe_desktop.model.evidence import ROOM_WORDS, may_see
from joe_desktop.ui import theme
from joe_desktop.ui.curve.colours import in_use_colour
from joe_desktop.ui.document import Document
from joe_desktop.ui.knowledge.disagreement import DisagreementPane
from joe_desktop.ui.knowledge.page import KnowledgePage
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import (
    banner,
    button,
    column,
    label,
    panel,
    row,
    say,
    tool_button,
)
from joe_desktop.ui.widgets.controls import Entry, ItemList, sharing_choice, sketch
from joe_desktop.ui.widgets.fields import NotesField, TextField, finish_typing, form
from joe_desktop.ui.workshop.room import hidden_note, with_room_for
from joe_desktop.wording.sharing import level_names
from joe_desktop.wording.translation import tr
from joe_desktop.wording.views import origin, reasons, would_hide


class ViewsPage(KnowledgePage):
    def __init__(self, document: Document, text_pixels: int = 0) -> None:
        super().__init__(document, text_pixels)
        self.name = TextField(tr("Group"), self._rename)
        self.sharing = sharing_choice(tr("Who may see it"), self._share)
        self.reason = NotesField(tr("Reason"), self._explain, tr("Why does the group see it so?"))
        self.reason.setFixedHeight(3 * max(text_pixels, theme.TEXT_PIXELS) + 14)
        self._identity = panel(form(self.name, self.sharing, self.reason))
        self._first = panel(self._introduction())
        self._alone = label(role="note", wrap=True)
        self._taking = panel(self._taking_steps())
        self._comparing = panel(self._comparison())
        self.disagreement = DisagreementPane(document)
        self.hidden, self.refusal = banner("note"), banner("error")
        self.set_body(
            column(
                self.hidden,
                (self._first, 1),
                self._alone,
                self._comparing,
                self._identity,
                self.refusal,
                (self._taking, 1),
                (self.disagreement, 1),
            )
        )

    def _introduction(self) -> QVBoxLayout:
        advice = tr(
            "Let each group draw its own curve without seeing the others. Then lay them over each "
            "other, and see where the difference matters."
        )
        return column(
            label(tr("Do people see this differently?"), "heading"),
            label(advice, "muted", wrap=True),
            button(tr("Take a group's view"), self._take, primary=True),
            None,
        )

    def _taking_steps(self) -> QVBoxLayout:
        self._harmless = button(tr("This group sees no effect"), self._draw_no_effect)
        return column(
            button(tr("Draw it by questions"), self._ask, primary=True),
            self._harmless,
            label(tr("Or drag its points. When this group is done:"), "muted", wrap=True),
            row(button(tr("Next group"), self._take), button(tr("Compare views"), self._compare)),
            None,
        )

    def _comparison(self) -> QVBoxLayout:
        self.list = ItemList(tr("Views of this curve"), self._select, most_rows=4)
        self.pool = button(tr("Pool all"), self._pool)
        self.pool.setCheckable(True)
        self.pool.setToolTip(
            tip(tr("Use every view, equally weighted. Their differences widen the uncertainty."))
        )
        self.adopt = button(tr("Adopt"), self._adopt)
        self.adopt.setToolTip(tip(tr("Use the chosen view as the curve. The others are kept.")))
        self.remove = tool_button("delete-outline", tr("Remove this view"), self._remove)
        add = tool_button("plus", tr("Take another group's view"), self._take)
        self._keep = button(tr("Keep as a view"), self._keep_as_view)
        self._keep.setToolTip(tip(tr("Add the curve in use to the views, to compare or pool it.")))
        actions = row(self.pool, self.adopt, self._keep, None, add, self.remove, gap=3)
        self.why = banner("muted")
        return column(self.list, self.why, actions)

    def display(self, stressor: Stressor) -> None:
        index = self.document.view
        alone = index is not None and self.document.other_views_hidden
        comparing = bool(stressor.views) and not alone
        self._first.setVisible(not stressor.views)
        self._alone.setVisible(alone)
        self._alone.setText(
            tr("The other curves are hidden, so that this group starts afresh.")
            if may_see(self.document.room, self.document.view_sharing)
            else tr("This view will leave the screen as soon as this group is done.")
        )
        self._taking.setVisible(alone)
        self._comparing.setVisible(comparing)
        self.disagreement.setVisible(comparing)
        self._identity.setVisible(index is not None)
        self.list.display(
            _entries(self.document.project, stressor),
            0 if index is None else index + 1,
        )
        # A pool's reasons would crowd out the table. Each is with its view, and under Evidence.
        say(self.why, "".join(reasons(stressor)) if index is None and not stressor.pooled else "")
        self.pool.setChecked(stressor.pooled)
        drawn = index is not None and stressor.views[index].drawn
        self.pool.setEnabled(stressor.pooled or bool(stressor.drawn_views))
        self.adopt.setVisible(drawn)
        self._harmless.setEnabled(not drawn)
        self.remove.setEnabled(index is not None)
        unkept = stressor.curve and not stressor.pooled and not edits.adopted_views(stressor)
        self._keep.setVisible(index is None and bool(unkept))
        self.name.display("" if index is None else stressor.views[index].name)
        if index is not None:
            self.reason.display(stressor.views[index].reason)
            self.sharing.choose(self.document.view_sharing)
        say(self.hidden, hidden_note(self.document, "view", stressor=stressor.name))
        say(self.refusal, "")

    def _select(self, line: int) -> None:
        self.document.select_view(line - 1 if line else None)

    def _take(self) -> None:
        finish_typing(self.window())
        with_room_for(self, self.document, ROOM_WORDS, self._add)

    def _add(self, sharing: Sharing) -> None:
        self.document.select_view(None)  # The group before may leave a hidden view behind.
        stressor = self.stressor
        count = len(stressor.views)
        name = tr("Group {number}").format(number=count + 1)
        self.change(
            tr("Add a view"), self._coloured(edits.start_view(stressor, name, sharing), count)
        )
        self.document.select_view(count, hide_others=True)
        self.name.setFocus()
        self.name.selectAll()

    def _draw_no_effect(self) -> None:
        self.redraw(tr("Draw a view"), edits.blank_curve(self.stressor))

    def _explain(self, reason: str) -> None:
        if (index := self.document.view) is not None:
            explained = edits.with_reason(self.stressor, index, reason)
            self.change(tr("Give a view's reason"), explained, ("reason", explained.id, index))

    def _ask(self) -> None:
        finish_typing(self.window())
        self.document.page_requested.emit("curve:questions")

    def _compare(self) -> None:
        finish_typing(self.window())
        self.document.select_view(None)

    def _keep_as_view(self) -> None:
        stressor = self.stressor
        if stressor.curve:
            kept = edits.keep_as_view(stressor, EARLIER_CURVE)
            self.change(tr("Add a view"), kept)
            self.document.select_view(len(stressor.views))

    def _rename(self, name: str) -> None:
        if (index := self.document.view) is not None:
            renamed = edits.rename_view(self.stressor, index, name)
            was = self.stressor.views[index].name
            self.change(tr("Rename a view"), self._coloured(renamed, index, was))

    def _coloured(self, stressor: Stressor, index: int, was: str = "") -> Stressor:
        # Hidden groups count, so that no colour changes with the audience.
        colour = group_colour(self.document.whole, stressor.id, stressor.views[index].name, was)
        return edits.with_colour(stressor, index, colour)

    def _share(self, sharing: Sharing) -> None:
        if self.document.other_views_hidden:
            self.document.mark_own_view(sharing)
        elif (index := self.document.view) is not None:
            try:
                shared = edits.share_view(self.stressor, index, sharing)
            except InputError as error:
                self.refresh()
                say(self.refusal, str(error))
            else:
                self.change(tr("Change a view's sharing"), shared)

    def _pool(self) -> None:
        document, stressor, scores = self.document, self.stressor, self.document.estimate.fsa
        if stressor.pooled:
            project = edits.unpooled(document.committed, stressor)
            steps = edits.since_pooling([document.whole, *document.history()], stressor.id)
            document.edit(tr("Stop pooling"), project, earlier=steps)
        elif not self._put_in_use(tr("Pool the views"), replace(stressor, pooled=True)):
            return
        document.select_view(None)
        self._tell(stressor, scores)

    def _put_in_use(self, text: str, stressor: Stressor) -> bool:
        """Refused if a hidden view would take the curve, and all that rests on it, out of sight."""
        with self.document.drafting() as outcomes:
            self.change(text, stressor)
        after = outcomes[-1].stressor(stressor.id)
        if after and not may_see(self.document.room, after.curve_sharing):
            self.refresh()
            say(self.refusal, would_hide())
            return False
        self.change(text, stressor)
        return True

    def _tell(self, was: Stressor, scores: Ints) -> None:
        """What is in use now, and what that did to the scores and to who may see the curve."""
        now, sharing = self.stressor, ""
        if now.sharing != was.sharing:
            sharing = tr("The curve stays “{level}”. You can change that under Evidence.")
        elif now.curve_sharing == now.sharing != was.curve_sharing:
            sharing = tr("The curve is “{level}” again.")
        elif now.curve_sharing != was.curve_sharing:
            sharing = tr("The curve is now “{level}”, like the view that it came from.")
            if now.pooled:
                sharing = tr("The pool is “{level}”, like the most private of its views.")
        sharing = sharing.format(level=level_names()[now.curve_sharing])
        self.document.announce_scores(scores, f"{origin(now)}." if origin(now) else "", sharing)

    def _adopt(self) -> None:
        finish_typing(self.window())
        if (index := self.document.view) is not None:
            stressor, scores = self.stressor, self.document.estimate.fsa
            if self._put_in_use(tr("Adopt a view"), edits.adopt_view(stressor, index)):
                self.document.select_view(None)
                self._tell(stressor, scores)

    def _remove(self) -> None:
        finish_typing(self.window())
        if (index := self.document.view) is not None:
            self.document.select_view(None)
            self.change(tr("Remove a view"), edits.remove_view(self.stressor, index))


def _entries(project: Project, stressor: Stressor) -> list[Entry]:
    def entry(text: str, colour: str) -> Entry:
        return Entry(text, sketch([(0, 0.5), (1, 0.5)], colour, QSize(16, 16), width=4))

    in_use = tr("The curve in use") if stressor.curve else tr("No curve in use yet")
    if stressor.pooled:
        in_use = tr("In use: the pool of all views")
    elif adopted := edits.adopted_views(stressor):
        in_use = tr("In use: {name}").format(name=adopted[0].name)
    elif stressor.from_view:
        in_use = tr("In use: {name}, changed since").format(name=stressor.from_view)
    if stressor.curve_sharing != "open":
        in_use = f"{in_use} ({level_names()[stressor.curve_sharing]})"
    entries = [entry(in_use, in_use_colour(project, stressor))]
    colours = view_colours(project)
    for view in stressor.views:
        name = view.name if view.drawn else tr("{name} (not drawn yet)").format(name=view.name)
        entries.append(entry(name, theme.on_paper(colours[view.name])))
    return entries
