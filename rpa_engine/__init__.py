"""Matrix population models and population viability analysis for fish."""

from rpa_engine.profile import Profile, ProfileError

__all__ = ["Profile", "ProfileError"]
