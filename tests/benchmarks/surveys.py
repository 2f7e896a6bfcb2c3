"""Importing many survey rows, and fitting many trends."""

import tempfile
from pathlib import Path

import numpy as np

from joe_desktop.analysis.learning.trends import trends
from joe_desktop.files.imports import import_surveys
from joe_desktop.model import Project
from tests.benchmarks.figure import Figure, seconds


def write_surveys(path):
    """2,000 watersheds, each with two sites in each of 25 years."""
    catches = np.random.default_rng(1).lognormal(2, 1, (2_000, 25, 2))
    rows = (f"W{w},{2000 + y},S{site},{x:.2f}" for (w, y, site), x in np.ndenumerate(catches))
    path.write_text("\n".join(["id,year,site,catch_rate", *rows]))


def figures():
    with tempfile.TemporaryDirectory() as folder:
        write_surveys(path := Path(folder) / "surveys.csv")
        importing = seconds(import_surveys, Project(), path)
        project = import_surveys(Project(), path).project
    return [
        Figure("Import 100,000 survey rows", importing, 5, "s"),
        Figure("Trends for 2,000 watersheds of 25 years", seconds(trends, project), 5, "s"),
    ]
