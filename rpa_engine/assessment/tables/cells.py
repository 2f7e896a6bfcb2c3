"""Formats and roundings that the tables share."""

import math
from collections.abc import Iterable

from rpa_engine.species.habitat import HabitatNeed
from rpa_engine.table import Cell, significant

WHOLE, PERCENT, RATE = ",.0f", ".0%", ".3f"


def finite(value: float, otherwise: str) -> Cell:
    return value if math.isfinite(value) else otherwise


def simulated(value: float) -> Cell:
    """A count from a simulation, to two digits."""
    return finite(significant(value), "unbounded")


def harm_decimals(advised: Iterable[float]) -> int:
    """Whole percentages, unless some limit is so small that they would blur it."""
    return int(any(0 < share < 0.05 for share in advised))


def rounded_down(share: float, decimals: int) -> float:
    """A limit must not grow by being rounded."""
    return math.floor(share * 10 ** (2 + decimals) + 1e-6) / 10 ** (2 + decimals)


def whole_fish(number: float) -> float:
    """A limit in fish, rounded down to two digits."""
    step = 10 ** max(0, math.floor(math.log10(max(number, 1))) - 1)
    return math.floor(number / step + 1e-9) * step


def habitat_column(needs: Iterable[HabitatNeed | None]) -> tuple[str, str]:
    """The unit of some habitats, and a format that shows the least of them."""
    known = [need for need in needs if need and need.amount > 0]
    least = min((need.amount for need in known), default=1.0)
    decimals = 0 if least >= 30 else 1 if least >= 1 else 3
    return "km of stream" if known and known[0].unit == "km" else "ha", f",.{decimals}f"


def trend(growth_rate: float) -> str:
    """A growth rate in words."""
    if abs(growth_rate - 1) < 5e-4:
        return "no change from year to year"
    way = "more" if growth_rate > 1 else "fewer"
    return f"{round(abs(growth_rate - 1) * 100, 1):g} % {way} fish each year"
