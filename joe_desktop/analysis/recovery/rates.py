"""Stressors that act on a vital rate in place of carrying capacity."""

import re
from collections.abc import Mapping, Sequence

import msgspec
import numpy as np

import rpa_engine
from joe_desktop.analysis.arrays import Floats
from joe_desktop.analysis.capacity.estimate import Estimate
from joe_desktop.model import Project, Stressor, VitalRate, replace
from joe_desktop.wording.names import listed
from rpa_engine import Profile

_STAGE_WORDS = {
    "juvenile": r"sub.?adults?|juveniles?|parr|smolts?",
    "egg": r"eggs?|embryos?|alevins?",
    "young": r"fry|yoy|young.of.(the.)?year|larvae?|(stage|age).?0",
    "adult": r"adults?|spawners?",
}
_RATE_WORDS = {"survival": "surviv", "fecundity": "fecund", "capacity": "capac"}


def rate_key(rate: VitalRate) -> str:
    """The engine's name for it."""
    return f"{rate.rate}:{rate.group}"


def vital_rate(key: str) -> VitalRate:
    rate, _, group = key.partition(":")
    return msgspec.convert({"group": group, "rate": rate}, VitalRate)


def suggested_rate(stressor: Stressor, profile: Profile) -> VitalRate | None:
    """What a workbook's own words stand for, where they name one stage and one rate."""
    stage, parameter = stressor.life_stage.strip().lower(), stressor.parameter.strip().lower()
    group = next((g for g, words in _STAGE_WORDS.items() if re.fullmatch(words, stage)), "")
    rate = next((r for r, stem in _RATE_WORDS.items() if parameter.startswith(stem)), "")
    key = f"{rate}:{group}"
    return vital_rate(key) if key in rpa_engine.stressor_targets(profile) else None


def fitted_to_species(project: Project) -> tuple[Project, list[str]]:
    """Return to K any stressor aimed at a stage that this species lacks, so that none is lost."""
    if project.profile is None:
        return project, []
    rates = rpa_engine.stressor_targets(project.profile)
    strays = [s for s in project.stressors if s.acts_on and rate_key(s.acts_on) not in rates]
    warnings = [
        f"{s.name} is set to act on {s.acts_on.group} {s.acts_on.rate}, which "
        f"{project.profile.title} does not have, so it "
        + ("is not counted." if s.population_only else "lowers carrying capacity instead.")
        for s in strays
        if s.acts_on and s.enabled
    ]
    warnings += _uncounted(project)
    if strays:
        ids = {stressor.id for stressor in strays}
        stressors = (replace(s, acts_on=None) if s.id in ids else s for s in project.stressors)
        project = replace(project, stressors=tuple(stressors))
    return project, warnings


def _uncounted(project: Project) -> list[str]:
    waiting = [
        s.name
        for s in project.stressors
        if s.enabled and s.curves and s.population_only and not s.acts_on
    ]
    surfaces = [s.name for s in project.surfaces if s.enabled and s.population_only]
    warnings = []
    if waiting:
        warnings.append(
            f"Not counted until given a life stage in the species view: {listed(waiting)}."
        )
    if surfaces:
        warnings.append(f"A surface cannot act on a vital rate. Not counted: {listed(surfaces)}.")
    return warnings


def multipliers(
    estimate: Estimate, watersheds: Sequence[int], responses: Mapping[str, Floats]
) -> dict[str, Floats]:
    """By vital rate, the product of the responses [watershed, draw] that act on it.

    Members of a group that act on the same rate count once, as they do in system capacity.
    """
    project = estimate.project
    group_of = {member: group for group in project.groups for member in group.members}
    terms: dict[tuple[str, str], Floats] = {}
    for stressor in project.stressors:
        if stressor.acts_on is None or stressor.id not in responses:
            continue
        missing = np.isnan(estimate.responses[stressor.id][list(watersheds)])
        response = np.where(missing[:, None], np.nan, responses[stressor.id])
        group = group_of.get(stressor.id)
        term = rate_key(stressor.acts_on), group.id if group else stressor.id
        choose = np.fmax if group and group.kind == "maximum" else np.fmin
        terms[term] = choose(terms.get(term, response), response)
    products: dict[str, Floats] = {}
    for (key, _), response in terms.items():
        products[key] = products.get(key, 1.0) * np.fmin(response, 1)
    return products
