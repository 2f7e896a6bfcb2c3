"""For each older format, what turns its `project.json` into that of the next."""

from collections.abc import Callable
from typing import Any


def _to_format_2(fields: Any) -> Any:
    # Format 1 aimed at the computed MVP unless it said otherwise.
    fields.setdefault("settings", {}).setdefault("recovery", {}).setdefault("published_mvp", False)
    return fields


MIGRATIONS: dict[int, Callable[[Any], Any]] = {1: _to_format_2}
