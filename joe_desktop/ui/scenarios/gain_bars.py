"""A plan's gains, as bars under a caption."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.model import Project
from joe_desktop.ui.widgets.bars import Bar, BarChart, BarScroller
from joe_desktop.ui.widgets.basics import column, label
from joe_desktop.wording.plan import gain_figure
from joe_desktop.wording.translation import tr


def gain_bar(
    project: Project, plan: Plan, name: str, gain: float, colour: str, key: str = ""
) -> Bar:
    return Bar(name, float(gain), gain_figure(project, plan, float(gain)), colour, key=key)


class GainBars(QWidget):
    def __init__(self, text_pixels: int) -> None:
        super().__init__()
        self.caption = label(role="heading", wrap=True)
        self.bars = BarChart(tr("What the plan gains"), text_pixels)
        self.setLayout(column(self.caption, (BarScroller(self.bars), 1)))
        self.setContentsMargins(0, text_pixels // 2, 0, 0)

    def display(self, caption: str, bars: Sequence[Bar]) -> None:
        values = [0.0, *(bar.value for bar in bars)]
        self.caption.setText(caption if bars else "")
        self.bars.show_bars(bars, min(values), max(values))
