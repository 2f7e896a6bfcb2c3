import math

import pytest
from scipy import stats

import rpa_engine
from joe_desktop.analysis.actions.plan import Planner
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.actions.sureness import sureness
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.model import Dose, Settings, View, Watershed, edits, replace
from joe_desktop.model.edits.actions import with_lock
from joe_desktop.model.settings import RecoverySettings
from tests.analysis.builders import action, curve, project, stressor


def streams(silt, angling=None, doubt=0.0, **fields):
    """Of 1,000 adults, silt takes 500 in w0, and angling 400 in w1 and 900 in w2. Each costs 1."""
    return project(
        silt,
        angling or stressor("Angling", [1, 0.6, 0.1]),
        watersheds=tuple(Watershed(f"w{n}", reference_adults=1_000, **fields) for n in range(3)),
        actions=(
            action("silt", ("Silt", "set", 1), cost=1),
            action("angling", ("Angling", "set", 1), cost=1),
        ),
        settings=Settings(recovery=RecoverySettings(doubt=doubt)),
    )


def sure(base, budget):
    planner = Planner(base)
    return sureness(planner, planner.plan(budget))


def standings(found):
    return [(job.action.id, job.watershed, job.standing) for job in found.jobs]


def test_the_chance_is_the_share_of_draws_with_half_of_the_gain():
    """500 adults become 500 / x, where x is the true response. Half the gain needs x <= 2/3."""
    base = streams(stressor("Silt", [Dose(0.5, 0.15), 1, 1]), stressor("Angling", [1, 1, 1]))
    found = sure(base, 1)
    assert found.plan.promised == pytest.approx(500)
    assert found.chance == pytest.approx(stats.norm.cdf(2 / 3, 0.5, 0.15), abs=0.025)
    assert found.low == pytest.approx(500 / stats.norm.ppf(0.95, 0.5, 0.15) - 500, rel=0.1)


def test_a_gain_is_no_surer_than_the_population_that_holds_it():
    """The curves leave no doubt that 100 adults become 200, but so few may well die out."""
    base = streams(stressor("Silt", [Dose(0.5, 1e-6), 1, 1]), stressor("Angling", [1, 1, 1]))
    base = edits.put_watersheds(base, [replace(base.watersheds[0], reference_adults=200)])
    assert sure(base, 1).chance == 1
    base = edits.use_species(base, rpa_engine.load_profile("westslope-cutthroat"))
    found = sure(base, 1)
    lasts = basin(*as_scenario(base, found.plan)).recovery.rows[0].p_occupied
    assert 0.1 < lasts < 0.9
    assert found.chance == pytest.approx(lasts, abs=0.04) and found.low == 0


def test_unsurveyed_watersheds_err_together_and_surveys_each_on_their_own():
    silt, clean = stressor("Silt", [Dose(0.5, 1e-6)] * 3), stressor("Angling", [1, 1, 1])
    assumed = sure(streams(silt, clean, doubt=0.5), 3)
    # With f times the fish, 500 f become 1,000 f, up to 1,000. Half the gain needs 0.5 < f < 1.5.
    low, high = stats.norm.cdf([math.log(0.5) / 0.5, math.log(1.5) / 0.5])
    assert assumed.chance == pytest.approx(high - low, abs=0.02)
    assert assumed.high <= 3 * 500 + 1
    surveyed = sure(streams(silt, clean, doubt=0.5, current_adults=500), 3)
    assert assumed.low == 0 and surveyed.low > 300


def test_work_that_a_doubtful_curve_could_displace_depends_on_that_curve():
    doubtful = curve((0, 0), (0.5, 0.5, 0.15), (1, 1))
    found = sure(streams(stressor("Silt", [0.5, 1, 1], doubtful)), 2)
    assert standings(found) == [("angling", 2, "holds"), ("silt", 0, "depends")]
    assert [job.curves for job in found.jobs] == [(), ("Silt",)]
    # Silt beats the 400 adults of w1 while its response is under 5/9: in 64 % of draws.
    assert [job.chosen for job in found.jobs] == pytest.approx([1, 0.64], abs=0.12)


def test_each_group_weighs_the_plan_with_its_own_curves():
    views = (
        View("Anglers", curve((0, 0), (1, 1))),
        View("Industry", curve((0, 0.8), (1, 1))),
        View("Absent", curve((0, 1), (1, 1)), drawn=False),
        View("From the surveys", replace(curve((0, 0.9), (1, 1)), strength=0.15)),
    )
    found = sure(streams(stressor("Silt", [0.5, 1, 1], views=views)), 2)
    assert [group.name for group in found.groups] == ["Industry"]  # Anglers drew the one in use.
    assert found.groups[0][1:3] == pytest.approx((900 + 100, 900 + 400))
    assert [(job.standing, job.groups) for job in found.jobs] == [
        ("holds", ()),
        ("depends", ("Industry",)),
    ]


def test_with_no_doubt_given_nothing_is_called_sure():
    base = streams(stressor("Silt", [0.5, 1, 1]), doubt=0.5)
    found = sure(base, 2)
    assert math.isnan(found.chance) and {job.standing for job in found.jobs} == {"untested"}
    doubted = streams(stressor("Silt", [Dose(0.5, 0.1), 1, 1]))
    assert math.isnan(sure(edits.with_settings(doubted, draws=0), 2).chance)
    assert sure(base, 0).jobs == ()


def test_locked_work_is_not_called_good_and_counts_in_the_gain():
    base = with_lock(streams(stressor("Silt", [Dose(0.5, 0.01), 1, 1])), "silt", "in")
    found = sure(base, 3)
    assert {job.standing for job in found.jobs} == {"locked"}
    assert (found.chance, found.low) == (1, pytest.approx(470, abs=10))


def test_many_actions_and_no_references_are_weighed_too():
    base = streams(stressor("Silt", [Dose(0.5, 0.01), 1, 1]))
    weak = [action(f"x{n}", ("Silt", "add", 0.01), cost=1) for n in range(6)]
    base = replace(base, actions=(*base.actions, *weak))
    base = edits.put_watersheds(base, [Watershed(w.id) for w in base.watersheds])
    assert standings(sure(base, 2)) == [("angling", 2, "likely"), ("silt", 0, "likely")]
