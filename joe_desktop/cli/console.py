"""Speaking to a console, a pipe, or nothing at all."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

BAD_INPUT = 2
INTERRUPTED = 130
PATIENCE_SECONDS = 0.5
LOG_EVERY_SECONDS = 5


def tell(message: str) -> None:
    """On standard error, which a windowed program does not have."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(message, file=sys.stderr)


@contextmanager
def progress_shown() -> Iterator[Callable[[float], None]]:
    """A bar on a terminal, or now and then a line in a log. Quick work shows neither."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield _logged()
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task, start = bar.add_task("Working", total=1), time.monotonic()

    def advance(fraction: float) -> None:
        bar.update(task, completed=fraction)
        if time.monotonic() - start > PATIENCE_SECONDS:
            bar.start()

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()


def _logged() -> Callable[[float], None]:
    last = time.monotonic()

    def advance(fraction: float) -> None:
        nonlocal last
        if time.monotonic() - last > LOG_EVERY_SECONDS:
            last = time.monotonic()
            tell(f"Working: {fraction:.0%}")

    return advance


def guarded(program: str, work: Callable[[], int]) -> int:
    """The exit status of `work`, with bad input put in plain words."""
    from joe_desktop.model import InputError
    from rpa_engine import ProfileError
    from rpa_engine.streams import OutputError, use_utf8

    use_utf8()
    try:
        return work()
    except (InputError, OutputError, ProfileError) as error:
        tell(f"{program}: {error}")
    except MemoryError:
        tell(f"{program}: There is not enough memory. Try fewer draws, actions or watersheds.")
    except KeyboardInterrupt:
        tell(f"{program}: Stopped.")
        return INTERRUPTED
    return BAD_INPUT
