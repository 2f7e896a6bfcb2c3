"""What the short PDF has in place of the long tables: one of watersheds, and the assumptions."""

from dataclasses import replace

from joe_desktop.files.exports.report.blocks import Block, Section, Text
from joe_desktop.files.exports.report.recovery import assumptions_of, with_adults_in_words
from joe_desktop.files.exports.report.tables import report_table
from joe_desktop.files.exports.results import Results
from joe_desktop.results.plan import plan_table
from joe_desktop.results.scores import scores_table
from joe_desktop.results.table import Where
from joe_desktop.wording.basin_assumptions import basin_assumptions
from joe_desktop.wording.recovery import target_sentence
from joe_desktop.wording.translation import tr


def watersheds(results: Results) -> Section:
    project, now, basin = results.project, results.baseline, results.basin
    scores = scores_table(project, now)
    columns = [scores[key] for key in ("location_id", "name", "capacity", "fsa")]
    projected = basin and basin.whole.watersheds
    if Where.PDF in scores["p_objective"].where and not projected:
        columns.append(scores["p_objective"])
    columns += [scores["limiting_stressor"], scores["caution"]]
    if basin and projected:
        outlook = with_adults_in_words(project, basin.recovery)
        columns += [outlook["adults_now"], outlook["verdict"]]
    if plan := results.funded_plan:
        work = plan_table(project, plan, now.cautions)["actions"]
        columns.append(replace(work, title=tr("The plan")))
    note = tr("Capacity and score are best estimates, with every value at its mean.")
    whole = replace(scores, columns=columns, note=note)
    purpose = tr("Each watershed as things are.")
    if results.funded_plan:
        purpose = tr("Each watershed as things are, and what the plan does there.")
    return Section(scores.title, purpose, [report_table(whole, keys=[c.key for c in columns])])


def assumptions(results: Results) -> Section | None:
    basin, profile = results.basin, results.project.profile
    if basin is None or profile is None:
        return None
    said = [target_sentence(basin.recovery), *basin_assumptions(basin)]
    blocks: list[Block] = [Text(sentence, "point") for sentence in said if sentence]
    blocks += assumptions_of(results.project, basin.recovery)
    if profile.citation:
        blocks += [Text(tr("Source of the life history"), "heading"), Text(profile.citation)]
    return Section(tr("Assumptions"), tr("What the figures for recovery rest on."), blocks)
