"""The brief, for a reader who was not in the room and has two minutes. Page 1: what to do."""

import dataclasses
from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from joe_desktop.analysis import conclusions
from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.proposals import first_to_compare
from joe_desktop.analysis.actions.waiting import schedule
from joe_desktop.analysis.arrays import mean_of
from joe_desktop.analysis.recovery.result import Basin
from joe_desktop.analysis.recovery.stocking import releases
from joe_desktop.files.exports.report import how_sure, scores
from joe_desktop.files.exports.report.blocks import (
    OTHERS_MARK,
    Block,
    Figure,
    Figures,
    Map,
    PageBreak,
    ReportTable,
    Section,
    Text,
    column,
)
from joe_desktop.files.exports.report.tables import report_table
from joe_desktop.files.exports.report.watersheds import map_block
from joe_desktop.files.exports.results import Results
from joe_desktop.model import BASELINE, Action, Project, find, replace
from joe_desktop.model.colours import NO_SCORE_COLOUR
from joe_desktop.results.best_value import best_value_table
from joe_desktop.results.plan import plan_table
from joe_desktop.results.plan_key import plan_key
from joe_desktop.wording import plan as plan_words
from joe_desktop.wording import summary as say
from joe_desktop.wording.actions import in_short, money, what_and_when
from joe_desktop.wording.basin import (
    on_course_sentence,
    population_count,
    published_decline_sentence,
    risk_if_declining,
    why_not_as_now,
)
from joe_desktop.wording.basin_assumptions import basin_caveats
from joe_desktop.wording.capacity import format_capacity
from joe_desktop.wording.costs import scenario_cost_sentence
from joe_desktop.wording.figures import shortened
from joe_desktop.wording.notices import notice_text
from joe_desktop.wording.recovery import format_adults
from joe_desktop.wording.sureness import finding_sentence, likelier_sentence, poor_curves_sentence
from joe_desktop.wording.translation import plural, tr
from joe_desktop.wording.trial import delay_sentence

MOST_WORDS = 250
LEAST_PROVENANCE = 10
"""Of those words."""
MOST_CAVEATS = 4
MOST_ROWS = 10
LETTERS = "ABCDEFGHIJK"
"""For the watersheds in the table. Numbers could be taken for their names, or scores."""
MOST_EXPLAINED = 3
"""The dearest actions, of which the page says what they must achieve."""
MOST_OPTIONS = 5
"""With no plan, the page also holds what limits the fish."""


def brief(results: Results) -> Section:
    project, opening, name = results.project, results.project.workshop, tr("Summary")
    species = opening.species or (project.profile.title if project.profile else "")
    species = "" if species in opening.title and not opening.local_name else species
    names = " / ".join(filter(None, (species, opening.local_name)))
    subtitle = "  ·  ".join(filter(None, (names, opening.place, opening.date)))
    if (results.baseline.fsa < 0).all():
        text = tr("There are no results yet: a score needs a stressor with a curve and a value.")
        first: list[Block] = [Text(text), *how_sure.decisions(project)]
        return Section(name, subtitle, [*first, *_small_print(results, first)])
    plan = results.funded_plan
    above, below = _with_plan(results, plan) if plan else _with_no_plan(results)
    # The caveats that matter least come last, and go on to page 2 if page 1 would be too long.
    spare = _words_left(results, above + below) - LEAST_PROVENANCE * bool(opening.provenance)
    caveats = list(_caveats(results, plan))
    lengths = accumulate(len(each.split()) for each in caveats[:MOST_CAVEATS])
    kept = sum(words <= spare for words in lengths)
    first = [*above, *[Text(" ".join(caveats[:kept]), "muted")] * bool(kept), *below]
    second = how_sure.page(results, caveats[kept:])
    return Section(name, subtitle, [*first, *_small_print(results, first), PageBreak(), *second])


def _opening(results: Results, finding: str, doubt: str = "") -> Iterator[Text]:
    """What is not explained leads where it is largest. A published decline precedes our figures."""
    if results.limits.unexplained_leads:
        yield Text(say.unexplained_sentence(results.limits), "lead")
        yield Text(finding)
    else:
        yield Text(finding, "lead")
    before, after = results.basin_without_plan, results.plan_basin
    if before and after:
        named = bool(results.sureness and results.sureness.lessened_by_decline)
        yield from _said(doubt, risk_if_declining(results.project, before, after, named))
    else:
        yield from _said(doubt, published_decline_sentence(results.basin) if results.basin else "")


