"""The Python interface, which `joe_desktop` offers as its own. `joe-model` builds on it."""

import warnings
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from joe_desktop.analysis.checks import project_notices
from joe_desktop.files import exports
from joe_desktop.files.encryption import is_locked
from joe_desktop.files.sharing import Shared, share, shareable
from joe_desktop.files.sources import File, load_source
from joe_desktop.model import BASELINE, Audience, InputError, Project, Trial, edits, replace
from joe_desktop.model.edits.learning import put_trial
from joe_desktop.model.evidence import AUDIENCES, SHARING_LEVELS
from joe_desktop.model.scenario import BASELINE_NAME
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.sharing import not_locked

if TYPE_CHECKING:
    from pandas import DataFrame

_UNLOCKED: list[object] = []
"""Parts of the locked projects that were loaded. An edit keeps those that it leaves alone."""


def load(
    source: Path | str,
    *,
    values: File = None,
    watersheds: File = None,
    boundaries: File = None,
    scenarios: File = None,
    actions: File = None,
    surveys: File = None,
    survey_column: str | None = None,
    species: File = None,
    layer: str | None = None,
    curve_scale: int | None = None,
    id_column: str | None = None,
    passphrase: str | None = None,
    audience: Audience = "team",
) -> Project:
    """Read a `.joe` file, `example:NAME` or a stressor-response workbook, and add the other files.

    Doubts about the input are raised as warnings; input that cannot be used, as `InputError`.
    The project is whole, but the warnings tell only of what `audience` may see.
    A locked project needs its `passphrase`. What is exported from it is not locked.
    """
    project, found = load_source(
        source,
        values=values,
        watersheds=watersheds,
        boundaries=boundaries,
        scenarios=scenarios,
        actions=actions,
        surveys=surveys,
        survey_column=survey_column,
        species=species,
        layer=layer,
        curve_scale=curve_scale,
        id_column=id_column,
        passphrase=passphrase,
    )
    if passphrase and is_locked(source):
        _UNLOCKED.extend((project.workshop, project.settings))
    _warn(warnings_for(share(project, audience), found))
    return project


def warnings_for(shared: Shared, from_reading: list[str]) -> list[str]:
    """What the reading and the checks found, without what would tell of anything withheld."""
    noticed = notice_texts(shared.counted, shared.notices(project_notices(shared.counted)))
    return [*shareable(shared, from_reading), *noticed]


def run(
    project: Project,
    scenario: str | None = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    audience: Audience = "team",
) -> "DataFrame":
    """Capacity, FSA score and their uncertainty: the columns of `joe-model run`."""
    return _frame("run", with_options(project, draws, seed), scenario, audience)


def recover(
    project: Project,
    scenario: str | None = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    audience: Audience = "team",
    movement: float | None = None,
    correlation: float | None = None,
    trend: float | None = None,
    doubt: float | None = None,
) -> "DataFrame":
    """Verdict, risk and years to recovery: the columns of `joe-model recover`."""
    project = with_options(project, draws, seed, movement, correlation, trend, doubt)
    return _frame("recover", project, scenario, audience)


def basin(
    project: Project,
    scenario: str | None = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    audience: Audience = "team",
    movement: float | None = None,
    correlation: float | None = None,
    trend: float | None = None,
    doubt: float | None = None,
) -> "DataFrame":
    """Whether the species lasts in each parent HUC and in all: the columns of `joe-model basin`."""
    project = with_options(project, draws, seed, movement, correlation, trend, doubt)
    return _frame("basin", project, scenario, audience)


def plan(
    project: Project,
    budget: float | None = None,
    *,
    goal: Literal["adults", "objectives"] | None = None,
    scenario: str | None = None,
    audience: Audience = "team",
) -> "DataFrame":
    """The actions that gain most for a budget: the columns of `joe-model plan`."""
    start = plan_start_name(project, scenario, audience)
    return _frame("plan", with_budget(project, budget, goal), start, audience)


def combinations(
    project: Project, scenario: str | None = None, *, audience: Audience = "team"
) -> "DataFrame":
    """The change from every set of actions: the columns of `joe-model combinations`."""
    return _frame("combinations", project, scenario, audience)


