import subprocess
import sys
import time
from pathlib import Path

from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, Watershed

ROOT = Path(__file__).resolve().parents[3]
FACILITATOR = [sys.executable, "-m", "tests.ui.safety.facilitator"]


def silt(path):
    return open_project(path).stressors[0].doses["1"].mean


def start(task):
    return subprocess.check_output([*FACILITATOR, task], cwd=ROOT, timeout=120).decode()


def test_a_window_killed_after_an_edit_is_recovered_at_the_next_start(tmp_path, private_home):
    path = tmp_path / "hall.joe"
    stressor = Stressor("s", "Silt", Curve((Point(0, 1), Point(9, 0))), doses={"1": Dose(2)})
    save_project(Project(watersheds=(Watershed("1"),), stressors=(stressor,)), path)

    window = subprocess.Popen([*FACILITATOR, "edit", path], cwd=ROOT)
    try:
        deadline = time.monotonic() + 120
        while not any(private_home.glob("autosave/[!.]*.joe")):
            assert window.poll() is None and time.monotonic() < deadline
            assert not (private_home / "errors.log").exists()
            time.sleep(0.05)
    finally:
        window.kill()
        window.wait()
    assert silt(path) == 2

    assert "Recover your unsaved work on hall.joe?" in start("recover")
    assert silt(path) == 7.25
    assert start("look").strip() == "0 boxes"
    assert not (private_home / "errors.log").exists()
