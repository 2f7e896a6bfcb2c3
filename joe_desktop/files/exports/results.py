"""Everything that a report may say.

Totals need the whole project, and a writer must not see it. So the analysis happens here,
and writers get only `Results`.
"""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress, zip_longest

import numpy as np

import rpa_engine
from joe_desktop.analysis import conclusions
from joe_desktop.analysis.actions.combinations import Combinations, combinations
from joe_desktop.analysis.actions.least_action import LeastAction, Remedy, least_action
from joe_desktop.analysis.actions.plan import Planner, if_weighed
from joe_desktop.analysis.actions.plan_result import GainCurve, Plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.actions.proposals import plan_candidates
from joe_desktop.analysis.actions.ranking import Option, best_value
from joe_desktop.analysis.actions.sureness import Sureness, sureness
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.status import Parent, Status, roll_up, status
from joe_desktop.analysis.checks import project_notices
from joe_desktop.analysis.curves.disagreement import differs_from, disagreement
from joe_desktop.analysis.learning.calibration import Calibration
from joe_desktop.analysis.learning.trends import Trend, trends
from joe_desktop.analysis.learning.trial_design import weaknesses
from joe_desktop.analysis.notices import Notice
from joe_desktop.analysis.progress import Progress, part_of, stage
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.dynamic import dynamic_joe
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.analysis.recovery.result import Basin, Recovery
from joe_desktop.analysis.recovery.targets import assessment_of
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.analysis.uncertainty.robustness import Comparison, Trial, trials
from joe_desktop.files.sharing import Shared, may_see, withheld_notice
from joe_desktop.model import BASELINE, Audience, InputError, Project, replace
from joe_desktop.results.calibration import shareable_calibration
from joe_desktop.results.registry import TABLES
from joe_desktop.results.sensitivity import Sensitivities, sensitivities
from joe_desktop.results.table import ResultTable
from joe_desktop.results.totals import Totals, totals
from joe_desktop.wording.notices import notice_texts
from joe_desktop.wording.summary import warnings_once
from joe_desktop.wording.trial import trial_account

MOST_ACTIONS_TABULATED = 6
"""Seven would need 128 columns."""


@dataclass(frozen=True)
class Outcome:
    """What one scenario leads to."""

    totals: Totals
    comparison: Comparison | None
    """With the baseline; None for the baseline itself, and with no draws."""
    basin: Basin | None
    """None with no species."""
    over_time: Floats | None
    """Adults as a share of the reference, by year, averaged over the watersheds."""

    @property
    def recovery(self) -> Recovery | None:
        return self.basin.recovery if self.basin else None


@dataclass(frozen=True)
class Results:
    project: Project
    """Only what the audience may see. Totals cannot be computed from it."""
    audience: Audience
    notice: str
    hidden: frozenset[str]
    outcomes: tuple[Outcome, ...]
    """The baseline; then each scenario, if `full`."""
    doses: dict[str, Floats]
    status: Status
    limits: conclusions.Limits
    gains: list[conclusions.Gain]
    options: list[Option]
    """Those that gain, best value first. The short PDF of a funded plan has none."""
    plan: Plan | None
    """None unless an action has a cost. Its budget is None if the room set none."""
    sureness: Sureness | None
    plan_basin: Basin | None
    """The basin with the plan, if the room set a budget."""
    basin_without_plan: Basin | None
    """With only the scenario that the plan is added to."""
    disagreements: dict[str, Flags]
    """By stressor, where the views that may be shown give different scores."""
    calibration: Calibration | None
    trends: Sequence[Trend | None]
    trials: tuple[tuple[str, ...], ...]
    """A few lines for each."""
    weighed_plan: Plan | None = None
    """What the budget would buy if declines were weighed, where a funded plan overlooks them."""
    warnings: tuple[str, ...] = ()
    work_withheld: bool = False
    """Some actions, scenarios or counts are not in this copy, so its plan lacked them."""

    full: bool = False
    """Whether the fields below were worked out. The short PDF shows none of them."""
    parents: Sequence[Parent] = ()
    weighted_parents: Sequence[Parent] = ()
    combinations: Combinations | None = None
    plans: tuple[Remedy, ...] = ()
    """The least action for each watershed."""
    remedy_notes: tuple[str, ...] = ()
    """Where that search was bounded."""
    gain_curve: GainCurve | None = None
    sensitivities: Sensitivities | None = None
    draws: tuple[int, list[Floats]] | None = None
    """One watershed, and its draws of capacity for each outcome."""
    assessment: rpa_engine.Assessment | None = None
    sheets: tuple[ResultTable, ...] = ()
    """The registered tables that each get a plain sheet."""

    @property
    def baseline(self) -> Totals:
        return self.outcomes[0].totals

    @property
    def basin(self) -> Basin | None:
        return self.outcomes[0].basin

    @property
    def funded_plan(self) -> Plan | None:
        """The plan, if it has a budget and buys something."""
        return self.plan if _is_funded(self.plan) else None


