"""Columns shared by the tables that weigh up actions."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from string import ascii_uppercase

import numpy as np

from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import best_estimate
from joe_desktop.analysis.capacity.fsa import SLACK
from joe_desktop.model import Action, Project, Settings
from joe_desktop.ui import theme
from joe_desktop.ui.widgets.columns import capacity_columns
from joe_desktop.ui.widgets.sheet_model import Column
from joe_desktop.wording.actions import money
from joe_desktop.wording.capacity import format_change, short_change
from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.translation import tr


def letter(place: int) -> str:
    """What stands for an action where its name is too long: A to Z, then AA."""
    more, last = divmod(place, 26)
    return (letter(more - 1) if more else "") + ascii_uppercase[last]


def lettered(project: Project, actions: Sequence[Action]) -> str:
    ids = {action.id for action in actions}
    return " + ".join(letter(place) for place, a in enumerate(project.actions) if a.id in ids)


def tint(strength: float) -> str:
    """Green for a gain and red for a loss (-1 to 1), pale enough to read text on."""
    if not abs(strength) > SLACK:
        return ""
    ink = theme.colours.good if strength > 0 else theme.colours.danger
    return theme.blend(ink, 0.04 + 0.3 * min(abs(strength), 1))


def largest(values: Floats) -> float:
    """The size of the largest, to scale by; 1 if there is none."""
    return float(np.nanmax(np.abs(values), initial=0)) or 1.0


def change_column(title: str, changes: Floats, settings: Settings, reach: float = 0) -> Column:
    """Changes in capacity. `reach` is the change that gets the strongest colour."""
    reach = reach or largest(changes)

    return Column(
        title,
        lambda row: float(changes[row]),
        lambda row: short_change(changes[row], settings),
        tooltip=title.replace("\n", " "),
        note=lambda row: format_change(changes[row], settings),
        fill=lambda row: tint(changes[row] / reach),
    )


def change_units(settings: Settings) -> str:
    return tr("(0–5 scale)") if settings.five_point_scale else tr("(points)")


def chance_column(title: str, chances: Floats, tooltip: str = "") -> Column:
    return Column(
        title,
        lambda row: float(chances[row]),
        lambda row: format_chance(chances[row]),
        tooltip=tooltip,
        fill=lambda row: tint(chances[row]),
    )


def cost_column(project: Project, cost: Callable[[int], float | None]) -> Column:
    return Column(tr("Cost"), cost, lambda row: money(project, cost(row)))


def through(column: Column, rows: Sequence[int]) -> Column:
    """A plain column of watersheds, for a table whose row `n` is about the watershed `rows[n]`."""
    note = column.note or column.shown
    return Column(column.title, lambda n: column.value(rows[n]), note=lambda n: note(rows[n]))


def capacity_column(project: Project, title: str, capacity: Floats) -> Column:
    """Other capacities than a scenario's own, with the same marks."""
    marked = capacity_columns(replace(best_estimate(project), capacity=capacity))[0]
    return replace(marked, title=title)
