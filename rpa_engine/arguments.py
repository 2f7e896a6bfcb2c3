"""Types and argument checks that the analyses share."""

from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]
Number = Any  # a float, or an array of floats that broadcasts with its neighbours
Progress = Callable[[float], object] | None

MOST_REPLICATES = 1_000_000
MOST_YEARS = 1_000


def require(name: str, value: float, low: float, high: float, *, strict: bool = False) -> None:
    """Refuse a value outside ``low`` to ``high`` (or on them, if ``strict``), and NaN."""
    if not (low < value < high if strict else low <= value <= high):
        limits = "above {} and below {}" if strict else "from {} to {}"
        raise ValueError(f"{name} must be {limits.format(f'{low:,}', f'{high:,}')}, not {value}")


def report(progress: Progress, fraction: float) -> None:
    if progress is not None:
        progress(fraction)


def part(progress: Progress, start: float, end: float) -> Progress:
    """The callback for a task that fills ``start`` to ``end`` of a longer one."""
    return lambda fraction: report(progress, start + (end - start) * fraction)
