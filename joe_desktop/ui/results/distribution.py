"""How sure the selected watershed's score is: its Monte Carlo draws, and each score's chance."""

import numpy as np
import pyqtgraph as pg

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.fsa import score
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.model import Project
from joe_desktop.ui import theme
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.widgets.plot import Plot, capacity_ticks
from joe_desktop.wording.translation import tr

BINS = 50


def draws_of(project: Project, scenario: str, row: int, progress: Progress) -> Floats:
    return capacity_draws(project, scenario, [row])[0]


class Distribution(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Range of capacity"))
        self._bars = pg.BarGraphItem(x0=[0], x1=[1], height=[0])
        self._best = pg.InfiniteLine(angle=90)
        self.addItem(self._bars)
        self.addItem(self._best)
        self.hideAxis("left")
        self.getPlotItem().setContentsMargins(8, 4, 8, 2)

    def show_draws(self, project: Project, draws: Floats, best: float) -> None:
        settings = project.settings
        # Edges fall on the thresholds, so that no bar mixes two scores.
        edges = np.unique(np.round([*np.linspace(0, 1, BINS + 1), *settings.thresholds], 9))
        # Exactly 0 and exactly 100 % are scores of their own, so each has a bar of its own.
        edges = np.r_[-1 / BINS, edges, 1 + 1 / BINS]
        counts, _ = np.histogram(np.where(draws == 0, edges[0], draws + 1e-7), edges)
        heights = counts / np.diff(edges)
        scores = score((edges[:-1] + edges[1:]) / 2, settings.thresholds)
        self._bars.setOpts(
            x0=edges[:-1],
            x1=edges[1:],
            height=heights / (heights.max() or 1),
            brushes=[pg.mkBrush(theme.fsa_fill(int(each))) for each in scores],
            pen=pg.mkPen(theme.colours.surface),
        )
        self._best.setVisible(not np.isnan(best))
        self._best.setPos(float(np.nan_to_num(best)))
        self._best.setPen(pg.mkPen(theme.colours.text, width=2))
        self.setRange(xRange=(-0.08, 1.1), yRange=(0, 1.05), padding=0)
        self.getAxis("bottom").setTicks([capacity_ticks(settings)])
        self.set_titles(tr("Capacity (line: best estimate)"), "")