def _said(*sentences: str) -> list[Text]:
    return [Text(text)] if (text := " ".join(filter(None, sentences))) else []


def _words_left(results: Results, page: list[Block]) -> int:
    texts = [results.notice, *(block.text for block in page if isinstance(block, Text))]
    texts += [block.note for block in page if isinstance(block, Map | ReportTable)]
    return MOST_WORDS - len(" ".join(texts).split())


def _small_print(results: Results, above: list[Block]) -> list[Text]:
    """About has the whole of a provenance that is too long for the page."""
    left = max(_words_left(results, above), LEAST_PROVENANCE)
    provenance, more = results.project.workshop.provenance, tr("… (more in About)")
    if len(words := provenance.split()) > left:
        provenance = " ".join([*words[: left - len(more.split())], more])
    return [Text(text, "small") for text in (provenance, results.notice) if text]


def _lettered(plan: Plan) -> list[int]:
    """The watersheds that gain most, with at least one for each action that is taken."""
    ranked = [row for row in plan.by_gain.tolist() if plan.changed[row]]
    firsts = [row for taken in plan.taken for row in [w for w in ranked if taken[w]][:1]]
    chosen = list(dict.fromkeys([*sorted(firsts, key=ranked.index), *ranked]))[:MOST_ROWS]
    # A row for "1 other watershed" would take the same space as its name.
    return ranked if len(ranked) == MOST_ROWS + 1 else sorted(chosen, key=ranked.index)


def _with_plan(results: Results, plan: Plan) -> tuple[list[Block], list[Block]]:
    """Page 1, above its caveats and below them."""
    project = results.project
    rows = _lettered(plan)
    start = ""
    if scenario := find(project.scenarios, plan.scenario):
        start = tr("It is added to the scenario {name} ({holds}).")
        start = start.format(name=scenario.name, holds=shortened(in_short(project, scenario), 90))
        start = f"{start} {scenario_cost_sentence(project, plan.scenario)}".strip()
    partial = tr(
        "This plan was chosen again for this copy, without what is withheld. It may not be the "
        "workshop's own."
    )
    # The decisions and the trial on page 2 may be about that scenario.
    unlike = plan_words.unlike_sentence(project, plan, first_to_compare(project))
    drawn, sure = _plan_map(results, plan, rows), results.sureness
    finding = finding_sentence(project, sure) if sure else plan_words.plan_sentence(project, plan)
    if plan.goal == "objectives" and plan.in_adults and results.plan_basin:
        finding += " " + on_course_sentence(results.plan_basin)
    above: list[Block] = [
        *_opening(results, finding, likelier_sentence(project, sure) if sure else ""),
        *_said(partial if results.work_withheld else ""),
        Figures(tuple(_plan_figures(results, plan))),
    ]
    return above, [
        Text(tr("What to do, and where"), "heading"),
        *_said(
            plan_words.work_sentence(project, plan, counted=False),
            start,
            plan_words.gap_note(plan),
            unlike,
            delay_sentence(project, plan),
        ),
        *drawn,
        _work(results, plan, rows, bool(drawn)),
    ]


def _plan_figures(results: Results, plan: Plan) -> Iterator[Figure]:
    project, settings = results.project, results.project.settings
    start = shortened(project.scenario_name(plan.scenario), 30)
    both = tr("{without} with “{start}” alone\n{with_plan} with the plan too")
    if not plan.scenario:
        both = tr("{without} as things are\n{with_plan} with the plan")
    before, after = results.basin_without_plan, results.plan_basin
    gain = plan_words.gain_figure(project, plan, plan.promised)
    if plan.in_adults:
        title = tr("Long-run level (adults)")
        if before and published_decline_sentence(before):
            title = tr("Long-run level (adults), without that decline")
        ends = list(plan_words.level_ends(plan))
    else:
        title = tr("Mean capacity")
        means = (mean_of(each[plan.counted]) for each in (plan.before, plan.capacity))
        ends = [format_capacity(mean, settings, 1) for mean in means]
    caption = both.format(start=start, without=ends[0], with_plan=ends[1])
    if plan.in_adults and before and format_adults(before.whole.adults_now) != ends[0]:
        now = tr("{adults} now").format(adults=format_adults(before.whole.adults_now))
        if not plan.scenario and (causes := why_not_as_now(before)):
            now = tr("{now}, before {causes}").format(now=now, causes=causes)
        caption = f"{now}\n{caption}"
    yield Figure(title, gain, caption)
    if before and after and population_count(after):
        title, total = _risk_title(before), population_count(after)
        counts = before.whole.at_risk, after.whole.at_risk
    else:
        title, total = plan_words.reach_title(plan), len(plan.met)
        counts = int(plan.met_before.sum()), int(plan.met.sum())
    caption = both.format(start=start, without=f"{counts[0]:,}", with_plan=f"{counts[1]:,}")
    yield Figure(title, _out_of(counts[1], total), caption + _uncounted(after))
    budget = tr("of a budget of {budget}").format(budget=money(project, plan.budget))
    yield Figure(tr("Cost"), money(project, plan.spent), budget)


