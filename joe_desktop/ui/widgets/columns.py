"""The columns that most tables of watersheds begin with, and what is said beside a capacity."""

from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import Project
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import (
    EXTIRPATED_MARK,
    INCOMPLETE_MARK,
    caution_marks,
    format_capacity,
    predicted_rank,
    rank_name,
)
from joe_desktop.wording.names import distinct_labels, listed
from joe_desktop.wording.translation import tr


def rank(score: int) -> str:
    return tr(rank_name(score))


def caveats(estimate: Estimate, row: int, gone: bool) -> list[str]:
    """What must be said wherever this watershed's capacity is shown."""
    said = []
    if estimate.incomplete[row]:
        counted = {member for factor in estimate.factors for member in factor.members}
        stressors = estimate.project.stressors
        names = [s.name for s in stressors if s.id in counted and estimate.missing[s.id][row]]
        words = tr("Incomplete: no value for {names}.").format(names=listed(names))
        said.append(f"{INCOMPLETE_MARK} {words}")
    if gone:
        words = tr("Extirpated: lowering stressors does not bring fish back.")
        said.append(f"{EXTIRPATED_MARK} {words}")
    return said


def capacity_marks(estimate: Estimate, w: int) -> str:
    """What must be said beside a watershed's capacity, in brackets; usually nothing."""
    marks = [tr("extirpated")] if extirpated(estimate.project)[w] else []
    marks += [tr("incomplete")] if estimate.incomplete[w] else []
    return f" ({', '.join(marks)})" if marks else ""


def name_column(project: Project) -> Column:
    watersheds, labels = project.watersheds, distinct_labels(project)
    return Column(
        tr("Watershed"),
        lambda row: labels[watersheds[row].id],
        note=lambda row: f"{watersheds[row].id} {watersheds[row].name}",
    )


def capacity_columns(estimate: Estimate) -> list[Column]:
    """Capacity, with its marks, and the FSA score."""
    settings, gone = estimate.project.settings, extirpated(estimate.project)

    def capacity(row: int) -> str:
        marks = caution_marks(estimate.incomplete[row], gone[row])
        return f"{marks} {format_capacity(estimate.capacity[row], settings)}".strip()

    return [
        Column(
            tr("Capacity"),
            lambda row: float(estimate.capacity[row]),
            capacity,
            tooltip=tr("System capacity: the adults it can hold, against an undisturbed watershed"),
            note=lambda row: "\n".join(caveats(estimate, row, gone[row])),
        ),
        Column(
            tr("Predicted FSA"),
            lambda row: None if estimate.fsa[row] < 0 else int(estimate.fsa[row]),
            tooltip=tr("The Fisheries Sustainability Assessment score that curves give: 0 to 5"),
            note=lambda row: tr("At the best estimate: {rank}").format(
                rank=predicted_rank(estimate.fsa[row])
            ),
            fsa=lambda row: int(estimate.fsa[row]),
        ),
    ]
