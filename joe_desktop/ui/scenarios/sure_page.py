"""How sure the plan is: one sentence, and bars of what it could bring."""

from PySide6.QtWidgets import QCheckBox

from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.analysis.actions.sureness import Sureness
from joe_desktop.analysis.learning.calibration import Calibration
from joe_desktop.model import Project
from joe_desktop.model.colours import UNEXPLAINED_COLOUR, view_colours
from joe_desktop.model.curve import is_kept
from joe_desktop.results.calibration import shareable_calibration
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.map.colourings import Colouring
from joe_desktop.ui.scenarios.gain_bars import GainBars, gain_bar
from joe_desktop.ui.scenarios.plan_map import standing_colouring
from joe_desktop.ui.scenarios.plan_page import PlanFrame
from joe_desktop.ui.scenarios.plan_work import SurePane
from joe_desktop.ui.widgets.bars import Bar
from joe_desktop.ui.widgets.basics import column, label, panel, row
from joe_desktop.wording import sureness as words
from joe_desktop.wording.translation import tr


class SurePage(PlanFrame):
    def __init__(self, document: Document, map_pixels: int = 12, bar_pixels: int = 15) -> None:
        super().__init__(document, map_pixels)
        self.chart, self.jobs = GainBars(bar_pixels), SurePane(document)
        self.depends = label(wrap=True)
        self.details = QCheckBox(tr("Details"))
        self.details.toggled.connect(self.refresh_if_visible)
        self.under = panel(row(self.back_button(), self.details, None))
        self.beside(panel(column(self.depends, (self.chart, 1), (self.jobs, 1), self.under)))

    def colouring(self, project: Project, plan: Plan, sure: Sureness | None) -> Colouring:
        work = super().colouring(project, plan, sure)
        return standing_colouring(work, sure) if sure else work

    def show_beside(
        self, planned: tuple[Project, Plan] | None, curve: GainCurve | None, sure: Sureness | None
    ) -> None:
        found = (planned[0], sure) if planned and sure else None
        said = _findings(*found, shareable_calibration(self.document.shared)) if found else []
        if said:
            self.finding.setText(said[0])
        elif planned and not found:
            self.finding.setText(self.sure_job.error or words.waiting())
        self.depends.setText(" ".join(said[1:] if self.details.isChecked() else said[1:2]))
        self.chart.display(tr("What the plan could bring"), _bars(*found) if found else [])
        self.jobs.display(found)
        self.chart.setVisible(not self.details.isChecked())
        self.jobs.setVisible(self.details.isChecked())


def _findings(project: Project, sure: Sureness, tested: Calibration | None) -> list[str]:
    """What the fish say against the plan comes before what the room's own doubts say for it."""
    said = (
        words.surveys_sentence(project, sure.plan, tested) or words.poor_curves_sentence(tested),
        words.untested_sentence(tested),
        words.likelier_sentence(project, sure),
        words.holds_sentence(project, sure) or words.chance_sentence(project, sure),
        words.halting_sentence(sure),
        words.depends_sentence(project, sure),
    )
    return list(filter(None, said)) if sure.plan.acted.any() else []


def _bars(project: Project, sure: Sureness) -> list[Bar]:
    if not sure.plan.acted.any():
        return []
    # Where the draws belie it, the best estimate is no likely case, and the middle one stands out.
    dark, grey = theme.colours.text, UNEXPLAINED_COLOUR
    gains = [(tr("Best estimate"), sure.plan.promised, dark)]
    if sure.overstated:
        gains = [(tr("If the inputs are exact"), sure.plan.promised, grey)]
    if sure.if_declining is not None and sure.lessened_by_decline:
        gains.insert(0, (words.declining_name(), sure.if_declining, grey))
    if sure.low < sure.high:
        names = tr("Low (1 in 20)"), tr("Middle case"), tr("High (1 in 20)")
        shades = grey, dark if sure.overstated else grey, grey
        gains += zip(names, words.gain_range(sure), shades, strict=True)
    colours = view_colours(project)
    for group in sure.groups:
        name = group.name
        if not is_kept(name):
            name = tr("Curves of {group}").format(group=name)
        gains.append((name, group.gain, theme.on_paper(colours[group.name])))
    return [gain_bar(project, sure.plan, *each) for each in gains]
