"""Add, remove, rename and link stages. Each function returns a checked copy of the profile."""

import math
from collections.abc import Sequence

from msgspec.structs import replace

from rpa_engine.matrices.vital_rates import Derivation
from rpa_engine.species.editing import edited, with_parameter
from rpa_engine.species.fields import fields
from rpa_engine.species.profile import GROUP_LABELS, Density, Link, Profile, ProfileError, Stage
from rpa_engine.species.structure import Who, gains, group_of, is_hockey_stick, name_of

Exits = dict[str | None, float]  # the share of survivors bound for each stage; None: they die


def exits(profile: Profile, index: int) -> Exits:
    """Where the survivors of one stage go."""
    names = [stage.name for stage in profile.stages]
    moves = Derivation(profile, {}, {}).moves(profile.stages[index])
    return {names[to] if to < len(names) else None: float(s) for to, s in moves.items() if s > 0}


def link_stages(profile: Profile, origin: str, to: str, share: float) -> Profile:
    """Send this share of one stage's survivors to another. The rest divide as they did."""
    _require_survivors(profile, origin)
    wanted = _all_exits(profile)
    wanted[origin] = _diverted(wanted[origin], origin, to, share)
    linked = _rebuilt(profile, profile.stages, wanted)
    return edited(profile, linked, f"the share of {origin} that go to {to}", f"{share:g}")


def add_stage(profile: Profile, stage: Stage, origin: str, share: float, to: str) -> Profile:
    """Put a stage after ``origin``. It takes a share of that one's survivors; its own go ``to``."""
    _require_free(profile, stage.name)
    _require_survivors(profile, origin)
    place = [other.name for other in profile.stages].index(origin)
    source, rules = profile.stages[place], profile.reproduction
    stage = replace(
        stage,
        # Habitat is given for every stage or for none, so the newcomer borrows its neighbour's.
        **{name: getattr(source, name) for name in ("age", "length", "area", "habitat_supply")},
        eggs=stage.eggs or (0.0 if rules.eggs_scale else None),
        maturity=1.0 if stage.eggs and rules.maturity_length else None,
    )
    wanted = _all_exits(profile)
    wanted[stage.name] = {to: 1.0}
    wanted[origin] = _diverted(wanted[origin], origin, stage.name, share)
    stages = (*profile.stages[: place + 1], stage, *profile.stages[place + 1 :])
    return edited(profile, _rebuilt(profile, stages, wanted), f"the stage {stage.name}", "added")


def remove_stage(profile: Profile, name: str) -> Profile:
    """Fish that entered it go where it led. If it led nowhere, they go their other ways, or die."""
    wanted = _all_exits(profile)
    beyond = _shares({to: s for to, s in wanted.pop(name).items() if to not in (name, None)})
    for origin, ways in wanted.items():
        if share := ways.pop(name, 0.0):
            for to, part in beyond.items():
                ways[to] = ways.get(to, 0.0) + share * part
            wanted[origin] = _shares(ways) or {None: 1.0}
    stages = [stage for stage in profile.stages if stage.name != name]
    if not stages:
        raise ProfileError("stages: a species needs at least one")
    stages[0] = replace(stages[0], recruit_share=None)
    return edited(profile, _rebuilt(profile, stages, wanted), f"the stage {name}", "removed")


def rename_stage(profile: Profile, old: str, new: str) -> Profile:
    """Links, ranges and the rates to solve follow the name."""
    if new == old:
        return profile
    _require_free(profile, new)

    def named(name: str) -> str:
        return new if name == old else name

    stages = tuple(
        replace(s, name=named(s.name), links=tuple(replace(k, to=named(k.to)) for k in s.links))
        for s in profile.stages
    )
    renamed = replace(profile, stages=stages)
    keys = dict(zip(fields(profile), fields(renamed), strict=True))
    if density := profile.density:
        density = replace(density, hockey_stick=tuple(map(named, density.hockey_stick)))
    renamed = replace(
        renamed,
        density=density,
        ranges=tuple(replace(r, parameter=keys[r.parameter]) for r in profile.ranges),
        trend=replace(profile.trend, solve_for=tuple(keys[k] for k in profile.trend.solve_for)),
    )
    return edited(profile, renamed, f"the stage {old}", f"now {new}")


def with_stage_value(
    profile: Profile, index: int, field: str, value: float | str | None
) -> Profile:
    """Give a stage a field, whether or not it had one. ``None`` returns it to its default."""
    stage = profile.stages[index]
    key = f"stages.{stage.name}.{field}"
    if getattr(stage, field) == value:
        return profile
    if key in fields(profile) and isinstance(value, float | int):
        return with_parameter(profile, key, value)
    stages = list(profile.stages)
    stages[index] = replace(stage, **{field: value})
    changed = _tidied(profile, replace(profile, stages=tuple(stages)))
    now = f"{value:g}" if isinstance(value, float | int) else value or "left out"
    return edited(profile, changed, f"{stage.name}: {field.replace('_', ' ')}", now)


def with_gain(profile: Profile, who: Who, gain: float) -> Profile:
    """Crowd the eggs, the young or one stage. With no gain above 1 left, density has no effect."""
    density, stages = profile.density or Density(), list(profile.stages)
    if gain == gain_of(profile, who):
        return profile
    if not gain >= 1:
        raise ProfileError(
            f"a gain is uncrowded survival over that at capacity: 1 or more, not {gain:g}"
        )
    if isinstance(who, str):
        density = replace(density, **{who: gain})
    else:
        stages[who] = replace(stages[who], gain=gain)
    crowded = replace(profile, stages=tuple(stages), density=density)
    if gains(crowded):
        crowded = replace(crowded, trend=replace(profile.trend, maximum=None))  # the gains give it
    else:
        crowded = replace(
            profile, stages=tuple(replace(s, gain=None) for s in stages), density=None
        )
    return edited(profile, crowded, f"{_label(profile, who)}: gain when uncrowded", f"{gain:g}")


