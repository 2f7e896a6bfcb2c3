"""The columns that many tables share: the watershed, its capacity and score, a change, a cost."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.analysis.capacity.status import extirpated
from joe_desktop.model import Project, Settings
from joe_desktop.results.table import ResultColumn, Where
from joe_desktop.wording.capacity import (
    EXTIRPATED_MARK,
    INCOMPLETE_MARK,
    caution_marks,
    format_capacity,
    format_change,
    predicted_rank,
)
from joe_desktop.wording.names import distinct_labels, listed
from joe_desktop.wording.translation import tr

Rows = Sequence[int] | Ints


def watershed_columns(project: Project, rows: Rows | None = None) -> list[ResultColumn]:
    """Files get the id and the name; the window gets one label. `rows` picks the watersheds."""
    chosen = slice(None) if rows is None else np.asarray(rows, dtype=int)
    ids, names, labels = (
        np.array(each, dtype=object)[chosen]
        for each in (
            [watershed.id for watershed in project.watersheds],
            [watershed.name for watershed in project.watersheds],
            list(distinct_labels(project).values()),
        )
    )
    title = tr("Watershed")
    return [
        ResultColumn("location_id", tr("ID"), ids, "id", where=Where.FILES),
        ResultColumn(
            "name", title, names, where=Where.FILES, cell=lambda r: names[r] and labels[r]
        ),
        ResultColumn(
            "label", title, labels, where=Where.WINDOW, note=lambda row: f"{ids[row]} {names[row]}"
        ),
    ]


@dataclass(frozen=True)
class Cautions:
    """What must be said beside each row's capacity."""

    incomplete: Flags
    extirpated: Flags
    missing: Mapping[str, Flags] = field(default_factory=dict)
    """By the name of each stressor that counts, where it has no value."""

    @staticmethod
    def of(estimate: Estimate) -> "Cautions":
        return Cautions(estimate.incomplete, extirpated(estimate.project), estimate.lacking)

    def at(self, rows: Rows) -> "Cautions":
        chosen = np.asarray(rows, dtype=int)
        missing = {name: where[chosen] for name, where in self.missing.items()}
        return Cautions(self.incomplete[chosen], self.extirpated[chosen], missing)

    def marked(self, row: int, figure: str) -> str:
        return f"{caution_marks(self.incomplete[row], self.extirpated[row])} {figure}".strip()

    def sentences(self, row: int) -> list[str]:
        said = []
        if self.incomplete[row]:
            names = listed([name for name, missing in self.missing.items() if missing[row]])
            words = tr("Incomplete: no value for {names}.").format(names=names or tr("a stressor"))
            said.append(f"{INCOMPLETE_MARK} {words}")
        if self.extirpated[row]:
            words = tr("Extirpated: lowering stressors does not bring fish back.")
            said.append(f"{EXTIRPATED_MARK} {words}")
        return said


def marks_legend(incomplete: bool, gone: bool = False) -> str:
    """The key to the signs that a table has."""
    said = [
        f"{INCOMPLETE_MARK} {tr('Incomplete: a value is missing.')}" * incomplete,
        f"{EXTIRPATED_MARK} {tr('Extirpated.')}" * gone,
    ]
    return " ".join(filter(None, said))


def caution_column(incomplete: Sequence[bool] | Flags, gone: Flags | None = None) -> ResultColumn:
    """A report says in words what the window marks with a sign."""
    codes = np.asarray(incomplete, dtype=int) + (0 if gone is None else 2 * gone)
    words = ["", tr("Incomplete"), tr("Extirpated"), tr("Incomplete, extirpated")]
    meanings = (
        tr("Incomplete: a value is missing and is left out, so capacity may be lower than shown."),
        tr("Extirpated: the fish are gone, and lowering stressors does not bring them back."),
    )
    notes = [(), meanings[:1], meanings[1:], meanings]
    return ResultColumn(
        "caution",
        tr("Caution"),
        np.array(words, dtype=object)[codes],
        where=Where.REPORT,
        footnote=lambda row: notes[codes[row]],
    )


def caution_columns(cautions: Cautions) -> list[ResultColumn]:
    return [
        caution_column(cautions.incomplete, cautions.extirpated),
        ResultColumn("incomplete", "", cautions.incomplete, "number"),
        ResultColumn("extirpated", "", cautions.extirpated, "number"),
    ]


def capacity_column(
    key: str,
    title: str,
    capacity: Floats,
    cautions: Cautions,
    settings: Settings,
    decimals: int = 0,
    **more: Any,
) -> ResultColumn:
    """Beside a change it needs a decimal, or the row would seem not to subtract."""
    return ResultColumn(
        key,
        title,
        capacity,
        "capacity",
        tr("System capacity: the adults it can hold, against an undisturbed watershed"),
        text=lambda row: cautions.marked(row, format_capacity(capacity[row], settings, decimals)),
        note=lambda row: "\n".join(cautions.sentences(row)),
        legend=marks_legend(bool(cautions.incomplete.any()), bool(cautions.extirpated.any())),
        **more,
    )


def score_column(key: str, title: str, scores: Ints, **more: Any) -> ResultColumn:
    """A predicted score."""
    return ResultColumn(
        key,
        title,
        scores,
        "score",
        tr("The Fisheries Sustainability Assessment score that curves give: 0 to 5"),
        note=lambda row: tr("At the best estimate: {rank}").format(
            rank=predicted_rank(scores[row])
        ),
        **more,
    )


def predicted_columns(
    capacity: Floats, scores: Ints, cautions: Cautions, settings: Settings
) -> list[ResultColumn]:
    return [
        capacity_column("capacity", tr("Predicted capacity"), capacity, cautions, settings),
        score_column("fsa", tr("Predicted FSA score"), scores),
    ]


def change_units(settings: Settings) -> str:
    return tr("(0–5 scale)") if settings.five_point_scale else tr("(points)")


def change_column(
    key: str, changes: Floats, settings: Settings, title: str = "", meaning: str = "", **more: Any
) -> ResultColumn:
    """A difference between capacities. The title may hold `{units}`."""
    return ResultColumn(
        key,
        (title or tr("Change {units}")).replace("{units}", change_units(settings)),
        changes,
        "change",
        meaning,
        note=lambda row: format_change(changes[row], settings),
        **more,
    )


def cost_column(costs: Any, settings: Settings, **more: Any) -> ResultColumn:
    title = tr("Cost ({units})").format(units=settings.cost_units)
    return ResultColumn("cost", title, costs, "cost", **more)


def added_column(adults: Sequence[float | None] | Floats, **more: Any) -> ResultColumn:
    meaning = tr("What it adds to the long-run level, as Recovery gives it")
    return ResultColumn("adults_added", tr("More adults"), adults, "count", meaning, **more)
