import pytest
from PySide6.QtWidgets import QApplication

from joe_desktop.ui import theme
from joe_desktop.ui.document import Document


@pytest.fixture(scope="session", autouse=True)
def themed(qapp):
    theme.apply(qapp, "light")


@pytest.fixture
def document(qtbot):
    """An empty document; load a project with `document.reset(project)`."""
    document = Document()
    yield document
    document.jobs.close()


@pytest.fixture
def window(qtbot):
    """The real window, at the size of a small projector."""
    from joe_desktop.ui.window.main_window import MainWindow

    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    yield window
    window.document.undo_stack.setClean()
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, 52)  # DeferredDelete
