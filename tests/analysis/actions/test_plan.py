import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from joe_desktop.analysis.actions import knapsack
from joe_desktop.analysis.actions.costs import scenario_cost
from joe_desktop.analysis.actions.knapsack import Knapsack
from joe_desktop.analysis.actions.plan import Planner, best_plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.actions.scenarios import scenario_steps
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.recovery.levels import settles_at
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.files.examples import load_example
from joe_desktop.model import (
    Action,
    InputError,
    Passage,
    Scenario,
    VitalRate,
    Watershed,
    edits,
    replace,
)
from joe_desktop.model.edits.actions import put_action, remove_scenario
from joe_desktop.model.scenario import Stocking
from joe_desktop.model.settings import PlanSettings
from rpa_engine import load_profile
from tests.analysis.builders import action, apply_actions, project, random_project, stressor


def planning(base, **fields):
    return edits.with_settings(base, plan=PlanSettings(**fields))


def names(plan):
    return ["+".join(a.name for a in plan.actions_in(w)) for w in range(len(plan.cost))]


def codes(plan):
    return [
        (notice.code, notice.action or notice.names or notice.watersheds)
        for notice in plan.warnings
    ]


def streams(*watersheds):
    """Capacities 0.3 and 0.4. Silt buys 0.3 and 0.1, angling 0.2 and 0.4, both 0.7 and 0.6."""
    return project(
        stressor("s", [0.5, 0.8]),
        stressor("a", [0.6, 0.5]),
        watersheds=watersheds or (Watershed("w0"), Watershed("w1")),
        actions=(
            action("silt", ("s", "restore"), cost=30),
            action("angling", ("a", "restore"), cost=20),
        ),
    )


def long_run(found, before, after):
    """The manual's rule for a surveyed watershed, in adults."""
    if not found or not before:
        return found and max(after, found)
    return found * after / before if found <= before else max(after, found * min(1, after / before))


def price(each, shed):
    return each.own_costs.get(shed.id, each.cost + (each.cost_per_ha or 0) * shed.habitat_ha)


def every_plan(base, locked_in, locked_out):
    """Cost, adults and objectives met, for every way of choosing a set in each watershed."""
    sets, today = [[] for _ in base.watersheds], best_estimate(base).capacity
    for size in range(len(base.actions) + 1):
        for subset in itertools.combinations(base.actions, size):
            ids = {each.id for each in subset}
            if not ids >= set(locked_in) or ids & set(locked_out):
                continue
            capacity = best_estimate(apply_actions(base, ids)[0]).capacity
            for w, shed in enumerate(base.watersheds):
                cost = sum(price(a, shed) for a in subset if shed.id in (a.watersheds or [shed.id]))
                whole = shed.reference_adults
                adults = long_run(shed.current_adults, today[w] * whole, capacity[w] * whole)
                here = [a for a in subset if shed.id in (a.watersheds or [shed.id])]
                years = min([a.start_year for a in here if a.halts_decline], default=100)
                adults *= (1 + (shed.trend or 0) / 100) ** years
                sets[w].append((cost, adults, adults / whole >= 0.5 - 1e-9))
    return np.array(list(itertools.product(*sets))).sum(axis=1).T


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(0, 10_000), st.sampled_from([(), ("x0",)]), st.sampled_from([(), ("x1",)]))
def test_plans_equal_brute_force(seed, locked_in, locked_out):
    base, random = random_project(seed, draws=0), np.random.default_rng(seed)
    sheds = [
        replace(
            w,
            reference_adults=random.uniform(5, 12),
            current_adults=float(random.integers(5)),
            habitat_ha=float(random.integers(3)),
        )
        for w in base.watersheds
    ]
    first, second, third, fourth = base.actions
    priced = replace(first, cost_per_ha=1), second, replace(third, own_costs={"w1": 0.5}), fourth
    base = replace(edits.put_watersheds(base, sheds), actions=priced)
    planner = Planner(planning(base, locked_in=locked_in, locked_out=locked_out))
    cost, adults, met = every_plan(base, locked_in, locked_out)
    for budget in cost.min() + np.array([0, 1, 2, 3.5, 5, 8, 99]):
        within, plan = cost <= budget, planner.plan(budget)
        assert plan.gap == 0
        held = plan.settles_at.sum()
        assert held == pytest.approx(adults[within].max())
        assert plan.spent == cost[within & (adults > held - 1e-9)].min()
        plan = planner.plan(budget, "objectives")
        assert plan.met.sum() == met[within].max()
        assert plan.spent == cost[within & (met == plan.met.sum())].min()
        planned, scenario = as_scenario(base, plan)
        assert best_estimate(planned, scenario).capacity == pytest.approx(plan.capacity)
        assert scenario_cost(planned, scenario) == (plan.spent, ())


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.integers(0, 10_000), st.sampled_from([(), ("x0",)]))
def test_plans_that_weigh_declines_equal_brute_force(seed, locked_in):
    base, random = random_project(seed, draws=0), np.random.default_rng(seed)
    sheds = [
        replace(
            w,
            reference_adults=random.uniform(5, 12),
            current_adults=float(random.integers(1, 5)),
            habitat_ha=1,
            trend=-float(random.integers(3)),
        )
        for w in base.watersheds
    ]
    late, second, third, _ = base.actions
    late = replace(late, halts_decline=True, start_year=30)
    guard = Action("guard", "guard", cost=1.5, halts_decline=True, watersheds=("w0", "w1"))
    base = replace(edits.put_watersheds(base, sheds), actions=(late, second, third, guard))
    planner = Planner(planning(base, locked_in=locked_in, weighs_declines=True))
    cost, adults, met = every_plan(base, locked_in, ())
    for budget in cost.min() + np.array([0, 1, 2, 3.5, 5, 8, 99]):
        within, plan = cost <= budget, planner.plan(budget)
        assert plan.long_run.sum() == pytest.approx(adults[within].max())
        assert plan.spent == cost[within & (adults > plan.long_run.sum() - 1e-9)].min()
        assert planner.plan(budget, "objectives").met.sum() == met[within].max()


