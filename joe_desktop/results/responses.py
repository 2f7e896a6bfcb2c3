"""A row a watershed: the share of capacity that each stressor and each category leaves."""

import re

import numpy as np

from joe_desktop.analysis.progress import Progress
from joe_desktop.model import CATEGORIES, Project
from joe_desktop.model.base import unused_name
from joe_desktop.results.columns import caution_columns, predicted_columns, watershed_columns
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject
from joe_desktop.results.totals import Response, Totals, totals
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    now = totals(shared.estimate(scenario), scenario)
    return responses_table(shared.project, now, bool(shared.hidden))


def responses_table(project: Project, now: Totals, any_hidden: bool) -> ResultTable:
    capacity, _ = predicted_columns(now.capacity, now.fsa, now.cautions, project.settings)
    columns = [*watershed_columns(project), capacity, *caution_columns(now.cautions)]
    for response in now.responses:
        # A key that any GIS accepts as the name of a field.
        name = re.sub(r"\W+", "_", response.name.casefold()).strip("_")[:50]
        key = unused_name(f"response_{name}", [column.key for column in columns])
        columns.append(ResultColumn(key, _title(response), response.values, "response"))
    for category, product in now.by_category.items():
        title = tr("Together: {category}").format(category=tr(CATEGORIES[category]).lower())
        columns.append(ResultColumn(f"category_{category}", title, product, "response"))
    notes = [tr("100 % means no effect. The responses multiply to capacity.")]
    if not all(each.counted for each in now.responses):
        notes.append(tr("The members of a group count only through their group."))
    if any(np.isnan(each.values).any() for each in now.responses):
        notes.append(tr("A blank is a value that is missing, or that a surface replaces."))
    if any_hidden:
        notes.append(tr("Withheld curves count too, but are not shown, nor are their categories."))
    return ResultTable(
        columns,
        project.settings,
        title="Stressor responses",
        purpose=tr("The share of capacity that each stressor leaves in each watershed."),
        note=" ".join(notes),
    )


def _title(response: Response) -> str:
    kinds = {
        "minimum": tr("lowest of group"),
        "maximum": tr("highest of group"),
        "surface": tr("surface"),
    }
    aside = kinds.get(response.kind, "" if response.counted else tr("in a group"))
    return f"{response.name} ({aside})" if aside else response.name
