"""Would the improvement show through the uncertainty? In every watershed, and in one."""

import textwrap
from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QCheckBox, QWidget

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK, objective_capacity
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.analysis.uncertainty.robustness import (
    AddedUncertainty,
    Comparison,
    compare,
    cumulative_uncertainty,
)
from joe_desktop.model import BASELINE, Project
from joe_desktop.model.colours import scenario_colours
from joe_desktop.results.columns import Cautions
from joe_desktop.results.robustness import robustness_table
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.robustness.distributions import Distributions, Spread
from joe_desktop.ui.robustness.doubt import NoDoubt, need_draws
from joe_desktop.ui.scenarios.pair import ScenarioPair
from joe_desktop.ui.scenarios.problems import ProblemBanner
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.basics import banner, button, column, label, panel, row, say
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.result_columns import sheet_columns, tinted
from joe_desktop.ui.widgets.sheet import WatershedSheet
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.ui.widgets.subpages import Need, Page
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import label_of
from joe_desktop.wording.robustness import robustness_sentences
from joe_desktop.wording.translation import tr

MOST_LAYERS = 3
TITLE_WIDTH = 10
"""Letters on a line of a column's title, as the table has only half of the page."""
FIGURES_HEIGHT = 140
"""Room for their sentences, so that the chart holds still when those arrive."""


@dataclass(frozen=True)
class Outcomes:
    comparison: Comparison
    draws: dict[str, Floats]
    """By scenario."""
    layers: list[AddedUncertainty]


def outcomes(
    project: Project,
    w: int,
    scenarios: tuple[str, ...],
    layered: bool,
    shut: frozenset[str],
    progress: Progress,
) -> Outcomes:
    """The first scenario is set against the second. Any more are only drawn."""
    scenario, against = scenarios[:2]
    comparison = compare(project, scenario, against, watersheds=[w])
    draws = {}
    for done, key in enumerate(scenarios):
        progress(done / len(scenarios))
        draws[key] = capacity_draws(project, key, [w])[0]
    layers = cumulative_uncertainty(project, w, against, progress, shut) if layered else []
    return Outcomes(comparison, draws, layers)


class Figure(QWidget):
    """A chance, what it is the chance of, and a sentence to repeat."""

    def __init__(self, title: str) -> None:
        super().__init__(accessibleName=title)
        self.chance, self.sentence = label(role="title"), label(wrap=True)
        self.setLayout(column(label(title, "heading"), self.chance, self.sentence, None, gap=0))

    def display(self, chance: float, sentence: str) -> None:
        self.chance.setText(format_chance(chance))
        self.chance.setStyleSheet(f"color: {theme.colours.accent}; font-size: 22px")
        self.sentence.setText(sentence)


