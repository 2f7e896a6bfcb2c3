"""Marked words and numbers are planted in restricted items, and looked for in every file."""

import gc
import types

import numpy as np
import openpyxl
import pytest

import joe_desktop
from joe_desktop.files.exports import export
from joe_desktop.files.exports.results import gather
from joe_desktop.files.project_file import open_project
from joe_desktop.files.sharing import share
from joe_desktop.model import (
    Action,
    Boundaries,
    Change,
    Curve,
    Evidence,
    Group,
    Level,
    Observation,
    Point,
    Project,
    Scenario,
    Settings,
    Stressor,
    Surface,
    View,
    Watershed,
)
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.reading import doses, falling, rows_of, unpacked, words_of

LEVELS = ("open", "team", "community")
SEES = {"public": LEVELS[:1], "team": LEVELS[:2], "community": LEVELS}
DOSE = {"open": 71.1371, "team": 82.2482, "community": 93.3593}
RESPONSE = {"open": 0.913719, "team": 0.824829, "community": 0.435939}
VIEW_DOSE = {"open": 61.7131, "team": 62.8242, "community": 63.9353}
WORDS = ("holder", "notes", "about", "level", "mechanism", "source", "remark", "view", "surface",
         "carried", "pooled")  # fmt: skip
FORMATS = {
    "summary": ("out.xlsx", {}),
    "report": ("out.pdf", {"pdf": draw_pdf}),
    "run": ("out.csv", {}),
    "recover": ("out.csv", {"table": "recover"}),
    "combinations": ("out.csv", {"table": "combinations"}),
    "layer": ("out.gpkg", {}),
    "project": ("out.joe", {}),
    "pair": ("out.xlsx", {"cempra": True}),
}


def word(level, place):
    return f"zq{level[0]}{place}"


def marked_stressor(level):
    flat = RESPONSE[level]
    points = (Point(0, 1), Point(1, flat), Point(DOSE[level], flat), Point(DOSE[level], 0.2))
    return Stressor(
        level,
        f"Stressor {level}",
        Curve(points),
        category={"open": "natural", "team": "harvest", "community": "invasive"}[level],
        doses=doses(5, 6, 0),
        sharing=level,
        holder=word(level, "holder"),
        notes=word(level, "notes"),
        description=word(level, "about"),
        levels=(Level(word(level, "level"), 3),),
        observations=(Observation(DOSE[level], 4),),
        evidence=(Evidence("data", "open", notes=word(level, "carried")),),
    )


def pool(level):
    views = (
        View("First", falling()),
        View(word(level, "pooled"), falling(VIEW_DOSE[level]), level),
    )
    return Stressor(
        f"pool-{level}", f"Pool {level}", views=views, pooled=True, doses=doses(1, 2, 0)
    )


def surface(level):
    grids = [((value,),) for value in (0.99, 0, 0, 1)]
    name = word(level, "surface")
    return Surface(f"s-{level}", name, "silt", "flow", (0,), (0,), *grids, False, sharing=level)


@pytest.fixture(scope="module")
def project():
    evidence = tuple(
        Evidence("local", x, word(x, "mechanism"), word(x, "source"), "", word(x, "remark"))
        for x in LEVELS
    )
    views = tuple(View(word(x, "view"), falling(VIEW_DOSE[x]), x) for x in LEVELS)
    point = '{"type":"Point","coordinates":[%d,0]}'
    return Project(
        watersheds=tuple(Watershed(f"0{n}", f"Creek {n}") for n in (1, 2, 3)),
        stressors=(
            Stressor(
                "silt", "Silt", falling(), doses=doses(10, 20, 30), evidence=evidence, views=views
            ),
            Stressor("flow", "Flow", falling(), doses=doses(3, 4, 5)),
            *map(marked_stressor, LEVELS),
            *map(pool, LEVELS),
        ),
        groups=(Group("group", "Lowest", "minimum", ("flow", "community")),),
        surfaces=tuple(map(surface, LEVELS)),
        actions=(
            Action("a", "Restore", (Change("community", "restore"), Change("silt", "set", 0))),
            Action("b", "Worsen", (Change("team", "set", 500),)),
        ),
        scenarios=(Scenario("both", "Both", ("a", "b")),),
        boundaries=Boundaries({f"0{n}": point % n for n in (1, 2, 3)}, "EPSG:4326", True),
        settings=Settings(draws=200, default_cv=0.1),
    )


