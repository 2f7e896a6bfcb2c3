"""A trial's two pictures: its chance of showing the effect, and what its surveys found."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.learning.trial import Outcome, power, powers
from joe_desktop.analysis.learning.trial_design import LONGEST
from joe_desktop.analysis.learning.trial_suggestion import ENOUGH_POWER, YEARS_AFTER
from joe_desktop.model import Trial
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.basics import column
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.figures import percent
from joe_desktop.wording.translation import tr

DASHED = Qt.PenStyle.DashLine


def role_colours() -> tuple[str, str]:
    """Of the treated watersheds, and of the controls."""
    return theme.series(1), theme.series(0)


class TrialChart(QWidget):
    def __init__(self) -> None:
        super().__init__(accessibleName=tr("The trial"))
        self.plot, self.legend = Plot(tr("The trial's plot")), Legend()
        take_spare_height(self.plot, 110)
        self._lines, self._dots = Lines(self.plot), pg.ScatterPlotItem(pen=None)
        self._dots.setZValue(1)
        self.plot.addItem(self._dots)
        self.setLayout(column((self.plot, 1), self.legend, gap=2))

    def show_power(self, trial: Trial, effects: Floats | None, most: int) -> None:
        """Beside other sizes of trial of up to `most` treated, if their effect were the same.

        `effects` are the predictions for each number of years after; None keeps the trial's.
        """
        years = np.arange(1, min(max(YEARS_AFTER[-1], trial.after + 2), LONGEST) + 1)
        effect = trial.predicted if effects is None else effects[years - 1]
        own = len(trial.treated), len(trial.controls)
        half = (sum(own) + 1) // 2
        sizes = {own: theme.colours.accent}
        others = {min(max(n, 2), most) for n in (half // 2, 2 * half, 4 * half)}
        # A size that is near its own would be drawn on top of it.
        largest = sorted(n for n in others if n > 1 and abs(n - half) > half / 5)[-2:]
        for count, shade in zip(largest, (0.9, 0.45), strict=False):
            sizes[count, count] = theme.blend(theme.colours.muted, shade)
        goal = pg.mkPen(theme.colours.muted, style=DASHED)
        lines = [_line(years[[0, -1]], np.full(2, ENOUGH_POWER), goal)]
        for size, colour in sizes.items():
            pen = pg.mkPen(colour, width=3 if size == own else 1.5)
            lines.append(_line(years, powers(trial, effect, *size, years), pen))
        self._lines.show(lines)
        self._dots.setData([trial.after], [power(trial)], size=13, brush=theme.colours.accent)
        words = {own: tr("{0} treated + {1} controls")}
        other = tr("{0} + {1}, at the same effect")
        self.legend.show_entries([(c, words.get(n, other).format(*n)) for n, c in sizes.items()])
        self._frame(years, (0, 1), [(n / 5, percent(n / 5)) for n in range(6)])
        self.plot.set_titles(tr("Years of surveys after"), tr("Chance of showing it"))

    def show_result(self, trial: Trial, seen: Outcome) -> None:
        """Each watershed against its own mean before, so that large and small ones compare."""
        logs, treated = seen.logs[seen.counted], seen.treated[seen.counted]
        after, colours = seen.years >= trial.start, role_colours()
        logs = np.ma.masked_invalid(logs - np.nanmean(logs[:, ~after], axis=1, keepdims=True))
        means = [logs[group].mean(axis=0) for group in (treated, ~treated)]
        expected = means[1][after].mean() + np.log(seen.predicted)
        low, high = min(logs.min(), expected, -0.7) - 0.1, max(logs.max(), expected, 0.7) + 0.1
        edge = trial.start - 0.5
        lines = [
            _line(np.full(2, edge), np.array([low, high]), pg.mkPen(theme.colours.muted)),
            _line(
                np.array([edge, edge + seen.years_after]),
                np.full(2, expected),
                pg.mkPen(colours[0], width=2, style=DASHED),
            ),
        ]
        for mean, colour in zip(means, colours, strict=True):
            known = ~np.ma.getmaskarray(mean)
            lines.append(_line(seen.years[known], mean.compressed(), pg.mkPen(colour, width=3)))
        self._lines.show(lines)
        rows, columns = np.nonzero(~np.ma.getmaskarray(logs))
        brushes = [pg.mkBrush(theme.faded(colour, 0.5)) for colour in colours]
        self._dots.setData(
            seen.years[columns],
            logs.compressed(),
            size=7,
            brush=[brushes[0 if treated[place] else 1] for place in rows],
        )
        names = tr("Treated (dashed: as predicted)"), tr("Controls")
        self.legend.show_entries(list(zip(colours, names, strict=True)))
        step = max(1, round((high - low) / 4))
        ticks = [(n * step * np.log(2), f"× {2.0 ** (n * step):.3g}") for n in range(-8, 9)]
        self._frame(seen.years, (low, high), ticks)
        self.plot.set_titles(
            tr("Year; the work started in {start}").format(start=trial.start),
            tr("Fish, against before"),
        )

    def _frame(
        self, years: Floats, heights: tuple[float, float], ticks: list[tuple[float, str]]
    ) -> None:
        self.plot.setRange(xRange=(years[0], years[-1]), yRange=heights, padding=0.04)
        self.plot.getAxis("left").setTicks([ticks])
        named = years[:: 1 + len(years) // 9]
        self.plot.getAxis("bottom").setTicks([[(year, f"{year:.0f}") for year in named]])


def _line(x: Floats, y: Floats, pen: object) -> dict[str, object]:
    return {"x": np.asarray(x, float), "y": np.asarray(y, float), "pen": pen, "connect": "finite"}
