"""Any two scenarios side by side, with what differs in the selected watershed."""

import numpy as np
from PySide6.QtWidgets import QCheckBox

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.model import CATEGORIES
from joe_desktop.model.colours import scenario_colours
from joe_desktop.results.scenarios import scenario_table
from joe_desktop.results.totals import totals
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.results.limits import takes_nothing
from joe_desktop.ui.scenarios.effect import EffectCard, RecoveryEffects, Subject, recovery_effects
from joe_desktop.ui.scenarios.pair import ScenarioPair, need_scenario
from joe_desktop.ui.scenarios.problems import ProblemBanner
from joe_desktop.ui.scenarios.two_maps import TwoMaps
from joe_desktop.ui.widgets.bars import Bar, BarChart
from joe_desktop.ui.widgets.basics import button, column, label, panel, row, scrolling
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.result_columns import sheet_columns
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.actions import comparison_sentence
from joe_desktop.wording.capacity import format_taken
from joe_desktop.wording.names import label_of
from joe_desktop.wording.translation import tr
from joe_desktop.wording.trial import question

SIDE_WIDTH = 320


class ComparePage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Recovery"))
        self.problems = ProblemBanner(document)
        self.pair = ScenarioPair(document, self.refresh_if_visible)
        self.finding = label(role="lead", wrap=True)
        self.as_change = QCheckBox(tr("Colour by the change"))
        self.as_table = QCheckBox(tr("As a table"))
        for box in (self.as_change, self.as_table):
            box.toggled.connect(self.refresh_if_visible)
        self.maps = TwoMaps(document)
        self.sheet = WatershedSheet(document, tr("Scenarios side by side"))
        self.card = EffectCard(document, tr("Effect of the scenario"))
        self.bars, self.key = BarChart(tr("What each kind of threat takes")), Legend()
        caption = label(self.bars.accessibleName(), "heading")
        self.chart = chart = panel(column(caption, self.bars, self.key))
        chart.setAccessibleName(self.bars.accessibleName())
        Picture(chart, document, totals_only)
        side = scrolling(panel(column(self.card, chart, None, gap=12)))
        side.setFixedWidth(SIDE_WIDTH)
        know = button(question(), self._plan_a_trial)
        top = row(self.pair, None, self.as_change, self.as_table, know, gap=12)
        both = column(self.finding, (self.maps, 1), (self.sheet, 1))
        self.lay_out(column(top, (row((both, 1), side, gap=14), 1), self.problems))

    def _plan_a_trial(self) -> None:
        scenario, against = self.pair.settle()
        self.document.page_requested.emit(f"decisions:{scenario or against}")

    def need(self) -> Need | None:
        return need_scenario(self.document)

    def draw(self) -> None:
        document, project, tabled = self.document, self.document.project, self.as_table.isChecked()
        scenario, against = self.pair.settle()
        before, after = document.estimate_of(against), document.estimate_of(scenario)
        self.problems.display([scenario, against])
        self.finding.setText(comparison_sentence(before, after))
        self.maps.setVisible(not tabled)
        self.sheet.setVisible(tabled)
        self.as_change.setEnabled(not tabled)
        if tabled and project.profile:
            self.job.request(recovery_effects, project, scenario, against, None)
        else:
            self.job.clear()
        if tabled:
            found: RecoveryEffects | None = None if self.job.stale else self.job.result
            table = scenario_table(
                project,
                totals(before, against),
                totals(after, scenario),
                found and found.words,
                found.rows if found else (),
            )
            self.sheet.show_watersheds(project, sheet_columns(table))
        else:
            self.maps.display(scenario, against, self.as_change.isChecked())
        place = label_of(document.project, document.watershed)
        self.card.display(Subject(place, project, scenario, against))
        self._show_categories(before, after, (against, scenario))

    def _show_categories(self, before: Estimate, after: Estimate, pair: tuple[str, str]) -> None:
        """The guide's Figure 18, for two scenarios at once."""
        project, w = self.document.project, self.document.row or 0
        colours = [theme.on_paper(scenario_colours(project)[scenario]) for scenario in pair]
        shares = {
            tr(title): (before.by_category[key][w], after.by_category[key][w])
            for key, title in CATEGORIES.items()
            if not np.isnan(before.by_category[key][w]) or not np.isnan(after.by_category[key][w])
        }
        shares = {
            title: both for title, both in shares.items() if not all(map(takes_nothing, both))
        }
        self.chart.setVisible(bool(shares))
        self.bars.show_bars(
            [
                Bar(title * (not side), 1 - share, format_taken(share), colours[side])
                for title, both in sorted(shares.items(), key=lambda item: np.nanmin(item[1]))
                for side, share in enumerate(both)
            ]
        )
        self.key.show_entries(list(zip(colours, map(project.scenario_name, pair), strict=True)))
