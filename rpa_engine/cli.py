"""The ``rpa-engine`` command."""

import argparse
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import rpa_engine
from rpa_engine import matrix_command
from rpa_engine.assessment import targets
from rpa_engine.assessment.mvp_range import mvp_range
from rpa_engine.assessment.tables import cautions
from rpa_engine.assessment.tables.biology import solved_table
from rpa_engine.assessment.tables.enquiries import counted_rate
from rpa_engine.assessment.tables.viability import mvp_table, range_table
from rpa_engine.matrices.solved import solved_rates
from rpa_engine.matrices.trend import growth_from_counts
from rpa_engine.provenance import is_illustrative
from rpa_engine.species.profile import Profile
from rpa_engine.species.profile_file import read_profile
from rpa_engine.stochastic import simulation
from rpa_engine.stochastic.viability import REPLICATES
from rpa_engine.streams import emit, use_utf8
from rpa_engine.table import table
from rpa_engine.terminal import print_json, print_tables, progress_bar


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0 on success, 1 if a required match fails in ``validate``, and 2 on bad input."""
    use_utf8()
    options = _parser().parse_args(argv)
    try:
        return int(options.run(options))
    except ValueError as error:
        print(f"rpa-engine: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rpa-engine", description="Recovery potential assessment of a fish population."
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, run, purpose in (
        ("mvp", _mvp, "the minimum viable population, in adults of both sexes"),
        ("assess", _assess, "the whole assessment: targets, recovery time and allowable harm"),
        (
            "matrix",
            matrix_command.run,
            "growth rate, stable stages and sensitivities of any square matrix",
        ),
        ("validate", _validate, "published against computed; exit 1 if a required match fails"),
    ):
        command = commands.add_parser(name, help=purpose, description=purpose)
        command.set_defaults(run=run)
        if name in ("mvp", "assess"):
            _add_species_options(command)
        if name == "assess":
            _add_enquiry_options(command)
        if name == "matrix":
            command.add_argument(
                "file", type=Path, metavar="FILE.csv", help="columns are 'from' and rows are 'to'"
            )
            matrix_command.add_options(command)
        command.add_argument("--json", action="store_true", help="print JSON in place of tables")
    return parser


def _add_species_options(command: argparse.ArgumentParser) -> None:
    names = ", ".join(rpa_engine.species_names())
    command.add_argument(
        "species", metavar="SPECIES", help=f"{names}, a TOML profile, or a CEMPRA life cycle"
    )
    for flag, kind, default, metavar, purpose in (
        ("--catastrophe", float, None, "CHANCE", "chance a generation (default: the profile's)"),
        ("--risk", float, 0.01, "CHANCE", "accepted risk over 100 years (default: 0.01)"),
        ("--threshold", float, None, "ADULTS", "fewer count as extinct (default: the profile's)"),
        ("--replicates", int, REPLICATES, "N", f"simulated centuries (default: {REPLICATES})"),
        ("--seed", int, 1, "N", "the same seed gives the same numbers (default: 1)"),
    ):
        command.add_argument(flag, type=kind, default=default, metavar=metavar, help=purpose)


def _add_enquiry_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--adults", type=float, metavar="N", help="the population, for harm in numbers of fish"
    )
    for flag, metavar, purpose in (
        ("--harm", "RATE=SHARE", "lasting cuts to judge together, such as survival:adult=0.05"),
        ("--counts", "YEAR=COUNT", "three or more yearly counts, for a growth rate"),
    ):
        command.add_argument(
            flag, type=_pair, nargs="+", action="extend", default=[], metavar=metavar, help=purpose
        )


def _pair(text: str) -> tuple[str, float]:
    name, _, number = text.rpartition("=")
    with suppress(ValueError):
        if name:
            return name, float(number)
    raise argparse.ArgumentTypeError(f"'{text}' needs a name or year, an equals sign and a number")


def _settings(options: argparse.Namespace) -> dict[str, Any]:
    names = ("catastrophe", "risk", "threshold", "replicates", "seed")
    return {name: getattr(options, name) for name in names}


def _species(options: argparse.Namespace) -> Profile:
    profile, warnings = read_profile(options.species)
    _warn(warnings)
    return profile


def _warn(lines: Iterable[str]) -> None:
    for line in lines:
        print(f"rpa-engine: warning: {line}", file=sys.stderr)


def _mvp(options: argparse.Namespace) -> int:
    profile = _species(options)
    with progress_bar("Simulating") as progress:
        found = rpa_engine.mvp(profile, progress=progress, **_settings(options))
    with progress_bar("Trying other assumptions") as progress:
        span = mvp_range(profile, found, progress)
    given, solved = found.given_growth_rate, solved_rates(profile, simulation.stable(profile))
    if not options.json:
        first = zip(cautions.about_species(profile, given, solved))
        tables = (
            table(cautions.READ_FIRST, [("Caution", "")], first),
            range_table(found, span),
            mvp_table(profile, found, (found,)),
            solved_table(profile, solved),
            cautions.assumptions(profile),
        )
        print_tables([one for one in tables if one.rows], profile.title)
        return 0
    used = {
        name: value for name, value in vars(found).items() if name not in ("adults", "low", "high")
    }
    target = targets.target(profile, found)
    print_json(
        {"mvp": found.adults, "mvp_low": found.low, "mvp_high": found.high, "species": profile.name}
        | used
        | {
            "habitat": rpa_engine.minimum_habitat(profile, found.adults),
            "published_mvp": targets.printed_mvp(profile, found),
            "target": target,
            "target_habitat": rpa_engine.minimum_habitat(profile, target),
            "mvp_range": span,
            "solved": solved,
            "illustrative": is_illustrative(profile),
        }
    )
    _warn(cautions.about_species(profile, given, solved))
    return 0


def _assess(options: argparse.Namespace) -> int:
    profile, harms = _species(options), dict(options.harm)
    try:
        counts = [(float(year), count) for year, count in options.counts]
    except ValueError:
        raise ValueError("--counts: give each as a year and a count, such as 2020=350") from None
    # The user's own figures come first, so that a slip in them is reported at once.
    asked: dict[str, Any] = {}
    if harms:
        asked["planned_harm"] = rpa_engine.joint_harm(profile, harms, seed=options.seed)
    if counts:
        years, fish = zip(*counts, strict=True)
        asked["counted_growth"] = growth_from_counts(fish, years)
    with progress_bar("Assessing") as progress:
        result = rpa_engine.assess(profile, progress=progress, **_settings(options))
    if harms and (rate := counted_rate(result, counts)):
        judged = rpa_engine.joint_harm(profile, harms, growth_rate=rate, seed=options.seed)
        asked["planned_harm"] = judged
    tables = result.tables(adults=options.adults, harms=harms, counts=counts)
    if options.json:
        curve = result.risk_curve
        fits = {"power_law": curve.power_law(), "logistic": curve.logistic()}
        print_json(vars(result) | fits | asked | {"tables": tables})
        _warn(cautions.about_species(profile, result.given_growth_rate, result.solved))
    else:
        print_tables(tables, profile.title)
    return 0


def _validate(options: argparse.Namespace) -> int:
    from rpa_engine import validation

    with progress_bar("Recomputing the reports") as progress:
        results = validation.compare(progress)
    if options.json:
        print_json({"FSA guide": []} | validation.as_json(results))  # programs expect the key
    else:
        print_tables(validation.tables(results))
        emit(["The FSA guide's results need the Joe model: see `joe-model validate`.\n"])
        emit([validation.verdict(results), "\n"])
    return int(validation.failed(results))
