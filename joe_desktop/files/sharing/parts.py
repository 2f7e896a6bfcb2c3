"""Each part of a project as an audience may have it.

A part with nothing to withhold is returned as it is, and results are remembered, because the
analysis reuses its work by identity.
"""

from collections import Counter
from typing import NamedTuple, Protocol, TypeVar

from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import (
    Audience,
    Curve,
    Settings,
    Sharing,
    Stressor,
    Watershed,
    Workshop,
    replace,
)
from joe_desktop.model.evidence import ROOM_WORDS, may_see
from joe_desktop.model.stressor import Doses

WITHHELD = "(withheld)"
"""Stands where the name of a withheld curve would be."""

# These list what stays, so a field added to the model is withheld until someone decides.
OPEN_IN_STRESSOR = (
    "id", "name", "category", "units", "enabled", "doses", "parts", "combine", "population_only",
    "workbook_category",
)  # fmt: skip
OPEN_IN_WATERSHED = (
    "id", "name", "parent", "habitat_ha", "reference_adults", "objective", "downstream",
    "passability", "count_sharing", "reference_catch_rate",
)  # fmt: skip


class Marked(Protocol):
    @property
    def sharing(self) -> Sharing: ...


Item = TypeVar("Item", bound=Marked)


class Sealed(Stressor, frozen=True):
    """A stressor whose withheld curve can be computed with, but holds no words and is not saved."""

    sealed: tuple[Curve, ...] = ()

    def __post_init__(self) -> None:
        """It was checked as a whole stressor, and a pool keeps no views here."""

    @property
    def curves(self) -> tuple[Curve, ...]:
        return (self.curve,) if self.curve and not self.pooled else self.sealed


class SharedStressor(NamedTuple):
    shown: Stressor
    counted: Stressor


class SharedDoses(NamedTuple):
    doses: Doses
    comments: Counter[Sharing]
    """How many of each level were taken out."""


def visible(items: tuple[Item, ...], audience: Audience) -> tuple[Item, ...]:
    kept = tuple(item for item in items if may_see(audience, item.sharing))
    return items if len(kept) == len(items) else kept


def shared_workshop(workshop: Workshop, audience: Audience) -> Workshop:
    named = may_see(audience, workshop.local_name_sharing)
    shown = replace(
        workshop.with_answers(visible(workshop.answers, audience)),
        local_name=workshop.local_name if named else "",
        threats=visible(workshop.threats, audience),
        decisions=visible(workshop.decisions, audience),
    )
    return workshop if shown == workshop or audience == "community" else shown


def _without_counts(settings: Settings) -> Settings:
    """The assessment's counts name no watershed, so they may well be those of a withheld one."""
    return replace(settings, assessment=replace(settings.assessment, adults=None, counts=()))


def without_locks(settings: Settings, actions: frozenset[str]) -> Settings:
    """An id comes from the action's name, so a lock would confirm a guess at it."""
    plan = settings.plan.unlocking(actions)
    if plan.start in actions:
        plan = replace(plan, start="")
    return settings if plan == settings.plan else replace(settings, plan=plan)


def _doses(doses: Doses, audience: Audience) -> SharedDoses:
    closed = {
        key: dose
        for key, dose in doses.items()
        if dose.comment and not may_see(audience, dose.comment_sharing)
    }
    silent = {k: replace(d, comment="", comment_sharing=ROOM_WORDS) for k, d in closed.items()}
    levels = Counter(dose.comment_sharing for dose in closed.values())
    return SharedDoses(doses | silent if closed else doses, levels)


def _watersheds(watersheds: tuple[Watershed, ...], audience: Audience) -> tuple[Watershed, ...]:
    shown = tuple(_watershed(watershed, audience) for watershed in watersheds)
    return watersheds if shown == watersheds else shown


def _watershed(watershed: Watershed, audience: Audience) -> Watershed:
    if not (watershed.counts_withheld or may_see(audience, watershed.count_sharing)):
        fields = {name: getattr(watershed, name) for name in OPEN_IN_WATERSHED}
        return Watershed(**fields, counts_withheld=True)
    if watershed.rebounding_reason and not may_see(audience, ROOM_WORDS):
        return replace(watershed, rebounding_reason="")
    return watershed


def _stressor(stressor: Stressor, audience: Audience, *tables: Doses) -> SharedStressor:
    """`tables` are the shared doses of its sources."""
    own = [source.doses for source in stressor.sources]
    if any(table is not old for table, old in zip(tables, own, strict=True)):
        parts = tuple(replace(p, doses=t) for p, t in zip(stressor.parts, tables, strict=False))
        stressor = replace(stressor, parts=parts, doses={} if parts else tables[0])
    if not may_see(audience, stressor.curve_sharing):
        fields = {name: getattr(stressor, name) for name in OPEN_IN_STRESSOR}
        counted = Sealed(
            **fields,
            sealed=stressor.curves,
            pooled=stressor.pooled,
            pulse=stressor.pulse,
            acts_on=stressor.acts_on,
            also_acts_on=stressor.also_acts_on,
            sharing=stressor.curve_sharing,
        )
        return SharedStressor(Stressor(**fields), counted)
    views = tuple(v for v in stressor.views if may_see(audience, stressor.view_sharing(v)))
    evidence = visible(stressor.evidence, audience)
    if len(views) < len(stressor.views) or evidence is not stressor.evidence:
        stressor = replace(stressor, views=views, evidence=evidence)
    return SharedStressor(stressor, stressor)


without_counts = Reused(_without_counts)
shared_doses = Reused(_doses)
shared_watersheds = Reused(_watersheds)
shared_stressors = Reused(_stressor)
