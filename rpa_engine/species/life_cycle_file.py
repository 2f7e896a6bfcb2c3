"""A CEMPRA life cycle as a profile.

The census is before breeding, and stage 1 is age 1. One egg gives ``events x SE x S0 x SR / int``
recruits.

- Resident. With ``s = surv_i`` and ``n = year_i``, a fish stays in its stage with chance
  ``s (1 - s^(n-1)) / (1 - s^n)``. It lays ``mat_i x eps`` eggs; with no ``eps``, that is the median
  of the ``eps_i`` rows. Adults start at the first stage with ``mat_i`` above 0.
- Anadromous. Of those that survive age ``a - 1``, ``mat_a`` return, and ``smig_a`` of them arrive.
  They are the adults. ``u_a`` of them lay ``eps_a`` (else ``eps``) eggs, and all die. A missing
  ``smig`` or ``u`` is 1.
- ``cr_E``, ``cr_0`` and ``cr_i`` are the gains on ``SE``, ``S0`` and ``surv_i``. One that would
  lift a survival above 1 is lowered.
- If a ``bh_`` or ``hs_`` row is true, the rates are the uncrowded ones, and fish are crowded on
  their way into the named stage: ``stage_0`` on ``SE``, ``stage_1`` on ``S0``, ``stage_2`` on
  ``surv_1``. Those rows are not used if the fish decline even when uncrowded, or if enough bypass
  those stages to keep growing.
- ``M.cv``, ``M.rho``, ``eps_sd`` and ``egg_rho`` are the yearly variation. ``p.cat`` is the chance
  of a catastrophe in a generation, and is 0.15 if it is missing.
"""

import re
from contextlib import suppress
from pathlib import Path
from statistics import median

from msgspec.structs import replace

from rpa_engine.matrices.solve import bracket
from rpa_engine.matrices.states import given_growth_rate
from rpa_engine.species.checks import check_profile
from rpa_engine.species.life_cycle_crowding import with_crowding
from rpa_engine.species.life_cycle_rows import LifeCycleRows, has_life_cycle
from rpa_engine.species.profile import (
    MOST_STAGES,
    Catastrophes,
    Link,
    Mortality,
    Profile,
    ProfileError,
    Reproduction,
    Stage,
    Trend,
    Variation,
    short_name,
)
from rpa_engine.species.text_file import read_text

_MOST_EGGS = 1e9
_USUAL = {"events": 1.0, "int": 1.0, "SR": 0.5}
_HEADROOM = 1.15  # a varying population needs a mean matrix that grows faster than it does


def is_life_cycle(path: Path) -> bool:
    """Whether the file is meant as a CEMPRA life cycle, usable or not."""
    try:
        return path.stat().st_size < 1_000_000 and has_life_cycle(read_text(path).text)
    except (OSError, ValueError):
        return False


