"""The columns of the Recovery table: what a room asks first comes first."""

import math
from collections.abc import Callable
from typing import Any

from joe_desktop.analysis.recovery.change import format_risk
from joe_desktop.model import Project, replace
from joe_desktop.model.edits import put_watersheds
from joe_desktop.ui import theme
from joe_desktop.ui.recovery import words
from joe_desktop.ui.recovery.abundance import read_adults
from joe_desktop.ui.recovery.outlook import Outlook
from joe_desktop.ui.text import number
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.capacity import INCOMPLETE_MARK, format_capacity
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.names import distinct_labels
from joe_desktop.wording.translation import tr


def page_titles() -> dict[str, str]:
    """Each page has few enough columns to fit beside the plot on a small projector."""
    return {
        "outlook": tr("Outlook"),
        "chances": tr("Years and chances"),
        "shortfall": tr("Shortfall"),
        "abundances": tr("Abundances"),
    }


def recovery_columns(outlook: Outlook, page: str) -> list[Column]:
    rows, labels = outlook.active.rows, distinct_labels(outlook.project)
    name = Column(
        tr("Watershed"),
        lambda r: labels[rows[r].location_id],
        text=lambda r: labels[rows[r].location_id] + f" {INCOMPLETE_MARK}" * rows[r].incomplete,
        note=lambda r: " ".join([f"{rows[r].location_id} {rows[r].name}", *words.caveats(rows[r])]),
    )
    status = Column(
        tr("Status"),
        lambda r: words.short_status(rows[r]),
        tooltip=tr("Against the management objective"),
        note=lambda r: rows[r].status,
    )
    reference, current, stocking = _abundances(outlook)
    capacity, room = _capacities(outlook)
    objective = _time(outlook, "objective", tr("Years to objective"))
    if page == "abundances":
        return [name, reference, current, stocking, capacity, room]
    if page == "shortfall":
        return [name, room, *_viability(outlook)]
    if page == "chances":
        tooltip = _arrival_tip(outlook)
        return [
            name,
            objective,
            _figure(outlook, "p_objective", tr("Chance of objective"), format_chance, tooltip),
            _time(outlook, "mvp", tr("Years to MVP")),
            _figure(outlook, "p_mvp", tr("Chance of MVP"), format_chance, tooltip),
        ]
    if all(row.needs_data for row in rows):
        return [name, status, reference, current, capacity, room]
    if outlook.changes:
        return [name, _change(outlook), _risk(outlook), objective, room, status]
    return [name, status, current, room, _risk(outlook), objective]


def _figure(
    outlook: Outlook,
    field: str,
    title: str,
    show: Callable[[float], str],
    tooltip: str,
    **more: Any,
) -> Column:
    rows = outlook.active.rows

    def text(r: int) -> str:
        value = getattr(rows[r], field)
        return "" if value is None else show(value)

    options: dict[str, Any] = {"text": text, "tooltip": tooltip} | more
    return Column(title, lambda r: getattr(rows[r], field), **options)


def _abundances(outlook: Outlook) -> list[Column]:
    rows = outlook.active.rows

    def typed(field: str, title: str, tooltip: str, **more: Any) -> Column:
        def write(project: Project, texts: dict[int, str]) -> Project:
            # The table may be a step behind the project, so rows are found by id.
            wanted = {rows[r].location_id: read_adults(text) for r, text in texts.items()}
            changed = (w for w in project.watersheds if w.id in wanted)
            return put_watersheds(project, [replace(w, **{field: wanted[w.id]}) for w in changed])

        return _figure(outlook, field, title, words.adults, tooltip, write=write, **more)

    def current(r: int) -> str:
        count = words.adults(rows[r].current_adults)
        return tr("{n} assumed").format(n=count) if rows[r].current_assumed else count

    return [
        typed(
            "reference_adults",
            tr("Reference adults"),
            tr("Adults that the undisturbed watershed would hold. Type to change."),
        ),
        typed(
            "current_adults",
            tr("Adults now"),
            tr("Type to change. If unknown, they are assumed to fill the baseline's capacity."),
            text=current,
        ),
        typed(
            "stocked_adults",
            tr("Stocking"),
            tr("Adults released at the start. It counts only where there are no fish."),
            text=lambda r: words.adults(outlook.project.watersheds[r].stocked_adults),
        ),
    ]


