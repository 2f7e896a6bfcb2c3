"""What solving for a growth rate did to the rates that a profile gives."""

import math
from typing import NamedTuple

from rpa_engine.matrices.capacity import crowded_survivals, solves_gains
from rpa_engine.matrices.solve import solved_keys
from rpa_engine.species.editing import parameter_label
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

    Where the profile solves its gains, these are the crowded survivals, as they are at capacity.
    A parameter that came out as given is left out.
    """
    if solves_gains(profile):
        given = {key: survival for _, key, survival in crowded_survivals(profile)}
        ending = " at capacity"
    else:
        given, ending = {key: fields(profile)[key].value for key in solved_keys(profile)}, ""
    after = fields(solved)
    return tuple(
        SolvedRate(key, parameter_label(solved, key) + ending, value, after[key].value)
        for key, value in given.items()
        if not math.isclose(value, after[key].value, rel_tol=1e-6)
    )
