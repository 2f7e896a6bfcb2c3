"""What other budgets would buy."""

from types import SimpleNamespace

import numpy as np
import pytest

from joe_desktop.analysis.actions.plan import Planner
from joe_desktop.analysis.actions.plan_result import GainCurve
from tests.analysis.actions.test_plan import streams


def test_the_sum_that_buys_most_of_the_gain_is_not_only_the_next_one_sampled():
    """Each dollar gains 1, so 900 buys nine tenths; the samples are 0, 880 and 1,000."""
    sampled = GainCurve(*np.array([[0, 880, 1_000.0]] * 2))
    assert sampled.enough == 1_000

    def plan_for(budget):
        return SimpleNamespace(spent=budget // 20 * 20, gain=budget // 20 * 20)

    assert sampled.sharpened(plan_for).enough == 900


def test_the_curve_is_the_best_gain_for_each_sum():
    planner = Planner(streams())
    curve = planner.curve()
    assert curve.spent.tolist() == [0, 20, 40, 50, 70, 100]
    assert curve.gain == pytest.approx([0, 0.4, 0.6, 0.7, 1.1, 1.3])
    assert curve._replace(gain=np.array([0, 5, 8, 9, 9.5, 10])).enough == 50
    assert [each.tolist() for each in planner.curve("objectives")] == [[0, 20, 40], [0, 1, 2]]
