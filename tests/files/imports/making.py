"""Small files to import."""

import json
import zipfile

import openpyxl
import pytest

from joe_desktop.model import Curve, InputError, Point, Project, Stressor, Watershed

MAIN = ["Stressors", "Stressor_cat", "Interaction", "Linked", "Stress_Scale", "Function",
        "Life_stages", "Parameters", "Units", "Model"]  # fmt: skip
MAGNITUDE = ["HUC_ID", "NAME", "Stressor", "Stressor_cat", "Mean", "SD", "Distribution",
             "Low_Limit", "Up_Limit", "Comments"]  # fmt: skip
CURVE = ["Dose", "Mean System Capacity (%)", "SD", "low.limit", "up.limit"]
FALLING = [CURVE, [0, 100, 0, 0, 100], [10, 20, 5, 10, 90]]


def workbook(path, formats=None, **sheets):
    """`formats` are for the last sheet, by cell."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    book.save(path)
    return path


def main_row(name, **given):
    usual = [name, name, "NA", "NA", "linear", "continuous", "adult", None, None, "All"]
    return list((dict(zip(MAIN, usual, strict=True)) | given).values())


def response(path, curve=FALLING, formats=None, **given):
    """A workbook with the one stressor Silt."""
    titles = MAIN + [title for title in given if title not in MAIN]
    return workbook(path, formats, Main=[titles, main_row("Silt", **given)], Silt=curve)


def text_file(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    return path


def rewritten(path, member, change):
    """The same zip file with one member's bytes changed."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[member] = change(parts.get(member, b""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def square(x, y=50, side=1):
    ring = [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]]
    return {"type": "Polygon", "coordinates": [ring]}


def geojson(path, *features, **extra):
    listed = [{"type": "Feature", "properties": p, "geometry": g} for p, g in features]
    return text_file(path, json.dumps({"type": "FeatureCollection", "features": listed, **extra}))


def drawn(name, top=10.0, **fields):
    return Stressor(name.lower(), name, Curve((Point(0, 1), Point(top, 0))), **fields)


def project_of(*stressors, ids=()):
    return Project(stressors=stressors, watersheds=tuple(map(Watershed, ids)))


def named(project, name):
    return next(stressor for stressor in project.stressors if stressor.name == name)


def means(project):
    """Every value, by stressor or `stressor: part`, then by watershed."""
    return {
        s.name if source is s else f"{s.name}: {source.name}": {
            watershed: dose.mean for watershed, dose in source.doses.items()
        }
        for s in project.stressors
        for source in s.sources
    }


def refusal(function, *arguments, **keywords):
    with pytest.raises(InputError) as caught:
        function(*arguments, **keywords)
    return str(caught.value)


def library(folder):
    """Three made-up curves and their catalogue: a share, a density and one with a slip."""
    points = (
        "article_id,curve_id,stressor_label,stressor_x,units_x,response_label,response_y,units_y\n"
        "1,c1,Silt (%),0,%,Survival,100,%\n1,c1,Silt (%),10,%,Survival,20,%\n"
        "2,c1,Depth,0,m,Density,1,fish/m2\n2,c1,Depth,2,m,Density,4,fish/m2\n"
        "3,c1,Wood,0,pieces,Survival,many,%\n"
    )
    catalogue = (
        "article_id,title,stressor_name,species_common_name,citations\n"
        '1,Silt and eggs,Silt,"{""Bull Trout"",""Coho Salmon""}",'
        '"[{""text"":""A made-up study (2001).""}]"\n'
        "2,Depth and parr,Depth,{Pink Salmon},Another (2002).\n"
    )
    return text_file(folder / "points.csv", points), text_file(folder / "about.csv", catalogue)
