import pytest

import rpa_engine as rpa
from rpa_engine.species.checks import profile_from
from rpa_engine.species.life_cycle_file import life_cycle_from
from tests.rpa_engine.species.life_cycles import RESIDENT, written

# A spawner leaves 0.025 x 1600 x 0.4 x 0.5 = 8 spawners, three years later.
COHO = RESIDENT | {"Nstage": 3, "eps": 1600, "surv_3": 0, "year_2": 1, "year_3": 1}
COHO |= {"mat_2": 0, "mat_3": 1, "M.cv": 0}


def fish(**changes):
    return life_cycle_from(written(COHO | changes), "coho")[0]


def on_adults(found):
    return [one for one in found if one.key == "survival:adult"]


def test_spawners_that_the_harm_kills_are_not_counted_as_left():
    # With Beverton-Holt, a share k that escapes leaves (8 k - 1) / 7 of K to spawn: 3/4 at 25/32.
    (yearly,) = on_adults(rpa.periodic_harm(fish(bh_stage_1=1), [1]))
    assert yearly.harm == pytest.approx(7 / 32, abs=0.005)


@pytest.mark.parametrize(
    ("changes", "most"),
    [({"bh_stage_1": 1}, 0.25), ({"bh_stage_1": 1, "mat_2": 0.1}, 0.5), ({}, 0.875)],
    ids=["crowded", "with jacks", "uncrowded"],
)
def test_no_more_of_one_run_is_advised_than_a_quarter_or_the_yearly_limit(changes, most):
    coho = fish(**changes)
    yearly, *rarer = on_adults(rpa.periodic_harm(coho, [1, 5, 10]))
    assert 0 < yearly.advised <= most + 1e-6
    assert [one.advised for one in rarer] == [max(yearly.advised, 0.25)] * 2
    assert on_adults(rpa.transient_harm(coho, 0.2))[0].advised <= rarer[0].advised


def test_a_fish_that_spawns_many_times_may_save_its_limit_up():
    trout = life_cycle_from(written(RESIDENT | {"year_2": 8, "surv_2": 0.8, "eps": 30}), "trout")[0]
    yearly, rarer = on_adults(rpa.periodic_harm(trout, [1, 10]))
    assert rarer.advised > max(yearly.advised, 0.25)


def test_a_rare_age_of_return_is_advised_no_more_than_a_quarter_or_the_whole_run():
    keys = ["survival:adult", "fecundity:all", "survival:Jack", "fecundity:Jack"]
    for young, most in ((0.024, 0.25), (0.04, 0.5)):  # a spawner leaves 1.2 spawners, or 2
        salmon = with_jacks(young)
        run, eggs, jacks, jacks_eggs = rpa.allowable_harm(salmon, keys)
        assert jacks.direct == jacks_eggs.direct == 1
        assert max(run.advised, 0.25) == jacks.advised == pytest.approx(most, abs=0.01)
        assert max(eggs.advised, 0.25) == jacks_eggs.advised
        plan = rpa.joint_harm(salmon, {"survival:Jack": 0.9, "survival:Smolt": 0.001})
        assert plan.advised_headroom == pytest.approx(jacks.advised / 0.9)


def test_no_table_offers_a_best_estimate_for_the_loss_of_one_run():
    tables = {one.title: one for one in rpa.assess(with_jacks(0.04), replicates=200).tables()}
    for title in ("Allowable periodic harm", "Allowable one-time removal"):
        assert "Advised" in tables[title].columns
        assert "Best estimate" not in tables[title].columns


def with_jacks(young_survival):
    """Illustrative. By either way of returning, a smolt leads to 50 female eggs."""
    stages = [
        {"name": "Smolt", "group": "juvenile", "survival": 0.1, "advance": 0.02, "skip": 0.98},
        {"name": "Jack", "group": "adult", "survival": 0, "eggs": 1000},
        {"name": "At sea", "group": "juvenile", "survival": 0.5},
        {"name": "Spawner", "group": "adult", "survival": 0, "eggs": 2000},
    ]
    named = {"name": "salmon", "title": "Salmon", "census": "pre-breeding", "stages": stages}
    return profile_from(named | {"mortality": {"young_survival": young_survival}})
