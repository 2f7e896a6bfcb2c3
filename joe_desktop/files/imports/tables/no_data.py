"""Numbers such as -9999, which loggers and GIS programs write where they have no value."""

import re
from collections.abc import Collection

from joe_desktop.files.imports import units
from joe_desktop.model import Stressor

_CODE = re.compile(r"-(9{2,}(\.9+)?|9{2,}[78]|8{3,}|7{3,}|6{3,})|9{3,}(\.9+)?")
_LARGEST_INTEGERS = (-32768, -32767, 32767, 65535, -2147483648, -2147483647, 2147483647)
_SMALL_CODES = (-1, -9, -9.9, -9.99, -88, 99, 99.9, 99.99, 255)
_HUGE = 1e19
"""Rasters fill with 1e20, 1e30 or the largest number that they can hold."""
_FAR = 3
"""Lengths of the curve, or of the other values' range."""


def is_code(number: float) -> bool:
    if abs(number) < 99:
        return False
    return (
        abs(number) >= _HUGE
        or number in _LARGEST_INTEGERS
        or bool(_CODE.fullmatch(f"{number:.15g}"))
    )


def _small_codes(values: list[float], doses: list[float], stressor: Stressor | None) -> set[float]:
    """These are real values too often to be dropped, so one that stands alone is only doubted."""
    if not (stressor and doses and (found := {v for v in values if v in _SMALL_CODES})):
        return set()
    rest = [*doses, *(value for value in values if value not in found)]
    low, high = min(rest), max(rest)
    has_floor = low >= 0 and units.conversion(stressor.units, "°C") is None
    return {code for code in found if (code < 0 and has_floor) or code > 2 * high - low}


def codes_among(
    values: Collection[float], stressor: Stressor | None, back: units.Conversion = units.SAME
) -> tuple[set[float], set[float]]:
    """The codes that are too far off to be values, and those that only may be codes.

    `back` takes the curve into the units of the values.
    """
    codes = {value for value in values if is_code(value)}
    others = [value for value in values if value not in codes]
    curves = stressor.curves if stressor else ()
    doses = [back.value(point.dose) for curve in curves for point in curve.points]
    lone = _small_codes(others, doses, stressor)
    if not codes:
        return codes, lone
    usual = [*doses, *(value for value in others if value not in lone)]
    low, high = min(usual, default=0), max(usual, default=0)
    reach = _FAR * (high - low)

    def is_far(code: float) -> bool:
        if code < 0:
            return (code < low - reach or low >= 0) and bool(doses or code <= -999)
        return code >= _HUGE or (bool(doses) and code > high + reach)

    far = set(filter(is_far, codes))
    inside = {code for code in codes if doses and min(doses) <= code <= max(doses)}
    return far, lone | {code for code in codes - far - inside if code < 0 or code > high}
