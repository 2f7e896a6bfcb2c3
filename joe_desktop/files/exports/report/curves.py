"""Each curve and surface that may be shown, with its points and its chart."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from joe_desktop.analysis.curves.reading import mean_response, response
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    ReportTable,
    Section,
    Series,
    Text,
    column,
    table,
)
from joe_desktop.files.exports.results import Results
from joe_desktop.model import CATEGORIES, Curve, Project, Stressor, Surface
from joe_desktop.model.colours import stressor_colours, view_colours
from joe_desktop.model.edits.species import rate_names
from joe_desktop.wording.figures import number
from joe_desktop.wording.names import places
from joe_desktop.wording.translation import plural
from joe_desktop.wording.views import origin, reason

GREY = "#8a94a0"
MOST_MARKERS = 150


def curves(results: Results) -> Section:
    project = results.project
    blocks: list[Block] = [_curve(results, s) for s in project.stressors if _named(s)]
    blocks += [_surface(project, surface) for surface in project.surfaces]
    if withheld := [s.name for s in project.stressors if s.id in results.hidden]:
        text = f"Withheld from this copy, and still counted in the totals: {', '.join(withheld)}."
        blocks.insert(0, Text(text, "muted"))
    purpose = "How capacity changes with each stressor. Each curve is a hypothesis."
    return Section("Curves", purpose, blocks or [Text("No curves have been drawn.")])


def _named(stressor: Stressor) -> list[tuple[str, Curve]]:
    own = [("In use", stressor.curve)] if stressor.curve and not stressor.pooled else []
    return own + [(view.name, view.curve) for view in stressor.drawn_views]


def _curve(results: Results, stressor: Stressor) -> ReportTable:
    rows = [(name, point) for name, curve in _named(stressor) for point in curve.points]
    any_views = any(each.drawn_views for each in results.project.stressors)
    return table(
        column("Curve", (name for name, _ in rows)) if any_views else None,
        column("Value", (point.dose for _, point in rows), "number"),
        column("Capacity", (point.mean for _, point in rows), "capacity"),
        *(
            column(title, (getattr(point, field) for _, point in rows), "number", spec=".1%")
            for title, field in (("SD", "sd"), ("Lower limit", "low"), ("Upper limit", "high"))
        ),
        title=stressor.name,
        note=" ".join(_remarks(results, stressor)),
        chart=_chart(results, stressor),
        detail=True,
    )


def _remarks(results: Results, stressor: Stressor) -> Iterator[str]:
    project = results.project
    yield f"{CATEGORIES[stressor.category]}."
    if not stressor.enabled:
        yield "Switched off: it is not in the results."
    elif stressor.population_only:
        yield "For the population model only: it is not in capacity."
    if stressor.enabled and stressor.acts_on:
        yield f"In recovery it acts on {', '.join(rate_names(project.profile, stressor))}."
    for group in project.groups:
        if stressor.id in group.members:
            if group.kind == "minimum":
                yield f"It is in the group {group.name}, of which only the lowest counts."
            else:
                yield f"It is in the group {group.name}, of which only the highest counts."
    if stressor.pooled:
        yield plural(
            len(stressor.drawn_views),
            "A pool of 1 view.",
            "A pool of {count} views, equally weighted.",
        )
    elif adopted := origin(stressor):
        yield f"{adopted}."
    if (matters := results.disagreements.get(stressor.id)) is not None:
        if matters.any():
            yield f"The views give different FSA scores in {places(project, matters)}."
        else:
            yield "The choice of view changes no watershed's FSA score."
    for view in stressor.drawn_views:
        if view.reason.strip():
            yield reason(view)
    if stressor.levels:
        yield f"Levels: {', '.join(f'{x.name} = {number(x.dose)}' for x in stressor.levels)}."
    yield stressor.description


def _chart(results: Results, stressor: Stressor) -> Chart:
    named = _named(stressor)
    log = all(curve.scale == "log" for _, curve in named)
    series: list[Series] = []
    groups, own = view_colours(results.project), stressor_colours(results.project)[stressor.id]
    for name, curve in named:
        colour = groups.get(name, own)
        if len(named) == 1:
            name, colour = "Curve", own
        doses, means, sds, lows, highs = _trace(curve, log)
        series.append(Series(name, means, doses, colour))
        if len(named) == 1 and any(sds):
            for sign in (1, -1):
                edge = np.where(
                    sds, np.clip(np.add(means, sign * np.array(sds)), lows, highs), means
                )
                series.append(Series("± 1 SD", edge.tolist(), doses, GREY, "dashed", sign > 0))
    series += _watersheds(results, stressor, log)
    units = f" ({stressor.units})" if stressor.units else ""
    return Chart(
        "", tuple(series), "Capacity", stressor.name + units, percent=True, top=1, log_x=log
    )


def _trace(curve: Curve, log_axis: bool) -> list[list[float]]:
    """Doses, means, SDs and limits that draw the curve truly when joined by straight lines."""
    rows = [(p.dose, p.mean, p.sd, p.low, p.high) for p in curve.points]
    drawn = rows[:1]
    for before, after in pairwise(rows):
        if curve.shape == "step":
            drawn.append((after[0], *before[1:]))
        elif curve.scale == "log" and not log_axis and before[0] < after[0]:
            between = np.geomspace(before[0], after[0], 12)[1:-1]
            drawn += zip(between, *response(curve, between), strict=True)
        drawn.append(after)
    return np.array(drawn, dtype=float).T.tolist()


def _watersheds(results: Results, stressor: Stressor, log: bool) -> list[Series]:
    doses = np.unique(results.doses[stressor.id])
    doses = doses[doses > 0] if log else doses[~np.isnan(doses)]
    if not stressor.curves or not len(doses):
        return []
    doses = doses[np.unique(np.linspace(0, len(doses) - 1, MOST_MARKERS).round().astype(int))]
    means = mean_response(stressor, doses)
    return [Series("Watersheds", means.tolist(), doses.tolist(), "#1c2430", "points")]


def _surface(project: Project, surface: Surface) -> ReportTable:
    names = {stressor.id: stressor.name for stressor in project.stressors}
    rows, columns = names[surface.row_stressor], names[surface.column_stressor]
    note = f"Capacity with {rows} down the side and {columns} across."
    if surface.replaces:
        note += " It counts in place of their own curves."
    else:
        note += " It counts as well as their own curves."
    if not surface.enabled or surface.population_only:
        note += " It is not in the results."
    return table(
        column(rows, surface.row_doses, "number"),
        *(
            column(number(dose), (row[index] for row in surface.mean), "response")
            for index, dose in enumerate(surface.column_doses)
        ),
        title=surface.name,
        note=note,
        detail=len(surface.column_doses) > 10,
    )
