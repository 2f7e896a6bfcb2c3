"""The plan and how sure it is, for the back of a hall: bars take the place of the tables."""

from collections.abc import Sequence

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.plan import Plan
from joe_desktop.analysis.actions.sureness import Sureness
from joe_desktop.model import Project
from joe_desktop.model.colours import UNEXPLAINED_COLOUR, view_colours
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.plan_map import plan_colouring
from joe_desktop.ui.scenarios.plan_page import PlanPage
from joe_desktop.ui.widgets.bars import Bar, BarChart, BarScroller
from joe_desktop.ui.widgets.basics import column, label, panel
from joe_desktop.ui.workshop.room import enlarge
from joe_desktop.wording import plan as words
from joe_desktop.wording import sureness as sure_words
from joe_desktop.wording.translation import tr

MOST_BARS = 8


class PlanScene(PlanPage):
    """It keeps the budget, the sentence, the figures and the map."""

    def __init__(self, document: Document, size: int) -> None:
        super().__init__(document, round(size * 0.8))
        self.caption = label(role="heading", wrap=True)
        self.bars = BarChart(tr("What the plan gains"), round(size * 0.9))
        self.bars.clicked.connect(document.select_watershed)
        self._chart: QWidget = panel(column(self.caption, (BarScroller(self.bars), 1)))
        self._chart.setContentsMargins(0, size // 2, 0, 0)
        self.views.setCurrentIndex(self.views.addWidget(self._chart))
        for editor in (self.controls, self.switch, self.notes):
            editor.hide()
        enlarge(self, round(size * 0.9))
        self.map.canvas.names_selected = True

    def draw(self) -> None:
        super().draw()
        self._chart.setVisible(bool(self.plan and self.plan.acted.any()))

    def show_answer(self, project: Project, plan: Plan, sure: Sureness | None) -> None:
        super().show_answer(project, plan, sure)
        rows, fills = plan.by_gain[: plan.acted.sum()].tolist(), plan_colouring(project, plan).fills
        named = rows if len(rows) <= MOST_BARS else rows[: MOST_BARS - 1]
        bars = []
        for row in named:
            place, colour = project.watersheds[row], QColor.fromRgb(int(fills[row])).name()
            bars.append(_bar(project, plan, place.label, plan.gains[row], colour, place.id))
        if rest := rows[len(named) :]:
            others = tr("{count:,} more watersheds").format(count=len(rest))
            bars.append(_bar(project, plan, others, plan.gains[rest].sum(), UNEXPLAINED_COLOUR))
        self._show_bars(tr("Where the gain comes from"), bars)

    def _show_bars(self, caption: str, bars: Sequence[Bar]) -> None:
        values = [0.0, *(bar.value for bar in bars)]
        self.caption.setText(caption)
        self.bars.show_bars(bars, min(values), max(values))


class SureScene(PlanScene):
    def __init__(self, document: Document, size: int) -> None:
        super().__init__(document, size)
        self.open("sure")
        self.views.setCurrentWidget(self._chart)

    def show_answer(self, project: Project, plan: Plan, sure: Sureness | None) -> None:
        PlanPage.show_answer(self, project, plan, sure)
        if sure is None:
            self.finding.setText(self.sure_job.error or sure_words.waiting())
            self._show_bars("", [])
            return
        said = sure_words.holds_sentence(project, sure) or words.work_sentence(project, plan)
        self.finding.setText(said)
        gains = [(tr("Best estimate"), plan.promised, theme.colours.text)]
        if sure.low < sure.high:
            gains.append((tr("Worst 1 in 20"), sure.low, UNEXPLAINED_COLOUR))
            gains.append((tr("Best 1 in 20"), sure.high, UNEXPLAINED_COLOUR))
        colours = view_colours(project)
        for group in sure.groups:
            name = tr("Curves of {group}").format(group=group.name)
            gains.append((name, group.gain, theme.on_paper(colours[group.name])))
        bars = [_bar(project, plan, *each) for each in gains]
        self._show_bars(tr("What the plan could bring"), bars)


def _bar(project: Project, plan: Plan, name: str, gain: float, colour: str, key: str = "") -> Bar:
    return Bar(name, float(gain), words.gain_figure(project, plan, float(gain)), colour, key=key)
