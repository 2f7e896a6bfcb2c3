import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.files.examples import load_example
from joe_desktop.files.exports import export
from joe_desktop.files.exports.cempra_forms import linear_points
from joe_desktop.files.imports.cempra.own_export import as_drawn
from joe_desktop.files.sources import load_source
from joe_desktop.model import (
    Action,
    Change,
    Curve,
    Dose,
    Evidence,
    Group,
    InputError,
    Part,
    Point,
    Scenario,
    Stressor,
    View,
    edits,
    replace,
)
from tests.files.exports.reading import doses, falling, small

SETS = ("athabasca", "berland", "frep", "matrix", "nanaimo", "nooksack", "parkinson")


def there_and_back(project, folder, **options):
    (response, magnitude), notes = export(
        project, folder / "pair.xlsx", "community", cempra=True, **options
    )
    return load_source(response, values=magnitude)[0], " ".join(notes)


def with_stressors(project, *stressors, **fields):
    return replace(project, stressors=(*project.stressors, *stressors), **fields)


@pytest.mark.parametrize("name", SETS)
def test_each_real_set_comes_back_with_the_same_results(cempra, tmp_path, name):
    first, _ = load_source(cempra / name / "response.xlsx", values=cempra / name / "magnitude.xlsx")
    second, notes = there_and_back(first, tmp_path)
    assert notes == ""
    assert second.watersheds == first.watersheds
    assert {s.name for s in second.stressors} == {s.name for s in first.stressors}
    np.testing.assert_allclose(best_estimate(second).capacity, best_estimate(first).capacity, 1e-12)
    before, after = (simulate(edits.with_settings(p, draws=200)) for p in (first, second))
    np.testing.assert_allclose(after.mean, before.mean, atol=1e-6)
    np.testing.assert_allclose(after.sd, before.sd, atol=1e-6)


def test_the_pair_has_cempras_columns_and_ours(tmp_path):
    project = small(25, None)
    silt = replace(
        project.stressors[0], holder="=Holder", notes="Why", sharing="community", category="harvest"
    )
    back, _ = there_and_back(edits.put_stressor(project, silt), tmp_path)
    book = openpyxl.load_workbook(tmp_path / "pair-response.xlsx")
    assert book.sheetnames == ["Main", "Silt"]
    assert [cell.value for cell in book["Main"][1]][:4] == [
        "Stressors",
        "Stressor_cat",
        "Interaction",
        "Linked",
    ]
    assert list(book["Silt"].values)[1:] == [(0, 100, 0, 0, 100), (100, 0, 0, 0, 100)]
    (read,) = back.stressors
    assert (read.holder, read.notes, read.sharing, read.category) == (
        "=Holder",
        "Why",
        "community",
        "harvest",
    )
    assert [watershed.id for watershed in back.watersheds] == ["01", "02"]


def test_a_pool_becomes_its_mean_curve_and_says_so(tmp_path):
    step = Curve((Point(0, 1), Point(50, 0.2)), "step")
    views = (View("One", falling()), View("Two", step))
    pool = Stressor("pool", "Pool", views=views, pooled=True, doses=doses(20, 50, 80))
    back, notes = there_and_back(with_stressors(small(0, 0, 0), pool), tmp_path)
    assert best_estimate(back).capacity == pytest.approx([0.9, 0.35, 0.2])
    assert "mean curve" in notes and "views" in notes


@pytest.mark.parametrize("grouped", [False, True])
def test_parts_that_share_names_keep_their_totals(tmp_path, grouped):
    def whole(name, combine):
        parts = (Part(f"{name}1", "Silt", doses(0.5)), Part(f"{name}2", "Angling", doses(0.2)))
        return Stressor(name, name, falling(1), parts=parts, combine=combine)

    groups = (Group("g", "", "minimum", ("Deaths", "silt")),) if grouped else ()
    project = with_stressors(
        small(10), whole("Deaths", "mortality"), whole("Load", "sum"), groups=groups
    )
    back, notes = there_and_back(project, tmp_path)
    assert best_estimate(back).capacity == pytest.approx([0.4 * 0.3 * (1 if grouped else 0.9)])
    assert ("written as its total" in notes) == grouped


