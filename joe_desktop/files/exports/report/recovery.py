"""Each watershed's verdict: a page to read, and a table with every figure."""

from collections.abc import Sequence
from dataclasses import replace

from joe_desktop.analysis.recovery.difference import differences
from joe_desktop.analysis.recovery.result import Recovery, WatershedRecovery
from joe_desktop.files.exports.report.blocks import (
    Block,
    Column,
    Kind,
    Map,
    ReportTable,
    Section,
    Text,
    Value,
    column,
    if_any,
    table,
)
from joe_desktop.files.exports.report.cautions import cautions, sheet_table
from joe_desktop.files.exports.report.scenarios import stacked
from joe_desktop.files.exports.report.species import in_brief
from joe_desktop.files.exports.report.watersheds import map_block, naming
from joe_desktop.files.exports.results import Results
from joe_desktop.wording.basin import assumed_full
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.recovery import (
    RecoveryWords,
    column_words,
    difference_cell,
    format_adults,
    source_name,
    target_sentence,
    verdict_colour,
    verdict_counts,
    verdict_label,
    verdict_meaning,
    verdict_name,
    verdicts_sentence,
)

Rows = Sequence[WatershedRecovery]

MOST_IN_BRIEF = 200


def recovery(results: Results) -> Section:
    purpose = "Whether the fish come back in each watershed, and how many are enough."
    project, baseline = results.project, results.outcomes[0].recovery
    if baseline is None or project.profile is None:
        text = "No species was chosen, so there are no recovery times or viable population sizes."
        return Section("Recovery", purpose, [Text(text)])
    profile, rows = project.profile, baseline.rows
    lead = [verdicts_sentence(rows), *assumed_full(rows), target_sentence(baseline)]
    blocks: list[Block] = [Text(sentence, "point") for sentence in lead if sentence]
    if rows:
        blocks += [_verdicts(results, baseline), *_map(results, baseline)]
    if 0 < len(rows) <= MOST_IN_BRIEF:
        blocks.append(_as_things_are(results, baseline))
    blocks += [
        Text("Assumptions", "heading"),
        *(Text(each, "point") for each in notice_texts(project, baseline.assumed)),
        *in_brief(profile, baseline, results.assessment),
    ]
    if profile.assumptions:
        blocks.append(Text("What the species' assessment assumes", "heading"))
        blocks += [Text(each, "point") for each in profile.assumptions]
    if profile.citation:
        blocks += [Text("Source of the life history", "heading"), Text(profile.citation)]
    return Section("Recovery", purpose, blocks)


def _verdicts(results: Results, baseline: Recovery) -> ReportTable:
    counts, confidence = verdict_counts(baseline.rows), results.project.settings.confidence
    fills = {verdict_name(verdict): verdict_colour(verdict) for verdict in counts}
    meanings = (verdict_meaning(each, confidence, baseline.years) for each in counts)
    return table(
        replace(column("Verdict", fills), fills=fills),
        column("Watersheds", counts.values(), "count"),
        column("What it means", meanings, "words"),
        title="The verdicts, as things are",
        note="A watershed takes the worst verdict that fits it.",
    )


def _map(results: Results, baseline: Recovery) -> list[Map]:
    scores = map_block(results)
    pairs = zip(scores.places, baseline.rows, strict=True)
    places = tuple(replace(place, verdict=row.verdict) for place, row in pairs)
    return [replace(scores, title="Verdict by watershed", places=places)] * bool(scores.boundaries)


def _as_things_are(results: Results, baseline: Recovery) -> ReportTable:
    rows, labels = baseline.rows, distinct_labels(results.project)
    words = RecoveryWords(results.project, baseline)
    figures, meanings = _Figures(words, rows), column_words(baseline)
    explained = ("p_extinct", "p_objective", "years_to_objective")
    return sheet_table(
        _verdict(rows),
        column("Watershed", (labels[row.location_id] for row in rows)),
        *figures.outlook(),
        figures.of("p_extinct_stable", "risk", if_projected=True),
        column("Adults now", map(words.adults_now, rows)),
        figures.of("objective_adults"),
        figures.room(),
        cautions((row.incomplete, False) for row in rows),
        title="The watersheds, as things are",
        note=" ".join(meanings[field][1] for field in explained),
    )


