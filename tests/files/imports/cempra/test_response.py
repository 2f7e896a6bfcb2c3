import pytest

from joe_desktop.files.imports import import_response, import_text, import_values, load_workbooks
from joe_desktop.files.imports.cempra.categories import guess_category
from joe_desktop.model import Curve, Dose, Point, Project, View, new_id, replace
from tests.files.imports.making import (
    CURVE,
    FALLING,
    MAGNITUDE,
    MAIN,
    drawn,
    main_row,
    means,
    named,
    project_of,
    refusal,
    response,
    workbook,
)

POINTS = (Point(0, 1, 0, 0, 1), Point(10, 0.2, 0.05, 0.1, 0.9))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "r.xlsx"


def read(path):
    return import_response(Project(), path)


def test_a_stressor_with_every_column(path):
    extra = {"Category": "Invasive species", "Holder": "Council", "Notes": "x", "Sharing": "Team"}
    response(path, Function="Step ", Units="mg/L", **extra)
    project, report = read(path)
    (silt,) = project.stressors
    assert silt.curve == Curve(POINTS, "step")
    assert (silt.id, silt.category, silt.units) == (new_id("Silt"), "invasive", "mg/L")
    assert (silt.holder, silt.notes, silt.sharing) == ("Council", "x", "team")
    assert not report.problems


@pytest.mark.parametrize(
    "rows",
    [
        [CURVE, FALLING[2], FALLING[1]],
        [*FALLING, FALLING[2]],
        FALLING[1:],
        [["Silt and trout"], [], *FALLING, [], ["Drawn in May"]],
        [["Year", 2024], *FALLING],
        [[], *([None, *row] for row in FALLING)],
        [[row[0], None, *row[1:]] for row in FALLING],
        [[*row, None, "note", 7] for row in FALLING],
        [CURVE, ["mg/L", "%", "%", "%", "%"], *FALLING[1:]],
        [CURVE, ["0", "100%", None, "NA", None], ["10,0", "20 %", "5", "10", "90"]],
    ],
)
def test_an_untidy_curve_is_the_same_curve(path, rows):
    assert read(response(path, rows)).project.stressors[0].curve.points == POINTS


def test_capacities_formatted_as_percentages(path):
    response(path, [CURVE[:2], [0, 1], [10, 0.2]], {"B2": "0%", "B3": "0.0%"})
    assert read(path).project.stressors[0].curve.points == (Point(0, 1), Point(10, 0.2))


@pytest.mark.parametrize(
    ("point", "message"),
    [
        ([5, 120, 0, 0, 100], "cell B2: Capacity is 120 %. Enter a number from 0 to 100."),
        ([5, -1, 0, 0, 100], "cell B2: Capacity is -1 %"),
        ([5, 50, -2, 0, 100], "cell C2: The SD is negative (-2). Enter 0 or more."),
        (["five", 50, 0, 0, 100], 'cell A2: "five" is not a number'),
        ([5, "=1+1", 0, 0, 100], "cell B2: The cell is a formula with no stored value"),
        ([None, 50, 0, 0, 100], "cell A2: The point has no value"),
        ([5, None, 0, 0, 100], "cell B2: The value has no capacity"),
    ],
)
def test_a_bad_point_names_its_cell(path, point, message):
    response(path, [CURVE, point, *FALLING[1:]])
    assert f"r.xlsx, sheet Silt, {message}" in refusal(read, path)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"Stress_Scale": "log"}, "sheet Silt, cell A2: Silt is on a log scale, which cannot"),
        ({"Function": "spline"}, 'sheet Main, cell F2: Function cannot be "spline". Use contin'),
        ({"Model": "Jo"}, "sheet Main, cell J2: Model cannot be"),
        ({"Interaction": "Mean"}, "sheet Main, cell C2: Interaction cannot be"),
        ({"Sharing": "secret"}, "sheet Main, cell K2: Sharing cannot be"),
        ({"Stressors": "Silts"}, 'no sheet named "Silts" for this stressor\'s curve. Rename the'),
    ],
)
def test_a_bad_row_of_main(path, given, message):
    assert message in refusal(read, response(path, **given))