def test_what_a_pair_cannot_hold_is_named(tmp_path):
    off = Stressor(
        "off",
        "Off",
        falling(),
        doses=doses(50),
        enabled=False,
        evidence=(Evidence("data", "open"),),
    )
    actions = (Action("fix", "Fix", (Change("silt", "set", 5),)),)
    project = with_stressors(
        small(40), off, actions=actions, scenarios=(Scenario("s", "S", ("fix",)),)
    )
    back, notes = there_and_back(project, tmp_path, scenario="s")
    assert best_estimate(back).capacity == pytest.approx([0.95])
    assert "switched off are left out: Off" in notes
    assert "no place for evidence, actions, scenarios" in notes


AWKWARD = ["Main", "history", "MInt_x", "a/b", "a?b", "SILT", "NA", "'quoted'", "=1+1", "ᑭᓄᓭᐤ",
           "Stream crossing density, interior", "Stream crossing density, interior 2",
           "🐟" * 20]  # fmt: skip


@given(st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=4, unique=True))
def test_names_that_cannot_be_sheet_names_lose_no_curve(tmp_path_factory, names):
    others = [
        Stressor(f"s{n}", x, falling(10 * (n + 2)), doses=doses(10)) for n, x in enumerate(names)
    ]
    back, _ = there_and_back(with_stressors(small(0), *others), tmp_path_factory.mktemp("pair"))
    # 1/2 x 2/3 x 3/4...
    assert best_estimate(back).capacity == pytest.approx([1 / (len(names) + 1)])


def test_neither_file_is_replaced_if_one_cannot_be(tmp_path):
    (tmp_path / "pair-response.xlsx").write_bytes(b"old")
    (tmp_path / "pair-magnitude.xlsx").mkdir()
    with pytest.raises(InputError, match="a folder"):
        export(small(1), tmp_path / "pair.xlsx", cempra=True)
    assert (tmp_path / "pair-response.xlsx").read_bytes() == b"old"


def records(sheet):
    titles, *rows = sheet.values
    return [dict(zip(titles, row, strict=True)) for row in rows]


def as_cempra_reads(folder):
    """Each watershed's responses, from a pair that has nothing that CEMPRA 0.2.0 misreads."""
    curves = openpyxl.load_workbook(folder / "pair-response.xlsx")
    values = records(openpyxl.load_workbook(folder / "pair-magnitude.xlsx").worksheets[0])
    assert len({(row["HUC_ID"], row["Stressor"]) for row in values}) == len(values)
    found = {}
    for entry in records(curves["Main"]):
        assert entry["Stress_Scale"] == "linear"
        x, y = np.array([row[:2] for row in list(curves[entry["Stressors"]].values)[1:]]).T
        assert (np.diff(x) > 0).all()
        for row in (row for row in values if row["Stressor"] == entry["Stressors"]):
            assert None not in (row["Low_Limit"], row["Up_Limit"])
            left = np.interp(row["Mean"], x, y)
            if entry["Function"] == "step":
                left = y[max(np.searchsorted(x, row["Mean"], "right") - 1, 0)]
            found[row["HUC_ID"]] = found.get(row["HUC_ID"], 1) * left / 100
    return list(found.values())


def alone(stressor, count):
    return replace(small(*[0] * count), stressors=(stressor,))


LOG = Curve((Point(1, 1, 0.1), Point(100, 0.5), Point(10_000, 0.4)), scale="log")
JUMP = Curve((Point(0, 1), Point(5, 1), Point(5, 0), Point(9, 0)))
PARTS = (Part("a", "Angling", {"01": Dose(0.3, 0.03)}), Part("n", "Nets", {"01": Dose(0.2, 0.04)}))
MISREAD = {
    "log": (Stressor("s", "S", LOG, doses=doses(1, 10, 1000)), [1, 0.75, 0.45]),
    "jump": (Stressor("s", "S", JUMP, doses=doses(2, 4.999, 5)), [1, 1, 0]),
    "sum": (Stressor("s", "S", falling(1), parts=PARTS), [0.5]),
    "mortality": (Stressor("s", "S", falling(1), parts=PARTS, combine="mortality"), [0.56]),
    "open limits": (Stressor("s", "S", falling(), doses={"01": Dose(20, 5)}), [0.8]),
    "huge": (Stressor("s", "S", falling(1e10), doses={"01": Dose(2e9, 5e8)}), [0.8]),
    "name": (
        Stressor("s", "Roads km/km2 on the slopes above streams", falling(1), parts=PARTS),
        [0.5],
    ),
}


