"""Address the numbers of a profile by key, such as ``stages.Age 2.survival``."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from msgspec import structs

from rpa_engine.species.profile import Profile, Record

R = TypeVar("R", bound=Record)
_NAMED_LISTS = ("stages", "others", "links")


class Field(NamedTuple):
    owner: Any
    name: str
    value: float


@lru_cache(maxsize=256)
def fields(profile: Profile) -> Mapping[str, Field]:
    """Every number that the profile gives, in its order."""
    return dict(_walk(profile, ""))


def _walk(record: Record, prefix: str) -> Iterator[tuple[str, Field]]:
    for name, value in structs.asdict(record).items():
        if isinstance(value, int | float) and not isinstance(value, bool):
            yield prefix + name, Field(record, name, float(value))
        elif isinstance(value, Record):
            yield from _walk(value, f"{prefix}{name}.")
        elif name in _NAMED_LISTS:
            for item in value:
                yield from _walk(item, f"{prefix}{name}.{item.name}.")


def limits(field: Field) -> tuple[float, float]:
    """The lowest and highest value that the format allows."""
    kind: type = type(field.owner)
    return _limits(kind)[field.name]


@lru_cache
def _limits(kind: type) -> dict[str, tuple[float, float]]:
    from msgspec import inspect

    found = {}
    record: Any = inspect.type_info(kind)
    for entry in record.fields:
        for option in getattr(entry.type, "types", [entry.type]):
            if isinstance(option, inspect.FloatType):
                low = option.gt if option.ge is None else option.ge
                found[entry.name] = (float(low or 0), float(option.le or option.lt or 0))
    return found


def with_values(record: R, values: Mapping[str, float], prefix: str = "") -> R:
    """A copy with the keyed numbers replaced. Nothing is checked."""
    changes: dict[str, object] = {}
    for name, value in structs.asdict(record).items():
        key = prefix + name
        if key in values:
            changes[name] = float(values[key])
        elif isinstance(value, Record):
            changes[name] = with_values(value, values, f"{key}.")
        elif name in _NAMED_LISTS:
            changes[name] = tuple(with_values(one, values, f"{key}.{one.name}.") for one in value)
    return structs.replace(record, **changes)
