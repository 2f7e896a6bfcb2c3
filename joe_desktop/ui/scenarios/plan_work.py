"""Beside the plan's map: its work by watershed, and how sure that work is."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
from PySide6.QtCore import QModelIndex
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.scenarios import where_taken
from joe_desktop.analysis.actions.sureness import Sureness
from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import Action, Project, new_id, replace
from joe_desktop.model.base import unused_name
from joe_desktop.model.edits.actions import lock_of, put_action, with_lock
from joe_desktop.model.evidence import most_restricted
from joe_desktop.results.columns import Cautions
from joe_desktop.results.plan import plan_table
from joe_desktop.results.plan_jobs import jobs_table
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.locks import WeighDeclines
from joe_desktop.ui.scenarios.plan_map import STANDING_COLOURS
from joe_desktop.ui.widgets.basics import button, column, label, panel, row
from joe_desktop.ui.widgets.result_columns import sheet_columns
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording import sureness as sure_words
from joe_desktop.wording.plan import falling_sentence
from joe_desktop.wording.translation import tr


def _halting_actions(project: Project, falling: Flags) -> list[Action]:
    """Those that could be locked in to halt one of these falls."""
    offered = (a for a in project.actions if lock_of(project, a.id) == "open" and a.costed)
    return [a for a in offered if a.halts_decline and (where_taken(project, a) & falling).any()]


class _PlaceSheet(Sheet):
    """Its rows are in the plan's order, so it never scrolls to follow the selected watershed."""

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document, name)
        self._ids: Sequence[str] = ()
        self.row_chosen.connect(lambda place: document.select_watershed(self._ids[place]))

    def show_places(self, ids: Sequence[str], columns: Sequence[Column]) -> None:
        changed, self._ids = ids != self._ids, ids
        self.show_rows(list(enumerate(ids)), columns)
        if changed:
            # The line that was current now holds another watershed, and the largest gains lead.
            self.view.setCurrentIndex(QModelIndex())
            self.view.scrollToTop()


class WorkPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._going_on: tuple[str, ...] = ()
        """The watersheds whose fall the plan does not halt."""
        self.sheet = _PlaceSheet(document, tr("The plan, by watershed"))
        self.falling = label(wrap=True)
        self.halt = button(tr("Lock in what halts it"), self._halt)
        self.weigh = WeighDeclines(document)
        self._declines = panel(row((self.falling, 1), column(self.weigh, self.halt, gap=2)))
        self.setLayout(column((self.sheet, 1), self._declines))

    def display(self, planned: tuple[Project, Plan] | None, if_weighed: str = "") -> None:
        said = planned and (planned[1].falling.any() or planned[1].weighs_declines)
        self._declines.setVisible(bool(said))
        if planned is None:
            self.sheet.show_places([], [])
            return
        project, plan = planned
        cautions = Cautions.of(best_estimate(project, plan.scenario))
        rows = plan.by_gain[np.argsort(~(plan.changed | plan.falling)[plan.by_gain], kind="stable")]
        columns = sheet_columns(plan_table(project, plan, cautions, rows))
        self.sheet.show_places([project.watersheds[w].id for w in rows], columns)
        self.falling.setText(f"{falling_sentence(project, plan)} {if_weighed}".strip())
        self.weigh.display(plan)
        self.halt.setVisible(bool(plan.known_falling.any()))
        going_on = plan.known_falling & ~plan.halted
        self._going_on = ids_where(project, going_on)
        self.halt.setEnabled(bool(self._going_on))
        lacking = self._going_on and not _halting_actions(project, going_on)
        self.halt.setText(tr("Add what halts it") if lacking else tr("Lock in what halts it"))

    def _halt(self) -> None:
        """With a choice of actions to make, say where that is done."""
        document = self._document
        falling = np.array([w.id in self._going_on for w in document.committed.watersheds])
        halting = _halting_actions(document.committed, falling)
        if len(halting) == 1:
            locked = with_lock(document.committed, halting[0].id, "falling")
            document.edit(tr("Lock in {name}").format(name=halting[0].name), locked)
        elif halting:
            advice = tr("Several actions halt a decline. Set one to “Where a fall is known”.")
            document.page_requested.emit("money")
            document.announced.emit(advice)
        else:
            self._add_halting_action(falling)

    def _add_halting_action(self, falling: Flags) -> None:
        """Or open one that only lacks its cost."""
        document, project = self._document, self._document.committed
        begun = (a for a in project.actions if a.halts_decline and not a.costed)
        action = next((a for a in begun if (where_taken(project, a) & falling).any()), None)
        if action is None:
            name = unused_name(tr("Halt the decline"), {each.name for each in project.actions})
            # Its places tell of the surveys that show a fall.
            levels = [each.count_sharing for each in compress(project.watersheds, falling)]
            action = Action(new_id("action", document.whole.ids), name, (), halts_decline=True)
            action = replace(action.within(self._going_on), sharing=most_restricted(levels))
            if not document.edit(tr("New action"), put_action(project, action)):
                return
        # Halting a fall shows in the figures only where the room has given it a trend.
        shown = min(compress(project.watersheds, falling), key=lambda each: each.trend or 0)
        document.select_watershed(shown.id)
        document.page_requested.emit(f"actions:{action.id}")
        advice = tr("Name the work and give its cost. Then lock it in on the Plan page.")
        document.announced.emit(advice)


class SurePane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.finding = label(wrap=True)
        self.sheet = _PlaceSheet(document, sure_words.sure_title())
        self.setLayout(column(self.finding, (self.sheet, 1)))

    def display(self, found: tuple[Project, Sureness] | None) -> None:
        if found is None:
            self.finding.setText("")
            self.sheet.show_places([], [])
            return
        project, sure = found
        self.finding.setText(sure_words.chance_sentence(project, sure))
        good = {"fill": lambda row: theme.blend(STANDING_COLOURS[sure.jobs[row].standing], 0.35)}
        columns = sheet_columns(jobs_table(project, sure), standing=good)
        self.sheet.show_places([project.watersheds[job.watershed].id for job in sure.jobs], columns)
