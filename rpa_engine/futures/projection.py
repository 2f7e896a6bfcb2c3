"""The yearly loop behind every verdict: grow, crowd, move, stock, and test the threshold."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.futures.founders import Founders
from rpa_engine.futures.habitat import Habitats
from rpa_engine.futures.inputs import SLACK, Watersheds
from rpa_engine.futures.movement import Migration
from rpa_engine.futures.population import Population


def project_adults(
    population: Population,
    years: Iterable[Any],
    given: Watersheds,
    founders: Founders,
    migration: Migration | None,
    threshold: float,
) -> Array:
    """The adults of each ``[year, watershed, replicate]``. A lost population has none.

    ``years`` gives each year's survival and egg numbers for every replicate, catastrophes
    included. All the watersheds and replicates take each step together.

    References
    ----------
    Caskenette and Koops (2018), for the ceiling, catastrophes and the threshold. Equations 14 and
    15 of the cutthroat report, for crowding. docs/recovery-methods.md describes the rules.
    """
    habitats, fewest = Habitats(population.model, given), np.float32(threshold * SLACK)
    path = np.empty((len(given.schedule), *population.adults.shape), dtype=np.float32)

    founders.stock(0, population, habitats.in_year(0).ceiling)
    path[0] = population.adults
    population.keep(founders.lasting(0, path[0], fewest))

    for year, rates in enumerate(years, start=1):
        habitat = habitats.in_year(year)
        # Grow. With density dependence, the pressure lowers survival as the watershed fills.
        population.grow(rates, habitat.pressure)
        # Crowd. Without it, the fish above the ceiling are lost.
        population.hold_to(habitat.ceiling)
        # Move, and stock. Fish that come to an empty watershed are its founders.
        if migration:
            founders.settle(year, migration.move(year - 1, population))
        founders.stock(year, population, habitat.ceiling)
        # Test the threshold. A population below it is emptied, unless its founders have time left.
        adults = founders.counted(population.adults)
        lasting = founders.lasting(year, adults, fewest)
        population.keep(lasting)
        np.multiply(adults, lasting, out=path[year])
    return path
