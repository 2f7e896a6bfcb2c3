"""One line of the benchmark's report."""

import importlib
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    measured: float
    limit: float
    """What `measured` should not exceed. For a ratio, it comes from a baseline in the same run."""
    unit: str
    baseline: str = ""


def figures_of(group):
    return importlib.import_module(f"tests.benchmarks.{group}").figures()
