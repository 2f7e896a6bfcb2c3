import pytest

import rpa_engine as rpa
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
