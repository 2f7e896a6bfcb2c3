"""The project as immutable data."""

from joe_desktop.model.base import InputError, new_id, replace
from joe_desktop.model.curve import Curve, Point, Surface, View
from joe_desktop.model.evidence import Audience, Evidence, Sharing
from joe_desktop.model.project import Project, find
from joe_desktop.model.scenario import BASELINE, Action, Change, Passage, Replacement, Scenario
from joe_desktop.model.settings import Settings
from joe_desktop.model.stressor import (
    CATEGORIES,
    Dose,
    Group,
    Level,
    Observation,
    Part,
    Pulse,
    Stressor,
    VitalRate,
)
from joe_desktop.model.survey import SurveyRecord, Surveys
from joe_desktop.model.trial import Trial
from joe_desktop.model.watershed import Boundaries, Landmark, Rating, Watershed
from joe_desktop.model.workshop import Answer, Decision, Threat, Workshop

__all__ = [
    "BASELINE",
    "CATEGORIES",
    "Action",
    "Answer",
    "Audience",
    "Boundaries",
    "Change",
    "Curve",
    "Decision",
    "Dose",
    "Evidence",
    "Group",
    "InputError",
    "Landmark",
    "Level",
    "Observation",
    "Part",
    "Passage",
    "Point",
    "Project",
    "Pulse",
    "Rating",
    "Replacement",
    "Scenario",
    "Settings",
    "Sharing",
    "Stressor",
    "Surface",
    "SurveyRecord",
    "Surveys",
    "Threat",
    "Trial",
    "View",
    "VitalRate",
    "Watershed",
    "Workshop",
    "find",
    "new_id",
    "replace",
]