def _uncounted(basin: Basin | None) -> str:
    """A last line, which says why there are fewer populations than watersheds."""
    lost = sum(row.verdict == "no_room" for row in basin.recovery.rows) if basin else 0
    said = plural(lost, "1 watershed cannot hold fish", "{count} watersheds cannot hold fish")
    return f"\n{said}" if lost else ""


def _out_of(count: int, total: int) -> str:
    return tr("{count:,} of {total:,}").format(count=count, total=total)


def _risk_title(basin: Basin) -> str:
    """It says which case it is, where the published decline gives another."""
    if published_decline_sentence(basin):
        return tr("Populations at risk, without that decline")
    return tr("Populations at risk")


def _objective_title(project: Project) -> str:
    if name := say.objective_name(project):
        return tr("Score aimed for ({name})").format(name=name)
    return tr("Score aimed for")


def _caveats(results: Results, plan: Plan | None) -> Iterator[str]:
    """What the large figures rest on, or leave out."""
    project, basin, now = results.project, results.basin, results.baseline
    falling = plan_words.falling_sentence(project, plan) if plan else ""
    if plan and (poor := poor_curves_sentence(results.calibration)):
        yield poor
    for notice in basin.recovery.notices if basin else ():
        if notice.code == "rates_unsustainable":
            yield notice_text(project, notice, advice=False)
    if plan and plan.in_adults and (after := results.plan_basin):
        risky = (plan.gains >= 1) & [row.verdict == "at_risk" for row in after.recovery.rows]
        if risky.any():
            adults = format_adults(plan.gains[risky].sum())
            yield say.gain_at_risk_sentence(project, risky, adults, format_adults(plan.promised))
    if falling:
        yield falling
    if plan and (weighed := results.weighed_plan) and weighed.gain > plan.gain:
        yield plan_words.weighing_sentence(plan, weighed)
    if basin and basin.whole.watersheds:
        start = (plan and results.basin_without_plan) or basin
        yield from basin_caveats(
            project, start, declines=not falling, planned=plan.acted.tolist() if plan else ()
        )
    elif basin and any("reference_adults" in row.needs for row in basin.recovery.rows):
        yield say.needs_reference()
    if now.extirpated.any():
        stocked = now.extirpated & (
            releases(project, plan.scenario if plan else BASELINE).adults > 0
        )
        yield say.fish_are_gone(project, now.extirpated, stocked)


def _plan_map(results: Results, plan: Plan, rows: list[int]) -> list[Map]:
    """Without outlines it has a tile for each watershed, as the window does."""
    scored = map_block(results)
    if scored.boundaries is None:
        if len(scored.places) == 1:
            return []
        note = f"{tr('Each tile is a watershed.')} {scored.note}".strip()
        scored = dataclasses.replace(scored, note=note)
    fills, key = plan_key(plan, NO_SCORE_COLOUR)
    letters = dict.fromkeys(np.flatnonzero(plan.changed).tolist(), OTHERS_MARK)
    letters |= zip(rows, LETTERS, strict=False)
    places = tuple(
        dataclasses.replace(place, fill=fills[row], letter=letters.get(row, ""))
        for row, place in enumerate(scored.places)
    )
    # The names of rivers and towns would run into the letters.
    unnamed = [replace(landmark, name="") for landmark in scored.landmarks]
    return [dataclasses.replace(scored, title="", places=places, landmarks=unnamed, key=key)]


