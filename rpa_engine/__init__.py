"""Matrix population models and population viability analysis for fish.

Numbers of fish are adults of both sexes. docs/rpa-engine.md is the guide to this interface.
"""

from rpa_engine.checks import check_profile
from rpa_engine.dynamics import stressor_targets
from rpa_engine.equilibria import equilibrium
from rpa_engine.habitat import HabitatNeed, minimum_habitat
from rpa_engine.matrix import analyse_matrix
from rpa_engine.profile import Profile, ProfileError
from rpa_engine.profile_file import (
    load_profile,
    parse_profile,
    profile_text,
    save_profile,
    species_names,
)
from rpa_engine.recovery import Projection, project
from rpa_engine.solve import at_growth_rate
from rpa_engine.states import LifeCycle, life_cycle
from rpa_engine.trend import (
    growth_from_counts,
    growth_from_listing,
    growth_from_weight,
    precautionary_growth,
)
from rpa_engine.viability import (
    Mvp,
    extinction_risk,
    mvp,
    published_mvp,
    time_to_extirpation,
    unit_risk,
)

__all__ = [
    "HabitatNeed",
    "LifeCycle",
    "Mvp",
    "Profile",
    "ProfileError",
    "Projection",
    "analyse_matrix",
    "at_growth_rate",
    "check_profile",
    "equilibrium",
    "extinction_risk",
    "growth_from_counts",
    "growth_from_listing",
    "growth_from_weight",
    "life_cycle",
    "load_profile",
    "minimum_habitat",
    "mvp",
    "parse_profile",
    "precautionary_growth",
    "profile_text",
    "project",
    "published_mvp",
    "save_profile",
    "species_names",
    "stressor_targets",
    "time_to_extirpation",
    "unit_risk",
]
