"""The colours of a plan's map, and the key that names them, for the window and the brief."""

from collections import Counter
from itertools import compress
from typing import NamedTuple

from joe_desktop.analysis.actions.plan_result import Plan
from joe_desktop.model.colours import FURTHER_COLOURS, SERIES_COLOURS, UNEXPLAINED_COLOUR
from joe_desktop.wording.plan import actions_in
from joe_desktop.wording.translation import tr

MOST_NAMED = 7
"""Sets of actions in the key. The rarer ones share one colour."""
PALETTE = (*SERIES_COLOURS, *FURTHER_COLOURS)


class KeyEntry(NamedTuple):
    colour: str
    name: str
    watersheds: int


def plan_key(plan: Plan, no_action: str) -> tuple[list[str], list[KeyEntry]]:
    """Each watershed's colour, and the key. `no_action` is the colour where nothing is done."""
    sets = [tuple(compress(plan.action_numbers, taken)) for taken in plan.taken.T]
    counts = Counter(sets)
    named = [each for each, _ in counts.most_common() if each][:MOST_NAMED]
    colours = _colours(sorted(named, key=lambda each: (len(each), each)))

    def name(each: tuple[int, ...]) -> str:
        actions = actions_in(plan, sets.index(each))
        # Otherwise its count would seem to disagree with the count of all that take these actions.
        within_another = any(set(each) < set(other) for other in counts)
        return tr("{actions} only").format(actions=actions) if within_another else actions

    key = [KeyEntry(colour, name(each), counts[each]) for each, colour in colours.items()]
    others = len(sets) - counts[()] - sum(counts[each] for each in named)
    key += [KeyEntry(UNEXPLAINED_COLOUR, tr("Other sets of actions"), others)] * bool(others)
    key += [KeyEntry(no_action, tr("No action"), counts[()])] * bool(counts[()])
    colours[()] = no_action
    return [colours.get(each, UNEXPLAINED_COLOUR) for each in sets], key


def _colours(sets: list[tuple[int, ...]]) -> dict[tuple[int, ...], str]:
    """A set asks for the same colour at any budget, and takes the next if that one is in use."""
    colours: dict[tuple[int, ...], str] = {}
    for each in sets:
        combined = len(SERIES_COLOURS) + sum(1 << action for action in each) - len(each) - max(each)
        place = (each[0] if len(each) == 1 else combined) % len(PALETTE)
        free = (c for c in PALETTE[place:] + PALETTE[:place] if c not in colours.values())
        colours[each] = next(free)
    return colours
