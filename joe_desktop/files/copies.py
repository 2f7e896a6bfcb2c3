"""No copy ever replaces a project that holds more, whoever asks and wherever it came from."""

from collections import Counter
from contextlib import suppress
from pathlib import Path

from joe_desktop.files.encryption import NeedsPassphrase
from joe_desktop.files.project_file import DamagedProject, read_saved
from joe_desktop.files.sharing import share
from joe_desktop.model import Audience, InputError, Project
from joe_desktop.model.project import Item
from joe_desktop.wording.translation import tr


def protect_project(
    path: Path,
    copy: Project,
    audience: Audience = "community",
    *,
    from_whole: bool = False,
    passphrase: str | None = None,
) -> None:
    """Refuse to write `copy`, which was made for `audience`, over a fuller project at `path`.

    A project that lacks nothing may replace another, which becomes the backup, unless that other
    has more of what the room said: no workbook could bring that back. A copy made `from_whole`
    project renews an untouched copy of that workshop for the same audience, which is how
    something is taken back.
    """
    if not _has_contents(path):
        return
    try:
        old, exported_for, _ = read_saved(path, passphrase)
    except NeedsPassphrase:
        message = tr("{path} was not replaced: it is locked, and this copy lacks its passphrase.")
        raise InputError(f"{message.format(path=path)} {tr('Choose another name.')}") from None
    except DamagedProject:
        # It may yet be mended, and a lesser copy keeps no backup of it.
        _refuse_if(copy.withheld, path)
        return
    renewal = exported_for == audience and _same_workshop(old, copy)
    # An export that lacks nothing may have become the only whole file, so it is still compared.
    if renewal and from_whole and old.withheld:
        return
    _refuse_if(_knowledge(old) - _knowledge(copy), path)
    if copy.withheld:
        _refuse_if(not (old.withheld or renewal), path)
        _refuse_if(share(old, audience).count or _contents(old) - _contents(copy), path)


def _same_workshop(old: Project, copy: Project) -> bool:
    def overlap(first: tuple[Item, ...], second: tuple[Item, ...]) -> bool:
        return not first or not {x.id for x in first}.isdisjoint(x.id for x in second)

    return (
        old.workshop.title == copy.workshop.title
        and overlap(old.watersheds, copy.watersheds)
        and overlap(old.stressors, copy.stressors)
    )


def protect_workbooks(response: Path, magnitude: Path, audience: Audience) -> None:
    """Refuse to replace a pair of CEMPRA workbooks that holds what `audience` may not see."""
    from joe_desktop.files.sources import load_source

    if audience == "community" or not _has_contents(response):
        return
    narrower = 0
    with suppress(InputError):  # Then they are no such pair.
        old, _ = load_source(response, values=magnitude if _has_contents(magnitude) else None)
        narrower = share(old, audience).count
    _refuse_if(narrower, response)


def _has_contents(path: Path) -> bool:
    try:
        return path.is_file() and path.stat().st_size > 0
    except (OSError, ValueError):  # The writing will say what is wrong with the name.
        return False


def _refuse_if(fuller: object, path: Path) -> None:
    if fuller:
        message = tr(
            "{path} was not replaced: this copy holds less than it does. Choose another name, or "
            "first delete that file if nobody needs it."
        )
        raise InputError(message.format(path=path))


def _knowledge(project: Project) -> Counter[str]:
    workshop, stressors = project.workshop, project.stressors
    return Counter(
        answers=len(workshop.values) + bool(workshop.local_name),
        threats=len(workshop.threats),
        decisions=len(workshop.decisions),
        views=sum(len(stressor.views) for stressor in stressors),
        evidence=sum(len(stressor.evidence) for stressor in stressors),
        restricted=sum(bool(s.curves) and s.sharing != "open" for s in stressors),
    )


def _contents(project: Project) -> Counter[str]:
    tables = [source.doses for stressor in project.stressors for source in stressor.sources]
    return Counter(
        curves=sum(bool(stressor.curves) for stressor in project.stressors),
        values=sum(map(len, tables)),
        comments=sum(bool(dose.comment) for table in tables for dose in table.values()),
        counts=sum(not watershed.counts_withheld for watershed in project.watersheds),
        surfaces=len(project.surfaces),
        actions=len(project.actions),
        scenarios=len(project.scenarios),
    )
