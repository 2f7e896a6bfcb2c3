"""The Python interface, which `joe_desktop` offers as its own. `joe-model` builds on it."""

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from joe_desktop.analysis.checks import project_notices
from joe_desktop.files import exports
from joe_desktop.files.sharing import share
from joe_desktop.files.sources import File, load_source
from joe_desktop.model import BASELINE, Audience, InputError, Project, edits
from joe_desktop.model.scenario import BASELINE_NAME
from joe_desktop.wording.notices import notice_texts

if TYPE_CHECKING:
    from pandas import DataFrame


def load(
    source: Path | str,
    *,
    values: File = None,
    watersheds: File = None,
    boundaries: File = None,
    scenarios: File = None,
    species: File = None,
    layer: str | None = None,
    curve_scale: int | None = None,
) -> Project:
    """Read a `.joe` file, `example:NAME` or a stressor-response workbook, and add the other files.

    Doubts about the input are raised as warnings; input that cannot be used, as `InputError`.
    """
    project, found = load_source(
        source,
        values=values,
        watersheds=watersheds,
        boundaries=boundaries,
        scenarios=scenarios,
        species=species,
        layer=layer,
        curve_scale=curve_scale,
    )
    _warn([*found, *notice_texts(project, project_notices(project))])
    return project


def run(
    project: Project,
    scenario: str | None = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    audience: Audience = "team",
) -> "DataFrame":
    """Capacity, FSA score and their uncertainty: the columns of `joe-model run`."""
    return _frame("run", with_draws(project, draws, seed), scenario, audience)


def recover(
    project: Project,
    scenario: str | None = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    audience: Audience = "team",
) -> "DataFrame":
    """Viable population, risk and years to recovery: the columns of `joe-model recover`."""
    return _frame("recover", with_draws(project, draws, seed), scenario, audience)


def combinations(
    project: Project, scenario: str | None = None, *, audience: Audience = "team"
) -> "DataFrame":
    """The change from every set of actions: the columns of `joe-model combinations`."""
    return _frame("combinations", project, scenario, audience)


def export(
    project: Project,
    path: Path | str,
    scenario: str | None = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    audience: Audience = "team",
    cempra: bool = False,
) -> list[Path]:
    """Write a `.xlsx` summary, or a `.pdf`, `.csv`, `.gpkg` or `.joe` file; return the paths.

    With `cempra`, an `.xlsx` name gives a pair of CEMPRA workbooks.
    """
    path = Path(path)
    exported = exports.export(
        with_draws(project, draws, seed),
        path,
        audience,
        scenario=scenario_id(project, scenario),
        cempra=cempra,
        pdf=pdf_drawer(path),
    )
    _warn(exported.notes)
    return list(exported.paths)


def _frame(
    table: exports.TableName, project: Project, scenario: str | None, audience: Audience
) -> "DataFrame":
    from joe_desktop.files.exports.frames import result_frame

    frame = result_frame(table, project, share(project, audience), scenario_id(project, scenario))
    _warn(frame.attrs.pop("warnings"), depth=4)
    return frame


def _warn(messages: Iterable[str], depth: int = 3) -> None:
    for message in dict.fromkeys(messages):
        warnings.warn(message, stacklevel=depth)


def with_draws(project: Project, draws: int | None, seed: int | None) -> Project:
    given = {name: n for name, n in (("draws", draws), ("seed", seed)) if n is not None}
    return edits.with_settings(project, **given) if given else project


def scenario_id(project: Project, name: str | None) -> str:
    """The scenario of that name, in any letter case."""
    ids = {BASELINE_NAME: BASELINE} | {s.name: s.id for s in project.scenarios}
    if not name or name in ids:
        return ids[name or BASELINE_NAME]
    alike = [ids[known] for known in ids if known.strip().casefold() == name.strip().casefold()]
    if len(alike) != 1:
        raise InputError(f"There is no scenario named {name}. Choose from: {', '.join(ids)}.")
    return alike[0]


def require_results(project: Project) -> None:
    if not project.watersheds:
        raise InputError("There are no watersheds to score. Give their values with --values FILE.")


def pdf_drawer(path: Path) -> exports.DrawPdf | None:
    """Qt is loaded only for a PDF."""
    if path.suffix.lower() != ".pdf":
        return None
    try:
        from joe_desktop.ui.report import draw_pdf
    except ImportError as error:
        raise InputError(f"A PDF is drawn with Qt, which cannot start here: {error}") from error
    return draw_pdf
