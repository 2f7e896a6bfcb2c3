"""How long work reports its progress, and shares it out among its steps."""

from collections.abc import Callable

Progress = Callable[[float], None] | None
"""Told the share that is done. It may raise to cancel."""


def stage(progress: Progress, index: int, count: int) -> Progress:
    """Progress within the `index`th of `count` equal stages."""
    if progress is None:
        return None
    return lambda share: progress((index + share) / count)


def part_of(progress: Progress, start: float, end: float) -> Callable[[float], None]:
    """Progress for one step of a longer piece of work."""

    def report(fraction: float) -> None:
        if progress:
            progress(min(start + (end - start) * fraction, 1.0))

    return report
