"""Each watershed on its own: the least action that it needs, and each action's value there."""

from joe_desktop.analysis.actions.least_action import LeastAction, least_action
from joe_desktop.analysis.actions.plan import plan_start
from joe_desktop.analysis.actions.ranking import Option, best_value
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.model import InputError, Project
from joe_desktop.model.edits import with_settings
from joe_desktop.results.best_value import best_value_table
from joe_desktop.results.columns import Cautions
from joe_desktop.results.least_action import least_action_table
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.scenarios.plan_page import without_budget
from joe_desktop.ui.scenarios.problems import first_few, unreported
from joe_desktop.ui.widgets.basics import Choice, banner, column, label, panel, row, say
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.result_columns import sheet_columns, tinted
from joe_desktop.ui.widgets.sheet import Sheet, WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording import remedies
from joe_desktop.wording.translation import tr


class AlonePage(Page):
    gives_chance_of_capacity = True

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._least = self.live_job(tr("Least action"))
        self._ranked = self.live_job(tr("Best value"))
        titles = {
            "least": tr("Least action for each objective"),
            "value": tr("Each action alone, best value first"),
        }
        self.kind = Choice(tr("Table"), lambda _: self.refresh(), titles.items(), width=26)
        name = tr("Chance of enough capacity")
        self.confidence = NumberField(name, self._set_confidence, scale=100)
        self.confidence.setFixedWidth(44)
        self._asked = panel(
            row(label(tr("with a chance of"), "muted"), self.confidence, label("%:"))
        )
        self.tally, self.finding = label(role="muted", wrap=True), banner("")
        self.sheet = WatershedSheet(document, tr("Actions by watershed"))
        self.ranking = Sheet(document, tr("Actions ranked by gain for their cost"))
        self.ranking.row_chosen.connect(self._select)
        top = row(self.kind, self._asked, (self.tally, 1))
        self.lay_out(column(top, self.finding, (self.sheet, 1), (self.ranking, 1), gap=4))

    def need(self) -> Need | None:
        return need_actions(self.document)

    def draw(self) -> None:
        project = without_budget(self.document.project)
        kind, start = self.kind.value, plan_start(project)
        self._asked.setVisible(kind == "least")
        self.sheet.setVisible(kind != "value")
        self.ranking.setVisible(kind == "value")
        jobs = (("least", self._least, least_action), ("value", self._ranked, best_value))
        for key, job, work in jobs:
            if key == kind:
                job.request(work, project, start)
            else:
                job.clear()
        tally, finding = self._show_least() if kind == "least" else (self._show_ranking(), "")
        self.tally.setText(tally)
        say(self.finding, finding)
        for widget in (self.sheet, self.ranking, self.finding):
            dim(widget, self._least.stale or self._ranked.stale)

    def _show_least(self) -> tuple[str, str]:
        self.confidence.display_number(self.document.project.settings.confidence)
        found: LeastAction | None = self._least.result
        if found is None:
            self.sheet.show_rows([], [])
            return "", self._least.error or tr("Trying every set of actions…")
        project = self._least.arguments[0]
        self.sheet.show_watersheds(
            project, _least_columns(project, self._least.arguments[1], found)
        )
        w = positions(project.watersheds).get(self.document.watershed_id, 0)
        own = tuple(notice for notice in found.warnings if not notice.action)
        notes = first_few(unreported(project, own), 3)
        sentence = remedies.remedy_sentence(project, found.plans[w], w)
        return remedies.remedy_tally(found.plans), f"{sentence} {notes}".strip()

    def _show_ranking(self) -> str:
        options: list[Option] | None = self._ranked.result
        if options is None:
            self.ranking.show_rows([], [])
            return self._ranked.error
        keys = [(option.watershed, option.action.id) for option in options]
        self.ranking.show_rows(keys, _ranking_columns(self._ranked.arguments[0], options))
        return remedies.ranking_note()

    def _select(self, place: int) -> None:
        watersheds = self._ranked.arguments[0].watersheds
        self.document.select_watershed(watersheds[self._ranked.result[place].watershed].id)

    def _set_confidence(self, chance: float) -> None:
        if not 0 <= chance <= 1:
            raise InputError(tr("A chance is from 0 to 100 %."))
        project = with_settings(self.document.committed, confidence=chance)
        self.document.edit(tr("Change the chance that is asked for"), project)


def _least_columns(project: Project, start: str, found: LeastAction) -> list[Column]:
    now, remedies = best_estimate(project, start), found.plans
    cautions = Cautions.of(now)
    table = least_action_table(project, remedies, now.capacity, cautions)

    return sheet_columns(table, chance={"fill": tinted(table["chance"], 1)})


def _ranking_columns(project: Project, options: list[Option]) -> list[Column]:
    return sheet_columns(best_value_table(project, options, Cautions.of(best_estimate(project))))
