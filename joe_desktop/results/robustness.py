"""A row a watershed: whether a scenario's gain stands out from the uncertainty."""

from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.uncertainty.robustness import Comparison, compare
from joe_desktop.model import BASELINE, Project
from joe_desktop.results.columns import Cautions, caution_columns, change_column, watershed_columns
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    found = compare(shared.counted, scenario, BASELINE, progress)
    return robustness_table(shared.project, found, Cautions.of(shared.estimate(scenario)))


def robustness_table(project: Project, found: Comparison, cautions: Cautions) -> ResultTable:
    names = [project.scenario_name(found.scenario)] * len(project.watersheds)
    obvious = tr(
        "A gain is obvious when capacity rises to above 95 % of the baseline's outcomes: it is "
        "large enough to be noticed in spite of the uncertainty."
    )
    enough = tr(
        "Enough capacity is that of the watershed's objective; whether the fish get there is in "
        "Recovery."
    )
    columns = [
        *watershed_columns(project),
        ResultColumn("scenario", tr("Scenario"), names, where=Where.FILES),
        change_column("change", found.change, project.settings),
        ResultColumn("p_better", tr("Chance of any gain"), found.p_better, "chance"),
        ResultColumn("p_obvious", tr("Chance of an obvious gain"), found.p_obvious, "chance"),
        ResultColumn(
            "p_worse",
            tr("Chance of a loss"),
            found.p_worse,
            "chance",
            where=Where.WORKBOOK | Where.CSV,
        ),
        ResultColumn(
            "p_objective_before",
            tr("Chance of enough capacity without it"),
            found.p_objective_before,
            "chance",
            enough,
        ),
        ResultColumn(
            "p_objective",
            tr("Chance of enough capacity with it"),
            found.p_objective,
            "chance",
            enough,
            text=lambda w: cautions.marked(w, format_chance(found.p_objective[w])),
            note=lambda w: "\n".join(cautions.sentences(w)),
        ),
        *caution_columns(cautions),
    ]
    return ResultTable(
        columns,
        project.settings,
        title="Robustness",
        purpose=tr("Whether the gains stand out from the uncertainty."),
        note=f"{obvious} {enough}",
    )
