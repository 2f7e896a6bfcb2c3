"""The habitat that a population needs."""

import math
from typing import NamedTuple

from rpa_engine.arguments import require
from rpa_engine.matrices.dynamics import fish_per_adult
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.vital_rates import Derivation
from rpa_engine.species.profile import Profile


class HabitatNeed(NamedTuple):
    """An area in ``ha``, or a length of stream in ``km``."""

    amount: float
    unit: str


def minimum_habitat(profile: Profile, adults: float) -> HabitatNeed | None:
    """The habitat for some adults and all the younger fish that go with them.

    Parameters
    ----------
    profile : Profile
        The species.
    adults : float
        Of both sexes. For an MVP, the result is the minimum area for population viability.

    Returns
    -------
    HabitatNeed or None
        Hectares, or kilometres of stream. ``None`` if the profile says nothing of habitat.

    References
    ----------
    Young and Koops (2013) for area at the stable stages; equation 22 of the cutthroat report for
    stream length.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> need = rpa.minimum_habitat(rpa.load_profile("westslope-cutthroat"), 1600)
    >>> round(need.amount, 1), need.unit
    (14.1, 'km')
    """
    require("adults", adults, 0, math.inf)
    if slope := profile.habitat.stream_slope:
        metres = max(math.sqrt(adults) - profile.habitat.stream_intercept, 0) / slope
        return HabitatNeed(metres / 1000, "km")
    if (areas := area_per_fish(profile)) is None:
        return None
    fish = fish_per_adult(at_growth_rate(profile, 1.0))
    per_adult = sum(number * area for number, area in zip(fish, areas, strict=True))
    return HabitatNeed(adults * per_adult / 10_000, "ha")


def area_per_fish(profile: Profile) -> list[float] | None:
    """Square metres for one fish of each stage, averaged over the life-history types."""
    derive, scale = Derivation(profile, {}, {}), profile.habitat.area_scale
    areas = []
    for stage in profile.stages:
        if stage.area is not None:
            areas.append(stage.area)
        elif scale is None:
            return None
        else:
            power = profile.habitat.area_power
            sizes = ((share, derive.length(stage, size)) for _, share, size in derive.forms())
            areas.append(float(sum(share * scale * length**power for share, length in sizes)))
    return areas
