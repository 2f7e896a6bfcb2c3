import pytest

from joe_desktop.ui.robustness.view import RobustnessView
from joe_desktop.ui.scenarios.view import ScenariosView
from joe_desktop.ui.status.view import StatusView
from tests.ui.driving import settle

VIEWS = {"scenarios": ScenariosView, "robustness": RobustnessView, "status": StatusView}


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
