"""The whole workshop as one immutable value."""

from collections import Counter
from collections.abc import Iterable
from typing import Protocol, TypeVar

from joe_desktop.model.base import (
    MAX_STRESSORS,
    MAX_WATERSHEDS,
    Frozen,
    InputError,
    require,
    require_within_limit,
)
from joe_desktop.model.curve import Surface
from joe_desktop.model.links import check_links
from joe_desktop.model.scenario import BASELINE_NAME, Action, Scenario
from joe_desktop.model.settings import Settings
from joe_desktop.model.stressor import Group, Part, Stressor
from joe_desktop.model.trial import Trial
from joe_desktop.model.watershed import Boundaries, Landmark, Watershed
from joe_desktop.model.workshop import Workshop
from rpa_engine import Profile


class Identified(Protocol):
    @property
    def id(self) -> str: ...


Item = TypeVar("Item", bound=Identified)


def find(items: Iterable[Item], item_id: str) -> Item | None:
    return next((item for item in items if item.id == item_id), None)


def _require_unique(keys: list[str], message: str) -> None:
    if len(set(keys)) != len(keys):
        raise InputError(message.format(Counter(keys).most_common(1)[0][0]))


class Project(Frozen, frozen=True):
    workshop: Workshop = Workshop()
    watersheds: tuple[Watershed, ...] = ()
    stressors: tuple[Stressor, ...] = ()
    groups: tuple[Group, ...] = ()
    surfaces: tuple[Surface, ...] = ()
    actions: tuple[Action, ...] = ()
    scenarios: tuple[Scenario, ...] = ()
    profiles: tuple[Profile, ...] = ()
    species: str = ""
    """The name of the profile in use."""
    boundaries: Boundaries | None = None
    landmarks: tuple[Landmark, ...] = ()
    settings: Settings = Settings()
    withheld: int = 0
    """How many items were dropped when this copy was saved for a wider audience."""
    retired_ids: tuple[str, ...] = ()
    """The ids of deleted items. No new item gets one, so none inherits another's actions."""
    retired_watersheds: tuple[str, ...] = ()
    """The ids of deleted watersheds."""
    trials: tuple[Trial, ...] = ()

    def __post_init__(self) -> None:
        require_within_limit(len(self.watersheds), MAX_WATERSHEDS, "watersheds")
        require_within_limit(len(self.stressors), MAX_STRESSORS, "stressors")
        _require_unique([w.id for w in self.watersheds], "Two watersheds have the id {}.")
        _require_unique([s.name for s in self.stressors], "Two stressors are named {}.")
        _require_unique([a.name for a in self.actions], "Two actions are named {}.")
        _require_unique([s.name for s in self.scenarios], "Two scenarios are named {}.")
        _require_unique([p.name for p in self.profiles], "Two species are named {}.")
        _require_unique(self.item_ids, "Two items have the id {}.")
        self._check_references()
        check_links(self.watersheds)

    def _check_references(self) -> None:
        # Actions are not checked here: one that names something deleted is kept and reported.
        stressors = {stressor.id for stressor in self.stressors}
        members = [member for group in self.groups for member in group.members]
        require(len(set(members)) == len(members), "A stressor can be in one group only.")
        require(stressors.issuperset(members), "A group names a stressor that does not exist.")
        for surface in self.surfaces:
            pair = {surface.row_stressor, surface.column_stressor}
            require(
                len(pair) == 2 and pair <= stressors,
                f"The surface {surface.name} needs two different stressors.",
            )
        require(
            not self.species or self.profile,
            f"The project has no profile for the species {self.species}.",
        )

    @property
    def ids(self) -> list[str]:
        """Every identity that is or has been in use, for `new_id`."""
        # Older formats and shared copies list no retired ids, but may still name deleted items.
        named = [threat.stressor for threat in self.workshop.threats]
        named += [trial.scenario for trial in self.trials]
        named += [key for scenario in self.scenarios for key in scenario.actions]
        named += [key for s in self.scenarios for table in s.replacements for key in table.doses]
        named += [c.target for a in self.actions for c in a.changes if not c.awaits_target]
        return [*self.item_ids, *self.retired_ids, *named]

    @property
    def item_ids(self) -> list[str]:
        """The identities of the items that it holds now."""
        parts = [part for stressor in self.stressors for part in stressor.parts]
        kinds = (self.stressors, parts, self.groups, self.surfaces, self.actions, self.scenarios)
        return [item.id for items in (*kinds, self.trials) for item in items]

    @property
    def profile(self) -> Profile | None:
        return next((profile for profile in self.profiles if profile.name == self.species), None)

    def stressor(self, stressor_id: str) -> Stressor | None:
        return find(self.stressors, stressor_id)

    def target(self, target_id: str) -> tuple[Stressor, Part | None] | None:
        """The stressor, and the part if it is one, that an id names."""
        for stressor in self.stressors:
            part = find(stressor.parts, target_id)
            if part or stressor.id == target_id:
                return stressor, part
        return None

    def scenario_name(self, scenario_id: str) -> str:
        scenario = find(self.scenarios, scenario_id)
        return scenario.name if scenario else BASELINE_NAME
