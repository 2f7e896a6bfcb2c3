"""Adults moving along the links between watersheds."""

from typing import Any, NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.inputs import Links, Watersheds
from rpa_engine.futures.population import Population
from rpa_engine.futures.weather import uniforms


class Routes(NamedTuple):
    arriving: Any
    """A sparse matrix of shares, ``[to, from]``. Its products add in one order, on one thread."""
    staying: Array
    """``[watershed, 1]``: the share of its adults that do not move."""


def routes(links: Links, passability: Array, level: Array) -> Routes:
    """A link passes its passability of those that set out along it, in either direction.

    With both watersheds at their levels, as many fish go one way as the other. A survey has
    already counted today's settlers, so a large neighbour must not swell a small stream again.
    """
    from scipy import sparse

    count, upper = len(passability), np.flatnonzero(links.downstream >= 0)
    lower, setting_out = links.downstream[upper], links.leaving * level
    passing = np.minimum(setting_out[upper], setting_out[lower]) * passability[upper]
    origins, ends = np.concatenate([upper, lower]), np.concatenate([lower, upper])
    shares = np.tile(passing, 2) / np.where(level > 0, level, 1)[origins]
    arriving = sparse.csr_array((shares, (ends, origins)), shape=(count, count))
    staying = np.maximum(1 - np.bincount(origins, shares, count), 0)
    return Routes(arriving.sorted_indices().astype(np.float32), staying.astype(np.float32)[:, None])


def routes_by_period(given: Watersheds) -> list[Routes]:
    """Empty where there are no links."""
    if given.links is None:
        return []
    levels = [np.median(given.periods[p.between_pulses].level, axis=1) for p in given.periods]
    return [
        routes(given.links, period.passability, level.astype(float))
        for period, level in zip(given.periods, levels, strict=True)
    ]


class Migration:
    """The movement of one block of replicates. ``streams`` start their random numbers."""

    def __init__(self, given: Watersheds, by_period: list[Routes], streams: Array) -> None:
        # A share for every replicate is quicker to multiply by than one for each watershed.
        full = [r._replace(staying=r.staying.repeat(streams.shape[1], axis=1)) for r in by_period]
        self._routes = [full[period] for period in given.schedule]
        self._chances = uniforms(streams)

    def move(self, year: int, population: Population) -> Array:
        """Returns the settlers, which are whole fish: a tenth of one is one, one year in ten."""
        open_routes = self._routes[year]
        settlers = np.floor(open_routes.arriving @ population.adults + next(self._chances))
        population.exchange(open_routes.staying, settlers)
        return np.asarray(settlers)
