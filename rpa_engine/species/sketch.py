"""A first profile for a species of which only a few facts are known."""

import math

from msgspec.structs import replace

from rpa_engine.arguments import require
from rpa_engine.matrices.solve import at_growth_rate
from rpa_engine.matrices.states import State
from rpa_engine.matrices.trend import growth_from_weight
from rpa_engine.species.borrowed import FASTEST_GROWTH, HARSH_CATASTROPHES, YOUNG_LOG_SDS
from rpa_engine.species.checks import check_profile
from rpa_engine.species.fields import with_values
from rpa_engine.species.life_history import length_at_age, survival_from_longevity
from rpa_engine.species.profile import (
    Density,
    Growth,
    Habitat,
    Mortality,
    Profile,
    ProfileError,
    Reproduction,
    Stage,
    Trend,
    Variation,
    short_name,
)

_ADULT_AGES = 5  # adults older than these share one stage
_GRAMS_PER_CUBIC_MM = 1e-5  # a condition factor of 1
_BORROWED = (
    "Illustrative: a first sketch from a few life-history facts, not a published model.",
    "Mortality falls as fish grow (Lorenzen), and eggs rise with the cube of length. Half of the "
    "fish are female. First-year survival is solved for a stable population.",
    "Where the reports differ, the more cautious assumption is taken. Catastrophes kill from "
    "half to all of the fish, and mortality varies, as for the Westslope Cutthroat Trout. "
    "First-year survival varies as for the Silver Chub.",
    "Area per fish is the allometry for rivers of Randall et al. (1995).",
)


def from_life_history(
    title: str,
    *,
    longevity: int,
    age_at_maturity: int,
    asymptotic_length: float,
    eggs: float,
    growth_rate: float | None = None,
    adult_survival: float | None = None,
    maximum_growth: float | None = None,
    density_dependent: bool = True,
) -> Profile:
    """A first, illustrative profile from a few facts about a fish.

    Parameters
    ----------
    title : str
        The name that people read.
    longevity, age_at_maturity : int
        The greatest age, and that at first spawning, in years.
    asymptotic_length : float
        The length of an old fish, in mm.
    eggs : float
        Those of a first-time spawner.
    growth_rate : float, optional
        Von Bertalanffy's k.
    adult_survival : float, optional
        The share of adults that survive a year.
    maximum_growth : float, optional
        The population's yearly multiplier when uncrowded. If it is left out, it comes from weight
        at maturity, and is at most 2.2.
    density_dependent : bool
        Whether crowding lowers first-year survival.

    Returns
    -------
    Profile
        Age-structured. Its assumptions list everything that was filled in.

    References
    ----------
    Then et al. (2015) for survival from longevity, and Randall and Minns (2000) for maximum growth,
    both as the reports use them.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> dace = rpa.from_life_history(
    ...     "A dace", longevity=3, age_at_maturity=2, asymptotic_length=90, eggs=800
    ... )
    >>> [stage.group for stage in dace.stages]
    ['juvenile', 'adult', 'adult']
    """
    try:
        _check(longevity, age_at_maturity, asymptotic_length, eggs)
        for name, value, low, high in (
            ("growth_rate", growth_rate, 0.001, 10),
            ("adult_survival", adult_survival, 0, 1),
            ("maximum_growth", maximum_growth, 1, 100),
        ):
            if value is not None:
                require(name, value, low, high, strict=True)
    except ValueError as error:
        raise ProfileError(str(error)) from None

    notes = list(_BORROWED)
    if growth_rate is None:
        growth_rate = 3 / longevity
        notes.append("Fish reach 95 % of their full length at their greatest age.")
    if adult_survival is None:
        adult_survival = survival_from_longevity(longevity)
        notes.append(f"Adult survival, {adult_survival:.2f}, is from longevity (Then et al. 2015).")
    first, last = (
        float(length_at_age(age, asymptotic_length, growth_rate, 0))
        for age in (age_at_maturity, longevity)
    )
    mortality = -math.log(adult_survival) * math.sqrt(first * last)
    draft = Profile(
        name=short_name(title),
        title=title.strip(),
        census="pre-breeding",
        stages=_stages(int(age_at_maturity), int(longevity)),
        growth=Growth(float(asymptotic_length), float(growth_rate)),
        mortality=Mortality(young_survival=0.01, at_unit_length=mortality),
        reproduction=Reproduction(eggs_scale=eggs / first**3, eggs_power=3.0),
        variation=Variation(
            mortality_cv=0.165, mortality_correlation=0.75, young_log_sd=max(YOUNG_LOG_SDS)
        ),
        catastrophes=HARSH_CATASTROPHES,
        habitat=Habitat(area_scale=math.exp(-13.28), area_power=2.904),
    )
    fastest = State(with_values(draft, {"mortality.young_survival": 0.9})).growth_rate
    if fastest <= (maximum_growth or 1):
        raise ProfileError(
            f"{'maximum_growth' if fastest > 1 else 'eggs'}: even if nine in ten eggs survived, "
            f"the growth rate would be only {fastest:.3g}; give more eggs or a higher survival"
        )
    estimated = maximum_growth is None
    if maximum_growth is None:
        grams = max(_GRAMS_PER_CUBIC_MM * first**3, 1e-3)
        maximum_growth = min(growth_from_weight(grams), FASTEST_GROWTH, fastest)
        notes.append(
            f"Maximum population growth, {maximum_growth:.2f}, is from weight at maturity "
            "(Randall and Minns 2000) at a condition factor of 1, as far as the eggs allow. "
            f"It is never taken above {FASTEST_GROWTH:g}, the highest in the four reports."
        )
    elif maximum_growth > FASTEST_GROWTH:
        notes.append(
            f"The maximum population growth that was given, {maximum_growth:g}, is above any in "
            f"the four reports ({FASTEST_GROWTH:g}). If it is too high, the advice is too bold."
        )
    profile = _regulated(draft, maximum_growth, density_dependent, notes)
    if estimated and profile.density:
        return replace(profile, estimated_gain=profile.density.young)
    return profile


