"""The result tables of the command line, as pandas frames and as CSV."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from joe_desktop.analysis.progress import Progress, stage
from joe_desktop.files.exports import TableName
from joe_desktop.files.exports.text import csv_text
from joe_desktop.files.sharing import Shared
from joe_desktop.results.formats import TEXT_KINDS
from joe_desktop.results.registry import TABLES
from joe_desktop.results.table import ResultColumn, ResultTable
from joe_desktop.wording.notices import notice_texts

CSV_BLOCK_ROWS = 50_000
LAYER_KEYS = {("recover", "p_objective"): "p_reach_objective"}
"""That is the chance of arriving, where the other `p_objective` is that of having the capacity."""


def result_frame(
    table: TableName, shared: Shared, scenario: str, progress: Progress = None, **options: Any
) -> pd.DataFrame:
    """`attrs["warnings"]` holds what the analysis had to say."""
    shared.require_scenario(scenario)
    found = TABLES[table].compute(shared, scenario, progress, **options)
    frame = frame_of(found)
    frame["items_withheld"] = shared.project.withheld
    frame.attrs["warnings"] = notice_texts(shared.counted, shared.notices(found.notices))
    return frame


def layer_frame(shared: Shared, scenario: str, progress: Progress) -> pd.DataFrame:
    """All that a map might be coloured by. A key that several tables have is taken once."""
    shared.require_scenario(scenario)
    names = ["run", "responses", *(["recover"] if shared.counted.profile else [])]
    fields: dict[str, Any] = {}
    for step, name in enumerate(names):
        table = TABLES[name].compute(shared, scenario, stage(progress, step, len(names)))
        for column in table.for_programs():
            fields.setdefault(LAYER_KEYS.get((name, column.key), column.key), _series(column))
    return pd.DataFrame(fields).assign(items_withheld=shared.project.withheld)


def frame_of(table: ResultTable) -> pd.DataFrame:
    return pd.DataFrame({column.key: _series(column) for column in table.for_programs()})


def _series(column: ResultColumn) -> Any:
    if column.kind == "score":
        scores = np.array([-1 if each is None else each for each in column.values], dtype="int64")
        return pd.arrays.IntegerArray(scores, scores < 0)
    if isinstance(column.values, np.ndarray):
        return column.values
    series = pd.Series(column.values)
    if not series.isna().all():
        return series
    # A column with nothing in it is still a column of text, or of numbers.
    is_text = column.kind in TEXT_KINDS and series.empty
    return series.astype(str if is_text else float) if series.dtype == object else series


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
