"""The advised harm: the lesser of what a report advises and our own cautious figure."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rpa_engine.harm.cuts import Cuts, Member, members
from rpa_engine.provenance import published
from rpa_engine.species.profile import Profile, ProfileError, PublishedHarm

COMPUTED = "Computed"
_SCALED = ", scaled down"


class Advice(NamedTuple):
    """How every result on harm ends.

    ``cautious`` is the least that any of our methods allows, and ``published`` the report's
    limit, if it sets one. ``advised`` is never more than either. ``source`` says where it comes
    from, and ``growth_rate`` what it assumes: ``None`` for a limit set by abundance.
    """

    cautious: float
    published: float | None
    advised: float
    source: str
    growth_rate: float | None


class Printed(NamedTuple):
    """A limit from a report."""

    harm: float
    source: str
    growth_rate: float | None


def advise(cautious: float, growth_rate: float | None, printed: Printed | None) -> Advice:
    if printed is None:
        return Advice(cautious, None, cautious, COMPUTED, growth_rate)
    if cautious < printed.harm:
        return Advice(cautious, printed.harm, cautious, COMPUTED, growth_rate)
    return Advice(cautious, printed.harm, *printed)


def slowed(advice: Advice, printed: Printed | None, growth_rate: float) -> Advice:
    """Lower a published limit for slower growth than it assumes, by the reports' equation."""
    if printed and 1 < growth_rate < (assumed := printed.growth_rate or 0) - 1e-6:
        harm = printed.harm * (1 - 1 / growth_rate) / (1 - 1 / assumed)
        if harm < advice.advised:
            source = printed.source.removesuffix(_SCALED) + _SCALED
            return advice._replace(advised=harm, source=source, growth_rate=growth_rate)
    return advice


def lasting_limit(profile: Profile, cuts: Cuts) -> Printed | None:
    """The report's limit on lasting harm to these rates or habitats together.

    Separate limits are shared out: half of one leaves half of another (Vélez-Espino and Koops
    2007, inequality 11). A limit on the very set applies as well.
    """
    require_known_rates(profile)
    rows = [row for row in published(profile).harms if row.every == 1 and row.drop is None]
    # Two harms to the same fish add up, as when both a group and one of its stages are named.
    total: dict[Member, float] = defaultdict(float)
    borne: dict[PublishedHarm, dict[Member, float]] = defaultdict(lambda: defaultdict(float))
    for key, cut in cuts:
        covered = members(profile, key)
        for member in covered:
            total[member] += cut
        for row in _governing(profile, rows, covered):
            for member in covered & _covers(profile, row):
                borne[row][member] += cut
    limits = []
    if loads := {row: max(each.values()) for row, each in borne.items()}:
        first = max(loads, key=lambda row: loads[row] / max(row.harm, 1e-12))
        spent = sum(cut * first.harm / max(row.harm, 1e-12) for row, cut in loads.items())
        source = _source(first) + (", shared out" if len(loads) > 1 else "")
        limits.append(Printed(first.harm / (spent or 1), source, first.growth_rate))
    for least in sorted(set(total.values())):
        harmed = frozenset(member for member, cut in total.items() if cut >= least)
        limits += [
            Printed(row.harm / least, _source(row), row.growth_rate)
            for row in _within(profile, rows, harmed)
        ]
    return _strictest(limits)


def _governing(
    profile: Profile, rows: Sequence[PublishedHarm], covered: frozenset[Member]
) -> list[PublishedHarm]:
    """The limits that harm to one rate draws on: the strictest for each separate part of it."""
    if inside := _within(profile, rows, covered):
        parts = dict.fromkeys(_covers(profile, row) for row in inside)
        widest = [part for part in parts if not any(part < other for other in parts)]
        choices = [_within(profile, inside, part) for part in widest]
    else:  # a rate with no figure of its own takes that of its group
        choices = [[row for row in rows if _covers(profile, row) & covered]]
    strictest = (min(found, key=lambda row: row.harm) for found in choices if found)
    return [row for row in dict.fromkeys(strictest) if row.harm < 1]


def periodic_limit(profile: Profile, key: str, every: int) -> Printed | None:
    """The report's limit on harm that comes once in ``every`` years, for more than one."""
    rows = [row for row in published(profile).harms if row.every == every and row.drop is None]
    return _for_key(profile, rows, key)


def removal_limit(profile: Profile, key: str, drop: float) -> Printed | None:
    """The report's limit on one removal, from the nearest larger fall in growth that it prints.

    A smaller fall earns a smaller removal: the log of the share left is in proportion to the fall.
    """
    rows = [row for row in published(profile).harms if row.drop is not None]
    drops = sorted({row.drop or 0.0 for row in rows})
    nearest = next((one for one in drops if one >= drop - 1e-9), max(drops, default=None))
    found = _for_key(profile, [row for row in rows if row.drop == nearest], key)
    if found and nearest and drop < nearest - 1e-9:
        harm = 1 - (1 - found.harm) ** (drop / nearest)
        return found._replace(harm=harm, source=found.source + _SCALED)
    return found


def _for_key(profile: Profile, rows: Sequence[PublishedHarm], key: str) -> Printed | None:
    found = _within(profile, rows, members(profile, key))
    return _strictest([Printed(row.harm, _source(row), row.growth_rate) for row in found])


def _within(
    profile: Profile, rows: Sequence[PublishedHarm], whole: frozenset[Member]
) -> list[PublishedHarm]:
    """A limit on part of a group also limits the whole group."""
    return [row for row in rows if frozenset() < _covers(profile, row) <= whole]


def _covers(profile: Profile, row: PublishedHarm) -> frozenset[Member]:
    return frozenset().union(*(members(profile, key) for key in row.rates))


def _strictest(limits: Sequence[Printed]) -> Printed | None:
    return min((one for one in limits if one.harm < 1), key=lambda one: one.harm, default=None)


def _source(row: PublishedHarm) -> str:
    return f"Report, {row.source}" if row.source else "Report"


def require_known_rates(profile: Profile) -> None:
    """A misspelt key would leave a published limit unapplied, and nobody the wiser."""
    for key in (key for row in published(profile).harms for key in row.rates):
        if not (key.startswith(("survival:", "fecundity:", "habitat:")) and members(profile, key)):
            raise ProfileError(
                f"published_harm.rates: {profile.title} has no '{key}'. Give survival, fecundity "
                "or habitat, then a colon and a stage, a group or all"
            )
