"""``rpa-engine matrix``: analyse a projection matrix or a life cycle, or make a species of one."""

import argparse
import re
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

from rpa_engine.arguments import Array
from rpa_engine.matrices import reproduction
from rpa_engine.matrices.matrix_file import read_matrix
from rpa_engine.matrices.properties import MatrixAnalysis, analyse_matrix, checked_matrix
from rpa_engine.matrices.states import life_cycle
from rpa_engine.species.from_matrix import from_matrix
from rpa_engine.species.life_cycle_file import is_life_cycle
from rpa_engine.species.profile import Profile
from rpa_engine.species.profile_file import read_profile, save_profile, species_names
from rpa_engine.table import Table, table
from rpa_engine.terminal import print_json, print_tables


class _Source(NamedTuple):
    stages: list[str]
    matrix: Array
    fertility: Array | None
    basis: str  # how fertility was told from survival
    warnings: list[str]
    profile: Profile | None = None


def add_options(command: argparse.ArgumentParser) -> None:
    """The options that follow the file."""
    for flag, metavar, purpose in (
        ("--fertility", "ROW[:COLUMN],...", "the rows or entries that are fertility, from 1"),
        ("--adults", "STAGE,...", "the stages that are adults, by name or from 1"),
        ("--save", "FILE.toml", "write it as a species; a matrix needs --fertility and --adults"),
    ):
        command.add_argument(flag, metavar=metavar, help=purpose)
    command.add_argument(
        "--pre-breeding",
        action="store_true",
        help="with --save: fertility does not include the parents' survival",
    )


def run(options: argparse.Namespace) -> int:
    """Print the analysis. Bad input raises ``ValueError``, naming the file."""
    path = Path(options.file)
    shipped = str(path) in species_names() and not path.is_file()
    is_species = shipped or path.suffix.lower() == ".toml" or is_life_cycle(path)
    species = _from_species(path) if is_species else None  # its errors name the file already
    try:
        source = species or _from_matrix(path, options.fertility)
        found = analyse_matrix(source.matrix)
        warnings = source.warnings + reproduction.flaws(source.matrix, source.stages)
        if species and (options.fertility or options.adults):
            raise ValueError("a life cycle says what is fertility and which stages are adults")
        if options.save:
            _save(source.profile or _species(source, path, options), Path(options.save), path)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    for warning in warnings:
        print(f"rpa-engine: warning: {path}: {warning}", file=sys.stderr)
    life = None
    if source.fertility is not None:
        life = reproduction.lifetime(source.matrix - source.fertility, source.fertility)
    if options.json:
        rest = {name: value for name, value in vars(found).items() if name != "growth_rate"}
        more = {"stages": source.stages} | (life._asdict() if life else {})
        print_json({"lambda": found.growth_rate} | rest | more)
    else:
        print_tables(_tables(source, found, life))
    return 0


def _from_species(path: Path) -> _Source:
    profile, warnings = read_profile(path)
    cycle = life_cycle(profile, None)
    basis = "The rates are as given."
    return _Source(list(cycle.stages), cycle.matrix, cycle.fertility, basis, warnings, profile)


def _from_matrix(path: Path, marks: str | None) -> _Source:
    stages, entries, warnings = read_matrix(path)
    matrix = checked_matrix(entries)
    if marks is None:
        fertility = reproduction.evident_fertility(matrix)
        return _Source(stages, matrix, fertility, "The first row is read as fertility.", warnings)
    marked = np.zeros(matrix.shape, dtype=bool)
    for mark in marks.split(","):
        places = [int(part) - 1 for part in re.findall(r"\d+", mark)]
        if not re.fullmatch(r" *\d+(:\d+)? *", mark) or not 0 <= min(places) <= max(places) < len(
            stages
        ):
            raise ValueError(
                f"--fertility: '{mark}' must be a row or a ROW:COLUMN, each from 1 to {len(stages)}"
            )
        marked[tuple(places)] = True
    for stage in np.flatnonzero(np.where(marked, 0, matrix).sum(axis=0) > 1 + 1e-9)[:1]:
        raise ValueError(f"--fertility: it leaves {stages[stage]} with a survival above 1")
    return _Source(
        stages, matrix, np.where(marked, matrix, 0.0), "Fertility is as marked.", warnings
    )


def _species(source: _Source, path: Path, options: argparse.Namespace) -> Profile:
    if not options.fertility or not options.adults:
        raise ValueError(
            "--save needs --fertility and --adults, such as --fertility 1 --adults 2,3"
        )
    assert source.fertility is not None
    known = {str(i + 1): i for i in range(len(source.stages))}
    known |= {stage.casefold(): i for i, stage in enumerate(source.stages)}
    wanted = [name.strip().casefold() for name in options.adults.split(",")]
    for name in wanted:
        if name not in known:
            raise ValueError(f"--adults: no stage is '{name}'. They are {', '.join(source.stages)}")
    return from_matrix(
        path.stem,
        source.matrix,
        source.fertility,
        [known[name] for name in wanted],
        stages=source.stages,
        post_breeding=not options.pre_breeding,
    )


def _save(profile: Profile, target: Path, source: Path) -> None:
    if target.suffix.lower() != ".toml" or target.resolve() == source.resolve():
        raise ValueError(f"--save: give a new file whose name ends in .toml, not {target}")
    try:
        save_profile(profile, target)
    except OSError as error:
        raise ValueError(f"--save: {target} cannot be written ({error.strerror})") from None


def _tables(
    source: _Source, found: MatrixAnalysis, life: reproduction.Lifetime | None
) -> list[Table]:
    stages = source.stages

    def square(title: str, entries: Array, spec: str) -> Table:
        columns = [("To \\ from", ""), *((stage, spec) for stage in stages)]
        return table(title, columns, ([to, *row] for to, row in zip(stages, entries, strict=True)))

    notes = []
    if len(stages) > 1 and found.damping_ratio < 1 + 1e-9:
        notes.append("The matrix is periodic: numbers cycle about the stable stages.")
    if source.fertility is None:
        notes.append("For net reproductive rate and generation time, give --fertility.")
    growth = [("Growth rate (lambda)", ".4f"), ("Damping ratio", ".4f")]
    tables = [
        table(
            "Population growth", growth, [[found.growth_rate, found.damping_ratio]], " ".join(notes)
        )
    ]
    if life:
        columns = [
            ("Net reproductive rate", ".4f"),
            ("Generation time (years)", ".2f"),
            ("Life expectancy (years)", ".2f"),
        ]
        note = (
            f"{source.basis} Life expectancy is from a fish's first census, and counts that year."
        )
        tables.append(table("A lifetime", columns, [list(life)], note))
    return [
        *tables,
        table(
            "Stages",
            [("Stage", ""), ("Stable share", ".4g"), ("Reproductive value", ",.3f")],
            zip(stages, found.stable_stage, found.reproductive_value, strict=True),
        ),
        square("Sensitivity", found.sensitivity, ".4g"),
        square("Elasticity", found.elasticity, ".4f"),
    ]