def marks(level):
    figures = (DOSE[level], VIEW_DOSE[level], RESPONSE[level], RESPONSE[level] * 100)
    # Not the last digit, which a workbook may write as ...2999.
    return [word(level, place) for place in WORDS] + [f"{x:.6g}"[:-1] for x in figures]


@pytest.mark.parametrize("audience", SEES)
@pytest.mark.parametrize("kind", FORMATS)
def test_marks_are_found_only_where_they_belong(qapp, project, tmp_path, kind, audience):
    name, options = FORMATS[kind]
    export(project, tmp_path / name, audience, **options)
    text = "".join(map(unpacked, tmp_path.iterdir()))
    for level in LEVELS:
        found = [mark for mark in marks(level) if mark in text]
        if level not in SEES[audience]:
            assert found == []
        elif kind in ("summary", "report"):
            assert found[: len(WORDS)] == marks(level)[: len(WORDS)]
        elif kind == "project":
            assert found == marks(level)[:-1]
        elif kind == "pair":
            assert {word(level, "holder"), marks(level)[-1]} <= set(found)
        elif kind == "layer":
            assert marks(level)[-2] in found
    if kind == "summary" and audience == "community":
        assert marks("community")[-2] in text


def test_a_writer_is_handed_nothing_that_is_withheld(project):
    pending, seen, found = [gather(share(project, "public"))], set(), []
    while pending:
        item = pending.pop()
        if id(item) in seen or isinstance(item, type | types.ModuleType | types.FunctionType):
            continue
        seen.add(id(item))
        if isinstance(item, str | float | np.ndarray):
            found.append(str(item.tolist() if isinstance(item, np.ndarray) else item))
        elif hasattr(item, "__struct_fields__"):
            pending += [getattr(item, field) for field in item.__struct_fields__]
        else:
            pending += [*gc.get_referents(item), *(item if isinstance(item, dict) else ())]
    text = " ".join(found)
    assert word("open", "holder") in text
    assert [mark for mark in marks("team") + marks("community") if mark in text] == []


def test_withheld_curves_count_in_the_totals_and_are_not_named(project):
    whole, public = (joe_desktop.run(project, audience=each) for each in ("community", "public"))
    assert public[["capacity", "mean", "p05"]].equals(whole[["capacity", "mean", "p05"]])
    assert list(whole["limiting_stressor"]) == ["Stressor community", "Stressor community", "Silt"]
    assert list(public["limiting_stressor"]) == ["(withheld)", "(withheld)", "Silt"]
    # At each of two levels: evidence, view and surface; a curve and its evidence; a pool of two.
    assert set(public["items_withheld"]) == {2 * (3 + 2 + 3)}


def test_nothing_derived_from_a_withheld_curve_is_in_the_summary(project, tmp_path):
    export(project, tmp_path / "out.xlsx", "team")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    titles = " | ".join(map(str, rows_of(book["Stressor responses"])[0]))
    assert "Stressor team" in titles and "Together: harvest" in titles
    for hint in ("community", "Lowest", "Together: invasive", "Together: habitat"):
        assert hint not in titles
    assert "Stressor team" in words_of(book["Sensitivity"])
    assert "community" not in words_of(book["Sensitivity"])
    assert "The curve for Stressor team has two different points" in words_of(book["About"])
    assert "Stressor community" not in words_of(book["About"]) + words_of(book["Summary"])
    assert "8 items are withheld" in words_of(book["Summary"])


def test_a_copy_of_the_project_drops_the_curves_and_leaves_no_fuller_backup(project, tmp_path):
    path = tmp_path / "copy.joe"
    (note,) = export(project, path, "public").notes
    assert "16 items" in note and "totals will differ" in note
    assert list(tmp_path.iterdir()) == [path]
    copy = open_project(path)
    assert copy.withheld == 16
    assert copy.stressor("team").curve is None
    assert copy.stressor("team").doses == project.stressor("team").doses
