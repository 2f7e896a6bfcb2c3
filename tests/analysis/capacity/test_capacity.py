import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.model import Dose, Group, Project, VitalRate, replace
from joe_desktop.model.edits import put_stressor, set_doses
from tests.analysis.builders import (
    FALLING,
    curve,
    in_parts,
    project,
    project_warnings,
    random_project,
    stressor,
    surface,
)

nan = np.nan


def test_the_guides_example():
    found = best_estimate(project(stressor("a", [2.1 / 5]), stressor("b", [3.3 / 5])))
    assert found.capacity[0] == pytest.approx(0.277, abs=5e-4)
    assert (found.fsa[0], found.limiting_name(0)) == (2, "a")


def test_a_missing_value_is_left_out_and_marked():
    found = best_estimate(project(stressor("a", [0.5, None, None]), stressor("b", [1, 1]), count=3))
    assert_allclose(found.capacity, [0.5, 1, nan])
    assert found.fsa.tolist() == [3, 5, -1]
    assert found.incomplete.tolist() == [False, True, True]
    assert [found.limiting_name(w) for w in range(3)] == ["a", "", ""]


@pytest.mark.parametrize(
    ("kind", "capacity", "names"),
    [("minimum", [0.4, 0.9, nan], ["a", "b", ""]), ("maximum", [0.8, 0.9, nan], ["b", "b", ""])],
)
def test_a_group_counts_once(kind, capacity, names):
    members = stressor("a", [0.4]), stressor("b", [0.8, 0.9], category="natural")
    found = best_estimate(project(*members, count=3, groups=(Group("g", "G", kind, ("a", "b")),)))
    assert_allclose(found.capacity, capacity)
    assert [found.limiting_name(w) for w in range(3)] == names
    assert found.by_category["natural"][1] == 0.9


@pytest.mark.parametrize(("combine", "total"), [("mortality", 0.6), ("sum", 0.7)])
def test_parts(combine, total):
    parts = in_parts("m", combine=combine, x=[0.5, 0.5, 0], y=[0.2, None, 0])
    found = best_estimate(project(parts, count=4))
    assert_allclose(found.doses["m"], [total, 0.5, 0, nan])
    assert found.incomplete.tolist() == [False, True, False, True]


@pytest.mark.parametrize(("replaces", "capacity"), [(True, 0.5), (False, 0.125)])
def test_a_surface_replaces_or_multiplies(replaces, capacity):
    pair = stressor("r", [0.5, 0.3]), stressor("c", [0.5, None])
    found = best_estimate(project(*pair, surfaces=(surface("r", "c", replaces=replaces),)))
    # Where one dose is missing, the other stressor still counts by its own curve.
    assert_allclose(found.capacity, [capacity, 0.3])
    assert found.incomplete.tolist() == [False, True]


def test_what_is_not_in_the_product_still_has_doses():
    found = best_estimate(
        project(
            stressor("a", [0.5]),
            stressor("off", [0.1], enabled=False),
            stressor("bare", [7], None),
            stressor("young", [None], population_only=True),
        )
    )
    assert (found.capacity[0], found.incomplete[0], found.doses["bare"][0]) == (0.5, False, 7)


def test_a_stressor_on_a_vital_rate_is_in_the_score_but_not_in_k():
    rate = VitalRate("adult", "survival")
    found = best_estimate(
        project(
            stressor("a", [0.5, None]),
            stressor("b", [0.8, 0.6], acts_on=rate),
            stressor("c", [0.1, None], acts_on=rate, population_only=True),
        )
    )
    assert_allclose([found.capacity, found.carrying_capacity], [[0.4, 0.6], [0.5, 1]])
    assert_allclose([found.vital_responses[key] for key in "bc"], [[0.8, 0.6], [0.1, 1]])


def test_edits_are_never_hidden_by_reuse():
    first = project(stressor("a", [0.2, 2]))
    assert best_estimate(first).outside["a"].tolist() == [False, True]
    redrawn = put_stressor(first, replace(first.stressors[0], curve=FALLING))
    assert_allclose(best_estimate(redrawn).capacity, [0.8, 0])
    assert_allclose(best_estimate(set_doses(redrawn, "a", {"w1": Dose(0)})).capacity, [0.8, 1])
    turned = replace(first, watersheds=first.watersheds[::-1])
    assert_allclose(best_estimate(turned).capacity, [1, 0.2])


@given(st.integers(0, 10_000))
def test_categories_multiply_to_capacity(seed):
    base = random_project(seed)
    base = put_stressor(base, replace(base.stressors[1], category="harvest"))
    found = best_estimate(base)
    assert_allclose(np.nanprod(list(found.by_category.values()), axis=0), found.capacity)


def test_an_empty_project_has_nothing_to_say():
    assert best_estimate(Project()).capacity.shape == (0,)
    assert project_warnings(Project()) == ()


@pytest.mark.parametrize(
    ("odd", "words"),
    [
        (stressor("s", [0], curve((0, 1), (0, 0.5))), "vertical jump"),
        (stressor("s", [1], None), "values but no curve"),
        (stressor("s", []), "curve but no values"),
        (stressor("s", [1], population_only=True), "population model only"),
        (stressor("s", [2]), "beyond the end of its curve in w0"),
        (stressor("s", [Dose(0.5, 0.1, low=0.6)]), "outside its own limits"),
        (in_parts("s", x=[35]), "not between 0 and 1"),
        (in_parts("s", x=[0.1], y=[]), "A part of s has no value in w0"),
    ],
)
def test_warnings(odd, words):
    (warning,) = project_warnings(project(stressor("fine", [1]), odd))
    assert words in warning