def test_money_follows_the_fish_that_are_there_and_not_the_space_for_them():
    """w0 holds its 300 predicted adults, and w1 only 100 of its 4,000."""
    full = Watershed("w0", reference_adults=1_000, current_adults=300)
    sparse = Watershed("w1", reference_adults=10_000, current_adults=100)
    plan = best_plan(planning(streams(full, sparse), budget=50))
    assert names(plan) == ["silt+angling", ""]
    assert (plan.adults_expected.tolist(), plan.by_gain[0]) == (pytest.approx([700, 0]), 0)


def test_more_fish_than_predicted_are_not_multiplied():
    crowded = Watershed("w0", reference_adults=1_000, current_adults=700)
    planner = Planner(streams(crowded, Watershed("w1", current_adults=0)))
    assert planner.plan(49).spent == 0
    assert planner.plan(50).adults_expected[0] == pytest.approx(300)


def on_a_vital_rate(base):
    aimed = replace(base.stressor("brook_trout"), acts_on=VitalRate("adult", "survival"))
    return edits.put_stressor(base, aimed)


@pytest.mark.parametrize("example", ["athabasca", "westslope"])
@pytest.mark.parametrize("altered", [lambda base: base, on_a_vital_rate])
def test_the_plan_promises_the_fish_that_recovery_does(example, altered):
    base = altered(load_example(example))
    plan = best_plan(planning(base, budget=700_000))
    planned, scenario = as_scenario(base, plan)
    assert plan.promised > 0
    quick = edits.with_settings(
        planned, draws=50, recovery=replace(base.settings.recovery, replicates=10)
    )
    projected = [row.settles_at or 0 for row in recover(quick, scenario).rows]
    assert plan.settles_at == pytest.approx(projected)
    assert plan.adults_expected == pytest.approx(plan.settles_at - settles_at(base))


def test_an_action_is_left_out_where_its_cost_is_unknown():
    base = streams(Watershed("w0", habitat_ha=2), Watershed("w1"))
    base = replace(base, actions=(replace(base.actions[0], cost_per_ha=5),))
    plan = best_plan(base)
    assert (plan.cost.tolist(), codes(plan)) == ([40, 0], [("plan_partly_costed", ("w1",))])


def test_a_decline_is_listed_not_weighed_by_default_and_can_be_halted_by_a_lock():
    base = streams(Watershed("w0"), Watershed("w1", trend=-5))
    guard = Action("guard", "guard", cost=7, halts_decline=True)
    base = put_action(base, guard)
    plan = best_plan(base)
    assert (plan.falling.tolist(), plan.halted.any(), plan.spent) == ([False, True], False, 100)
    plan = best_plan(planning(base, budget=27, locked_where_falling=("guard",)))
    assert (names(plan), plan.halted.tolist()) == (["", "angling+guard"], [False, True])


