"""Keeping a trial."""

from joe_desktop.model.base import new_id, replace
from joe_desktop.model.edits.core import put
from joe_desktop.model.project import Project
from joe_desktop.model.trial import Trial


def put_trial(project: Project, trial: Trial) -> Project:
    """One with no id is given one, and becomes the last."""
    trial = trial if trial.id else replace(trial, id=new_id("Trial", project.ids))
    return replace(project, trials=put(project.trials, trial))
