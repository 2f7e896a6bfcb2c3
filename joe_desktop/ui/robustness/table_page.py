"""The chances of improvement and of meeting the objective, in every watershed."""

from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.uncertainty.robustness import Comparison, compare
from joe_desktop.model import Project
from joe_desktop.ui.document import Document
from joe_desktop.ui.robustness.doubt import need_draws
from joe_desktop.ui.scenarios.columns import chance_column, change_column, change_units
from joe_desktop.ui.scenarios.pair import ScenarioPair, need_scenario
from joe_desktop.ui.widgets.basics import column, label, row
from joe_desktop.ui.widgets.columns import capacity_columns, name_column
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.findings import robustness_sentences
from joe_desktop.wording.translation import tr


class TablePage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Robustness"))
        self.pair = ScenarioPair(document, self.refresh_if_visible)
        self.sheet = WatershedSheet(document, tr("Robustness by watershed"))
        self.finding = label(wrap=True)
        top = row(self.pair, None, self.sheet.filter_box())
        self.lay_out(column(top, (self.sheet, 1), self.finding))

    def need(self) -> Need | None:
        return need_scenario(self.document) or need_draws(self.document)

    def draw(self) -> None:
        self.job.request(compare, self.document.project, *self.pair.settle())
        if self.job.result:
            project = self.job.arguments[0]
            self.sheet.show_watersheds(project, _columns(project, self.job.result))
            w = positions(project.watersheds).get(self.document.watershed_id, 0)
            said = robustness_sentences(project, self.job.result, w)
            self.finding.setText(f"{project.watersheds[w].label}. {said[0]}")
        else:
            self.sheet.show_rows([], [])
            self.finding.setText(self.job.error or tr("Drawing the possible outcomes…"))
        for widget in (self.sheet, self.finding):
            dim(widget, self.job.stale)


def _columns(project: Project, found: Comparison) -> list[Column]:
    name, other = project.scenario_name(found.scenario), project.scenario_name(found.against)
    obvious = tr("The share of outcomes above 95 % of those under {0}").format(other)
    meets = tr("The chance of meeting the objective with {0}")
    change = tr("Change\n{units}").format(units=change_units(project.settings))
    return [
        name_column(project),
        *capacity_columns(best_estimate(project, found.scenario)),
        change_column(change, found.change, project.settings),
        chance_column(tr("Obvious\nimprovement"), found.p_obvious, obvious),
        chance_column(tr("Any\nimprovement"), found.p_better, tr("On paired draws")),
        chance_column(tr("Objective\nwithout it"), found.p_objective_before, meets.format(other)),
        chance_column(tr("Objective\nwith it"), found.p_objective, meets.format(name)),
    ]
