"""The sections with a row a watershed: results, responses, values and status."""

from collections.abc import Iterator, Sequence

import numpy as np

from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.capacity.fsa import objectives
from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.files.exports.report.blocks import (
    Column,
    Map,
    Place,
    Section,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.cautions import cautions, sheet_table
from joe_desktop.files.exports.results import Results
from joe_desktop.files.exports.totals import ResponseColumn, Totals
from joe_desktop.model import CATEGORIES, Part, Project, Stressor
from joe_desktop.model.watershed import METRICS, RELIABILITY_ASPECTS
from joe_desktop.wording.capacity import (
    EXTIRPATED_MARK,
    INCOMPLETE_MARK,
    caution_marks,
    how_sure,
    rank_name,
)
from joe_desktop.wording.recovery import source_name


def naming(project: Project, rows: Sequence[int] | None = None) -> tuple[Column, Column | None]:
    chosen = project.watersheds if rows is None else [project.watersheds[row] for row in rows]
    names = column("Watershed", (w.name for w in chosen))
    return column("ID", (w.id for w in chosen), "id"), if_any(names)


def marks(totals: Totals, rows: Sequence[int] | None = None) -> Column | None:
    """Goes beside every capacity."""
    chosen = range(len(totals.capacity)) if rows is None else rows
    return cautions((totals.incomplete[row], totals.extirpated[row]) for row in chosen)


def map_block(results: Results) -> Map:
    project, now = results.project, results.baseline
    places = tuple(
        Place(
            watershed.id,
            watershed.label,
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
        f"{INCOMPLETE_MARK} Incomplete: a value is missing." if now.incomplete.any() else "",
        f"{EXTIRPATED_MARK} Extirpated." if now.extirpated.any() else "",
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
    project, now = results.project, results.baseline
    spread: list[Column] = []
    meanings = [rank_name(fsa) for fsa in now.fsa]
    note = "Capacity and score are best estimates, with every value at its mean."
    if (uncertainty := now.uncertainty) and uncertainty.uncertain.any():
        note += f" The range and the chances come from {uncertainty.draws:,} draws."
        meanings = [
            how_sure(Prediction(int(fsa), tuple(chances))) if fsa >= 0 else rank_name(fsa)
            for chances, fsa in zip(uncertainty.p_fsa.tolist(), now.fsa, strict=True)
        ]
        spread = [
            column("Low (5th percentile)", uncertainty.p05, "capacity"),
            column("High (95th percentile)", uncertainty.p95, "capacity"),
            column(
                "Chance of enough capacity for the objective", uncertainty.p_objective, "chance"
            ),
            column("Mean", uncertainty.mean, "capacity", detail=True),
            column("Median", uncertainty.p50, "capacity", detail=True),
            column("SD", uncertainty.sd, "number", detail=True, spec=".1%"),
            *(
                column(f"Chance of FSA {score}", uncertainty.p_fsa[:, score], "chance", detail=True)
                for score in range(6)
            ),
        ]
    rows = sheet_table(
        *naming(project),
        column("Predicted capacity", now.capacity, "capacity"),
        column("Predicted FSA score", now.fsa, "score"),
        column("What that score means", meanings, "words"),
        marks(now),
        column("Most limiting stressor", now.limiting),
        column("Objective (FSA)", objectives(project), "count", detail=True),
        *spread,
        if_any(column("Beyond a curve's ends", np.where(now.outside, "Yes", ""), detail=True)),
        note=note,
    )
    return Section(
        "Watersheds", "Predicted capacity, score and uncertainty for each watershed.", [rows]
    )


def responses(results: Results) -> Section:
    now = results.baseline
    note = "100 % means no effect. The responses multiply to capacity."
    if not all(each.counted for each in now.responses):
        note += " The members of a group count only through their group."
    if any(np.isnan(each.values).any() for each in now.responses):
        note += " A blank is a value that is missing, or that a surface replaces."
    if results.hidden:
        note += " Withheld curves count too, but are not shown, nor are their categories."
    rows = sheet_table(
        *naming(results.project),
        column("Predicted capacity", now.capacity, "capacity"),
        marks(now),
        *(column(_response_title(each), each.values, "response") for each in now.responses),
        *(
            column(f"Together: {CATEGORIES[category].lower()}", product, "response")
            for category, product in now.by_category.items()
        ),
        note=note,
    )
    purpose = "The share of capacity that each stressor leaves in each watershed."
    return Section("Stressor responses", purpose, [rows], detail=True)


def _response_title(response: ResponseColumn) -> str:
    kinds = {"minimum": "lowest of group", "maximum": "highest of group", "surface": "surface"}
    aside = kinds.get(response.kind, "" if response.counted else "in a group")
    return f"{response.name} ({aside})" if aside else response.name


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
    rows = table(*naming(project), *columns, note=note.strip())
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
    project, now, known = results.project, results.baseline, results.status
    judged = [c for metric in METRICS for c in _metric(results, metric)]
    note = "The gap is how many scores the adults seen in the field fall short of the objective."
    if not any(judged):
        note = "No observed score is known or may be shown, so only predictions are here."
    seen = surveyed(project)
    adults = [
        "withheld" if w.counts_withheld else n
        for w, n in zip(project.watersheds, seen.adults.tolist(), strict=True)
    ]
    rows = sheet_table(
        *naming(project),
        column("Objective (FSA)", known.objective, "count"),
        column("Predicted capacity", now.capacity, "capacity"),
        column("Predicted FSA score", now.fsa, "score"),
        marks(now),
        if_any(column("Adults now", adults, "count")),
        if_any(column("How known", (source_name(source) for source in seen.source))),
        if_any(column("Observed share of the reference", known.observed, "capacity")),
        if_any(
            column("Gap to the objective", np.where(known.adult < 0, np.nan, known.gap), "count")
        ),
        *judged,
        note=note,
    )
    purpose = "What is known of the fish, against the objective and the model's prediction."
    return Section("Status", purpose, [rows])


def _metric(results: Results, metric: str) -> list[Column | None]:
    watersheds = results.project.watersheds
    ratings = [getattr(watershed, metric) for watershed in watersheds]
    density = "adults_per_ha" if metric == "adult" else f"{metric}_per_ha"
    name = metric.capitalize()
    found = [
        column(f"Observed {metric} score", getattr(results.status, metric), "score"),
        column(
            f"{name} fish a ha", (getattr(w, density) for w in watersheds), "number", detail=True
        ),
        *(
            column(
                f"{name} data: {aspect}",
                (getattr(r, aspect) for r in ratings),
                "count",
                detail=True,
            )
            for aspect in RELIABILITY_ASPECTS
        ),
        column(f"{name} comment", (rating.comment for rating in ratings), "words", detail=True),
    ]
    return [if_any(each) for each in found]


def parents(results: Results) -> Section | None:
    parents = results.parents
    if not parents:
        return None
    weighted = {parent.id: parent.capacity for parent in results.weighted_parents}
    by_habitat = column("Weighted by habitat", (weighted.get(p.id) for p in parents), "capacity")
    has_areas = any(watershed.habitat_ha for watershed in results.project.watersheds)
    gone = results.baseline.extirpated
    rows = sheet_table(
        column("Parent HUC", (parent.id for parent in parents), "id"),
        column("Watersheds", (len(parent.watersheds) for parent in parents), "count"),
        column("Mean predicted capacity", (parent.capacity for parent in parents), "capacity"),
        column("Predicted FSA score", (parent.fsa for parent in parents), "score"),
        by_habitat if has_areas else None,
        cautions((parent.incomplete, False) for parent in parents),
        if_any(
            column(
                "Watersheds extirpated",
                (int(gone[list(p.watersheds)].sum()) or None for p in parents),
                "count",
            )
        ),
        note="Capacities are averaged and then scored. Scores are never averaged.",
    )
    purpose = "The watersheds gathered into the larger basins (hydrologic units) that hold them."
    return Section("Parent HUCs", purpose, [rows])