def surveys(project: Project, *, audience: Audience = "team") -> "DataFrame":
    """Each surveyed watershed's recent mean and trend: the columns of `joe-model surveys`."""
    return _frame("surveys", project, None, audience)


def calibrate(project: Project, *, audience: Audience = "team") -> "DataFrame":
    """Whether the surveys agree with the curves: the columns of `joe-model calibrate`."""
    return _frame("calibrate", project, None, audience)


def trial(
    project: Project,
    treated: Iterable[str] | None = None,
    controls: Iterable[str] | None = None,
    start: int | None = None,
    *,
    scenario: str | None = None,
    before: int | None = None,
    after: int | None = None,
    sites: int | None = None,
    effect: float | None = None,
    sd_year: float | None = None,
    sd_site: float | None = None,
    audience: Audience = "team",
) -> "DataFrame":
    """A trial's power and result: the columns of `joe-model trial`.

    The effect is a ratio; without it, it is what `scenario` is predicted to do. With no watersheds
    given, there is a row for each trial that the project holds.
    """
    project = with_trial(
        project, scenario_id(project, scenario), audience, True,
        treated=treated, controls=controls, start=start, before=before, after=after, sites=sites,
        effect=effect, sd_year=sd_year, sd_site=sd_site,
    )  # fmt: skip
    return _frame("trial", project, scenario, audience)


def compare(
    old: Project | Path | str,
    new: Project | Path | str,
    *,
    audience: Audience = "team",
    out: Path | str | None = None,
    passphrase: str | None = None,
) -> "DataFrame":
    """What changed between two workshops, and why: the columns of `joe-model compare`.

    Each is a project or its file. `out` also writes a `.xlsx`, `.pdf` or `.csv` file.
    """
    from joe_desktop.files.workshops.compare import compare as compare_projects
    from joe_desktop.files.workshops.export import comparison_frame, export_comparison

    (before, old_name), (after, new_name) = (_named(each, passphrase) for each in (old, new))
    found = compare_projects(before, after, audience)
    if out is not None:
        names = old_name or "the earlier workshop", new_name or "the later one"
        _warn(export_comparison(found, Path(out), names, audience, pdf_drawer(Path(out))))
        _warn([not_locked()] if _was_locked(before) or _was_locked(after) else [])
    return comparison_frame(found)


def merge(
    ours: Project | Path | str,
    theirs: Project | Path | str,
    name: str,
    *,
    passphrase: str | None = None,
) -> Project:
    """The whole of `ours` with the work of `theirs`, whose curves become views called `name`.

    No score moves. Each difference in which ours stays is raised as a warning.
    """
    from joe_desktop.files.workshops.merge import Merge

    both = [_named(each, passphrase)[0] for each in (ours, theirs)]
    merging = Merge(*both)
    merged = merging.result(name)
    if any(map(_was_locked, both)):
        # A part of its own, so that `ours` is not taken for a locked project too.
        merged = replace(merged, workshop=replace(merged.workshop))
        _UNLOCKED.append(merged.workshop)
    _warn(merging.report("team", only_left=True))
    return merged


def _named(source: Project | Path | str, passphrase: str | None) -> tuple[Project, str]:
    if isinstance(source, Project):
        return source, ""
    project, _ = load_source(source, passphrase=passphrase)
    if passphrase and is_locked(source):
        _UNLOCKED.append(project.workshop)
    return project, Path(source).stem


def _was_locked(project: Project) -> bool:
    return any(part is project.workshop or part is project.settings for part in _UNLOCKED)


def export(
    project: Project,
    path: Path | str,
    scenario: str | None = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    audience: Audience = "team",
    cempra: bool = False,
    movement: float | None = None,
    correlation: float | None = None,
    trend: float | None = None,
    doubt: float | None = None,
    budget: float | None = None,
    goal: Literal["adults", "objectives"] | None = None,
    passphrase: str | None = None,
    full: bool = False,
) -> list[Path]:
    """Write a `.xlsx` summary, or a `.pdf`, `.csv`, `.gpkg` or `.joe` file; return the paths.

    A PDF is short unless `full`, which gives it the full tables after its brief.
    With `cempra`, an `.xlsx` name gives a pair of CEMPRA workbooks. With a `budget`, a summary
    holds its plan. A `passphrase` locks a `.joe` file; without one, no export is locked.
    """
    path = Path(path)
    was_locked = _was_locked(project)
    if budget is not None or goal is not None:
        project = with_budget(project, budget, goal)
    exported = exports.export(
        with_options(project, draws, seed, movement, correlation, trend, doubt),
        path,
        audience,
        scenario=scenario_id(project, scenario),
        cempra=cempra,
        full=full,
        pdf=pdf_drawer(path),
        passphrase=passphrase,
    )
    _warn(exported.notes)
    if was_locked and passphrase is None:
        _warn([not_locked()])
    return list(exported.paths)