@pytest.mark.parametrize(
    ("model", "left_out"),
    [("All", False), ("joe model", False), (None, False), ("Population Model", True),
     ("Life cycle model", True)],
)  # fmt: skip
def test_which_models_are_in_the_product(path, model, left_out):
    assert read(response(path, Model=model)).project.stressors[0].population_only is left_out


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        ([*FALLING, [10, 5, 0, 0, 100]], "Silt has two different points at the value 10"),
        ([CURVE, [0, 1], [5, 0.5]], "never passes 1 %"),
        ([["Dose", "SD", "Mean"], [0, 5, 100]], "their titles suggest another order"),
        ([CURVE], "Silt has no curve"),
    ],
)
def test_a_doubtful_curve_is_read_with_a_warning(path, rows, warning):
    assert warning in read(response(path, rows)).report.warnings[0]


def test_groups(path):
    rows = {
        "A": ("Minimum", "x"),
        "B": ("minimum", "X"),
        "C": ("Maximum", 2),
        "D": ("Minimum", "NA"),
    }
    main = [main_row(name, Interaction=kind, Linked=group) for name, (kind, group) in rows.items()]
    project, report = read(workbook(path, Main=[MAIN, *main], **dict.fromkeys(rows, FALLING)))
    assert [(g.kind, g.members) for g in project.groups] == [
        ("minimum", (new_id("A"), new_id("B"))),
        ("maximum", (new_id("C"),)),
    ]
    assert "D counts on its own" in report.warnings[0]
    assert import_response(project, path).project == project


def test_sheet_names_are_cut_at_31_characters(path):
    name = "Stream crossings per km in the interior"
    workbook(path, Main=[MAIN, main_row(name)], **{name[:31]: FALLING})
    assert read(path).project.stressors[0].name == name
    workbook(path, Main=[MAIN, main_row(name), main_row(name + " 2")], **{name[:31]: FALLING})
    assert "both lead to the sheet" in refusal(read, path)


def test_a_stressor_listed_twice_counts_once_or_is_a_conflict(path):
    twice = [MAIN, main_row("Silt", Model="Population Model"), main_row("Silt")]
    project, report = read(workbook(path, Main=twice, Silt=FALLING))
    assert [s.population_only for s in project.stressors] == [False]
    assert "listed twice" in report.warnings[0]
    workbook(path, Main=[MAIN, main_row("Silt"), main_row("Silt", Function="step")], Silt=FALLING)
    assert "row 3: Silt is also in row 2" in refusal(read, path)


def test_importing_over_a_stressor_keeps_its_values_and_its_sharing(path):
    old = drawn("silt", doses={"1": Dose(3)}, sharing="community")
    project, report = import_response(project_of(old, ids=["1"]), response(path, Sharing="open"))
    (silt,) = project.stressors
    assert (silt.id, silt.doses, silt.sharing) == (old.id, old.doses, "community")
    assert silt.curve.points == POINTS and "replace the project's" in report.warnings[0]
    assert [(view.curve, view.sharing) for view in silt.views] == [(old.curve, "community")]


def test_a_curve_that_differs_only_in_its_last_digit_is_not_kept_twice(path):
    project, _ = read(response(path))
    (silt,) = project.stressors
    *others, last = silt.curve.points
    curve = replace(silt.curve, points=(*others, replace(last, dose=last.dose * (1 + 1e-15))))
    project, _ = import_response(project_of(replace(silt, curve=curve)), path)
    assert not project.stressors[0].views


def test_values_that_came_first_become_parts(path):
    table = "id,Stressor,Stressor_cat,Mean\n1,Angling,Silt,0.1\n1,Natural,Silt,0.3\n"
    project = import_text(Project(), table).project
    project = import_response(project, response(path, Interaction="Additive")).project
    assert means(project) == {"Silt: Angling": {"1": 0.1}, "Silt: Natural": {"1": 0.3}}


SURFACE = [
    ["Matrix Name", "Joint", "Life_stages", "adult"], ["Columns", "A", "Model", "All"],
    ["Rows", "b"], ["Main Effect", "Excluded"], [],
    [None, "Mean System Capacity (%)", 0, 5, 9], [None, 4, 10, 20, 30], [None, 2, 40, 50, 60], [],
    [None, "SD", 0, 5, 9], [None, 2, 1, 2, 3], [None, 4, 0, 0, 0],
]  # fmt: skip


