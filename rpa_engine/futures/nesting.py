"""The numbers inside a set of rates, whatever the shape of the life cycle."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rpa_engine.arguments import Number

_NUMBERS = (float, np.ndarray)


def numbers_in(nest: Any) -> list[Number]:
    """Every float and array in nested tuples and dicts, in order. A list holds nothing else."""
    if isinstance(nest, _NUMBERS):
        return [nest]
    if isinstance(nest, list):
        return nest
    if isinstance(nest, dict | tuple):
        parts = nest.values() if isinstance(nest, dict) else nest
        return [number for part in parts for number in numbers_in(part)]
    return []


def with_numbers(nest: Any, numbers: Iterator[Number]) -> Any:
    """The same nest, holding ``numbers`` in the order of ``numbers_in``."""
    if isinstance(nest, _NUMBERS):
        return next(numbers)
    if isinstance(nest, list):
        return [next(numbers) for _ in nest]
    if isinstance(nest, dict):
        return {key: with_numbers(part, numbers) for key, part in nest.items()}
    if isinstance(nest, tuple):
        parts = [with_numbers(part, numbers) for part in nest]
        return nest._make(parts) if hasattr(nest, "_make") else tuple(parts)
    return nest


def single(number: Number) -> Number:
    """An array in single precision, or a plain float, which does not widen one."""
    return number.astype(np.float32) if np.ndim(number) else float(number)
