"""How far a minimum viable population moves with the assumptions that were borrowed for it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from rpa_engine.arguments import Progress, part
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.states import maximum_growth
from rpa_engine.provenance import is_illustrative, published
from rpa_engine.species.borrowed import HARSH_CATASTROPHES, YOUNG_LOG_SDS, with_severity
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic.viability import Mvp, mvp


class Alternative(NamedTuple):
    """One assumption, what is taken for it, what else it could be, and the MVP if it were."""

    assumption: str
    taken: str
    instead: str
    adults: float


class MvpRange(NamedTuple):
    """The least and most adults as one assumption at a time is changed. These are not rounded."""

    low: float
    high: float
    matters_most: str
    alternatives: tuple[Alternative, ...]
    """The one that moves the MVP by the largest factor comes first."""


def mvp_range(profile: Profile, chosen: Mvp, progress: Progress = None) -> MvpRange | None:
    """``None`` unless the species is illustrative. Every alternative meets the same years."""
    if not is_illustrative(profile) or published(profile).mvps or math.isinf(chosen.adults):
        return None
    names = ("catastrophe", "risk", "threshold", "replicates", "years", "seed")
    settings = {name: getattr(chosen, name) for name in names}
    others, found = list(_alternatives(profile)), []
    for index, (assumption, taken, instead, other) in enumerate(others):
        share = part(progress, index / len(others), (index + 1) / len(others))
        adults = mvp(other, progress=share, **settings).adults
        found.append(Alternative(assumption, taken, instead, adults))
    if not found:
        return None
    found.sort(key=lambda one: -abs(math.log(one.adults / chosen.adults)))
    sizes = [chosen.adults, *(one.adults for one in found)]
    return MvpRange(min(sizes), max(sizes), found[0].assumption, tuple(found))


def _alternatives(profile: Profile) -> Iterator[tuple[str, str, str, Profile]]:
    """Only a borrowed figure is doubted. One that the user gave or changed is not."""
    shape, kills = profile.catastrophes.severity_shape, ("half", "half to all")
    if shape in (None, HARSH_CATASTROPHES.severity_shape):
        harsh = shape is not None
        other = with_severity(profile, not harsh)
        yield "how many fish a catastrophe kills", kills[harsh], kills[not harsh], other
    if (spread := profile.variation.young_log_sd) in YOUNG_LOG_SDS:
        (instead,) = set(YOUNG_LOG_SDS) - {spread}
        other = replace(profile, variation=replace(profile.variation, young_log_sd=instead))
        words = "how much first-year survival varies"
        yield words, f"a log SD of {spread:g}", f"a log SD of {instead:g}", other
    if profile.density and profile.density.young == profile.estimated_gain:
        fastest = maximum_growth(profile)
        slower = math.sqrt(fastest)  # half the intrinsic rate of increase
        best, usual = (at_growth_rate(profile, r).mortality.young_survival for r in (slower, 1.0))
        if best and usual:
            other = replace(profile, density=replace(profile.density, young=best / usual))
            words = "how fast the population can grow"
            yield words, f"{fastest:.2f} times a year", f"{slower:.2f} times a year", other
