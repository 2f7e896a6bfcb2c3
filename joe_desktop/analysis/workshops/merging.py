"""Bringing another laptop's work into ours, without moving a score unasked."""

from collections.abc import Collection, Hashable
from typing import Any, NamedTuple, TypeVar

from msgspec import Struct, structs

from joe_desktop.analysis.workshops.differences import Difference, Kind, Ledger
from joe_desktop.analysis.workshops.matching import alike, paired, plain, same
from joe_desktop.analysis.workshops.merging_stressors import with_knowledge, with_values, within
from joe_desktop.analysis.workshops.merging_watersheds import with_watersheds
from joe_desktop.analysis.workshops.narrowing import counts_level
from joe_desktop.model import (
    Action,
    Group,
    Project,
    Scenario,
    Stressor,
    Workshop,
    edits,
    find,
    replace,
)
from joe_desktop.model.edits.knowledge import with_replacement_tables
from joe_desktop.model.edits.safeguards import MARKED
from joe_desktop.model.evidence import most_restricted
from joe_desktop.model.levels import item_levels

Work = TypeVar("Work", Action, Scenario)

GRID = ("mean", "sd", "low", "high", "row_doses", "column_doses")
TRIAL_DESIGN = (
    "predicted", "predicted_on", "predicted_early", "predicted_spread", "before", "after", "sites",
    "sd_year", "sd_site",
)  # fmt: skip


class Terms(NamedTuple):
    """What a merge must know beyond the two projects, which may be an audience's copies."""

    group: str = ""
    """The name for their curves."""
    own_group: str = ""
    """The name for ours, where one is set beside theirs."""
    deleted: frozenset[str] = frozenset()
    """Ids of their items and watersheds that we once had."""
    counting: frozenset[str] = frozenset()
    """Ids of our stressors that are in capacity."""
    scored: frozenset[str] = frozenset()
    """Ids of our watersheds that have a score."""


class Merged(NamedTuple):
    project: Project
    differences: list[Difference]


def merge(
    ours: Project, theirs: Project, terms: Terms, reversed_choices: Collection[Hashable] = ()
) -> Merged:
    """The two must be aligned and narrowed. `reversed_choices` are keys of differences."""
    ledger = Ledger(reversed_choices)
    project = with_watersheds(ledger, ours, theirs, terms.deleted)
    project = _with_species(ledger, project, theirs)
    project = _with_stressors(ledger, project, theirs, terms)
    project = _with_groups(ledger, project, theirs, {s.id for s in ours.stressors})
    project = _with_surfaces(ledger, project, theirs)
    project = _with_plans(ledger, project, theirs, terms)
    project = replace(project, workshop=_workshop(ledger, project.workshop, theirs.workshop))
    project = _with_settings(ledger, project, theirs)
    retired = {*ours.retired_ids, *theirs.retired_ids}.difference(project.item_ids)
    if retired != set(ours.retired_ids):
        project = replace(project, retired_ids=tuple(sorted(retired)))
    return Merged(_as_closed_as(project, theirs), ledger.differences)


def _with_species(ledger: Ledger, ours: Project, theirs: Project) -> Project:
    profiles = {profile.name: profile for profile in ours.profiles}
    for other in theirs.profiles:
        own, name = profiles.get(other.name), other.name
        field = "profile" if own else ""
        if own != other and ledger.takes(
            "species", name, name, other, own, field=field, adds=not own
        ):
            profiles[name] = other
    species, other_species = ours.species, theirs.species
    if other_species != species and other_species in profiles:
        asked = ledger.takes("setting", "", "", other_species, species, field="species", adds=False)
        species = other_species if asked else species
    return replace(ours, profiles=tuple(profiles.values()), species=species)


def _with_stressors(ledger: Ledger, ours: Project, theirs: Project, terms: Terms) -> Project:
    places = {watershed.id for watershed in ours.watersheds}
    stressors = {stressor.id: stressor for stressor in ours.stressors}
    for other in theirs.stressors:
        if own := stressors.get(other.id):
            moved = terms.scored if own.id in terms.counting else frozenset()
            own = with_knowledge(ledger, own, other, terms.group, terms.own_group)
            stressors[own.id] = with_values(ledger, own, other, places, moved.__contains__)
        elif ledger.takes(
            "stressor", other.id, other.name, other, adds=other.id not in terms.deleted
        ):
            stressors[other.id] = _newcomer(other, places, ours.species in ("", theirs.species))
    # A scenario's values for a stressor that is now split go to its first part, as in `add_part`.
    firsts = {
        old.id: new.parts[0].id
        for old in ours.stressors
        if not old.parts and (new := stressors[old.id]).parts
    }
    return with_replacement_tables(
        replace(ours, stressors=tuple(stressors.values())),
        lambda table: {firsts.get(key, key): doses for key, doses in table.items()},
    )


