import pytest

from joe_desktop.ui.window import pages
from tests.ui.driving import settle


@pytest.fixture
def opened(qtbot, document):
    """Open a project on one page, at the least size that the window gives it."""

    def open_page(project, key):
        document.reset(project)
        qtbot.addWidget(page := pages.build(key, document))
        shown.append(page)
        page.resize(1270, 560)
        page.show()
        page.activateWindow()
        qtbot.waitUntil(page.isActiveWindow)
        settle(document)
        return page

    shown = []
    return open_page
