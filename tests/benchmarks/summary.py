"""The whole summary, from a cold command line: Athabasca, its map, four scenarios and a species."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from joe_desktop.files.exports import export
from joe_desktop.files.project_file import save_project
from joe_desktop.files.sources import load_source
from tests.benchmarks.figure import Figure
from tests.benchmarks.monte_carlo import numpy_time
from tests.benchmarks.projects import athabasca, enlarged
from tests.conftest import CEMPRA

PROGRAM = [sys.executable, "-c", "import sys; from joe_desktop.cli import main; sys.exit(main())"]
FOLDER = CEMPRA / "athabasca"
SPECIES = "athabasca-rainbow"


def inputs(folder):
    """The workbooks hold no abundances, and with none nothing is projected. These are made up."""
    lines = [f"{w.id},{20_000 + 500 * n},3000" for n, w in enumerate(athabasca().watersheds)]
    adults = folder / "adults.csv"
    adults.write_text("\n".join(["id,reference_adults,current_adults", *lines]), encoding="utf-8")
    return {
        "values": FOLDER / "magnitude.xlsx",
        "boundaries": FOLDER / "boundaries.gpkg",
        "scenarios": FOLDER / "scenarios.xlsx",
        "watersheds": adults,
        "species": SPECIES,
    }


def cold(folder, *arguments):
    """Seconds on the clock, and the most memory held, in MB."""
    command = [*PROGRAM, "recover", *map(str, arguments), "--out", str(folder / "summary.xlsx")]
    began = time.perf_counter()
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    assert status == 0, command
    return time.perf_counter() - began, used.ru_maxrss / 1_000


def longest_silence(project, folder):
    """Cancel acts at the next report of progress, so this is the longest that it can take."""
    heard = [time.perf_counter()]
    export(project, folder / "summary.xlsx", progress=lambda _: heard.append(time.perf_counter()))
    return max(after - before for before, after in pairwise([*heard, time.perf_counter()]))


def figures():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        given = inputs(folder)
        options = [f"--{option}={value}" for option, value in given.items()]
        small = statistics.median(
            cold(folder, FOLDER / "response.xlsx", *options)[0] for _ in range(3)
        )
        baseline = numpy_time(103 * 14 * 50_000)
        against = f"{small:.1f} s; {baseline:.2f} s for 103 x 14 x 50,000 normals"
        found = [Figure("Summary from a cold command line", small / baseline, 6, "x", against)]
        project, _ = load_source(FOLDER / "response.xlsx", **given)
        for times in (10, 97):
            large = enlarged(project, times)
            save_project(large, folder / "large.joe", backup=False)
            took, memory = cold(folder, folder / "large.joe")
            work = f"The same, {len(large.watersheds):,} watersheds"
            found += [
                Figure(work, took / small, times, "x", f"{took:.0f} s; {small:.1f} s for 103"),
                Figure(f"{work}: peak memory", memory, 1_000, "MB"),
            ]
        silence = longest_silence(enlarged(project, 10), folder)
        return [
            *found,
            Figure("The same, 1,030 watersheds: longest wait to cancel", silence, 1, "s"),
        ]
