"""How sure a plan is: whether its gain, and its choice of work, survive the room's doubts.

The plan is made again under draws of those doubts, at both ends of each doubtful curve, and with
each group's own curves. A job is one action in one watershed.

The gain has up to 2,000 draws of three doubts. The work's ratio of after to before is kept to at
most four times the best estimate. Each survey errs on its own, but watersheds with no survey all
err together. A watershed gains nothing in as many draws as Recovery finds it empty in the last
year, and these losses have the basin's correlation. The jobs are tested on 100 draws, or as few as
20 in a large project.
"""

import dataclasses
import math
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from joe_desktop.analysis.actions.drawn_sets import DrawnSets
from joe_desktop.analysis.actions.plan import Planner
from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.analysis.actions.plan_scenario import as_scenario
from joe_desktop.analysis.actions.sets import members
from joe_desktop.analysis.arrays import Flags, Floats, Ints, ratio, whole_fish
from joe_desktop.analysis.capacity.adults import surveyed
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.learning.calibration import Strength
from joe_desktop.analysis.progress import Progress, part_of, stage
from joe_desktop.analysis.recovery.basin import basin
from joe_desktop.analysis.recovery.decline import published_trend
from joe_desktop.analysis.recovery.levels import levels
from joe_desktop.analysis.recovery.long_run import adults_added, levels_in, long_run_levels
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.analysis.recovery.result import Basin
from joe_desktop.analysis.uncertainty.draws import SLAB, Varied
from joe_desktop.analysis.uncertainty.streams import Chunk
from joe_desktop.model import Action, Project, Stressor, replace
from joe_desktop.model.edits import with_settings

GAIN_DRAWS = 2_000
WELL_SHORT = 0.8
"""Of the best estimate."""
MOST_PLANS, FEWEST_PLANS, SETS_WEIGHED = 100, 20, 200_000
"""How often the plan is made again: as often as weighs about so many sets, within these limits."""
CURVE_ENDS = (0.1, 0.9)
"""The draws of one curve that stand for its two ends, ranked by how much the actions then gain."""
EVERY_SET_UP_TO = 5
"""Actions in a watershed. Past this, only the likely sets are weighed under each draw."""

Standing = Literal[
    "holds", "holds_shown", "likely", "depends", "close", "locked", "untested", "in_vain"
]


class Job(NamedTuple):
    action: Action
    watershed: int
    cost: float
    standing: Standing
    """It `holds` if it passes every test, and `depends` if a group or one curve drops it. A
    `close` one is chosen in half of the draws or fewer. A `likely` one is chosen in most, but no
    curve has any doubt or second view by which to test it. It is `in_vain` if the long-run
    level does not rise there, as when the fish are lost in spite of it."""
    chosen: float
    """The share of draws in which the best plan takes it; NaN with none."""
    groups: tuple[str, ...]
    """The groups with whose curves the best plan drops it."""
    curves: tuple[str, ...]
    """The stressors and surfaces at one end of whose doubt the best plan drops it."""


class GroupOutcome(NamedTuple):
    """With one group's curves, or the earlier ones. Gains are in the terms of `Plan.promised`."""

    name: str
    gain: float
    """Of this plan."""
    best_gain: float
    """Of the plan that the group would make for the same budget and goal."""
    taken: Flags
    """[action, watershed], in that plan."""


