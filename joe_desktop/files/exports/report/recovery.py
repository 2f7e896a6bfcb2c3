"""Each watershed's verdict: a page to read, and a table with every figure."""

from dataclasses import replace

from joe_desktop.analysis.recovery.difference import differences
from joe_desktop.analysis.recovery.result import Recovery
from joe_desktop.analysis.recovery.verdict import RISK_YEARS
from joe_desktop.files.exports.report.blocks import (
    Block,
    Map,
    ReportTable,
    Section,
    Text,
    column,
    table,
)
from joe_desktop.files.exports.report.species import in_brief
from joe_desktop.files.exports.report.tables import report_table
from joe_desktop.files.exports.report.watersheds import map_block
from joe_desktop.files.exports.results import Results
from joe_desktop.model import Project
from joe_desktop.results.recovery import recovery_table
from joe_desktop.results.table import ResultColumn, ResultTable
from joe_desktop.wording.basin_assumptions import unsurveyed
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.recovery import (
    format_years,
    target_sentence,
    verdict_colour,
    verdict_counts,
    verdict_meaning,
    verdicts_sentence,
)
from joe_desktop.wording.recovery.verdicts import key_name

MOST_IN_BRIEF = 200
EXPLAINED = ("p_extinct", "p_objective", "years_to_objective")
IN_BRIEF = (
    *("verdict", "label", "p_extinct_declining", *EXPLAINED, "adults_now"),
    *("settles_at_with_trend", "objective_adults", "caution"),
)


def recovery(results: Results) -> Section:
    purpose = "Whether the fish come back in each watershed, and how many are enough."
    project, baseline = results.project, results.outcomes[0].recovery
    if baseline is None or project.profile is None:
        text = "No species was chosen, so there are no recovery times or viable population sizes."
        return Section("Recovery", purpose, [Text(text)])
    profile, rows = project.profile, baseline.rows
    lead = [verdicts_sentence(rows), *unsurveyed(baseline), target_sentence(baseline)]
    blocks: list[Block] = [Text(sentence, "point") for sentence in lead if sentence]
    if rows:
        blocks += [_verdicts(results, baseline), *_map(results, baseline)]
    if 0 < len(rows) <= MOST_IN_BRIEF:
        blocks.append(_as_things_are(results, baseline))
    blocks += [
        Text("Assumptions", "heading"),
        *assumptions_of(project, baseline),
        *in_brief(profile, baseline, results.assessment),
    ]
    if profile.assumptions:
        blocks.append(Text("What the species' assessment assumes", "heading"))
        blocks += [Text(each, "point") for each in profile.assumptions]
    if profile.citation:
        blocks += [Text("Source of the life history", "heading"), Text(profile.citation)]
    return Section("Recovery", purpose, blocks)


def assumptions_of(project: Project, found: Recovery) -> list[Text]:
    return [Text(each, "point") for each in notice_texts(project, found.assumed)]


def _verdicts(results: Results, baseline: Recovery) -> ReportTable:
    counts, confidence = verdict_counts(baseline.rows), results.project.settings.confidence
    fills = {key_name(verdict, baseline.rows): verdict_colour(verdict) for verdict in counts}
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


def with_adults_in_words(project: Project, found: Recovery) -> ResultTable:
    """One column of words, such as "6,205 counted", saves a column on the page."""
    whole = recovery_table(project, found)
    now = whole["current_adults"]
    words = [now.shown(row, whole.settings) for row in range(len(whole))]
    return replace(whole, columns=[*whole.columns, ResultColumn("adults_now", now.title, words)])


def _as_things_are(results: Results, baseline: Recovery) -> ReportTable:
    whole = with_adults_in_words(results.project, baseline)
    note = " ".join(whole[key].meaning for key in EXPLAINED)
    keys = list(IN_BRIEF)
    if baseline.years < RISK_YEARS:
        keys.insert(keys.index("p_extinct") + 1, "p_extinct_100")
    return report_table(whole, keys=keys, title="The watersheds, as things are", note=note)


def details(results: Results) -> Section | None:
    baseline, *others = (outcome.recovery for outcome in results.outcomes)
    if baseline is None or not baseline.rows:
        return None
    project = results.project
    every_figure = report_table(
        recovery_table(project, baseline),
        *(recovery_table(project, each, differences(baseline, each)) for each in others if each),
        without=() if others else ("scenario",),
        note=f"Chances are over {format_years(baseline.years)}. Recovery has the meaning of each "
        "verdict and of a viable number, and the assumptions.",
    )
    purpose = "Risk and years to recovery for each watershed and scenario."
    return Section("Recovery details", purpose, [every_figure])