def gather(shared: Shared, progress: Progress = None, full: bool = True) -> Results:
    """Unless `full`, only what the brief and the rest of the short PDF show."""
    project = shared.counted
    scenarios = [BASELINE, *(scenario.id for scenario in project.scenarios if full)]
    tried: list[Trial] = []
    if project.settings.draws:
        tried = trials(project, scenarios, part_of(progress, 0, 0.2))
    projected = 0.65 if full else 0.5
    projecting, planning = part_of(progress, 0.2, projected), part_of(progress, projected, 0.7)
    outcomes = tuple(
        _outcome(shared, scenario, trial, stage(projecting, step, len(scenarios)), full)
        for step, (scenario, trial) in enumerate(zip_longest(scenarios, tried))
    )
    faults: list[str] = []
    plan, gain_curve, sure = _plan(project, faults, planning, full)
    without, with_plan = _around_plan(shared, plan, sure, outcomes, part_of(progress, 0.7, 0.76))
    options = (
        best_value(project, progress=part_of(progress, 0.76, 0.78))
        if full or not _is_funded(plan)
        else []
    )
    recoveries = [each.recovery for each in outcomes if each.recovery]
    results = Results(
        # Reports are read beside FSA scores, which the older 0-5 scale is easily taken for.
        project=replace(shared.project, settings=replace(project.settings, five_point_scale=False)),
        audience=shared.audience,
        notice=withheld_notice(shared, in_totals=True),
        hidden=shared.hidden,
        outcomes=outcomes,
        doses=best_estimate(project).doses,
        status=status(project),
        limits=conclusions.limits(shared.estimate(), levels(project)),
        gains=conclusions.scenario_gains(project, part_of(progress, 0.78, 0.8), recoveries),
        options=[option for option in options if option.helps],
        plan=plan,
        sureness=sure and shared.sureness(sure),
        plan_basin=with_plan,
        basin_without_plan=without,
        disagreements=_disagreements(project, shared),
        calibration=shareable_calibration(shared),
        trends=trends(project),
        trials=tuple(trial_account(project, trial) for trial in project.trials),
        work_withheld=shared.plans_afresh,
        gain_curve=gain_curve,
        weighed_plan=_weighed(project, plan, part_of(progress, 0.8, 0.82)),
    )
    notices = [*project_notices(project), *_recovery_notices(outcomes)]
    if full:
        results = _with_tables(results, shared, tried, notices, faults, part_of(progress, 0.82, 1))
    else:
        # A full report has these beside its plan and its trials.
        notices += plan.warnings if plan and _is_funded(plan) else ()
        notices += [notice for each in project.trials for notice in weaknesses(project, each)]
    warnings = (*warnings_once(project, shared.notices(notices)), *faults)
    return dataclasses.replace(results, warnings=warnings)


def _with_tables(
    results: Results,
    shared: Shared,
    tried: list[Trial],
    notices: list[Notice],
    faults: list[str],
    progress: Progress,
) -> Results:
    """Adds to `notices` and `faults` whatever the tables raise."""
    project, table = shared.counted, None
    # Imported scenarios must not crowd the room's own actions out of the table.
    few = len(project.actions) <= MOST_ACTIONS_TABULATED
    keys = [action.id for action in (project.actions if few else plan_candidates(project))]
    if 0 < len(keys) <= MOST_ACTIONS_TABULATED:
        table = dataclasses.replace(combinations(project, actions=keys), warnings=())
    least = _least_action(project, tried, faults, part_of(progress, 0, 0.4))
    assessment = _assessment(project, faults, part_of(progress, 0.4, 0.7))
    uncertain = bool(tried) and bool(tried[0].uncertainty.uncertain.any())
    sheets = _sheets(shared, faults)
    notices += [*least.warnings, *(notice for sheet in sheets for notice in sheet.notices)]
    limits = (n for n in least.warnings if n.code.startswith(("search_", "unpriced_")))
    return dataclasses.replace(
        results,
        full=True,
        parents=roll_up(project),
        weighted_parents=roll_up(project, weighted=True),
        combinations=table,
        plans=least.plans,
        remedy_notes=notice_texts(project, shared.notices(limits)),
        sensitivities=sensitivities(shared, BASELINE, part_of(progress, 0.7, 1), uncertain),
        draws=_draws(project, results.outcomes),
        assessment=assessment,
        sheets=sheets,
    )


def _recovery_notices(outcomes: tuple[Outcome, ...]) -> Iterator[Notice]:
    """Each with the scenario that raised it."""
    for outcome in outcomes:
        for notice in outcome.recovery.notices if outcome.recovery else ():
            yield dataclasses.replace(notice, scenario=notice.scenario or outcome.totals.scenario)


def _sheets(shared: Shared, faults: list[str]) -> tuple[ResultTable, ...]:
    """A table that cannot be worked out must not cost the room its summary."""
    found = []
    for name, table in TABLES.items():
        try:
            if table.has_sheet and table.has_sheet(shared.counted):
                found.append(table.compute(shared, BASELINE, None))
        except InputError as error:
            faults.append(f"The {name} table was left out. {error}")
    return tuple(found)