def _capacities(outlook: Outlook) -> list[Column]:
    rows, settings = outlook.active.rows, outlook.project.settings

    def room(r: int) -> str:
        full, held = words.adults(rows[r].carrying_capacity), words.adults(rows[r].long_run_adults)
        return full if held == full else tr("{k} (holds {n})").format(k=full, n=held)

    return [
        _figure(
            outlook,
            "capacity",
            tr("Capacity"),
            lambda share: format_capacity(share, settings),
            tr("System capacity, without the stressors that act on a life stage"),
        ),
        _figure(
            outlook,
            "carrying_capacity",
            tr("Room for"),
            words.adults,
            tr(
                "Carrying capacity (K) in adults: capacity × reference adults. "
                "It holds fewer where stressors act on a life stage."
            ),
            text=room,
        ),
    ]


def _viability(outlook: Outlook) -> list[Column]:
    mvp = outlook.active.mvp
    return [
        _figure(
            outlook,
            "mvp",
            tr("Published MVP") if mvp and mvp.published else tr("MVP"),
            words.adults,
            tr("Minimum viable population: enough adults to keep the risk acceptable"),
        ),
        _figure(
            outlook,
            "capacity_needed",
            tr("Capacity for MVP"),
            lambda share: f"{share * 100:,.0f} %",
            tr("MVP ÷ reference adults. Above 100 %, even the undisturbed watershed is too small."),
        ),
        _figure(
            outlook,
            "adults_shortfall",
            tr("Adults short"),
            words.adults,
            tr("How far the room for adults falls short of an MVP"),
        ),
        _figure(
            outlook,
            "habitat_shortfall_ha",
            tr("Habitat short (ha)"),
            lambda area: number(area, 3),
            tr("More habitat of today's quality that it would take to hold an MVP"),
        ),
    ]


def _risk(outlook: Outlook) -> Column:
    rows, horizon = outlook.active.rows, outlook.active.years

    def text(r: int) -> str:
        risk = rows[r].p_extinct
        before = outlook.baseline.rows[r].p_extinct if outlook.baseline else None
        if risk is None:
            return ""
        if before is None or format_risk(before) == format_risk(risk):
            return format_risk(risk)
        return f"{format_risk(before)} → {format_risk(risk)}"

    meaning = tr("Extinction risk: the chance of falling below {n} adults within {time}")
    tooltip = meaning.format(n=words.adults(outlook.active.threshold), time=words.years(horizon))
    return Column(tr("Chance of dying out"), lambda r: rows[r].p_extinct, text, tooltip=tooltip)


def _time(outlook: Outlook, target: str, title: str) -> Column:
    rows = outlook.active.rows

    def median(r: int) -> float | None:
        return getattr(rows[r], f"years_to_{target}")

    def reason(r: int) -> str:
        return getattr(rows[r], f"{target}_reason")

    def text(r: int) -> str:
        p95 = getattr(rows[r], f"years_to_{target}_p95")
        return words.time_span(median(r), p95, reason(r), outlook.active.years)

    def note(r: int) -> str:
        arriving = getattr(rows[r], f"p_{target}")
        odds = (
            ""
            if arriving is None
            else tr("Chance of arriving: {p}").format(p=format_chance(arriving))
        )
        return "\n".join(filter(None, [reason(r) if median(r) is None else "", odds]))

    tooltip = tr("Half of the projections arrive by the first number, and 95 % by the second.")
    if outlook.active.best_case:
        tooltip += " " + tr("This is a best case, at the species' maximum growth rate.")
    return Column(
        title,
        lambda r: math.inf if median(r) is None else median(r),
        text,
        tooltip=tooltip,
        note=note,
    )


def _arrival_tip(outlook: Outlook) -> str:
    text = tr("The share of projections that reach this target within {time}")
    return text.format(time=words.years(outlook.active.years))


def _change(outlook: Outlook) -> Column:
    changes = outlook.changes
    better = theme.faded(theme.colours.good, 0.2)
    fills = {1: better.name(better.NameFormat.HexArgb), -1: theme.colours.danger_fill, 0: ""}
    return Column(
        tr("With this scenario"),
        lambda r: changes[r].headline,
        tooltip=tr("Against the baseline, with the same weather and the same draws"),
        note=lambda r: changes[r].sentence,
        fill=lambda r: fills[changes[r].direction],
    )
