import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from joe_desktop.files.project_file import open_project, save_project
from joe_desktop.model import InputError, Project, Workshop
from joe_desktop.ui.safety.errors import install_error_handler
from tests.ui.driving import settle, wait_for
from tests.ui.safety.answering import answer, boxes

pytestmark = pytest.mark.qt_no_exception_capture


@pytest.fixture
def handler(window, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    return install_error_handler(window)


def divide_by_zero():
    return 1 / 0


def test_an_error_is_logged_and_explained_and_the_work_can_be_saved(
    window, handler, tmp_path, private_home
):
    path = tmp_path / "work.joe"
    save_project(Project(), path)
    window.keeper.open_now(path)
    window.document.edit("Title", Project(Workshop("noon")))
    QTimer.singleShot(0, divide_by_zero)
    said = answer("Save now")
    settle(window.document)
    assert "your work is still open" in said
    assert "ZeroDivisionError" not in said
    assert "divide_by_zero" in (private_home / "errors.log").read_text(encoding="utf-8")
    assert open_project(path).workshop.title == "noon"


def test_many_errors_from_any_thread_make_one_box(window, handler, private_home):
    for _ in range(50):
        QTimer.singleShot(0, divide_by_zero)
    worker = threading.Thread(target=lambda: {}["missing"])
    worker.start()
    worker.join()
    wait_for(lambda: handler.seen.total() == 51)
    answer("Carry on")
    QTimer.singleShot(0, lambda: [][0])
    wait_for(lambda: handler.seen.total() == 52)
    QApplication.processEvents()
    assert boxes() == []
    log = (private_home / "errors.log").read_text(encoding="utf-8")
    assert [log.count(f"{kind}Error:") for kind in ("ZeroDivision", "Key", "Index")] == [3, 1, 1]


def test_a_refusal_is_shown_in_its_own_words_and_as_text(handler):
    def refuse():
        raise InputError("Two stressors are named <b>Silt.")

    QTimer.singleShot(0, refuse)
    assert "Two stressors are named &lt;b&gt;Silt." in answer("OK")
