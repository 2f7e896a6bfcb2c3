"""Which watershed drains into which, and how many fish pass its outlet, from a table or a map."""

from collections.abc import Mapping

from joe_desktop.files.imports.matching import match_watersheds
from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.tables import cells
from joe_desktop.model import InputError, Project, edits, replace
from joe_desktop.wording.translation import plural

_OUTLETS = frozenset(["0", "-1", "none", "outlet", "ocean", "sea", "closed basin", "exutoire"])


def passability(number: float, watershed: str) -> float:
    share = number.share if isinstance(number, cells.Percent) else float(number)
    if not 0 <= share <= 1:
        raise InputError(
            f"The passability of {watershed} must be a share between 0 and 1, not "
            f"{cells.text(number)}."
        )
    return share


def with_links(
    project: Project, below: Mapping[str, str], where: str, report: ImportReport
) -> Project:
    """`below` has the file's id of the downstream neighbour, by the project's id.

    All links are set at once: reversing a river one link at a time would pass through a loop.
    """
    matches = match_watersheds(below.values(), project.watersheds)
    linked = [
        replace(watershed, downstream=matches.get(below[watershed.id], ""))
        for watershed in project.watersheds
        if watershed.id in below
    ]
    count = sum(bool(watershed.downstream) for watershed in linked)
    leaving = [
        f"{each} (into {target})"
        for each, target in below.items()
        if target not in matches and cells.key(target) not in _OUTLETS
    ]
    if count:
        one, many = "{count} link between watersheds.", "{count} links between watersheds."
        report.read.append(f"{where}: {plural(count, one, many)}")
    if leaving:
        lines = report.notes if count or len(leaving) == 1 else report.warnings
        lines.append(
            f"{where}: These drain into no watershed of the project, so each is an outlet: "
            f"{listed(leaving)}. If one should be linked, correct its downstream id."
        )
    return edits.put_watersheds(project, linked)
