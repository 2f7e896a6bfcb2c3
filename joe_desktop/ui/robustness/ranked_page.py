"""Stressors as a ranked chart, for the selected watershed or on average over all of them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from joe_desktop.analysis.arrays import Floats, mean_of
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.uncertainty.sensitivity import ranked
from joe_desktop.model import CATEGORIES, Project
from joe_desktop.model.colours import CATEGORY_COLOURS
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.widgets.bars import Bar, BarChart
from joe_desktop.ui.widgets.basics import Entry, column, label, panel, row, say, scrolling
from joe_desktop.ui.widgets.columns import capacity_marks
from joe_desktop.ui.widgets.elided import ElidedLabel
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, every_curve
from joe_desktop.ui.widgets.subpages import Page, Switch
from joe_desktop.wording.translation import tr


def at(values: Floats, w: int | None) -> float:
    """One watershed's figure, or the mean over those that have one."""
    return mean_of(values if w is None else values[w : w + 1])


class RankedPage(Page):
    """A subclass requests a list of effects, and turns it into bars and a sentence."""

    def __init__(self, document: Document, name: str) -> None:
        super().__init__(document)
        self.job = self.live_job(name)
        titles = {"here": tr("This watershed"), "all": tr("All watersheds")}
        self.scope = Switch(titles, lambda _: self.refresh_if_visible())
        self.place = ElidedLabel("title")
        self.finding = label(role="lead", wrap=True)
        self.caption = label(role="muted", wrap=True)
        self.bars, self.key = BarChart(name), Legend()
        self.bars.clicked.connect(document.select_stressor)
        self.chart = panel(column(self.caption, self.bars, self.key, None))
        self.chart.setAccessibleName(tr("Chart: {0}").format(name))
        Picture(self.chart, document, every_curve)

    def lay_out_with(self, *controls: Entry) -> None:
        top = row((self.place, 1), self.scope)
        self.lay_out(column(top, *controls, self.finding, (scrolling(self.chart), 1)))

    def request(self) -> None:
        raise NotImplementedError

    def describe(
        self, project: Project, effects: Sequence[Any], w: int | None
    ) -> tuple[str, list[Bar]]:
        raise NotImplementedError

    def draw(self) -> None:
        document, here = self.document, self.scope.value == "here"
        self.request()
        project = self.job.arguments[0] if self.job.result else document.project
        w = positions(project.watersheds).get(document.watershed_id, 0) if here else None
        place = (
            tr("On average")
            if w is None
            else project.watersheds[w].label + capacity_marks(best_estimate(project), w)
        )
        self.place.show_text(f"{place}: {document.project.scenario_name(document.scenario)}")
        finding = self.job.error
        bars: list[Bar] = []
        if w is not None and np.isnan(best_estimate(project).capacity[w]):
            finding = tr("This watershed has no values yet, so it has no score.")
        elif self.job.result is not None:
            finding, bars = self.describe(project, ranked(self.job.result, w), w)
        ends = [0.0, *(end for bar in bars for end in (bar.start, bar.value))]
        reach = float(np.nanmax(np.abs(ends)))
        self.bars.show_bars(bars, -reach if np.nanmin(ends) < -SLACK else 0, reach)
        say(self.finding, finding)
        for words in (self.caption, self.key):
            words.setVisible(bool(bars))
        for widget in (self.finding, self.chart):
            dim(widget, self.job.stale)


def colour_of(project: Project, key: str) -> str:
    stressor = project.stressor(key)
    return CATEGORY_COLOURS[stressor.category] if stressor else theme.colours.muted


def category_key(project: Project) -> list[tuple[str, str]]:
    used = {stressor.category for stressor in project.stressors}
    return [(CATEGORY_COLOURS[key], tr(name)) for key, name in CATEGORIES.items() if key in used]
