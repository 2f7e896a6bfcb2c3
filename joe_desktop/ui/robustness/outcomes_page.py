"""Would the improvement show through the uncertainty? For the selected watershed."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtWidgets import QCheckBox, QWidget

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK, objective_capacity
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.analysis.uncertainty.robustness import (
    Comparison,
    Layer,
    compare,
    cumulative_uncertainty,
)
from joe_desktop.model import BASELINE, Project
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.robustness.distributions import Distributions, Spread
from joe_desktop.ui.robustness.doubt import NoDoubt, need_draws
from joe_desktop.ui.scenarios.pair import ScenarioPair
from joe_desktop.ui.text import tip, unbroken
from joe_desktop.ui.widgets.basics import banner, button, column, label, panel, row, say, scrolling
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, every_curve, totals_only
from joe_desktop.ui.widgets.subpages import Need, Page, open_page
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.findings import robustness_sentences
from joe_desktop.wording.translation import tr

MOST_LAYERS = 3
FIGURES_WIDTH = 270


@dataclass(frozen=True)
class Outcomes:
    comparison: Comparison
    draws: dict[str, Floats]
    """By scenario."""
    layers: list[Layer]


def outcomes(
    project: Project,
    w: int,
    scenarios: tuple[str, ...],
    layered: bool,
    progress: Progress,
) -> Outcomes:
    """The first scenario is set against the second. Any more are only drawn."""
    scenario, against = scenarios[:2]
    comparison = compare(project, scenario, against, watersheds=[w])
    draws = {}
    for done, key in enumerate(scenarios):
        progress(done / len(scenarios))
        draws[key] = capacity_draws(project, key, [w])[0]
    layers = cumulative_uncertainty(project, w, against, progress) if layered else []
    return Outcomes(comparison, draws, layers)


class Figure(QWidget):
    """A chance, what it is the chance of, and a sentence to repeat."""

    def __init__(self, title: str) -> None:
        super().__init__(accessibleName=title)
        self.chance, self.sentence = label(role="title"), label(wrap=True)
        heading = row(self.chance, (label(title, "heading"), 1))
        self.setLayout(column(heading, self.sentence, gap=0))

    def display(self, chance: float, sentence: str) -> None:
        self.chance.setText(format_chance(chance))
        self.chance.setStyleSheet(f"color: {theme.colours.accent}; font-size: 22px")
        self.sentence.setText(unbroken(sentence))


class OutcomesPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.job = self.live_job(tr("Robustness"))
        self.pair = ScenarioPair(document, self.refresh_if_visible)
        self.place = ElidedLabel("title")
        self.error, self.no_doubt = banner("error"), NoDoubt(document)
        self.chart = Distributions()
        self.layered = QCheckBox(tr("Add uncertainty stressor by stressor"))
        self.layered.setToolTip(tip(tr("Grey to black: each line adds one more stressor's doubt.")))
        self.every = QCheckBox(tr("Every scenario"))
        for box in (self.layered, self.every):
            box.toggled.connect(self.refresh_if_visible)
        Picture(
            self.chart,
            document,
            lambda p: (every_curve if self.layered.isChecked() else totals_only)(p),
        )
        titles = (tr("obvious improvement"), tr("any improvement"), tr("meets the objective"))
        self.obvious, self.better, self.objective = map(Figure, titles)
        advice = label(
            tr("Make an action to see whether its effect would show through."), wrap=True
        )
        self._invitation = panel(
            column(
                advice,
                button(tr("Go to actions"), lambda: open_page(document, "scenarios", "actions")),
            )
        )
        self._figures = panel(
            column(self.obvious, self.better, self.objective, self._invitation, None, gap=12)
        )
        right = scrolling(self._figures)
        right.setFixedWidth(FIGURES_WIDTH)
        boxes = row(self.layered, self.every, None, gap=12)
        body = column((row((self.chart, 1), right, gap=12), 1), boxes)
        self.lay_out(column(row((self.place, 1), self.pair), self.error, self.no_doubt, (body, 1)))

    def need(self) -> Need | None:
        return need_draws(self.document)

    def draw(self) -> None:
        project, w, watershed = self.document.project, self.document.row, self.document.watershed
        assert w is not None and watershed
        scenarios: tuple[str, ...] = self.pair.settle()
        if self.every.isChecked():
            every = (BASELINE, *(scenario.id for scenario in project.scenarios))
            scenarios += tuple(key for key in every if key not in scenarios)
        self.job.request(outcomes, project, w, scenarios, self.layered.isChecked())
        self.place.show_text(watershed.label + capacity_marks(best_estimate(project), w))
        for comparing in (self.pair, self.obvious, self.better):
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

    def _show(self, project: Project, w: int, result: Outcomes) -> None:
        found = result.comparison
        alone = found.scenario == found.against
        obvious, better, objective = robustness_sentences(project, found, w)
        if alone:
            objective = tr("The share of outcomes that reach the objective, as things are.")
        self.obvious.display(found.p_obvious[w], obvious)
        self.better.display(found.p_better[w], better)
        self.objective.display(found.p_objective[w], objective)
        self.no_doubt.display(all(np.ptp(draws) <= SLACK for draws in result.draws.values()))
        bar = np.nan if alone else found.bar[w]
        self.chart.display(
            _spreads(project, result, bar), objective_capacity(project)[w], bar, project.settings
        )


def _spreads(project: Project, result: Outcomes, bar: float) -> list[Spread]:
    found, ink = result.comparison, theme.colours.text
    # The last layer is the whole of `against`, which is drawn anyway.
    layers = result.layers[:-1][:MOST_LAYERS]
    spreads = [
        Spread(
            f"+ {layer.name}" if place else tr("{0} alone").format(layer.name),
            layer.draws,
            theme.blend(ink, 0.25 + 0.5 * place / len(layers)),
            width=1.5,
        )
        for place, layer in enumerate(layers)
    ]
    spreads.append(Spread(project.scenario_name(found.against), result.draws[found.against], ink))
    others = [key for key in result.draws if key != found.against]
    for place, key in enumerate(others):
        shaded = bar if key == found.scenario else None
        name = project.scenario_name(key)
        spreads.append(
            Spread(
                name,
                result.draws[key],
                theme.series(place) if place else theme.colours.accent,
                shaded_above=shaded,
            )
        )
    return spreads
