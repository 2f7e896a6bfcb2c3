"""A row a watershed: what one scenario changes, against the baseline or another scenario."""

from collections.abc import Sequence
from dataclasses import replace

from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.difference import Difference
from joe_desktop.model import BASELINE, Project
from joe_desktop.results.columns import (
    capacity_column,
    caution_columns,
    change_column,
    score_column,
    watershed_columns,
)
from joe_desktop.results.table import ResultColumn, ResultTable, SharedProject, Where
from joe_desktop.results.totals import Totals, totals
from joe_desktop.wording.recovery import RecoveryWords, verdict_label
from joe_desktop.wording.recovery.differences import difference_cell, difference_lines
from joe_desktop.wording.translation import tr


def compute(shared: SharedProject, scenario: str, progress: Progress = None) -> ResultTable:
    before, after = (totals(shared.estimate(key), key) for key in (BASELINE, scenario))
    return scenario_table(shared.project, before, after)


def scenario_table(
    project: Project,
    before: Totals,
    after: Totals,
    words: RecoveryWords | None = None,
    changes: Sequence[Difference] = (),
) -> ResultTable:
    """With `words`, it also says what `changes` in recovery."""
    settings = project.settings

    def side(key: str, found: Totals, capacity: str, score: str) -> list[ResultColumn]:
        pair = (
            capacity_column(
                f"capacity_{key}", capacity, found.capacity, found.cautions, settings, 1
            ),
            score_column(f"fsa_{key}", score, found.fsa),
        )
        return [replace(column, meaning=found.name) for column in pair]

    titles = tr("Baseline capacity"), tr("Baseline predicted FSA")
    if before.scenario != BASELINE:
        titles = tr("Capacity before"), tr("Predicted FSA before")
    columns = [
        *watershed_columns(project),
        ResultColumn("scenario", tr("Scenario"), [after.name] * len(after.fsa), where=Where.FILES),
        *side("before", before, *titles),
        *side("after", after, tr("Scenario capacity"), tr("Scenario predicted FSA")),
        change_column("change", after.capacity - before.capacity, settings),
        *caution_columns(after.cautions),
        ResultColumn(
            "limiting_stressor",
            tr("Most limiting then"),
            after.limiting,
            where=Where.WORKBOOK | Where.CSV,
        ),
        *(_recovery(words, changes) if words else ()),
    ]
    notes = [tr("Going from a capacity of 40 % to 55 % is a change of +15 points.")]
    if any(a.passages for s in project.scenarios for a in s.takes(project.actions)):
        notes.append(tr("Work at a barrier changes no capacity: its worth shows in Recovery."))
    return ResultTable(columns, settings, note=" ".join(notes))


def _recovery(words: RecoveryWords, changes: Sequence[Difference]) -> list[ResultColumn]:
    def sentence(w: int) -> str:
        return difference_lines(words, changes[w])

    verdicts = [verdict_label(change.after) for change in changes]
    return [
        ResultColumn("verdict", tr("Recovery after"), verdicts, note=sentence),
        ResultColumn(
            "recovery_change",
            tr("Against before"),
            [difference_cell(change, words.edges) for change in changes],
            note=sentence,
            rank=lambda w: changes[w].direction,
        ),
    ]
