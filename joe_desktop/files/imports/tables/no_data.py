"""Numbers such as -9999, which loggers and GIS programs write where they have no value."""

import re
from collections.abc import Collection

from joe_desktop.model import Stressor

_CODE = re.compile(r"-(9{2,}(\.9+)?|9{2,}[78]|8{3,}|7{3,}|6{3,})|9{3,}(\.9+)?")
_LARGEST_INTEGERS = (-32768, -32767, 32767, 65535, -2147483648, -2147483647, 2147483647)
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
    values: Collection[float], stressor: Stressor | None
) -> tuple[set[float], set[float]]:
    """The codes that are too far off to be values, and those that only may be codes."""
    codes = {value for value in values if is_code(value)}
    others = [value for value in values if value not in codes]
    doses = [p.dose for curve in (stressor.curves if stressor else ()) for p in curve.points]
    if doses and min(doses) >= 0 and -1 in others and sorted(others)[1:2] >= [0]:
        lone = {-1.0} if stressor and "°" not in stressor.units else set()
    else:
        lone = set()
    if not codes:
        return codes, lone
    low, high = min([*doses, *others], default=0), max([*doses, *others], default=0)
    reach = _FAR * (high - low)

    def is_far(code: float) -> bool:
        if code < 0:
            return (code < low - reach or low >= 0) and bool(doses or code <= -999)
        return code >= _HUGE or (bool(doses) and code > high + reach)

    far = set(filter(is_far, codes))
    inside = {code for code in codes if doses and min(doses) <= code <= max(doses)}
    return far, lone | {code for code in codes - far - inside if code < 0 or code > high}
