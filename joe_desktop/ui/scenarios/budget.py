"""The budget, as a box to type in and a slider; and the curve of what each budget buys."""

from collections.abc import Callable

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSlider, QWidget

from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.ui import theme
from joe_desktop.ui.scenarios.cost_fields import MoneyField
from joe_desktop.ui.widgets.basics import label, row, say
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.figures import format_cost
from joe_desktop.wording.plan import gain_scale, gain_title, spending_title
from joe_desktop.wording.translation import tr

STEPS = 200
FEW_PLANS = 30


class BudgetControl(QWidget):
    """`moved` hears each frame of a drag; `commit` gets a budget, and a key to merge undo by."""

    def __init__(
        self, moved: Callable[[], object], commit: Callable[[float | None, object], object]
    ) -> None:
        super().__init__()
        self._moved, self._commit = moved, commit
        self._range = (0.0, 0.0)
        self.dragged: float | None = None
        """The budget under the pointer, until the slider is let go."""
        self.field = MoneyField(tr("Budget"), lambda budget: commit(budget, None), tr("no limit"))
        self.sign, self.units = label(role="muted"), label(role="muted")
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(STEPS)
        self.slider.setPageStep(STEPS // 10)
        self.slider.setAccessibleName(tr("Budget slider"))
        self.slider.setMinimumWidth(100)
        self.slider.valueChanged.connect(self._slid)
        self.slider.sliderReleased.connect(self._released)
        title = label(tr("Budget"), "heading")
        self.setLayout(row(title, self.sign, self.field, self.units, (self.slider, 1)))

    def display(self, budget: float | None, units: str, curve: GainCurve | None) -> None:
        self.field.display_sum(budget)
        leads = format_cost(1, units) == f"{units}1"
        say(self.sign, units * leads)
        say(self.units, "" if leads else units)
        if self.dragged is None:
            self._range = low, high = (curve.spent[0], curve.spent[-1]) if curve else (0.0, 0.0)
            self.slider.setEnabled(bool(high > low))
            # Several steps can round to one budget, and the arrow keys must get past them.
            if budget != self._budget_at(self.slider.value()):
                share = 1 if budget is None or high == low else (budget - low) / (high - low)
                self.slider.blockSignals(True)
                self.slider.setValue(round(min(max(share, 0), 1) * STEPS))
                self.slider.blockSignals(False)

    def _budget_at(self, step: int) -> float:
        """A round sum, except at the ends, where rounding would lose an action."""
        low, high = map(float, self._range)
        if step in (0, STEPS) or high == low:
            return high if step else low
        unit = 10.0 ** np.floor(np.log10((high - low) / STEPS * 2))
        rounded = round((low + (high - low) * step / STEPS) / unit) * unit
        return min(max(float(f"{rounded:.12g}"), low), high)

    def _slid(self, step: int) -> None:
        if self.slider.isSliderDown():
            self.dragged = self._budget_at(step)
            self._moved()
        else:
            self._commit(self._budget_at(step), "budget steps")

    def _released(self) -> None:
        budget, self.dragged = self.dragged, None
        if budget is not None:
            self._commit(budget, None)


class GainPlot(Plot):
    def __init__(self) -> None:
        super().__init__(tr("Gain against spending"))
        self._lines = Lines(self)
        self.dot = pg.ScatterPlotItem(size=13)
        self.addItem(self.dot)
        self.mark_thousands("left")

    def display(self, curve: GainCurve, plan: Plan, units: str) -> None:
        scale, accent = gain_scale(plan), theme.colours.accent
        x, first = np.unique([plan.spent, *curve.spent], return_index=True)
        y = np.append(plan.gain, curve.gain)[first] * scale
        if len(x) < FEW_PLANS:
            # A gain is had only once all of it is paid for. Of many plans, only a sample is here.
            x, y = np.repeat(x, 2)[1:], np.repeat(y, 2)[:-1]
        fill = {"fillLevel": 0, "brush": theme.faded(accent, 0.12)}
        self._lines.show([{"x": x, "y": y, "pen": pg.mkPen(accent, width=2), **fill}])
        ring = pg.mkPen(theme.colours.surface, width=2)
        self.dot.setData(x=[plan.spent], y=[plan.gain * scale], brush=theme.colours.text, pen=ring)
        self.mark_round_steps("bottom", x[-1] or 1, 4)
        self.setXRange(0, x[-1] or 1, padding=0.04)
        self.setYRange(min(y.min(), 0), max(y.max(), 0) or 1, padding=0.08)
        self.set_titles(spending_title(units), gain_title(plan))
