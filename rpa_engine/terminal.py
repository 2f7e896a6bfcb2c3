"""Results on standard output, progress on standard error."""

import dataclasses
import json
import math
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import msgspec
import numpy as np

from rpa_engine.arguments import Progress
from rpa_engine.table import Table

_PIPE_WIDTH = 132


def print_tables(tables: Iterable[Table], heading: str = "") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as Grid

    console = Console(markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = _PIPE_WIDTH
    if heading:
        console.print(heading, style="bold underline", end="\n\n")
    for table in tables:
        rows = table.text_rows()
        grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for index, (name, spec) in enumerate(zip(table.columns, table.formats, strict=True)):
            grid.add_column(name, justify="right" if spec else "left", overflow="fold")
            words = [word for row in [table.columns, *rows] for word in row[index].split()]
            grid.columns[-1].min_width = max(map(len, words), default=1)
        for row in rows:
            grid.add_row(*row)
        console.print(table.title, style="bold")
        # On a narrow screen the lines run on: a number is never cut short or split.
        needed = sum((column.min_width or 0) + 2 for column in grid.columns)
        if needed > console.width:
            console.print(
                str(dataclasses.replace(table, title="", note="")).lstrip("\n"), soft_wrap=True
            )
        else:
            console.print(grid, crop=False)
        if table.note:
            console.print(table.note, style="dim", width=min(console.width, 100))
        console.print()


def print_json(result: dict[str, Any]) -> None:
    print(json.dumps(_plain(result), indent=2, allow_nan=False))


def _plain(value: Any) -> Any:
    """Values that strict JSON can hold. Infinity becomes null."""
    if isinstance(value, msgspec.Struct):
        return msgspec.to_builtins(value)
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    elif dataclasses.is_dataclass(value):
        value = vars(value)
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


@contextmanager
def progress_bar(task: str) -> Iterator[Progress]:
    """A bar that clears itself, if someone is watching."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bars

    with Bars(console=Console(stderr=True), transient=True) as bars:
        bar = bars.add_task(task, total=1.0)
        yield lambda fraction: bars.update(bar, completed=fraction)
