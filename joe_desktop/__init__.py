"""Joe Desktop: cumulative-effects workshops for fish recovery.

>>> import joe_desktop
>>> results = joe_desktop.run(joe_desktop.load("example:clearwater"))
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.3.0"
__all__ = [
    "InputError",
    "basin",
    "calibrate",
    "combinations",
    "compare",
    "export",
    "load",
    "merge",
    "plan",
    "recover",
    "run",
    "surveys",
    "trial",
]

if TYPE_CHECKING:
    from joe_desktop.scripting import (
        InputError,
        basin,
        calibrate,
        combinations,
        compare,
        export,
        load,
        merge,
        plan,
        recover,
        run,
        surveys,
        trial,
    )


def __getattr__(name: str) -> object:
    # Loaded on first use, so that importing the package costs the window nothing.
    if name in __all__:
        return getattr(import_module("joe_desktop.scripting"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
