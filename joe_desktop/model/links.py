"""Links between watersheds. Each drains into at most one other, so they form trees."""

from collections.abc import Sequence

from joe_desktop.model.base import InputError
from joe_desktop.model.watershed import Watershed


def check_links(watersheds: Sequence[Watershed]) -> None:
    """Refuse an unknown id or a loop, by name."""
    below = {w.id: w.downstream for w in watersheds if w.downstream}
    if not below:
        return
    labels = {w.id: w.label for w in watersheds}
    for key, target in below.items():
        if target not in labels:
            raise InputError(f"{labels[key]} drains into {target}, but no watershed has that id.")
    while below:
        key = next(iter(below))
        path: dict[str, None] = {}
        while key in below:
            path[key] = None
            key = below.pop(key)
        if key in path:
            loop = [*list(path)[list(path).index(key) :], key]
            names = [labels[each] for each in loop]
            if len(names) > 8:
                names[3:-3] = [f"{len(names) - 6:,} more"]
            route = " → ".join(names)
            raise InputError(f"The links go round in a loop, which water cannot: {route}.")