def _check(longevity: int, age_at_maturity: int, asymptotic_length: float, eggs: float) -> None:
    require("longevity", longevity, 1, 200)
    require("age_at_maturity", age_at_maturity, 1, min(longevity, 60))
    require("asymptotic_length", asymptotic_length, 5, 20_000)
    require("eggs", eggs, 1, 10**9)
    for name, years in (("longevity", longevity), ("age_at_maturity", age_at_maturity)):
        if years != int(years):
            raise ValueError(f"{name} must be a whole number of years, not {years}")


def _stages(maturity: int, longevity: int) -> tuple[Stage, ...]:
    oldest = min(maturity + _ADULT_AGES, longevity)
    stages = [
        Stage(f"Age {age}", "adult" if age >= maturity else "juvenile", age=float(age))
        for age in range(1, oldest)
    ]
    name = f"Age {oldest}" + ("+" if oldest < longevity else "")
    return (*stages, Stage(name, "adult", age=float(oldest), duration=longevity - oldest + 1.0))


def _regulated(draft: Profile, maximum: float, by_density: bool, notes: list[str]) -> Profile:
    stable = at_growth_rate(draft, 1.0)
    if by_density:
        best, usual = (p.mortality.young_survival for p in (at_growth_rate(draft, maximum), stable))
        assert best and usual
        stable = replace(stable, density=Density(young=best / usual))
        notes.append("Crowding acts on first-year survival alone (Beverton-Holt).")
    else:
        stable = replace(stable, trend=Trend(maximum=maximum, listing="threatened", criterion="A1"))
        notes.append(
            "Survival does not depend on density. As for the Black Redhorse, harm is judged at the "
            "geometric mean of a threatened species' decline, stability and maximum growth."
        )
    return check_profile(replace(stable, assumptions=tuple(notes), illustrative=True))
