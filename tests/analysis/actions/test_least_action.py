import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.analysis.actions import least_action as module
from joe_desktop.analysis.actions.least_action import least_action
from joe_desktop.analysis.actions.ranking import cost_against_gain
from joe_desktop.analysis.capacity.fsa import score
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.model import Dose, Settings, Watershed, replace
from joe_desktop.model.edits import put_stressor, put_watersheds, with_settings
from joe_desktop.model.edits.actions import with_plan
from tests.analysis.builders import (
    FALLING,
    action,
    apply_actions,
    project,
    random_project,
    stressor,
)


def brute_force(base):
    """For each watershed, the best (cost, size, -chance) of the subsets that suffice."""
    rows = range(len(base.watersheds))
    found = [[] for _ in rows]
    for size in range(len(base.actions) + 1):
        for subset in itertools.combinations(base.actions, size):
            taken, _ = apply_actions(base, [each.id for each in subset])
            chances = (score(capacity_draws(taken, "", rows)) >= base.settings.objective).mean(1)
            for row in np.flatnonzero(chances >= base.settings.confidence):
                found[row].append((sum(each.cost for each in subset), size, -chances[row]))
    return [min(options, default=None) for options in found]


def searched(base):
    return [
        None if plan.outcome == "none" else (plan.cost, len(plan.actions), -plan.chance)
        for plan in least_action(base).plans
    ]


@settings(max_examples=20)
@given(st.integers(0, 10_000), st.sampled_from([0, 100]), st.integers(2, 3))
def test_it_agrees_with_brute_force(seed, draws, objective):
    base = with_settings(random_project(seed, draws=draws), objective=objective)
    assert searched(base) == brute_force(base)


def test_it_agrees_when_the_draws_do_not_fit_in_memory(monkeypatch):
    monkeypatch.setattr(module, "SLAB", 200)
    base = random_project(7, count=12, actions=5, draws=100)
    expected = brute_force(base)
    assert any(best and best[1] for best in expected)
    assert searched(base) == expected


def crowded(seed):
    """Six cuts on four uncertain stressors, so that most watersheds need a few of them."""
    random = np.random.default_rng(seed)
    stressors = [
        stressor(name, [Dose(x, 0.06) for x in random.uniform(0.1, 0.3, 10)], FALLING)
        for name in "abcd"
    ]
    actions = [
        action(f"x{n}", ("abcd"[n % 4], "multiply", 0.5), cost=int(random.integers(1, 9)))
        for n in range(6)
    ]
    return project(*stressors, actions=tuple(actions), settings=Settings(draws=1_000))


def codes(base):
    return [(notice.code, *notice.figures) for notice in least_action(base).warnings]


def test_a_large_search_is_screened_and_takes_fewer_draws_and_says_so(monkeypatch):
    base = crowded(1)
    assert not [code for code in codes(base) if code[0].startswith("search")]
    expected = brute_force(with_settings(base, draws=500))
    assert len({best[0] for best in expected if best}) > 3
    monkeypatch.setattr(module, "MOST_WEIGHED", 0)
    monkeypatch.setattr(module, "MOST_DRAWN", 0)
    assert searched(base) == expected
    assert codes(base)[-2:] == [("search_fewer_draws", 500, 1_000), ("search_screened", 32)]


def test_a_short_list_gives_sets_that_suffice_and_says_so(monkeypatch):
    base = crowded(2)
    exact = searched(base)
    monkeypatch.setattr(module, "MOST_VARIANTS", 0)
    monkeypatch.setattr(module, "VARIANTS_EACH", 0)
    for found, best in zip(searched(base), exact, strict=True):
        assert best[0] <= found[0] <= best[0] + 2 and -found[2] >= 0.8
    assert codes(base)[-1] == ("search_short_listed", 24)


def two_problems(**costs):
    return project(
        stressor("a", [0.9, 0.6, 0.6, None]),
        stressor("b", [0.9, 0.6, 0.6, None]),
        stressor("c", [1, 1, 0.1, None]),
        count=4,
        actions=(
            action("both", ("a", "restore"), ("b", "restore"), cost=costs.get("both")),
            action("a only", ("a", "restore"), cost=costs.get("a")),
            action("b only", ("b", "restore"), cost=costs.get("b")),
        ),
        settings=Settings(objective=4),
    )


def test_the_cheapest_or_else_the_smallest():
    cheap = least_action(two_problems(both=10, a=3, b=4))
    assert [plan.outcome for plan in cheap.plans] == ["met", "found", "none", "no score"]
    assert [each.name for each in cheap.plans[1].actions] == ["a only", "b only"]
    assert (cheap.plans[1].cost, cheap.plans[2].capacity) == (7, 0.1)
    small = least_action(two_problems()).plans[1]
    assert ([each.name for each in small.actions], small.cost) == (["both"], None)
    assert least_action(two_problems(both=1)).warnings[-1].names == ("a only", "b only")


def test_an_action_with_no_cost_is_not_taken_as_free():
    remedy = least_action(two_problems(a=3, b=4)).plans[1]
    assert ([each.name for each in remedy.actions], remedy.cost) == (["a only", "b only"], 7)


def test_more_confidence_takes_more_action():
    actions = (action("some", ("s", "add", 0.15), cost=1), action("all", ("s", "restore"), cost=9))
    base = project(stressor("s", [Dose(0.4, 0.1)]), actions=actions)
    (plan,) = least_action(with_settings(base, confidence=0.6)).plans
    assert (plan.cost, plan.chance) == pytest.approx((1, 0.691), abs=0.015)
    assert least_action(with_settings(base, confidence=0.8)).plans[0].cost == 9


def test_options_are_ranked_by_gain_for_cost():
    best, *_ = options = cost_against_gain(two_problems(both=10, a=2))
    assert (best.watershed, best.action.name) == (1, "a only")
    assert (best.gain, best.gain_per_cost) == pytest.approx((0.24, 0.12))
    assert [option.cost is None for option in options] == [False] * 6 + [True] * 3


def test_best_value_is_never_a_natural_limit_or_a_place_with_no_fish():
    base = two_problems(both=10, a=2, b=5)
    base = put_stressor(base, replace(base.stressors[0], category="natural"))
    options = cost_against_gain(put_watersheds(base, [Watershed("w1", current_adults=0)]))
    assert [(o.action.name, o.watershed) for o in options] == [("b only", 0), ("b only", 2)]


def test_the_least_action_tries_neither_a_natural_limit_nor_what_is_locked_out():
    base = two_problems(both=10, a=3, b=4)
    remedy = least_action(with_plan(base, locked_out=("a only",))).plans[1]
    assert [each.name for each in remedy.actions] == ["both"]
    found = least_action(put_stressor(base, replace(base.stressors[0], category="natural")))
    assert (found.plans[1].outcome, found.warnings[-1].names) == ("none", ("both", "a only"))
