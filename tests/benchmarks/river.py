"""Ten thousand watersheds as one linked river."""

import resource

from joe_desktop.analysis.recovery.basin import basin
from tests.benchmarks.figure import Figure
from tests.benchmarks.recovery import WATERSHEDS, fresh, many_streams


def figures():
    small = fresh(basin, many_streams(movement=0.05))
    large, times = many_streams(10_000, movement=0.05), 10_000 / WATERSHEDS
    took = fresh(basin, large, times=1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1_000
    baseline = f"{small * times:.0f} s in step with {WATERSHEDS}"
    return [
        Figure("Basin, 10,000 linked watersheds", took, 1.5 * small * times, "s", baseline),
        Figure("Memory for that basin", peak, 1_000, "MB", "4,040 MB for its adults in every year"),
    ]
