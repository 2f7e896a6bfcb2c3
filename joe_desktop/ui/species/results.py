"""The assessment of a species: what matters most, how many are enough, what harm it bears."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLayout, QWidget

import rpa_engine
from joe_desktop.analysis.recovery.targets import assessment_of, require_viable
from joe_desktop.model import Settings
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.jobs import Progress
from joe_desktop.ui.species.diagram import GROUP_SERIES, LifeCycleDiagram
from joe_desktop.ui.text import number, tip
from joe_desktop.ui.widgets.bars import Bar, BarChart
from joe_desktop.ui.widgets.basics import banner, column, label, panel, say, scrolling
from joe_desktop.ui.widgets.legend import Legend
from joe_desktop.ui.widgets.pictures import Picture, totals_only
from joe_desktop.ui.widgets.plot import Lines, Plot
from joe_desktop.wording.translation import tr
from rpa_engine import Assessment, Profile


def assess(profile: Profile, settings: Settings, progress: Progress) -> Assessment:
    found = assessment_of(profile, settings, progress)
    require_viable(profile, found.mvp.adults)
    return found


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
        self.caption.setText(tr("MVP {n:,.0f}").format(n=mvp.adults), colours.warning)
        self.caption.setPos(mark, limit)
        step = 1 + int((right - left) // 5)
        powers = range(int(np.ceil(left)), int(right) + 1, step)
        self.getAxis("bottom").setTicks([[(p, f"{10**p:,.0f}") for p in powers]])
        self.getAxis("left").setTicks([[(p, f"{100 * 10.0**p:g} %") for p in range(-4, 1)]])
        risk = tr("Chance of dying out in {n} years").format(n=mvp.years)
        self.set_titles(tr("Adults"), risk)
        self.setRange(xRange=(left, right), yRange=(bottom, 0.12), padding=0)


class ResultsPage(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.diagram, self.legend = LifeCycleDiagram(), Legend()
        self.summary, self.no_harm = label(role="lead", wrap=True), banner("warning")
        self.elasticity = BarChart(tr("Elasticity"), 12)
        self.harm = BarChart(tr("Allowable harm"), 12)
        self.risk = RiskPlot()
        for chart in (self.diagram, self.elasticity, self.harm, self.risk):
            Picture(chart, document, totals_only)
        cycle = scrolling(self.diagram)
        cycle.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAsNeeded)
        cycle.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        cycle.setFixedHeight(190)
        self.charts = panel(self._charts())
        policy = self.charts.sizePolicy()
        policy.setRetainSizeWhenHidden(True)
        self.charts.setSizePolicy(policy)
        self.findings = panel(column(self.summary, (self.charts, 1)))
        self.setLayout(column(cycle, self.legend, (self.findings, 1), margin=theme.MARGIN))

    def _charts(self) -> QLayout:
        bars = column(
            _heading(
                tr("What population growth depends on"),
                tr("Elasticity: the % change in growth rate for a 1 % change in each rate."),
            ),
            self.elasticity,
            _heading(
                tr("The yearly loss that would stop its growth"),
                tr(
                    "Allowable chronic harm: the most cautious estimate, for one rate at a time. "
                    "Smaller losses still slow recovery and lower the number of adults."
                ),
            ),
            self.no_harm,
            self.harm,
            None,
            gap=4,
        )
        enough = _heading(tr("How many are enough"), tr("Extinction risk against abundance."))
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(scrolling(panel(bars)), 0, 0)
        grid.addLayout(column(enough, (self.risk, 1), gap=4), 0, 1)
        grid.setHorizontalSpacing(2 * theme.MARGIN)
        for side in (0, 1):
            grid.setColumnStretch(side, 1)
        return grid

    def show_cycle(self, profile: Profile) -> None:
        cycle = rpa_engine.life_cycle(profile)
        self.diagram.show_cycle(cycle)
        names = {"young": tr("Young of the year"), "juvenile": tr("Juvenile"), "adult": tr("Adult")}
        self.legend.show_entries(
            [(theme.series(GROUP_SERIES[g]), names[g]) for g in dict.fromkeys(cycle.groups)]
            + [
                (theme.series(1), tr("Recruits for each fish")),
                (theme.colours.muted, tr("Yearly survival, in a stable population")),
            ]
        )

    def show_assessment(self, assessment: Assessment | None, waiting: str) -> None:
        """`waiting` is said while there is none."""
        self.summary.setText(_summary(assessment) if assessment else waiting)
        self.charts.setVisible(assessment is not None)
        self.elasticity.show_bars(*_elasticities(assessment) if assessment else ([],))
        self.harm.show_bars(_harms(assessment) if assessment else [])
        growing = assessment is None or assessment.harm_growth_rate > 1 + 1e-9
        say(self.no_harm, "" if growing else tr("None: the population is not growing."))
        if assessment:
            self.risk.show_risk(assessment)


def _heading(title: str, meaning: str) -> QWidget:
    heading = label(title, "heading")
    heading.setToolTip(tip(meaning))
    return heading


def _summary(assessment: Assessment) -> str:
    need, habitat = assessment.habitat, ""
    if need:
        habitat = tr(", in {amount} {unit}").format(amount=number(need.amount, 3), unit=need.unit)
    mvp = assessment.mvp
    published = rpa_engine.published_mvp(
        assessment.profile, catastrophe=mvp.catastrophe, risk=mvp.risk, threshold=mvp.threshold
    )
    return tr(
        "A viable population is {n:,.0f} adults{habitat}{published}. A generation is {time:.1f} "
        "years. The bars are for a population that changes by {growth:+.0f} % a year."
    ).format(
        n=mvp.adults,
        published=tr(" (the report gives {n:,.0f} adults)").format(n=published)
        if published
        else "",
        habitat=habitat,
        time=assessment.generation_time,
        growth=(assessment.harm_growth_rate - 1) * 100,
    )


def _elasticities(assessment: Assessment) -> tuple[list[Bar], float, float]:
    interval = tr("{name}: {value:.2f} (95 % interval {low:.2f} to {high:.2f})")
    bars = [
        Bar(
            one.label,
            one.value,
            f"{one.value:.2f}",
            theme.series(0),
            tooltip=interval.format(name=one.label, value=one.value, low=one.low, high=one.high),
        )
        for one in assessment.elasticities
    ]
    values = [0.0, *(bar.value for bar in bars)]
    return bars, min(values), max(values)


def _harms(assessment: Assessment) -> list[Bar]:
    return [
        Bar(harm.label, harm.allowable, f"{number(harm.allowable * 100, 2)} %", theme.series(1))
        for harm in assessment.harm
    ]
