"""Colours that carry meaning, and so must match in the window and in every export."""

import colorsys
import math
from collections.abc import Iterable
from zlib import crc32

from joe_desktop.model.project import Project
from joe_desktop.model.scenario import BASELINE

FSA_COLOURS = ("#4a4452", "#c9302c", "#f59053", "#fbdf8c", "#9ccae1", "#3567a8")
"""By score. A red-yellow-blue run, which colour-blind viewers can tell apart."""

FSA_INKS = ("#ffffff", "#ffffff", "#1c2430", "#1c2430", "#1c2430", "#ffffff")
"""Text that reads on each of those."""

NO_SCORE_COLOUR = "#d5d9de"

# Okabe and Ito's colour-blind-safe set.
SERIES_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31")

FURTHER_COLOURS = (
    "#332288", "#999933", "#882255", "#8e7cf0", "#e7298a", "#117733", "#ee8866", "#aa4499",
    "#1fa8b8", "#5d3a1a", "#66a61e", "#b2182b", "#225555",
)  # fmt: skip
"""For when those run out. Each is dark enough to draw a line with."""

GROUP_COLOURS = (
    "#1f4fff", "#f07800", "#d100b5", "#00939c", "#7b2ff7", "#e4002b", "#4f8f00", "#6b4a00",
)  # fmt: skip
"""Apart from the stressors', since a group's curve is drawn beside a stressor's."""
ALIKE = 110
"""Two colours that are nearer than this, in red, green and blue, could be taken for one."""
SAME_HUE = 30
"""So could two whose hues are within this many degrees: a room calls them both blue."""

BASELINE_COLOUR = "#4a5563"
UNEXPLAINED_COLOUR = "#74818f"
"""No stressor has a grey."""
CHANGE_COLOURS = ("#a6500a", "#e8b873", "#f2f2ee", "#74c3b6", "#0a6b61")
"""From a large loss to a large gain."""

VERDICT_COLOURS = {
    "needs_data": NO_SCORE_COLOUR,
    "no_fish": "#4a4452",
    "no_room": "#7d1d3f",
    "at_risk": "#c9302c",
    "out_of_reach": "#f59053",
    "uncertain": "#fbdf8c",
    "recovering": "#9ccae1",
    "at_objective": "#3567a8",
}
"""From worst to best. As with the scores, only blue reassures."""


def alike(first: str, second: str) -> bool:
    one, other = (bytes.fromhex(colour[1:]) for colour in (first, second))
    turn = abs(colorsys.rgb_to_hsv(*one)[0] - colorsys.rgb_to_hsv(*other)[0]) * 360
    return math.dist(one, other) < ALIKE or min(turn, 360 - turn) < SAME_HUE


def stressor_colours(project: Project) -> dict[str, str]:
    """By the id of each stressor and surface."""
    return _assigned([*(s.id for s in project.stressors), *(s.id for s in project.surfaces)])


def view_colours(project: Project) -> dict[str, str]:
    """By the name of each group that gave a view. A group has one colour on every curve."""
    return {name: GROUP_COLOURS[place] for name, place in _group_places(project).items()}


def group_colour(project: Project, stressor_id: str, name: str, was: str = "") -> int:
    """The `View.colour` of a view that is being given this name, in place of the name it `was`."""
    places = _group_places(project)
    if name in places:
        return places[name]
    others = (view for s in project.stressors if s.id != stressor_id for view in s.views)
    if was in places and all(view.name != was for view in others):
        return places[was]
    beside = stressor_colours(project)[stressor_id]
    taken = list(places.values())

    def crowding(place: int) -> tuple[int, bool]:
        return taken.count(place), alike(GROUP_COLOURS[place], beside)

    return min(range(len(GROUP_COLOURS)), key=crowding)


def _group_places(project: Project) -> dict[str, int]:
    """Two groups may ask for one colour, as after a merge. The later takes the next free one."""
    views = [view for stressor in project.stressors for view in stressor.views]
    places, count = dict[str, int](), len(GROUP_COLOURS)
    for view in sorted(views, key=lambda view: view.colour is None):
        if view.name not in places:
            start = _start(view.name) if view.colour is None else view.colour
            order = ((start + step) % count for step in range(count))
            places[view.name] = min(order, key=list(places.values()).count)
    return places


def _start(key: str) -> int:
    return crc32(key.encode(errors="replace"))


def scenario_colours(project: Project) -> dict[str, str]:
    """By the id of each scenario, and of the baseline."""
    return {BASELINE: BASELINE_COLOUR} | _assigned(scenario.id for scenario in project.scenarios)


def _assigned(keys: Iterable[str]) -> dict[str, str]:
    """A key takes the first free colour, counting from a place that depends on the key alone.

    So adding an item changes no other's colour, and moving or deleting one changes few.
    """
    colours: dict[str, str] = {}
    free: list[str] = []
    palette: tuple[str, ...] = FURTHER_COLOURS
    for key in dict.fromkeys(keys):
        if not free:
            palette = FURTHER_COLOURS if palette is SERIES_COLOURS else SERIES_COLOURS
            free = list(palette)
        start = _start(key) % len(palette)
        colours[key] = next(each for each in palette[start:] + palette[:start] if each in free)
        free.remove(colours[key])
    return colours
