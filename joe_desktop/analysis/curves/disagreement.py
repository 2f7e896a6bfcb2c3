"""Where it matters that groups have drawn one curve differently."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from joe_desktop.analysis.arrays import Flags, Floats, Ints
from joe_desktop.analysis.capacity.estimate import best_estimate, factors_of, product
from joe_desktop.analysis.capacity.fsa import score
from joe_desktop.analysis.curves.reading import curve_mean
from joe_desktop.model import BASELINE, InputError, Project, Stressor, View, replace
from joe_desktop.model.edits import put


@dataclass(frozen=True)
class Disagreement:
    names: tuple[str, ...]
    """Of the views that have been drawn."""
    capacity: Floats
    """[view, watershed]: the best estimate if that view were adopted."""
    fsa: Ints
    matters: Flags
    """The views give different FSA scores."""


def differs_from(stressor: Stressor, views: Iterable[View]) -> bool:
    """Whether the curve in use is not among these views, and so belongs in their comparison."""
    drawn = [view.curve for view in views]
    return any(curve not in drawn for curve in stressor.curves)


def disagreement(
    project: Project, stressor_id: str, scenario: str = BASELINE, in_use: str = ""
) -> Disagreement:
    """Given `in_use`, the stressor's own curve comes first, under that name."""
    stressor = project.stressor(stressor_id)
    if stressor is None:
        raise InputError("That stressor is no longer in the project.")
    estimate = best_estimate(project, scenario)
    views = stressor.drawn_views
    if in_use and stressor.curve:
        views = (View(in_use, stressor.curve), *views)
    capacity = np.empty((len(views), len(project.watersheds)))
    for row, view in zip(capacity, views, strict=True):
        stressors = put(project.stressors, replace(stressor, curve=view.curve, pooled=False))
        adopted = replace(project, watersheds=(), stressors=stressors)
        response = curve_mean(view.curve, estimate.doses[stressor_id])
        factors = factors_of(adopted, estimate.doses, estimate.responses | {stressor_id: response})
        row[:] = product((factor.response for factor in factors), len(row))
    fsa = score(capacity, project.settings.thresholds)
    names = tuple(view.name for view in views)
    return Disagreement(names, capacity, fsa, (fsa != fsa[:1]).any(axis=0))
