"""How long a depleted population takes to fill its habitat, as the reports reckon it."""

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.matrices.dynamics import pressure
from rpa_engine.matrices.states import maximum_growth
from rpa_engine.species.profile import Profile
from rpa_engine.stochastic import simulation
from rpa_engine.stochastic.simulation import Setting


def years_to_fill(
    profile: Profile, given: Setting, start: float, target: float, replicates: int
) -> Array:
    """Each replicate's first year with ``target`` adults; inf for never."""
    solved, full = recovering(profile), np.full((1, replicates), target, dtype=np.float32)
    years = simulation.yearly_rates(solved, given, slice(0, replicates))
    first, under = np.full_like(full, start), [pressure(solved, {}, full)]
    run = simulation.trajectory(solved, years, first, under, None if profile.density else full)
    arrival, mark = np.full(replicates, np.inf), np.float32(target * (1 - 1e-6))
    for year, adults in enumerate(run, 1):
        arrival[(adults[0] >= mark) & (arrival > year)] = year
        if arrival.max() <= year:
            break
    return arrival


def recovering(profile: Profile) -> Profile:
    """The rates with which a population recovers: its own if crowded, and else the fastest."""
    if profile.density:
        return simulation.stable(profile)
    return simulation.at_stochastic_growth(profile, maximum_growth(profile))
