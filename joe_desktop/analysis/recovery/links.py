"""The links between watersheds, and how far settlers can spread along them."""

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.model import Project


def downstream_rows(project: Project) -> Ints:
    """The row that each watershed drains into; -1 for an outlet."""
    rows = positions(project.watersheds)
    return np.array([rows.get(w.downstream, -1) for w in project.watersheds], dtype=int)


def leaving(project: Project) -> Floats:
    """The share of a watershed's adults that set out each year along each one of its links."""
    below = downstream_rows(project)
    links = (below >= 0) + np.bincount(below[below >= 0], minlength=len(below))
    return np.asarray(project.settings.basin.movement / np.maximum(links, 1))


def reached_by_settlers(project: Project, held: Flags, level: Floats, passability: Floats) -> Flags:
    """Those that are `held`, and all that settlers can spread to from them.

    It takes a pair in one year, so more than one fish a year must come.
    """
    below = downstream_rows(project)
    upper = np.flatnonzero(below >= 0)
    lower, sent = below[upper], np.nan_to_num(level) * leaving(project)
    passing = np.minimum(sent[upper], sent[lower]) * passability[upper]
    reached = held.copy()
    while True:
        arriving = np.bincount(lower, passing * reached[upper], len(held)).astype(float)
        arriving[upper] += passing * reached[lower]
        if not (new := (arriving > 1) & ~reached).any():
            return reached
        reached |= new
