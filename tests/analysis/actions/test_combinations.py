import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from joe_desktop.analysis.actions.combinations import combinations
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.files.examples import load_example
from joe_desktop.model import InputError, Project, Scenario, replace
from tests.analysis.builders import action, apply_actions, project, random_project, stressor

# MacPherson et al. 2019, Table 4, on its 0-5 scale: capacity, then the change from fishing
# regulations (F), road crossings (R), water quality (W), F + R, F + W, R + W and all three.
TABLE_4 = {
    "1101030101": (3.2, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5),
    "1101030102": (3.1, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5),
    "1101030103": (3.2, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5),
    "1101030104": (3.2, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5),
    "1101030105": (3.2, 1.5, 0.0, 0.0, 1.5, 1.5, 0.0, 1.5),
    "1101030106": (1.8, 0.8, 0.0, 1.3, 0.8, 2.8, 1.3, 2.8),
    "1101030107": (1.6, 0.7, 0.1, 0.9, 0.9, 2.1, 1.1, 2.4),
    "1101030108": (1.9, 0.9, 0.4, 0.3, 1.5, 1.3, 0.8, 2.1),
    "1101030109": (0.6, 0.3, 0.1, 1.6, 0.5, 2.6, 2.1, 3.3),
    "1101030110": (0.7, 0.3, 0.3, 1.2, 0.8, 2.1, 2.0, 3.3),
    "1101030111": (0.2, 0.1, 0.2, 0.9, 0.3, 1.4, 1.9, 2.9),
}


def test_all_88_cells_of_table_4():
    clearwater = load_example("clearwater")
    found = combinations(clearwater)
    published = [TABLE_4[watershed.id] for watershed in clearwater.watersheds]
    cells = 5 * np.vstack([found.capacity[0], found.change[1:]]).T
    assert cells.size == 88
    assert_allclose(cells, published, rtol=0, atol=0.06)


@settings(max_examples=20)
@given(st.integers(0, 10_000), st.sampled_from([(), ("x1",)]))
def test_each_subset_gives_what_taking_it_gives(seed, already):
    base = replace(random_project(seed), scenarios=(Scenario("s", "S", already),))
    found = combinations(base, "s")
    assert len(set(found.subsets)) == 2 ** (4 - len(already))
    for subset, capacity in zip(found.subsets, found.capacity, strict=True):
        taken, _ = apply_actions(base, [*already, *(found.actions[i].id for i in subset)])
        assert_allclose(capacity, best_estimate(taken).capacity, atol=1e-12)


def test_costs_count_only_where_an_action_applies():
    actions = (action("A", cost=5), action("B", cost=2, watersheds=("w1",)), action("C"))
    found = combinations(project(stressor("s", [0.5, 0.5]), actions=actions))
    assert [found.label(i) for i in (0, 1, 4)] == ["", "A", "A + B"]
    assert_allclose(found.cost[[0, 3, 4]], [[0, 0], [np.nan, np.nan], [5, 7]])


def test_actions_that_go_out_of_range_only_together_are_reported():
    actions = tuple(action(name, ("s", "add", 0.3)) for name in "AB")
    (warning,) = combinations(project(stressor("s", [0.5]), actions=actions)).warnings
    assert warning.code == "action_beyond_curve"


def test_twelve_actions_on_one_stressor_and_no_more():
    actions = tuple(action(f"x{i}", ("s", "multiply", 0.9)) for i in range(13))
    base = project(stressor("s", [1.0] * 20), actions=actions)
    with pytest.raises(InputError, match="limit is 12"):
        combinations(base)
    found = combinations(base, actions=[each.id for each in actions[1:]])
    assert_allclose(found.capacity[:, 19], [0.9 ** len(subset) for subset in found.subsets])


def test_an_empty_project():
    assert combinations(Project()).cost.shape == (1, 0)
