"""Print each figure beside its limit and baseline: `python -m tests.benchmarks [GROUP...]`."""

import os
import platform
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from tests.benchmarks.figure import figures_of
from tests.conftest import CEMPRA

GROUPS = (
    "monte_carlo",
    "actions",
    "recovery",
    "surveys",
    "learning",
    "workshops",
    "files",
    "summary",
    "window",
)
"""Run when none is named. `river` takes minutes, and is run only by name."""


def shown(value, unit):
    return f"{float(f'{value:.3g}'):,g} {unit}"


def main(groups):
    if not CEMPRA.is_dir():
        sys.exit("The benchmarks need the Athabasca workbooks in ../shared/data/cempra.")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Work | Measured | Limit | Baseline |\n| --- | --- | --- | --- |")
    for group in groups:
        # A process for each group, so that none profits from another's caches.
        with (
            tempfile.TemporaryDirectory() as home,
            ProcessPoolExecutor(1, get_context("spawn")) as process,
        ):
            os.environ["JOE_DESKTOP_HOME"] = home
            for work, measured, limit, unit, baseline in process.submit(figures_of, group).result():
                verdict = "" if measured <= limit else " **missed**"
                cells = work, shown(measured, unit) + verdict, shown(limit, unit), baseline
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or GROUPS)
