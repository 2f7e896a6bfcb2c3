"""Opening, saving and exporting the 103-watershed project, and one ten times its size."""

import tempfile
import time
from pathlib import Path

import shapely
from shapely import affinity

from joe_desktop.files.exports import export
from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.files.sources import load_source
from joe_desktop.model import edits, replace
from rpa_engine import load_profile
from tests.benchmarks.figure import Figure
from tests.conftest import CEMPRA

LIMITS = {"Open": 0.5, "Save": 0.5, "Export the summary of": 3.0}
TIMES = 10
SPECIES = ("athabasca-rainbow", "westslope-cutthroat")


def enlarged(project, times):
    """Copies of every watershed, side by side on the map."""
    shapes = {
        key: shapely.from_geojson(text) for key, text in project.boundaries.geometries.items()
    }
    west, _, east, _ = shapely.total_bounds(list(shapes.values()))

    def copied(by_id):
        return {f"{copy}-{key}": value for copy in range(times) for key, value in by_id.items()}

    def stressor(old):
        parts = tuple(replace(part, doses=copied(part.doses)) for part in old.parts)
        return replace(old, doses=copied(old.doses), parts=parts)

    outlines = {
        f"{copy}-{key}": shapely.to_geojson(affinity.translate(shape, copy * (east - west)))
        for copy in range(times)
        for key, shape in shapes.items()
    }
    watersheds = copied({watershed.id: watershed for watershed in project.watersheds})
    return replace(
        project,
        watersheds=tuple(replace(watershed, id=key) for key, watershed in watersheds.items()),
        stressors=tuple(map(stressor, project.stressors)),
        boundaries=replace(project.boundaries, geometries=outlines),
    )


def with_species(project, name):
    watersheds = (replace(w, reference_adults=20_000) for w in project.watersheds)
    project = edits.put_watersheds(project, watersheds)
    return edits.use_species(project, load_profile(name))


def seconds(project, folder):
    """The export is of a project just opened, so that it reuses no earlier result."""
    start = time.perf_counter()
    save_project(project, folder / "project.joe", backup=False)
    saved = time.perf_counter()
    project = open_project(folder / "project.joe")
    opened = time.perf_counter()
    export(project, folder / "summary.xlsx")
    taken = (opened - saved, saved - start, time.perf_counter() - opened)
    return dict(zip(LIMITS, taken, strict=True))


def figures() -> list[Figure]:
    data = CEMPRA / "athabasca"
    if not data.is_dir():
        return []
    project, _ = load_source(
        data / "response.xlsx", values=data / "magnitude.xlsx", boundaries=data / "boundaries.gpkg"
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # The first export also loads its libraries, as it does for a user.
        first = seconds(project, folder)
        small = seconds(enlarged(project, 1), folder)
        large = seconds(enlarged(project, TIMES), folder)
        assessed = {name: seconds(with_species(project, name), folder) for name in SPECIES}
    found = []
    for work, limit in LIMITS.items():
        growth = f"{small[work]:.2f} s for 103; {large[work]:.2f} s for 1,030"
        found += [
            Figure(f"{work} the 103-watershed project", first[work], limit, "s"),
            Figure(f"{work} one ten times the size", large[work] / small[work], 12, "x", growth),
        ]
    work = "Export the summary of"
    return [
        *found,
        *(
            Figure(f"{work} 103 watersheds and {name}", taken[work], LIMITS[work], "s")
            for name, taken in assessed.items()
        ),
    ]
