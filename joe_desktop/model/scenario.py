"""What could be done, or could happen. A scenario never overwrites the baseline."""

from collections.abc import Collection, Iterable
from typing import Literal

from joe_desktop.model.base import (
    Frozen,
    new_id,
    replace,
    require,
    require_between,
    require_finite,
    require_not_negative,
)
from joe_desktop.model.evidence import Sharing
from joe_desktop.model.stressor import Doses

BASELINE = ""
"""The scenario id of things as they are."""
BASELINE_NAME = "Baseline"

Operation = Literal["set", "add", "multiply", "restore"]


class Change(Frozen, frozen=True):
    target: str
    """The id of a stressor or of a part."""
    operation: Operation
    amount: float = 0.0
    column: Literal["dose", "mean", "sd", "low", "high"] = "dose"
    """`dose` moves the value and its spread together; the others change that one number."""
    target_name: str = ""
    """Set when the target is deleted, so that the warning can name it."""

    def __post_init__(self) -> None:
        require_finite(self.amount, "The amount of a change")

    @property
    def awaits_target(self) -> bool:
        """A change imported before its stressor has the id that the stressor's name will give."""
        return bool(self.target_name) and self.target == new_id(self.target_name)


class Passage(Frozen, frozen=True):
    """A barrier opened or built: the passability that a watershed's outlet is given."""

    watershed: str
    passability: float = 1.0

    def __post_init__(self) -> None:
        require_between(self.passability, 0, 1, "The passability")


class Action(Frozen, frozen=True):
    id: str
    name: str
    changes: tuple[Change, ...] = ()
    watersheds: tuple[str, ...] | None = None
    """None means all of them."""
    cost: float | None = None
    """A fixed sum, for each watershed in which the action is taken."""
    start_year: int = 0
    """Years from now. It counts in every projection, and not in capacity."""
    passages: tuple[Passage, ...] = ()
    halts_decline: bool = False
    """The room expects it to end a decline where it is taken, from its start year."""
    cost_per_ha: float | None = None
    """Added to the fixed sum, for each hectare of a watershed's habitat."""
    own_costs: dict[str, float] = {}
    """By watershed id: the whole cost there, in place of the other two."""
    sharing: Sharing = "open"
    """Its own mark. It is also as restricted as the curves that it works through."""

    def __post_init__(self) -> None:
        require(self.name.strip(), "An action needs a name.")
        for cost in (self.cost, self.cost_per_ha, *self.own_costs.values()):
            require_not_negative(cost, "The cost")
        require_between(self.start_year, 0, 1_000, "The start year")

    @property
    def costed(self) -> bool:
        """Whether it has a cost anywhere. A cost of 0 is a cost."""
        return self.cost is not None or self.cost_per_ha is not None or bool(self.own_costs)

    @property
    def places(self) -> tuple[str, ...] | None:
        """Where it is taken and paid for; None for everywhere. Barrier work is at its barriers."""
        if self.passages and not self.changes:
            return tuple(dict.fromkeys(passage.watershed for passage in self.passages))
        return self.watersheds

    def within(self, watersheds: Collection[str]) -> "Action":
        """Taken in only these of its places, and at no barrier in the others."""
        given, own = set(watersheds), self.places
        kept = tuple(watersheds) if own is None else tuple(key for key in own if key in given)
        passages = tuple(
            passage
            for passage in self.passages
            if passage.watershed in given or (own is not None and passage.watershed not in own)
        )
        return replace(self, watersheds=kept, passages=passages if kept else ())


class Replacement(Frozen, frozen=True):
    """Values that stand in for the baseline's, such as one climate model's for one period."""

    name: str
    doses: dict[str, Doses]
    """By stressor or part id. What is not given keeps its baseline value."""


class Stocking(Frozen, frozen=True):
    """Adults released in one watershed each year, for some years running from now."""

    adults: float | None
    """None for as many as the watershed is given in every scenario."""
    years: int = 1

    def __post_init__(self) -> None:
        require_not_negative(self.adults, "Stocked adults")
        require_between(self.years, 1, 100, "The number of years of stocking")


class Scenario(Frozen, frozen=True):
    """Replacement values first (several tables give a mean and an SD), then actions."""

    id: str
    name: str
    actions: tuple[str, ...] = ()
    replacements: tuple[Replacement, ...] = ()
    notes: str = ""
    only_in: dict[str, tuple[str, ...]] = {}
    """By action id, the watersheds to which this scenario keeps it, as a plan does."""
    sharing: Sharing = "open"
    """Its own mark. It is also as restricted as its actions, the curves of its values, and the
    counts of the watersheds that it stocks."""
    stocking: dict[str, Stocking] = {}
    """By watershed id: what it releases there, in place of the watershed's own stocking."""
    from_plan: bool = False

    def __post_init__(self) -> None:
        require(self.id, "A scenario needs an id.")
        require(self.name.strip(), "A scenario needs a name.")
        require(
            self.name.strip().casefold() != BASELINE_NAME.casefold(),
            f"The name {BASELINE_NAME} is kept for things as they are. Choose another.",
        )

    @property
    def is_plan(self) -> bool:
        """Made from a plan, or like one in keeping its actions to some watersheds."""
        return self.from_plan or bool(self.only_in)

    def takes(self, actions: Iterable[Action]) -> list[Action]:
        """Those of the project's actions that it takes, each kept to where it takes them."""
        return [
            action.within(self.only_in[action.id]) if action.id in self.only_in else action
            for action in actions
            if action.id in self.actions
        ]
