import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.uncertainty.monte_carlo import simulate
from joe_desktop.files.exports import export
from joe_desktop.files.sources import load_source
from joe_desktop.model import (
    Action,
    Change,
    Curve,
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
