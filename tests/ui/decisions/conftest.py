import pytest

from joe_desktop.ui.robustness.pane import RobustnessPane
from joe_desktop.ui.scenarios.pane import ScenariosPane
from joe_desktop.ui.status.pane import StatusPane
from tests.ui.driving import settle

VIEWS = {"scenarios": ScenariosPane, "robustness": RobustnessPane, "status": StatusPane}


@pytest.fixture
def opened(qtbot, document):
    """Open a project on one page of one tab, at the size that the window gives it."""
    views = []

    def open_page(project, tab, page):
        document.reset(project)
        views.append(view := VIEWS[tab](document))
        qtbot.addWidget(view)
        view.resize(780, 440)
        view.show()
        view.activateWindow()
        qtbot.waitUntil(view.isActiveWindow)
        shown = view.show_page(page)
        settle(document)
        return shown

    return open_page
