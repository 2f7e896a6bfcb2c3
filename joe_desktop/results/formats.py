"""The kinds of value that a column can hold, and how each one reads."""

import math
from typing import Any, Literal

from joe_desktop.model import Settings
from joe_desktop.wording.capacity import format_capacity, short_change
from joe_desktop.wording.figures import format_chance, format_cost, number, whole
from joe_desktop.wording.recovery import (
    format_adults,
    format_odds,
    format_risk,
    format_years,
    odds_edges,
)
from joe_desktop.wording.translation import tr

Kind = Literal[
    "id", "text", "words",
    "capacity", "response", "chance", "odds", "risk", "change",
    "score", "years", "count", "adults", "cost", "number",
]  # fmt: skip
"""`words` is text that may run to several lines. `capacity` to `change` are proportions.

`odds` is a share of projections, which promises neither 0 nor 100 %. `change` is a difference
between capacities, and reads in percentage points. A `score` is an FSA score, or -1 for none.
"""

TEXT_KINDS = ("id", "text", "words")
Value = str | float | None


def or_none(value: Any, kind: Kind) -> Value:
    """NaN, empty text and "no score" all become None: a blank."""
    return None if value != value or value == (-1 if kind == "score" else "") else value


def format_value(
    value: Value, kind: Kind, settings: Settings, spec: str = "", decimals: int = 0
) -> str:
    """`spec` is a Python format that overrides the kind's. `decimals` is for capacities."""
    if value is None or isinstance(value, str):
        return value or ""
    if spec:
        return format(value * 100 if kind == "change" else value, spec).replace("%", " %")
    match kind:
        case "capacity" | "response":
            return format_capacity(value, settings, decimals)
        case "change":
            return short_change(value, settings)
        case "chance":
            return format_chance(value)
        case "odds":
            return format_odds(value, odds_edges(settings))
        case "risk":
            return format_risk(value)
        case "years":
            return format_years(value) if value else tr("there now")
        case "adults":
            return format_adults(value)
        case "cost":
            return format_cost(value, settings.cost_units) if math.isfinite(value) else ""
        case "number":
            return number(value)
    return f"{whole(value):,}"
