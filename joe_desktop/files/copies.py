"""No copy ever replaces a project that holds more, whoever asks and wherever it came from."""

from collections import Counter
from contextlib import suppress
from pathlib import Path

from joe_desktop.files.project_file import DamagedProject, open_project
from joe_desktop.files.sharing import share
from joe_desktop.model import Audience, InputError, Project
from joe_desktop.wording.translation import tr


def protect_project(path: Path, copy: Project, audience: Audience = "community") -> None:
    """Refuse to write `copy`, which was made for `audience`, over a fuller project at `path`.

    A project that lacks nothing may replace another, which becomes the backup, unless that other
    has more of what the room said: no workbook could bring that back.
    """
    if not _has_contents(path):
        return
    try:
        old = open_project(path)
    except DamagedProject:
        # It may yet be mended, and a lesser copy keeps no backup of it.
        _refuse_if(copy.withheld, path)
        return
    _refuse_if(_knowledge(old) - _knowledge(copy), path)
    if copy.withheld:
        narrower = share(old, audience).count
        _refuse_if(not old.withheld or narrower or _contents(old) - _contents(copy), path)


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
            "{path} was not replaced: this copy holds less than it does. Choose another name."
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
    return Counter(
        curves=sum(bool(stressor.curves) for stressor in project.stressors),
        values=sum(len(source.doses) for s in project.stressors for source in s.sources),
        counts=sum(not watershed.counts_withheld for watershed in project.watersheds),
        surfaces=len(project.surfaces),
        actions=len(project.actions),
        scenarios=len(project.scenarios),
    )
