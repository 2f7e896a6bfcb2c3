"""The whole summary of Athabasca, with its map, four scenarios and each species in turn."""

import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from joe_desktop.files.exports import export, prepare
from joe_desktop.files.project_file import save_project
from joe_desktop.files.sources import load_source
from joe_desktop.model import replace
from joe_desktop.model.edits import use_species
from joe_desktop.ui.app import application
from joe_desktop.ui.report import draw_pdf
from rpa_engine import load_profile, species_names
from tests.benchmarks.figure import Figure, seconds
from tests.benchmarks.monte_carlo import numpy_time
from tests.benchmarks.projects import athabasca, enlarged
from tests.conftest import CEMPRA

PROGRAM = [sys.executable, "-c", "import sys; from joe_desktop.cli import main; sys.exit(main())"]
FOLDER = CEMPRA / "athabasca"
SPECIES = "athabasca-rainbow"
FORMATS = {".xlsx": "workbook", ".pdf": "PDF"}
NORMALS = 103 * 14 * 50_000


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


def cold(out, *arguments):
    """Seconds on the clock and of the processor, and the MB that its processes held together."""
    command = [*PROGRAM, "recover", *map(str, arguments), "--out", str(out)]
    began, peaks = time.perf_counter(), {}
    process = subprocess.Popen(command, stderr=subprocess.DEVNULL, env=as_installed(out.parent))
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        peaks |= peak_megabytes(process.pid)
        time.sleep(0.02)
    took, (_, process.returncode, used) = time.perf_counter() - began, ended
    assert process.returncode == 0, command
    return took, used.ru_utime + used.ru_stime, max(sum(peaks.values()), used.ru_maxrss / 1_000)


def peak_megabytes(parent):
    """Of a process and its children, by id, as far as Linux can still say."""
    found = {}
    with suppress(OSError):
        children = Path(f"/proc/{parent}/task/{parent}/children").read_text("ascii").split()
        for each in (str(parent), *children):
            if peak := re.search(
                r"VmHWM:\s*(\d+)", Path(f"/proc/{each}/status").read_text("ascii")
            ):
                found[each] = int(peak[1]) / 1_000
    return found


def as_installed(folder):
    """An installed copy has its modules compiled, so the first run is allowed to keep them."""
    kept = {key: value for key, value in os.environ.items() if key != "PYTHONDONTWRITEBYTECODE"}
    return kept | {"PYTHONPYCACHEPREFIX": str(folder / "compiled")}


def cold_figures(folder, given):
    def run(species, suffix):
        options = (f"--{key}={value}" for key, value in (given | {"species": species}).items())
        return cold(folder / f"summary{suffix}", FOLDER / "response.xlsx", *options)

    for suffix in FORMATS:
        run(SPECIES, suffix)
    for species in species_names():
        baseline = numpy_time(NORMALS // 4) * 4
        for suffix, name in FORMATS.items():
            took, processor, _ = run(species, suffix)
            beside = (
                f"{took:.1f} s, {processor:.1f} s of processor; {baseline:.2f} s for the normals"
            )
            work = f"Summary from a cold command line, {species}, {name}"
            yield Figure(work, took / baseline, 5, "x", beside)


def window_figures(folder, given):
    """With what the export dialog works out while it is open."""
    application()
    project, _ = load_source(FOLDER / "response.xlsx", **given)
    for species in species_names():
        project = use_species(project, load_profile(species))
        began = time.perf_counter()
        ahead = prepare(project, "team")
        preparing = time.perf_counter() - began
        for suffix, name in FORMATS.items():
            took = seconds(export, project, folder / f"summary{suffix}", pdf=draw_pdf, ahead=ahead)
            work = f"Export from the window, results up to date, {species}, {name}"
            yield Figure(work, took, 2, "s", f"{preparing:.1f} s to bring them up to date")


def longest_silence(project, folder):
    """Cancel acts at the next report of progress, so this is the longest that it can take."""
    heard = [time.perf_counter()]
    export(project, folder / "summary.xlsx", progress=lambda _: heard.append(time.perf_counter()))
    return max(after - before for before, after in pairwise([*heard, time.perf_counter()]))


def large_figures(folder, given, copies):
    """The real set many times over, beside the real set."""
    project, _ = load_source(FOLDER / "response.xlsx", **given)

    def run(times):
        save_project(enlarged(project, times), folder / "large.joe", backup=False)
        return cold(folder / "summary.xlsx", folder / "large.joe")

    small = min(run(1)[0] for _ in range(2))
    took, _, memory = run(copies)
    work = f"Summary of {len(project.watersheds) * copies:,} watersheds"
    yield Figure(work, took / small, copies, "x", f"{took:.0f} s; {small:.1f} s for 103")
    yield Figure(f"{work}: peak memory of both processes", memory, 1_000, "MB")


def figures():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        given = inputs(folder)
        found = [*cold_figures(folder, given), *large_figures(folder, given, 97)]
        found += window_figures(folder, given)
        project, _ = load_source(FOLDER / "response.xlsx", **given)
        silence = longest_silence(enlarged(replace(project, scenarios=()), 10), folder)
    return [*found, Figure("Summary of 1,030 watersheds: longest wait to cancel", silence, 1, "s")]
