"""Alternative text: what a chart or a map shows, for a reader who cannot see it."""

from collections import Counter

from joe_desktop.files.exports.report.blocks import Chart, Map, Series
from joe_desktop.wording.capacity import predicted_rank
from joe_desktop.wording.figures import number, percent
from joe_desktop.wording.recovery import verdict_name
from joe_desktop.wording.translation import tr

MOST_DESCRIBED = 8


def describe_chart(chart: Chart) -> str:
    if chart.categories:
        bars = zip(chart.categories[:MOST_DESCRIBED], chart.series[0].y, strict=False)
        each = "; ".join(f"{name}: {_figure(value, chart.percent)}" for name, value in bars)
        return tr("Bar chart of {values}. {each}.").format(values=chart.value_title, each=each)
    lines = [series for series in chart.series if series.style == "line"][:MOST_DESCRIBED]
    text = tr("Line chart of {values} against {across}.")
    opening = text.format(values=chart.value_title, across=chart.x_title)
    return " ".join([opening, *(_line(chart, series) for series in lines)])


def _figure(value: float, is_share: bool) -> str:
    return percent(value) if is_share else number(value, 3)


def _line(chart: Chart, series: Series) -> str:
    def at(index: int) -> str:
        y, x = _figure(series.y[index], chart.percent), _figure(series.x[index], chart.x_percent)
        return tr("{y} at {x}").format(y=y, x=x)

    peak = max(range(len(series.y)), key=series.y.__getitem__)
    if series.y[peak] > max(series.y[0], series.y[-1]):
        text = tr("{name} goes from {first}, through a peak of {peak}, to {last}.")
    else:
        text = tr("{name} goes from {first} to {last}.")
    return text.format(name=series.name, first=at(0), peak=at(peak), last=at(-1))


def describe_map(block: Map) -> str:
    counts = [(entry.name, entry.watersheds) for entry in block.key] or Counter(
        verdict_name(place.verdict) if place.verdict else predicted_rank(place.fsa)
        for place in block.places
    ).most_common()
    each = "; ".join(f"{name}: {count:,}" for name, count in counts)
    text = tr("Map: {title}. Number of watersheds for {each}.")
    return text.format(title=block.title or tr("What is done where"), each=each)
