"""A row a parent HUC: its watersheds' capacity, averaged and then scored."""

from collections.abc import Sequence

from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.capacity.status import Parent, Status, roll_up, status
from joe_desktop.analysis.progress import Progress
from joe_desktop.model import Project
from joe_desktop.results.columns import caution_column
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where, fields_of
from joe_desktop.wording.capacity import (
    EXTIRPATED_MARK,
    INCOMPLETE_MARK,
    caution_marks,
    format_capacity,
    predicted_rank,
)
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    plain, weighted = (roll_up(shared.counted, scenario, each) for each in (False, True))
    return parents_table(shared.project, plain, status(shared.counted), weighted)


def parents_table(
    project: Project, parents: Sequence[Parent], known: Status, weighted: Sequence[Parent] = ()
) -> ResultTable:
    """`weighted` are the same parents, averaged by habitat area."""
    settings, field = project.settings, fields_of(parents)
    has_areas = any(watershed.habitat_ha for watershed in project.watersheds)
    by_habitat = {parent.id: parent.capacity for parent in weighted if has_areas}

    def counts(flags: Flags) -> list[int]:
        return [int(flags[list(parent.watersheds)].sum()) for parent in parents]

    gone, met, scored = map(counts, (known.extirpated, known.gap == 0, known.adult >= 0))

    def capacity(n: int) -> str:
        marks = caution_marks(parents[n].incomplete, gone[n] > 0)
        return f"{marks} {format_capacity(parents[n].capacity, settings)}".strip()

    def meeting(n: int) -> str:
        text = tr("{met} of {scored}") if scored[n] else ""
        return text.format(met=met[n], scored=scored[n])

    marks = tr("{star} incomplete; {dagger} holds an extirpated watershed")
    legend = marks.format(star=INCOMPLETE_MARK, dagger=EXTIRPATED_MARK)
    columns = [
        ResultColumn("location_id", tr("Parent HUC"), [parent.id for parent in parents], "id"),
        field(
            "capacity",
            tr("Mean predicted capacity"),
            "capacity",
            text=capacity,
            note=lambda _: legend,
            legend=legend if any(each.incomplete for each in parents) or any(gone) else "",
        ),
        field(
            "fsa", tr("Predicted FSA score"), "score", note=lambda n: predicted_rank(parents[n].fsa)
        ),
        ResultColumn(
            "weighted_capacity",
            tr("Weighted by habitat"),
            [by_habitat.get(parent.id) for parent in parents],
            "capacity",
            where=Where.FILES,
        ),
        ResultColumn(
            "meeting_objective",
            tr("Watersheds observed at their objective"),
            [count if any_scored else None for count, any_scored in zip(met, scored, strict=True)],
            "count",
            tr("Of its watersheds that have a score for adults now"),
            where=Where.WINDOW,
            text=meeting,
        ),
        ResultColumn("watersheds", tr("Watersheds"), [len(p.watersheds) for p in parents], "count"),
        caution_column([parent.incomplete for parent in parents]),
        ResultColumn(
            "extirpated",
            tr("Watersheds extirpated"),
            gone,
            "count",
            where=Where.FILES,
            cell=lambda n: gone[n] or None,
        ),
    ]
    return ResultTable(
        columns,
        settings,
        title="Parent HUCs",
        purpose=tr(
            "The watersheds gathered into the larger basins (hydrologic units) that hold them."
        ),
        note=tr("Capacities are averaged and then scored. Scores are never averaged."),
    )
