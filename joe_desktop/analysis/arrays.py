"""Names for the arrays that analyses pass around. They are aligned with `project.watersheds`."""

import hashlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]


def locked(array: NDArray[Any]) -> NDArray[Any]:
    """Results are shared between callers, so nobody may write to them."""
    array.flags.writeable = False
    return array


def digest(*arrays: NDArray[Any]) -> bytes:
    """A short key that stands for the contents."""
    return hashlib.sha256(b"".join(array.tobytes() for array in arrays)).digest()


def ratio(top: Floats, bottom: Floats | float) -> Floats:
    """NaN where it cannot be worked out, or is too large to hold."""
    with np.errstate(all="ignore"):
        quotient = top / bottom
    return np.where(np.isfinite(quotient), quotient, np.nan)


def mean_of(values: Sequence[float] | Floats) -> float:
    """Of those that are known; NaN if none is."""
    known = np.asarray(values)[~np.isnan(values)]
    return float(known.mean()) if len(known) else np.nan


def whole_fish(adults: Floats) -> Floats:
    """Rounded as each is shown, so that a total is the sum of the rows that people see."""
    return np.asarray(np.floor(adults + 0.5 + 1e-9))
