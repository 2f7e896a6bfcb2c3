"""Edits that come of learning: keeping a trial, and taking the surveys' curve as a view."""

from joe_desktop.model.base import new_id, replace
from joe_desktop.model.curve import Curve
from joe_desktop.model.edits.core import put, put_stressor
from joe_desktop.model.edits.knowledge import add_view
from joe_desktop.model.evidence import Sharing
from joe_desktop.model.project import Project
from joe_desktop.model.stressor import Stressor
from joe_desktop.model.trial import Trial


def put_trial(project: Project, trial: Trial) -> Project:
    """One with no id is given one, and becomes the last."""
    trial = trial if trial.id else replace(trial, id=new_id("Trial", project.ids))
    return replace(project, trials=put(project.trials, trial))


def has_view_from_surveys(stressor: Stressor, curve: Curve) -> bool:
    """It has taken this suggestion, or one that differs too little to matter."""
    taken = (view.curve for view in stressor.views if view.curve.strength != 1)
    return any(
        abs(each.strength - curve.strength) < 0.1 and _doses(each) <= _doses(curve)
        for each in taken
    )


def _doses(curve: Curve) -> set[float]:
    return {point.dose for point in curve.points}


def with_view_from_surveys(
    project: Project, stressor: Stressor, name: str, curve: Curve, sharing: Sharing
) -> Project:
    """Beside the groups' views. A curve that is not a pool stays as it is."""
    return put_stressor(project, add_view(stressor, name, curve, sharing))
