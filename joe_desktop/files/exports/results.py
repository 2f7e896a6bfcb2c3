"""Everything that a report may say.

Totals need the whole project, and a writer must not see it. So the analysis happens here,
and writers get only `Results`.
"""

import dataclasses
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

import rpa_engine
from joe_desktop.analysis.actions.combinations import Combinations, combinations
from joe_desktop.analysis.actions.least_action import LeastAction, Remedy, least_action
from joe_desktop.analysis.actions.plan import GainCurve, Plan, Planner, as_scenario
from joe_desktop.analysis.actions.ranking import Option, cost_against_gain
from joe_desktop.analysis.actions.sureness import Sureness, sureness
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.status import Parent, Status, roll_up, status
from joe_desktop.analysis.checks import project_notices
from joe_desktop.analysis.curves.disagreement import disagreement
from joe_desktop.analysis.progress import Progress, part_of, stage
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.dynamic import dynamic_joe
from joe_desktop.analysis.recovery.result import Basin, Recovery
from joe_desktop.analysis.recovery.targets import assessment_of
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.analysis.uncertainty.robustness import Comparison, Trial, trials
from joe_desktop.files.sharing import Shared, may_see, withheld_notice
from joe_desktop.model import BASELINE, Audience, InputError, Project, replace
from joe_desktop.results.registry import TABLES
from joe_desktop.results.sensitivity import Sensitivities, sensitivities
from joe_desktop.results.table import ResultTable
from joe_desktop.results.totals import Totals, totals
from joe_desktop.wording.notices import notice_texts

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
    """The baseline, then each scenario."""
    doses: dict[str, Floats]
    status: Status
    parents: list[Parent]
    weighted_parents: list[Parent]
    combinations: Combinations | None
    plans: tuple[Remedy, ...]
    """The least action for each watershed."""
    remedy_notes: tuple[str, ...]
    """Where that search was bounded."""
    options: list[Option]
    plan: Plan | None
    """None unless an action has a cost. Its budget is None if the room set none."""
    gain_curve: GainCurve | None
    sureness: Sureness | None
    plan_basin: Basin | None
    """The basin with the plan, if the room set a budget."""
    sensitivities: Sensitivities
    disagreements: dict[str, Flags]
    """By stressor, where the views that may be shown give different scores."""
    draws: tuple[int, list[Floats]] | None
    """One watershed, and its draws of capacity for each outcome."""
    assessment: rpa_engine.Assessment | None
    sheets: tuple[ResultTable, ...]
    """The registered tables that each get a plain sheet."""
    warnings: tuple[str, ...]

    @property
    def baseline(self) -> Totals:
        return self.outcomes[0].totals


def gather(shared: Shared, progress: Progress = None) -> Results:
    project = shared.counted
    scenarios = [BASELINE, *(scenario.id for scenario in project.scenarios)]
    tried: list[Trial] = []
    if project.settings.draws:
        tried = trials(project, scenarios, part_of(progress, 0, 0.2))
    projecting = part_of(progress, 0.2, 0.75)
    outcomes = tuple(
        _outcome(shared, scenario, trial, stage(projecting, step, len(scenarios)))
        for step, (scenario, trial) in enumerate(zip_longest(scenarios, tried))
    )
    table = None
    if 0 < len(project.actions) <= MOST_ACTIONS_TABULATED:
        table = dataclasses.replace(combinations(project), warnings=())
    faults: list[str] = []
    least = _least_action(project, tried, faults, part_of(progress, 0.75, 0.82))
    plan, gain_curve, sure = _plan(project, faults, part_of(progress, 0.82, 0.84))
    plan_basin = _with_plan(shared, plan, part_of(progress, 0.84, 0.9))
    assessment = _assessment(project, faults, part_of(progress, 0.9, 0.95))
    notices = [*project_notices(project), *least.warnings]
    notices += [notice for each in outcomes if each.recovery for notice in each.recovery.notices]
    uncertain = bool(tried) and bool(tried[0].uncertainty.uncertain.any())
    sheets = _sheets(shared, faults)
    notices += [notice for table in sheets for notice in table.notices]
    limits = (n for n in least.warnings if n.code.startswith(("search_", "unpriced_")))
    return Results(
        # Reports are read beside FSA scores, which the older 0-5 scale is easily taken for.
        project=replace(shared.project, settings=replace(project.settings, five_point_scale=False)),
        audience=shared.audience,
        notice=withheld_notice(shared, in_totals=True),
        hidden=shared.hidden,
        outcomes=outcomes,
        doses=best_estimate(project).doses,
        status=status(project),
        parents=roll_up(project),
        weighted_parents=roll_up(project, weighted=True),
        combinations=table,
        plans=least.plans,
        remedy_notes=notice_texts(project, shared.notices(limits)),
        options=cost_against_gain(project),
        plan=plan,
        gain_curve=gain_curve,
        sureness=sure,
        plan_basin=plan_basin,
        sensitivities=sensitivities(shared, BASELINE, part_of(progress, 0.95, 1), uncertain),
        disagreements=_disagreements(project, shared),
        draws=_draws(project, outcomes),
        assessment=assessment,
        sheets=sheets,
        warnings=(*notice_texts(project, shared.notices(notices)), *faults),
    )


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


def _outcome(shared: Shared, scenario: str, trial: Trial | None, progress: Progress) -> Outcome:
    project = shared.counted
    own = totals(shared.estimate(scenario), scenario, trial.uncertainty if trial else None)
    comparison = trial.comparison if trial and scenario != BASELINE else None
    outlook = _screened(basin(project, scenario, progress), shared) if project.profile else None
    timed = any(s.pulse for s in project.stressors) or any(a.start_year for a in project.actions)
    over_time = None
    if timed:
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
    project: Project, faults: list[str], progress: Progress
) -> tuple[Plan | None, GainCurve | None, Sureness | None]:
    if not any(action.costed for action in project.actions):
        return None, None, None
    chosen = project.settings.plan
    try:
        planner = Planner(project, progress=part_of(progress, 0, 0.3))
        plan = planner.plan(chosen.budget, chosen.goal)
        return plan, planner.curve(chosen.goal), sureness(planner, plan, part_of(progress, 0.3, 1))
    except InputError as error:
        faults.append(f"No plan was worked out. {error}")
        return None, None, None


def _with_plan(shared: Shared, plan: Plan | None, progress: Progress) -> Basin | None:
    project = shared.counted
    if project.profile is None or plan is None or plan.budget is None or not plan.acted.any():
        return None
    return _screened(basin(*as_scenario(project, plan), progress), shared)


def _disagreements(project: Project, shared: Shared) -> dict[str, Flags]:
    found = {}
    for stressor in project.stressors:
        seen = [may_see(shared.audience, view.sharing) for view in stressor.drawn_views]
        if stressor.id not in shared.hidden and sum(seen) > 1:
            scores = disagreement(project, stressor.id).fsa[seen]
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
