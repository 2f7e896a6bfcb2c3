"""The watersheds together: does the species last in the basin, and is the team's goal met?"""

import math

import numpy as np

from joe_desktop.analysis.arrays import Ints
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.recovery.outlook import Study
from joe_desktop.analysis.recovery.projection import Ending, Projected, fortunes
from joe_desktop.analysis.recovery.result import WHOLE_BASIN, Basin, BasinRow, WatershedRecovery
from joe_desktop.analysis.recovery.rivers import downstream_rows
from joe_desktop.model import BASELINE, Project

ROWS_SHARE = 0.6
"""Of the progress bar."""


def basin(project: Project, scenario: str = BASELINE, progress: Progress = None) -> Basin:
    """The whole and each parent HUC, on the horizon. They add up from the watersheds' own rows."""
    study = Study(project, scenario, part_of(progress, 0, ROWS_SHARE))
    endings: dict[int, Ending] = {}

    def keep(w: int, outcome: Projected) -> None:
        endings[w] = outcome.ending

    recovery, report = study.recovery(seen=keep), part_of(progress, ROWS_SHARE, 1)
    rows = recovery.rows
    alone = [w for w, ending in endings.items() if not rows[w].linked and ending.adults.any()]
    for w, order in fortunes(study.populations, np.array(alone, dtype=int), report):
        endings[w] = _dealt(endings[w], order)
    report(1)

    chosen, members = project.settings.basin, dict[str, list[int]]()
    for w, watershed in enumerate(project.watersheds):
        members.setdefault(watershed.parent_huc, []).append(w)

    def together(key: str, places: list[int]) -> BasinRow:
        counted = [w for w in places if w in endings]
        goal = len(counted) // 2 + 1
        if chosen.goal and counted:  # A parent HUC is asked for its share of the goal.
            goal = math.ceil(chosen.goal * len(counted) / len(endings))
        pairs = [(rows[w], endings[w]) for w in counted]
        return _row(key, pairs, goal, len(places) - len(counted), recovery.threshold or 0)

    drains = downstream_rows(project) >= 0
    passability = study.populations.timeline.between_pulses(recovery.years).passability
    return Basin(
        recovery=recovery,
        whole=together(WHOLE_BASIN, list(range(len(rows)))),
        parents=tuple(together(key, places) for key, places in sorted(members.items()) if key),
        movement=chosen.movement,
        correlation=chosen.correlation,
        links=int(drains.sum()),
        barriers=int((passability[drains] < 1).sum()),
    )


def _dealt(ending: Ending, order: Ints) -> Ending:
    """A watershed's own endings, worst to best, given to its replicates in this order.

    The rows' projections all share their years, so they cannot be summed as they are. Dealt out
    as the watersheds fare when projected apart, they hang together as the correlation says, and
    each keeps exactly the chances that its row gives.
    """
    source = np.empty_like(order)
    source[order] = np.lexsort((ending.adults, ending.at_objective))
    return Ending._make(each[source] for each in ending)


def _row(
    key: str,
    members: list[tuple[WatershedRecovery, Ending]],
    goal: int,
    left_out: int,
    threshold: float,
) -> BasinRow:
    if not members:
        return BasinRow(location_id=key, watersheds=0, left_out=left_out)
    totals = np.zeros((len(Ending._fields), len(members[0][1].adults)))
    for _, ending in members:
        totals += ending
    adults, occupied, met = totals
    adults[adults < 1e-9] = 0  # A place with no room keeps a trace of its settlers.
    p05, p50, p95 = np.quantile(adults, (0.05, 0.5, 0.95), method="inverted_cdf").tolist()
    exactly = np.bincount(met.astype(int), minlength=len(members) + 1)
    now = [row.current_adults or 0 for row, _ in members]
    return BasinRow(
        location_id=key,
        watersheds=len(members),
        p_lost=float((occupied == 0).mean()),
        occupied=float(occupied.mean()),
        p_goal=float((met >= goal).mean()),
        adults_p05=p05,
        adults_p50=p50,
        adults_p95=p95,
        goal=goal,
        at_objective=float(met.mean()),
        occupied_now=sum(each >= threshold for each in now),
        adults_now=sum(now),
        left_out=left_out,
        p_at_least=tuple((exactly[::-1].cumsum()[::-1] / len(met)).tolist()),
    )
