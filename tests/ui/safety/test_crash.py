import subprocess
import sys
import time
from pathlib import Path

from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import Curve, Dose, Point, Project, Stressor, Watershed, Workshop
from tests.locking import PASSPHRASE, files_holding

ROOT = Path(__file__).resolve().parents[3]
FACILITATOR = [sys.executable, "-m", "tests.ui.safety.facilitator"]


def silt(path):
    return open_project(path).stressors[0].doses["1"].mean


def start(task):
    return subprocess.check_output([*FACILITATOR, task], cwd=ROOT, timeout=120).decode()


def kill_once_autosaved(task, path, home, ready=lambda: True):
    window = subprocess.Popen([*FACILITATOR, task, path], cwd=ROOT)
    try:
        deadline = time.monotonic() + 120
        while not (ready() and any(home.glob("autosave/[!.]*.joe"))):
            assert window.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
    finally:
        window.kill()
        window.wait()


def test_a_window_killed_after_an_edit_is_recovered_at_the_next_start(tmp_path, private_home):
    path = tmp_path / "hall.joe"
    stressor = Stressor("s", "Silt", Curve((Point(0, 1), Point(9, 0))), doses={"1": Dose(2)})
    save_project(Project(watersheds=(Watershed("1"),), stressors=(stressor,)), path)

    kill_once_autosaved("edit", path, private_home)
    assert silt(path) == 2

    assert "Recover your unsaved work on hall.joe?" in start("recover")
    assert silt(path) == 7.25
    assert start("look").strip() == "0 boxes"
    assert not (private_home / "errors.log").exists()


def test_no_word_of_a_locked_project_is_on_the_disk(tmp_path, private_home, monkeypatch):
    """With the real cipher, through an edit, a save, an error, a kill and a recovery."""
    path, log = tmp_path / "hall.joe", private_home / "errors.log"
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    save_project(Project(Workshop("zq planted")), path, passphrase=PASSPHRASE)

    kill_once_autosaved("confide", path, private_home, log.exists)
    assert "KeyError" in log.read_text() and (tmp_path / "hall.joe.bak").exists()
    words = ("zq planted", "zq saved", "zq half typed", PASSPHRASE, "AGE-SECRET-KEY")
    assert not any(files_holding(word, tmp_path, private_home) for word in words)

    assert "Recover your unsaved work on hall.joe?" in start("unlock")
    assert not any(files_holding(word, tmp_path, private_home) for word in words)
    workshop = open_project(path, PASSPHRASE).workshop
    assert [workshop.title, *(decision.text for decision in workshop.decisions)] == [*words[:3]]
