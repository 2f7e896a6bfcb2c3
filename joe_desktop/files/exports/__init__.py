"""Every file that leaves the workshop is written by `export`, for a stated audience.

pandas, openpyxl and the GIS libraries are loaded only by the format that needs them.
"""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from joe_desktop import __version__
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.files.atomic import atomic_write, backup_path, write_bytes
from joe_desktop.files.copies import protect_project, protect_workbooks
from joe_desktop.files.sharing import Shared, share, withheld_notice
from joe_desktop.model import BASELINE, Audience, InputError, Project
from joe_desktop.wording.notices import notice_texts

if TYPE_CHECKING:
    from joe_desktop.files.exports.report.blocks import Report
    from joe_desktop.files.exports.results import Results

SUFFIXES = (".csv", ".xlsx", ".pdf", ".gpkg", ".joe")

TableName = str
"""A key of `results.registry.TABLES`."""
DrawPdf = Callable[["Report", Progress, Callable[[str], None]], bytes]
"""Its last argument hears of anything that could not be drawn properly."""


class Exported(NamedTuple):
    paths: tuple[Path, ...]
    notes: tuple[str, ...]
    """What the person who exported should know: what was withheld, and what was lost."""


class Prepared(NamedTuple):
    """The numbers of a workbook or a full PDF, worked out before they are asked for."""

    project: Project
    results: "Results"


def prepare(project: Project, audience: Audience, progress: Progress = None) -> Prepared:
    from joe_desktop.files.exports.results import gather

    return Prepared(project, gather(share(project, audience), progress))


def targets(path: Path, cempra: bool = False) -> tuple[Path, ...]:
    """The files that an export to `path` writes."""
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"{path}: the name must end in {', '.join(SUFFIXES[:-1])} or .joe.")
    if not cempra:
        return (path,)
    if suffix != ".xlsx":
        raise InputError(f"{path}: CEMPRA workbooks need a name that ends in .xlsx.")
    stem = path.stem.removesuffix("-response").removesuffix("-magnitude")
    return tuple(path.with_name(f"{stem}-{kind}.xlsx") for kind in ("response", "magnitude"))


def export(
    project: Project,
    path: Path | str,
    audience: Audience = "team",
    *,
    scenario: str = BASELINE,
    table: TableName = "run",
    cempra: bool = False,
    full: bool = False,
    sources: Iterable[Path] = (),
    pdf: DrawPdf | None = None,
    progress: Progress = None,
    passphrase: str | None = None,
    ahead: Prepared | None = None,
) -> Exported:
    """Write the format that the suffix names.

    A summary, report or project holds every scenario; the other formats hold `scenario`.
    `table` is what a CSV holds, and `full` gives a PDF every table.
    `sources` are the files that the project came from, which an
    export never replaces with less. `pdf` draws a report, which takes Qt. `passphrase`
    locks a project. `ahead` is used only if it is of this very project and audience.
    """
    paths = targets(Path(path), cempra)
    shared = share(project, audience)
    suffix = paths[0].suffix.lower()
    if passphrase is not None and suffix != ".joe":
        raise InputError(f"{path}: only a .joe project can be locked.")
    if cempra or suffix in (".csv", ".gpkg"):
        shared.require_scenario(scenario)
    _protect(paths, sources, whole=suffix == ".joe" and not shared.items)
    notes: Iterable[str] = ()
    if cempra:
        notes = _pair(shared, paths, scenario, progress)
    elif suffix == ".joe":
        notes = _project(shared, paths[0], passphrase)
    elif suffix == ".csv":
        notes = _csv(shared, paths[0], scenario, table, progress)
    elif suffix == ".gpkg":
        notes = _geopackage(shared, paths[0], scenario, progress)
    else:
        fits = ahead and ahead.project is project and ahead.results.audience == audience
        ready = ahead.results if ahead and fits else None
        notes = _report(shared, paths[0], pdf, full, progress, ready)
    notice = withheld_notice(shared, in_totals=not cempra and suffix != ".joe")
    return Exported(paths, tuple(filter(None, (notice, *notes))))


def _protect(paths: Iterable[Path], sources: Iterable[Path], whole: bool) -> None:
    for source in sources:
        for path in paths:
            if not whole and _same_file(path, source):
                raise InputError(
                    f"{path} is the file that this work comes from, and the export holds less "
                    "than it does. Choose another name."
                )


