"""Crowding in a CEMPRA life cycle: compensation ratios, or rows that name the crowded stages."""

import re
from contextlib import suppress

from msgspec.structs import replace

from rpa_engine.matrices.capacity import at_capacity, gain_key
from rpa_engine.matrices.states import given_growth_rate
from rpa_engine.species.checks import check_profile
from rpa_engine.species.fields import fields, with_values
from rpa_engine.species.life_cycle_rows import LifeCycleRows
from rpa_engine.species.profile import GROUP_LABELS, Density, Profile, ProfileError, Trend
from rpa_engine.species.structure import Who, gains, name_of, onward, spawn_once

_SWITCH = re.compile(r"(bh|hs)_(.+)")
_STAGE = re.compile(r"stage_(pb_|b_)?(\d+)")
_UNLIMITED = "Nothing is crowded, so the population has its K as a ceiling."


def with_crowding(
    profile: Profile, rows: LifeCycleRows, warnings: list[str]
) -> tuple[Profile, list[str]]:
    """The profile with the file's crowding, and the assumptions that this takes."""
    for name in rows.names():
        if re.fullmatch(r"cr_(e|\d+)", name) and rows.peek(name) == 1:
            rows.use(name)  # no crowding, which is what the profile has
    if named := _named_stages(profile, rows):
        return _from_switches(profile, named, rows, warnings)
    if ratios := _ratios(profile, rows, warnings):
        return _from_ratios(profile, ratios, warnings)
    return profile, [_UNLIMITED]


def _named_stages(profile: Profile, rows: LifeCycleRows) -> dict[str, list[Who]]:
    """For each true ``bh_`` or ``hs_`` row, whose survival it crowds."""
    found = {}
    for name in rows.names():
        if switch := _SWITCH.fullmatch(name):
            if not rows.flag(name):
                rows.use(name)
            elif switch[1] == "bh" and rows.flag(f"hs_{switch[2]}"):
                raise ProfileError(
                    f"{rows.where(name)}: it is true, and so is hs_{switch[2]}; "
                    "a stage follows Beverton-Holt or a hockey stick, not both"
                )
            elif crowded := _leading_to(profile, switch[2]):
                found[name] = crowded
    return found


def _leading_to(profile: Profile, name: str) -> list[Who]:
    """CEMPRA names the stage that fish are crowded on their way into."""
    once = spawn_once(profile)
    if name in ("spawners", "stage_spawners"):
        return [*sorted(once)] or ["egg"]
    if name in ("stage_0", "stage_e"):
        return ["egg"]
    if not (stage := _STAGE.fullmatch(name)):
        return []
    number = int(stage[2])
    index = _index(profile, f"stage_b_{number}" if stage[1] == "b_" else f"stage_{number}")
    if index is None:
        return []
    if stage[1] == "b_":
        return [index]
    before = [i for i, stages in enumerate(onward(profile)) if index in stages and i != index]
    return ["young"] if number == 1 else [*before]


def _index(profile: Profile, alias: str) -> int | None:
    return next((i for i, stage in enumerate(profile.stages) if alias in stage.aliases), None)


def _with_gains(profile: Profile, given: dict[Who, float], density: Density) -> Profile:
    stages = tuple(replace(stage, gain=given.get(i)) for i, stage in enumerate(profile.stages))
    density = replace(density, egg=given.get("egg", 1.0), young=given.get("young", 1.0))
    return replace(profile, stages=stages, density=density, trend=Trend())


def _from_switches(
    profile: Profile, named: dict[str, list[Who]], rows: LifeCycleRows, warnings: list[str]
) -> tuple[Profile, list[str]]:
    if (growth := given_growth_rate(profile)) <= 1 + 1e-6:
        warnings.append(_no_capacity(f"Even uncrowded, the growth rate is {growth:.3f}."))
        return profile, []
    sticks = (name_of(profile, who) for n in named if n.startswith("hs") for who in named[n])
    density = Density(hockey_stick=tuple(dict.fromkeys(sticks)), rates="uncrowded")
    equal = _with_gains(profile, {who: 2.0 for found in named.values() for who in found}, density)
    try:
        solved = fields(at_capacity(equal))
    except ProfileError:
        warnings.append(
            _no_capacity(
                f"Enough fish spawn without meeting {' or '.join(named)} for the population to "
                "keep growing."
            )
        )
        return profile, [_UNLIMITED]
    for name in named:
        rows.use(name)
    keys = [gain_key(equal, who) for who in gains(equal)]
    crowded = ", ".join(GROUP_LABELS.get(str(who), name_of(equal, who)) for who in gains(equal))
    return with_values(equal, {key: solved[key].value for key in keys}), [
        f"The rates are the uncrowded ones. Crowding acts on: {crowded}.",
        "CEMPRA takes the capacities of those stages from another file. Here they follow from the "
        "adults' K: each has the same gain, solved so that the population is stable at K.",
    ]


def _ratios(
    profile: Profile, rows: LifeCycleRows, warnings: list[str]
) -> dict[str, tuple[Who, float]]:
    """The ratios above 1 that can act, by row, each no higher than lifts its survival to 1."""
    mortality, found = profile.mortality, {}
    survivals: dict[str, tuple[Who, float | None]] = {
        "cr_E": ("egg", mortality.egg_survival),
        "cr_0": ("young", mortality.young_survival),
    }
    for number in range(1, len(profile.stages) + 1):
        index = _index(profile, f"surv_{number}")
        if index is not None and onward(profile)[index] and index not in spawn_once(profile):
            survivals[f"cr_{number}"] = index, profile.stages[index].survival
    for name, (who, survival) in survivals.items():
        ratio = rows.number(name, 1, 1e6, 1.0)
        if survival and ratio * survival > 1 + 1e-9:
            warnings.append(
                f"{name} is lowered from {ratio:g} to {1 / survival:.4g}, "
                f"because it would lift a survival of {survival:g} above 1."
            )
            ratio = 1 / survival
        if ratio > 1:
            found[name] = who, ratio
    return found


def _from_ratios(
    profile: Profile, ratios: dict[str, tuple[Who, float]], warnings: list[str]
) -> tuple[Profile, list[str]]:
    given = dict(ratios.values())
    note = "The rates are those at capacity. Each crowded stage follows Beverton-Holt."
    with suppress(ProfileError):
        return check_profile(_with_gains(profile, given, Density())), [note]
    with suppress(ProfileError):
        return check_profile(_with_gains(profile, given, Density(solve="gains"))), [
            note,
            "No first-year survival makes these rates stable. So the uncrowded rates (each "
            "survival times its ratio) are kept, and the gains are solved to be stable at K.",
        ]
    warnings.append(_no_capacity(f"With {', '.join(ratios)} the population still declines."))
    return profile, []


def _no_capacity(reason: str) -> str:
    return f"{reason} There is no capacity for it to settle at, so crowding is left out."
