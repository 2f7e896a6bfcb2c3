"""What the four reports assume where a species has no figures of its own."""

from msgspec.structs import replace

from rpa_engine.species.profile import Catastrophes, Profile

HARSH_CATASTROPHES = Catastrophes(annual="divide", severity_shape=(0.762, 1.5))
"""The cutthroat report's, which kill from half to all. The chub's and the rainbow's kill half."""
YOUNG_LOG_SDS = (0.25, 0.9)
"""Yearly variation in first-year survival: what the chub report prints, and what it implies."""
FASTEST_GROWTH = 2.2
"""The highest maximum growth rate in the reports: the chub's, which matures in one year."""


def with_severity(profile: Profile, harsh: bool) -> Profile:
    """The same species, with catastrophes that kill from half to all of the fish, or just half."""
    shape = HARSH_CATASTROPHES.severity_shape if harsh else None
    return replace(profile, catastrophes=replace(profile.catastrophes, severity_shape=shape))
