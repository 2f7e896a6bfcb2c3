"""The Robustness tab."""

from joe_desktop.ui.document import Document
from joe_desktop.ui.robustness.outcomes_page import OutcomesPage
from joe_desktop.ui.robustness.sensitivity_pages import MeasurePage, RemovalPage, SensitivityPage
from joe_desktop.ui.robustness.table_page import TablePage
from joe_desktop.ui.scenarios.problems import Problems
from joe_desktop.ui.widgets.subpages import SubPages
from joe_desktop.wording.translation import tr


class RobustnessPane(SubPages):
    def __init__(self, document: Document) -> None:
        pages = {
            "outcomes": (tr("How sure?"), OutcomesPage),
            "table": (tr("Every watershed"), TablePage),
            "sensitivity": (tr("Sensitivity"), SensitivityPage),
            "removal": (tr("Remove a stressor"), RemovalPage),
            "measure": (tr("What to measure"), MeasurePage),
        }
        super().__init__(document, "robustness", pages, Problems(document))
