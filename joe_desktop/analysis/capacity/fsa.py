"""Fisheries Sustainability Assessment scores (MacPherson et al. 2019, Table 2)."""

import numpy as np
from numpy.typing import ArrayLike

from joe_desktop.analysis.arrays import Floats, Ints
from joe_desktop.model import Project, Settings
from joe_desktop.model.settings import Thresholds

NO_SCORE = -1
SLACK = 1e-9
"""Rounding in a product must not cost a score."""
DEFAULT_THRESHOLDS = Settings().thresholds


def score(capacity: ArrayLike, thresholds: Thresholds = DEFAULT_THRESHOLDS) -> Ints:
    """0 to 5, or NO_SCORE for NaN. A threshold belongs to the higher score, and zero is exact."""
    values = np.asarray(capacity, dtype=float)
    scores = 1 + np.searchsorted(np.subtract(thresholds, SLACK), values, side="right")
    return np.where(np.isnan(values), NO_SCORE, np.where(values > 0, scores, 0))


def objectives(project: Project) -> Ints:
    """Each watershed's management objective, as a score."""
    default = project.settings.objective
    return np.array([w.objective or default for w in project.watersheds], dtype=int)


def objective_capacity(project: Project) -> Floats:
    """The capacity at which each watershed's objective begins."""
    return np.array((0.0, 0.0, *project.settings.thresholds))[objectives(project)]
