"""One watershed's yearly values, with their trend and their recent mean."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from joe_desktop.analysis.learning.surveys import Series
from joe_desktop.analysis.learning.trends import Trend
from joe_desktop.model import Surveys
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.plot import Lines
from joe_desktop.ui.widgets.scatter import Scatter
from joe_desktop.wording.translation import plural, tr
from joe_desktop.wording.trends import format_surveyed, growth_words, recent_words, unit_name

MOST_TICKS = 9


def trend_colour(trend: Trend) -> str:
    colours = {"fall": theme.colours.danger, "rise": theme.colours.good}
    return colours.get(trend.finding, theme.colours.text)


class SeriesPlot(Scatter):
    def __init__(self) -> None:
        super().__init__(tr("Surveys over the years"))
        self._lines = Lines(self, z=-1)
        self.mark_thousands("left")

    def show_series(self, series: Series, trend: Trend, surveys: Surveys) -> list[tuple[str, str]]:
        """Returns the entries of its key."""
        colours, years = theme.colours, series.years.astype(float)
        counted = np.isin(series.years, trend.years)
        left_out = theme.blend(colours.muted, 0.5)

        def describe(place: int) -> str:
            one, many = "{year}: {value}", "{year}: {value}, the mean of {count} records"
            year, value = series.years[place], format_surveyed(series.values[place], surveys.kind)
            return plural(series.sites[place], one, many, year=year, value=value)

        self.show_dots(
            years,
            series.values,
            [colours.accent if c else left_out for c in counted],
            describe,
            6 + 8 * np.sqrt(series.sites / series.sites.max()),
        )
        first, last = series.recent_years
        pen = pg.mkPen(colours.scenario, width=4)
        lines: list[dict[str, object]] = [
            {"x": np.array([first - 0.4, last + 0.4]), "y": np.full(2, series.recent), "pen": pen}
        ]
        recent = recent_words(series, surveys.kind)
        key = [(colours.scenario, tr("Recent mean: {mean}").format(mean=recent))]
        if words := growth_words(trend):
            # A solid line would claim more than most series show.
            style = Qt.PenStyle.DashLine if trend.finding == "unclear" else Qt.PenStyle.SolidLine
            along = np.linspace(trend.years[0], trend.years[-1], 60)
            pen = pg.mkPen(trend_colour(trend), width=2, style=style)
            lines.append({"x": along, "y": trend.line(along), "pen": pen})
            key.insert(0, (trend_colour(trend), tr("Trend: {growth}").format(growth=words)))
        if not counted.all():
            key.append((left_out, tr("Not in the trend")))
        if np.ptp(series.sites):
            key.append((colours.accent, tr("A larger dot has more records")))
        self._lines.show(lines)
        self._frame(series, unit_name(surveys))
        return key

    def _frame(self, series: Series, unit: str) -> None:
        first, last = series.first_year - 1, series.last_year + 1
        step = next((s for s in (1, 2, 5, 10, 20) if (last - first) / s <= MOST_TICKS), 50)
        ticks = [(year, str(year)) for year in range(first, last + 1) if year % step == 0]
        self.getAxis("bottom").setTicks([ticks])
        top = float(series.values.max()) or 1.0
        self.setRange(xRange=(first, last), yRange=(-0.04 * top, 1.08 * top), padding=0.01)
        self.set_titles(tr("Year"), unit[:1].upper() + unit[1:])
