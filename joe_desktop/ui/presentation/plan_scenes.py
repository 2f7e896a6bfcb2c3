"""The plan and how sure it is, for the back of a hall: bars take the place of the tables."""

from PySide6.QtGui import QColor

from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.analysis.actions.sureness import Sureness
from joe_desktop.model import Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.gain_bars import GainBars, gain_bar
from joe_desktop.ui.scenarios.locks import WeighDeclines
from joe_desktop.ui.scenarios.plan_map import plan_colouring
from joe_desktop.ui.scenarios.plan_page import PlanFrame
from joe_desktop.ui.scenarios.sure_page import SurePage
from joe_desktop.ui.widgets.bars import Bar
from joe_desktop.ui.widgets.basics import column, label, panel
from joe_desktop.ui.workshop.room import enlarge
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.plan import falling_sentence
from joe_desktop.wording.translation import tr

MOST_BARS = 8


def _for_the_hall(page: PlanFrame, size: int) -> None:
    """It keeps the budget, the sentence, the figures and the map."""
    page.controls.hide()
    page.notes.hide()
    enlarge(page, round(size * 0.9))


class PlanScene(PlanFrame):
    def __init__(self, document: Document, size: int) -> None:
        super().__init__(document, round(size * 0.8))
        self.chart = GainBars(round(size * 0.9))
        self.chart.bars.clicked.connect(document.select_watershed)
        self.falling, self.weigh = label(wrap=True), WeighDeclines(document)
        self.beside(panel(column((self.chart, 1), self.falling, self.weigh)))
        _for_the_hall(self, size)

    def show_beside(
        self, planned: tuple[Project, Plan] | None, curve: GainCurve | None, sure: Sureness | None
    ) -> None:
        plan = planned[1] if planned else None
        caption, total = tr("Where the gain comes from"), (plan.gains != 0).sum() if plan else 0
        if total > MOST_BARS:
            caption = tr("The watersheds that gain most")
        self.chart.display(caption, _bars(*planned) if planned else [])
        falling, unlike = (
            f(*planned) if planned else "" for f in (falling_sentence, self.unlike_scenario)
        )
        self.falling.setText(" ".join(filter(None, (falling, self.if_weighed(), unlike))))
        self.weigh.display(plan)


class SureScene(SurePage):
    def __init__(self, document: Document, size: int) -> None:
        super().__init__(document, round(size * 0.8), round(size * 0.9))
        self.under.hide()
        _for_the_hall(self, size)


def _bars(project: Project, plan: Plan) -> list[Bar]:
    rows = [row for row in plan.by_gain.tolist() if plan.gains[row]]
    fills = plan_colouring(project, plan).fills
    bars, labels = [], distinct_labels(project)
    for row in rows[:MOST_BARS]:
        place, colour = project.watersheds[row], QColor.fromRgb(int(fills[row])).name()
        bars.append(gain_bar(project, plan, labels[place.id], plan.gains[row], colour, place.id))
    return bars
