"""The watersheds together: does the species last in the basin, and is the team's goal met?"""

import math
from dataclasses import replace

import numpy as np

from joe_desktop.analysis.arrays import Ints
from joe_desktop.analysis.progress import Progress, part_of
from joe_desktop.analysis.recovery.links import downstream_rows
from joe_desktop.analysis.recovery.long_run import total_level
from joe_desktop.analysis.recovery.outlook import Study
from joe_desktop.analysis.recovery.projection import Ending, Projected, ranked_apart
from joe_desktop.analysis.recovery.result import WHOLE_BASIN, Basin, BasinRow, WatershedRecovery
from joe_desktop.analysis.recovery.verdict import AT_RISK
from joe_desktop.model import BASELINE, Project

ROWS_SHARE = 0.6
"""Of the progress bar."""


def basin(
    project: Project, scenario: str = BASELINE, progress: Progress = None, chances: bool = True
) -> Basin:
    """The whole and each parent HUC, on the horizon. They add up from the watersheds' own rows.

    Without `chances` there are only counts and means, which saves a second projection.
    """
    study = Study(project, scenario, part_of(progress, 0, ROWS_SHARE))
    endings: dict[int, Ending] = {}

    def keep(w: int, outcome: Projected) -> None:
        endings[w] = outcome.ending

    recovery, report = study.recovery(seen=keep), part_of(progress, ROWS_SHARE, 1)
    rows = recovery.rows
    alone = [w for w, ending in endings.items() if not rows[w].linked and ending.adults.any()]
    ranked = np.array(alone if chances else [], dtype=int)
    for w, order in ranked_apart(study.populations, ranked, report):
        endings[w] = _reordered(endings[w], order)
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
        row = _row(key, pairs, goal, len(places) - len(counted))
        return row if chances else _without_chances(row)

    drains = downstream_rows(project) >= 0
    passability = study.populations.timeline.between_pulses(recovery.years).passability
    return Basin(
        recovery=recovery,
        whole=together(WHOLE_BASIN, list(range(len(rows)))),
        parents=tuple(together(key, places) for key, places in sorted(members.items()) if key),
        movement=chosen.movement,
        correlation=chosen.correlation,
        goal_chosen=chosen.goal is not None,
        links=int(drains.sum()),
        barriers=int((passability[drains] < 1).sum()),
    )


def _without_chances(row: BasinRow) -> BasinRow:
    """They depend on how far the watersheds' bad years come together."""
    row = replace(row, p_lost=None, p_goal=None, p_at_least=())
    return replace(row, adults_p05=None, adults_p50=None, adults_p95=None)


def _reordered(ending: Ending, order: Ints) -> Ending:
    """A watershed's results, reordered so that they can be added to the others'.

    The rows' projections all share their years, so summed as they are, every watershed would do
    badly at once. `order` ranks the replicates of a second projection, whose years are shared only
    as the correlation says. Giving the worst result to the worst of those, and so on, brings that
    correlation, and leaves the chances in the watershed's own row exactly as they were.
    """
    source = np.empty_like(order)
    source[order] = np.lexsort((ending.adults, ending.at_objective))
    return Ending._make(each[source] for each in ending)


def _row(
    key: str,
    members: list[tuple[WatershedRecovery, Ending]],
    goal: int,
    left_out: int,
) -> BasinRow:
    if not members:
        return BasinRow(location_id=key, watersheds=0, left_out=left_out)
    totals = np.zeros((len(Ending._fields), len(members[0][1].adults)))
    for _, ending in members:
        totals += ending
    adults, occupied, met = totals
    p05, p50, p95 = np.quantile(adults, (0.05, 0.5, 0.95), method="inverted_cdf").tolist()
    exactly = np.bincount(met.astype(int), minlength=len(members) + 1)
    levels = [(row.current_adults, row.settles_at_with_trend) for row, _ in members]
    now, long_run = map(total_level, np.array(levels, dtype=float).T)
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
        adults_now=now,
        adults_long_run=long_run,
        at_risk=sum(row.verdict == "at_risk" for row, _ in members),
        at_risk_declining=_at_risk_declining([row for row, _ in members]),
        left_out=left_out,
        p_at_least=tuple((exactly[::-1].cumsum()[::-1] / len(met)).tolist()),
    )


def _at_risk_declining(rows: list[WatershedRecovery]) -> int | None:
    if all(row.p_extinct_declining is None for row in rows):
        return None
    projected = (row for row in rows if row.verdict not in ("no_fish", "no_room"))
    return sum(
        r.verdict == "at_risk" or (r.p_extinct_declining_100 or 0) >= AT_RISK for r in projected
    )
