"""Native Excel charts. Their figures are on one sheet, so sorting a table cannot scramble them."""

import math
from collections.abc import Sequence
from typing import Any

from joe_desktop.files.exports.report import look
from joe_desktop.files.exports.report.blocks import Chart, Series, Value
from joe_desktop.files.exports.report.figures import ticks
from joe_desktop.files.exports.text import writable
from joe_desktop.files.exports.workbook.cells import write_row
from joe_desktop.files.exports.workbook.styles import FONT, Formats, Style

DATA_SHEET = "Chart data"
MOST_SERIES = 255
"""Excel takes no more in one chart."""

Options = dict[str, Any]
_LETTERING = {"name": FONT, "size": 9, "bold": False, "color": look.MUTED}
_NONE = {"none": True}
_PLAIN = Style()


class Charts:
    def __init__(self, book: Any, formats: Formats) -> None:
        self._book, self._formats = book, formats
        self._sheet = book.add_worksheet(DATA_SHEET)
        self._sheet.hide()
        self._count = 0

    def draw(self, chart: Chart, bare: bool = False) -> Any:
        """`bare` bars have no axes: they continue the rows of a table."""
        drawing = self._bars(chart, bare) if chart.categories else self._lines(chart)
        # A chart's title is the heading above it.
        drawing.set_title(_NONE)
        drawing.set_chartarea({"border": _NONE})
        return drawing

    def _store(self, source: Series, x: Sequence[Value]) -> Options:
        """References to the two columns. Each has a copy of its figures, since Protected View and
        previews draw only that."""
        y = [value if math.isfinite(value) else None for value in source.y]
        first = self._count + 1
        for across, up in [(source.name, None), *zip(x, y, strict=True)]:
            entries = [((0, 0), across, _PLAIN), ((1, 1), up, _PLAIN)]
            write_row(self._sheet, self._formats, self._count, entries)
            self._count += 1
        return {
            "name": _label(source.name),
            "categories": [DATA_SHEET, first, 0, self._count - 1, 0],
            "categories_data": [writable(each) if isinstance(each, str) else each for each in x],
            "values": [DATA_SHEET, first, 1, self._count - 1, 1],
            "values_data": y,
        }

    def _bars(self, chart: Chart, bare: bool) -> Any:
        drawing = self._book.add_chart({"type": "bar"})
        (source,) = chart.series
        colours = {"points": [_solid(colour) for colour in chart.bar_colours], "gap": 40}
        drawing.add_series(
            self._store(source, chart.categories) | _solid(source.colour or look.ACCENT) | colours
        )
        drawing.set_legend(_NONE)
        names, values = _axis("") | {"reverse": True, "interval_unit": 1}, _value_axis(chart)
        if bare:
            names["visible"] = False
            values = {"visible": False, "min": 0, "max": chart.highest or 1}
            values["major_gridlines"] = {"visible": False}
            whole = {"x": 0.001, "y": 0.001, "width": 0.999, "height": 0.999}
            drawing.set_plotarea({"layout": whole})
        # With the first bar on top, this puts the values' axis below the last.
        drawing.set_y_axis(names | {"crossing": "max"})
        drawing.set_x_axis(values)
        return drawing

    def _lines(self, chart: Chart) -> Any:
        drawing = self._book.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
        series = chart.series[:MOST_SERIES]
        for source in series:
            drawing.add_series(self._store(source, source.x) | _stroke(source))
        ends = chart.x_range
        plain = "[>=1000]#,##0;General" if ends[1] >= 1_000 else "General"
        across = _axis(chart.x_title) | {"num_format": "0%" if chart.x_percent else plain}
        if chart.log_x:
            across |= {"log_base": 10, "min": 10.0 ** math.floor(math.log10(ends[0]))}
        else:
            across |= _scale(ticks(*ends))
        drawing.set_x_axis(across | {"crossing": "min"})
        drawing.set_y_axis(_value_axis(chart))
        unlisted = [index for index, source in enumerate(series) if not source.in_legend]
        legend = {"position": "bottom", "font": _LETTERING, "delete_series": unlisted}
        drawing.set_legend(legend if len(series) > 1 else _NONE)
        return drawing


def _label(text: str) -> str:
    """An invisible joiner keeps a name such as `Wow!A1` from being taken for a cell."""
    return writable(text)[:200].replace("!", "!\u2060")


def _axis(title: str) -> Options:
    return {
        "name": _label(title) or None,
        "name_font": _LETTERING,
        "num_font": _LETTERING,
        "line": {"color": "#aab2bb", "width": 0.75},
        "major_tick_mark": "none",
        "major_gridlines": {"visible": False},
    }


def _value_axis(chart: Chart) -> Options:
    if chart.percent:
        number_format = "0%" if chart.highest > 0.04 else "0.0#%"
    else:
        number_format = "#,##0" if chart.counts or chart.highest >= 1_000 else "General"
    return {
        **_axis(chart.value_title),
        **_scale(ticks(0, chart.highest, int(chart.counts))),
        "num_format": number_format,
        "major_gridlines": {"visible": True, "line": {"color": look.RULE, "width": 0.5}},
    }


def _scale(marks: list[float]) -> Options:
    return {"min": marks[0], "max": marks[-1], "major_unit": marks[1] - marks[0]}


def _stroke(source: Series) -> Options:
    if source.style == "points":
        return {"line": _NONE, "marker": {"type": "circle", "size": 4, **_solid(source.colour)}}
    line = {"color": source.colour, "width": 2 if source.style == "line" else 0.75}
    dashes = {"dash_type": "dash"} if source.style == "dashed" else {}
    return {"line": line | dashes, "marker": {"type": "none"}}


def _solid(colour: str) -> Options:
    return {"fill": {"color": colour}, "border": _NONE}
