"""The real workshop that the benchmarks measure."""

import shapely
from shapely import affinity

from joe_desktop.files.imports import load_workbooks
from joe_desktop.model import edits, replace
from rpa_engine import load_profile
from tests.conftest import CEMPRA


def athabasca():
    folder = CEMPRA / "athabasca"
    workbooks = folder / "response.xlsx", folder / "magnitude.xlsx"
    return load_workbooks(*workbooks, boundaries=folder / "boundaries.gpkg").project


def with_species(project, name="westslope-cutthroat"):
    watersheds = (replace(w, reference_adults=20_000) for w in project.watersheds)
    return edits.use_species(edits.put_watersheds(project, watersheds), load_profile(name))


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
