"""What more money would buy, and which actions the plan must or must not take."""

from PySide6.QtWidgets import QSizePolicy

from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.analysis.actions.sureness import Sureness
from joe_desktop.model import Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.budget import GainPlot
from joe_desktop.ui.scenarios.locks import Locks, WeighDeclines
from joe_desktop.ui.scenarios.plan_page import PlanFrame
from joe_desktop.ui.widgets.basics import column, label, panel, row, scrolling
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.wording.plan import enough_sentence


class MoneyPage(PlanFrame):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.locks, self.weigh = Locks(document), WeighDeclines(document)
        self.plot, self.enough = GainPlot(), label(wrap=True)
        # The plot takes what height there is, and never asks the page to scroll for more.
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.chart = panel(column((self.plot, 1), self.enough, gap=0))
        self.chart.setAccessibleName(self.plot.accessibleName())
        Picture(self.chart, document, totals_only)
        body = row((self.chart, 1), (scrolling(self.locks), 1), gap=12)
        self.beside(panel(column((body, 1), row(self.back_button(), None, self.weigh))))

    def show_beside(
        self, planned: tuple[Project, Plan] | None, curve: GainCurve | None, sure: Sureness | None
    ) -> None:
        if planned and curve:
            project, plan = planned
            self.plot.display(curve, plan, project.settings.cost_units)
            self.enough.setText(enough_sentence(project, plan, curve))
        rising = bool(planned and curve and len(curve.spent) > 1)
        self.plot.setVisible(rising)
        self.enough.setVisible(rising)
        self.weigh.display(planned[1] if planned else None)
        self.locks.display(bool(planned and planned[1].known_falling.any()))
