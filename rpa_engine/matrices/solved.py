"""What solving for a growth rate did to the rates that a profile gives."""

import math
from typing import NamedTuple

from rpa_engine.matrices.capacity import solves_gains
from rpa_engine.species.editing import parameter_label, solved_parameters
from rpa_engine.species.fields import fields
from rpa_engine.species.profile import Profile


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
    keys = [
        key
        for key in solved_parameters(profile)
        if solves_gains(profile)
        or not math.isclose(before[key].value, after[key].value, rel_tol=1e-6)
    ]
    return tuple(
        SolvedRate(key, parameter_label(profile, key), before[key].value, after[key].value)
        for key in keys
    )