def details(results: Results) -> Section | None:
    baseline = results.outcomes[0].recovery
    if baseline is None or not baseline.rows:
        return None
    places, outcomes = stacked(results, results.outcomes)
    rows = [o.recovery.rows[w] for w, o in zip(places, outcomes, strict=True) if o.recovery]
    words = RecoveryWords(results.project, baseline)
    figures = _Figures(words, rows)
    further = [
        figures.time("years_to_objective_p95"),
        figures.odds("p_at_objective"),
        figures.odds("p_occupied"),
        figures.of("current_adults"),
        if_any(column("How known", (source_name(row.adults_source) for row in rows))),
        figures.of("stocked_adults"),
        figures.of("objective_adults"),
        figures.of("capacity", "capacity"),
        figures.room(),
        figures.odds("p_mvp"),
        figures.time("years_to_mvp"),
        figures.time("years_to_mvp_p95"),
        figures.of("capacity_needed", "number", ",.0%"),
        figures.of("habitat_shortfall_ha", "number", ",.1f"),
        figures.of("p_extinct_stable", "risk", if_projected=True),
        figures.of("years_best_case", "years", if_projected=True),
    ]
    every_figure = sheet_table(
        *naming(results.project, places),
        column("Scenario", (row.scenario for row in rows)) if len(results.outcomes) > 1 else None,
        _verdict(rows),
        _against_baseline(results, baseline),
        *figures.outlook(),
        cautions((row.incomplete, False) for row in rows),
        *(replace(each, detail=True) for each in further if each),
        note=f"{target_sentence(baseline)} Chances are over {words.horizon}. Recovery has the "
        "meaning of each verdict, and the assumptions.",
    )
    purpose = "Risk and years to recovery for each watershed and scenario."
    return Section("Recovery details", purpose, [every_figure])


def _verdict(rows: Rows) -> Column:
    fills = {verdict_label(row): verdict_colour(row.verdict) for row in rows}
    return replace(column("Verdict", map(verdict_label, rows)), fills=fills)


class _Figures:
    """Columns that keep their numbers, with the window's words where there is no number."""

    def __init__(self, words: RecoveryWords, rows: Rows) -> None:
        self._words, self._rows = words, rows
        self._titles = {field: title for field, (title, _) in column_words(words.recovery).items()}

    def outlook(self) -> list[Column | None]:
        risk = self.of("p_extinct", "risk", if_projected=True)
        return [risk, self.odds("p_objective"), self.time("years_to_objective")]

    def of(
        self, field: str, kind: Kind = "count", spec: str = "", if_projected: bool = False
    ) -> Column | None:
        values = (
            getattr(row, field) if self._words.projected(row) or not if_projected else None
            for row in self._rows
        )
        return if_any(column(self._titles[field], values, kind, spec=spec))

    def room(self) -> Column | None:
        values = (row.long_run_adults or self._words.room(row) for row in self._rows)
        zero = format_adults(0)
        cells = (0 if value == zero else value for value in values)
        return if_any(column(self._titles["long_run_adults"], cells, "count"))

    def odds(self, field: str) -> Column | None:
        def cell(row: WatershedRecovery) -> Value:
            return getattr(row, field) if self._words.projected(row) else None

        return if_any(column(self._titles[field], map(cell, self._rows), "odds"))

    def time(self, field: str) -> Column | None:
        def cell(row: WatershedRecovery) -> Value:
            years, text = getattr(row, field), self._words.time(row, field)
            returning = field == "years_to_objective" and row.meets_now
            return years if text and years and not returning else text

        return if_any(column(self._titles[field], map(cell, self._rows), "years"))


def _against_baseline(results: Results, baseline: Recovery) -> Column | None:
    each: list[Sequence[str]] = [[""] * len(baseline.rows)]
    for outcome in results.outcomes[1:]:
        if outcome.recovery:
            each.append(list(map(difference_cell, differences(baseline, outcome.recovery))))
    cells = (text for row in zip(*each, strict=True) for text in row)
    return if_any(column("Against the baseline", cells))
