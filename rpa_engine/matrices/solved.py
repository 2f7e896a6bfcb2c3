"""What solving for a growth rate did to the rates that a profile gives."""

import math
from typing import NamedTuple

from rpa_engine.matrices.capacity import gain_key, solves_gains
from rpa_engine.matrices.solve import solved_keys
from rpa_engine.species.editing import parameter_label
from rpa_engine.species.fields import fields
from rpa_engine.species.profile import Profile
from rpa_engine.species.structure import gains


class SolvedRate(NamedTuple):
    """One parameter, as the profile gives it and as it was solved."""

    key: str
    label: str
    given: float
    solved: float


def solved_rates(profile: Profile, solved: Profile) -> tuple[SolvedRate, ...]:
    """The parameters that were solved to make ``solved`` from ``profile``.

    Where the profile solves its gains, they are what is listed, changed or not: its uncrowded
    rates are kept. Otherwise a parameter that came out as given is left out.
    """
    before, after = fields(profile), fields(solved)
    if solves_gains(profile):
        keys = list(dict.fromkeys(gain_key(profile, who) for who in gains(profile)))
    else:
        keys = [
            key
            for key in solved_keys(profile)
            if not math.isclose(before[key].value, after[key].value, rel_tol=1e-6)
        ]
    return tuple(
        SolvedRate(key, parameter_label(profile, key), before[key].value, after[key].value)
        for key in keys
    )
