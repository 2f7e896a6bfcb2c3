"""What an analysis has to report beside its numbers. `wording.notices` finds the words."""

from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.arrays import Flags
from joe_desktop.model import Project


@dataclass(frozen=True)
class Notice:
    """The ids say where it is mended, and whether an audience may hear of it."""

    code: str
    name: str = ""
    """Of the stressor, part, surface or species that it is about."""
    stressor: str = ""
    surface: str = ""
    action: str = ""
    scenario: str = ""
    watersheds: tuple[str, ...] = ()
    names: tuple[str, ...] = ()
    """Of anything else that it lists."""
    figures: tuple[float, ...] = ()


Notices = tuple[Notice, ...]


def ids_where(project: Project, where: Flags) -> tuple[str, ...]:
    return tuple(project.watersheds[row].id for row in np.flatnonzero(where))
