"""The assessment at a glance: the harm advised, what growth depends on, and risk."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.text import tip
from joe_desktop.ui.widgets.bars import Bar, BarChart
from joe_desktop.ui.widgets.basics import column, label, row
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.assessment import advised_harms, harm_condition
from joe_desktop.wording.translation import tr
from rpa_engine import Assessment
from rpa_engine.table import significant


class RiskPlot(Plot):
    """Drawn on the logarithms of both axes, since the risks that matter are the small ones."""

    def __init__(self) -> None:
        super().__init__(tr("Risk against abundance"))
        self._lines = Lines(self)
        self.caption = pg.TextItem(anchor=(1, 0))
        self.addItem(self.caption, ignoreBounds=True)

    def show_risk(self, assessment: Assessment) -> None:
        curve, mvp, colours = assessment.risk_curve, assessment.mvp, theme.colours
        floor = min(mvp.risk / 4, 0.002)
        seen = curve.risk >= floor
        x, y = np.log10(curve.adults[seen]), np.log10(curve.risk[seen])
        mark, limit = np.log10(mvp.adults), np.log10(mvp.risk)
        left, right, bottom = x.min(initial=mark - 1), x.max(initial=mark) + 0.1, np.log10(floor)
        dashed = pg.mkPen(colours.warning, width=1.3, style=Qt.PenStyle.DashLine)
        self._lines.show(
            [
                {"x": x, "y": y, "pen": pg.mkPen(colours.accent, width=2.5)},
                {"x": [left, mark, mark], "y": [limit, limit, bottom], "pen": dashed},
            ]
        )
        self.caption.setFont(theme.font(12))
        self.caption.setText(
            tr("Computed MVP {n:,.0f}").format(n=significant(mvp.adults)), colours.warning
        )
        self.caption.setPos(mark, limit)
        step = 1 + int((right - left) // 5)
        multiples = (1, 2, 5) if right - left < 2 else (1,)
        ticks = (n * 10**p for p in range(int(left), int(right) + 1, step) for n in multiples)
        self.getAxis("bottom").setTicks([[(np.log10(float(n)), f"{n:,.0f}") for n in ticks]])
        self.getAxis("left").setTicks([[(p, f"{100 * 10.0**p:g} %") for p in range(-4, 1)]])
        risk = tr("Chance of dying out in {n} years").format(n=mvp.years)
        # Recovery lets such a species refill after bad years, so its risks are far lower.
        steady = tr("Adults, if they never refill after bad years")
        self.set_titles(tr("Adults") if assessment.profile.density_dependent else steady, risk)
        self.setRange(xRange=(left, right), yRange=(bottom, 0.12), padding=0)


class AssessmentCharts(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.harm = BarChart(tr("Advised harm"))
        self.elasticity = BarChart(tr("Elasticity"))
        self.condition = label(role="muted", wrap=True)
        self.risk = RiskPlot()
        self.risk.setFixedHeight(330)
        for chart in (self.harm, self.elasticity, self.risk):
            Picture(chart, document, totals_only)
        bars = column(
            _heading(
                tr("The most yearly harm that is advised, to one rate alone"),
                tr("Allowable chronic harm: the lesser of the published and the cautious limit."),
            ),
            self.harm,
            self.condition,
            _heading(
                tr("What population growth depends on"),
                tr("Elasticity: the % change in growth rate for a 1 % change in each rate."),
            ),
            self.elasticity,
            None,
            gap=4,
        )
        enough = _heading(tr("How many are enough"), tr("Extinction risk against abundance."))
        risk = column(enough, self.risk, None, gap=4)
        self.setLayout(row((bars, 1), (risk, 1), gap=3 * theme.MARGIN))

    def show_assessment(self, assessment: Assessment) -> None:
        self.harm.show_bars(
            [
                Bar(harm.label, harm.advised, text, theme.series(1), tooltip=harm.source)
                for harm, text in zip(assessment.harm, advised_harms(assessment), strict=True)
            ]
        )
        self.condition.setText(harm_condition(assessment))
        interval = tr("{name}: {value:.2f} (95 % interval {low:.2f} to {high:.2f})")
        bars = [
            Bar(
                one.label,
                one.value,
                f"{one.value:.2f}",
                theme.series(0),
                tooltip=interval.format(
                    name=one.label, value=one.value, low=one.low, high=one.high
                ),
            )
            for one in assessment.elasticities
        ]
        values = [0.0, *(bar.value for bar in bars)]
        self.elasticity.show_bars(bars, min(values), max(values))
        self.risk.show_risk(assessment)


def _heading(title: str, meaning: str) -> QWidget:
    heading = label(title, "heading")
    heading.setToolTip(tip(meaning))
    return heading
