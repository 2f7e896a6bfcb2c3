"""Hand watersheds to the engine: a draw of capacity a replicate, the same weather for all."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

import rpa_engine
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.populations import Population
from joe_desktop.analysis.recovery.rates import multipliers
from joe_desktop.analysis.uncertainty.monte_carlo import population_draws
from joe_desktop.model import Project

REMEMBERED = 8_000
"""Outcomes kept, so that an edit or an action costs only the watersheds it touches."""


class Arrival(NamedTuple):
    """Years are infinite where too few replicates arrive."""

    median: float
    p95: float
    chance: float


class Outcome(NamedTuple):
    p_extinct: float
    objective: Arrival
    mvp: Arrival


_outcomes: OrderedDict[bytes, Outcome] = OrderedDict()
_lock = threading.Lock()


@dataclass(frozen=True)
class Batch:
    """All that the engine is told of some watersheds. Each array has a row a watershed."""

    project: Project
    start: Floats
    capacity: Floats
    targets: Floats
    rates: dict[str, Floats]

    @classmethod
    def of(
        cls, project: Project, scenario: str, members: Sequence[Population], mvp: float
    ) -> "Batch":
        replicates = project.settings.recovery.replicates
        shape, watersheds = (len(members), replicates), [member.index for member in members]
        draws = replicates if project.settings.draws else 0
        shares, responses = population_draws(project, scenario, watersheds, draws)
        rates = multipliers(best_estimate(project, scenario), watersheds, responses)
        reference = np.array([[member.reference] for member in members])
        return cls(
            project,
            np.array([member.start for member in members]),
            # A share is missing only where every stressor with a value acts on a vital rate.
            np.broadcast_to(np.fmin(shares, 1.0) * reference, shape),
            np.array([(member.objective, mvp) for member in members]) * (1 - SLACK),
            {key: np.broadcast_to(rate, shape) for key, rate in rates.items()},
        )

    def run(self, rows: Sequence[int], **options: Any) -> "rpa_engine.Projection":
        assert self.project.profile is not None
        rows = list(rows)
        return rpa_engine.project(
            self.project.profile,
            self.start[rows],
            self.capacity[rows],
            self.targets[rows],
            multipliers={key: rate[rows] for key, rate in self.rates.items()},
            **self._options(),
            **options,
        )

    def outcomes(self, progress: Progress) -> list[Outcome]:
        """A watershed's outcome does not depend on the others, so known ones are reused."""
        shared = repr((self.project.profile, self._options(), list(self.rates))).encode()
        keys = [self._fingerprint(shared, row) for row in range(len(self.start))]
        with _lock:
            found = {key: _outcomes[key] for key in keys if key in _outcomes}
        fresh = {key: row for row, key in enumerate(keys) if key not in found}
        if fresh:
            projection = self.run(list(fresh.values()), progress=progress)
            figures = projection.years_to(0.5), projection.years_to(0.95), projection.p_arrive
            arrivals = np.stack(figures, axis=-1).tolist()
            for key, risk, (objective, mvp) in zip(
                fresh, projection.p_extinct, arrivals, strict=True
            ):
                found[key] = Outcome(float(risk), Arrival(*objective), Arrival(*mvp))
        _remember(found)
        return [found[key] for key in keys]

    def _options(self) -> dict[str, Any]:
        chosen = self.project.settings.recovery
        return {
            "years": chosen.years,
            "seed": self.project.settings.seed,
            "catastrophe": chosen.catastrophe,
            "threshold": chosen.threshold,
        }

    def _fingerprint(self, shared: bytes, row: int) -> bytes:
        arrays = (self.start, self.capacity, self.targets, *self.rates.values())
        return hashlib.sha256(shared + b"".join(array[row].tobytes() for array in arrays)).digest()


def _remember(found: dict[bytes, Outcome]) -> None:
    with _lock:
        for key, outcome in found.items():
            _outcomes[key] = outcome
            _outcomes.move_to_end(key)
        while len(_outcomes) > REMEMBERED:
            _outcomes.popitem(last=False)