def test_the_saved_start_is_used_until_its_scenario_is_deleted():
    base = replace(streams(), scenarios=(Scenario("rested", "Rested", ("angling",)),))
    base = planning(base, start="rested")
    assert (names(best_plan(base)), best_plan(base, "").spent) == (["silt"] * 2, 100)
    assert remove_scenario(base, "rested").settings.plan == PlanSettings()


def test_an_imported_scenario_is_not_an_action_without_a_cost():
    warmer = action("Warmer", ("s", "multiply", 0.9, "mean"))
    base = put_action(streams(), warmer)
    assert codes(best_plan(replace(base, scenarios=(Scenario("w", "Warmer", ("Warmer",)),)))) == []


def random_knapsack(seed, groups, noise):
    """Whole costs, and gains nearly in step with them, which is the hard kind."""
    random = np.random.default_rng(seed)
    steps = random.integers(1, 30, (groups, 4))
    rises = steps + noise * random.random(steps.shape)
    return (np.pad(each.cumsum(axis=1), ((0, 0), (1, 0))) * 1.0 for each in (steps, rises))


def by_table(cost, gain, budget):
    best = np.zeros(budget + 1)
    for costs, gains in zip(cost.astype(int), gain, strict=True):
        shifted = [np.append(np.full(c, -np.inf), best)[: budget + 1] for c in costs]
        best = (np.array(shifted) + gains[:, None]).max(axis=0)
    return best[-1]


@pytest.mark.parametrize("work", [knapsack.EXACT_WORK, 0])
@pytest.mark.parametrize("noise", [0, 0.5, 40])
def test_many_groups_are_exact_or_within_the_stated_gap(monkeypatch, work, noise):
    monkeypatch.setattr(knapsack, "EXACT_WORK", work)
    for seed, budget in enumerate([7, 333, 1_501]):
        cost, gain = random_knapsack(seed, 60, noise)
        chosen, gap = Knapsack(np.arange(61) * 5, cost.ravel(), gain.ravel()).solve(budget)
        assert cost.ravel()[chosen].sum() <= budget
        assert gap <= (0 if work else 0.001 + 1e-12)
        assert gain.ravel()[chosen].sum() * (1 + gap) >= by_table(cost, gain, budget) - 1e-9


def test_with_no_references_plain_capacity_is_summed():
    plan = best_plan(planning(streams(), budget=70))
    assert (names(plan), plan.spent, plan.in_adults) == (["silt+angling", "angling"], 70, False)
    assert plan.gain == pytest.approx(1.1)


def test_references_weigh_the_watersheds():
    base = streams(Watershed("w0", reference_adults=100), Watershed("w1", reference_adults=1_000))
    plan = best_plan(planning(base, budget=50))
    assert names(plan) == ["", "silt+angling"]
    assert plan.adults_gained == pytest.approx([0, 600])


def test_money_goes_only_where_there_are_fish_or_a_stocking():
    empty = Watershed("w1", current_adults=0)
    plan = best_plan(streams(Watershed("w0"), empty))
    assert (names(plan), codes(plan)) == (["silt+angling", ""], [("plan_no_fish", ("w1",))])
    plan = best_plan(streams(Watershed("w0"), replace(empty, stocked_adults=200)))
    assert names(plan) == ["silt+angling"] * 2


def test_a_plan_counts_the_stocking_of_the_scenario_that_it_starts_from():
    restock = Scenario("restock", "Restock", stocking={"w1": Stocking(200)})
    base = streams(Watershed("w0"), Watershed("w1", current_adults=0))
    base = replace(base, scenarios=(restock,))
    assert names(best_plan(base)) == ["silt+angling", ""]
    plan = best_plan(base, "restock")
    assert names(plan) == ["silt+angling"] * 2
    assert as_scenario(base, plan)[0].scenarios[-1].stocking == restock.stocking


def test_a_watershed_that_lacks_the_reference_of_the_others_is_reported():
    plan = best_plan(streams(Watershed("w0", reference_adults=100), Watershed("w1")))
    assert (names(plan), codes(plan)) == (["silt+angling", ""], [("plan_no_reference", ("w1",))])


def test_an_action_with_no_cost_is_reported_and_never_free():
    base = streams()
    base = replace(base, actions=(replace(base.actions[0], cost=None), base.actions[1]))
    plan = best_plan(planning(base, budget=1_000, locked_in=("silt",)))
    assert (names(plan), codes(plan)) == (["angling"] * 2, [("plan_uncosted", ("silt",))])