def with_surface(path, changes=None):
    rows = [(changes or {}).get(number, row) for number, row in enumerate(SURFACE, start=1)]
    main = [MAIN, main_row("A"), main_row("B")]
    return workbook(path, Main=main, A=FALLING, B=FALLING, MInt_AB=rows)


def test_a_surface(path):
    project, _ = read(with_surface(path))
    (surface,) = project.surfaces
    assert surface.row_stressor == named(project, "B").id and not surface.replaces
    assert (surface.row_doses, surface.column_doses) == ((2, 4), (0, 5, 9))
    assert surface.mean == ((0.4, 0.5, 0.6), (0.1, 0.2, 0.3))
    assert surface.sd == ((0.01, 0.02, 0.03), (0, 0, 0))
    assert surface.high == ((1, 1, 1), (1, 1, 1))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({3: ["Rows", "Z"]}, 'cell B3: "Z" is not a stressor'),
        ({4: ["Main Effect", None]}, "cell B4: Main Effect is missing"),
        ({7: [None, 4, 10, None, 30]}, "cell D7: The value has no capacity"),
        ({7: [None, "four", 10, 20, 30]}, "cell B7: "),
        ({8: [None, 4, 40, 50, 60]}, "cell B8: Each row and column of a grid needs a value"),
        ({11: [None, 3, 1, 2, 3]}, "cell B10: This grid needs the same values"),
    ],
)
def test_a_bad_surface(path, changes, message):
    assert f"sheet MInt_AB, {message}" in refusal(read, with_surface(path, changes))


def test_the_two_workbooks_swapped(path, tmp_path):
    values = workbook(tmp_path / "m.xlsx", Main=[MAGNITUDE, [1, "Lick", "Silt", "Silt", 2]])
    assert refusal(load_workbooks, values, response(path)) == (
        "m.xlsx: This is a table of stressor values, not a stressor-response workbook. "
        "Are the two workbooks swapped?"
    )
    assert "swapped" in refusal(import_values, Project(), path)


def test_limits(path):
    response(path, [CURVE, *([dose, 50] for dose in range(1001))])
    assert "sheet Silt: The curve has 1,001 points; the limit is 1,000" in refusal(read, path)
    workbook(path, Main=[MAIN, *(main_row(f"S{n}") for n in range(201))])
    assert "The limit is 200 stressors" in refusal(read, path)


@pytest.mark.parametrize(
    ("name", "category"),
    [("Total_Mortality", "harvest"), ("AnglingEffort", "harvest"), ("Harvest", "harvest"),
     ("Riparian Harvest Slope", "habitat"), ("NN_RNTR", "invasive"), ("Nat_lim_other", "natural"),
     ("Channel width", "habitat")],
)  # fmt: skip
def test_categories_are_guessed_from_names(name, category):
    assert guess_category(name) == category


def test_the_report_says_that_categories_are_guesses(path):
    assert "guessed from the names" in read(response(path)).report.notes[0]


def test_a_second_table_is_not_mixed_into_the_curve(path):
    response(path, [*FALLING, [], ["Earlier curve"], [1, 90], [5, 80]])
    assert "sheet Silt, cell A6: A second table seems to start here" in refusal(read, path)


def test_a_label_may_stand_between_points(path):
    response(path, [*FALLING[:2], ["Harmful from here"], FALLING[2]])
    assert read(path).project.stressors[0].curve.points == POINTS


def test_a_stressor_alone_in_its_group_is_reported(path):
    response(path, Interaction="Minimum", Linked="Flow")
    assert "row 2: Silt is alone in the group Flow" in read(path).report.warnings[0]


def test_a_workbook_does_not_open_a_curve_that_a_restricted_view_had_closed(path):
    response(path, FALLING)
    (first,) = read(path).project.stressors
    view = View("Anglers", Curve((Point(0, 1), Point(7, 0.1))), "community")
    pooled = Project(stressors=(replace(first, views=(view,), pooled=True),))
    response(path, [*FALLING[:-1], [20, 10]])
    assert import_response(pooled, path).project.stressors[0].curve_sharing == "community"
