"""The rates of a species that can be perturbed, and what to call them."""

from rpa_engine.matrices.vital_rates import Derivation, mean_rates
from rpa_engine.species.editing import parameter_label
from rpa_engine.species.fields import fields
from rpa_engine.species.profile import GROUP_LABELS, Profile
from rpa_engine.species.structure import spawn_once

_RATES = {"survival": "survival", "fecundity": "fecundity", "advance": "growth to the next stage"}


def survival_keys(profile: Profile) -> list[str]:
    """Survival of the young and of each later group."""
    return [f"survival:{group}" for group in profile.groups if group != "egg"]


def harm_keys(profile: Profile) -> list[str]:
    """Fecundity, and the survival of each group. Eggs count where they have one of their own."""
    eggs = ["survival:egg"] if profile.mortality.egg_survival < 1 else []
    return ["fecundity:all", *eggs, *survival_keys(profile)]


def group_keys(profile: Profile) -> list[str]:
    """The keys of ``harm_keys``, and growth out of the juvenile stages if fish linger there."""
    stages = mean_rates(profile).stages
    lingers = any(s.group == "juvenile" and s.moves[i] > 0 for i, s in enumerate(stages))
    return harm_keys(profile) + (["advance:juvenile"] if lingers else [])


def stage_keys(profile: Profile) -> list[str]:
    """Survival and fecundity by stage, and fecundity by life-history type if there are several."""
    derive = Derivation(profile, {}, {})
    spawners = [stage.name for stage in profile.stages if derive.eggs(stage, "eggs") > 0]
    types = [name for name, _, _ in derive.forms()]
    once = spawn_once(profile)
    mortal = [s.name for i, s in enumerate(profile.stages) if derive.survival(s) > 0 or i in once]
    return [f"survival:{name}" for name in mortal] + [
        f"fecundity:{name}" for name in spawners + (types if len(types) > 1 else [])
    ]


def label(profile: Profile, key: str) -> str:
    """A key in plain words. Raises ``ValueError`` for one that the species does not have."""
    if key in fields(profile):
        return parameter_label(profile, key)
    rate, _, who = key.partition(":")
    names = {group: GROUP_LABELS[group] for group in profile.groups}
    if rate != "survival":
        names = {stage.group: names[stage.group] for stage in profile.stages}
    names |= {stage.name: stage.name for stage in profile.stages}
    if rate == "fecundity" and profile.growth:
        names |= {form.name: form.name.capitalize() for form in profile.growth.others}
        names[profile.growth.name] = profile.growth.name.capitalize()
    if rate in _RATES and who == "all":
        return "Fecundity" if rate == "fecundity" else f"{_RATES[rate].capitalize()} of all fish"
    if rate not in _RATES or who not in names:
        raise ValueError(
            f"{profile.title} has no rate '{key}'. Give a parameter's key, or survival, fecundity "
            f"or advance, then a colon and one of: all, {', '.join(names)}"
        )
    return f"{names[who]} {_RATES[rate]}"
