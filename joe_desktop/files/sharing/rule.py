"""`share`: a project as one audience may have it, and all that follows from what it may not."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from joe_desktop.analysis.actions.sureness import Sureness
from joe_desktop.analysis.capacity.estimate import Estimate, best_estimate
from joe_desktop.analysis.notices import Notice, Notices
from joe_desktop.files.sharing import parts
from joe_desktop.files.sharing.estimate import without_responses
from joe_desktop.model import (
    BASELINE,
    Audience,
    InputError,
    Project,
    Scenario,
    Sharing,
    Stressor,
    Surface,
    replace,
)
from joe_desktop.model.evidence import AUDIENCES, ROOM_WORDS, may_see, most_restricted
from joe_desktop.model.levels import effect_levels, gain_levels, response_levels, trial_levels
from joe_desktop.model.project import Item

Kind = Literal[
    "answer", "threat", "decision", "curve", "view", "evidence", "comment", "surface", "counts",
    "action", "scenario", "assessment", "trial", "reason",
]  # fmt: skip


class Withheld(NamedTuple):
    """Things of one kind that an audience does not get. It quotes none of them."""

    kind: Kind
    sharing: Sharing
    stressor: str = ""
    """The name of the stressor that they belong to."""
    number: int = 1


@dataclass(frozen=True)
class Shared:
    audience: Audience
    project: Project
    """With nothing in it that the audience may not see. `withheld` counts what was taken out."""
    counted: Project
    """What results are computed from: `project`, with withheld curves and surfaces as bare numbers.

    Its totals are the workshop's. Withheld counts of fish, and the actions and scenarios that
    would give a withheld curve away, are not in it, so nothing can be computed from them.
    """
    items: tuple[Withheld, ...]
    hidden: frozenset[str]
    """Ids of the stressors, surfaces and groups whose responses may not be shown."""
    entangled: frozenset[str]
    """`hidden`, and the stressors and parts whose effect passes through any of those."""
    closed: frozenset[str]
    """Ids of the actions and scenarios that change something entangled."""
    hidden_names: tuple[str, ...]
    """Of the withheld curves' stressors and parts, and of the closed actions and scenarios."""

    @property
    def plans_afresh(self) -> bool:
        """Some actions, scenarios or counts are withheld, so a plan is chosen without them."""
        return bool(self.closed or self.uncounted)

    @property
    def count(self) -> int:
        return sum(item.number for item in self.items)

    @property
    def levels(self) -> Counter[Sharing]:
        """How many items of each level are withheld."""
        return sum((Counter({item.sharing: item.number}) for item in self.items), Counter())

    def sureness(self, sure: Sureness) -> Sureness:
        """A copy that was saved for a narrower audience may lack a view without knowing it."""
        lacking = self.counted.withheld > 0 or any(item.kind == "view" for item in self.items)
        return sure.with_a_view_withheld() if lacking else sure

    @cached_property
    def uncounted(self) -> frozenset[str]:
        """Ids of the watersheds whose counts of fish are withheld."""
        return frozenset(w.id for w in self.project.watersheds if w.counts_withheld)

    def estimate(self, scenario: str = BASELINE) -> Estimate:
        """The best estimate, with true totals and no withheld response."""
        return without_responses(best_estimate(self.counted, scenario), self.hidden)

    def ranked(self, effects: Iterable[Item]) -> list[Item]:
        """Those results of a sensitivity analysis that may be shown."""
        return [effect for effect in effects if effect.id not in self.entangled]

    def notices(self, notices: Iterable[Notice]) -> Notices:
        """Without those about a withheld curve, which may tell of its shape or its ends."""
        return tuple(
            notice
            for notice in notices
            if self.hidden.isdisjoint((notice.stressor, notice.surface))
            if self.closed.isdisjoint((notice.action, notice.scenario))
        )

    def require_scenario(self, scenario: str) -> None:
        if scenario in self.closed:
            raise InputError(
                f"This scenario is withheld from the {self.audience}: it is marked so, or it "
                "stocks a watershed whose counts are withheld, or it works through a withheld "
                "curve, and its results would give that curve away. Choose another scenario, or "
                "an audience that may see it."
            )


