import pytest

from tests.ui.driving import settle


@pytest.fixture
def shown(qtbot, document):
    """Open a project on one page, at the size that a small projector gives it."""

    def show(make, project):
        document.reset(project)
        page = make(document)
        qtbot.addWidget(page)
        page.resize(1270, 540)
        page.show()
        page.activateWindow()
        qtbot.waitUntil(page.isActiveWindow)
        settle(document)
        return page

    return show
