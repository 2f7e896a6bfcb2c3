"""The result tables of the command line, as pandas frames and as CSV."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from joe_desktop.analysis.notices import Notices
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.files.exports import TableName
from joe_desktop.files.exports.text import csv_text
from joe_desktop.files.exports.totals import Totals, totals
from joe_desktop.files.sharing import Shared
from joe_desktop.model import InputError, Project
from joe_desktop.model.base import unused_name
from joe_desktop.wording.notices import notice_texts

CSV_BLOCK_ROWS = 50_000
BASIN_COLUMNS = (
    *("location_id", "watersheds", "p_lost", "occupied", "p_goal"),
    *("adults_p05", "adults_p50", "adults_p95", "goal", "at_objective", "left_out"),
)

Noticed = tuple[pd.DataFrame, Notices]


def result_frame(
    table: TableName, shared: Shared, scenario: str, progress: Progress = None
) -> pd.DataFrame:
    """`attrs["warnings"]` holds what the analysis had to say."""
    shared.require_scenario(scenario)
    project = shared.counted
    notices: Notices = ()
    if table == "run":
        frame = _run_frame(project, _totals(shared, scenario, progress))
    else:
        frame, notices = _MAKERS[table](project, scenario, progress)
    frame["items_withheld"] = shared.project.withheld
    frame.attrs["warnings"] = notice_texts(project, shared.notices(notices))
    return frame


def layer_frame(shared: Shared, scenario: str, progress: Progress) -> pd.DataFrame:
    """All that a map might be coloured by, under names that any GIS accepts."""
    project = shared.counted
    result = _totals(shared, scenario, part_of(progress, 0, 0.5))
    frame = _run_frame(shared.project, result)
    fields: dict[str, Any] = {}
    for response in result.responses:
        name = re.sub(r"\W+", "_", response.name.casefold()).strip("_")[:50]
        fields[unused_name(f"response_{name}", fields)] = response.values
    fields |= {f"category_{name}": values for name, values in result.by_category.items()}
    if project.profile:
        recovery, _ = _recover_frame(project, scenario, part_of(progress, 0.5, 1))
        # Its p_objective is the chance of arriving, where the other is that of having the capacity.
        recovery = recovery.rename(columns={"p_objective": "p_reach_objective"})
        fields |= {name: recovery[name] for name in map(str, recovery) if name not in frame}
    fields["items_withheld"] = shared.project.withheld
    return pd.concat([frame, pd.DataFrame(fields, index=frame.index)], axis=1)


def _totals(shared: Shared, scenario: str, progress: Progress) -> Totals:
    shared.require_scenario(scenario)
    drawn = simulate(shared.counted, scenario, progress) if shared.counted.settings.draws else None
    return totals(shared, scenario, drawn)


def _run_frame(project: Project, result: Totals) -> pd.DataFrame:
    columns: dict[str, Any] = {
        "location_id": pd.array([w.id for w in project.watersheds], dtype=str),
        "name": pd.array([w.name for w in project.watersheds], dtype=str),
        "scenario": result.name,
        "capacity": result.capacity,
        "fsa": pd.arrays.IntegerArray(result.fsa.astype("int64"), result.fsa < 0),
        "limiting_stressor": pd.array(result.limiting, dtype=str),
    }
    if spread := result.uncertainty:
        columns |= {name: getattr(spread, name) for name in ("mean", "sd", "p05", "p50", "p95")}
        columns |= {f"p_fsa{score}": spread.p_fsa[:, score] for score in range(6)}
        columns["p_objective"] = spread.p_objective
    columns |= {"incomplete": result.incomplete, "extirpated": result.extirpated}
    return pd.DataFrame(columns)


def _frame_of(rows: Sequence[object], columns: Sequence[str]) -> pd.DataFrame:
    cells = [[getattr(row, column) for column in columns] for row in rows]
    frame = pd.DataFrame(cells, columns=list(columns))
    # A column with nothing in it is still a column of numbers.
    return frame.astype({column: float for column in columns if frame[column].isna().all()})


def _recover_frame(project: Project, scenario: str, progress: Progress) -> Noticed:
    from joe_desktop.analysis.recovery.outlook import recover
    from joe_desktop.analysis.recovery.result import COLUMNS

    recovery = recover(project, scenario, progress)
    return _frame_of(recovery.rows, COLUMNS), recovery.notices


def _basin_frame(project: Project, scenario: str, progress: Progress) -> Noticed:
    from joe_desktop.analysis.recovery.basin import basin

    if project.profile is None:
        raise InputError("The basin's outlook needs a species. Choose one: --species NAME.")
    found = basin(project, scenario, progress)
    frame = _frame_of(found.rows, BASIN_COLUMNS)
    frame = frame.assign(
        scenario=found.recovery.scenario_name,
        years=found.recovery.years,
        movement=found.movement,
        correlation=found.correlation,
    )
    return frame, found.recovery.notices


def _plan_frame(project: Project, scenario: str, progress: Progress) -> Noticed:
    from joe_desktop.analysis.actions.plan import best_plan
    from joe_desktop.analysis.capacity.estimate import best_estimate
    from joe_desktop.analysis.capacity.status import extirpated

    plan = best_plan(project, scenario, progress)
    taken = (plan.actions_in(row) for row in range(len(project.watersheds)))
    columns = {
        "location_id": pd.array([w.id for w in project.watersheds], dtype=str),
        "name": pd.array([w.name for w in project.watersheds], dtype=str),
        "actions": pd.array([" + ".join(a.name for a in each) for each in taken], dtype=str),
        "cost": plan.cost,
        "capacity": plan.capacity,
        "change": plan.change,
        "adults_gained": plan.adults_gained,
        "meets_objective": plan.met,
        "gap": plan.gap,
        "incomplete": best_estimate(project, scenario).incomplete,
        "extirpated": extirpated(project),
    }
    return pd.DataFrame(columns), plan.warnings


def _combinations_frame(project: Project, scenario: str, progress: Progress) -> Noticed:
    from joe_desktop.analysis.actions.combinations import combinations
    from joe_desktop.analysis.capacity.estimate import best_estimate
    from joe_desktop.analysis.capacity.status import extirpated

    table = combinations(project, scenario, progress=progress)
    sets = len(table.subsets)

    def each_set(values: Any) -> Any:
        return np.repeat(np.array(values, dtype=object), sets)

    labels = np.array([table.label(index) for index in range(sets)], dtype=object)
    columns = {
        "location_id": each_set([w.id for w in project.watersheds]),
        "name": each_set([w.name for w in project.watersheds]),
        "actions": np.tile(labels, len(project.watersheds)),
        "capacity": table.capacity.T.ravel(),
        "change": table.change.T.ravel(),
        "cost": table.cost.T.ravel(),
        "incomplete": np.repeat(best_estimate(project, scenario).incomplete, sets),
        "extirpated": np.repeat(extirpated(project), sets),
    }
    return pd.DataFrame(columns), table.warnings


_MAKERS = {
    "recover": _recover_frame,
    "combinations": _combinations_frame,
    "basin": _basin_frame,
    "plan": _plan_frame,
}


def csv_blocks(frame: pd.DataFrame) -> Iterator[str]:
    """The frame as CSV text, a block of rows at a time."""
    for start in range(0, max(len(frame), 1), CSV_BLOCK_ROWS):
        block = frame.iloc[start : start + CSV_BLOCK_ROWS].copy()
        for column in block.columns:
            if not pd.api.types.is_numeric_dtype(block[column]):
                words = block[column].dropna().unique()
                block[column] = block[column].map({word: csv_text(word) for word in words})
        yield block.to_csv(index=False, header=not start, float_format=_figure, lineterminator="\n")


def _figure(value: Any) -> str:
    """Ten decimals keep a capacity on its side of every threshold, and a trace is not zero."""
    if 0 < abs(value) < 1e-6:
        return np.format_float_positional(value, precision=6, fractional=False, min_digits=6)
    text = f"{value + 0.0:.10f}"
    return text[:-4] + text[-4:].rstrip("0")


def needs_byte_order_mark(frame: pd.DataFrame) -> bool:
    """Excel misreads accents and syllabics without one; plain ASCII is simpler with none."""
    words = (
        frame[c].dropna().unique() for c in frame if not pd.api.types.is_numeric_dtype(frame[c])
    )
    return not all(word.isascii() for column in words for word in column)
