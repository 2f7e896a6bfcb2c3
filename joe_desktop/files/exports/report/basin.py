"""The watersheds together: the team's goal, whether the species lasts, and the links."""

from collections.abc import Sequence

from joe_desktop.analysis.recovery.result import Basin
from joe_desktop.files.exports.report import look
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
from joe_desktop.files.exports.report.tables import report_table
from joe_desktop.files.exports.results import Results
from joe_desktop.model import Project
from joe_desktop.model.colours import scenario_colours
from joe_desktop.results.basin import basin_table, outlook_columns
from joe_desktop.results.table import ResultColumn, ResultTable
from joe_desktop.wording.basin import (
    among,
    basin_details,
    basin_sentence,
    plan_name,
    published_decline_sentence,
)
from joe_desktop.wording.basin_assumptions import basin_assumptions
from joe_desktop.wording.names import distinct_labels

MOST_LINKS = 200


def basin(results: Results) -> Section | None:
    found = [outcome.basin for outcome in results.outcomes if outcome.basin]
    if not found or not found[0].whole.watersheds:
        return None
    baseline, plan = found[0], results.plan_basin
    each = [(one.recovery.scenario_name, one) for one in found]
    each += [("The plan for the budget", plan)] if plan and not among(plan, found[1:]) else []
    called = plan_name(results.project, results.funded_plan)
    lead = [
        published_decline_sentence(baseline),
        basin_sentence(baseline, (), plan, called),
        " ".join(basin_details(results.project, baseline, plan, called)),
    ]
    settings = results.project.settings
    names = ResultColumn("scenario", "Scenario", [name for name, _ in each])
    whole = ResultTable([names, *outlook_columns(settings, [b.whole for _, b in each])], settings)
    note = " ".join(
        whole[key].meaning for key in ("p_goal",) * baseline.goal_chosen + ("adults_p05",)
    )
    blocks: list[Block] = [
        *(Text(sentence, "point") for sentence in lead if sentence),
        report_table(whole, title="The whole basin", note=note),
    ]
    if baseline.goal_chosen and baseline.whole.watersheds > 1:
        blocks.append(_goals(results.project, each))
    if len(parents := baseline.parents) > 1:
        title = "Each parent HUC, as things are"
        blocks.append(report_table(basin_table(settings, baseline, parents), title=title))
    blocks += [Text("Assumptions", "heading")]
    blocks += [Text(sentence, "point") for sentence in basin_assumptions(baseline)]
    blocks += _links(results.project)
    return Section("Basin", "Whether the species lasts in the basin as a whole.", blocks)


def _goals(project: Project, each: Sequence[tuple[str, Basin]]) -> Chart:
    colours = {project.scenario_name(key): own for key, own in scenario_colours(project).items()}
    series = (
        Series(name, chances, list(range(len(chances))), colours.get(name, look.ACCENT))
        for name, one in each
        if (chances := list(one.whole.p_at_least))
    )
    return Chart(
        "The higher the goal, the lower its chance",
        tuple(series),
        "Chance",
        "At least this many populations at their objective",
        percent=True,
        top=1,
    )


def _links(project: Project) -> list[ReportTable]:
    """Of a great many, only those with a barrier."""
    labels, linked = distinct_labels(project), [w for w in project.watersheds if w.downstream]
    few = len(linked) <= MOST_LINKS
    shown = linked if few else [w for w in linked if w.passability < 1]
    links = table(
        column("Watershed", (labels[w.id] for w in shown)),
        column("Drains into", (labels[w.downstream] for w in shown)),
        column("Moving fish that get past", (w.passability for w in shown), "chance"),
        title="The links, as things are" if few else "The barriers, as things are",
    )
    return [links] if shown else []
