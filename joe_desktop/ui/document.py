"""The open project, its undo history, and the selection that every pane shares.

Panes get the project as the room may see it, and edit that. What is hidden is put back here.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from joe_desktop.analysis.arrays import Ints
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.analysis.curves.answers import Draft
from joe_desktop.analysis.recovery.levels import usual_share_moved
from joe_desktop.files.encryption import Key
from joe_desktop.files.sharing import Shared, share
from joe_desktop.files.sharing.estimate import without_responses
from joe_desktop.files.sharing.restore import restore, touches_hidden
from joe_desktop.model import (
    BASELINE,
    Audience,
    InputError,
    Project,
    Sharing,
    Stressor,
    Watershed,
    find,
)
from joe_desktop.model.edits.safeguards import safeguarded
from joe_desktop.model.evidence import AUDIENCES
from joe_desktop.ui.jobs import Jobs
from joe_desktop.ui.own_view import OwnView
from joe_desktop.ui.text import literal
from joe_desktop.ui.undo_step import UndoStep
from joe_desktop.wording.recovery.figures import share_moved_sentence
from joe_desktop.wording.sharing import hidden_in_project, now_hidden
from joe_desktop.wording.translation import tr
from joe_desktop.wording.views import scores_changed


class Document(QObject):
    changed = Signal()
    """The project, the scenario or the selection is different."""
    edited = Signal()
    """An edit was made, undone or redone. The frames of a drag do not count."""
    replaced = Signal()
    """Another project was opened. `changed` follows."""
    announced = Signal(str)
    """A line for the status bar."""
    retraced = Signal(str)
    """What was undone or redone. It is announced too."""
    refused = Signal(str)
    """Why an edit was not made: it would have changed something hidden from the room."""
    room_changed = Signal()
    """Other people are in the room. `changed` follows."""
    page_requested = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.jobs = Jobs(self)
        self.audience: Audience = "team"
        """Whom the last export was for."""
        self.room: Audience = "team"
        """Who can see the screen."""
        self._drafts: list[Project] = []
        self.reset(Project())

    def reset(self, project: Project, path: Path | None = None, key: Key | None = None) -> None:
        """Start on another project, with no history."""
        self.path = path
        self.key = key
        """Set while the project is locked."""
        self.scenario = BASELINE
        self.watershed_id = self.stressor_id = ""
        self.view: int | None = None
        """Which group's view of the selected curve is being drawn; None for the curve itself."""
        self.other_views_hidden = False
        self._own_view = OwnView()
        self.draft: Draft | None = None
        """The answers so far, about a curve that is not drawn yet."""
        self.picked: frozenset[str] | None = None
        """Watersheds chosen on the map, while something is asking for them."""
        # Leave to see one community's knowledge is not leave to see another's.
        self.room = "public" if self.room == "public" else "team"
        self._take(project)
        self.undo_stack.clear()
        self.replaced.emit()
        self.room_changed.emit()
        self.changed.emit()
        if self.shared.items:
            self.announced.emit(hidden_in_project(self.shared.levels))

    def set_room(self, audience: Audience) -> None:
        """Hide what these people may not see. It is no edit, and is not saved."""
        if audience == self.room:
            return
        self.room = audience
        self.view, self.other_views_hidden = None, False
        self._take(self.whole)
        self._word_history()
        self.jobs.withdrawn.emit()
        self.announced.emit("")
        self.room_changed.emit()
        self.changed.emit()

    @contextmanager
    def visited_by(self, audience: Audience) -> Iterator[None]:
        """Another audience is in the room for a moment, and the selection is kept."""
        room, scenario, index, alone = self.room, self.scenario, self.view, self.other_views_hidden
        if audience == room:
            yield
            return
        drawn = self.stressor.views[index] if self.stressor and index is not None else None
        own = self._own_view
        self.set_room(audience)
        if self.stressor and drawn in self.stressor.views:
            self.select_view(self.stressor.views.index(drawn), alone)
        try:
            yield
        finally:
            self.set_room(room)
            self.select_scenario(scenario)
            self._select_view(index, alone, own)

    @contextmanager
    def drafting(self) -> Iterator[list[Project]]:
        """Meanwhile edits are not made, only listed: the whole project, then each outcome."""
        self._drafts = [self.whole]
        try:
            yield self._drafts
        finally:
            self._drafts = []

    def edit(
        self, text: str, project: Project, merge: object = None, earlier: Sequence[Project] = ()
    ) -> bool:
        """One undo step, to a project made from `committed`; False if it was refused.

        Steps in a row with the same `merge` key become one. For `earlier`, see `safeguarded`.
        """
        if self._drafts:
            with suppress(InputError):
                self._drafts.append(self._whole_after(project))
            return False
        try:
            whole = self._whole_after(project, earlier)
        except InputError as error:
            self.preview(self.committed)
            self.announced.emit(str(error))
            self.refused.emit(str(error))
            return False
        self.edit_whole(text, whole, merge)
        return True

    def edit_whole(self, text: str, whole: Project, merge: object = None) -> None:
        """One undo step, to a project that was made from `whole` and keeps what is hidden."""
        if whole == self.whole:
            self.cancel_preview()
            return
        before = self.shared
        self.undo_stack.push(UndoStep(self._show, self.room, text, self.whole, whole, merge))
        if self.share_moved:
            self.announced.emit(self.share_moved)
        if self.shared.count > before.count:
            self.announced.emit(now_hidden(self.shared.levels - before.levels))

    def announce_scores(self, earlier: Ints, first: str = "", then: str = "") -> None:
        """After an edit: how many scores differ from the `earlier` ones, between two sentences."""
        changed = scores_changed(int((self.estimate.fsa != earlier).sum()))
        self.announced.emit(" ".join(filter(None, (first, changed, then, self.share_moved))))

    def _whole_after(self, edited: Project, earlier: Sequence[Project] = ()) -> Project:
        whole = restore(self.in_sight, self.shared, edited)
        if self.in_sight is not self.whole:
            whole = self._own_view.marked(whole, self._own_view.sharing(self.whole))
        return safeguarded(self.whole, whole, earlier)

    def history(self) -> Iterator[Project]:
        """The whole project before each edit since it was opened, the latest first."""
        steps = map(self.undo_stack.command, reversed(range(self.undo_stack.index())))
        return (step.before for step in steps if isinstance(step, UndoStep))

    @property
    def usual_audience(self) -> Audience:
        """Whom an export starts on: the last one's, but never with more than the screen shows."""
        return min(self.audience, self.room, key=AUDIENCES.index)

    def mark_own_view(self, sharing: Sharing) -> None:
        """For a group that is drawing alone. Its view stays on the screen until it is done."""
        whole = self._own_view.marked(self.whole, sharing)
        if whole != self.whole:
            self.undo_stack.push(
                UndoStep(
                    self._show, self.room, tr("Change a view's sharing"), self.whole, whole, None
                )
            )

    @property
    def view_sharing(self) -> Sharing:
        """Who may see the selected view, once its group is done."""
        if self.other_views_hidden:
            return self._own_view.sharing(self.whole)
        stressor = self.stressor
        if stressor is None or self.view is None:
            return "open"
        return stressor.view_sharing(stressor.views[self.view])

    def undo(self) -> None:
        step = self.undo_stack.command(self.undo_stack.index() - 1)
        if isinstance(step, UndoStep) and self._may_retrace(step, step.before):
            said = tr("Undone: {step}. Redo brings it back.")
            self._retrace(step, self.undo_stack.undo, said)

    def redo(self) -> None:
        step = self.undo_stack.command(self.undo_stack.index())
        if isinstance(step, UndoStep) and self._may_retrace(step, step.after):
            self._retrace(step, self.undo_stack.redo, tr("Redone: {step}."))

    def _retrace(self, step: UndoStep, move: Callable[[], None], said: str) -> None:
        """The step may be on another page, or hidden, so the status line always names it."""
        seen, name = self.shared.project, self._name_of(step)
        move()
        if self.shared.project == seen and self.shared.items:
            name = tr("a change to something that is hidden from the room")
        for signal in (self.announced, self.retraced):
            signal.emit(said.format(step=name))

    def _may_retrace(self, step: UndoStep, target: Project) -> bool:
        """One Undo too many must not erase a closer circle's work unseen, or take off its mark."""
        if self._closer(step) and touches_hidden(self.in_sight, self.shared, target):
            self.refused.emit(
                tr(
                    "That step was made with other people in the room, and changes something that "
                    "is hidden now. To undo or redo it, first change the audience."
                )
            )
            return False
        return True

    def _closer(self, step: UndoStep) -> bool:
        return AUDIENCES.index(step.room) > AUDIENCES.index(self.room)

    def preview(self, project: Project) -> None:
        """Show one frame of a drag. End it with `edit` or `cancel_preview`."""
        self.jobs.make_way()
        self._adopt(project)
        self.changed.emit()

    def cancel_preview(self) -> None:
        if self.previewing:
            self.preview(self.committed)

    @property
    def previewing(self) -> bool:
        return self.project is not self.committed

    @property
    def estimate(self) -> Estimate:
        """The best estimate in the active scenario: true totals, and no hidden response."""
        return self.estimate_of(self.scenario)

    def estimate_of(self, scenario: str) -> Estimate:
        if scenario not in self._estimates:
            estimate = best_estimate(self.project, scenario)
            self._estimates[scenario] = without_responses(estimate, self.shared.hidden)
        return self._estimates[scenario]

    @property
    def stressor(self) -> Stressor | None:
        """The selected one. If its curve is hidden from the room, it comes with none."""
        return (self.shared.project if self.curve_hidden else self.project).stressor(
            self.stressor_id
        )

    @property
    def curve_hidden(self) -> bool:
        return self.stressor_id in self.shared.hidden

    @property
    def shows_pool(self) -> bool:
        """A pool cannot be redrawn; only its views can."""
        stressor = self.stressor
        return stressor is not None and stressor.pooled and self.view is None

    @property
    def row(self) -> int | None:
        """The selected watershed's place in `project.watersheds`, and so in every result."""
        return self.rows.get(self.watershed_id)

    @property
    def watershed(self) -> Watershed | None:
        return None if self.row is None else self.project.watersheds[self.row]

    def select_watershed(self, watershed_id: str) -> None:
        if watershed_id != self.watershed_id and watershed_id in self.rows:
            self.watershed_id = watershed_id
            self.changed.emit()

    def select_stressor(self, stressor_id: str) -> None:
        if stressor_id != self.stressor_id and self.project.stressor(stressor_id):
            self.stressor_id = stressor_id
            self.select_view(None)

    def select_view(self, view: int | None, hide_others: bool = False) -> None:
        own, stressor = OwnView(), self.stressor
        if hide_others and view is not None and stressor:
            own = OwnView.named(self.whole, stressor.id, stressor.views[view].name)
        self._select_view(view, hide_others, own)

    def _select_view(self, view: int | None, alone: bool, own: OwnView) -> None:
        before = self.shared
        self.view, self.other_views_hidden, self._own_view, self.draft = view, alone, own, None
        if self.in_sight is not self.whole or own.in_sight(self.whole, self.room) is not self.whole:
            self._take(self.whole)
        if self.shared.count > before.count:
            self.jobs.withdrawn.emit()
            self.announced.emit(now_hidden(self.shared.levels - before.levels))
        self.changed.emit()

    def show_draft(self, draft: Draft) -> None:
        self.draft = draft
        self.changed.emit()

    def select_scenario(self, scenario: str) -> None:
        if scenario != self.scenario:
            self.scenario = scenario if find(self.project.scenarios, scenario) else BASELINE
            self.changed.emit()

    def pick(self, watershed_ids: Iterable[str] | None) -> None:
        """While this is not None, a click on the map adds or removes a watershed."""
        picked = None if watershed_ids is None else frozenset(watershed_ids)
        if picked != self.picked:
            self.picked = picked
            self.changed.emit()

    def _show(self, whole: Project) -> None:
        before, drawn, earlier = self.shared, self.stressor, self.committed
        self._take(whole)
        if moved := usual_share_moved(earlier, self.committed):
            self.share_moved = share_moved_sentence(*moved)
        if self.shared.count > before.count:
            if drawn and self.stressor and len(self.stressor.views) < len(drawn.views):
                self.view, self.other_views_hidden = None, False
            self.jobs.withdrawn.emit()
        self.edited.emit()
        self.changed.emit()

    def _take(self, whole: Project) -> None:
        self.whole = whole
        """Everything, for saving and exporting. Never for the screen."""
        self.share_moved = ""
        """Says so, if the last edit changed what is assumed of watersheds with no survey."""
        own = self._own_view if self.other_views_hidden else OwnView()
        self.in_sight = own.in_sight(whole, self.room)
        self.shared: Shared = share(self.in_sight, self.room)
        self.committed: Project = self.shared.counted
        """What the room has of the project, without any drag in progress. Edits start from it."""
        self._adopt(self.committed)

    def _name_of(self, step: UndoStep) -> str:
        """A step's own name may quote what a closer circle was looking at."""
        return tr("an earlier change") if self._closer(step) and self.shared.items else step.words

    def _word_history(self) -> None:
        stack = self.undo_stack
        for step in map(stack.command, range(stack.count())):
            if isinstance(step, UndoStep):
                step.setText(literal(self._name_of(step)))
        stack.undoTextChanged.emit(stack.undoText())
        stack.redoTextChanged.emit(stack.redoText())

    def _adopt(self, project: Project) -> None:
        """Take the project, and move any selection that it no longer holds."""
        if not self.watershed_id or project.watersheds is not self.project.watersheds:
            self.rows: dict[str, int] = {w.id: row for row, w in enumerate(project.watersheds)}
        self.project: Project = project
        self._estimates: dict[str, Estimate] = {}
        if self.watershed_id not in self.rows:
            # Where nothing can live, no curve or action has anything to show.
            barren = self.estimate_of(BASELINE).fsa == 0 if self.rows else ()
            self.watershed_id = min(self.rows, key=lambda key: barren[self.rows[key]], default="")
        if self.stressor is None:
            drawn = [s for s in self.shared.project.stressors if s.curves] or project.stressors
            self.stressor_id, self.view, self.draft = (drawn[0].id if drawn else ""), None, None
        if self.view is not None and (not self.stressor or self.view >= len(self.stressor.views)):
            self.view = None
        self.other_views_hidden &= self.view is not None
        if not find(project.scenarios, self.scenario):
            self.scenario = BASELINE
