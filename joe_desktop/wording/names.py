"""Lists of names, and watersheds by name or by number."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from joe_desktop.analysis.arrays import Flags
from joe_desktop.model import Project


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Sequence[str], most: int = 3) -> str:
    """`A`, `A and B`, or `A, B, C and 4 more`."""
    shown = [*names[:most], f"{len(names) - most:,} more"] if len(names) > most else list(names)
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def places(project: Project, where: Flags) -> str:
    """The watersheds by name if they are few, or else how many."""
    indices = np.flatnonzero(where)
    if len(indices) > 3:
        return counted(len(indices), "watershed")
    return listed([project.watersheds[index].label for index in indices])


def distinct_labels(project: Project) -> dict[str, str]:
    """Labels by id. Watersheds that share a name are told apart by their ids."""
    uses = Counter(w.label for w in project.watersheds)
    return {
        w.id: f"{w.label} ({w.id})" if uses[w.label] > 1 else w.label for w in project.watersheds
    }
