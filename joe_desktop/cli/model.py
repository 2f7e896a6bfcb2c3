"""`joe-model`: the window's results, from a script."""

import argparse
import atexit
import gc
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from joe_desktop import __version__
from joe_desktop.cli import summaries, trial, workshops
from joe_desktop.cli.console import guarded, progress_shown, tell

if TYPE_CHECKING:
    from joe_desktop.model import Project

COMMANDS = {
    "run": "capacity, FSA score and their uncertainty; a row a watershed",
    "recover": "verdict, risk and years to recovery; a row a watershed",
    "combinations": "the change in capacity from every set of actions; a row a watershed and set",
    "basin": "whether the species lasts; a row a parent HUC, and one for the whole basin",
    "plan": "the actions that gain most for a budget; a row a watershed",
    "surveys": "the recent mean and the trend of the surveys; a row a surveyed watershed",
    "calibrate": "whether the surveys agree with the curves; a row a factor of the product",
    "trial": "a trial's chance of showing the effect, and its result; a row a trial",
}
INPUTS = {
    "values": "stressor values: a CEMPRA magnitude workbook, or a wide or long table",
    "watersheds": "a table of names, habitat areas, abundances and status",
    "boundaries": "the map: a GeoPackage, shapefile, GeoJSON, KML, KMZ or File Geodatabase",
    "scenarios": "a CEMPRA scenario table, or a table of values that becomes one scenario",
    "surveys": "a table of fish by watershed, year and perhaps site",
    "actions": "a table of actions and their costs, or CEMPRA's cost workbook",
}
EXAMPLES = """examples:
  joe-model run example:athabasca
  joe-model run response.xlsx --values magnitude.xlsx --out summary.xlsx
  joe-model recover workshop.joe --species westslope-cutthroat --scenario "Full plan"
  joe-model combinations example:clearwater --out actions.csv
  joe-model basin example:westslope --movement 0.05
  joe-model plan example:athabasca --budget 2000000

Warnings and progress go to standard error. Bad input exits with status 2."""


def main(arguments: Sequence[str] | None = None) -> int:
    atexit.register(gc.freeze)  # Sweeping up what is about to be dropped only delays the exit.
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.command == "validate":
        return guarded(parser.prog, lambda: _validate(options.json))
    if options.command in ("compare", "merge"):
        return guarded(parser.prog, lambda: options.run(options))
    if options.cempra and not options.out:
        parser.error("--cempra needs --out FILE.xlsx")
    if options.full and not (options.out and options.out.suffix.lower() in (".pdf", ".xlsx")):
        parser.error("--full needs --out FILE.pdf")
    if options.lock and not (options.out and options.out.suffix.lower() == ".joe"):
        parser.error("--lock needs --out FILE.joe: only a project can be locked")
    # A script that passes its own arguments would be run again by a second process.
    if arguments is None and summaries.is_summary(options):
        return guarded(parser.prog, lambda: summaries.on_two_cores(_run, options))
    return guarded(parser.prog, lambda: _run(options))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "joe-model",
        description="Cumulative effects on fish: run a Joe model without the window.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, title="commands")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            description=f"{summary[0].upper()}{summary[1:]}.",
            epilog=EXAMPLES,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        _add_options(command)
        if name == "plan":
            _add_plan_options(command)
        if name == "trial":
            trial.add_trial_options(command)
    workshops.add_commands(commands)
    summary = "the FSA guide's published results against computed; exit 1 if one fails"
    command = commands.add_parser("validate", help=summary, description=summary)
    command.add_argument("--json", action="store_true", help="print JSON and not a table")
    return parser


def _add_plan_options(command: argparse.ArgumentParser) -> None:
    add = command.add_argument_group("the plan").add_argument
    add(
        "--budget",
        type=amount,
        metavar="N",
        help="the most to spend: 2000000 or 2M (default: the project's)",
    )
    add(
        "--goal",
        choices=("adults", "objectives"),
        help="the most adults, or the most watersheds at their objective (default: the project's, "
        "at first adults)",
    )


def amount(text: str) -> float:
    """Also as people write it: 2,000,000, 250k or 1.5M."""
    from joe_desktop.files.tables.money import parse_sum

    try:
        return float(text)
    except ValueError:
        budget = parse_sum(text)
        if budget is None:
            raise
        return budget


