import csv
from collections import defaultdict

import pytest

from joe_desktop.analysis.curves.reading import mean_response
from joe_desktop.files.imports import Choices, import_file
from joe_desktop.files.imports.library.adopting import CurveChoices, adopted, fit, highest
from joe_desktop.files.imports.library.reading import read_library
from joe_desktop.files.sources import load_source
from joe_desktop.model import Curve, Point, Project, Stressor
from tests.files.imports.making import library, refusal, text_file

TITLES = (
    "stressor.label,stressor.x,units.x,response.label,response.y,units.y,sd,lower.limit,upper.limit"
)


def one(tmp_path, response, *points, stressor="Silt", units="mg/L"):
    label, _, its_units = response.partition("|")
    rows = [f"{stressor},{x},{units},{label},{y},{its_units},{rest}" for x, y, rest in points]
    return read_library(text_file(tmp_path / "c.csv", "\n".join([TITLES, *rows])))[0]


def falling(tmp_path, response, top, **keywords):
    return one(tmp_path, response, (0, top, ",0,9"), (9, top / 4, ",0,9"), **keywords)


@pytest.mark.parametrize(
    "text",
    [f"{TITLES}\nSilt,4,%,survival,0.8,proportion,0,0,1\nSilt,8,%,survival,0.3,proportion,0,0,1",
     "Silt;Mean System Capacity (%);SD;low.limit;up.limit\n4;80;0;0;100\n8;30;0;0;100",
     "Silt (%),Mortality\n4,20%\n8,70%", "Silt,FSA (0-5)\n4,4\n8,1.5\nTotal,5.5"],
)  # fmt: skip
def test_one_curve_as_the_source(tmp_path, text):
    values = text_file(tmp_path / "v.csv", "id,Silt\nA,6")
    (silt,) = load_source(text_file(tmp_path / "c.csv", text), values=values)[0].stressors
    assert mean_response(silt, silt.doses["A"].mean) == pytest.approx(0.55)


@pytest.mark.parametrize(
    ("response", "top", "full"),
    [("Survival (%)|% Survival", 80, 100), ("Survival (%)", 0.8, None), ("Survival", 0.8, 1),
     ("Density|Scaler", 1, 1),
     ("Density (scaled 0-100)", 76, 100), ("Density|fish/m2", 0.8, None), ("Survival", 3, None),
     ("Density|fish/100 m2", 40, None), ("Survivorship (%)|Scaler", 7, None),
     ("Growth Rate (%)", 20, None), ("Food conversion ratio", 0.2, None)],
)  # fmt: skip
def test_a_scale_is_assumed_only_for_a_share_of_capacity(tmp_path, response, top, full):
    fitted = fit(falling(tmp_path, response, top), CurveChoices())
    assert (fitted.answers.full, "stands for 100 %" in fitted.need) == (full, full is None)


def test_a_density_is_scaled_by_the_answer_and_limits_with_no_sd_are_dropped(tmp_path):
    fitted = fit(falling(tmp_path, "Density|fish/m2", 4), CurveChoices(full=2))
    assert fitted.curve.points == (Point(0, 1), Point(9, 0.5))
    assert fitted.cautions == ["1 point is above 2 and is held there."]


def test_a_second_column_of_responses_is_not_dropped_in_silence(tmp_path):
    path = text_file(tmp_path / "c.csv", "Silt,Adult survival,Eggs\n0,90,80\n9,20,0")
    assert "not used: Eggs" in import_file(Project(), path).report.text()


def test_a_curve_under_a_row_of_units_or_with_a_slip_in_its_first_point(tmp_path):
    path = text_file(tmp_path / "c.csv", "Silt,Capacity\n(g/L),%\n0,90\n9,20")
    (silt,) = import_file(Project(), path).project.stressors
    assert (silt.units, silt.curve.points) == ("g/L", (Point(0, 0.9), Point(9, 0.2)))
    text_file(path, "Silt,Capacity\nabout 0,90\n9,20")
    assert 'cell A2: "about 0" is not a number' in refusal(import_file, Project(), path)


def test_a_mortality_is_turned_over_with_its_limits(tmp_path):
    fitted = fit(one(tmp_path, "Mortality (%)", (5, 30, "4,10,40")), CurveChoices())
    assert fitted.curve.points == (Point(5, 0.7, 0.04, 0.6, 0.9),)


def test_limits_that_hold_the_range_of_the_values_are_left_out(tmp_path):
    fitted = fit(one(tmp_path, "Capacity (%)", (5, 98, "4,0,1600")), CurveChoices())
    assert fitted.curve.points == (Point(5, 0.98, 0.04),) and "left out" in fitted.cautions[0]


def test_survival_that_rises_with_a_harm_is_a_question(tmp_path):
    points = ((0, 0, ",,"), (60, 1, ",,"))
    published = one(tmp_path, "Survival", *points, stressor="Impervious area")
    assert "may be a mortality" in fit(published, CurveChoices()).need
    assert [p.mean for p in fit(published, CurveChoices(turned=True)).curve.points] == [1, 0]
    assert not fit(one(tmp_path, "Survival", *points, stressor="Oxygen"), CurveChoices()).need


