"""The Status tab."""

from joe_desktop.ui.document import Document
from joe_desktop.ui.status.observed_page import ObservedPage
from joe_desktop.ui.status.overview_page import OverviewPage
from joe_desktop.ui.status.parents_page import ParentsPage
from joe_desktop.ui.status.rules_page import RulesPage
from joe_desktop.ui.status.watershed_page import WatershedPage
from joe_desktop.ui.widgets.subpages import SubPages
from joe_desktop.wording.translation import tr


class StatusPane(SubPages):
    def __init__(self, document: Document) -> None:
        pages = {
            "overview": (tr("Scores"), OverviewPage),
            "watershed": (tr("This watershed"), WatershedPage),
            "observed": (tr("Predicted and observed"), ObservedPage),
            "parents": (tr("Parent HUCs"), ParentsPage),
            "rules": (tr("Scoring rules"), RulesPage),
        }
        super().__init__(document, "status", pages)
