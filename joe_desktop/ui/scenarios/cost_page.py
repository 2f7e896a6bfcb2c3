"""Cost against gain: which action, in which watershed, buys the most capacity."""

from dataclasses import dataclass, replace

import numpy as np
from PySide6.QtGui import QColor

from joe_desktop.analysis.actions.least_action import Option, cost_against_gain
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.model import Project
from joe_desktop.model.colours import SERIES_COLOURS
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.scenarios.candidates import Candidates
from joe_desktop.ui.scenarios.columns import change_column, change_units, cost_column, through
from joe_desktop.ui.scenarios.pair import need_actions
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.basics import banner, column, label, panel, row, say
from joe_desktop.ui.widgets.columns import capacity_marks, name_column
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.scatter import Scatter
from joe_desktop.ui.widgets.sheet import Sheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page, Switch
from joe_desktop.wording.actions import money
from joe_desktop.wording.capacity import format_change, full_scale
from joe_desktop.wording.names import listed
from joe_desktop.wording.translation import tr


@dataclass(frozen=True)
class Ranking:
    """The options, best first, laid out for a plot."""

    options: list[Option]
    watersheds: list[int]
    costs: Floats
    gains: Floats


def _colour(place: int) -> str:
    """Darker on each round of the series, so that no two actions share a colour."""
    return QColor(theme.series(place)).darker(100 + 80 * (place // len(SERIES_COLOURS))).name()


def ranking(project: Project, scenario: str, progress: Progress) -> Ranking:
    options = cost_against_gain(project, scenario)
    return Ranking(
        options,
        [option.watershed for option in options],
        np.array([option.cost for option in options], dtype=float),
        np.array([option.gain for option in options], dtype=float),
    )


class CostPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Cost and gain"))
        self.finding = label(role="lead", wrap=True)
        self.notice = banner("note")
        self.mode = Switch(
            {"plot": tr("Plot"), "table": tr("Ranking")}, lambda _: self.refresh_if_visible()
        )
        self.plot = Scatter(tr("Cost against gain"))
        self.plot.dot_clicked.connect(self._select)
        self.plot.getAxis("bottom").tickStrings = lambda values, *_: [number(x) for x in values]
        self.key = Legend()
        self.chart = panel(column((self.plot, 1), self.key))
        self.chart.setAccessibleName(tr("Cost against gain, with its key"))
        Picture(self.chart, document, totals_only)
        self.sheet = Sheet(document, tr("Actions ranked by gain for their cost"))
        self.sheet.row_chosen.connect(self._select)
        self.candidates = Candidates(document, self.refresh_if_visible, combined=False)
        top = row(self.candidates, None, self.mode)
        self.lay_out(column(top, self.notice, self.finding, (self.chart, 1), (self.sheet, 1)))

    def need(self) -> Need | None:
        return need_actions(self.document)

    def draw(self) -> None:
        document = self.document
        start, _, notice = self.candidates.settle()
        self.job.request(ranking, document.project, start)
        uncosted = [action.name for action in document.project.actions if action.cost is None]
        plotted = self.mode.value == "plot" and len(uncosted) < len(document.project.actions)
        self.chart.setVisible(plotted)
        self.sheet.setVisible(not plotted)
        missing = tr("To be plotted, these need a cost on the page Actions: {0}.")
        notices = [self.job.error, notice, uncosted and missing.format(listed(uncosted))]
        say(self.notice, " ".join(map(str, filter(None, notices))))
        result: Ranking | None = self.job.result
        project = self.job.arguments[0] if result else document.project
        self.finding.setText(self._finding(project, result) if result else "")
        result = result or Ranking([], [], np.zeros(0), np.zeros(0))
        (self._show_plot if plotted else self._show_table)(project, result)
        for widget in (self.finding, self.chart, self.sheet):
            dim(widget, self.job.stale)

    def _finding(self, project: Project, result: Ranking) -> str:
        if not (result.gains > 0).any():
            return tr("None of these actions raises capacity anywhere.")
        best = next(option for option in result.options if option.gain > 0)
        opening = tr("Largest gain: {0}.") if best.cost is None else tr("Best value: {0}.")
        return opening.format(_describe(project, best))

    def _show_plot(self, project: Project, result: Ranking) -> None:
        settings, options = project.settings, result.options
        gains = result.gains * full_scale(settings)
        colours = {action.id: _colour(place) for place, action in enumerate(project.actions)}
        self.plot.show_dots(
            result.costs,
            gains,
            [colours[option.action.id] for option in options],
            lambda n: _describe(project, options[n]),
        )
        self.plot.ring([n for n, w in enumerate(result.watersheds) if w == self.document.row])
        self.plot.setXRange(0, np.nanmax(result.costs, initial=0) or 1, padding=0.04)
        self.plot.setYRange(
            np.nanmin(gains, initial=0), np.nanmax(gains, initial=0) or 1, padding=0.06
        )
        self.plot.set_titles(
            tr("Cost ({units}). A dot is an action in a watershed; upper left is best").format(
                units=settings.cost_units
            ),
            tr("Capacity gained ({units})").format(units=change_units(settings)),
        )
        actions = enumerate(project.actions)
        self.key.show_entries([(_colour(n), a.name) for n, a in actions if a.cost is not None])

    def _show_table(self, project: Project, result: Ranking) -> None:
        options, settings = result.options, project.settings
        unit = full_scale(settings)

        def price(n: int) -> float | None:
            rate = options[n].gain_per_cost
            return float(f"{1 / (rate * unit):.3g}") if rate and rate > 0 else None

        each = tr("Cost for\n1 of 5") if settings.five_point_scale else tr("Cost for\neach point")
        columns = [
            Column(tr("Rank"), lambda n: n + 1),
            through(name_column(project), result.watersheds),
            Column(tr("Action"), lambda n: options[n].action.name),
            change_column(tr("Gain\n{0}").format(change_units(settings)), result.gains, settings),
            cost_column(project, lambda n: options[n].cost),
            replace(cost_column(project, price), title=each),
        ]
        self.sheet.show_rows([(each.watershed, each.action.id) for each in options], columns)

    def _select(self, place: int) -> None:
        watersheds = self.job.arguments[0].watersheds
        self.document.select_watershed(watersheds[self.job.result.watersheds[place]].id)


def _describe(project: Project, option: Option) -> str:
    place = project.watersheds[option.watershed].label
    text = tr("{action} in {place}, {gain}").format(
        action=option.action.name,
        place=place + capacity_marks(best_estimate(project), option.watershed),
        gain=format_change(option.gain, project.settings),
    )
    cost = money(project, option.cost)
    return tr("{gain} for {cost}").format(gain=text, cost=cost) if cost else text
