"""The paper fish grows at 1.5 when lambda (lambda - 0.5) = 0.5 F, so with fertility F = 3.

Its elasticities are then 0.4 for fertility, 0.4 for yearlings and 0.2 for adults.
"""

import math

import numpy as np
import pytest

import rpa_engine as rpa

GROWING = "[trend]\nmaximum = 1.5\ncurrent = 1.5\n"


def test_elasticities_on_paper(paper):
    keys = ["fecundity:all", "survival:young", "survival:Yearling", "stages.Grown.survival"]
    found = rpa.elasticities(paper(GROWING), keys)
    assert [one.value for one in found] == pytest.approx([0.4, 0.4, 0.4, 0.2])


def test_survival_elasticities_sum_to_one_in_every_draw(species):
    keys = [f"survival:{group}" for group in species.groups[1:]]
    *groups, together = rpa.elasticities(species, [*keys, "survival:all"])
    assert sum(one.value for one in groups) == pytest.approx(1)
    assert (together.low, together.high) == pytest.approx((1, 1))
    assert all(one.low < one.mean < one.high for one in groups)


def test_a_misspelt_rate_is_refused(cutthroat):
    with pytest.raises(ValueError, match="survival:adults"):
        rpa.elasticities(cutthroat, ["survival:adults"])


def test_chronic_harm_on_paper(paper):
    eggs, adults = rpa.allowable_harm(paper(GROWING), ["fecundity:all", "survival:adult"])
    assert eggs.by_elasticity == pytest.approx((1 - 1 / 1.5) / 0.4)
    assert eggs.direct == eggs.allowable == pytest.approx(2 / 3)
    # From stages 2:1 to a matrix with values 1:2 and stages 1:1: (4/3) / (3/2).
    assert eggs.momentum == pytest.approx(8 / 9)
    assert eggs.with_momentum == 0
    assert adults.allowable == 1  # without adult survival, lambda is still sqrt(1.5)


@pytest.mark.parametrize("growth_rate", [0.9, 1.0])
def test_no_harm_is_allowed_without_growth(species, growth_rate):
    assert {harm.allowable for harm in rpa.allowable_harm(species, growth_rate=growth_rate)} == {0}


def test_redhorse_cautious_harm_to_survival_is_that_of_table_4():
    keys = ["survival:young", "survival:juvenile", "survival:Young adult"]
    found = rpa.allowable_harm(rpa.load_profile("black-redhorse"), keys)
    assert [harm.lower for harm in found] == pytest.approx([0.19, 0.14, 0.17], abs=0.02)


def test_redhorse_habitat_loss_is_that_of_table_7():
    found = rpa.habitat_loss(
        rpa.load_profile("black-redhorse"), equivalents=(0.6, 0.34, 0.04, 0.01, 0.02)
    )
    young, *_, spawning = (loss.best for loss in found)
    assert (young, spawning) == pytest.approx((0.25, 0.29), abs=0.005)


def test_several_harms_at_once(paper):
    found = rpa.joint_harm(paper(GROWING), {"fecundity:all": 0.5, "survival:juvenile": 0.5})
    assert found.growth_by_elasticity == pytest.approx(1.5 * (1 - 0.4))
    assert found.growth_rate == pytest.approx(0.25 + math.sqrt(0.0625 + 0.375))
    assert found.headroom == pytest.approx(2 * (1 - 3**-0.5))


def test_one_removal_agrees_with_a_direct_projection(paper):
    removal = rpa.transient_harm(paper(GROWING), 0.03, years=10)[1].removal
    usual, struck = np.array([[0, 3], [0.5, 0.5]]), np.array([[0, 3], [0.5 * (1 - removal), 0.5]])
    later = np.linalg.matrix_power(usual, 99)
    ratio = (later @ struck @ [2, 1]).sum() / (later @ usual @ [2, 1]).sum()
    assert 1.5 * ratio ** (1 / 10) == pytest.approx(1.47)


def test_periodic_harm_to_all_cancels_the_growth_between(paper):
    found = [one for one in rpa.periodic_harm(paper(GROWING)) if one.key == "survival:all"]
    assert [one.harm for one in found] == pytest.approx([1 - 1.5**-n for n in (1, 2, 5, 10)])


def test_effort_to_stop_a_decline(paper):
    # At 0.75, F is 0.375 and adults would need to survive at 1 - 0.1875.
    eggs, yearlings, adults = rpa.recovery_effort(
        paper(), ["fecundity:all", "survival:juvenile", "survival:adult"], growth_rate=0.75
    )
    assert eggs.direct == pytest.approx(1 / 0.375 - 1)
    assert yearlings.direct == math.inf  # their survival would have to be 1.33
    assert adults.direct == pytest.approx(0.8125 / 0.5 - 1)


def test_cautious_effort_is_more_than_the_mean_as_in_table_5():
    (juveniles,) = rpa.recovery_effort(rpa.load_profile("athabasca-rainbow"), ["survival:juvenile"])
    assert (juveniles.stochastic, juveniles.upper) == pytest.approx((0.08, 0.16), abs=0.015)
    assert juveniles.cautious == juveniles.upper
