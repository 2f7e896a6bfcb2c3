import weakref

import numpy as np

from joe_desktop.analysis.reuse import Reused


def test_what_stays_in_use_is_kept_and_the_rest_let_go():
    calls = []
    reused = Reused(lambda array: calls.append(len(array)), batches=2)
    steady, first = np.zeros(1), np.zeros(2)
    alive = weakref.ref(first)
    reused.each([(steady,), (first,)])
    del first
    for _ in range(5):
        reused.each([(steady,), (np.zeros(3),)])
    assert calls == [1, 2, 3, 3, 3, 3, 3]
    assert alive() is None
