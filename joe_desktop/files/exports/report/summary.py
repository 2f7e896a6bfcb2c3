"""The first page: what was found, how sure it is, what to do, and the map."""

import dataclasses
from itertools import pairwise

import numpy as np

from joe_desktop.analysis import conclusions
from joe_desktop.analysis.arrays import mean_of
from joe_desktop.files.exports.report import findings
from joe_desktop.files.exports.report.blocks import (
    Block,
    Chart,
    ReportTable,
    Section,
    Series,
    Text,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.watersheds import map_block
from joe_desktop.files.exports.results import Results
from joe_desktop.model import Project, replace
from joe_desktop.model.colours import FSA_COLOURS, NO_SCORE_COLOUR, SERIES_COLOURS, scenario_colours
from joe_desktop.wording.capacity import rank_name
from joe_desktop.wording.decisions import decisions_heading, follow_up
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.summary import terms

MOST_LIMITING = 8


def summary(results: Results) -> Section:
    results = dataclasses.replace(results, project=_told_apart(results.project))
    project, opening = results.project, results.project.workshop
    species = opening.species or (project.profile.title if project.profile else "")
    species = "" if species in opening.title and not opening.local_name else species
    names = " / ".join(filter(None, (species, opening.local_name)))
    subtitle = "  ·  ".join(filter(None, (names, opening.place, opening.date)))
    notices = [Text(text, "notice") for text in _notices(results) if text]
    blocks: list[Block] = [*notices, *_decisions(project)]
    if (results.baseline.fsa < 0).all():
        text = "There are no results yet: a score needs a stressor with a curve and a value."
        return Section("Summary", subtitle, [*blocks, Text(text)])
    blocks.insert(len(notices), Text(terms(), "muted"))
    for heading, sentences in (
        ("Will the fish come back?", findings.outlook(results)),
        ("What to do", findings.advice(results)),
        ("What the watersheds can hold", findings.found(results)),
        ("How sure it is", findings.sureness(results)),
    ):
        if points := [Text(sentence, "point") for sentence in sentences]:
            blocks += [Text(heading, "heading"), *points]
    counts = [_by_score(results), *_limiting(results)] if len(project.watersheds) > 1 else []
    blocks += [map_block(results), *counts, *_scenarios(results)]
    return Section("Summary", subtitle, blocks)


def _told_apart(project: Project) -> Project:
    """This page has no column of ids, so a name that watersheds share takes the id with it."""
    labels = distinct_labels(project)
    named = (
        w if labels[w.id] == w.label else replace(w, name=labels[w.id]) for w in project.watersheds
    )
    return replace(project, watersheds=tuple(named))


def _decisions(project: Project) -> list[Text]:
    points = [Text(f"{d.text}\n{follow_up(d)}", "point") for d in project.workshop.decisions]
    return [Text(decisions_heading(), "heading"), *points] if points else []


def _notices(results: Results) -> list[str]:
    return [results.project.workshop.provenance, results.notice]


def _by_score(results: Results) -> ReportTable:
    fsa = results.baseline.fsa
    edges = [f"{edge * 100:g}" for edge in results.project.settings.thresholds]
    bands = [
        "0 %",
        f"under {edges[0]} %",
        *(f"{low} to under {high} %" for low, high in pairwise(edges)),
        "100 %" if edges[-1] == "100" else f"{edges[-1]} % or more",
        "",
    ]
    scores = [5, 4, 3, 2, 1, 0, *([-1] if (fsa < 0).any() else [])]
    counts = [int(np.sum(fsa == score)) for score in scores]
    chart = Chart(
        "",
        (Series("Watersheds", counts),),
        "Watersheds",
        categories=[f"FSA {score}" if score >= 0 else "No score" for score in scores],
        bar_colours=[(*FSA_COLOURS, NO_SCORE_COLOUR)[score] for score in scores],
    )
    return table(
        column("Predicted FSA", scores, "score"),
        column("Risk", map(rank_name, scores)),
        column("Capacity", (bands[score] for score in scores)),
        column("Watersheds", counts, "count"),
        title="Watersheds by predicted FSA score",
        chart=chart,
    )


def _limiting(results: Results) -> list[ReportTable]:
    counts = dict(conclusions.limiting_counts(results.baseline.limiting)[:MOST_LIMITING])
    if not counts:
        return []
    bars = Series("Watersheds", list(counts.values()), colour=SERIES_COLOURS[0])
    return [
        table(
            column("Stressor", counts),
            column("Watersheds", counts.values(), "count"),
            title="Top limiting stressors",
            note="The number of watersheds in which each is the one that lowers capacity most.",
            chart=Chart("", (bars,), "Watersheds", categories=list(counts)),
        )
    ]


def _scenarios(results: Results) -> list[ReportTable]:
    each = [outcome.totals for outcome in results.outcomes]
    if len(each) == 1:
        return []
    names, means = [totals.name for totals in each], [mean_of(t.capacity) for t in each]
    chart = Chart(
        "",
        (Series("Mean capacity", np.nan_to_num(means).tolist()),),
        "Mean capacity",
        categories=names,
        bar_colours=[scenario_colours(results.project)[totals.scenario] for totals in each],
        percent=True,
        top=1,
    )
    met = (int(conclusions.meeting(results.project, totals.capacity).sum()) for totals in each)
    goals = (outcome.basin.whole.p_goal if outcome.basin else None for outcome in results.outcomes)
    return [
        table(
            column("Scenario", names),
            if_any(column("Chance of the basin's goal", goals, "odds")),
            column("Watersheds with enough capacity", met, "count"),
            column("Mean capacity", means, "capacity"),
            title="The scenarios compared",
            chart=chart,
        )
    ]