@dataclasses.dataclass(frozen=True)
class Sureness:
    plan: Plan
    chance: float
    """That it brings at least half of what it promises. NaN if no doubt about it was drawn."""
    low: float
    high: float
    """Nine draws in ten gain between `low` and this."""
    jobs: tuple[Job, ...]
    """In the order of `Plan.by_gain`."""
    groups: tuple[GroupOutcome, ...]
    basin: Basin | None = None
    """The projection with the plan, if the chance needed one."""
    middle: float = math.nan
    """Half of the draws gain more than this."""
    if_declining: float | None = None
    """What the same work gains if the decline that the species' assessment found goes on."""

    @property
    def overstated(self) -> bool:
        """Nearly all draws fall short of the best estimate, or most fall well short of it."""
        promised = self.plan.promised
        return self.high < promised or self.chance < 0.5 or self.middle < WELL_SHORT * promised

    @property
    def lessened_by_decline(self) -> bool:
        return self.if_declining is not None and self.if_declining < self.plan.promised

    def with_standing(self, *standings: Standing) -> list[Job]:
        return [job for job in self.jobs if job.standing in standings]

    def with_a_view_withheld(self) -> "Sureness":
        """That view was not tested, so a job holds only as far as the views that are shown go."""
        jobs = (
            j._replace(standing="holds_shown") if j.standing == "holds" else j for j in self.jobs
        )
        return dataclasses.replace(self, jobs=tuple(jobs))


def sureness(planner: Planner, plan: Plan, progress: Progress = None) -> Sureness:
    """For a plan that this planner made."""
    plan = planner.projected(plan, part_of(progress, 0, 0.1))
    chance = low = middle = high = math.nan
    chosen, dropped_by = np.full(plan.taken.shape, np.nan), dict[str, Flags]()
    if not plan.acted.any():
        return Sureness(plan, chance, low, high, (), ())
    project, projected = planner.project, None
    if project.settings.draws:
        gains = _drawn_gains(planner, plan)
        if gains is not None and plan.promised > 0:
            if project.profile and plan.in_adults:
                projected = basin(*as_scenario(project, plan), part_of(progress, 0.1, 0.3))
                gains = gains * _lasting(project, projected, plan, gains.shape[1])
            totals = gains.sum(axis=0)
            chance = float(np.mean(totals >= plan.promised / 2))
            low, middle, high = np.quantile(totals, [0.05, 0.5, 0.95]).tolist()
        if gains is not None:
            again = _Replanning(planner, plan)
            chosen = again.share_chosen(part_of(progress, 0.3, 0.6))
            dropped_by = dict(again.dropped_by_curves(part_of(progress, 0.6, 0.8)))
    groups = tuple(_group_outcomes(project, plan, part_of(progress, 0.8, 0.9)))
    # A group whose curves give the same gain as the room's is no test of the plan.
    differs = (not math.isclose(group.gain, plan.promised) for group in groups)
    contested = bool(dropped_by) or any(differs)

    def job(action: int, watershed: int) -> Job:
        at = action, watershed
        against = tuple(group.name for group in groups if not group.taken[at])
        curves = tuple(name for name, dropped in dropped_by.items() if dropped[at])
        tests: dict[Standing, bool] = {
            "locked": plan.locked[at],
            "in_vain": plan.in_adults and plan.adults_added[watershed] <= 0,
            "depends": bool(against or curves),
            "close": chosen[at] <= 0.5,
            "holds": contested,
            "likely": chosen[at] > 0.5,
            "untested": True,
        }
        standing = next(name for name, applies in tests.items() if applies)
        cost, share = float(plan.paid[at]), float(chosen[at])
        return Job(plan.actions[action], watershed, cost, standing, share, against, curves)

    places, actions = np.nonzero(plan.taken.T[plan.by_gain])
    jobs = tuple(map(job, actions.tolist(), plan.by_gain[places].tolist()))
    declining = _under_published_decline(project, plan, part_of(progress, 0.9, 1))
    return Sureness(plan, chance, low, high, jobs, groups, projected, middle, declining)


def resting_on(
    project: Project, plan: Plan, curves: Sequence[Strength]
) -> tuple[list[Strength], float]:
    """Those of these curves on which the plan's work acts, and what that work costs."""
    found, cost = list[Strength](), 0.0
    for each in plan.purchases:
        targets = filter(None, (project.target(change.target) for change in each.action.changes))
        changed = {target[0].id for target in targets}
        if resting := [curve for curve in curves if changed.intersection(curve.stressors)]:
            found, cost = [*found, *resting], cost + each.cost
    return found, cost


