"""What one change does to a stressor's values."""

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.doses import DoseArrays, DoseTable, combine, select, total_dose
from joe_desktop.analysis.capacity.terms import surface_terms
from joe_desktop.analysis.curves import reading
from joe_desktop.model import Change, Part, Project, Stressor


def changed(
    project: Project, table: DoseTable, stressor: Stressor, part: Part | None, change: Change
) -> dict[str, DoseArrays]:
    """The new values of each source that the change touches, as if made in every watershed."""
    if change.operation == "restore":
        return _restored(project, table, stressor, part)
    if stressor.parts and not part and change.column in ("dose", "mean"):
        total = _operate(total_dose(stressor, table), change)
        scale_sd = change.operation == "multiply" and change.column == "dose"
        return with_total(stressor, table, total, scale_sd)
    sources = (part,) if part else stressor.sources
    return {source.id: _changed(table[source.id], change) for source in sources}


def _operate(old: Floats, change: Change) -> Floats:
    if change.operation == "set":
        return np.full_like(old, change.amount)
    if change.operation == "add":
        return old + change.amount
    is_open = np.isinf(old)
    return np.where(is_open, old, np.where(is_open, 0, old) * change.amount)


def _changed(old: DoseArrays, change: Change) -> DoseArrays:
    if change.column != "dose":
        column = _operate(getattr(old, change.column), change)
        return DoseArrays(**{**old._asdict(), change.column: column})
    new = old._replace(mean=_operate(old.mean, change))
    return _sd_scaled(new, np.array(change.amount)) if change.operation == "multiply" else new


def _sd_scaled(values: DoseArrays, ratio: Floats) -> DoseArrays:
    # A lognormal's SD is on the log scale, so its spread already follows its median.
    return values._replace(sd=np.where(values.lognormal, values.sd, values.sd * np.abs(ratio)))


def with_total(
    stressor: Stressor, table: DoseTable, total: Floats, scale_sd: bool = False
) -> dict[str, DoseArrays]:
    """Parts that keep their shares (of the hazard, for mortalities) and combine to `total`."""
    olds = {source.id: table[source.id] for source in stressor.sources}
    means = np.array([old.mean for old in olds.values()])
    mortality = bool(stressor.parts) and stressor.combine == "mortality"
    weights = -np.log1p(-np.clip(means, 0, 1 - 1e-16)) if mortality else means
    present = ~np.isnan(means)
    present |= ~present.any(axis=0)
    weights = np.where(np.nansum(weights, axis=0) == 0, np.where(present, 1.0, np.nan), weights)
    shares = weights / np.nansum(weights, axis=0)
    new_means = shares * total
    if mortality:
        # An impossible total is passed on to the parts, where it is reported.
        possible = 1 - (1 - np.clip(total, 0, 1)) ** shares + 0 * shares
        new_means = np.where((total < 0) | (total > 1), total + 0 * shares, possible)
    result = {}
    for (key, old), mean in zip(olds.items(), new_means, strict=True):
        new = old._replace(mean=mean)
        ratio = np.divide(mean, old.mean, out=np.ones_like(mean), where=np.abs(old.mean) > 0)
        result[key] = _sd_scaled(new, ratio) if scale_sd else new
    return result


def shared_out(stressor: Stressor, table: DoseTable, total: DoseArrays) -> dict[str, DoseArrays]:
    """Parts for a replacement of their total. Its variance, if it has one, is split equally."""
    parts = with_total(stressor, table, total.mean, scale_sd=True)
    count = np.maximum(np.sum([~np.isnan(part.mean) for part in parts.values()], axis=0), 1)
    sd = np.where(total.lognormal, total.sd * total.mean, total.sd) / np.sqrt(count)
    limit, normal = np.full_like(sd, np.inf), np.zeros_like(total.lognormal)
    for key, part in parts.items():
        # A mortality moves the total only among the fish that survive the other parts.
        others = combine(stressor, [0 * sd if k == key else p.mean for k, p in parts.items()])
        reach = np.fmax(1 - others, 0.01) if stressor.combine == "mortality" else 1
        parts[key] = select(sd > 0, DoseArrays(part.mean, sd / reach, -limit, limit, normal), part)
    return parts


def best_doses(project: Project, table: DoseTable, stressor: Stressor) -> Floats:
    """By the stressor's curve, or by the surface that stands in for it. NaN if it has neither."""
    best = reading.best_dose(stressor)
    doses = np.full_like(table[stressor.sources[0].id].mean, np.nan if best is None else best)
    for term in surface_terms(project):
        surface, (rows, columns) = term.surface, term.stressors
        if surface and stressor.id in (rows.id, columns.id) and (surface.replaces or best is None):
            on_rows = stressor.id == rows.id
            grid = surface.row_doses if on_rows else surface.column_doses
            tried = np.clip(grid, *reading.dose_range(stressor.curves))[:, None]
            other = total_dose(columns if on_rows else rows, table)[None, :]
            pair = (tried, other) if on_rows else (other, tried)
            means = reading.surface_response(surface, rows, columns, *pair).mean
            doses = np.where(np.isnan(other[0]), doses, tried[means.argmax(axis=0), 0])
    return doses


def _restored(
    project: Project, table: DoseTable, stressor: Stressor, part: Part | None
) -> dict[str, DoseArrays]:
    best = best_doses(project, table, stressor)
    if part:
        means = {part.id: _restored_part(table, stressor, part, best)}
    else:
        means = {key: new.mean for key, new in with_total(stressor, table, best).items()}
    result = {}
    for key, mean in means.items():
        old = table[key]
        new = old._replace(mean=mean, sd=np.zeros_like(mean))
        result[key] = select(~np.isnan(old.mean + mean), new, old)
    return result


def _restored_part(table: DoseTable, stressor: Stressor, part: Part, best: Floats) -> Floats:
    """Nothing, unless the stressor is better with some of this part than with none."""
    nothing = np.zeros_like(best)
    rest = combine(
        stressor, [nothing if each is part else table[each.id].mean for each in stressor.parts]
    )
    needed = best - rest
    if stressor.combine == "mortality":
        return nothing
    helps = reading.mean_response(stressor, best) > reading.mean_response(stressor, rest)
    return np.where(helps & (needed > 0), needed, nothing)