def _work(results: Results, plan: Plan, rows: list[int], mapped: bool) -> ReportTable:
    """The watersheds that gain most, then the rest together, so that each column adds up."""
    project = results.project
    whole = plan_table(project, plan, results.baseline.cautions, np.array(rows))
    keys = ("label", "actions", "cost", "adults_added" if plan.in_adults else "change")
    top = report_table(whole, keys=keys)
    rest = plan.changed.copy()
    rest[rows] = False
    # Points of capacity do not add up.
    others = plan.promised - plan.gains[rows].sum()
    summed: list[tuple[str, str | None, float, float | None]] = [
        (
            tr("{count:,} other watersheds").format(count=int(rest.sum())),
            tr("Listed under Plan") if results.full else tr("Listed under Watersheds"),
            float(plan.cost[rest].sum()),
            others if plan.in_adults else None,
        )
    ] * bool(rest.any())
    summed.append(
        (tr("The whole plan"), None, plan.spent, plan.promised if plan.in_adults else None)
    )
    columns = [
        dataclasses.replace(own, values=[*own.values, *more])
        for own, more in zip(top.columns, zip(*summed, strict=True), strict=True)
    ]
    others_start = plan_words.start_cell(project, plan, schedule(project, plan), rest.nonzero()[0])
    if any(notes := [*whole["note"].read_all(), *[others_start] * bool(rest.any()), ""]):
        columns.insert(2, column(whole["note"].title, notes, "words"))
    if mapped:
        marks = [*LETTERS[: len(rows)], *[OTHERS_MARK] * bool(rest.any()), ""]
        columns.insert(0, column(tr("Map"), marks, "id"))
    meanings = (_meaning(project, each.action) for each in plan.purchases[:MOST_EXPLAINED])
    return ReportTable(tuple(columns), note=" ".join(filter(None, meanings)), ends_in_total=True)


def _meaning(project: Project, action: Action) -> str:
    does = what_and_when(project, action)
    return f"{shortened(action.name, 40)}: {does}." if does else ""


def _with_no_plan(results: Results) -> tuple[list[Block], list[Block]]:
    project, plan = results.project, results.plan
    why = say.no_plan_sentence(project)
    if plan and plan.budget is not None:
        why = plan_words.plan_sentence(project, plan)
    best = results.options[:MOST_OPTIONS]
    above: list[Block] = [
        *_opening(results, say.main_limit_sentence(results.limits, len(project.watersheds))),
        Figures(tuple(_standing(results))),
    ]
    below: list[Block] = [
        *([map_block(results)] if scores.map_is_in_brief(results) else []),
        *scores.what_limits(results, MOST_OPTIONS),
        Text(tr("What to do, and where"), "heading"),
    ]
    if not best:
        return above, [*below, Text(why)]
    order = tr("Taken alone, these actions gain most for their cost.")
    if best[0].cost is None:
        order = tr("Taken alone, these actions gain most.")
    ranked = best_value_table(project, best, results.baseline.cautions)
    keys = (
        "label",
        "action",
        "cost",
        "gain" if best[0].adults is None else "adults_added",
        "caution",
    )
    return above, [*below, *_said(why, order), report_table(ranked, keys=keys)]


def _standing(results: Results) -> Iterator[Figure]:
    """Things as they are. With no species, capacity stands in for adults."""
    project, now, basin = results.project, results.baseline, results.basin
    if basin and population_count(basin):
        yield from _basin_figures(basin)
        return
    scored = int((now.fsa >= 0).sum())
    mean = format_capacity(mean_of(now.capacity), project.settings)
    yield Figure(tr("Mean capacity"), mean, tr("of the adults of an undisturbed watershed"))
    met = int(conclusions.meeting(project, now.capacity).sum())
    predicted = tr("watersheds, as predicted at the best estimate")
    yield Figure(_objective_title(project), _out_of(met, scored), predicted)
    high = int(((now.fsa >= 0) & (now.fsa <= 2)).sum())
    yield Figure(tr("At high risk or worse (FSA 0 to 2)"), _out_of(high, scored), predicted)


def _basin_figures(basin: Basin) -> Iterator[Figure]:
    whole = basin.whole
    where = plural(whole.watersheds, "in 1 watershed", "in {count} watersheds")
    yield Figure(tr("Adults now"), format_adults(whole.adults_now), where)
    later = format_adults(whole.adults_long_run)
    yield Figure(tr("Long-run level (adults)"), later, tr("with none of the actions"))
    risk = tr("a 10 % chance or more of dying out")
    yield Figure(
        _risk_title(basin),
        _out_of(whole.at_risk, population_count(basin)),
        risk + _uncounted(basin),
    )
