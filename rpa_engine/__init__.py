"""Matrix population models and population viability analysis for fish.

Numbers of fish are adults of both sexes. docs/rpa-engine.md is the guide to this interface.
"""

from rpa_engine.assessment.assess import Assessment, assess
from rpa_engine.harm.chronic import allowable_harm, joint_harm
from rpa_engine.harm.effort import recovery_effort
from rpa_engine.harm.habitat_loss import habitat_loss
from rpa_engine.harm.periodic import periodic_harm
from rpa_engine.harm.transient import transient_harm
from rpa_engine.matrices.elasticity import abundance_elasticities, elasticities
from rpa_engine.matrices.equilibria import equilibrium
from rpa_engine.matrices.properties import analyse_matrix
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.states import LifeCycle, life_cycle
from rpa_engine.matrices.targets import stressor_targets
from rpa_engine.matrices.trend import (
    growth_from_counts,
    growth_from_listing,
    growth_from_weight,
    precautionary_growth,
)
from rpa_engine.released_projection import Projection, project
from rpa_engine.species.checks import check_profile
from rpa_engine.species.editing import Parameter, parameters, with_parameter
from rpa_engine.species.from_matrix import from_matrix
from rpa_engine.species.habitat import HabitatNeed, minimum_habitat
from rpa_engine.species.profile import Profile, ProfileError
from rpa_engine.species.profile_file import (
    load_profile,
    parse_profile,
    profile_text,
    save_profile,
    species_names,
)
from rpa_engine.species.sketch import from_life_history
from rpa_engine.stochastic.viability import (
    Mvp,
    extinction_risk,
    mvp,
    published_mvp,
    time_to_extirpation,
    unit_risk,
)
from rpa_engine.table import Table

__all__ = [
    "Assessment",
    "HabitatNeed",
    "LifeCycle",
    "Mvp",
    "Parameter",
    "Profile",
    "ProfileError",
    "Projection",
    "Table",
    "abundance_elasticities",
    "allowable_harm",
    "analyse_matrix",
    "assess",
    "at_growth_rate",
    "check_profile",
    "elasticities",
    "equilibrium",
    "extinction_risk",
    "from_life_history",
    "from_matrix",
    "growth_from_counts",
    "growth_from_listing",
    "growth_from_weight",
    "habitat_loss",
    "joint_harm",
    "life_cycle",
    "load_profile",
    "minimum_habitat",
    "mvp",
    "parameters",
    "parse_profile",
    "periodic_harm",
    "precautionary_growth",
    "profile_text",
    "project",
    "published_mvp",
    "recovery_effort",
    "save_profile",
    "species_names",
    "stressor_targets",
    "time_to_extirpation",
    "transient_harm",
    "unit_risk",
    "with_parameter",
]
