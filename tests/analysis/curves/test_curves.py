import numpy as np
import pytest
from numpy.testing import assert_allclose

from joe_desktop.analysis.curves import reading
from joe_desktop.model import View
from tests.analysis.builders import FALLING, IDENTITY, curve, stressor, surface


def test_all_four_quantities_are_interpolated_and_the_ends_hold():
    drawn = curve((10, 1, 0.1, 0.5, 1), (20, 0.2, 0.3, 0.1, 0.6))
    found = reading.response(drawn, [0, 12.5, 99, np.nan])
    assert_allclose(found.mean, [1, 0.8, 0.2, np.nan])
    assert_allclose(np.array(found)[1:, 1], [0.15, 0.4, 0.9])


def test_a_step_holds_until_the_next_point():
    steps = curve((0, 1), (0.8, 0.6), (2, 0), shape="step")
    found = reading.curve_mean(steps, [-1, 0.799, 0.7 + 0.1, 1.99, 2, np.nan])
    assert_allclose(found, [1, 1, 0.6, 0.6, 0, np.nan])


def test_a_log_scale_interpolates_on_the_log_of_the_dose():
    drawn = curve((1, 1), (100, 0), scale="log")
    assert_allclose(reading.curve_mean(drawn, [-5, 0, 10, 1e3]), [1, 1, 0.5, 0])


def test_a_jump_is_read_in_the_order_given():
    jump = curve((0, 1), (1, 0.8), (1, 0.2), (2, 0))
    assert_allclose(reading.curve_mean(jump, [0.5, 1, 1.5]), [0.9, 0.2, 0.1])
    assert_allclose(reading.curve_mean(curve((1, 1), (1, 0)), [0, 1, 2]), [1, 0, 0])


def test_zero_is_exact_where_parts_add_up_to_it():
    assert reading.curve_mean(curve((0, 1), (0.8, 0)), 0.7 + 0.1) == 0


def test_a_pool_is_the_mean_of_its_views():
    views = (View("a", FALLING), View("b", curve((0, 1), (1, 0.6))))
    assert reading.mean_response(stressor("s", [], views=views, pooled=True), 0.5) == 0.65


@pytest.mark.parametrize(
    ("drawn", "best"),
    [
        (curve((0, 1), (2, 1), (5, 0)), 0),
        (curve((0, 0), (2, 1), (5, 1)), 5),
        (curve((0, 0), (4, 1), (8, 1), (9, 0)), 6),
        (curve((0, 0), (1, 1), (2, 0), (3, 1), (4, 0)), 1),
        (curve((0, 0), (2, 1), (2, 0.2), (3, 0.1)), 2),
    ],
)
def test_best_dose(drawn, best):
    found = reading.best_dose(stressor("s", [], drawn))
    assert found == pytest.approx(best)
    assert reading.curve_mean(drawn, found) == pytest.approx(1)


def test_a_surface_is_bilinear_at_doses_held_to_the_curves_and_the_grid():
    rows, columns = stressor("r", [], curve((0, 1), (0.5, 0))), stressor("c", [], IDENTITY)
    down, across = np.array([0.25, 9, 0, np.nan]), np.array([0.5, 0, 9, 0])
    found = reading.surface_response(surface("r", "c"), rows, columns, down, across)
    assert_allclose(found.mean, [0.65, 0.7, 0.6, np.nan])
