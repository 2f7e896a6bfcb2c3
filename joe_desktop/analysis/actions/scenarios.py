"""Scenarios: replacement values first, then actions in the project's order."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from joe_desktop.analysis.actions.changes import best_doses, changed, shared_out
from joe_desktop.analysis.arrays import Flags, Floats
from joe_desktop.analysis.capacity.doses import (
    DoseArrays,
    DoseTable,
    as_arrays,
    as_doses,
    baseline_table,
    positions,
    select,
    total_dose,
)
from joe_desktop.analysis.curves import reading
from joe_desktop.analysis.notices import Notice, Notices, ids_where
from joe_desktop.model import (
    BASELINE,
    Action,
    Change,
    InputError,
    Part,
    Project,
    Scenario,
    Stressor,
    find,
    replace,
)


def apply_scenario(project: Project, scenario: str) -> tuple[Project, Notices]:
    """A project whose baseline is the scenario. The same results as editing the values by hand."""
    table, warnings = scenario_table(project, scenario)
    return with_table(project, table), warnings


def with_table(project: Project, table: DoseTable) -> Project:
    baseline = baseline_table(project)

    def updated(stressor: Stressor) -> Stressor:
        doses = {
            source.id: as_doses(table[source.id], project.watersheds, source.doses)
            for source in stressor.sources
            if table[source.id] is not baseline[source.id]
        }
        if not doses:
            return stressor
        parts = tuple(
            replace(part, doses=doses.get(part.id, part.doses)) for part in stressor.parts
        )
        return replace(stressor, parts=parts, doses=doses.get(stressor.id, {}))

    stressors = tuple(map(updated, project.stressors))
    same = all(new is old for new, old in zip(stressors, project.stressors, strict=True))
    return project if same else replace(project, stressors=stressors)


def scenario_table(project: Project, scenario: str = BASELINE) -> tuple[DoseTable, Notices]:
    table, actions, warnings = scenario_steps(project, scenario)
    table, more = act(project, table, actions)
    return table, warnings + more


def scenario_steps(project: Project, scenario_id: str) -> tuple[DoseTable, list[Action], Notices]:
    """The values before any action is taken, and the actions to take."""
    if scenario_id == BASELINE:
        return baseline_table(project), [], ()
    scenario = find(project.scenarios, scenario_id)
    if scenario is None:
        raise InputError("That scenario is no longer in the project.")
    table, warnings = _replaced(project, scenario)
    actions = scenario.takes(project.actions)
    if len(actions) < len(set(scenario.actions)):
        warnings.append(Notice("scenario_deleted_action", scenario=scenario.id))
    return table, actions, tuple(warnings)


def _replaced(project: Project, scenario: Scenario) -> tuple[DoseTable, list[Notice]]:
    table, warnings = baseline_table(project), []
    pairs = [pair for replacement in scenario.replacements for pair in replacement.doses.items()]
    given: dict[str, list[DoseArrays]] = {}
    if pairs:
        arrays = as_arrays((doses for _, doses in pairs), project.watersheds)
        for (target, _), values in zip(pairs, arrays, strict=True):
            given.setdefault(target, []).append(values)
        known = positions(project.watersheds).keys()
        if unknown := sorted({key for _, doses in pairs for key in doses.keys() - known}):
            warnings.append(
                Notice("scenario_unknown_watersheds", scenario=scenario.id, names=tuple(unknown))
            )
    for target, models in given.items():
        new, found = _ensemble(models), project.target(target)
        if found is None:
            warnings.append(Notice("scenario_deleted_stressor", scenario=scenario.id))
            continue
        sources = {target: new} if target in table else shared_out(found[0], table, new)
        for key, values in sources.items():
            table[key] = select(~np.isnan(new.mean), values, table[key])
    return table, warnings


def _ensemble(models: Sequence[DoseArrays]) -> DoseArrays:
    """The mean of several models; the variance between them is added to the mean within them."""
    if len(models) == 1:
        return models[0]
    means, sds, lows, highs, logs = (np.array(column) for column in zip(*models, strict=True))
    present = ~np.isnan(means)
    count = np.maximum(present.sum(axis=0), 1)
    lognormal = ((logs & (means > 0)) | ~present).all(axis=0) & present.any(axis=0)
    sds = np.where(logs & ~lognormal, sds * means, sds)
    means = np.log(means, out=means, where=lognormal & present)
    mean = np.nansum(means, axis=0) / count
    between = np.nansum((means - mean) ** 2, axis=0) / np.maximum(count - 1, 1)
    sd = np.sqrt(between + np.nansum(sds**2, axis=0) / count)
    mean = np.exp(mean, out=mean, where=lognormal)
    # Limits mean nothing without an SD, so they may be reversed or leave the value out.
    lows, highs = np.where(sds > 0, lows, -np.inf), np.where(sds > 0, highs, np.inf)
    return DoseArrays(
        np.where(present.any(axis=0), mean, np.nan),
        sd,
        np.where(present.any(axis=0), lows.min(axis=0, where=present, initial=np.inf), -np.inf),
        np.where(present.any(axis=0), highs.max(axis=0, where=present, initial=-np.inf), np.inf),
        lognormal,
    )


def where_taken(project: Project, action: Action) -> Flags:
    if action.places is None:
        return np.ones(len(project.watersheds), dtype=bool)
    index = positions(project.watersheds)
    chosen = np.zeros(len(project.watersheds), dtype=bool)
    chosen[[index[key] for key in action.places if key in index]] = True
    return chosen


def act(project: Project, table: DoseTable, actions: Sequence[Action]) -> tuple[DoseTable, Notices]:
    """The values after these actions, and whatever about them should be reported."""
    result, warnings = dict(table), []
    for action in actions:
        index, chosen = positions(project.watersheds), where_taken(project, action)
        named = dict.fromkeys([*(action.places or ()), *(p.watershed for p in action.passages)])
        if gone := tuple(key for key in named if key not in index):
            warnings.append(Notice("action_unknown_watersheds", action=action.id, names=gone))
        outlets = [p.watershed for p in action.passages if p.watershed in index]
        if ends := tuple(key for key in outlets if not project.watersheds[index[key]].downstream):
            warnings.append(Notice("action_barrier_unlinked", action=action.id, watersheds=ends))
        for change in action.changes:
            warnings += _make(project, result, action, change, chosen)
    return result, tuple(dict.fromkeys(warnings))


def _make(
    project: Project, table: dict[str, DoseArrays], action: Action, change: Change, chosen: Flags
) -> list[Notice]:
    """Make the change in `table`, and return its problems."""
    found = project.target(change.target)
    if found is None:
        code = "action_deleted_target" if change.target_name else "action_unknown_target"
        return [Notice(code, change.target_name, action=action.id)]
    stressor, part = found
    notice = partial(Notice, name=(part or stressor).name, stressor=stressor.id, action=action.id)
    restoring = change.operation == "restore"
    unguided = restoring and not (part or stressor.curves)
    if unguided and np.isnan(best_doses(project, table, stressor)).all():
        return [notice("action_no_best")]
    before = dict(table)
    impossible = make_change(project, table, change, chosen)
    missing = np.isnan(table[part.id].mean if part else total_dose(stressor, table))
    checks = {"action_no_value": missing, "action_impossible": impossible}
    if not restoring:
        checks |= _out_of_range(stressor, part, before, table)
    # It is the whole stressor, and not one part, that has a curve to go beyond.
    names = {"action_beyond_curve": stressor.name}
    return [
        notice(code, name=names.get(code, (part or stressor).name), watersheds=ids)
        for code, where in checks.items()
        if (ids := ids_where(project, where & chosen))
    ]


def make_change(
    project: Project, table: dict[str, DoseArrays], change: Change, chosen: Flags
) -> Flags:
    """Change the chosen rows of `table`. Returns where an impossible value had to be altered."""
    impossible = np.zeros_like(chosen)
    if found := project.target(change.target):
        stressor, part = found
        for key, new in changed(project, table, stressor, part, change).items():
            new, held = _possible(new, table[key], stressor)
            table[key] = new if chosen.all() else select(chosen, new, table[key])
            impossible |= held
    return impossible


def _possible(new: DoseArrays, old: DoseArrays, stressor: Stressor) -> tuple[DoseArrays, Flags]:
    """Values that a Dose can hold, and where they had to be altered."""
    mortality = bool(stressor.parts) and stressor.combine == "mortality"
    floor = np.where(new.lognormal | mortality, 0.0, -1e300)
    mean = np.clip(new.mean, floor, 1.0 if mortality else 1e300)
    sd = np.clip(new.sd, 0, 1e300)
    swap = (sd > 0) & (new.low > new.high)
    low, high = np.where(swap, new.high, new.low), np.where(swap, new.low, new.high)
    held = (np.abs(mean - new.mean) > 0) | (sd != new.sd) | (swap & (old.low <= old.high))
    return DoseArrays(mean, sd, low, high, new.lognormal), held


def _out_of_range(
    stressor: Stressor, part: Part | None, before: DoseTable, after: DoseTable
) -> dict[str, Flags]:
    def beyond(mean: Floats, low: Floats, high: Floats) -> Flags:
        slack = reading.DOSE_SLACK * np.abs(mean)
        return (mean < low - slack) | (mean > high + slack)

    def off_limits(values: DoseArrays) -> Flags:
        return (values.sd > 0) & beyond(values.mean, values.low, values.high)

    limits, negative = [], []
    for source in (part,) if part else stressor.sources:
        old, new = before[source.id], after[source.id]
        limits.append(off_limits(new) & ((new.mean != old.mean) | ~off_limits(old)))
        negative.append((new.mean < 0) & (old.mean >= 0) & bool(stressor.parts))
    old_dose, new_dose = total_dose(stressor, before), total_dose(stressor, after)
    # Draws keep to the limits. That matters only if the curve differs between there and the value.
    held = {
        source.id: (own := after[source.id])._replace(mean=np.clip(own.mean, own.low, own.high))
        for source in stressor.sources
    }
    at_value = reading.mean_response(stressor, new_dose)
    at_limit = reading.mean_response(stressor, total_dose(stressor, held))
    return {
        "action_past_limits": np.any(limits, 0) & ~np.isclose(at_value, at_limit),
        "action_below_zero": np.any(negative, 0),
        "action_beyond_curve": (reading.oddly_outside(stressor, new_dose) & (new_dose != old_dose)),
    }