def _frame(
    table: exports.TableName, project: Project, scenario: str | None, audience: Audience
) -> "DataFrame":
    from joe_desktop.files.exports.frames import result_frame

    frame = result_frame(table, share(project, audience), scenario_id(project, scenario))
    _warn(frame.attrs.pop("warnings"), depth=4)
    return frame


def _warn(messages: Iterable[str], depth: int = 3) -> None:
    for message in dict.fromkeys(messages):
        warnings.warn(message, stacklevel=depth)


def _given(**options: object) -> dict[str, object]:
    return {name: value for name, value in options.items() if value is not None}


def with_options(
    project: Project,
    draws: int | None,
    seed: int | None,
    movement: float | None = None,
    correlation: float | None = None,
    trend: float | None = None,
    doubt: float | None = None,
) -> Project:
    """What is None stays as the project has it."""
    changes = _given(draws=draws, seed=seed)
    if linking := _given(movement=movement, correlation=correlation):
        changes["basin"] = replace(project.settings.basin, **linking)
    if projecting := _given(trend=trend, doubt=doubt):
        changes["recovery"] = replace(project.settings.recovery, **projecting)
    return edits.with_settings(project, **changes) if changes else project


def with_budget(project: Project, budget: float | None, goal: str | None) -> Project:
    chosen = replace(project.settings.plan, **_given(budget=budget, goal=goal))
    if chosen.budget is None:
        raise InputError("A plan needs a budget, and the project has none. Give one: --budget N.")
    return edits.with_settings(project, plan=chosen)


def with_trial(
    project: Project, scenario: str, audience: Audience, alone: bool, **design: Any
) -> Project:
    """With the trial that `design` describes, `alone` or after the project's own."""
    from joe_desktop.analysis.learning.trial_design import with_prediction

    given: dict[str, Any] = _given(**design)
    if not given and any(scenario in (BASELINE, each.scenario) for each in project.trials):
        return project
    if not given.keys() >= {"treated", "controls", "start"}:
        raise InputError("A trial needs --treated IDS, --controls IDS and --start YEAR.")
    shared = share(project, audience)
    shared.require_scenario(scenario)
    for part in ("treated", "controls"):
        given[part] = _watershed_ids(project, given[part])
        if not shared.uncounted.isdisjoint(given[part]):
            raise InputError(
                f"The trial rests on counts of fish that the {audience} may not see. Choose other "
                "watersheds, or an audience that may see them."
            )
    effect, level = given.pop("effect", None), SHARING_LEVELS[AUDIENCES.index(audience)]
    made = Trial("", **given, scenario=scenario, predicted_on=str(date.today()), sharing=level)
    made = (
        with_prediction(shared.counted, made) if effect is None else replace(made, predicted=effect)
    )
    return put_trial(replace(project, trials=()) if alone else project, made)


def _watershed_ids(project: Project, given: Iterable[object]) -> tuple[str, ...]:
    """From a list, or from one text with commas."""
    named = (str(each).strip() for each in (given.split(",") if isinstance(given, str) else given))
    ids, known = tuple(filter(None, named)), {watershed.id for watershed in project.watersheds}
    if unknown := [key for key in ids if key not in known]:
        raise InputError(f"There is no watershed with the id {unknown[0]}.")
    return ids


def plan_start_name(project: Project, name: str | None, audience: Audience) -> str:
    """With no name, the scenario that the project's plan starts from, as in the window."""
    shared = share(project, audience).counted
    return name or shared.scenario_name(shared.settings.plan.start)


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
