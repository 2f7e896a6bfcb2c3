"""Numbers such as -9999, which loggers and GIS programs write where they have no value.

-999, -9999 and 9999 are no value where they are far off the curve. -99 and 999 could be real, so
they are kept with a warning, unless the units rule them out, as with -99 mg/L.
"""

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


def codes_among(
    values: Collection[float], stressor: Stressor | None, back: units.Conversion = units.SAME
) -> tuple[set[float], set[float]]:
    """The codes that cannot be values, and those that could be, which are kept and questioned.

    `back` takes the curve into the units of the values.
    """
    curves = stressor.curves if stressor else ()
    doses = [back.value(point.dose) for curve in curves for point in curve.points]
    codes = {value for value in values if is_code(value) or (doses and value in _SMALL_CODES)}
    usual = [*doses, *(value for value in values if value not in codes)]
    low, high = min(usual, default=0), max(usual, default=0)
    reach = _FAR * (high - low)
    unit = units.unit_of(stressor.units) if stressor else None
    quantity = unit.quantity if unit else ""

    def is_impossible(code: float) -> bool:
        if code <= -999:
            return low >= 0 or code < low - reach
        if code < 0:
            # A percentage may be a change, and a number with no units may be anything.
            return bool(doses) and low >= 0 and quantity not in ("", "share")
        is_far = bool(doses) and code > high + reach
        return code >= _HUGE or (is_far and (code >= 9999 or quantity == "temperature"))

    def is_odd(code: float) -> bool:
        if code in _SMALL_CODES:
            return (code < 0 <= low and quantity != "temperature") or code > 2 * high - low
        return code > high or (code < 0 and code < min(doses, default=0))

    impossible = {code for code in codes if is_code(code) and is_impossible(code)}
    return impossible, set(filter(is_odd, codes - impossible))
