"""Opening, saving and exporting the 103-watershed project, and one ten times its size."""

import tempfile
from pathlib import Path

from joe_desktop.files.autosave import Autosave
from joe_desktop.files.encryption import Key
from joe_desktop.files.exports import export
from joe_desktop.files.project_file import open_project, save_project
from tests.benchmarks.figure import Figure, seconds
from tests.benchmarks.projects import athabasca, enlarged

LIMITS = {"Open": 0.5, "Save": 0.5, "Export the summary of": 3.0}
TIMES = 10


def round_trip(project, folder):
    """The export is of a project just opened, so that it reuses no earlier result."""
    path = folder / "project.joe"
    saving = min(seconds(save_project, project, path, backup=False) for _ in range(5))
    # It takes a hundredth of a second, so anything but the best time is mostly noise.
    opening = min(seconds(open_project, path) for _ in range(10))
    exporting = seconds(export, open_project(path), folder / "summary.xlsx")
    return dict(zip(LIMITS, (opening, saving, exporting), strict=True))


def locked_figures(project, folder):
    key, path = Key.new("for timing only"), folder / "locked.joe"
    saving = seconds(save_project, project, path, passphrase=key.passphrase)
    yield Figure("Save the 103-watershed project, locked", saving, 2.5, "s")
    autosave = Autosave(folder / "autosave.joe")
    autosaving = seconds(autosave.write, project, None, key)
    autosave.discard()
    yield Figure("Autosave it, locked, in the background", autosaving, 0.5, "s")


def figures() -> list[Figure]:
    project = athabasca()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The first export also loads its libraries, as it does for a user.
        first = round_trip(project, folder)
        small = round_trip(enlarged(project, 1), folder)
        large = round_trip(enlarged(project, TIMES), folder)
        locked = list(locked_figures(project, folder))
    found = []
    for work, limit in LIMITS.items():
        growth = f"{small[work]:.2f} s for 103; {large[work]:.2f} s for 1,030"
        found += [
            Figure(f"{work} the 103-watershed project", first[work], limit, "s"),
            Figure(f"{work} one ten times the size", large[work] / small[work], 12, "x", growth),
        ]
    return found + locked