def _under_published_decline(project: Project, plan: Plan, progress: Progress) -> float | None:
    trend = published_trend(project)
    if trend is None or not plan.in_adults:
        return None
    declining = with_settings(project, recovery=replace(project.settings.recovery, trend=trend))
    # Unless fish move, work changes nothing outside its own watershed.
    rows = None if project.settings.basin.movement else np.flatnonzero(plan.acted).tolist()
    cases = (declining, plan.scenario), as_scenario(declining, plan)
    before, after = (
        levels_in(recover(*case, stage(progress, step, 2), rows, what_ifs=False))
        for step, case in enumerate(cases)
    )
    return float(np.nansum(adults_added(before, after)))


def _drawn_gains(planner: Planner, plan: Plan) -> Floats | None:
    """[changed watershed, draw]. None if nothing that the plan relies on has any doubt."""
    project, rows = planner.project, np.flatnonzero(plan.acted & plan.counted)
    if not len(rows):
        return None
    draws = min(project.settings.draws, GAIN_DRAWS, max(SLAB // len(rows), MOST_PLANS))
    sets = DrawnSets(planner, rows, plan.taken.T[rows])
    predicted = sets.predicted(draws)
    if not np.ptp(predicted, axis=1).any():
        return None
    change = np.nan_to_num(planner.worth(predicted, rows) - planner.worth(sets.best, rows))
    if plan.in_adults:
        # A trend, or a loss, takes the same share of each draw as of the best estimate.
        change *= np.nan_to_num(ratio(plan.long_run, plan.settles_at), nan=1)[rows, None]
    gains = plan.gains[rows, None] + change
    if plan.in_adults:
        # As in the projections, no level passes the reference unless its best estimate does.
        fish, reference = _fish_factors(project, rows, draws), plan.reference[rows, None]
        before = whole_fish(np.nan_to_num(plan.long_run_before[rows, None]))
        most = np.maximum(reference, before + plan.gains[rows, None])
        after = np.fmin((before + gains) * fish, most)
        gains = after - np.fmin(before * fish, np.maximum(reference, before))
    gaining = np.flatnonzero(plan.changed)
    every = np.repeat(plan.gains[gaining, None], draws, axis=1)
    every[np.searchsorted(gaining, rows)] = gains
    return every


def _lasting(project: Project, projected: Basin, plan: Plan, draws: int) -> Flags:
    """[changed watershed, draw]: it holds fish on the horizon, as often as Recovery says.

    A population that dies out gains nothing. Losses come together as much as bad years do.
    """
    from scipy.special import ndtr

    chances = [projected.recovery.rows[row].p_occupied for row in np.flatnonzero(plan.changed)]
    occupied = np.array([1 if chance is None else chance for chance in chances])
    random = Chunk(project.settings.seed, 0, draws).generator("plan", "lasting")
    shared, each = random.standard_normal(draws), random.standard_normal((len(chances), draws))
    alike = projected.correlation
    luck = ndtr(math.sqrt(alike) * shared + math.sqrt(1 - alike) * each)
    return np.asarray(luck <= occupied[:, None])


def _fish_factors(project: Project, rows: Ints, draws: int) -> Floats:
    """[row, draw]: how many fish there really are, over the best estimate.

    Each survey errs on its own. Levels that come from the curves rest on one assumption, so they
    all err together.
    """
    today = levels(project)
    own = (~np.isnan(surveyed(project).adults) & today.established & ~today.rebounding)[rows]
    random = Chunk(project.settings.seed, 0, draws).generator("plan", "fish")
    shared, each = random.standard_normal(draws), random.standard_normal((len(rows), draws))
    return np.exp(project.settings.recovery.doubt * np.where(own[:, None], each, shared))


class _Replanning:
    """The best plan for the same budget and goal, given other predictions."""

    def __init__(self, planner: Planner, plan: Plan) -> None:
        self._planner, self._plan = planner, plan
        rows, taken = _likely_sets(planner, plan)
        cost = np.where(taken, planner.prices.T[rows], 0).sum(axis=1)
        order = np.lexsort((taken.sum(axis=1), cost, rows))
        self._rows, self._taken, self._cost = rows[order], taken[order], cost[order]
        self._sets = DrawnSets(planner, self._rows, self._taken)
        self._draws = max(min(SETS_WEIGHED // len(rows), MOST_PLANS), FEWEST_PLANS)

    def share_chosen(self, progress: Progress) -> Floats:
        """[action, watershed]"""
        draws, counts = self._draws, np.zeros(self._plan.taken.shape)
        for done, predicted in enumerate(self._sets.predicted(draws).T):
            counts += self._best(predicted)
            if progress:
                progress(done / draws)
        return counts / draws

    def dropped_by_curves(self, progress: Progress) -> Iterator[tuple[str, Flags]]:
        """For each doubtful curve, with every other as drawn: [action, watershed]."""
        touched = self._sets.touched
        names = {each.id: each.name for each in touched.stressors}
        names |= {each.id: each.name for each in touched.surfaces}
        draws = self._draws
        for done, (key, name) in enumerate(names.items()):
            predicted = self._sets.predicted(draws, Varied((), (key,)))
            totals = np.nansum(self._planner.worth(predicted, self._rows), axis=0)
            if np.ptp(totals):
                ends = np.argsort(totals)[[int(end * draws) for end in CURVE_ENDS]]
                yield name, ~np.all([self._best(predicted[:, end]) for end in ends], axis=0)
            if progress:
                progress(done / len(names))

    def _best(self, predicted: Floats) -> Flags:
        planner, plan = self._planner, self._plan
        chooser = planner.chooser(self._rows, self._taken, self._cost, predicted)
        chosen = chooser.choose(planner.spare(plan.budget), plan.goal).chosen
        return planner.locked | self._taken[chosen].T


def _likely_sets(planner: Planner, plan: Plan) -> tuple[Ints, Flags]:
    """The watershed of each set, and [set, action].

    Among many actions they are the undominated sets, each action alone, and the plan's set with
    one action more or less.
    """
    starts = np.searchsorted(planner.sets.watershed, np.arange(len(plan.acted) + 1))
    found = []
    for row, may in enumerate(planner.open.T):
        singles = np.eye(len(may), dtype=bool)[may]
        if len(singles) <= EVERY_SET_UP_TO:
            found.append(members(len(singles)) @ singles)
        else:
            undominated = planner.sets.taken[starts[row] : starts[row + 1]]
            near = singles ^ (plan.taken[:, row] & may)
            found.append(np.unique(np.concatenate([undominated, singles, near]), axis=0))
    return np.repeat(np.arange(len(found)), list(map(len, found))), np.concatenate(found)


def with_curves_of(project: Project, group: str) -> Project:
    """With that group's view in place of the room's curve, wherever it drew one."""

    def theirs(stressor: Stressor) -> Stressor:
        view = next((view for view in stressor.rival_views if view.name == group), None)
        return replace(stressor, curve=view.curve, pooled=False) if view else stressor

    return replace(project, stressors=tuple(map(theirs, project.stressors)))


def _group_outcomes(project: Project, plan: Plan, progress: Progress) -> Iterator[GroupOutcome]:
    # A view that is the curve in use is no test of it.
    stressors = (s for s in project.stressors if s.enabled)
    views = (view for s in stressors for view in s.rival_views if s.curves != (view.curve,))
    names = dict.fromkeys(view.name for view in views if not view.curve.from_surveys)
    for done, name in enumerate(names):
        theirs = with_curves_of(project, name)
        report = part_of(progress, done / len(names), (done + 1) / len(names))
        planner = Planner(theirs, plan.scenario, part_of(report, 0, 0.4))
        best = planner.projected(planner.plan(plan.budget, plan.goal), part_of(report, 0.4, 0.8))
        planned, scenario = as_scenario(theirs, plan)
        if plan.in_adults:
            after = long_run_levels(planned, scenario, part_of(report, 0.8, 1))
            gains = adults_added(best.long_run_before, after)
        else:
            gains = (best_estimate(planned, scenario).capacity - best.before)[best.counted]
        yield GroupOutcome(name, float(np.nansum(gains)), best.promised, best.taken)
