"""Everything that a report may say.

Totals need the whole project, and a writer must not see it. So the analysis happens here and in
`totals`, and writers get only `Results`.
"""

import dataclasses
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

import rpa_engine
from joe_desktop.analysis.actions.combinations import Combinations, combinations
from joe_desktop.analysis.actions.least_action import Option, Plan, cost_against_gain, least_action
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.status import Parent, Status, roll_up, status
from joe_desktop.analysis.checks import project_notices
from joe_desktop.analysis.curves.disagreement import disagreement
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.recovery.dynamic import dynamic_joe
from joe_desktop.analysis.recovery.outlook import Recovery, recover
from joe_desktop.analysis.recovery.targets import assessment_of
from joe_desktop.analysis.uncertainty import sensitivity
from joe_desktop.analysis.uncertainty.monte_carlo import capacity_draws
from joe_desktop.analysis.uncertainty.robustness import Comparison, compare
from joe_desktop.analysis.uncertainty.sensitivity import Doubt, Effect, Ranked
from joe_desktop.files.exports.totals import Totals, entangled, totals
from joe_desktop.files.sharing import Shared, may_see, shareable, withheld_notice
from joe_desktop.model import BASELINE, Audience, InputError, Project, replace
from joe_desktop.wording.notices import notice_texts

MOST_ACTIONS_TABULATED = 6
"""Seven would need 128 columns."""


@dataclass(frozen=True)
class Outcome:
    """What one scenario leads to."""

    totals: Totals
    comparison: Comparison | None
    """With the baseline; None for the baseline itself, and with no draws."""
    recovery: Recovery | None
    over_time: Floats | None
    """Dynamic Joe's population by year, averaged over the watersheds."""


@dataclass(frozen=True)
class Sensitivities:
    removal: list[Effect]
    dose: list[Effect]
    curve: list[Effect]
    uncertainty: list[Doubt]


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
    plans: tuple[Plan, ...]
    options: list[Option]
    sensitivities: Sensitivities
    disagreements: dict[str, Flags]
    """By stressor, where the views that may be shown give different scores."""
    draws: tuple[int, list[Floats]] | None
    """One watershed, and its draws of capacity for each outcome."""
    assessment: rpa_engine.Assessment | None
    warnings: tuple[str, ...]

    @property
    def baseline(self) -> Totals:
        return self.outcomes[0].totals


def gather(project: Project, shared: Shared, progress: Progress = None) -> Results:
    scenarios = [BASELINE, *(scenario.id for scenario in project.scenarios)]
    steps = (
        part_of(progress, step / (len(scenarios) + 4), (step + 1) / (len(scenarios) + 4))
        for step in range(len(scenarios) + 4)
    )
    outcomes = tuple(_outcome(project, shared, scenario, next(steps)) for scenario in scenarios)
    actions = len(project.actions)
    table = None
    if 0 < actions <= MOST_ACTIONS_TABULATED:
        table = dataclasses.replace(combinations(project, progress=next(steps)), warnings=())
    plans, remarks = _least_action(project, next(steps))
    assessment, faults = _assessment(project, next(steps))
    warnings = [*notice_texts(project, project_notices(project)), *remarks, *faults]
    warnings += [text for each in outcomes if each.recovery for text in each.recovery.warnings]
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
        plans=plans,
        options=cost_against_gain(project),
        sensitivities=_sensitivities(project, shared, outcomes[0].totals, next(steps)),
        disagreements=_disagreements(project, shared),
        draws=_draws(project, outcomes),
        assessment=assessment,
        warnings=tuple(dict.fromkeys(shareable(shared, warnings))),
    )


def _outcome(
    project: Project, shared: Shared, scenario: str, progress: Callable[[float], None]
) -> Outcome:
    own = totals(project, shared, scenario, part_of(progress, 0, 0.3))
    comparison = recovery = None
    if scenario != BASELINE and project.settings.draws:
        comparison = compare(project, scenario, progress=part_of(progress, 0.3, 0.6))
    if project.profile:
        found = recover(project, scenario, part_of(progress, 0.6, 1))
        recovery = dataclasses.replace(
            found,
            assumptions=shareable(shared, found.assumptions),
            warnings=shareable(shared, found.warnings),
        )
    timed = any(s.pulse for s in project.stressors) or any(a.start_year for a in project.actions)
    scored = ~np.isnan(own.capacity)
    over_time = None
    if timed and scored.any():
        over_time = dynamic_joe(project, scenario).population[:, scored].mean(axis=1)
    return Outcome(own, comparison, recovery, over_time)


def _least_action(project: Project, progress: Progress) -> tuple[tuple[Plan, ...], tuple[str, ...]]:
    if not project.actions:
        return (), ()
    try:
        found = least_action(project, progress=progress)
    except InputError as too_many:
        return (), (f"The least action needed was not worked out. {too_many}",)
    return found.plans, notice_texts(project, found.warnings)


def _sensitivities(
    project: Project, shared: Shared, baseline: Totals, progress: Progress
) -> Sensitivities:
    closed = entangled(best_estimate(project), shared)

    def visible(effects: Iterable[Ranked]) -> list[Ranked]:
        return [effect for effect in effects if effect.id not in closed]

    shares: list[Doubt] = []
    if baseline.uncertainty and baseline.uncertainty.uncertain.any():
        shares = sensitivity.uncertainty_shares(project, BASELINE, progress=progress)
    return Sensitivities(
        removal=visible(sensitivity.removal_gains(project, BASELINE)),
        dose=visible(sensitivity.dose_sensitivity(project, BASELINE)),
        curve=visible(sensitivity.curve_sensitivity(project, BASELINE)),
        uncertainty=visible(shares),
    )


def _disagreements(project: Project, shared: Shared) -> dict[str, Flags]:
    found = {}
    for stressor in project.stressors:
        seen = [may_see(shared.audience, view.sharing) for view in stressor.views]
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
    project: Project, progress: Progress
) -> tuple[rpa_engine.Assessment | None, list[str]]:
    """A profile that cannot be assessed must not cost the room its summary."""
    if project.profile is None:
        return None, []
    try:
        assessment = assessment_of(project.profile, project.settings, progress)
    except InputError as error:
        return None, [f"The species could not be assessed: {error}"]
    return assessment, []
