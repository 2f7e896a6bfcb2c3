"""The real workshop that the benchmarks measure."""

from joe_desktop.files.imports import load_workbooks
from tests.conftest import CEMPRA


def athabasca():
    folder = CEMPRA / "athabasca"
    workbooks = folder / "response.xlsx", folder / "magnitude.xlsx"
    return load_workbooks(*workbooks, boundaries=folder / "boundaries.gpkg").project
