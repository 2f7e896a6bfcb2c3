"""A row a job, which is one action in one watershed: whether it is good whoever is right."""

from joe_desktop.analysis.actions.sureness import Sureness
from joe_desktop.model import Project
from joe_desktop.results.columns import cost_column, watershed_columns
from joe_desktop.results.table import ResultColumn, ResultTable
from joe_desktop.wording import sureness as words
from joe_desktop.wording.translation import tr


def jobs_table(project: Project, sure: Sureness) -> ResultTable:
    jobs, settings = sure.jobs, project.settings
    columns = [
        *watershed_columns(project, [job.watershed for job in jobs]),
        ResultColumn("action", tr("Action"), [job.action.name for job in jobs], "words"),
        cost_column([job.cost for job in jobs], settings),
        ResultColumn(
            "chosen",
            tr("Chosen in draws"),
            [job.chosen for job in jobs],
            "chance",
            tr("The share of draws of the curves and values in which the best plan takes it"),
        ),
        ResultColumn(
            "standing",
            tr("Does it hold up?"),
            [job.standing for job in jobs],
            "words",
            words.jobs_note(sure),
            cell=lambda row: words.standing_text(jobs[row]),
        ),
    ]
    return ResultTable(columns, settings, title=words.sure_title(), note=words.jobs_note(sure))