def gain_of(profile: Profile, who: Who) -> float:
    """The gain of a group or stage, whether its own or its group's."""
    crowded = gains(profile)
    return crowded.get(who, crowded.get(group_of(profile, who), 1.0))


def with_hockey_stick(profile: Profile, who: Who, wanted: bool) -> Profile:
    """Choose a crowded stage's curve. Stages that are crowded as one group change together."""
    if profile.density is None or gain_of(profile, who) == 1:
        raise ProfileError(f"{_label(profile, who)} is not crowded; give it a gain above 1 first")
    who = who if who in gains(profile) else group_of(profile, who)
    if is_hockey_stick(profile, who) == wanted:
        return profile
    sticks = [w for w in gains(profile) if (wanted if w == who else is_hockey_stick(profile, w))]
    density = replace(profile.density, hockey_stick=tuple(name_of(profile, w) for w in sticks))
    curve = "a hockey stick" if wanted else "Beverton-Holt"
    return edited(
        profile, replace(profile, density=density), f"{_label(profile, who)}: crowding", curve
    )


def _label(profile: Profile, who: Who) -> str:
    return GROUP_LABELS[who] if isinstance(who, str) else profile.stages[who].name


def _require_free(profile: Profile, name: str) -> None:
    if not name:
        raise ProfileError("a stage needs a name")
    if any(stage.name == name for stage in profile.stages):
        raise ProfileError(f"another stage is already named {name}")


def _require_survivors(profile: Profile, name: str) -> None:
    derive = Derivation(profile, {}, {})
    if derive.survival(profile.stages[derive.index[name]]) == 0:
        raise ProfileError(f"no fish survive {name}, so none can go on; raise its survival first")


def _all_exits(profile: Profile) -> dict[str, Exits]:
    return {stage.name: exits(profile, index) for index, stage in enumerate(profile.stages)}


def _shares(ways: Exits, total: float = 1.0) -> Exits:
    return {to: total * share / sum(ways.values()) for to, share in ways.items() if total}


def _diverted(ways: Exits, origin: str, to: str, share: float) -> Exits:
    if not 0 <= share <= 1:
        raise ProfileError(f"the share of survivors must be from 0 to 100 %, not {100 * share:g} %")
    others = {end: part for end, part in ways.items() if end != to}
    if not others and share < 1:
        raise ProfileError(
            f"all the survivors of {origin} go to {to}, so the rest would have nowhere to go; "
            "link the stage that they go to instead"
        )
    return _shares(others, 1 - share) | ({to: share} if share else {})


def _rebuilt(before: Profile, stages: Sequence[Stage], wanted: dict[str, Exits]) -> Profile:
    """A stage keeps its own way of saying where fish go for as long as that stays true."""
    draft, names = replace(before, stages=tuple(stages)), [stage.name for stage in stages]
    rebuilt = []
    for index, stage in enumerate(stages):
        ways = wanted[stage.name]
        now = exits(draft, index) if all(link.to in names for link in stage.links) else {}
        same = now.keys() == ways.keys() and all(math.isclose(now[to], ways[to]) for to in now)
        kept = same and not (stage.skip and index + 2 >= len(stages))
        rebuilt.append(stage if kept else _leading(draft, index, ways))
    return _tidied(before, replace(draft, stages=tuple(rebuilt)))


def _leading(profile: Profile, index: int, ways: Exits) -> Stage:
    stage = replace(profile.stages[index], links=(), advance=None, duration=None, skip=0.0)
    if index + 1 == len(profile.stages) and ways.keys() <= {stage.name, None}:
        return replace(stage, advance=ways.get(None))
    if None in ways:
        survival = float(Derivation(profile, {}, {}).survival(stage)) * (1 - ways[None])
        stage = replace(stage, survival=survival)
    ways = _shares({to: share for to, share in ways.items() if to is not None})
    rest = stage.name if stage.name in ways else next(iter(ways), None)
    links = tuple(Link(str(to), None if to == rest else share) for to, share in ways.items())
    return replace(stage, links=links)


def _tidied(before: Profile, after: Profile) -> Profile:
    """Without the ranges, solved rates and crowding of what is no longer there."""
    old, new = fields(before), fields(after)
    solved = tuple(key for key in before.trend.solve_for if key in new)
    if before.trend.solve_for and all(key.endswith(".eggs") for key in before.trend.solve_for):
        laying = (f"stages.{stage.name}.eggs" for stage in after.stages if stage.eggs)
        solved = tuple(key for key in laying if key in solved or key not in old)
    unchanged = {key for key in old if key in new and new[key].value == old[key].value}
    ranges = [r for r in before.ranges if r.parameter in unchanged]
    if density := after.density if gains(after) else None:
        known = {*GROUP_LABELS, *(stage.name for stage in after.stages)}
        density = replace(
            density, hockey_stick=tuple(n for n in density.hockey_stick if n in known)
        )
    trend = replace(after.trend, solve_for=solved)
    return replace(after, ranges=tuple(ranges), trend=trend, density=density)
