"""`joe-model compare` and `joe-model merge`, which each read two projects."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any

from joe_desktop.cli.console import tell

if TYPE_CHECKING:
    from joe_desktop.model import Project

AUDIENCES = ("community", "team", "public")


def add_commands(commands: Any) -> None:
    summary = "what changed from one workshop to another, and why; a row a watershed"
    command = commands.add_parser("compare", help=summary, description=summary, allow_abbrev=False)
    command.set_defaults(run=_compare)
    add = command.add_argument
    add("first", metavar="OLD.joe", help="the earlier workshop")
    add("second", metavar="NEW.joe", help="the later one")
    add("--audience", choices=AUDIENCES, default="team", help="whom it is for (default: team)")
    add("--out", type=Path, metavar="FILE", help=".csv, .xlsx or .pdf (default: standard output)")

    summary = "bring another laptop's work into a project, moving no score"
    command = commands.add_parser("merge", help=summary, description=summary, allow_abbrev=False)
    command.set_defaults(run=_merge)
    add = command.add_argument
    add("first", metavar="OURS.joe", help="the project whose scores stay")
    add("second", metavar="THEIRS.joe", help="the project to bring in")
    add("--name", required=True, metavar="GROUP", help="their curves become views of this name")
    add("--out", required=True, type=Path, metavar="FILE.joe", help="it may be OURS.joe")
    add("--audience", choices=AUDIENCES, help="write a copy for them (default: the whole project)")
    add("--lock", action="store_true", help="the passphrase is asked, or taken from JOE_PASSPHRASE")


def _read(options: argparse.Namespace) -> tuple[list["Project"], list[str | None]]:
    from joe_desktop.cli.passphrases import passphrase_for
    from joe_desktop.files.sources import load_source

    projects, passphrases = [], []
    for source in (options.first, options.second):
        passphrases.append(passphrase_for(source))
        projects.append(load_source(source, passphrase=passphrases[-1])[0])
    return projects, passphrases


def _compare(options: argparse.Namespace) -> int:
    from joe_desktop.files.exports.frames import csv_blocks
    from joe_desktop.files.workshops.compare import compare
    from joe_desktop.files.workshops.export import comparison_frame, export_comparison
    from joe_desktop.model.base import require
    from joe_desktop.scripting import pdf_drawer
    from joe_desktop.wording.sharing import not_locked
    from joe_desktop.wording.workshops import change_sentence, comparison_notice
    from rpa_engine.streams import emit

    (old, new), passphrases = _read(options)
    found, out = compare(old, new, options.audience), options.out
    notes = [change_sentence(found), comparison_notice(found)]
    if out:
        sources = Path(options.first), Path(options.second)
        require(not any(_same_file(out, each) for each in sources), _an_input(out))
        names = sources[0].stem, sources[1].stem
        notes += export_comparison(found, out, names, options.audience, pdf_drawer(out))
        notes.append(f"Wrote {out}")
    else:
        emit(csv_blocks(comparison_frame(found)))
    for note in filter(None, [*notes, not_locked() if any(passphrases) else ""]):
        tell(note)
    return 0


def _merge(options: argparse.Namespace) -> int:
    from joe_desktop.cli.passphrases import passphrase_to_lock
    from joe_desktop.files.exports import export
    from joe_desktop.files.workshops.merge import Merge
    from joe_desktop.model.base import require
    from joe_desktop.wording.sharing import not_locked
    from joe_desktop.wording.workshops import merge_sentence

    out = options.out
    require(out.suffix.lower() == ".joe", f"{out}: the name of a project must end in .joe.")
    require(not _same_file(out, Path(options.second)), _an_input(out))
    (ours, theirs), passphrases = _read(options)
    merge = Merge(ours, theirs)
    merged = merge.result(options.name)
    passphrase = passphrase_to_lock(options, passphrases[0] or passphrases[1])
    if options.audience in (None, "community"):  # It is still our project, so it keeps our lock.
        passphrase = passphrase or passphrases[0]
    exported = export(
        merged,
        out,
        options.audience or "community",
        sources=[Path(options.first)],
        passphrase=passphrase,
    )
    unlocked = [not_locked()] if any(passphrases) and not passphrase else []
    report = merge.report(options.audience or "team") or [merge_sentence([])]
    for note in (*report, *exported.notes, *unlocked):
        tell(note)
    tell(f"Wrote {out}")
    return 0


def _same_file(first: Path, second: Path) -> bool:
    return first.exists() and second.exists() and first.samefile(second)


def _an_input(path: Path) -> str:
    return f"{path} is one of the files that are being read. Choose another name."
