"""The ``rpa-engine`` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import rpa_engine
from rpa_engine.assessment.tables import mvp_table
from rpa_engine.matrices.matrix_file import read_matrix
from rpa_engine.matrices.properties import MatrixAnalysis
from rpa_engine.stochastic.viability import REPLICATES
from rpa_engine.table import Table, table
from rpa_engine.terminal import print_json, print_tables, progress_bar


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0 on success, 1 if a required match fails in ``validate``, and 2 on bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows code page lacks some letters
    options = _parser().parse_args(argv)
    try:
        status = int(options.run(options))
        sys.stdout.flush()
    except ValueError as error:
        print(f"rpa-engine: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rpa-engine", description="Recovery potential assessment of a fish population."
    )
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, run, purpose in (
        ("mvp", _mvp, "the minimum viable population, in adults of both sexes"),
        ("assess", _assess, "the whole assessment: targets, recovery time and allowable harm"),
        ("matrix", _matrix, "growth rate, stable stages and sensitivities of any square matrix"),
        ("validate", _validate, "published against computed; exit 1 if a required match fails"),
    ):
        command = commands.add_parser(name, help=purpose, description=purpose)
        command.set_defaults(run=run)
        if name in ("mvp", "assess"):
            _add_species_options(command)
        if name == "matrix":
            command.add_argument(
                "file", type=Path, metavar="FILE.csv", help="columns are 'from' and rows are 'to'"
            )
        command.add_argument("--json", action="store_true", help="print JSON in place of tables")
    return parser


def _add_species_options(command: argparse.ArgumentParser) -> None:
    names = ", ".join(rpa_engine.species_names())
    command.add_argument("species", metavar="SPECIES", help=f"{names}, or a TOML profile")
    for flag, kind, default, metavar, purpose in (
        ("--catastrophe", float, None, "CHANCE", "chance a generation (default: the profile's)"),
        ("--risk", float, 0.01, "CHANCE", "accepted risk over 100 years (default: 0.01)"),
        ("--threshold", float, None, "ADULTS", "fewer count as extinct (default: the profile's)"),
        ("--replicates", int, REPLICATES, "N", f"simulated centuries (default: {REPLICATES})"),
        ("--seed", int, 1, "N", "the same seed gives the same numbers (default: 1)"),
    ):
        command.add_argument(flag, type=kind, default=default, metavar=metavar, help=purpose)


def _settings(options: argparse.Namespace) -> dict[str, Any]:
    names = ("catastrophe", "risk", "threshold", "replicates", "seed")
    return {name: getattr(options, name) for name in names}


def _mvp(options: argparse.Namespace) -> int:
    profile = rpa_engine.load_profile(options.species)
    with progress_bar("Simulating") as progress:
        found = rpa_engine.mvp(profile, progress=progress, **_settings(options))
    if not options.json:
        assumptions = table("Assumptions", [("Assumption", "")], zip(profile.assumptions))
        print_tables(
            [t for t in (mvp_table(profile, found, (found,)), assumptions) if t.rows], profile.title
        )
        return 0
    used = {
        name: value for name, value in vars(found).items() if name not in ("adults", "low", "high")
    }
    published = rpa_engine.published_mvp(
        profile, catastrophe=found.catastrophe, risk=found.risk, threshold=found.threshold
    )
    print_json(
        {"mvp": found.adults, "mvp_low": found.low, "mvp_high": found.high, "species": profile.name}
        | used
        | {"habitat": rpa_engine.minimum_habitat(profile, found.adults), "published_mvp": published}
    )
    return 0


def _assess(options: argparse.Namespace) -> int:
    profile = rpa_engine.load_profile(options.species)
    with progress_bar("Assessing") as progress:
        result = rpa_engine.assess(profile, progress=progress, **_settings(options))
    if options.json:
        curve = result.risk_curve
        print_json(vars(result) | {"power_law": curve.power_law(), "logistic": curve.logistic()})
    else:
        print_tables(result.tables(), profile.title)
    return 0


def _matrix(options: argparse.Namespace) -> int:
    try:
        stages, entries, warnings = read_matrix(options.file)
        found = rpa_engine.analyse_matrix(entries)
    except ValueError as error:
        raise ValueError(f"{options.file}: {error}") from None
    for warning in warnings:
        print(f"rpa-engine: warning: {options.file}: {warning}", file=sys.stderr)
    if options.json:
        rest = {name: value for name, value in vars(found).items() if name != "growth_rate"}
        print_json({"lambda": found.growth_rate} | rest | {"stages": stages})
    else:
        print_tables(_matrix_tables(stages, found))
    return 0


def _matrix_tables(stages: list[str], found: MatrixAnalysis) -> list[Table]:
    def square(title: str, entries: Any, spec: str) -> Table:
        columns = [("To \\ from", ""), *((stage, spec) for stage in stages)]
        return table(title, columns, ([to, *row] for to, row in zip(stages, entries, strict=True)))

    cycles = len(stages) > 1 and found.damping_ratio < 1 + 1e-9
    return [
        table(
            "Population growth",
            [("Growth rate (lambda)", ".4f"), ("Damping ratio", ".4f")],
            [[found.growth_rate, found.damping_ratio]],
            "The matrix is periodic: numbers cycle about the stable stages." if cycles else "",
        ),
        table(
            "Stages",
            [("Stage", ""), ("Stable share", ".4g"), ("Reproductive value", ",.3f")],
            zip(stages, found.stable_stage, found.reproductive_value, strict=True),
        ),
        square("Sensitivity", found.sensitivity, ".4g"),
        square("Elasticity", found.elasticity, ".4f"),
    ]


def _validate(options: argparse.Namespace) -> int:
    from rpa_engine import validation

    with progress_bar("Recomputing the reports") as progress:
        results = validation.compare(progress)
    if options.json:
        print_json(
            {
                source: [vars(row) | {"status": row.status} for row in rows]
                for source, rows in results.items()
            }
        )
    else:
        print_tables(validation.tables(results))
        print(validation.verdict(results))
    return int(any(row.status == "FAILED" for rows in results.values() for row in rows))
