import numpy as np

from joe_desktop.analysis.curves import reading
from tests.analysis.builders import curve, stressor


def test_values_where_the_room_said_no_effect_need_no_warning():
    heat = stressor("heat", [9], curve((15, 1), (24, 0)))
    odd = reading.oddly_outside(heat, np.array([9, 20, 25, -999]))
    assert odd.tolist() == [False, False, True, True]
