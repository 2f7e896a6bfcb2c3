"""Counts and lists as they read in a sentence."""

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


def percent(share: float, decimals: int = 0) -> str:
    """`13 %` for 0.125: halves round up, as they do in the workbook's cells."""
    return f"{share * 100 + 1e-9:.{decimals}f} %"
