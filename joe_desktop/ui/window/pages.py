"""The day's steps and their pages.

A page is a widget made as `Class(document)`, when it is first shown, so that the window opens
quickly. `document.page_requested.emit("key")` goes to it, and `"key:part"` also calls its
`open(part)`.
"""

from importlib import import_module
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from joe_desktop.ui.document import Document
from joe_desktop.wording.translation import tr

DOCKED = "recovery"
"""The step whose pages are in the Recovery dock."""
MORE = "more"
"""In place of a step, for the pages under More analyses."""
PART_OF = {"sure": "plan", "money": "plan"}
"""These are other views of a page, which stays marked in its step while they are shown."""


class PageEntry(NamedTuple):
    step: str
    key: str
    title: str
    maker: str
    """`module:Class`, within `joe_desktop.ui`."""


def steps() -> dict[str, str]:
    return {
        "begin": tr("Begin"),
        "curves": tr("Curves"),
        "scores": tr("Scores"),
        "actions": tr("Actions"),
        DOCKED: tr("Recovery"),
    }


def entries() -> list[PageEntry]:
    rows = [
        ("begin", "workshop", tr("Workshop"), "workshop.pane:WorkshopPane"),
        ("begin", "watersheds", tr("Watersheds"), "watersheds.page:WatershedsPage"),
        ("begin", "surveys", tr("Surveys"), "surveys.page:SurveysPage"),
        ("begin", "counts", tr("Counts and scores"), "status.counts_page:CountsPage"),
        ("curves", "curve", tr("Curves"), "curve.page:CurvePage"),
        ("scores", "map", tr("Map"), "results.map_page:MapPage"),
        ("scores", "scores", tr("Table"), "results.table_page:ScoresPage"),
        ("scores", "observed", tr("Test the curves"), "learning.calibration_page:CalibrationPage"),
        ("actions", "actions", tr("Actions"), "scenarios.actions_page:ActionsPage"),
        ("actions", "compare", tr("Compare"), "scenarios.compare_page:ComparePage"),
        ("actions", "plan", tr("Plan"), "scenarios.plan_page:PlanPage"),
        ("actions", "decisions", tr("Decisions"), "workshop.decisions:DecisionsPage"),
        (DOCKED, "recovery", tr("Outlook"), "recovery.page:RecoveryPage"),
        (DOCKED, "species", tr("Species"), "species.pane:SpeciesPane"),
        (MORE, "sure", tr("How sure is the plan?"), "scenarios.sure_page:SurePage"),
        (MORE, "money", tr("More money, and locks"), "scenarios.money_page:MoneyPage"),
        (MORE, "alone", tr("Each watershed alone"), "scenarios.plan_tables:AlonePage"),
        (MORE, "combinations", tr("Combinations"), "scenarios.combinations_page:CombinationsPage"),
        (MORE, "robustness", tr("Robustness"), "robustness.robustness_page:RobustnessPage"),
        (MORE, "sensitivity", tr("Sensitivity"), "robustness.sensitivity_page:SensitivityPage"),
        (MORE, "over_time", tr("Over time"), "recovery.over_time_page:OverTimePage"),
        (MORE, "assessment", tr("Species assessment"), "assessment.page:AssessmentPage"),
        (MORE, "parents", tr("Parent HUCs"), "status.parents_page:ParentsPage"),
        (MORE, "rules", tr("Scoring rules"), "status.rules_page:RulesPage"),
    ]
    return [PageEntry(*row) for row in rows]


def entry(key: str) -> PageEntry:
    return {each.key: each for each in entries()}[key]


def pages_of(step: str) -> list[PageEntry]:
    return [each for each in entries() if each.step == step]


def beside(key: str, by: int) -> str:
    """The page that is this many later in the day."""
    keys = [each.key for each in entries()]
    return keys[(keys.index(key) + by) % len(keys)]


def build(key: str, document: Document) -> QWidget:
    module, _, name = entry(key).maker.partition(":")
    page: QWidget = getattr(import_module(f"joe_desktop.ui.{module}"), name)(document)
    return page