def _outcome(
    shared: Shared, scenario: str, trial: Trial | None, progress: Progress, full: bool
) -> Outcome:
    project = shared.counted
    own = totals(shared.estimate(scenario), scenario, trial.uncertainty if trial else None)
    comparison = trial.comparison if trial and scenario != BASELINE else None
    outlook = None
    if project.profile:
        # The brief gives the basin's chances only for a goal that the room has set.
        chances = full or project.settings.basin.goal is not None
        outlook = _screened(basin(project, scenario, progress, chances), shared)
    timed = any(s.pulse for s in project.stressors) or any(a.start_year for a in project.actions)
    over_time = None
    if timed and full:
        population = dynamic_joe(project, scenario).population
        known = ~np.isnan(population).any(axis=0)
        over_time = population[:, known].mean(axis=1) if known.any() else None
    return Outcome(own, comparison, outlook, over_time)


def _screened(found: Basin, shared: Shared) -> Basin:
    recovery = dataclasses.replace(
        found.recovery,
        notices=shared.notices(found.recovery.notices),
        assumed=shared.notices(found.recovery.assumed),
    )
    return dataclasses.replace(found, recovery=recovery)


def _least_action(
    project: Project, tried: list[Trial], faults: list[str], progress: Progress
) -> LeastAction:
    chances = tried[0].uncertainty.p_objective if tried else None
    try:
        if project.actions:
            return least_action(project, progress=progress, chances=chances)
    except InputError as error:
        faults.append(f"The least action was not worked out. {error}")
    return LeastAction((), ())


def _plan(
    project: Project, faults: list[str], progress: Progress, full: bool
) -> tuple[Plan | None, GainCurve | None, Sureness | None]:
    chosen = project.settings.plan
    wanted = full or chosen.budget is not None
    if not wanted or not any(action.costed for action in project.actions):
        return None, None, None
    try:
        planner = Planner(project, progress=part_of(progress, 0, 0.1))
        if full:
            planner.foresee_losses(part_of(progress, 0.1, 0.2))
        plan = planner.plan(chosen.budget, chosen.goal)
        plan = planner.projected(plan, part_of(progress, 0.2, 0.3))
        curve = planner.curve(chosen.goal) if full else None
        return plan, curve, sureness(planner, plan, part_of(progress, 0.3, 1))
    except InputError as error:
        faults.append(f"No plan was worked out. {error}")
        return None, None, None


def _weighed(project: Project, plan: Plan | None, progress: Progress) -> Plan | None:
    overlooked = plan and _is_funded(plan) and plan.overlooks_declines
    return if_weighed(project, plan.budget, plan.goal, progress) if plan and overlooked else None


def _is_funded(plan: Plan | None) -> bool:
    return plan is not None and plan.budget is not None and bool(plan.acted.any())


def _around_plan(
    shared: Shared,
    plan: Plan | None,
    sure: Sureness | None,
    outcomes: tuple[Outcome, ...],
    progress: Progress,
) -> tuple[Basin | None, Basin | None]:
    """The basin without the plan, and with it."""
    project = shared.counted
    if project.profile is None or plan is None or not _is_funded(plan):
        return None, None
    known = {outcome.totals.scenario: outcome.basin for outcome in outcomes}
    without = known.get(plan.scenario) or basin(project, plan.scenario, stage(progress, 0, 2))
    with_plan = (sure and sure.basin) or basin(*as_scenario(project, plan), stage(progress, 1, 2))
    return _screened(without, shared), _screened(with_plan, shared)


def _disagreements(project: Project, shared: Shared) -> dict[str, Flags]:
    """Among the views that may be shown, and the curve in use."""
    found = {}
    for stressor in project.stressors:
        seen = [
            view in stressor.rival_views
            and may_see(shared.audience, view.sharing)
            and not view.curve.from_surveys
            for view in stressor.drawn_views
        ]
        if stressor.id in shared.hidden or not any(seen):
            continue
        scores = disagreement(project, stressor.id).fsa[seen]
        if differs_from(stressor, compress(stressor.drawn_views, seen)):
            scores = np.vstack([scores, best_estimate(project).fsa])
        if len(scores) > 1:
            found[stressor.id] = scores.min(axis=0) != scores.max(axis=0)
    return found


def _draws(project: Project, outcomes: tuple[Outcome, ...]) -> tuple[int, list[Floats]] | None:
    """For the watershed whose capacity is least certain."""
    spread = outcomes[0].totals.uncertainty
    if spread is None or not (spread.sd > 0).any():
        return None
    watershed = int(np.nanargmax(spread.sd))
    draws = [capacity_draws(project, each.totals.scenario, [watershed])[0] for each in outcomes]
    return watershed, draws


def _assessment(
    project: Project, faults: list[str], progress: Progress
) -> rpa_engine.Assessment | None:
    """A profile that cannot be assessed must not cost the room its summary."""
    if project.profile is None:
        return None
    try:
        return assessment_of(project.profile, project.settings, progress)
    except InputError as error:
        faults.append(f"The species could not be assessed: {error}")
        return None
