"""Stressors as a ranked chart, for the selected watershed or on average over all of them."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.arrays import Floats, mean_of
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.uncertainty.sensitivity import ranked
from joe_desktop.model import Project
from joe_desktop.model.colours import stressor_colours
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import LiveJob
from joe_desktop.ui.widgets.bars import Bar, BarChart
from joe_desktop.ui.widgets.basics import column, label, panel, scrolling
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.live_pane import dim
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.wording.translation import tr

FINDING_HEIGHT = 56
"""Three lines, so that the charts beside one another start level."""

BAR_PITCH = 32
"""The charts have the page to themselves."""

Describe = Callable[[Project, Sequence[Any], int | None], tuple[str, list[Bar]]]


def at(values: Floats, w: int | None) -> float:
    """One watershed's figure, or the mean over those that have one."""
    return mean_of(values if w is None else values[w : w + 1])


class RankedPane(QWidget):
    """Its page asks `job` for a list of effects; `describe` makes a sentence and bars of them."""

    def __init__(self, document: Document, title: str, job: LiveJob, describe: Describe) -> None:
        super().__init__()
        self.job, self._document, self._describe = job, document, describe
        self.finding, self.caption = label(wrap=True), label(role="muted", wrap=True)
        self.finding.setMinimumHeight(FINDING_HEIGHT)
        self.finding.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.bars, self.key = BarChart(title), Legend()
        self.bars.pitch = BAR_PITCH
        self.bars.clicked.connect(document.select_stressor)
        self.chart = panel(column(self.caption, self.bars, self.key, None))
        self.chart.setAccessibleName(tr("Chart: {title}").format(title=title))
        Picture(self.chart, document, totals_only)
        heading = label(title, "heading")
        self.setLayout(column(heading, self.finding, (scrolling(self.chart), 1), gap=2))

    def display(self, averaged: bool) -> None:
        document, job = self._document, self.job
        project = job.arguments[0] if job.result is not None else document.project
        w = None if averaged else positions(project.watersheds).get(document.watershed_id, 0)
        finding = job.error
        bars: list[Bar] = []
        if w is not None and np.isnan(best_estimate(project).capacity[w]):
            finding = tr("This watershed has no values yet, so it has no score.")
        elif job.result is not None:
            effects = ranked(document.shared.ranked(job.result), w)
            finding, bars = self._describe(project, effects, w)
        bars = [bar for bar in bars if abs(bar.value - bar.start) > SLACK]
        ends = [0.0, *(end for bar in bars for end in (bar.start, bar.value))]
        reach = float(np.nanmax(np.abs(ends)))
        self.bars.show_bars(bars, -reach if np.nanmin(ends) < -SLACK else 0, reach)
        self.finding.setText(finding)
        self.caption.setVisible(bool(bars))
        self.key.setVisible(bool(bars and self.key.text()))
        for widget in (self.finding, self.chart):
            dim(widget, job.stale)


def colour_of(project: Project, key: str) -> str:
    colour = stressor_colours(project).get(key)
    return theme.on_paper(colour) if colour else theme.colours.muted
