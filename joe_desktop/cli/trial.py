"""The options of `joe-model trial`."""

import argparse
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from joe_desktop.model import Project

OPTIONS = (
    "treated",
    "controls",
    "start",
    "before",
    "after",
    "sites",
    "effect",
    "sd_year",
    "sd_site",
)


def add_trial_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group(
        "the trial (default: those that the project holds)"
    ).add_argument
    add(
        "--treated",
        metavar="IDS",
        help="the watersheds in which the work is done, joined by commas",
    )
    add("--controls", metavar="IDS", help="those that are left alone")
    add(
        "--start",
        type=int,
        metavar="YEAR",
        help="when the work starts; the first of the years after",
    )
    add("--before", type=int, metavar="N", help="years of surveys before (default: 3)")
    add("--after", type=int, metavar="N", help="years of surveys after (default: 5)")
    add("--sites", type=int, metavar="N", help="in each watershed each year (default: 10)")
    add(
        "--effect",
        type=float,
        metavar="RATIO",
        help="2 is a doubling (default: what --scenario does)",
    )
    add("--sd-year", type=float, metavar="LOG_SD", help="of a watershed's years (default: 0.5)")
    add("--sd-site", type=float, metavar="LOG_SD", help="between sites (default: 1.1)")


def with_given_trial(project: "Project", scenario: str, options: argparse.Namespace) -> "Project":
    """A table holds the given trial alone. Any other file keeps the project's trials too."""
    from joe_desktop.scripting import with_trial

    alone = not options.out or options.out.suffix.lower() == ".csv"
    given = {name: getattr(options, name) for name in OPTIONS}
    return with_trial(project, scenario, options.audience, alone, **given)
