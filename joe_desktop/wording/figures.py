"""One formatter for each kind of figure, in the window and in every file."""

import math


def percent(share: float, decimals: int = 0) -> str:
    """`13 %` for 0.125: halves round up, as they do in the workbook's cells."""
    return f"{share * 100 + 1e-9:.{decimals}f} %"


def whole(count: float) -> int:
    """Halves round up, as they do in the workbook's cells."""
    return math.floor(count + 0.5 + 1e-9)


def number(value: float, digits: int = 4) -> str:
    """To this many significant figures, and with no exponent at everyday sizes."""
    if 10 ** (digits - 1) <= abs(value) < 1e15:
        return f"{value:,.0f}"
    return f"{value + 0.0:.{digits}g}"


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


def format_chance(chance: float) -> str:
    """`34 %`. Only the certain shows as 100 %, and only the impossible as 0 %."""
    if math.isnan(chance):
        return "–"
    if 0 < chance < 0.01:
        return "under 1 %"
    return "over 99 %" if 0.99 < chance < 1 else percent(chance)


def format_cost(cost: float | None, units: str) -> str:
    if cost is None or math.isnan(cost):
        return "–"
    figure = f"{cost:,.0f}" if cost == round(cost) or cost >= 1_000 else f"{cost:,.2f}"
    return f"{units}{figure}" if units in ("$", "£", "€") else f"{figure} {units}".strip()
