"""Each action alone, for the back of a hall: what it does, where, and for how much."""

import dataclasses
import math

from PySide6.QtCore import Qt

from joe_desktop.analysis.actions.costs import costs, total_cost
from joe_desktop.analysis.actions.proposals import rooms_first
from joe_desktop.analysis.actions.scenarios import where_taken
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.model import BASELINE, Action, Project, Scenario, find
from joe_desktop.model.edits.actions import taken_alone
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import change_colouring
from joe_desktop.ui.map.pane import MapPane
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.widgets.basics import column, label, panel, row
from joe_desktop.ui.widgets.controls import Entry, ItemList, take_spare_height
from joe_desktop.ui.widgets.large_figures import LargeFigures
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.ui.workshop.room import enlarge
from joe_desktop.wording.actions import (
    alone_caption,
    comparison_sentence,
    money,
    what_and_when,
    where,
)
from joe_desktop.wording.capacity import format_change
from joe_desktop.wording.costs import total_text
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr

LIST_WIDTH = 28
"""In letter heights."""
MOST_NAMED = 4


class ActionsScene(Page):
    def __init__(self, document: Document, size: int) -> None:
        super().__init__(document)
        self.list = ItemList(tr("Actions"), lambda _: self.refresh_if_visible())
        self.list.setTextElideMode(Qt.TextElideMode.ElideRight)
        take_spare_height(self.list, 4 * size)
        self.does, self.finding = label(role="lead", wrap=True), label(wrap=True)
        self.caption, self.figures = label(wrap=True), LargeFigures()
        self.map = MapPane(document, round(size * 0.8), controls=False)
        effect = column(self.caption, self.figures, gap=0)
        side = panel(column((self.list, 1), self.does, effect, self.finding, gap=size // 2))
        side.setFixedWidth(LIST_WIDTH * size)
        enlarge(side, size)
        self.list.setFont(theme.font(size))
        self.lay_out(row(side, (self.map, 1), gap=size))
        self.setFocusProxy(self.list)

    def need(self) -> Need | None:
        return need_actions(self.document)

    def show_action(self, action_id: str) -> None:
        ids = [action.id for action in rooms_first(self.document.project)]
        if action_id in ids:
            self.list.setCurrentRow(ids.index(action_id))

    def draw(self) -> None:
        project, place = self.document.project, self.document.row or 0
        actions = rooms_first(project)
        active = find(project.scenarios, self.document.scenario)
        first = next((n for n, a in enumerate(actions) if active and a.id in active.actions), 0)
        chosen = min(self.list.currentRow(), len(actions) - 1)
        chosen = first if chosen < 0 else chosen
        self.list.display([Entry(action.name) for action in actions], chosen)
        action = actions[chosen]
        alone = taken_alone(project, action.id)
        before = self.document.estimate_of(BASELINE)
        after = best_estimate(alone, alone.scenarios[0].id)
        does = what_and_when(project, action) or tr("Nothing")
        self.does.setText(does if action.changes else does[:1].upper() + does[1:])
        self.caption.setText(alone_caption(label_of(project, project.watersheds[place])))
        gain = format_change(after.capacity[place] - before.capacity[place], project.settings)
        here = costs(project, [action])[0, place]
        applies = where_taken(project, action)[place] and not math.isnan(here)
        cost = money(project, float(here)) if applies else "–"
        in_all = total_text(project, total_cost(project, [action]))
        paid = tr("Cost here; {cost} in all").format(cost=in_all)
        self.figures.show_figures([(gain, tr("Capacity")), *[(cost, paid)] * action.costed])
        said = comparison_sentence(before, after)
        if plan := _plan_for(project, action, self.document.scenario):
            places = where(project, action.within(plan.only_in[action.id]), MOST_NAMED)
            said = tr("“{plan}” takes it only in {places}.").format(plan=plan.name, places=places)
        self.finding.setText(said)
        colouring = dataclasses.replace(change_colouring(before, after), actions=[action])
        self.map.show_colouring(colouring, BASELINE)


def _plan_for(project: Project, action: Action, active: str) -> Scenario | None:
    """The scenario that keeps it to some of its places. At the baseline, the latest that does."""
    plans = [s for s in project.scenarios if action.id in s.actions and action.id in s.only_in]
    return next((plan for plan in reversed(plans) if active in (plan.id, BASELINE)), None)
