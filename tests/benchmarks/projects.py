"""The real workshop that the benchmarks measure."""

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
