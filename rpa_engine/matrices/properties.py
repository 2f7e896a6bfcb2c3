"""Properties of a projection matrix (Caswell 2001, Matrix Population Models).

Entry ``[i, j]`` is the number in stage ``i`` next year for each one in stage ``j`` now.
Functions also take a stack of matrices, shaped ``[..., stage, stage]``.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rpa_engine.arguments import Array, Number

MOST_STAGES = 1_000


def growth_rate(matrix: Array) -> Number:
    """The dominant eigenvalue, lambda.

    It is chosen by its real part: a periodic matrix has others of the same modulus.
    """
    return np.linalg.eigvals(matrix).real.max(axis=-1)


def stable_stage(matrix: Array) -> Array:
    """The share of the population in each stage in the long run: the right eigenvector."""
    values, vectors = np.linalg.eig(matrix)
    dominant = values.real.argmax(axis=-1)[..., None, None]
    vector = np.abs(np.take_along_axis(vectors, dominant, axis=-1)[..., 0])
    return vector / vector.sum(axis=-1, keepdims=True)


def reproductive_value(matrix: Array) -> Array:
    """The left eigenvector, scaled so that the average fish at the stable stages is worth 1."""
    value = stable_stage(np.swapaxes(matrix, -1, -2))
    return value / (value * stable_stage(matrix)).sum(axis=-1, keepdims=True)


def sensitivity(matrix: Array) -> Array:
    """The derivative of lambda with respect to each entry: ``v_i w_j / v.w``."""
    v, w = stable_stage(np.swapaxes(matrix, -1, -2)), stable_stage(matrix)
    return v[..., :, None] * w[..., None, :] / (v * w).sum(axis=-1)[..., None, None]


def damping_ratio(matrix: Array) -> float:
    """Lambda over the next largest modulus: 1 for a cycle that never fades."""
    moduli = np.sort(np.abs(np.linalg.eigvals(matrix)))
    if len(moduli) < 2 or moduli[-2] <= 1e-12 * moduli[-1]:
        return float("inf")
    return float(moduli[-1] / moduli[-2])


def generation_time(survival: Array, fertility: Array) -> float:
    """``lambda v.w / v.F.w``, which unlike ``log R0 / log lambda`` holds at lambda = 1."""
    matrix = survival + fertility
    births = reproductive_value(matrix) @ fertility @ stable_stage(matrix)
    return float(growth_rate(matrix) / births)


def momentum(before: Array, after: Array) -> float:
    """Final over present size when ``before`` gives way to the stationary matrix ``after``.

    Keyfitz's momentum, as equation 12 of Vélez-Espino and Koops (2007).
    """
    return float(reproductive_value(after) @ stable_stage(before))


@dataclass(frozen=True, eq=False)
class MatrixAnalysis:
    """Reproductive value is relative to the first stage that has any."""

    growth_rate: float
    stable_stage: Array
    reproductive_value: Array
    sensitivity: Array
    elasticity: Array
    damping_ratio: float


def analyse_matrix(matrix: ArrayLike) -> MatrixAnalysis:
    """Growth rate, stable stages, reproductive value, sensitivities and damping of any matrix.

    Parameters
    ----------
    matrix : array_like
        Square, not negative, and indexed ``[to, from]``.

    Returns
    -------
    MatrixAnalysis
        A matrix with no single growth rate raises ``ValueError`` with the cause.

    References
    ----------
    Caswell (2001), Matrix Population Models, chapters 4 and 9.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> round(rpa.analyse_matrix([[0, 8], [0.5, 0]]).growth_rate, 9)
    2.0
    """
    entries = checked_matrix(matrix)
    rate = _single_growth_rate(entries)
    value, slopes = reproductive_value(entries), sensitivity(entries)
    return MatrixAnalysis(
        growth_rate=rate,
        stable_stage=stable_stage(entries),
        reproductive_value=value / value[np.argmax(value > 1e-14 * value.max())],
        sensitivity=slopes,
        elasticity=slopes * entries / rate,
        damping_ratio=damping_ratio(entries),
    )


def checked_matrix(matrix: ArrayLike) -> Array:
    """The matrix as an array, or a ``ValueError`` that says why it cannot be one."""
    try:
        entries = np.array(matrix, dtype=float)
    except (TypeError, ValueError):
        raise ValueError("the matrix is ragged or holds something other than numbers") from None
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1] or not entries.size:
        raise ValueError(f"the matrix must be square, but its shape is {entries.shape}")
    if len(entries) > MOST_STAGES:
        raise ValueError(f"the matrix has {len(entries):,} stages; the limit is {MOST_STAGES:,}")
    for row, column in np.argwhere(~np.isfinite(entries) | (entries < 0))[:1]:
        value = entries[row, column]
        fault = "negative" if value < 0 else "not a finite number"
        raise ValueError(f"row {row + 1}, column {column + 1} of the matrix is {fault}: {value:g}")
    return entries


def _single_growth_rate(entries: Array) -> float:
    """Lambda, provided that one set of interbreeding stages sets it.

    Otherwise it is a repeated eigenvalue, and has neither derivative nor a single eigenvector.
    """
    from scipy.sparse.csgraph import connected_components

    count, labels = connected_components(entries > 0, connection="strong")
    rates = np.array([growth_rate(entries[labels == k][:, labels == k]) for k in range(count)])
    if rates.max() <= 0:
        raise ValueError("the matrix has no reproduction: no stage leads back to itself")
    leading = np.flatnonzero(rates >= rates.max() * (1 - 1e-12))
    if len(leading) > 1:
        first, second = sorted(int(np.argmax(labels == k)) + 1 for k in leading)[:2]
        raise ValueError(
            f"stages {first} and {second} share no life cycle, yet both grow at {rates.max():g}, "
            "so sensitivities are undefined; check for missing reproduction"
        )
    return float(rates.max())