def _same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except (OSError, ValueError):
        return False


def _project(shared: Shared, path: Path, passphrase: str | None) -> list[str]:
    from joe_desktop.files.project_file import save_project
    from joe_desktop.files.unlocked_copies import unlocked_copies

    protect_project(
        path,
        shared.project,
        shared.audience,
        from_whole=not shared.counted.withheld,
        passphrase=passphrase,
    )
    # A backup of the file being replaced could hold what this copy withholds.
    audience = "" if shared.audience == "community" else shared.audience
    save_project(
        shared.project, path, backup=not shared.items, audience=audience, passphrase=passphrase
    )
    if passphrase and (copies := unlocked_copies([path])):
        return [f"{copy} is an earlier copy, and is not locked." for copy in copies]
    if shared.items and (backup := backup_path(path)).exists():
        return [f"{backup.name} is an older backup, and may hold more. Do not pass it on."]
    return []


def _pair(shared: Shared, paths: tuple[Path, ...], scenario: str, progress: Progress) -> list[str]:
    from joe_desktop.analysis.actions.scenarios import apply_scenario
    from joe_desktop.files.exports.cempra import renamings, write_pair
    from joe_desktop.files.exports.cempra_fit import losses

    if not shared.project.stressors:
        raise InputError("There are no stressors to write to the workbooks yet.")
    protect_workbooks(paths[0], paths[1], shared.audience)
    project, warnings = apply_scenario(shared.project, scenario)
    write_pair(project, paths[0], paths[1], withheld_notice(shared, in_totals=False), progress)
    return [
        *notice_texts(project, shared.notices(warnings)),
        *losses(shared.project),
        *renamings(project),
    ]


def _csv(
    shared: Shared,
    path: Path,
    scenario: str,
    table: TableName,
    progress: Progress,
) -> tuple[str, ...]:
    from joe_desktop.files.exports.frames import csv_blocks, needs_byte_order_mark, result_frame

    frame = result_frame(table, shared, scenario, progress)
    encoding = "utf-8-sig" if needs_byte_order_mark(frame) else "utf-8"
    with (
        atomic_write(path) as temporary,
        temporary.open("w", encoding=encoding, newline="") as file,
    ):
        file.writelines(csv_blocks(frame))
    return tuple(frame.attrs["warnings"])


def _geopackage(shared: Shared, path: Path, scenario: str, progress: Progress) -> list[str]:
    from joe_desktop.files.exports.frames import layer_frame
    from joe_desktop.files.exports.geopackage import geopackage

    frame = layer_frame(shared, scenario, progress)
    project = shared.counted
    about = {
        "DESCRIPTION": f"Joe Desktop {__version__}, for the {shared.audience}. "
        f"{project.settings.draws} draws, seed {project.settings.seed}.",
        "WITHHELD": withheld_notice(shared, in_totals=True),
        "PROVENANCE": shared.project.workshop.provenance,
    }
    write_bytes(path, geopackage(frame, shared.project, about))
    if project.boundaries is None:
        return ["There are no boundaries, so the GeoPackage holds a table to join by location_id."]
    return []


def _report(
    shared: Shared,
    path: Path,
    pdf: DrawPdf | None,
    full: bool,
    progress: Progress,
    ready: "Results | None",
) -> list[str]:
    from joe_desktop.files.exports.report import compose
    from joe_desktop.files.exports.results import gather

    is_pdf = path.suffix.lower() == ".pdf"
    if is_pdf and pdf is None:
        raise TypeError("A PDF needs the function that draws it.")
    notes: list[str] = []
    # Opened first, so that a folder that cannot be written to is known before the long work.
    with atomic_write(path) as temporary:
        full = full or not is_pdf
        results = ready if ready and full else gather(shared, part_of(progress, 0, 0.7), full)
        report = compose(results, part_of(progress, 0.7, 0.74))
        if is_pdf and pdf:
            temporary.write_bytes(pdf(report, part_of(progress, 0.74, 1), notes.append))
        else:
            from joe_desktop.files.exports.workbook import write_workbook

            write_workbook(report, temporary, part_of(progress, 0.74, 1))
    return notes
