"""How figures are shown, so that rounding never changes what they say."""

import math

from joe_desktop.analysis.recovery.verdict import AT_RISK
from joe_desktop.files.exports.report.blocks import Column, Value
from joe_desktop.model import Settings
from joe_desktop.results.formats import format_value
from joe_desktop.wording.capacity import safe_decimals
from joe_desktop.wording.recovery import format_odds, odds_edges


def ticks(low: float, high: float, least_step: float = 0) -> list[float]:
    """About five round figures that take in both ends."""
    span = high - low
    if span <= max(abs(low), abs(high), 1e-100) * 1e-9:
        span = abs(high) if abs(high) > 1e-100 else 1
    power = 10.0 ** math.floor(math.log10(span / 5))
    step = max(next(power * n for n in (1, 2, 5, 10) if span / (power * n) <= 6), least_step)
    first = math.floor(low / step + 1e-9)
    return [n * step for n in range(first, max(math.ceil(high / step - 1e-9), first + 1) + 1)]


def shown(value: Value, column: Column, settings: Settings) -> str:
    """A cell as text."""
    if column.kind == "count":
        return format_value(value, "count", settings, column.spec).replace("-", "−")
    if column.kind != "points":
        return format_value(value, column.kind, settings, column.spec, decimals=1)
    if column.spec or value is None or isinstance(value, str):
        return format_value(value, "number", settings, column.spec)
    return f"{value:+.1f}".replace("-", "−") if abs(value) >= 0.05 else "0.0"


def number_format(value: float, column: Column, settings: Settings) -> str:
    """The same for a workbook, whose cell keeps the whole number."""
    if column.spec.endswith(("f", "%")):
        return _from_spec(column.spec)
    if column.kind in ("capacity", "response"):
        if 0 < value < 1e-4 <= settings.thresholds[0]:
            return '[<0.0001]"<0.01%";0.0%'
        return f"0.{'0' * _decimals(value, settings)}%"
    if column.kind in ("odds", "risk"):
        edged = format_odds(value, odds_edges(settings) if column.kind == "odds" else [AT_RISK])
        if edged != format_odds(value):
            # A spreadsheet would round it up to the edge at which the verdict changes.
            return f'[<{math.ceil(value * 100) / 100}]"{edged.replace(" ", "")}";0%'
        if column.kind == "odds" or value < 1:
            return '[<0.01]"under 1%";[>0.99]"over 99%";0%'
    if column.kind in ("chance", "risk"):
        if 0 < value < 0.01:
            return '[<0.01]"under 1%";0%'
        return '[>0.99]"over 99%";0%' if 0.99 < value < 1 else "0%"
    if column.kind == "points":
        return '+0.0;"−"0.0;0.0' if abs(value) >= 0.05 else "0.0;0.0"
    if column.kind == "years":
        return '[=0]"there now";[=1]"1 year";#,##0" years"'
    if column.kind in ("count", "score") or abs(value) >= 1_000 or value == round(value):
        return "#,##0"
    return "0.0###" if abs(value) >= 0.01 else "0.0##E+00" if abs(value) < 1e-5 else "0.0######"


def _decimals(value: float, settings: Settings) -> int:
    # Most figures are far from any threshold, and a province has millions of them.
    if value > 0.001 and all(abs(value - edge) > 0.001 for edge in settings.thresholds):
        return 1
    return 1 if value in (0, 1) else safe_decimals(value, settings, 1)


def _from_spec(spec: str) -> str:
    digits = int(spec.partition(".")[2][:-1] or 0)
    decimals = f".{'0' * digits}" if digits else ""
    return f"{'#,##0' if ',' in spec else '0'}{decimals}{'%' if spec[-1] == '%' else ''}"
