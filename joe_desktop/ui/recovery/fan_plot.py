"""The spread of one watershed's projections, with its targets and their key."""

import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.recovery.result import Fan, Mvp, WatershedRecovery
from joe_desktop.model.colours import BASELINE_COLOUR
from joe_desktop.ui import theme
from joe_desktop.ui.text import escaped, tip
from joe_desktop.ui.widgets.basics import column
from joe_desktop.ui.widgets.controls import take_spare_height
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.recovery import format_adults
from joe_desktop.wording.recovery.sentences import long_run_level
from joe_desktop.wording.translation import tr

OFF_SCALE = 2.0
"""A viable population this many times higher than all else would flatten the fan."""


class FanPlot(QWidget):
    def __init__(self, text_pixels: int = 12) -> None:
        super().__init__()
        self.setAccessibleName(tr("Adults over time"))
        self.fan: Fan | None = None
        self.top = 0.0
        """The most adults that the axis was last made to hold."""
        self.plot = Plot(tr("Projections of adults"), text_pixels)
        self.key = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.key.setFont(theme.font(text_pixels))
        take_spare_height(self.plot, 130)
        self._lines = Lines(self.plot)
        self.plot.set_titles(tr("Years from now"), tr("Adults"))
        reading = tr(
            "The fish move around the long-run level, and bad years often pull them below. The "
            "solid line is the middle projection. Half of them fall in the dark band, and nine in "
            "ten in the light one. These are hypotheses, not forecasts."
        )
        self.setToolTip(tip(reading))
        self.setLayout(column((self.plot, 1), self.key, gap=0))

    def show_fan(
        self,
        fan: Fan,
        baseline: Fan | None,
        row: WatershedRecovery,
        mvp: Mvp | None,
        colour: str,
        tops: tuple[float, float] = (0, math.inf),
    ) -> None:
        """`colour` is the scenario's own. The top of the axis stays within `tops`."""
        self.fan, own = fan, theme.on_paper(colour)
        colours, end, objective = theme.colours, float(fan.years[-1]), row.objective_adults or 0.0
        top = max(fan.p95.max(), baseline.p50.max() if baseline else 0, objective, 10)
        # The line ends at its label's figure, which is none where the middle projection is lost.
        level = fan.level * bool(row.settles_at_with_trend)
        if mvp and mvp.adults <= OFF_SCALE * top:
            top = max(top, mvp.adults)
        top = self.top = min(max(top, level.max() * 1.1, tops[0]), tops[1])
        lines = [_band(fan, fan.p05, fan.p95, own, 0.16), _band(fan, fan.p25, fan.p75, own, 0.26)]
        lines.append(_level(objective, end, colours.text, Qt.PenStyle.DashLine))
        aim = tr("Objective, {count}")
        if fan.p95.max() > objective > level.max():
            aim = tr("Objective, {count} (the level must reach it, not just a good year)")
        key = [
            ("\N{HORIZONTAL BAR}", own, tr("Middle projection")),
            ("■", theme.blend(own, 0.38), tr("Half of them")),
            ("■", theme.blend(own, 0.16), tr("9 in 10")),
            (
                "\N{NON-BREAKING HYPHEN} \N{NON-BREAKING HYPHEN}",
                colours.text,
                aim.format(count=format_adults(objective)),
            ),
        ]
        if (reference := row.reference_adults) and objective < reference < top:
            lines.append(_level(reference, end, colours.muted, Qt.PenStyle.DashDotDotLine, 1))
            said = tr("Level if undisturbed, {count}; good years go higher")
            # No level passes the reference, so the band can have a flat top that looks cut off.
            if (fan.p95 > 0.995 * fan.p95.max()).mean() > 0.2 and fan.p95.max() > reference:
                said = tr("Level if undisturbed, {count}; the flat top is its best years")
            key.append(
                ("\N{EN DASH}··", colours.muted, said.format(count=format_adults(reference)))
            )
        if mvp and mvp.adults <= top:
            viable = tr("Viable, {count} (published)") if mvp.published else tr("Viable, {count}")
            lines.append(_level(mvp.adults, end, colours.text, Qt.PenStyle.DotLine))
            key.append(("···", colours.text, viable.format(count=format_adults(mvp.adults))))
        pen = pg.mkPen(colours.accent, width=2.5, style=Qt.PenStyle.DashDotLine)
        lines.append({"x": fan.years, "y": level, "pen": pen})
        named = tr("Long-run level, {count}").format(count=long_run_level(row))
        key.insert(0, ("\N{EN DASH}·\N{EN DASH}", colours.accent, named))
        if baseline and not np.array_equal(baseline.p50, fan.p50):
            grey = theme.on_paper(BASELINE_COLOUR)
            lines.append({"x": fan.years, "y": baseline.p50, "pen": pg.mkPen(grey, width=2)})
            key.append(("\N{HORIZONTAL BAR}", grey, tr("As things are")))
        lines.append({"x": fan.years, "y": fan.p50, "pen": pg.mkPen(own, width=2.5)})
        self._lines.show(lines)
        first, *rest = (_key_entry(*entry) for entry in key)
        self.key.setText(" &nbsp; ".join([f'<b style="color:{colours.accent}">{first}</b>', *rest]))
        top *= 1.06
        self.plot.mark_round_steps("left", top, 5)
        self.plot.setRange(xRange=(0, end * 1.03), yRange=(-0.01 * top, top), padding=0)


def _key_entry(sign: str, colour: str, text: str) -> str:
    sign, text = (escaped(each).replace(" ", "&nbsp;") for each in (sign, text))
    return f'<nobr><b style="color:{colour}">{sign}</b>&nbsp;{text}</nobr>'


def _band(fan: Fan, low: Floats, high: Floats, colour: str, opacity: float) -> dict[str, object]:
    return {
        "x": np.concatenate([fan.years, fan.years[::-1]]),
        "y": np.concatenate([low, high[::-1]]),
        "pen": None,
        "brush": theme.faded(colour, opacity),
        "fillLevel": "enclosed",
    }


def _level(
    height: float, end: float, colour: str, style: Qt.PenStyle, width: float = 1.5
) -> dict[str, object]:
    pen = pg.mkPen(colour, width=width, style=style)
    return {"x": np.array([0, end]), "y": np.array([height, height]), "pen": pen}
