"""Find where a function of one number is 0."""

from collections.abc import Callable


def root(
    function: Callable[[float], float], low: float, high: float, close: float = 1e-13
) -> float:
    """The zero between ``low`` and ``high``, at which the function must differ in sign.

    Chandrupatla's method. SciPy's solvers take longer to import than a projection takes to run.

    >>> round(root(lambda x: x * x - 2, 0, 2), 12)
    1.414213562373
    """
    a, b = low, high  # the newest point, and the other end of the bracket
    fa, fb, step = float(function(a)), float(function(b)), 0.5
    if fa * fb > 0:
        raise ValueError(f"there is no solution between {low:g} and {high:g}")
    while fa and fb and (least := (close + 4e-16 * abs(a)) / abs(b - a)) < 0.5:
        x = a + min(max(step, least), 1 - least) * (b - a)
        fx = float(function(x))
        if (fx > 0) == (fa > 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa, step = x, fx, 0.5
        along, up = (a - b) / (c - b), (fa - fb) / (fc - fb)
        if up**2 < along and (1 - up) ** 2 < 1 - along:  # a parabola fits the three points
            step = fa / (fb - fa) * fc / (fb - fc)
            step += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
    return float(a if abs(fa) < abs(fb) else b)
