"""The sections with a row a watershed: results, responses, values and status."""

from collections.abc import Iterator

import numpy as np

from joe_desktop.files.exports.report.blocks import (
    Column,
    Map,
    Place,
    Section,
    column,
    table,
)
from joe_desktop.files.exports.report.tables import report_table, table_section
from joe_desktop.files.exports.results import Results
from joe_desktop.model import Part, Project, Stressor
from joe_desktop.results.columns import marks_legend, watershed_columns
from joe_desktop.results.parents import parents_table
from joe_desktop.results.responses import responses_table
from joe_desktop.results.scores import scores_table
from joe_desktop.results.status import status_table
from joe_desktop.results.table import ResultTable
from joe_desktop.wording.capacity import (
    caution_marks,
)
from joe_desktop.wording.names import distinct_labels


def map_block(results: Results) -> Map:
    project, now = results.project, results.baseline
    places = tuple(
        Place(
            watershed.id,
            distinct_labels(project)[watershed.id],
            watershed.parent_huc,
            float(now.capacity[row]),
            int(now.fsa[row]),
            caution_marks(now.incomplete[row], now.extirpated[row]),
        )
        for row, watershed in enumerate(project.watersheds)
    )
    outlines = project.boundaries.geometries if project.boundaries else {}
    unmapped = sum(place.id not in outlines for place in places)
    mapped = unmapped < len(places)
    notes = [
        marks_legend(bool(now.incomplete.any()), bool(now.extirpated.any())),
        f"Watersheds with no outline to draw: {unmapped:,}." if unmapped and mapped else "",
    ]
    linked = [(w.id, w.downstream, w.passability) for w in project.watersheds if w.downstream]
    if linked and mapped:
        notes.append("An arrow points downstream, and a bar across it is a barrier.")
    return Map(
        "Predicted FSA score by watershed",
        places,
        project.boundaries if mapped else None,
        " ".join(filter(None, notes)),
        linked,
        project.landmarks,
    )


def watersheds(results: Results) -> Section:
    return table_section(scores_table(results.project, results.baseline))


def responses(results: Results) -> Section:
    found = responses_table(results.project, results.baseline, bool(results.hidden))
    return table_section(found, detail=True)


def values(results: Results) -> Section:
    project = results.project
    columns: list[Column] = []
    for stressor in project.stressors:
        units = f" ({stressor.units})" if stressor.units else ""
        columns.append(column(stressor.name + units, results.doses[stressor.id], "number"))
        for source in stressor.sources:
            columns += _source_columns(project, stressor, source)
    note = (
        "SD is the standard deviation: how unsure a value is."
        if any("SD" in each.title.split() for each in columns)
        else ""
    )
    if any(np.isnan(doses).any() for doses in results.doses.values()):
        note += " A blank is a missing value: it is left out, and never read as zero."
    naming = report_table(ResultTable(watershed_columns(project), project.settings))
    rows = table(*naming.columns, *columns, note=note.strip())
    purpose = "The amount of each stressor in each watershed, as things are."
    return Section("Values", purpose, [rows], detail=True)


def _source_columns(
    project: Project, stressor: Stressor, source: Stressor | Part
) -> Iterator[Column]:
    doses = [source.doses.get(watershed.id) for watershed in project.watersheds]
    name = f"{stressor.name}: {source.name}" if stressor.parts else stressor.name
    if stressor.parts:
        yield column(name, (dose and dose.mean for dose in doses), "number")
    for distribution, title in (("normal", "SD"), ("lognormal", "SD of the log")):
        spread = [d.sd if d and d.distribution == distribution else None for d in doses]
        if any(spread):
            yield column(f"{name} {title}", spread, "number")


def status(results: Results) -> Section:
    return table_section(status_table(results.project, results.status, results.baseline))


def parents(results: Results) -> Section | None:
    if not results.parents:
        return None
    found = parents_table(
        results.project, [*results.parents], results.status, [*results.weighted_parents]
    )
    return table_section(found)