class RobustnessPage(Page):
    gives_chance_of_capacity = True

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job, self.table_job = (self.live_job(tr("Robustness")) for _ in range(2))
        self.pair = ScenarioPair(document, self.refresh_if_visible)
        self.problems, self.error = ProblemBanner(document), banner("error")
        self.place, self.no_doubt = label(role="title", wrap=True), NoDoubt(document)
        self.sheet = WatershedSheet(document, tr("Robustness by watershed"))
        self.chart = Distributions()
        self.layered = QCheckBox(tr("Add uncertainty stressor by stressor"))
        self.layered.setToolTip(tip(tr("Grey to black: each line adds one more stressor's doubt.")))
        self.every = QCheckBox(tr("Every scenario"))
        for box in (self.layered, self.every):
            box.toggled.connect(self.refresh_if_visible)
        Picture(self.chart, document, totals_only)
        titles = (tr("Any gain"), tr("Obvious gain"), tr("Enough capacity"))
        self.better, self.obvious, self.objective = map(Figure, titles)
        advice = label(
            tr("Make an action to see whether its effect would show through."), wrap=True
        )
        go = button(tr("Go to actions"), lambda: document.page_requested.emit("actions"))
        self._invitation = panel(column(advice, row(go, None), None))
        figures = (self.better, self.obvious, self.objective, self._invitation)
        self._figures = panel(row(*((each, 1) for each in figures), gap=14))
        text = tr("The chances of a gain, and of enough capacity for the objective")
        advice = label(text, "muted", wrap=True)
        self._figures.setMinimumHeight(FIGURES_HEIGHT)
        self._every_watershed = panel(column(row(self.pair, None), advice, (self.sheet, 1)))
        boxes = row(self.layered, self.every, None, gap=12)
        here = column(self.place, self.error, self.no_doubt, (self.chart, 1), boxes, self._figures)
        self.lay_out(
            column((row((self._every_watershed, 11), (here, 10), gap=14), 1), self.problems)
        )

    def need(self) -> Need | None:
        return need_draws(self.document)

    def draw(self) -> None:
        project, w, watershed = self.document.project, self.document.row, self.document.watershed
        assert w is not None and watershed
        scenarios: tuple[str, ...] = self.pair.settle()
        if self.every.isChecked():
            every = (BASELINE, *(scenario.id for scenario in project.scenarios))
            scenarios += tuple(key for key in every if key not in scenarios)
        shut = self.document.shared.entangled
        self.job.request(outcomes, project, w, scenarios, self.layered.isChecked(), shut)
        self.place.setText(
            label_of(self.document.project, watershed) + capacity_marks(self.document.estimate, w)
        )
        self.problems.display(scenarios)
        self._show_table(*scenarios[:2])
        for comparing in (self._every_watershed, self.obvious, self.better):
            comparing.setVisible(bool(project.scenarios))
        self.every.setVisible(len(project.scenarios) > 1)
        self._invitation.setVisible(not project.scenarios)
        say(self.error, self.job.error)
        if self.job.result:
            self._show(self.job.arguments[0], self.job.arguments[1], self.job.result)
        else:
            self.chart.display([], np.nan, np.nan, project.settings)
            self.no_doubt.display(False)
            for figure in (self.obvious, self.better, self.objective):
                figure.display(np.nan, "")
        for widget in (self.chart, self._figures):
            dim(widget, self.job.stale)

    def _show_table(self, scenario: str, against: str) -> None:
        job = self.table_job
        if scenario == against:
            job.clear()
        else:
            job.request(compare, self.document.project, scenario, against)
        if job.result:
            self.sheet.show_watersheds(job.arguments[0], _columns(job.arguments[0], job.result))
        else:
            self.sheet.show_rows([], [])
        dim(self.sheet, job.stale)

    def _show(self, project: Project, w: int, result: Outcomes) -> None:
        found = result.comparison
        alone = found.scenario == found.against
        obvious, better, objective = robustness_sentences(project, found, w)
        if alone:
            objective = tr(
                "The share of outcomes with enough capacity for the objective, as things are."
            )
        self.obvious.display(found.p_obvious[w], obvious)
        self.better.display(found.p_better[w], better)
        self.objective.display(found.p_objective[w], objective)
        self.no_doubt.display(all(np.ptp(draws) <= SLACK for draws in result.draws.values()))
        bar = np.nan if alone else found.bar[w]
        self.chart.display(
            _spreads(project, result, bar), objective_capacity(project)[w], bar, project.settings
        )


def _columns(project: Project, found: Comparison) -> list[Column]:
    table = robustness_table(project, found, Cautions.of(best_estimate(project, found.scenario)))
    # The least gain counts as "any gain", so colour would flatter that column.
    coloured = ("p_obvious", "p_objective_before", "p_objective")
    own = {
        key: {"fill": tinted(table[key], 1), "title": textwrap.fill(table[key].title, TITLE_WIDTH)}
        for key in coloured
    }
    return sheet_columns(table, False, **own)


def _spreads(project: Project, result: Outcomes, bar: float) -> list[Spread]:
    found, ink = result.comparison, theme.colours.text
    # The last layer is the whole of `against`, which is drawn anyway.
    layers = result.layers[:-1][:MOST_LAYERS]
    spreads = [
        Spread(
            f"+ {layer.name}" if place else tr("{name} alone").format(name=layer.name),
            layer.draws,
            theme.blend(ink, 0.25 + 0.5 * place / len(layers)),
            width=1.5,
        )
        for place, layer in enumerate(layers)
    ]
    spreads.append(Spread(project.scenario_name(found.against), result.draws[found.against], ink))
    others = [key for key in result.draws if key != found.against]
    for key in others:
        shaded = bar if key == found.scenario else None
        name = project.scenario_name(key)
        spreads.append(
            Spread(
                name,
                result.draws[key],
                theme.on_paper(scenario_colours(project)[key]),
                shaded_above=shaded,
            )
        )
    return spreads
