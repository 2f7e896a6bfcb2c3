"""What every part of a project shares: immutability, identity, limits and our one error."""

import hashlib
import math
from collections.abc import Container

import msgspec
from msgspec.structs import replace

__all__ = ["Frozen", "InputError", "replace"]

MAX_WATERSHEDS = 50_000
MAX_STRESSORS = 200
MAX_POINTS = 1_000
MAX_DRAWS = 1_000_000
MAX_COMBINED_ACTIONS = 12
MAX_TREND = 50
MAX_UNPACKED_BYTES = 500_000_000


class InputError(ValueError):
    """Something a user gave us cannot be used. The message names the cause in plain words."""


class Frozen(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Immutable data. Dictionaries inside are never changed either: an edit copies them."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise InputError(message)


def require_within_limit(count: int, limit: int, what: str) -> None:
    require(count <= limit, f"There are {count:,} {what}; the limit is {limit:,}.")


def require_between(value: float | None, low: float, high: float, what: str) -> None:
    if value is not None and not low <= value <= high:
        raise InputError(f"{what} must be between {low:,} and {high:,}, not {value}.")


def require_finite(value: float | None, what: str) -> None:
    if value is not None and not math.isfinite(value):
        raise InputError(f"{what} must be a number, not {value}.")


def require_not_negative(value: float | None, what: str) -> None:
    if value is not None and not 0 <= value < math.inf:
        raise InputError(f"{what} must be a number, zero or more, not {value:g}.")


def new_id(name: str, taken: Container[str] = ()) -> str:
    """An identity that outlives renaming.

    It comes from the first name, so importing the same file twice gives the same random streams.
    """
    attempt = 0
    while True:
        seed = f"{attempt}:{name}".encode(errors="replace")
        candidate = hashlib.blake2s(seed, digest_size=5).hexdigest()
        if candidate not in taken:
            return candidate
        attempt += 1


def unused_name(name: str, taken: Container[str]) -> str:
    """`name`, or `name 2`, `name 3`... whichever is free first."""
    candidate, number = name, 1
    while candidate in taken:
        number += 1
        candidate = f"{name} {number}"
    return candidate