def _add_options(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "source",
        metavar="SOURCE",
        help="a .joe project, a stressor-response workbook, or example:athabasca, "
        "example:clearwater or example:westslope",
    )
    add = command.add_argument_group("files to add").add_argument
    for name, meaning in INPUTS.items():
        add(f"--{name}", type=Path, metavar="FILE", help=meaning)
    add(
        "--species",
        metavar="NAME|FILE",
        help="westslope-cutthroat, athabasca-rainbow, silver-chub, black-redhorse, a profile, "
        "or a CEMPRA life cycle",
    )
    add("--survey-column", metavar="TITLE", help="the column of fish, where there are several")
    add(
        "--id-column", metavar="TITLE", help="the watersheds' ids, in each table or map that has it"
    )
    add("--layer", metavar="NAME", help="the map's layer (default: the one that matches best)")
    add(
        "--curve-scale",
        type=int,
        choices=(1, 5, 100),
        help="what the curves call full capacity (default: as their titles say, or else 100)",
    )
    add = command.add_argument_group("the run").add_argument
    add("--scenario", metavar="NAME", help="default: the baseline; a summary or project holds all")
    add("--draws", type=int, metavar="N", help="0: best estimate only (default: the project's)")
    add("--seed", type=int, metavar="N", help="the same seed gives the same numbers")
    add("--movement", type=float, metavar="SHARE", help="of adults, each year, along the links")
    add("--correlation", type=float, metavar="R", help="of good and bad years between watersheds")
    add("--trend", type=float, metavar="PERCENT", help="change a year; negative is a decline")
    add("--doubt", type=float, metavar="LOG_SD", help="how far a survey may miss (default: 0.5)")
    add = command.add_argument_group("the output").add_argument
    add(
        "--audience",
        choices=("community", "team", "public"),
        default="team",
        help="whom it is for; what they may not see is withheld (default: team)",
    )
    add(
        "--out",
        type=Path,
        metavar="FILE",
        help=".csv, .xlsx, .pdf, .gpkg or .joe (default: CSV on standard output)",
    )
    add("--full", action="store_true", help="give --out FILE.pdf the full tables after its brief")
    add("--cempra", action="store_true", help="make --out FILE.xlsx a pair of CEMPRA workbooks")
    add(
        "--lock",
        action="store_true",
        help="lock --out FILE.joe with a passphrase, which is asked or taken from JOE_PASSPHRASE",
    )


def _validate(as_json: bool) -> int:
    from joe_desktop.validation import run

    return run(as_json)


def _loaded(options: argparse.Namespace) -> tuple["Project", list[str]]:
    from joe_desktop.cli.passphrases import passphrase_for
    from joe_desktop.files.exports import targets
    from joe_desktop.files.sources import load_source

    if options.out:
        targets(options.out, options.cempra)
    inputs = {
        name: getattr(options, name)
        for name in (*INPUTS, "species", "survey_column", "layer", "curve_scale", "id_column")
    }
    options.passphrase = passphrase_for(options.source)
    load = partial(load_source, options.source, **inputs, passphrase=options.passphrase)
    return summaries.loaded(load, options)


def _run(options: argparse.Namespace) -> int:
    # First, so that a summary's files are read while its libraries load.
    project, warnings = _loaded(options)

    from joe_desktop.files.sharing import share
    from joe_desktop.scripting import (
        plan_start_name,
        require_results,
        scenario_id,
        warnings_for,
        with_budget,
        with_options,
    )
    from joe_desktop.wording.sharing import not_locked

    project = with_options(
        project,
        options.draws,
        options.seed,
        options.movement,
        options.correlation,
        options.trend,
        options.doubt,
    )
    if options.command == "plan":
        project = with_budget(project, options.budget, options.goal)
        options.scenario = plan_start_name(project, options.scenario, options.audience)
    scenario = scenario_id(project, options.scenario)
    if not (options.out and options.out.suffix.lower() == ".joe"):
        require_results(project)
    if options.command == "trial":
        project = trial.with_given_trial(project, scenario, options)
    shared = share(project, options.audience)
    summaries.begin(shared.counted, options)
    warnings = warnings_for(shared, warnings)
    for warning in dict.fromkeys(warnings):
        tell(f"Warning: {warning}")
    notes = _save(project, scenario, options) if options.out else _print(project, scenario, options)
    if options.passphrase and not options.lock:
        notes.append(not_locked())
    for note in notes:
        if note and note not in warnings:
            tell(note)
    return 0


def _print(project: "Project", scenario: str, options: argparse.Namespace) -> list[str]:
    from joe_desktop.files.exports.frames import csv_blocks, result_frame
    from joe_desktop.files.sharing import share, withheld_notice
    from rpa_engine.streams import emit

    shared = share(project, options.audience)
    with progress_shown() as progress:
        frame = result_frame(options.command, shared, scenario, progress)
    emit(csv_blocks(frame))
    return [*frame.attrs["warnings"], withheld_notice(shared, in_totals=True)]


def _save(project: "Project", scenario: str, options: argparse.Namespace) -> list[str]:
    from joe_desktop.cli.passphrases import passphrase_to_lock
    from joe_desktop.files.exports import export
    from joe_desktop.scripting import pdf_drawer

    given = (options.source, *(getattr(options, name) for name in INPUTS))
    passphrase = passphrase_to_lock(options, options.passphrase)
    with progress_shown() as progress:
        exported = export(
            project,
            options.out,
            options.audience,
            scenario=scenario,
            table=options.command,
            cempra=options.cempra,
            full=options.full,
            sources=[Path(file) for file in given if file],
            pdf=pdf_drawer(options.out),
            progress=progress,
            passphrase=passphrase,
        )
    return [*exported.notes, *(f"Wrote {path}" for path in exported.paths)]
