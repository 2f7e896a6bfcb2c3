"""What has been counted or judged in each watershed: over the years, and as scores."""

import dataclasses
from functools import partial

from PySide6.QtWidgets import QCheckBox, QMenu

from joe_desktop.analysis.capacity.adults import disputes
from joe_desktop.analysis.capacity.status import Status, status
from joe_desktop.model import Sharing, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.model.evidence import may_see
from joe_desktop.ui.document import Document
from joe_desktop.ui.imports import import_files
from joe_desktop.ui.status import columns
from joe_desktop.ui.status.ratings import metrics
from joe_desktop.ui.status.watershed_pane import WatershedPane
from joe_desktop.ui.surveys.live_trends import live_trends
from joe_desktop.ui.surveys.years_pane import YearsPane
from joe_desktop.ui.widgets.basics import banner, button, column, label, panel, row, say
from joe_desktop.ui.widgets.columns import name_column
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page, Switch, need_watersheds
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.sharing import level_names
from joe_desktop.wording.surveys import survey_finding
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trends import trends_finding


class SurveysPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.finding, self.caution = label(role="lead", wrap=True), banner("warning")
        self.sheet = WatershedSheet(document, tr("Surveys"))
        self.here, self.years = WatershedPane(document), YearsPane(document)
        self._trends, self._surveyed = self.live_job(tr("Trends")), False
        views = {"scores": tr("Counts and scores"), "years": tr("Over the years")}
        self.view = Switch(views, lambda _: self.refresh_if_visible())
        document.replaced.connect(self._start_over)
        bring_in = button(tr("Import surveys…"), self._import)
        self.detailed = QCheckBox(tr("Every column"))
        self.detailed.toggled.connect(self.refresh_if_visible)
        rules = button(tr("Scoring rules"), lambda: document.page_requested.emit("rules"))
        self.share_all = button(tr("Who may see all counts ▾"), lambda: None)
        menu = QMenu(self.share_all)
        for level, name in level_names().items():
            menu.addAction(name, partial(self._share_all, level))
        self.share_all.setMenu(menu)
        self.share_all.setStyleSheet("QPushButton::menu-indicator { image: none; }")
        top = row(self.view, None, self.detailed, bring_in, self.share_all, rules)
        self._scores = panel(column((self.sheet, 1), self.here))
        self.lay_out(column(top, self.finding, self.caution, (self._scores, 1), (self.years, 1)))

    def open(self, part: str) -> None:
        self.view.choose(part)

    def need(self) -> Need | None:
        lacking = need_watersheds(self.document)
        return lacking and dataclasses.replace(lacking, other=(tr("Import surveys…"), self._import))

    def _import(self) -> None:
        import_files(self.document, self, surveys=True)

    def _start_over(self) -> None:
        self._surveyed = False
        self.view.choose("scores")

    def draw(self) -> None:
        project = self.document.project
        result = status(project)
        cautions = [*notice_texts(project, disputes(project)), self._caution(result)]
        say(self.caution, " ".join(filter(None, cautions)))
        surveyed = any(watershed.surveys for watershed in project.watersheds)
        if surveyed and not self._surveyed:
            self.view.choose("years")
        self._surveyed, by_year = surveyed, self.view.value == "years"
        self.years.setVisible(by_year)
        self._scores.setVisible(not by_year)
        self.detailed.setVisible(not by_year)
        if by_year:
            found = live_trends(self._trends, project)
            working = self._trends.error or tr("Working out the trends…")
            self.finding.setText(working if found is None else trends_finding(found))
            self.years.display(found)
        else:
            self._trends.clear()
            self._draw_scores(result)

    def _draw_scores(self, result: Status) -> None:
        project = self.document.project
        self.finding.setText(survey_finding(result))
        shown, view = self._columns(result), self.sheet.view
        self.sheet.show_watersheds(project, shown)
        # Room for a score that is typed later.
        room = view.fontMetrics().horizontalAdvance(columns.judged(0)) + 14
        for place, each in enumerate(shown):
            if each.fsa and each.write:
                view.setColumnWidth(place, max(view.columnWidth(place), room))
        self.here.display(result)

    def _caution(self, result: Status) -> str:
        watersheds = self.document.project.watersheds
        closed = [w for w, each in enumerate(watersheds) if each.count_sharing != "open"]
        if 0 < len(closed) < len(watersheds) and not result.extirpated[closed].any():
            return tr(
                "Withholding the counts of only those watersheds that have fish tells people "
                "where the fish are. Withhold those of some empty ones too, or all."
            )
        return ""

    def _columns(self, result: Status) -> list[Column]:
        project, detailed = self.document.project, self.detailed.isChecked()
        counts = [columns.count_column(project)]
        for metric in metrics():
            counts += columns.metric_columns(project, result, metric, detailed)
        return [
            name_column(project),
            *(columns.unless_withheld(project, each) for each in counts),
            columns.unless_withheld(project, columns.adults_now_column(project)),
            columns.objective_column(project, result),
            columns.unless_withheld(project, columns.gap_column(project, result)),
            columns.sharing_column(project),
        ]

    def _share_all(self, level: Sharing) -> None:
        """Counts that are hidden from the room keep their level."""
        document = self.document
        seen = [w for w in document.committed.watersheds if may_see(document.room, w.count_sharing)]
        changed = [replace(w, count_sharing=level) for w in seen]
        document.edit(tr("Change who may see counts"), put_watersheds(document.committed, changed))
