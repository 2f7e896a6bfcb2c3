"""Results on standard output, progress on standard error."""

import dataclasses
import io
import json
import math
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import msgspec
import numpy as np

from rpa_engine.arguments import Progress
from rpa_engine.streams import emit
from rpa_engine.table import Table

_PIPE_WIDTH = 132


def print_tables(tables: Iterable[Table], heading: str = "") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as Grid

    # Text for a file or a pipe is gathered first, so that `emit` deals with whatever goes wrong.
    page = None if sys.stdout.isatty() else io.StringIO()
    console = Console(file=page, markup=False, emoji=False, highlight=False)
    if not console.is_terminal:
        console.width = _PIPE_WIDTH
    if heading:
        console.print(heading, style="bold underline", end="\n\n")
    for table in tables:
        grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, padding=0)
        grid.show_lines = len(table.columns) == 1  # a blank line parts whole sentences
        widths = _widths(table, console.width)
        for name, spec, width in zip(table.columns, table.formats, widths, strict=True):
            grid.add_column(name, justify="right" if spec else "left", width=width + 1)
        for row in table.text_rows():
            grid.add_row(*row)
        console.print(table.title, style="bold")
        if sum(widths) + 2 * len(widths) - 1 <= console.width:
            console.print(grid)
        else:  # the lines run on, so that no number is cut short
            bare = dataclasses.replace(table, title="", note="")
            console.print(str(bare).lstrip("\n"), soft_wrap=True)
        if table.note:
            console.print(table.note, style="dim", width=min(console.width, 100))
        console.print()
    if page:
        emit([page.getvalue()])


def _widths(table: Table, room: int) -> list[int]:
    """Column widths that fit the room if they can, by wrapping the widest but never a word."""
    columns = list(zip(table.columns, *table.text_rows(), strict=True))
    widths = [max(map(len, cells)) for cells in columns]
    least = [max(map(len, " ".join(cells).split()), default=0) for cells in columns]
    while sum(widths) + 2 * len(widths) > room and widths != least:
        widths[max(range(len(widths)), key=lambda i: widths[i] - least[i])] -= 1
    return widths


def print_json(result: dict[str, Any]) -> None:
    emit([json.dumps(_plain(result), indent=2, allow_nan=False), "\n"])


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