@pytest.mark.parametrize(("stressor", "expected"), MISREAD.values(), ids=MISREAD)
def test_cempra_gets_our_answers_and_so_do_we(tmp_path, stressor, expected):
    back, notes = there_and_back(alone(stressor, len(expected)), tmp_path)
    assert as_cempra_reads(tmp_path) == pytest.approx(expected, abs=1e-4)
    assert best_estimate(back).capacity == pytest.approx(expected, abs=1e-9)
    (read,) = back.stressors
    assert [(s.name, s.doses) for s in read.sources] == [
        (s.name, s.doses) for s in stressor.sources
    ]
    assert read.name == stressor.name and read.curve.scale == stressor.curve.scale
    assert len(read.curve.points) == len(stressor.curve.points)
    assert ("is Roads km_km2 on the slopes abov." in notes) == ("/" in stressor.name)
    files = {"values": tmp_path / "pair-magnitude.xlsx"}
    warnings = load_source(tmp_path / "pair-response.xlsx", **files)[1]
    assert all("The parts of" in line for line in warnings)


@pytest.mark.parametrize(
    ("kind", "sd"),
    [("sum", 0.05), ("mortality", ((0.8 * 0.03) ** 2 + (0.7 * 0.04) ** 2 + 0.0012**2) ** 0.5)],
)
def test_a_total_has_its_sd_and_outranks_its_parts_once_it_is_edited(tmp_path, kind, sd):
    there_and_back(alone(MISREAD[kind][0], 1), tmp_path)
    book = openpyxl.load_workbook(path := tmp_path / "pair-magnitude.xlsx")
    assert records(book.worksheets[0])[0]["SD"] == pytest.approx(sd)
    book.worksheets[0]["E2"] = 0.9
    book.save(path)
    back, warnings = load_source(tmp_path / "pair-response.xlsx", values=path)
    assert best_estimate(back).capacity == pytest.approx([0.1])
    assert any("totals of S were changed" in line for line in warnings)


@pytest.mark.parametrize("name", ["westslope", "athabasca", "clearwater"])
def test_the_examples_keep_their_capacities_in_cempra(tmp_path, name):
    project = replace(load_example(name), groups=())
    back, _ = there_and_back(project, tmp_path)
    ours = best_estimate(project).capacity
    assert as_cempra_reads(tmp_path) == pytest.approx(ours, abs=1e-4)
    assert best_estimate(back).capacity == pytest.approx(ours, abs=1e-9)


@given(
    st.lists(st.tuples(st.sampled_from([0.01, 1, 3, 50, 1e5]), st.floats(0, 1)), min_size=1),
    st.sampled_from(["continuous", "step"]),
    st.sampled_from(["linear", "log"]),
)
def test_any_curve_is_the_same_on_straight_lines_and_back(points, shape, scale):
    curve = Curve.through((Point(*point) for point in points), shape, scale)
    straight = Curve(tuple(linear_points(curve)), shape)
    values = [*np.geomspace(0.002, 2e5, 97), 0.01, 1, 3, 50, 1e5]
    assert straight.jumps == ()
    assert curve_mean(straight, values) == pytest.approx(curve_mean(curve, values), abs=1e-4)
    back = as_drawn(straight) if scale == "log" else straight
    assert curve_mean(back, values) == pytest.approx(curve_mean(curve, values), abs=1e-7)


def test_full_names_and_parts_outlast_a_title_above_the_table(tmp_path):
    stressor = MISREAD["name"][0]
    there_and_back(alone(stressor, 1), tmp_path)
    book = openpyxl.load_workbook(path := tmp_path / "pair-magnitude.xlsx")
    book.worksheets[0].insert_rows(1, 2)
    book.worksheets[0]["A1"] = "Values"
    book.save(path)
    (read,) = load_source(tmp_path / "pair-response.xlsx", values=path)[0].stressors
    assert (read.name, len(read.parts)) == (stressor.name, 2)


def test_a_surface_finds_a_stressor_whose_name_was_changed(cempra, tmp_path):
    folder = cempra / "matrix"
    first, _ = load_source(folder / "response.xlsx", values=folder / "magnitude.xlsx")
    side = first.stressor(first.surfaces[0].row_stressor)
    first = edits.put_stressor(first, replace(side, name="km/km2"))
    back, _ = there_and_back(first, tmp_path)
    assert best_estimate(back).capacity == pytest.approx(best_estimate(first).capacity)
