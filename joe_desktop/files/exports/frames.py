"""The result tables of the command line, as pandas frames and as CSV."""

import re
from collections.abc import Iterator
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
from joe_desktop.model import Project
from joe_desktop.model.base import unused_name
from joe_desktop.results.formats import TEXT_KINDS
from joe_desktop.results.registry import TABLES
from joe_desktop.results.table import ResultColumn, ResultTable
from joe_desktop.wording.notices import notice_texts

CSV_BLOCK_ROWS = 50_000

Noticed = tuple[pd.DataFrame, Notices]


def result_frame(
    table: TableName, shared: Shared, scenario: str, progress: Progress = None, **options: Any
) -> pd.DataFrame:
    """`attrs["warnings"]` holds what the analysis had to say."""
    shared.require_scenario(scenario)
    project = shared.counted
    notices: Notices = ()
    if table == "run":
        frame = _run_frame(project, _totals(shared, scenario, progress))
    elif table == "combinations":
        frame, notices = _combinations_frame(project, scenario, progress)
    else:
        found = TABLES[table].compute(shared, scenario, progress, **options)
        frame, notices = frame_of(found), found.notices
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
        recovery = frame_of(TABLES["recover"].compute(shared, scenario, part_of(progress, 0.5, 1)))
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


def frame_of(table: ResultTable) -> pd.DataFrame:
    return pd.DataFrame({column.key: _series(column) for column in table.for_programs()})


def _series(column: ResultColumn) -> Any:
    if column.kind == "score":
        scores = np.array([-1 if each is None else each for each in column.values], dtype="int64")
        return pd.arrays.IntegerArray(scores, scores < 0)
    series = pd.Series(column.values)
    if not series.isna().all():
        return series
    # A column with nothing in it is still a column of text, or of numbers.
    is_text = column.kind in TEXT_KINDS and series.empty
    return series.astype(str if is_text else float) if series.dtype == object else series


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
