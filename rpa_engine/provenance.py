"""Which of a profile's figures are published, and which only illustrative.

A report's figures belong to the biology that it modelled. So they are found by comparing a
profile with the shipped ones: a stored copy gains them, and a copy changed by any means loses them.
"""

import tomllib
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

import msgspec
from msgspec.structs import replace

from rpa_engine.species.profile import Profile, PublishedHarm, PublishedMvp
from rpa_engine.species.profile_file import species_folder

Row = TypeVar("Row")


class Published(NamedTuple):
    mvps: tuple[PublishedMvp, ...]
    harms: tuple[PublishedHarm, ...]
    stream_limits: tuple[tuple[float, float], ...]


class PrintedHabitat(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    share: float
    threshold: float
    catastrophe: float
    risk: float
    hectares: float


class PrintedResults(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The least and most years for 95 % of recoveries, and the habitat that an MVP needs."""

    recovery_years: tuple[float, float] | None = None
    habitats: tuple[PrintedHabitat, ...] = ()


def printed_results(profile: Profile) -> PrintedResults:
    """Results of the species' report that no profile carries. An edited species has none."""
    parent = original(profile)
    return _printed().get(parent.name if parent else "", PrintedResults())


@lru_cache(maxsize=64)
def published(profile: Profile) -> Published:
    """The figures that the profile may claim: its author's own, and those of its report."""
    shipped, parent = _shipped(), original(profile)
    mvps = _own(profile.published_mvp, [one.published_mvp for one in shipped])
    harms = _own(profile.published_harm, [one.published_harm for one in shipped])
    limits = _own(profile.stream_limits, [one.stream_limits for one in shipped])
    if parent is None:
        return Published(mvps, harms, limits)
    return Published(
        mvps or parent.published_mvp, harms + parent.published_harm, limits or parent.stream_limits
    )


def original(profile: Profile) -> Profile | None:
    """The shipped species that this is an unedited copy of, from this release or an earlier one."""
    return _originals().get(_biology(profile))


def is_superseded(profile: Profile) -> bool:
    """True for a stored species whose report has since been read differently."""
    parent = original(profile)
    return parent is not None and _biology(parent) != _biology(profile)


def is_illustrative(profile: Profile) -> bool:
    """True if its viability rests on borrowed or invented numbers."""
    if profile.illustrative is None:  # written before the flag, when an assumption had to say so
        return any(line.startswith("Illustrative") for line in profile.assumptions)
    return profile.illustrative


def _own(rows: tuple[Row, ...], shipped: list[tuple[Row, ...]]) -> tuple[Row, ...]:
    return tuple(row for row in rows if not any(row in theirs for theirs in shipped))


def _biology(profile: Profile) -> Profile:
    """The profile without its words, its default settings and its doubts."""
    bare = Profile("-", "-", profile.census, profile.stages)
    rules = ("growth", "mortality", "reproduction", "trend", "density", "variation", "habitat")
    catastrophes = replace(profile.catastrophes, per_generation=0.0)
    return replace(bare, catastrophes=catastrophes, **{r: getattr(profile, r) for r in rules})


@cache
def _shipped() -> tuple[Profile, ...]:
    """Read without the checks, which are slow and which the tests have made."""
    paths = sorted(species_folder().glob("*.toml"))
    return tuple(msgspec.convert(tomllib.loads(p.read_text("utf-8")), Profile) for p in paths)


@cache
def _printed() -> dict[str, PrintedResults]:
    text = (species_folder() / "printed" / "results.toml").read_text("utf-8")
    return msgspec.convert(tomllib.loads(text), dict[str, PrintedResults])


@cache
def _originals() -> dict[Profile, Profile]:
    earlier = tomllib.loads((species_folder() / "earlier" / "readings.toml").read_text("utf-8"))
    return {
        _biology(msgspec.convert(msgspec.to_builtins(one) | tables, Profile)): one
        for one in _shipped()
        for tables in (dict[str, object](), earlier.get(one.name, {}))
    }
