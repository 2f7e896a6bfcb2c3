"""The spread of one watershed's trajectories, with its targets."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from joe_desktop.analysis.recovery.outlook import Fan, WatershedRecovery
from joe_desktop.ui import theme
from joe_desktop.ui.recovery.words import adults
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.translation import tr

OFF_SCALE = 2.0
"""An MVP this many times higher than all else is named at the top, not drawn."""
LINE_HEIGHT = 0.17
"""Of a caption, as a share of the plot."""


class _Caption(pg.TextItem):
    def write(
        self, text: str, colour: str, at: tuple[float, float], anchor: tuple[int, int]
    ) -> None:
        self.setFont(theme.font(11))
        self.textItem.document().setDocumentMargin(1)
        self.fill = pg.mkBrush(theme.faded(theme.colours.surface, 0.7))
        self.setText(text, colour)
        self.setAnchor(anchor)
        self.setPos(*at)


class FanPlot(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Adults over time"), text_pixels=11)
        self.fan: Fan | None = None
        self._lines = Lines(self)
        self.captions = {key: _Caption() for key in ("objective", "mvp", "baseline", "case")}
        for caption in self.captions.values():
            caption.setZValue(1)
            self.addItem(caption, ignoreBounds=True)
        self.getPlotItem().setContentsMargins(0, 2, 10, 0)
        self.setToolTip(
            tip(
                tr(
                    "The line is the middle projection. Half of them fall in the dark band, and "
                    "nine in ten in the light one. These are hypotheses, not forecasts."
                )
            )
        )

    def show_fan(
        self, fan: Fan, baseline: Fan | None, row: WatershedRecovery, best_case: bool
    ) -> None:
        self.fan = fan
        colours, end = theme.colours, float(fan.years[-1])
        objective, mvp = row.objective_adults or 0.0, row.mvp or 0.0
        highest = max(fan.p95.max(), baseline.p50.max() if baseline else 0, objective, 1)
        on_scale = mvp <= OFF_SCALE * highest
        top = (1.45 if baseline else 1.25) * max(highest, mvp if on_scale else 0)
        lines = [_band(fan, fan.p05, fan.p95, 0.16), _band(fan, fan.p25, fan.p75, 0.26)]
        lines.append(_level(objective, end, colours.good))
        if on_scale:
            lines.append(_level(mvp, end, colours.warning))
        if baseline:
            lines.append(
                {"x": fan.years, "y": baseline.p50, "pen": pg.mkPen(colours.muted, width=2)}
            )
        lines.append({"x": fan.years, "y": fan.p50, "pen": pg.mkPen(colours.accent, width=2)})
        self._lines.show(lines)

        self._caption_targets(objective, mvp, end, top)
        self._caption_baseline(baseline, top)
        self._mark_axes(end, top, best_case)

    def _caption_targets(self, objective: float, mvp: float, end: float, top: float) -> None:
        """The two are often close, so the lower one's caption goes under its line if it fits."""
        colours, text = theme.colours, tr("MVP {n}").format(n=adults(mvp))
        lower = min(objective, mvp)
        under = abs(objective - mvp) < LINE_HEIGHT * top and lower > LINE_HEIGHT * top
        anchor = 1, int(not (under and objective < mvp))
        self.captions["objective"].write(tr("Objective"), colours.good, (end, objective), anchor)
        if mvp > top:
            self.captions["mvp"].write(f"↑ {text}", colours.warning, (0, top), (0, 0))
        else:
            x = end if under or lower > LINE_HEIGHT * top else 0.7 * end
            anchor = 1, int(not (under and mvp <= objective))
            self.captions["mvp"].write(text, colours.warning, (x, mvp), anchor)

    def _mark_axes(self, end: float, top: float, best_case: bool) -> None:
        """The ticks carry the unit, as a title would take a fifth of the height."""
        ticks = [(year, tr("{n:g} yr").format(n=year)) for year in _round_steps(end, 5)[1:]]
        self.getAxis("bottom").setTicks([[tick for tick in ticks if tick[0] < end]])
        self.getAxis("left").setTicks(
            [[(count, f"{count:,.10g}") for count in _round_steps(top, 4)]]
        )
        self.set_titles("", tr("Adults"))
        self.captions["case"].write(tr("Best case"), theme.colours.muted, (end, 0), (1, 1))
        self.captions["case"].setVisible(best_case)
        self.getAxis("bottom").showLabel(False)
        self.setRange(xRange=(0, end), yRange=(0, top), padding=0)

    def _caption_baseline(self, baseline: Fan | None, top: float) -> None:
        """In the clear space at the top, since its line often runs beside the targets."""
        caption = self.captions["baseline"]
        caption.setVisible(baseline is not None)
        if baseline:
            corner = float(baseline.years[-1]), top
            caption.write(tr("Grey: baseline"), theme.colours.muted, corner, (1, 0))


def _band(fan: Fan, low: np.ndarray, high: np.ndarray, opacity: float) -> dict[str, object]:
    return {
        "x": np.concatenate([fan.years, fan.years[::-1]]),
        "y": np.concatenate([low, high[::-1]]),
        "pen": None,
        "brush": theme.faded(theme.colours.accent, opacity),
        "fillLevel": "enclosed",
    }


def _level(height: float, end: float, colour: str) -> dict[str, object]:
    pen = pg.mkPen(colour, width=1.3, style=Qt.PenStyle.DashLine)
    return {"x": np.array([0, end]), "y": np.array([height, height]), "pen": pen}


def _round_steps(highest: float, most: int) -> list[float]:
    power = 10 ** np.floor(np.log10(highest / most))
    step = next(power * size for size in (1, 2, 5, 10) if power * size * most >= highest)
    return np.arange(0, highest, step).tolist()
