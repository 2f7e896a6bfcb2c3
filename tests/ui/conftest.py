import pytest
from PySide6.QtWidgets import QApplication

from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, Watershed
from joe_desktop.ui import theme
from joe_desktop.ui.document import Document
from joe_desktop.ui.window import pages
from tests.ui.driving import settle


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


@pytest.fixture
def streams(window):
    """The window on three streams. Silt is 0, 4 and 30, and its curve ends at 10."""
    doses = {"a": Dose(0), "b": Dose(4), "c": Dose(30)}
    silt = Stressor("silt", "Silt", Curve((Point(0, 1), Point(10, 0))), doses=doses)
    cool = dict.fromkeys(doses, Dose(10))
    heat = Stressor("heat", "Heat", Curve((Point(10, 1), Point(20, 0))), doses=cool)
    watersheds = tuple(Watershed(key, f"Stream {key}") for key in doses)
    window.document.reset(Project(watersheds=watersheds, stressors=(silt, heat)))
    return window


@pytest.fixture
def survives(window, tmp_path):
    """Call it to check that the work so far can be saved, reopened, undone and redone."""

    def check():
        document, stack = window.document, window.document.undo_stack
        done, steps = document.whole, stack.index()
        assert steps > 0
        save_project(done, tmp_path / "kept.joe")
        assert open_project(tmp_path / "kept.joe") == done
        for _ in range(steps):
            stack.undo()
        assert document.whole == stack.command(0).before != done
        for _ in range(steps):
            stack.redo()
        assert document.whole == done

    return check