def test_the_curve_comes_into_the_units_of_the_values(tmp_path):
    published = one(tmp_path, "Capacity", (0, 100, ",,"), (0.3, 10, ",,"), units="% Mortality")
    assert "whether they are proportions" in fit(published, CurveChoices()).need
    for shares, doses in ((True, [0, 30]), (False, [0, 0.3])):
        fitted = fit(published, CurveChoices(shares=shares))
        stressor = adopted(published, fitted, Stressor("m", "Deaths", units="%"))
        assert ([point.dose for point in stressor.curve.points], stressor.units) == (doses, "%")


def test_a_percentage_that_never_passes_one_is_a_question(tmp_path):
    path = text_file(tmp_path / "c.csv", "Silt,Capacity (%)\n0,1\n9,0.2")
    assert "--curve-scale" in refusal(import_file, Project(), path)
    for scale, capacity in ((1, 0.2), (100, 0.002)):
        project = import_file(Project(), path, Choices(curve_scale=scale)).project
        assert project.stressors[0].curve.points[1].mean == capacity


def test_a_library_opens_from_either_file_and_is_searched(tmp_path):
    points, catalogue = library(tmp_path)
    silt, depth, broken = read_library(catalogue)
    assert read_library(points) == (silt, depth, broken)
    assert silt.species == ("Bull Trout", "Coho Salmon")
    assert silt.matches("coho SILT") and not depth.matches("silt")
    assert not silt.matches("", "Pink Salmon")
    assert '"many" is not a number' in fit(broken, CurveChoices()).need
    (evidence,) = adopted(silt, fit(silt, CurveChoices()), Stressor("s", "Silt")).evidence
    assert (evidence.kind, evidence.source) == ("literature", "A made-up study (2001).")
    assert "library of 3 curves" in refusal(load_source, points)


def test_a_life_cycle_is_recognised_as_a_species(tmp_path):
    rates = {"Nstage": 2, "events": 1, "eps": 100, "int": 1, "SE": 0.5, "S0": 0.1, "SR": 0.5,
             "surv_1": 0.4, "surv_2": 0.5, "year_1": 1, "year_2": 3,
             "mat_1": 0, "mat_2": 1}  # fmt: skip
    rows = "".join(f"A rate,{name},{value}\n" for name, value in rates.items())
    path = text_file(tmp_path / "minnow.csv", f"Parameters,Name,Value\n{rows}")
    project = import_file(Project(), path).project
    assert (project.species, project.watersheds) == ("minnow", ())


def test_every_curve_of_the_real_library_comes_in_right_or_says_what_it_needs(cempra):
    path = cempra.parent / "curve-library" / "inserted_csv_data.csv"
    published = defaultdict(set)
    with path.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            point = (float(row["stressor_x"]), float(row["response_y"]))
            published[row["article_id"], row["curve_id"]].add(point)
    needy = []
    for ((article, _), points), curve in zip(published.items(), read_library(path), strict=True):
        fitted, top = fit(curve, CurveChoices()), highest(curve)
        full = top if fitted.need else 1 if top <= 1 else 100
        if fitted.need:
            needy.append(int(article))
            fitted = fit(curve, CurveChoices(top, turned=False, shares=False))
        stressor = adopted(curve, fitted, Stressor("s", "S"))
        found = {(point.dose, round(point.mean, 9)) for point in stressor.curve.points}
        assert found == {(dose, round(round(mean / full, 12), 9)) for dose, mean in points}
        assert stressor.evidence[0].source == curve.about["citation"]
    # Densities, growth and scalars above 1; and 53, a mortality that is labelled survival.
    unscaled = [1, 6, 16, 19, 20, 21, 22, 23, 53, 58, 69, 102, 103]
    # A response or values that are labelled %, and never pass 1.
    doubtful = [4, 7, 12, 13, 14, 18, 27, 52, 54, 55, 57, 111]
    assert (len(published), needy) == (113, sorted(unscaled + doubtful))


@pytest.mark.parametrize(
    "table",
    ["Temp,% killed|10,10|20,50", "Temp,Capacity reduction (%)|10,10|20,50",
     "Temp,Loss of survival (%)|10,10|20,50", "Temp,Capacity after habitat loss (%)|10,90|20,50",
     "Case,Temp,Survival (%)|Min,10,90|Max,20,50",
     "Survival (%),Temp|90,10|50,20", "Point,Temp,Survival (%)|1,10,90|2,20,50",
     "Temp,Lower survival (%),Mean survival (%)|10,80,90|20,40,50"],
)  # fmt: skip
def test_one_curve_under_other_titles_and_in_other_columns(tmp_path, table):
    project, _ = load_source(text_file(tmp_path / "c.csv", table.replace("|", "\n")))
    (stressor,) = project.stressors
    points = [(point.dose, point.mean) for point in stressor.curve.points]
    assert (stressor.name, points) == ("Temp", [(10, 0.9), (20, 0.5)])


def test_a_curve_file_keeps_the_curve_that_it_replaces(tmp_path):
    drawn = Curve((Point(0, 1), Point(30, 0)))
    project = Project(stressors=(Stressor("t", "Temp", drawn, sharing="team"),))
    file = text_file(tmp_path / "c.csv", "Temp,Survival (%)\n10,90\n20,50")
    for _ in range(2):
        project = import_file(project, file, Choices()).project
        (temp,) = project.stressors
        assert [point.mean for point in temp.curve.points] == [0.9, 0.5]
        kept = [(view.name, view.curve, view.sharing) for view in temp.views]
        assert kept == [("Earlier curve", drawn, "team")]
