"""The Scenarios tab."""

from PySide6.QtWidgets import QWidget

from joe_desktop.model import find
from joe_desktop.ui.document import Document
from joe_desktop.ui.scenarios.actions_page import ActionsPage
from joe_desktop.ui.scenarios.combinations_page import CombinationsPage
from joe_desktop.ui.scenarios.compare_page import ComparePage
from joe_desktop.ui.scenarios.cost_page import CostPage
from joe_desktop.ui.scenarios.least_action_page import LeastActionPage
from joe_desktop.ui.scenarios.over_time_page import OverTimePage
from joe_desktop.ui.scenarios.problems import Problems
from joe_desktop.ui.scenarios.scenarios_page import ScenariosPage
from joe_desktop.ui.widgets.subpages import SubPages
from joe_desktop.wording.translation import tr


class ScenariosPane(SubPages):
    def __init__(self, document: Document) -> None:
        problems = Problems(document)
        pages = {
            "actions": (tr("Actions"), lambda document: ActionsPage(document, problems)),
            "scenarios": (tr("Scenarios"), lambda document: ScenariosPage(document, problems)),
            "compare": (tr("Compare"), ComparePage),
            "combinations": (tr("Combinations"), CombinationsPage),
            "least": (tr("Least action"), LeastActionPage),
            "cost": (tr("Cost and gain"), CostPage),
            "time": (tr("Over time"), OverTimePage),
        }
        super().__init__(document, "scenarios", pages, problems)
        self.problems = problems

    def show_page(self, key: str) -> QWidget:
        """`key` may also be the id of an action or a scenario, to open in its editor."""
        if find(self.document.project.scenarios, key):
            self.document.select_scenario(key)
            return super().show_page("scenarios")
        if not find(self.document.project.actions, key):
            return super().show_page(key)
        page = super().show_page("actions")
        assert isinstance(page, ActionsPage)
        page.open(key)
        return page
