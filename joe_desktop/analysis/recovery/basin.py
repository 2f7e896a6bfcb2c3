"""The watersheds together: does the species last in the basin, and is the team's goal met?"""

import numpy as np

from joe_desktop.analysis.progress import Progress
from joe_desktop.analysis.recovery.outlook import recover
from joe_desktop.analysis.recovery.result import WHOLE_BASIN, Basin, BasinRow, WatershedRecovery
from joe_desktop.model import BASELINE, Project


def basin(project: Project, scenario: str = BASELINE, progress: Progress = None) -> Basin:
    """Watersheds are taken as independent."""
    found, chosen = recover(project, scenario, progress), project.settings.basin
    members: dict[str, list[WatershedRecovery]] = {}
    for watershed, row in zip(project.watersheds, found.rows, strict=True):
        members.setdefault(watershed.parent_huc, []).append(row)
    parents = tuple(_row(key, rows, None) for key, rows in sorted(members.items()) if key)
    links = [w.passability for w in project.watersheds if w.downstream]
    whole = _row(WHOLE_BASIN, list(found.rows), chosen.goal)
    return Basin(found, whole, parents, 0.0, 0.0, len(links), sum(p < 1 for p in links))


def _row(key: str, rows: list[WatershedRecovery], goal: int | None) -> BasinRow:
    ready = [row for row in rows if row.p_occupied is not None]
    if not ready:
        return BasinRow(location_id=key, watersheds=0, left_out=len(rows))
    draws = np.random.default_rng(1).random((1_000, len(ready)))
    occupied = draws < np.array([row.p_occupied for row in ready])
    met = (occupied & (draws < np.array([row.p_objective for row in ready]))).sum(axis=1)
    adults = occupied @ np.array([row.long_run_adults for row in ready])
    goal = goal or len(ready) // 2 + 1
    p05, p50, p95 = np.quantile(adults, (0.05, 0.5, 0.95)).tolist()
    return BasinRow(
        location_id=key,
        watersheds=len(ready),
        p_lost=float((~occupied.any(axis=1)).mean()),
        occupied=float(occupied.sum(axis=1).mean()),
        p_goal=float((met >= goal).mean()),
        adults_p05=p05,
        adults_p50=p50,
        adults_p95=p95,
        goal=goal,
        at_objective=float(met.mean()),
        occupied_now=sum(not row.extirpated for row in ready),
        adults_now=sum(row.current_adults or 0 for row in ready),
        left_out=len(rows) - len(ready),
        p_at_least=tuple(float((met >= n).mean()) for n in range(len(ready) + 1)),
    )
