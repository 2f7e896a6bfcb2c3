"""`joe-desktop`: open the window."""

import argparse
import gc
from collections.abc import Sequence
from pathlib import Path

from joe_desktop import __version__
from joe_desktop.cli.console import guarded


def desktop(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser("joe-desktop", description="Open the Joe Desktop window.")
    parser.add_argument(
        "source",
        nargs="?",
        metavar="SOURCE",
        help="a .joe project, example:NAME, or a stressor-response workbook",
    )
    parser.add_argument(
        "--screenshot",
        type=Path,
        metavar="FILE.png",
        help="wait for the results, save a picture of the window, and exit",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    options = parser.parse_args(arguments)
    if options.screenshot and options.screenshot.suffix.lower() != ".png":
        parser.error("the name after --screenshot must end in .png")

    def show() -> int:
        # Modules last until the end, so sweeping them for garbage only slows the start and,
        # later, the frames of a drag.
        gc.disable()
        from joe_desktop.ui.app import run

        gc.freeze()
        gc.enable()
        return run(options.source, options.screenshot)

    return guarded(parser.prog, show)
