"""The rates on which a stressor can act."""

from rpa_engine.matrices.vital_rates import Derivation
from rpa_engine.species import structure
from rpa_engine.species.profile import GROUP_LABELS, Profile


def stressor_targets(profile: Profile, *, by_stage: bool = False) -> dict[str, str]:
    """The multipliers that ``project`` and ``equilibrium`` take for a species.

    Parameters
    ----------
    profile : Profile
        The species.
    by_stage : bool
        Also list the rates of single stages, where their group has several.

    Returns
    -------
    dict
        A label for each key. A key is ``survival:``, ``fecundity:`` or ``capacity:``, then a
        group or stage. With density dependence, only what is crowded has a capacity.

    References
    ----------
    The Westslope Cutthroat Trout report, equations 14 and 15, for a group's capacity.

    Examples
    --------
    >>> import rpa_engine as rpa
    >>> rpa.stressor_targets(rpa.load_profile("silver-chub"))["survival:adult"]
    'Adult survival'
    """
    derive, crowded = Derivation(profile, {}, {}), structure.gains(profile)
    laying = [stage for stage in profile.stages if derive.eggs(stage, "eggs") > 0]
    labels = {group: GROUP_LABELS[group] for group in profile.groups}
    spawners = {stage.group for stage in laying}
    limited = {structure.group_of(profile, who) for who in crowded} if profile.density else labels
    targets = (
        {f"survival:{group}": f"{label} survival" for group, label in labels.items()}
        | {"fecundity:all": "Fecundity"}
        | {f"fecundity:{g}": f"{label} fecundity" for g, label in labels.items() if g in spawners}
        | {f"capacity:{g}": f"{label} capacity" for g, label in labels.items() if g in limited}
    )
    for index, stage in enumerate(profile.stages if by_stage else ()):
        if sum(other.group == stage.group for other in profile.stages) > 1:
            has = {
                "survival": derive.survival(stage) > 0 or index in structure.spawn_once(profile),
                "fecundity": stage in laying,
                "capacity": index in crowded,
            }
            targets |= {f"{r}:{stage.name}": f"{stage.name} {r}" for r in has if has[r]}
    return targets