def _newcomer(stressor: Stressor, places: Collection[str], same_species: bool) -> Stressor:
    if not same_species:  # Stage groups belong to a species' profile.
        stressor = replace(stressor, acts_on=None, also_acts_on=(), rates_settled=False)
    parts = tuple(replace(part, doses=within(part.doses, places)) for part in stressor.parts)
    return replace(stressor, enabled=False, doses=within(stressor.doses, places), parts=parts)


def _with_groups(ledger: Ledger, ours: Project, theirs: Project, had: set[str]) -> Project:
    """`had` are the stressors that were ours before. A group of new ones moves no score."""
    groups = ours.groups
    for other in theirs.groups:
        members = tuple(key for key in other.members if ours.stressor(key))
        other, own = replace(other, members=members), find(groups, other.id)
        if not members or (own and (set(own.members), own.kind) == (set(members), other.kind)):
            continue
        old = had.intersection(members)
        if own:
            adds = own.kind == other.kind and set(own.members) == old
        else:
            adds = len(old) < 2 and all(old.isdisjoint(group.members) for group in groups)
        field = "members" if own else ""
        if ledger.takes("group", other.id, other.name, other, own, field=field, adds=adds):
            groups = edits.put(_without_members(groups, members), other)
    return replace(ours, groups=groups)


def _without_members(groups: tuple[Group, ...], gone: Collection[str]) -> tuple[Group, ...]:
    left = (replace(g, members=tuple(key for key in g.members if key not in gone)) for g in groups)
    return tuple(group for group in left if group.members)


def _with_surfaces(ledger: Ledger, ours: Project, theirs: Project) -> Project:
    surfaces = ours.surfaces
    for other in theirs.surfaces:
        pair = [ours.stressor(key) for key in (other.row_stressor, other.column_stressor)]
        if own := find(surfaces, other.id):
            own = ledger.fields(
                "surface", own.id, own.name, own, other, skip=("sharing",), together=[GRID]
            )
            surfaces = edits.put(surfaces, own)
        elif all(pair) and ledger.takes("surface", other.id, other.name, other):
            surfaces = edits.put(surfaces, replace(other, enabled=False))
    return replace(ours, surfaces=surfaces)


def _with_plans(ledger: Ledger, ours: Project, theirs: Project, terms: Terms) -> Project:
    """Actions, scenarios and trials."""

    def merged(kind: Kind, items: tuple[Any, ...], others: Any, *together: Any) -> Any:
        for other in others:
            name = getattr(other, "name", "")
            if own := find(items, other.id):
                own = ledger.fields(
                    kind, own.id, getattr(own, "name", ""), own, other,
                    skip=("sharing", "own_costs", "stocking"), together=together,
                )  # fmt: skip
                if kind == "action":
                    own = _with_costs(ledger, own, other)
                elif kind == "scenario":
                    own = _with_stocking(ledger, own, other)
                items = edits.put(items, own)
            elif ledger.takes(kind, other.id, name, other, adds=other.id not in terms.deleted):
                items = (*items, other)
        return items

    places = {watershed.id for watershed in ours.watersheds}
    actions = [_naming_what_we_lack(action, ours, theirs) for action in theirs.actions]
    trials = [trial for trial in theirs.trials if places.issuperset(trial.watersheds)]
    scenarios = [
        replace(s, stocking={key: s.stocking[key] for key in s.stocking if key in places})
        for s in theirs.scenarios
    ]
    return replace(
        ours,
        actions=merged("action", ours.actions, actions, ("changes", "passages"), ("watersheds",)),
        scenarios=merged(
            "scenario", ours.scenarios, scenarios, ("actions", "only_in"), ("replacements",)
        ),
        trials=merged("trial", ours.trials, trials, TRIAL_DESIGN),
    )