def share(project: Project, audience: Audience) -> Shared:
    """Take out what `audience` may not see, and whatever is derived from it.

    A stressor whose curve is withheld keeps its name and its values, as one with no curve does.
    """
    if audience not in AUDIENCES:
        raise InputError(f"The audience must be public, team or community, not {audience!r}.")
    levels = response_levels(project)
    hidden = frozenset(key for key, level in levels.items() if not may_see(audience, level))
    effects = effect_levels(project, levels)
    gains = gain_levels(project, effects)
    closed = frozenset(key for key, level in gains.items() if not may_see(audience, level))

    open_scenarios = [scenario for scenario in project.scenarios if scenario.id not in closed]
    tables = [source.doses for stressor in project.stressors for source in stressor.sources]
    tables += [t for s in open_scenarios for each in s.replacements for t in each.doses.values()]
    found = parts.shared_doses.each((table, audience) for table in tables)
    doses = dict(zip(map(id, tables), found, strict=True))
    stressors = parts.shared_stressors.each(
        (s, audience, *(doses[id(source.doses)].doses for source in s.sources))
        for s in project.stressors
    )

    trials = trial_levels(project, gains)
    tally = Counter(Withheld("trial", x) for x in trials.values() if not may_see(audience, x))
    for item in _withheld(project, audience, levels, gains, doses):
        tally[item._replace(number=1)] += item.number
    items = tuple(item._replace(number=number) for item, number in tally.items())
    counted = shown = project
    # The level of an answer that a script took out is still kept under the answer's words.
    stale = project.workshop.value_sharing.keys() - set(project.workshop.values)
    if items or (stale and audience != "community"):
        counted = replace(
            project,
            workshop=parts.shared_workshop(project.workshop, audience),
            watersheds=parts.shared_watersheds(project.watersheds, audience),
            stressors=tuple(each.counted for each in stressors),
            surfaces=tuple(_nameless(s) if s.id in hidden else s for s in project.surfaces),
            actions=tuple(action for action in project.actions if action.id not in closed),
            scenarios=tuple(_with_doses(scenario, doses) for scenario in open_scenarios),
            trials=tuple(t for t in project.trials if may_see(audience, trials[t.id])),
        )
        if any(item.kind in ("counts", "assessment") for item in items):
            counted = replace(counted, settings=parts.without_counts(project.settings))
        shown = replace(
            counted,
            stressors=tuple(each.shown for each in stressors),
            surfaces=tuple(surface for surface in project.surfaces if surface.id not in hidden),
            settings=parts.without_locks(counted.settings, closed),
            withheld=project.withheld + tally.total(),
        )
    if project.retired_ids and audience != "community":
        # An id comes from the item's first name, so a retired one would confirm a guess at it.
        shown = replace(shown, retired_ids=())
    curves = [stressor for stressor in project.stressors if stressor.id in hidden]
    names = [s.name for s in curves] + [part.name for s in curves for part in s.parts]
    names += [action.name for action in project.actions if action.id in closed]
    names += [scenario.name for scenario in project.scenarios if scenario.id in closed]
    entangled = frozenset(key for key, level in effects.items() if not may_see(audience, level))
    return Shared(audience, shown, counted, items, hidden, entangled, closed, tuple(names))


def _nameless(surface: Surface) -> Surface:
    return replace(surface, name=parts.WITHHELD, life_stage="", parameter="")


def _with_doses(scenario: Scenario, doses: dict[int, parts.SharedDoses]) -> Scenario:
    if not _comments(scenario, doses):
        return scenario
    tables = tuple(
        replace(table, doses={key: doses[id(old)].doses for key, old in table.doses.items()})
        for table in scenario.replacements
    )
    return replace(scenario, replacements=tables)


def _comments(scenario: Scenario, doses: dict[int, parts.SharedDoses]) -> Counter[Sharing]:
    tables = (table for each in scenario.replacements for table in each.doses.values())
    return sum((doses[id(table)].comments for table in tables), Counter())


def _withheld(
    project: Project,
    audience: Audience,
    levels: dict[str, Sharing],
    gains: dict[str, Sharing],
    doses: dict[int, parts.SharedDoses],
) -> Iterator[Withheld]:
    workshop = project.workshop
    items = [Withheld("answer", workshop.local_name_sharing)] if workshop.local_name else []
    items += [Withheld("answer", answer.sharing) for answer in workshop.answers]
    items += [Withheld("threat", threat.sharing) for threat in workshop.threats]
    items += [Withheld("decision", decision.sharing) for decision in workshop.decisions]
    for stressor in project.stressors:
        items += _knowledge(stressor)
        for source in stressor.sources:
            comments = doses[id(source.doses)].comments
            items += [Withheld("comment", level, stressor.name, n) for level, n in comments.items()]
    items += [Withheld("surface", levels[surface.id]) for surface in project.surfaces]
    items += [
        Withheld("counts", w.count_sharing)
        for w in project.watersheds
        if w.count_sharing != "open" and not w.counts_withheld
    ]
    items += [
        Withheld("reason", ROOM_WORDS)
        for w in project.watersheds
        if w.rebounding_reason and may_see(audience, w.count_sharing)
    ]
    if project.settings.assessment.holds_counts:
        items.append(Withheld("assessment", project.settings.assessment.count_sharing))
    items += [Withheld("action", gains[action.id]) for action in project.actions]
    for scenario in project.scenarios:
        items.append(Withheld("scenario", gains[scenario.id]))
        if may_see(audience, gains[scenario.id]):
            items += [
                Withheld("comment", level, number=n)
                for level, n in _comments(scenario, doses).items()
            ]
    return (item for item in items if not may_see(audience, item.sharing))


def _knowledge(stressor: Stressor) -> Iterator[Withheld]:
    """A curve takes its views and evidence along, and they count one each."""
    own = stressor.curve_sharing
    yield Withheld("curve", own, stressor.name)
    for view in stressor.views:
        yield Withheld("view", most_restricted([own, stressor.view_sharing(view)]), stressor.name)
    for evidence in stressor.evidence:
        yield Withheld("evidence", most_restricted([own, evidence.sharing]), stressor.name)
