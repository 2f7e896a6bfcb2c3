"""Every piece of text in a project, whichever field holds it."""

from collections.abc import Iterator

from msgspec import Struct, structs

from joe_desktop.model.stressor import Dose
from joe_desktop.model.watershed import Boundaries, Landmark


def texts(value: object) -> Iterator[str]:
    """Outlines are left out: they are long, and hold only figures."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Landmark):
        yield value.name
    elif isinstance(value, dict):
        for item in value.values():
            # There can be millions of doses, and most have nothing to say.
            if not isinstance(item, Dose):
                yield from texts(item)
            elif item.comment:
                yield item.comment
    elif isinstance(value, tuple | Struct) and not isinstance(value, Boundaries):
        for item in structs.astuple(value) if isinstance(value, Struct) else value:
            yield from texts(item)