def life_cycle_from(text: str, title: str) -> tuple[Profile, list[str]]:
    """The profile, and warnings about the file. They are among its assumptions too."""
    rows = LifeCycleRows(text)
    warnings = [f"{n} is not given, so it is {v:g}." for n, v in _USUAL.items() if n not in rows]
    anadromous = rows.flag("anadromous")
    rows.use("anadromous")
    count = rows.number("Nstage", 1, MOST_STAGES // 2 if anadromous else MOST_STAGES)
    if count != int(count):
        raise ProfileError(f"{rows.where('Nstage')}: it must be a whole number, not {count:g}")
    stages = (_anadromous if anadromous else _resident)(rows, int(count), warnings)
    if not any(stage.group == "adult" for stage in stages):
        raise ProfileError(f"mat_1 to mat_{count:g}: none is above 0, so no fish ever spawns")
    spawners = [stage for stage in stages if stage.eggs]
    # Salmon written as a resident: the early spawners' survival is that of fish still at sea.
    early_returns = not anadromous and len(spawners) > 1 and spawners[-1].survival == 0
    if any((stage.eggs_sd or 0) > (stage.eggs or 0) for stage in spawners):
        warnings.append(
            f"{rows.where('eps_sd')}: it is more than a female's eggs. It is read as a standard "
            "deviation, not a variance."
        )
    words = title.replace("_", " ").replace("-", " ").split()
    draft = Profile(
        name=short_name(title),
        title=" ".join(word[0].upper() + word[1:] for word in words) or "Life cycle",
        census="pre-breeding",
        stages=tuple(stages),
        citation=f"The CEMPRA life cycle {title}.",
        mortality=Mortality(_above_0(rows, "SE", 1), _above_0(rows, "S0", 1)),
        reproduction=Reproduction(
            female_share=_above_0(rows, "SR", 1),
            spawning_interval=_above_0(rows, "int", 100) / _above_0(rows, "events", 100),
            after_survival=early_returns,
        ),
        variation=Variation(
            mortality_cv=rows.number("M.cv", 0, 1, 0.0),
            mortality_correlation=rows.number("M.rho", 0, 1, 0.0),
            eggs_correlation=rows.number("egg_rho", 0, 1, 0.0),
        ),
        catastrophes=Catastrophes(rows.number("p.cat", 0, 1, Catastrophes().per_generation)),
        illustrative=False,
    )
    if "M.cv" not in rows:
        warnings.append("M.cv is not given, so survival does not vary, and risk is understated.")
    uncrowded = _solvable(draft)
    profile, crowding = with_crowding(uncrowded, rows, warnings)
    if unused := rows.unused():
        warnings.append(f"Rows that are not used: {', '.join(unused)}.")
    notes = [
        "Only spawners count as adults. They die after spawning."
        if anadromous
        else "Adults are all the fish from the first stage in which any are mature.",
        *crowding,
    ]
    if early_returns:
        notes.append("The oldest fish die after spawning, so harm meets adults before they spawn.")
    if "p.cat" not in rows:
        chance = profile.catastrophes.per_generation
        notes.append(f"The file gives no chance of catastrophe, so it is {chance:g} a generation.")
    return check_profile(replace(profile, assumptions=(*notes, *warnings))), warnings


def _above_0(rows: LifeCycleRows, name: str, most: float) -> float:
    value = rows.number(name, 0, most, _USUAL.get(name))
    if value == 0:
        raise ProfileError(f"{rows.where(name)}: it must be above 0, or there is no reproduction")
    return value


def _survival(rows: LifeCycleRows, stage: int, spawning_ahead: bool) -> float:
    name = f"surv_{stage}"
    return _above_0(rows, name, 1) if spawning_ahead else rows.number(name, 0, 1)


def _eggs_sd(rows: LifeCycleRows) -> float | None:
    return rows.number("eps_sd", 0, _MOST_EGGS, 0.0) or None


def _resident(rows: LifeCycleRows, count: int, warnings: list[str]) -> list[Stage]:
    stages, mature, eggs = [], False, 0.0
    for i in range(1, count + 1):
        share = rows.number(f"mat_{i}", 0, 1, 0.0)
        mature = mature or share > 0
        stage = Stage(
            f"Stage {i}",
            "adult" if mature else "juvenile",
            survival=_survival(rows, i, not mature and i < count),
            duration=rows.number(f"year_{i}", 1, 500, 1.0),
            aliases=(f"stage_{i}", f"surv_{i}"),
        )
        if share:
            eggs = eggs or _resident_eggs(rows, warnings)
            stage = replace(stage, eggs=eggs, maturity=share, eggs_sd=_eggs_sd(rows))
        stages.append(stage)
    for prefix, value in (("year", 1), ("mat", 0)):
        names = (f"{prefix}_{i}" for i in range(1, count + 1))
        if lacking := [name for name in names if name not in rows]:
            warnings.append(f"Not given, and so {value}: {', '.join(lacking)}.")
    return stages


def _resident_eggs(rows: LifeCycleRows, warnings: list[str]) -> float:
    """CEMPRA gives every resident stage the same eggs: ``eps``, or the median of the ``eps_i``."""
    by_stage = [name for name in rows.names() if re.fullmatch(r"eps_\d+", name)]
    if "eps" in rows or not by_stage:
        return _above_0(rows, "eps", _MOST_EGGS)
    eggs = median(rows.number(name, 0, _MOST_EGGS) for name in by_stage)
    if eggs == 0:
        raise ProfileError(
            f"{', '.join(by_stage)}: their median is 0, so no eggs are laid; give eps"
        )
    warnings.append(
        f"eps is not given, so as in CEMPRA every mature female lays {eggs:g} eggs, the median of "
        f"{', '.join(by_stage)}."
    )
    return eggs


def _anadromous(rows: LifeCycleRows, oldest: int, warnings: list[str]) -> list[Stage]:
    """A stage for the spawners of each age, and one for the fish that are still to return."""
    stages: list[Stage] = []
    returned = False
    for age in range(1, oldest + 1):
        share = rows.number(f"mat_{age}", 0, 1, 0.0)
        spawning_ahead = not returned and not share
        returned = returned or share > 0
        waiting = Stage(
            f"Age {age} at sea" if returned else f"Age {age}",
            "juvenile",
            aliases=(f"stage_{age}", f"stage_pb_{age}", f"surv_{age}"),
        )
        spawner = _spawner(rows, age, sole=share == 1) if share else None
        if spawner and share < 1 and stages:
            links = Link(spawner.name, share), Link(waiting.name)
            stages[-1] = replace(stages[-1], links=links)
        if spawner and share < 1 and not stages:  # some return in their first year
            waiting = replace(waiting, recruit_share=1 - share)
        stages += [spawner] if spawner else []
        if rows.peek(f"year_{age}") == 1:
            rows.use(f"year_{age}")
        if share == 1 or age == oldest:
            break
        stages.append(replace(waiting, survival=_survival(rows, age, spawning_ahead)))
    if share < 1:
        stages.append(replace(waiting, survival=0.0))
        warnings.append(f"mat_{oldest} is below 1: fish that have not returned by then die at sea.")
    if rows.peek(f"surv_{age}") == 0:
        rows.use(f"surv_{age}")
    return stages


def _spawner(rows: LifeCycleRows, age: int, sole: bool) -> Stage:
    if f"eps_{age}" not in rows and "eps" not in rows:
        raise ProfileError(
            f"eps_{age}: fish spawn at age {age} ({rows.where(f'mat_{age}')}), "
            "so the life cycle needs this row, or eps"
        )
    symbols = ["stage_b", "spawners", "u", "smig", "eps", *["stage"] * sole]
    return Stage(
        f"Age {age} spawner",
        "adult",
        survival=0.0,
        eggs=_above_0(rows, f"eps_{age}" if f"eps_{age}" in rows else "eps", _MOST_EGGS),
        eggs_sd=_eggs_sd(rows),
        journey_survival=rows.number(f"smig_{age}", 0, 1, 1.0),
        prespawn_survival=rows.number(f"u_{age}", 0, 1, 1.0),
        aliases=tuple(f"{symbol}_{age}" for symbol in symbols),
    )


def _solvable(draft: Profile) -> Profile:
    """Solve first-year survival, as CEMPRA does, unless it would have to pass 1."""
    young = ("mortality.young_survival",)
    eggs = tuple(f"stages.{stage.name}.eggs" for stage in draft.stages if stage.eggs)
    fastest = max(given_growth_rate(draft), 1) * _HEADROOM
    for keys in (young, ("mortality.egg_survival",)):
        with suppress(ProfileError):
            bracket(draft, fastest, keys)
            return check_profile(replace(draft, trend=Trend(() if keys == young else keys)))
    return check_profile(replace(draft, trend=Trend(eggs)))
