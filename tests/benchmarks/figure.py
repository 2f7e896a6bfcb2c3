"""One line of the benchmark's report."""

from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    measured: float
    limit: float
    """What `measured` should not exceed. For a ratio, it comes from a baseline in the same run."""
    unit: str
    baseline: str = ""
