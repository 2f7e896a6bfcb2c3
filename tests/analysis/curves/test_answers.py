from math import nan

import pytest

from joe_desktop.analysis.curves.answers import first_curve


@pytest.mark.parametrize(
    ("values", "ends"),
    [
        ([4, 29.9, nan], (0, 30)),
        ([0.02, 0.3], (0, 0.3)),
        ([-3.5, 12], (-10, 20)),
        ([0, 0], (0, 100)),
        ([], (0, 100)),
    ],
)
def test_a_first_curve_runs_between_round_numbers(values, ends):
    points = first_curve(values).points
    assert (points[0].dose, points[-1].dose) == ends
