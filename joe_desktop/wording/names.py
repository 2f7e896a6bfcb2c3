"""Lists of names, and watersheds by name or by number."""

import re
from collections import Counter
from collections.abc import Sequence

from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.capacity.doses import positions
from joe_desktop.analysis.notices import ids_where
from joe_desktop.model import Project
from joe_desktop.wording.translation import tr


def listed(names: Sequence[str], most: int = 3) -> str:
    """`A`, `A and B`, or `A, B, C and 4 more`."""
    if len(names) < 2:
        return "".join(names)
    if len(names) > most:
        first = ", ".join(names[:most])
        return tr("{names} and {count:,} more").format(names=first, count=len(names) - most)
    return tr("{names} and {last}").format(names=", ".join(names[:-1]), last=names[-1])


def named_places(project: Project, ids: Sequence[str]) -> str:
    """The watersheds by name if they are few, or else how many."""
    if len(ids) > 3:
        return tr("{count:,} watersheds").format(count=len(ids))
    rows = positions(project.watersheds)
    return listed([project.watersheds[rows[key]].label for key in ids])


def places(project: Project, where: Flags) -> str:
    return named_places(project, ids_where(project, where))


def distinct_labels(project: Project) -> dict[str, str]:
    """Labels by id. Watersheds that share a name are told apart by their ids."""
    uses = Counter(w.label for w in project.watersheds)
    return {
        w.id: f"{w.label} ({w.id})" if uses[w.label] > 1 else w.label for w in project.watersheds
    }


def short_names(names: Sequence[str]) -> list[str]:
    """For a crowded map: "RAVEN CREEK" is "RAVEN", unless another name would then be the same."""
    short = [re.sub(r"\s+(creek|river|brook)$", "", name, flags=re.IGNORECASE) for name in names]
    uses = Counter(each.casefold() for each in short)
    return [s if uses[s.casefold()] == 1 else name for s, name in zip(short, names, strict=True)]
