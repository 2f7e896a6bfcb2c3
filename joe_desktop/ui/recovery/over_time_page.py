"""Adults year by year, with stressors that come in pulses and actions that wait.

With a species it is the projection that Recovery shows; with none, the guide's Dynamic Joe.
"""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView

from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import objective_capacity
from joe_desktop.analysis.recovery.dynamic import Dynamic, dynamic_joe
from joe_desktop.model import BASELINE, Project, replace
from joe_desktop.model.edits import with_settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.recovery.future_pane import FuturePane
from joe_desktop.ui.recovery.timing import pulse_columns, start_columns
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import column, label, panel, row
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.fields import NumberField
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.subpages import Page
from joe_desktop.wording.capacity import format_capacity, full_scale
from joe_desktop.wording.names import label_of
from joe_desktop.wording.recovery import format_years
from joe_desktop.wording.translation import tr

TIMING_WIDTH = 400


def runs(project: Project, scenario: str, progress: Progress) -> dict[str, Dynamic]:
    """The baseline's, and the scenario's if it is another."""
    return {key: dynamic_joe(project, key) for key in dict.fromkeys((BASELINE, scenario))}


class OverTimePage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Dynamic Joe"))
        self.future = FuturePane(document, 14, reason=True, details=False)
        self.rate = NumberField(tr("Growth rate"), lambda x: self._set(growth_rate=x))
        self.years = NumberField(tr("Years shown"), lambda x: self._set(years=x), whole=True)
        self.finding = label(role="lead", wrap=True)
        self.plot, self.key = Plot(tr("Adults over time")), Legend()
        take_spare_height(self.plot, 130)
        self._lines = Lines(self.plot)
        self.chart = panel(column((self.plot, 1), self.key))
        self.chart.setAccessibleName(tr("Dynamic Joe"))
        Picture(self.chart, document, totals_only)
        self.starts, self.pulses = Sheet(document, tr("Start years")), Sheet(document, tr("Pulses"))
        timing = panel(column((self.starts, 2), (self.pulses, 3)))
        timing.setFixedWidth(TIMING_WIDTH)
        rate = label(tr("Growth rate"), "muted")
        rate.setToolTip(
            tip(tr("The intrinsic rate r, a year. The default of 0.2 is illustrative."))
        )
        for field in (self.rate, self.years):
            field.setFixedWidth(48)
        note = label(tr("With no species, this is logistic growth, with no bad years."), "muted")
        settings = row(note, None, rate, self.rate, label(tr("Years"), "muted"), self.years)
        self.logistic = panel(column(self.finding, (self.chart, 1), settings))
        self.lay_out(row((self.future, 1), (self.logistic, 1), timing, gap=theme.MARGIN))

    def draw(self) -> None:
        project = self.document.project
        self.starts.show_rows([action.id for action in project.actions], start_columns(project))
        self.starts.setVisible(bool(project.actions))
        self.pulses.show_rows([s.id for s in project.stressors], pulse_columns(project))
        for sheet in (self.starts, self.pulses):
            sheet.view.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.future.setVisible(project.profile is not None)
        self.logistic.setVisible(project.profile is None)
        if project.profile:
            self.job.clear()
        else:
            self._draw_logistic(project)

    def _draw_logistic(self, project: Project) -> None:
        self.job.request(runs, project, self.document.scenario)
        self.rate.display_number(project.settings.dynamic.growth_rate)
        self.years.display_number(project.settings.dynamic.years)
        shown = self.job.arguments[0] if self.job.result else project
        w = positions(shown.watersheds).get(self.document.watershed_id)
        if self.job.result and w is not None:
            self._show(shown, self.job.result, w)
        else:
            self._lines.show([])
            self.finding.setText(self.job.error)
        for widget in (self.finding, self.chart):
            dim(widget, self.job.stale)

    def _show(self, project: Project, results: dict[str, Dynamic], w: int) -> None:
        settings = project.settings
        unit = full_scale(settings)
        aim, end = objective_capacity(project)[w] * unit, settings.dynamic.years
        aim_pen = pg.mkPen(theme.colours.good, width=1.5, style=Qt.PenStyle.DashLine)
        lines: list[dict[str, Any]] = [{"x": [0, end], "y": [aim, aim], "pen": aim_pen}]
        entries, ends = [], []
        for (key, run), colour in zip(
            results.items(), (theme.colours.muted, theme.colours.accent), strict=False
        ):
            dotted = pg.mkPen(colour, width=1.5, style=Qt.PenStyle.DotLine)
            lines.append({"x": run.years, "y": run.capacity[:, w] * unit, "pen": dotted})
            lines.append(
                {"x": run.years, "y": run.population[:, w] * unit, "pen": pg.mkPen(colour, width=3)}
            )
            entries.append((colour, project.scenario_name(key)))
            ends.append(format_capacity(run.population[-1, w], settings))
        self._lines.show(
            [
                line | {"x": np.asarray(line["x"]), "y": np.asarray(line["y"]), "connect": "finite"}
                for line in lines
            ]
        )
        self.plot.setRange(xRange=(0, end), yRange=(0, unit * 1.02), padding=0)
        adults = (
            tr("Adults (0 to 5)") if settings.five_point_scale else tr("Adults (% of undisturbed)")
        )
        self.plot.set_titles(tr("Years from now. Solid: adults; dotted: capacity"), adults)
        self.key.show_entries([*entries, (theme.colours.good, tr("Objective"))])
        place = label_of(project, project.watersheds[w]) + capacity_marks(best_estimate(project), w)
        text = tr("{place}: after {years}, adults are at {last} of undisturbed.")
        if len(ends) > 1:
            text += " " + tr("Under the baseline they are at {first}.")
        if results[BASELINE].assumed[w]:
            text += " " + tr("With no survey, their start is assumed.")
        self.finding.setText(
            text.format(place=place, years=format_years(end), last=ends[-1], first=ends[0])
        )

    def _set(self, **fields: Any) -> None:
        project = self.document.committed
        project = with_settings(project, dynamic=replace(project.settings.dynamic, **fields))
        self.document.edit(tr("Change Dynamic Joe's settings"), project)
