"""A plan as a scenario, and when that scenario is no longer the plan."""

import pytest

from joe_desktop.analysis.actions.plan import best_plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario, is_this_plan
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.model import (
    edits,
    replace,
)
from joe_desktop.model.edits.actions import twin_of
from joe_desktop.model.edits.stocking import with_stocked_adults
from joe_desktop.model.scenario import Replacement
from tests.analysis.actions.test_plan import names, planning, streams


def test_the_plans_scenario_is_no_longer_the_plan_once_it_is_given_a_stocking():
    base = streams()
    adopted, key = as_scenario(base, best_plan(base))
    again = as_scenario(adopted, best_plan(adopted))[0].scenarios[-1]
    assert twin_of(adopted, again).id == key
    assert twin_of(with_stocked_adults(adopted, key, {"w0": 200}), again) is None


def test_a_plan_becomes_a_scenario_that_can_be_planned_on():
    base = planning(streams(), budget=20)
    planned, first = as_scenario(base, best_plan(base))
    assert planned.actions == base.actions
    assert planned.scenarios[0].only_in == {"angling": ("w1",)}
    further = best_plan(planned, first)
    assert names(further) == ["angling", ""]
    planned, second = as_scenario(planned, further)
    assert best_estimate(planned, second).capacity == pytest.approx([0.5, 0.8])
    renamed = edits.rename_watersheds(planned, {"w1": "Elk"})
    assert best_estimate(renamed, first).capacity == pytest.approx([0.3, 0.8])


def test_the_plans_work_on_other_values_is_not_the_plan():
    made = streams()
    plan = best_plan(made)
    made, key = as_scenario(made, plan)
    assert is_this_plan(made, plan, key)
    warmer = replace(made.scenarios[-1], replacements=(Replacement("Warmer", {}),))
    assert not is_this_plan(replace(made, scenarios=(warmer,)), plan, key)
