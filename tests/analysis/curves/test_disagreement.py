import numpy as np
from numpy.testing import assert_allclose

from joe_desktop.analysis.curves.disagreement import differs_from, disagreement
from joe_desktop.model import View
from tests.analysis.builders import FALLING, curve, project, stressor


def test_disagreement_matters_only_where_it_changes_the_score():
    views = (View("steep", FALLING), View("gentle", curve((0, 1), (1, 0.5))))
    base = project(stressor("s", [0.1, 0.6], None, views=views), stressor("t", [0.8, 0.8]), count=3)
    found = disagreement(base, "s")
    assert_allclose(found.capacity, [[0.72, 0.32, np.nan], [0.76, 0.56, np.nan]])
    assert found.matters.tolist() == [False, True, False]
    assert not disagreement(base, "t").matters.any()


def test_the_curve_in_use_is_compared_unless_it_is_one_of_the_views():
    views = (View("steep", FALLING), View("gentle", curve((0, 1), (1, 0.5))))
    assert differs_from(stressor("s", [0.1], curve((0, 1), (1, 0.9)), views=views), views)
    assert not differs_from(stressor("s", [0.1], FALLING, views=views), views)
