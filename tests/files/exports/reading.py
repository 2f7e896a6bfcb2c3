"""Small projects to export, and ways to read back what was written."""

import shutil
import sqlite3
import subprocess
import zipfile
from contextlib import closing

import pytest
from pypdf import PdfReader

from joe_desktop.model import Curve, Dose, Point, Project, Settings, Stressor, Watershed, replace


def falling(end=100.0):
    """100 % at no dose, and nothing at `end`."""
    return Curve((Point(0, 1), Point(end, 0)))


def doses(*values):
    return {f"0{n}": Dose(value) for n, value in enumerate(values, 1) if value is not None}


def small(*silt, draws=0, **fields):
    """A watershed for each dose of silt, whose capacity is 100 less that dose, in percent."""
    return Project(
        watersheds=tuple(Watershed(f"0{n}", f"Creek {n}") for n in range(1, len(silt) + 1)),
        stressors=(Stressor("silt", "Silt", falling(), doses=doses(*silt)),),
        settings=Settings(draws=draws),
        **fields,
    )


def without_species(project):
    """A made-up profile need not describe a fish that could live."""
    return replace(project, profiles=(), species="")


def rows_of(sheet, first="ID"):
    """The table whose header starts with `first`: a dictionary of cells for each row."""
    lines = iter(sheet.iter_rows())
    titles = [cell.value for cell in next(line for line in lines if line[0].value == first)]
    found = []
    for line in lines:
        if all(cell.value is None for cell in line[1:]):
            break
        found.append(dict(zip(titles, line, strict=True)))
    return found


def words_of(sheet):
    return "\n".join(
        str(v) for row in sheet.iter_rows(values_only=True) for v in row if v is not None
    )


def pdf_text(path):
    if not shutil.which("pdftotext"):
        pytest.skip("reading a PDF back needs pdftotext, from poppler")
    command = ["pdftotext", "-raw", "-enc", "UTF-8", str(path), "-"]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


def pdf_notes(path):
    """Its alternative text, which is stored encoded."""
    notes = (note.get_object() for page in PdfReader(path).pages for note in page.annotations or ())
    return "\n".join(note.get("/Contents", "") for note in notes)


def unpacked(path):
    """Everything in a file, properties included, as text."""
    data = path.read_bytes()
    text = data.decode("utf-8", "ignore") + data.replace(b"\0", b"").decode("latin-1")
    if path.suffix == ".pdf":
        return text + pdf_text(path) + pdf_notes(path)
    if path.suffix == ".gpkg":
        with closing(sqlite3.connect(path)) as database:
            return text + "".join(str(row) for row in database.execute("SELECT * FROM results"))
    if zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            parts = (name for name in archive.namelist() if not name.endswith(".png"))
            return "".join(name + archive.read(name).decode("utf-8") for name in parts)
    return text
