"""What the numbers are taken to mean. Every judgement that a summary makes is made here."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from joe_desktop.analysis.actions.proposals import on_natural_limit
from joe_desktop.analysis.actions.ranking import Option
from joe_desktop.analysis.arrays import Flags, Floats, Ints, mean_of
from joe_desktop.analysis.capacity.fsa import SLACK, objectives, score
from joe_desktop.analysis.capacity.prediction import Prediction
from joe_desktop.analysis.recovery.result import BasinRow
from joe_desktop.analysis.uncertainty.sensitivity import Effect
from joe_desktop.model import Action, Project

HIGH_RISK = 2
"""The FSA score at which risk is high; below it, it is worse."""
FIRM = 0.8
"""A score is firm when this share of the draws gives it."""
WORTH_NAMING = 5e-4
"""A smaller gain in capacity would show as 0.0 points."""


class Merit(NamedTuple):
    """Scenarios are ranked by the objectives that they meet, and then by capacity."""

    objectives_met: int
    mean_capacity: float


def meeting(project: Project, capacity: Floats) -> Flags:
    """Where there is enough capacity for the watershed's objective."""
    return score(capacity, project.settings.thresholds) >= objectives(project)


def high_risk(fsa: Ints) -> Flags:
    return (fsa >= 0) & (fsa <= HIGH_RISK)


def extremes(capacity: Floats) -> tuple[Flags, Flags]:
    """The watersheds with the least capacity, and those with the most."""
    return capacity == np.nanmin(capacity), capacity == np.nanmax(capacity)


def limiting_counts(limiting: Iterable[str]) -> list[tuple[str, int]]:
    """In how many watersheds each stressor takes the most, commonest first."""
    return Counter(filter(None, limiting)).most_common()


def firm(fsa: Ints, p_fsa: Floats) -> Flags:
    return (fsa >= 0) & (p_fsa[np.arange(len(fsa)), fsa] >= FIRM - SLACK)


def confident(project: Project, chance: Floats) -> Flags:
    """Where a chance reaches the workshop's confidence."""
    return chance >= project.settings.confidence - SLACK


def least_certain(sd: Floats) -> int | None:
    """None if nothing varies."""
    return int(np.nanargmax(sd)) if (sd > 0).any() else None


def merit(project: Project, capacity: Floats) -> Merit:
    return Merit(int(meeting(project, capacity).sum()), mean_of(capacity))


def best_scenario(project: Project, baseline: Floats, scenarios: Sequence[Floats]) -> int | None:
    """Its place among `scenarios`; None unless one does better than the baseline."""
    merits = [merit(project, capacity) for capacity in scenarios]
    today = merit(project, baseline)
    to_beat = today._replace(mean_capacity=today.mean_capacity + SLACK)
    return merits.index(max(merits)) if merits and max(merits) > to_beat else None


def best_value(project: Project, options: Iterable[Option], in_need: Flags) -> Option | None:
    """The first of the ranked options that people could take, and that helps where it is needed."""
    helpful = (option for option in options if option.gain > 0 and in_need[option.watershed])
    return next(
        (option for option in helpful if not on_natural_limit(project, option.action)), None
    )


def places_to_start(project: Project, removals: Iterable[Effect]) -> list[tuple[str, float]]:
    """The three stressors that people could remove for most gain, with the mean gain of each."""
    natural = {s.id for s in project.stressors if s.category == "natural"}
    gains = [(effect.name, mean_of(effect.size)) for effect in removals if effect.id not in natural]
    return sorted((pair for pair in gains if pair[1] > WORTH_NAMING), key=lambda p: -p[1])[:3]


def most_needed(needs: Sequence[Sequence[Action]]) -> tuple[list[str], bool]:
    """From each watershed's actions: the names to give, and whether all need just those.

    Where needs differ, that is the one action needed most often, or none if there is a tie.
    """
    counts = Counter(action.name for actions in needs for action in actions)
    if min(counts.values()) == len(needs):
        return list(counts), True
    (name, most), *others = counts.most_common()
    return ([] if others and others[0][1] == most else [name]), False


def flattered(fsa: Ints, p_fsa: Floats) -> Flags:
    """Where most draws give a worse score than the best estimate does."""
    each = zip(fsa.tolist(), p_fsa.tolist(), strict=True)
    return np.array([s >= 0 and Prediction(s, tuple(p)).flatters for s, p in each], dtype=bool)


def best_for_basin(baseline: BasinRow, scenarios: Sequence[BasinRow]) -> int | None:
    """The place of the one likeliest to meet the team's goal, then with most at their objective.

    None unless it clearly does better than the baseline.
    """

    def standing(row: BasinRow) -> tuple[float, float]:
        return round(row.p_goal or 0, 2), round(row.at_objective or 0, 1)

    standings = [standing(row) for row in scenarios]
    if not standings or max(standings) <= standing(baseline):
        return None
    return standings.index(max(standings))


def has_room(carrying_capacity: Floats, mvp: float) -> Flags:
    """Where a viable population would fit. An unknown K has no room."""
    return carrying_capacity >= mvp
