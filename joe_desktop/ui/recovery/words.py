"""A watershed's recovery in plain words."""

from joe_desktop.analysis.recovery.change import format_risk
from joe_desktop.analysis.recovery.result import (
    ALREADY_THERE,
    EXTIRPATED,
    NEEDS_DATA,
    OUT_OF_REACH,
    RECOVERING,
    Recovery,
    WatershedRecovery,
)
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.translation import tr


def adults(count: float | None) -> str:
    if count is None:
        return ""
    return "<1" if 0 < count < 1 else f"{count:,.0f}"


def years(count: float) -> str:
    return tr("1 year") if round(count) == 1 else tr("{n:,.0f} years").format(n=count)


def short_status(row: WatershedRecovery) -> str:
    names = {
        ALREADY_THERE: tr("Already there"),
        RECOVERING: tr("Recovering"),
        OUT_OF_REACH: tr("Out of reach"),
        EXTIRPATED: tr("Extirpated"),
    }
    return names.get(row.status) or tr("Needs {data}").format(data=needed(row))


def needed(row: WatershedRecovery) -> str:
    return row.status.removeprefix(f"{NEEDS_DATA}: ")


def time_span(median: float | None, p95: float | None, reason: str, horizon: int) -> str:
    """The median years, with the 95th percentile in brackets."""
    over = tr("over {n:,}").format(n=horizon)
    if median is None:
        blanks = {OUT_OF_REACH: tr("out of reach"), EXTIRPATED: tr("no fish")}
        return "" if reason.startswith(NEEDS_DATA) else blanks.get(reason, over)
    if median == 0:
        return tr("there now")
    return f"{median:,.0f} ({over if p95 is None else f'{p95:,.0f}'})"


def headline(row: WatershedRecovery, recovery: Recovery) -> str:
    if row.needs_data:
        return tr("needs {data}.").format(data=needed(row))
    time = row.years_to_objective
    if row.status == EXTIRPATED and not row.stocked_adults:
        return tr("extirpated, and needs reintroduction.")
    if row.objective_reason == OUT_OF_REACH:
        text = tr("out of reach without more capacity")
    elif time == 0:
        text = tr("already at its objective")
    elif time is None:
        text = tr("recovery takes over {time}").format(time=years(recovery.years))
    elif recovery.best_case:
        text = tr("could reach its objective in {time}, at best").format(time=years(time))
    else:
        text = tr("could reach its objective in about {time}").format(time=years(time))
    if row.stocked_adults:
        stocked = tr("extirpated; with {n} adults stocked, {outcome}")
        text = stocked.format(n=adults(row.stocked_adults), outcome=text)
    return f"{text}."


def detail(row: WatershedRecovery, recovery: Recovery) -> str:
    if row.p_extinct is None:
        return ""
    if row.status == EXTIRPATED and not row.stocked_adults:
        return tr("Lowering stressors does not bring fish back. Try a number under Stocking.")
    risk = (
        tr("Chance of dying out in {time} if it does not grow: {risk}.")
        if recovery.best_case
        else tr("Chance of dying out in {time}: {risk}.")
    )
    parts = [risk.format(time=years(recovery.years), risk=format_risk(row.p_extinct))]
    if (row.stocked_adults or row.current_adults or 0) < (recovery.threshold or 0):
        low = tr("Under {n} adults already counts as lost.")
        parts.append(low.format(n=adults(recovery.threshold)))
    elif row.objective_reason == OUT_OF_REACH:
        room = tr("There is room for {k} adults; the objective is {n}.")
        parts.append(room.format(k=adults(row.long_run_adults), n=adults(row.objective_adults)))
    elif row.years_to_objective != 0 and row.p_objective is not None and not recovery.best_case:
        parts.append(tr("Chance of recovering: {p}.").format(p=format_chance(row.p_objective)))
    return " ".join([*parts, *caveats(row)])


def caveats(row: WatershedRecovery) -> list[str]:
    notes = {
        tr("Adults now are assumed."): row.current_assumed,
        tr("A stressor value is missing."): row.incomplete,
    }
    return [note for note, applies in notes.items() if applies]
