import pytest

from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, Watershed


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
