import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from joe_desktop.analysis.curves.amending import sureness_of, with_end, with_middle, with_sureness
from joe_desktop.analysis.curves.first_curve import SD
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.model import Curve, Point
from tests.strategies import curves


def through(*points, **options):
    return Curve(tuple(Point(*point) for point in points), **options)


@given(curves(), st.sampled_from(list(SD)))
def test_sureness_changes_only_the_ribbon(curve, sureness):
    doses = np.linspace(curve.points[0].dose, curve.points[-1].dose, 17)
    amended = with_sureness(curve, sureness)
    assert curve_mean(amended, doses) == pytest.approx(curve_mean(curve, doses), abs=1e-6)
    assert max(point.sd for point in amended.points) <= SD[sureness]


def test_a_straight_line_gets_a_point_to_carry_its_ribbon():
    amended = with_sureness(through((1, 1), (100, 0), scale="log"), "sure")
    assert amended.points[1] == Point(10, 0.5, 0.05)
    assert sureness_of(amended) == "sure"


def test_the_middle_moves_only_a_lone_point():
    lone = through((0, 1), (2, 0.6, 0.1), (10, 0))
    assert with_middle(lone, "below") == through((0, 1), (2, 0.25, 0.1), (10, 0))
    assert with_middle(through((0, 1), (2, 0.6), (3, 0.5), (10, 0)), "below") is None


@pytest.mark.parametrize(
    ("points", "question", "dose", "expected"),
    [
        ([(0, 1), (4, 0.7), (10, 0)], "no_effect", 2, [(2, 1), (4, 0.7), (10, 0)]),
        ([(0, 1), (4, 0.7), (10, 0)], "no_effect", 5, None),
        ([(0, 1), (4, 0.7)], "no_fish", 9, [(0, 1), (4, 0.7), (9, 0)]),
        ([(0, 1), (4, 0.7), (8, 0.2)], "no_fish", 6, None),
        ([(0, 0), (5, 1), (9, 0)], "no_effect_to", 7, [(0, 0), (5, 1), (7, 1), (9, 0)]),
    ],
)
def test_an_end_moves_or_is_added_and_never_crosses_a_point(points, question, dose, expected):
    assert with_end(through(*points), question, dose) == (expected and through(*expected))
