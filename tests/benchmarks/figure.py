"""One line of the benchmark's report."""

import importlib
import time
from typing import NamedTuple


class Figure(NamedTuple):
    work: str
    measured: float
    limit: float
    """What `measured` should not exceed. For a ratio, it comes from a baseline in the same run."""
    unit: str
    baseline: str = ""


def seconds(work, *arguments, **options):
    began = time.perf_counter()
    work(*arguments, **options)
    return time.perf_counter() - began


def figures_of(group):
    return importlib.import_module(f"tests.benchmarks.{group}").figures()