def test_locks_beyond_the_budget_are_refused_by_name():
    with pytest.raises(InputError, match=r"\(silt\) cost 60.*budget of 59"):
        best_plan(planning(streams(), budget=59, locked_in=("silt",)))


def test_a_barrier_is_paid_for_once_and_only_if_locked_in():
    culvert = Action("culvert", "Culvert", cost=5, passages=(Passage("w1"),))
    base = replace(streams(Watershed("w0"), Watershed("w1", downstream="w0")), actions=(culvert,))
    assert codes(best_plan(base)) == [("plan_barrier_unseen", ("Culvert",))]
    assert best_plan(base).spent == 0
    plan = best_plan(planning(base, locked_in=("culvert",)))
    assert plan.cost.tolist() == [0, 5]
    assert scenario_steps(*as_scenario(base, plan))[1] == [culvert]


def test_the_limit_on_actions_holds_for_each_watershed():
    local = [
        action(f"x{w}", ("s", "restore"), watersheds=(f"w{w}",), cost=w + 1) for w in range(30)
    ]
    base = project(stressor("s", [0.5] * 30), actions=tuple(local))
    assert names(best_plan(planning(base, budget=6)))[:4] == ["x0", "x1", "x2", ""]
    crowded = replace(base, actions=tuple(replace(a, watersheds=("w7",)) for a in local))
    with pytest.raises(InputError, match="30 actions to combine in w7"):
        best_plan(crowded)


def test_an_empty_project_has_an_empty_plan():
    planner = Planner(replace(streams(), watersheds=(), stressors=()))
    assert (planner.plan(5).spent, planner.curve().gain.tolist()) == (0, [0])


def test_a_natural_limit_is_taken_only_if_the_room_locks_it_in():
    base = streams()
    base = edits.put_stressor(base, replace(base.stressors[0], category="natural"))
    plan = best_plan(base)
    assert (names(plan), codes(plan)) == (["angling"] * 2, [("plan_no_natural", ("silt",))])
    assert Planner(base).curve().spent[-1] == 40
    plan = best_plan(planning(base, locked_in=("silt",)))
    assert (plan.spent, codes(plan)) == (100, [("plan_natural_limit", ("silt",))])
    assert codes(best_plan(planning(base, locked_out=("silt",)))) == []


def test_spending_where_nobody_has_looked_and_there_is_no_room_is_reported():
    sheds = Watershed("w0"), Watershed("w1", current_adults=5), Watershed("w2")
    silt = action("silt", ("s", "restore"), cost=30)
    base = project(stressor("s", [0, 0, 0.5]), watersheds=sheds, actions=(silt,))
    assert codes(best_plan(base)) == [("plan_unsurveyed", ("w0",))]
    assert codes(best_plan(planning(base, budget=0))) == []


def test_too_few_fish_gain_nothing_and_spending_on_a_stocking_is_reported():
    sheds = (
        Watershed("w0", current_adults=49),
        Watershed("w1", current_adults=50, stocked_adults=500),
        Watershed("w2", current_adults=0, stocked_adults=500),
    )
    silt = action("silt", ("s", "restore"), cost=30)
    base = project(stressor("s", [0.5] * 3), watersheds=sheds, actions=(silt,))
    base = edits.use_species(base, load_profile("westslope-cutthroat"))
    assert codes(best_plan(base)) == [("plan_stocked", ("w2",)), ("plan_too_few", ("w0",))]
    assert names(best_plan(base)) == ["", "silt", "silt"]


@pytest.mark.parametrize("lock", ["locked_in", "locked_out"])
def test_a_deleted_action_leaves_no_lock_for_the_next_with_its_id(lock):
    base = planning(streams(), **{lock: ("silt", "angling")})
    assert edits.remove_action(base, "silt").settings.plan == PlanSettings(**{lock: ("angling",)})


def test_a_deleted_watershed_leaves_no_unseen_barrier_above_it():
    base = streams(Watershed("w0"), Watershed("w1", downstream="w0", passability=0))
    assert edits.remove_watersheds(base, ["w0"]).watersheds == (Watershed("w1"),)


def test_a_watershed_left_alone_changes_by_exactly_nothing():
    assert not best_plan(planning(load_example("athabasca"), budget=0)).change.any()