def _naming_what_we_lack(action: Action, ours: Project, theirs: Project) -> Action:
    """A change to something that was left out keeps its name, for the warning."""
    changes = []
    for change in action.changes:
        found = None if ours.target(change.target) else theirs.target(change.target)
        changes.append(
            replace(change, target_name=(found[1] or found[0]).name) if found else change
        )
    return replace(action, changes=tuple(changes))


def _with_costs(ledger: Ledger, ours: Action, theirs: Action) -> Action:
    uncosted = ours.cost is None and ours.cost_per_ha is None
    return _by_watershed(ledger, "action", ours, theirs, "own_costs", fills_blanks=uncosted)


def _with_stocking(ledger: Ledger, ours: Scenario, theirs: Scenario) -> Scenario:
    """It changes what the scenario does, so it is taken only when asked for."""
    return _by_watershed(ledger, "scenario", ours, theirs, "stocking", fills_blanks=False)


def _by_watershed(
    ledger: Ledger, kind: Kind, ours: Work, theirs: Work, field: str, fills_blanks: bool
) -> Work:
    """Merge a field that holds a value for each watershed, as a choice for each."""
    values = getattr(ours, field)
    taken = {
        place: value
        for place, value in getattr(theirs, field).items()
        if (own := values.get(place)) != value
        if ledger.takes(
            kind, ours.id, ours.name, value, own, field=field, place=place,
            adds=fills_blanks and own is None,
        )
    }  # fmt: skip
    return replace(ours, **{field: values | taken}) if taken else ours


def _workshop(ledger: Ledger, ours: Workshop, theirs: Workshop) -> Workshop:
    own_rules = ("values", "value_sharing", "threats", "decisions", "local_name_sharing")
    merged = ledger.fields("workshop", "", "", ours, theirs, skip=own_rules)
    if merged.local_name != ours.local_name:
        merged = replace(merged, local_name_sharing=theirs.local_name_sharing)
    said = {plain(text) for text in ours.values}
    answers = [
        answer
        for answer in theirs.answers
        if plain(answer.text) not in said
        if ledger.takes("answer", answer.text, answer.text, answer)
    ]
    if answers:
        merged = merged.with_answers([*ours.answers, *answers])

    def lines(kind: Kind, own: tuple[Any, ...], others: tuple[Any, ...], *fields: str) -> Any:
        items = list(own)
        for old, new in paired(own, others, same("text", *fields), alike("text")):
            identity = replace(new, sharing="open")
            if old:
                items[items.index(old)] = ledger.fields(
                    kind, identity, old.text, old, new, skip=("text", "sharing")
                )
            elif ledger.takes(kind, identity, new.text, new):
                items.append(new)
        return tuple(items)

    return replace(
        merged,
        threats=lines("threat", ours.threats, theirs.threats, "stressor"),
        decisions=lines("decision", ours.decisions, theirs.decisions, "who", "measure", "due"),
    )


def _with_settings(ledger: Ledger, ours: Project, theirs: Project) -> Project:
    def merged(own: Any, other: Any, prefix: str = "") -> Any:
        names = [field.name for field in structs.fields(own)]
        inner = [name for name in names if isinstance(getattr(own, name), Struct)]
        asked = [] if prefix == "assessment." else names
        skip = [*inner, "count_sharing"]
        own = ledger.fields("setting", "", "", own, other, skip=skip, asked=asked, prefix=prefix)
        parts = {key: merged(getattr(own, key), getattr(other, key), f"{key}.") for key in inner}
        return replace(own, **parts)

    settings = merged(ours.settings, theirs.settings)
    old, new = ours.settings.assessment, settings.assessment
    level = most_restricted([counts_level(ours), counts_level(theirs)])
    if (old.adults, old.counts) != (new.adults, new.counts) and level != counts_level(ours):
        settings = replace(settings, assessment=replace(new, count_sharing=level))
    return ours if settings == ours.settings else replace(ours, settings=settings)


def _as_closed_as(project: Project, theirs: Project) -> Project:
    """An item that came without what restricted it takes that level as its own mark."""
    floors = item_levels(theirs)
    for kind in MARKED:
        levels, items = item_levels(project), []
        for item in getattr(project, kind):
            level = most_restricted([levels[item.id], floors.get(item.id, "open")])
            items.append(item if level == levels[item.id] else replace(item, sharing=level))
        project = replace(project, **{kind: tuple(items)})
    return project
